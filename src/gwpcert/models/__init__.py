"""Finite countermodels: a SAT search by increasing size, and operations that are affine."""
