"""Dropping the matches whose instance already holds. Most do, and columns find that out cheaply."""

from collections.abc import Callable, Iterable
from itertools import compress, repeat
from operator import ne

from gwpcert.ground.closure import Closure, ClosureDraft
from gwpcert.limits import Budget
from gwpcert.procedures.matching import Row
from gwpcert.procedures.rules import Rule

_WORTH_SIEVING = 8
_NO_CLASS = -1


class _Results(dict[Row, int]):
    """The class of one symbol over given classes of a graph, worked out when first asked for."""

    def __init__(self, graph: Closure, symbol: str) -> None:
        self._graph, self._symbol = graph, symbol

    def __missing__(self, args: Row) -> int:
        node = None if _NO_CLASS in args else self._graph.index.get((self._symbol, args))
        found = self[args] = _NO_CLASS if node is None else self._graph.classes.find(node)
        return found


class Sieve:
    """Asks `graph`, whose answers can be kept for the whole step, and then the changing `draft`."""

    def __init__(self, graph: Closure, draft: ClosureDraft, budget: Budget) -> None:
        self._graph, self._draft, self._budget = graph, draft, budget
        self._results: dict[str, _Results] = {}

    def unsettled(self, rule: Rule, rows: list[Row]) -> list[Row]:
        if len(rows) >= _WORTH_SIEVING:
            self._budget.spend(len(rows) * (2 + len(rule.right.operations)) // 4)
            rows = _differing(rule, rows, self._graph.classes.find, list, self._in_graph)
        if len(rows) >= _WORTH_SIEVING:
            rows = _differing(rule, rows, self._draft.find, self._classes, self._in_draft)
        return rows

    def _in_graph(self, symbol: str, args: Iterable[Row]) -> list[int]:
        if symbol not in self._results:
            self._results[symbol] = _Results(self._graph, symbol)
        return list(map(self._results[symbol].__getitem__, args))

    def _in_draft(self, symbol: str, args: Iterable[Row]) -> list[int]:
        return self._classes(map(self._draft.lookup, zip(repeat(symbol), args)))

    def _classes(self, nodes: Iterable[int | None]) -> list[int]:
        links, find = self._draft.links, self._draft.find
        return [_NO_CLASS if n is None else n if links[n] < 0 else find(n) for n in nodes]


def _differing(
    rule: Rule,
    rows: list[Row],
    find: Callable[[int], int],
    classes: Callable[[Row], list[int]],
    apply: Callable[[str, Iterable[Row]], list[int]],
) -> list[Row]:
    """The rows in which the right side of `rule` is not in the class that matched."""
    pattern, columns = rule.right, list(zip(*rows, strict=True))
    slots = [classes(columns[c]) for c in rule.columns]
    slots += [[find(node)] * len(rows) for node in pattern.ground_nodes]
    for symbol, operands in pattern.operations:
        slots.append(apply(symbol, zip(*[slots[i] for i in operands], strict=True)))
    return list(compress(rows, map(ne, classes(columns[0]), slots[pattern.root])))
