"""The independent checker. It imports the standard library and itself, nothing else.

Read `verify`, then `statement`, `conversion` and `algebra`. Rewriting evidence is in `rewriting`.
"""
