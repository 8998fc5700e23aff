"""The Knuth-Bendix order and the lexicographic path order, as Baader and Nipkow define them."""

from collections import Counter
from collections.abc import Callable, Generator
from itertools import chain
from typing import Any

from ..errors import InvalidCertificate
from ..reading import fields, index, items, quote, typed
from ..statement import Statement
from ..terms import Pair, Terms


def read_order(statement: Statement, order: Any) -> Callable[[int, int], bool]:
    place = "evidence.order"
    kind = typed(order, dict, place).get("kind")
    if kind not in ("kbo", "lpo"):
        raise InvalidCertificate(place, f"unknown order {quote(kind)}")
    fields(order, place, "kind", "precedence", *(["weights"] if kind == "kbo" else []))
    names = [typed(name, str, at) for at, name in items(order["precedence"], f"{place}.precedence")]
    if sorted(names) != sorted(statement.arity):
        raise InvalidCertificate(f"{place}.precedence", "must list each symbol exactly once")
    rank = {name: i for i, name in enumerate(names)}  # Least first.
    if kind == "lpo":
        return lambda s, t: _lpo(statement.terms, rank, s, t)
    weight = {}
    for name, (at, w) in zip(
        names, items(order["weights"], f"{place}.weights", len(names)), strict=True
    ):
        weight[name] = index(w, at)
        # A variable weighs 1. Without these two conditions the order is not well founded.
        if w == 0 and statement.arity[name] == 0:
            raise InvalidCertificate(at, f"the constant {quote(name)} is lighter than a variable")
        if w == 0 and statement.arity[name] == 1 and name != names[-1]:
            raise InvalidCertificate(at, f"{quote(name)} is unary and weightless but not greatest")
    return lambda s, t: _kbo(statement.terms, rank, weight, s, t)


def _kbo(terms: Terms, rank: dict[str, int], weight: dict[str, int], s: int, t: int) -> bool:
    while s != t and not terms.is_variable[s]:
        # How many more times each subterm occurs in s than in t, counted from the top down.
        surplus = Counter({s: 1, t: -1})
        heavier = 0
        for term in reversed(terms.below(s, t, enter_ground=True)):
            terms.meter.charge((1 + surplus[term].bit_length() // 64) * (1 + len(terms.args[term])))
            if terms.is_variable[term] and surplus[term] < 0:
                return False
            heavier += surplus[term] * (1 if terms.is_variable[term] else weight[terms.name[term]])
            for arg in terms.args[term]:
                surplus[arg] += surplus[term]
        if heavier != 0:
            return heavier > 0
        if terms.is_variable[t]:
            return True  # s holds t and weighs no more: it is f(...f(t)) for the weightless f.
        if terms.name[s] != terms.name[t]:
            return rank[terms.name[s]] > rank[terms.name[t]]
        s, t = _first_difference(terms, s, t)
    return False


def _first_difference(terms: Terms, s: int, t: int) -> Pair:
    return next((a, b) for a, b in zip(terms.args[s], terms.args[t], strict=True) if a != b)


def _lpo(terms: Terms, rank: dict[str, int], left: int, right: int) -> bool:
    def greater(s: int, t: int) -> Generator[Pair, None, bool]:
        """Yields each pair that it needs, and then finds the answer in `known`."""
        if s == t or terms.is_variable[s]:
            return False
        for arg in terms.args[s]:
            yield arg, t
            if arg == t or known[arg, t]:
                return True
        if terms.is_variable[t] or rank[terms.name[s]] < rank[terms.name[t]]:
            return False
        needed = [_first_difference(terms, s, t)] if terms.name[s] == terms.name[t] else []
        for pair in chain(needed, ((s, arg) for arg in terms.args[t])):
            yield pair
            if not known[pair]:
                return False
        return True

    known: dict[Pair, bool] = {}
    stack = [((left, right), greater(left, right))]
    while stack:
        terms.meter.charge(12)
        try:
            pair = next(stack[-1][1])
            if pair not in known:
                stack.append((pair, greater(*pair)))
        except StopIteration as done:
            known[stack.pop()[0]] = done.value
    return known[left, right]
