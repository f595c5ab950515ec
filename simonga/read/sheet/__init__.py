"""From text to columns of cells, and from cells to digits. Tables and counts share it."""
