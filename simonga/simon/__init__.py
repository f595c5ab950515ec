"""Simon's problem: from a truth table, or from counts, to a checked answer."""
