"""Geometric algebra on integer coefficients, which knows nothing of truth tables."""
