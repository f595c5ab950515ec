"""A function that is given as a reversible circuit. These modules need the extra `circuits`."""
