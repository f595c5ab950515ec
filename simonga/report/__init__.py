"""Presents results as JSON, LaTeX, OpenQASM, pictures, a page or text, and solves nothing."""
