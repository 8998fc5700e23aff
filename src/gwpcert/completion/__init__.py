"""Unfailing Knuth-Bendix completion. The indexes are mutable, and private to one run.

Modules that the build may compile with mypyc keep to plain classes and integers. They recurse,
but only on terms whose height `nodes.Bank` bounds.
"""
