"""From text to columns of cells, and from cells to digits, for both tables and counts."""
