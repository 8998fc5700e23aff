"""Terms written f(t1, ..., tn), as TPTP and COPS both have them."""

from collections.abc import Callable, Sequence

from gwpcert.formats.source import Tokens
from gwpcert.terms import Term


def read_prefix_term(
    tokens: Tokens,
    is_name: Callable[[str], bool],
    build: Callable[[int, Sequence[Term]], Term],
    empty_brackets: bool = False,
) -> Term:
    """`build` makes a term from the number of its head's token and its arguments."""
    calls: list[tuple[int, list[Term]]] = []
    while True:
        at = tokens.at
        if not is_name(tokens.items[at]):
            raise tokens.expected("a term")
        tokens.at += 1
        if tokens.accept("(") and not (empty_brackets and tokens.accept(")")):
            calls.append((at, []))
            continue
        term = build(at, ())
        while True:
            if not calls:
                return term
            calls[-1][1].append(term)
            if tokens.accept(","):
                break
            if not tokens.accept(")"):
                raise tokens.expected("',' or ')'")
            term = build(*calls.pop())
