"""Terms as text that parses back, in time that depends on the shared graph alone."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby

import attrs

from gwpcert.terms import names
from gwpcert.terms.term import App, Term, Var
from gwpcert.terms.traversal import subterms, variables

MARK_ON, MARK_OFF = "\x01", "\x02"
"""Around a marked subterm. No name can print as these, so a renderer may replace them."""

_PREFIX_SIGN = {symbol: sign for sign, symbol in names.PREFIX.items()}
_POSTFIX_LEVEL = 7
_ATOM_LEVEL = 8
_UNFOLD_UP_TO = 10_000


def abbreviations(roots: Sequence[Term], above: int) -> dict[Term, str]:
    """Names `#1`, `#2`, ... for the repeated subterms that would print longer than `above`."""
    order = list(subterms(*roots))
    uses = Counter([*roots, *(arg for term in order for arg in term.args)])
    printed: dict[Term, int] = {}
    short: dict[Term, str] = {}
    for term in order:
        printed[term] = 1 + sum(1 if arg in short else printed[arg] for arg in term.args)
        if printed[term] > above and uses[term] > 1:
            short[term] = f"#{len(short) + 1}"
    return short


def _tails(roots: Sequence[Term]) -> dict[Term, Term]:
    """What each tower ends in."""
    tail: dict[Term, Term] = {}
    for term in subterms(*roots):
        tail[term] = tail[term.args[0]] if term.args else term
    return tail


@attrs.frozen(eq=False)
class Printer:
    """Writes terms. `declared` are the names of a `vars` line; `None` is the default rule.

    A variable that would not be read as one gets a `?`, and a constant that would gets quotes.
    """

    declared: Mapping[str, None] | None = None
    confusable: frozenset[str] = frozenset()
    words: bool = False
    short: Mapping[Term, str] = attrs.field(factory=dict)

    @classmethod
    def for_theory(
        cls,
        arities: Sequence[tuple[str, int]],
        equations: Sequence[tuple[Term, Term]],
        goal: Sequence[Term] = (),
        more: Sequence[Term] = (),
    ) -> "Printer":
        """`more` are further terms to be printed, which may have variables of their own."""
        sides = [side for pair in equations for side in pair]
        found = [v.name for v in variables(*sides, *goal, *more)]
        unclear = names.confusable([*found, *(name for name, _ in arities)])
        # Words leave out what a tower ends in, so that must be the same on both sides.
        words = [s for s in arities if s[1] != 1] == [(names.EMPTY_WORD, 0)] and all(
            side.ground for side in goal
        )
        if words:
            tail = _tails(sides)
            words = all(tail[a] is tail[b] and not a.ground for a, b in equations)
        declared = dict.fromkeys(n for n in found if names.is_plain(n) and n not in unclear)
        return cls(declared, unclear, words)

    def _reads_as_variable(self, name: str) -> bool:
        if self.declared is None:
            return names.DEFAULT_VARIABLE.fullmatch(name) is not None
        return name in self.declared

    def symbol(self, name: str) -> str:
        if name in self.confusable:
            return json.dumps(name)
        return name if names.is_plain(name) else names.quoted(name)

    def _leaf(self, term: Term) -> str:
        if isinstance(term, Var):
            return term.name if self._reads_as_variable(term.name) else "?" + self.symbol(term.name)
        name = term.symbol
        unclear = self._reads_as_variable(name) or (self.declared is None and name[:1].isupper())
        return names.quoted(name) if unclear and name not in self.confusable else self.symbol(name)

    def _level(self, term: Term) -> int:
        if isinstance(term, Var) or term in self.short:
            return _ATOM_LEVEL
        if len(term.args) == 2:
            return names.INFIX.get(term.symbol, _ATOM_LEVEL)
        if len(term.args) == 1 and term.symbol in _PREFIX_SIGN:
            return names.PREFIX_LEVEL
        return (
            _POSTFIX_LEVEL if len(term.args) == 1 and term.symbol == names.POSTFIX else _ATOM_LEVEL
        )

    def _layout(self, term: App) -> list[str | int]:
        """The text of `term`, with the number of each argument standing for that argument."""

        def operand(i: int, least: int) -> list[str | int]:
            return [i] if self._level(term.args[i]) >= least else ["(", i, ")"]

        symbol, count = term.symbol, len(term.args)
        if count == 2 and symbol in names.INFIX:
            # Equal levels get brackets either way: here, grouping is usually the very point.
            least = names.INFIX[symbol] + 1
            return [*operand(0, least), f" {symbol} ", *operand(1, least)]
        if count == 1 and symbol in _PREFIX_SIGN:
            return [_PREFIX_SIGN[symbol], *operand(0, _POSTFIX_LEVEL)]
        if count == 1 and symbol == names.POSTFIX:
            return [*operand(0, _POSTFIX_LEVEL), symbol]
        parts: list[str | int] = [self.symbol(symbol) + "("]
        for i in range(count):
            parts += [i, ", " if i < count - 1 else ")"]
        return parts

    def applied(self, symbol: str, args: Sequence[str]) -> str:
        """`symbol` over arguments that are text already, and need no brackets."""
        if self.words:
            return " ".join([*self._powers([symbol]), *args])
        if not args:
            return self._leaf(App(symbol))
        layout = self._layout(App(symbol, [Var("x")] * len(args)))
        return "".join(part if isinstance(part, str) else args[part] for part in layout)

    def operator(self, symbol: str, arity: int) -> str:
        """`symbol` on its own."""
        if self.words or not arity:
            return self.applied(symbol, [])
        sign = self._level(App(symbol, [Var("x")] * min(arity, 3))) < _ATOM_LEVEL
        return symbol if sign else self.symbol(symbol)

    def term(
        self, root: Term, mark: Sequence[int] | None = None, unfold: bool = False, span: int = 0
    ) -> str:
        """`root`, with the subterm at position `mark` between `MARK_ON` and `MARK_OFF`.

        In a word the mark covers `span` letters. With `unfold`, the root is written out even if
        it has a short name.
        """
        if self.words:
            return self._word(root, mark, unfold, span)
        out: list[str] = []
        # The number is how much of `mark` leads to the term, or -1 off that path.
        stack: list[str | tuple[Term, int]] = [(root, -1 if mark is None else 0)]
        while stack:
            item = stack.pop()
            if isinstance(item, str):
                out.append(item)
                continue
            term, depth = item
            if mark is not None and depth == len(mark):
                out.append(MARK_ON)
                stack += [MARK_OFF, (term, -1)]
            elif depth < 0 and term in self.short and not (unfold and term is root):
                out.append(self.short[term])
            elif isinstance(term, App) and term.args:
                taken = mark[depth] if mark is not None and depth >= 0 else -1
                bracket = depth > 0 and term in self.short
                stack += [")"] * bracket
                stack += [
                    p if isinstance(p, str) else (term.args[p], depth + 1 if p == taken else -1)
                    for p in reversed(self._layout(term))
                ]
                stack += ["("] * bracket
            else:
                out.append(self._leaf(term))
        return "".join(out)

    def _word(self, root: Term, mark: Sequence[int] | None, unfold: bool, span: int) -> str:
        letters: list[str] = []
        term, start = root, 0 if mark is None else len(mark)
        end = start + span
        while isinstance(term, App) and term.args:
            if len(letters) >= end and term in self.short and not (unfold and term is root):
                break
            letters.append(term.symbol)
            term = term.args[0]
        parts = self._powers(letters[:start])
        if mark is not None:
            marked = " ".join(self._powers(letters[start:end])) or names.EMPTY_WORD
            parts.append(MARK_ON + marked + MARK_OFF)
        parts += self._powers(letters[end:]) + ([self.short[term]] if term.args else [])
        return " ".join(parts) or names.EMPTY_WORD

    def _powers(self, letters: Iterable[str]) -> list[str]:
        out = []
        for letter, run in groupby(letters):
            count, base = len(list(run)), letter.removesuffix(names.INVERSE_SUFFIX)
            if base != letter:
                out.append(f"{self.symbol(base)}^-{count}")
            else:
                out.append(self.symbol(letter) + (f"^{count}" if count > 1 else ""))
        return out

    def definitions(self) -> list[str]:
        """What each short name stands for."""
        return [f"{name} = {self.term(term, unfold=True)}" for term, name in self.short.items()]

    def text(self, *sides: Term, joined_by: str = " = ") -> str:
        """The terms in full, unless unfolding them would be out of all proportion."""
        size = sum(side.size for side in sides)
        if self.short or size <= _UNFOLD_UP_TO or size <= 10 * sum(1 for _ in subterms(*sides)):
            return joined_by.join(self.term(side) for side in sides)
        printer = attrs.evolve(self, short=abbreviations(sides, 20))
        main = joined_by.join(printer.term(side) for side in sides)
        return f"{main} where {'; '.join(printer.definitions())}" if printer.short else main

    def equation(self, left: Term, right: Term, name: str = "") -> str:
        return (f"{self.symbol(name)}: " if name else "") + self.text(left, right)
