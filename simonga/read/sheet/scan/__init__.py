"""Cutting text into a sheet of cells."""
