"""Results as JSON, LaTeX, OpenQASM, pictures, a page or terminal text. Solves nothing."""
