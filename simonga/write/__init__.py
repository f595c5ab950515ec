"""Tables and arrays as bytes, and files that are written whole."""
