"""Errors. All derive from `GwpcertError`, which the checker defines so that it stands alone."""

from gwpcert.checker.errors import GwpcertError

__all__ = ["GwpcertError", "Inappropriate", "InputError", "InternalError"]


class InputError(GwpcertError, ValueError):
    """A problem, file or option that gwpcert cannot take, with the place where there is one.

    >>> from gwpcert import parse_problem
    >>> try:
    ...     parse_problem(["f(x = x"], goal="a = b")
    ... except InputError as error:
    ...     print(error.line, error.column, error.message)
    1 5 expected ',' or ')', found '='
    """

    def __init__(
        self, message: str, file: str = "", line: int = 0, column: int = 0, excerpt: str = ""
    ) -> None:
        super().__init__(message, file, line, column, excerpt)
        self.message = message
        self.file = file
        self.line = line
        self.column = column
        self.excerpt = excerpt

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}:{self.column}" if self.line else self.file
        head = f"{place}: {self.message}" if place else self.message
        return f"{head}\n{self.excerpt}" if self.excerpt else head


class Inappropriate(InputError):
    """Well-formed TPTP that is not a word problem."""


class InternalError(GwpcertError):
    """A bug in gwpcert, such as a certificate of its own that the checker rejects."""
