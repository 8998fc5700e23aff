"""Finite countermodels: a SAT search by increasing size, affine operations, and coset tables."""
