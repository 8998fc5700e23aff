"""The independent checker, on the standard library alone. Start reading at `verify`."""
