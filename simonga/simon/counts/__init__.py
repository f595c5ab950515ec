"""Finding s in what a quantum device measured."""
