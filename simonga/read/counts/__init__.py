"""Measured counts, from files and from Python objects."""
