"""The reports that are drawn in a terminal."""
