"""A function that is given as a circuit. Reading one needs the extra `circuits`."""
