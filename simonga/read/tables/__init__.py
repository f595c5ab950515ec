"""A function that is given by its rows."""
