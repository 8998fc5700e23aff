"""One TPTP formula: its syntax, and the equations and denials that it amounts to."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from gwpcert.errors import Inappropriate, InputError
from gwpcert.formats.contents import Contents
from gwpcert.formats.prefix_terms import read_prefix_term
from gwpcert.formats.source import Tokens, shown
from gwpcert.terms import Equation, Term, Var, variables
from gwpcert.terms.traversal import Recursion, run

NUMERAL = re.compile(r"[+-]?[0-9]++(?:/[0-9]++|(?:\.[0-9]++)?(?:[eE][+-]?[0-9]++)?)")
_NOT_ASSOCIATIVE = ("<=>", "=>", "<=", "<~>", "~|", "~&", "-->")


def is_word(token: str) -> bool:
    """An atomic word: in lower case, or in single or back quotes."""
    first = token[:1]
    return "a" <= first <= "z" or (first in ("'", "`") and len(token) > 1)


def word(token: str) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token[0] == "'" else token.removeprefix("`")


def _is_variable(token: str) -> bool:
    return "A" <= token[:1] <= "Z"


def _starts_term(token: str) -> bool:
    if token[:1].isalpha() and token.isascii():
        return True
    special = token[:1] in ('"', "$") and len(token) > 1
    return is_word(token) or special or bool(NUMERAL.fullmatch(token))


class _Formula(NamedTuple):
    connective: str
    at: int
    parts: Sequence["_Formula"] = ()
    bound: Sequence[str] = ()
    equation: Equation | None = None


class FormulaReader:
    def __init__(self, tokens: Tokens, contents: Contents, name: str, clause: bool) -> None:
        self.tokens, self.contents, self.name, self.clause = tokens, contents, name, clause
        self._quantifiers: dict[str, list[bool]] = {}
        self._variables: dict[str, Var] = {}

    def refusal(self, cause: str, at: int) -> InputError:
        message = f"formula {shown(self.name)} is not part of a word problem: {cause}"
        return self.tokens.error(message, at, Inappropriate)

    def read(self, conjecture: bool) -> None:
        run(self._classify(run(self._formula()), True, conjecture))

    def _formula(self) -> Recursion[_Formula]:
        tokens = self.tokens
        parts: list[_Formula] = [(yield self._unit())]
        at, connective = tokens.at, tokens.peek()
        if connective not in ("&", "|", *_NOT_ASSOCIATIVE):
            return parts[0]
        if self.clause and connective != "|":
            raise tokens.error(f"a cnf clause cannot hold {shown(connective)}; use fof")
        while tokens.accept(connective):
            parts.append((yield self._unit()))
        return _Formula(connective, at, parts)

    def _unit(self) -> Recursion[_Formula]:
        tokens = self.tokens
        at, token = tokens.at, tokens.peek()
        if tokens.accept("("):
            inner: _Formula = yield self._formula()
            tokens.expect(")")
            return inner
        if tokens.accept("~"):
            return _Formula("~", at, [(yield self._unit())])
        if not self.clause and tokens.accept("!", "?"):
            tokens.expect("[")
            bound: list[str] = []
            while not bound or tokens.accept(","):
                if not _is_variable(tokens.peek()):
                    raise tokens.expected("a variable")
                bound.append(tokens.take())
            tokens.expect("]")
            tokens.expect(":")
            return _Formula(token, at, [(yield self._unit())], bound)
        left = read_prefix_term(tokens, _starts_term, self._build)
        sign = tokens.peek()
        if not tokens.accept("=", "!="):
            if isinstance(left, Var) or sign not in (")", ",", "&", "|", *_NOT_ASSOCIATIVE):
                raise tokens.expected("'=' or '!='")
            raise self.refusal(f"{shown(left.symbol)} is a predicate", at)
        right = read_prefix_term(tokens, _starts_term, self._build)
        atom = _Formula("=", at, equation=Equation(left, right, self.name))
        return atom if sign == "=" else _Formula("~", at, [atom])

    def _build(self, at: int, args: Sequence[Term]) -> Term:
        tokens, contents = self.tokens, self.contents
        token = tokens.items[at]
        if "a" <= token[0] <= "z":  # The usual cases come first, for speed.
            return contents.apply(token, args, tokens, at)
        if token in self._variables and not args:
            return self._variables[token]
        if token[0] == '"':
            raise self.refusal(f"{shown(token)} is a distinct object", at)
        if token[0] == "$":
            raise self.refusal(f"{shown(token)} is an interpreted symbol", at)
        if is_word(token):
            name = word(token)
            clash = name in contents.numerals
        elif args:
            raise tokens.error(f"{shown(token)} cannot take arguments", at)
        elif _is_variable(token):
            return self._variables.setdefault(token, Var(token))
        else:
            name = token
            clash = name in contents.arities and name not in contents.numerals
            contents.numerals[name] = None
        if clash:
            raise self.refusal(f"{shown(name)} is both a number and a quoted name", at)
        return contents.apply(name, args, tokens, at)

    def _classify(self, formula: _Formula, positive: bool, conjecture: bool) -> Recursion[None]:
        """File each conjunct of `formula`, or of its negation, or refuse it."""
        connective, parts = formula.connective, formula.parts
        if formula.equation is not None:
            self._literal(formula.equation, formula.at, positive, conjecture)
        elif connective == "~":
            yield self._classify(parts[0], not positive, conjecture)
        elif connective in ("!", "?"):
            for name in formula.bound:
                self._quantifiers.setdefault(name, []).append((connective == "!") == positive)
            yield self._classify(parts[0], positive, conjecture)
            for name in formula.bound:
                self._quantifiers[name].pop()
        elif connective == ("&" if positive else "|"):
            for part in parts:
                yield self._classify(part, positive, conjecture)
        elif connective in ("&", "|"):
            raise self.refusal("it is a disjunction, not a unit equality", formula.at)
        else:
            raise self.refusal(
                f"it uses {shown(connective)}, so it is not a unit equality", formula.at
            )

    def _literal(self, equation: Equation, at: int, positive: bool, conjecture: bool) -> None:
        if conjecture and not positive:
            raise self.refusal("it conjectures that two terms differ", at)
        for variable in () if self.clause and positive else variables(*equation.sides):
            name = variable.name
            if not self.clause and not self._quantifiers.get(name):
                message = f"{name} is free in formula {shown(self.name)}; fof needs a quantifier"
                raise self.tokens.error(message, at)
            universal = self.clause or self._quantifiers[name][-1]
            if universal != positive:
                what = "equation" if positive and not conjecture else "goal"
                raise self.refusal(f"{name} makes it an existential {what}", at)
        contents = self.contents
        kind = (
            contents.goals if conjecture else contents.equations if positive else contents.denials
        )
        kind.append(equation)
