"""Choosing a term order and a way to score pairs, from the shape of the problem."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal

import attrs

from gwpcert.errors import InputError
from gwpcert.proofs.evidence import Order
from gwpcert.terms import App, Equation, Signature, Term, Var, subterms, variables
from gwpcert.terms.problem import sides_of

_SHAPES_STUDIED = 2000


def _names(given: Sequence[str]) -> tuple[str, ...]:
    if isinstance(given, str):
        raise InputError("a precedence is a sequence of symbols, not one string")
    return tuple(given)


def _pairs(given: Mapping[str, int] | Sequence[tuple[str, int]]) -> tuple[tuple[str, int], ...]:
    return tuple(dict(given).items())


@attrs.frozen
class TermOrder:
    """A reduction order for completion, as far as the user cares to fix it.

    `precedence` lists symbols from the greatest down; the others are chosen, and come below.
    `weights` are for the KBO, in which a variable and each symbol not named weigh 1.

    >>> TermOrder("kbo", ["i", "*"], {"i": 0})
    TermOrder(kind='kbo', precedence=('i', '*'), weights=(('i', 0),))
    """

    kind: Literal["kbo", "lpo"]
    precedence: tuple[str, ...] = attrs.field(default=(), converter=_names)
    weights: tuple[tuple[str, int], ...] = attrs.field(default=(), converter=_pairs)

    def __attrs_post_init__(self) -> None:
        if self.kind not in ("kbo", "lpo"):
            raise InputError(f"unknown order {self.kind!r}; expected kbo or lpo")
        if self.weights and self.kind == "lpo":
            raise InputError("an LPO has no weights")
        if len(set(self.precedence)) < len(self.precedence):
            raise InputError("the precedence lists a symbol twice")

    def validate(self, signature: Signature) -> None:
        arity = dict(signature.arities)
        for name in (*self.precedence, *dict(self.weights)):
            if name not in arity:
                raise InputError(f"the order names {name!r}, which is not a symbol of the problem")
        for name, weight in self.weights:
            if type(weight) is not int or not (1 if arity[name] == 0 else 0) <= weight < 10**6:
                raise InputError(f"{weight!r} cannot be the weight of {name!r}")
            if weight == 0 and arity[name] == 1 and self.precedence[:1] != (name,):
                raise InputError(f"{name!r} is unary and weighs 0, so it must head the precedence")


@attrs.frozen
class Strategy:
    """The costs are those of `queue.Scorer`, where a symbol costs `symbol`."""

    kind: Literal["kbo", "lpo"] = "kbo"
    ranking: Literal["rare", "layered", "first", "last"] = "rare"
    weightless_unary: bool = False
    directed: bool = False
    """Whether the goal's subterms get names, which makes pairs that mention them cheap."""
    symbol: int = 7
    variable: int = 6
    repeat: int = 7
    larger: int = 4
    depth: int = 16
    age_ratio: int = 50
    share: int = 1
    """Its part of the work, beside the other strategies."""


PROVING = (
    Strategy(variable=3, depth=4, share=3),
    Strategy(variable=9, depth=4, directed=True, share=3),
    Strategy("lpo", "layered", share=2),
    Strategy("lpo", "layered", directed=True),
    Strategy(depth=4, age_ratio=5),
)

COMPLETING: tuple[Strategy, ...] = (
    Strategy(weightless_unary=True, depth=0, repeat=0),
    Strategy("lpo", "layered", depth=0, repeat=0),
    Strategy("kbo", "last", depth=0, repeat=0),
    Strategy("lpo", "first", depth=0, repeat=0),
    Strategy("lpo", "last", depth=0, repeat=0),
    Strategy("kbo", "first", depth=0, repeat=0),
)


def choose_order(
    strategy: Strategy, equations: Sequence[Equation], signature: Signature, wish: TermOrder | None
) -> Order:
    arity = dict(signature.arities)
    occurring = [t.symbol for t in subterms(*sides_of(equations)) if isinstance(t, App)]
    uses = Counter(occurring)
    appears = {name: i for i, name in enumerate(dict.fromkeys([*occurring, *arity]))}
    layer = _layers(equations) if strategy.ranking == "layered" else {}
    words = max(arity.values(), default=0) == 1 and not layer

    def rank(name: str) -> tuple[int, ...]:
        if strategy.ranking in ("first", "last"):
            return (arity[name] > 0, appears[name] * (-1 if strategy.ranking == "first" else 1))
        if words:  # A presentation lists its generators in the order that suits it.
            return (arity[name], 0)
        shape = (arity[name] == 1, arity[name] > 0, -uses[name], appears[name])
        return (layer.get(name, 0), *shape)

    given = wish.precedence if wish else ()
    precedence = (*sorted((s for s in arity if s not in given), key=rank), *reversed(given))
    if strategy.kind == "lpo":
        return Order("lpo", precedence)
    weights = dict(wish.weights) if wish else {}
    if (
        strategy.weightless_unary
        and not wish
        and not words
        and precedence
        and arity[precedence[-1]] == 1
    ):
        weights[precedence[-1]] = 0
    return Order("kbo", precedence, tuple(weights.get(name, 1) for name in precedence))


def _layers(equations: Sequence[Equation]) -> dict[str, int]:
    """Heights that put a symbol above those that define it, or that it distributes over."""
    below: dict[str, dict[str, None]] = {}
    for equation in equations[:_SHAPES_STUDIED]:
        for left, right in equation.sides, equation.sides[::-1]:
            if isinstance(left, App) and isinstance(right, App) and _unfolds(left, right):
                lower = (t.symbol for t in subterms(right) if isinstance(t, App))
                for name in lower:
                    if name != left.symbol and left.symbol not in below.get(name, ()):
                        below.setdefault(left.symbol, {})[name] = None
    layer: dict[str, int] = {}
    for _ in range(min(len(below), 20)):
        layer = {f: 1 + max(layer.get(g, 0) for g in lower) for f, lower in below.items()}
    return layer


def _unfolds(left: App, right: App) -> bool:
    """Whether left = right reads as a case in the definition of the top symbol of `left`."""
    if not left.args or left.height > 2 or left.symbol == right.symbol:
        return False
    if not set(variables(right)) <= set(variables(left)):
        return False
    calls: list[Term] = [
        t for t in subterms(right) if isinstance(t, App) and t.symbol == left.symbol
    ]
    if left.height == 1 and not calls:
        return all(isinstance(arg, Var) for arg in left.args) and len(set(left.args)) == len(
            left.args
        )
    return bool(calls) and right.size > left.size and all(call.size < left.size for call in calls)
