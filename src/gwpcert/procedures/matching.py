"""Finding the matches that the last step may have made possible, a batch of rows at a time."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TypeAlias

from gwpcert.ground.closure import Closure
from gwpcert.limits import Budget
from gwpcert.procedures.rules import Rules

Row: TypeAlias = tuple[int, ...]

_BATCH_CELLS = 16_000


class _Nodes(dict[int, dict[str, list[Row]]]):
    """For a class, the arguments of its nodes by symbol, worked out when first asked for."""

    def __init__(self, graph: Closure, budget: Budget) -> None:
        self.graph, self.budget = graph, budget

    def __missing__(self, root: int) -> dict[str, list[Row]]:
        found: dict[str, list[Row]] = {}
        for node in self.graph.members[root]:
            self.budget.spend(1)
            if (key := self.graph.keys[node]) is not None:
                found.setdefault(key[0], []).append(key[1])
        self[root] = found
        return found


def _near_changes(
    graph: Closure, changed: Iterable[int], reach: int, budget: Budget
) -> dict[str, list[Row]]:
    """By symbol, a row for each node at most `reach` above a changed one.

    A new match must use a changed node, so it is rooted at one of these.
    """
    rows: dict[str, list[Row]] = {}
    seen: set[int] = set()
    climbed: set[int] = set()
    level = list(changed)
    for distance in range(reach + 1):
        above: list[int] = []
        for node in level:
            budget.spend(1)
            if node in seen or (key := graph.keys[node]) is None:
                continue
            seen.add(node)
            root = graph.classes.find(node)
            if not graph.asleep[root]:
                rows.setdefault(key[0], []).append((root, *key[1]))
                if distance < reach and root not in climbed:
                    climbed.add(root)
                    above += graph.uses[root]
        if not (level := above):
            break
    return rows


def matches(
    rules: Rules, graph: Closure, changed: Iterable[int], woken: Iterable[int], budget: Budget
) -> Iterator[tuple[int, list[Row]]]:
    """Rule numbers with rows that match them. Old matches may recur; no new one is missed."""
    for node in woken:
        for rule in rules.by_node.get(node, ()):
            yield rule, [(node,)]
    trie = rules.trie
    if trie[0].accept:  # A bare variable matches every class.
        roots = dict.fromkeys(map(graph.classes.find, changed))
        for rule in trie[0].accept:
            yield rule, [(root,) for root in roots if not graph.asleep[root]]
    if not trie[0].descend:
        return
    nodes = _Nodes(graph, budget)
    first = trie[0].descend[0]
    near = _near_changes(graph, changed, rules.reach, budget)
    stack: list[tuple[int, int, Iterator[Row]]] = [
        (first[symbol], len(rows[0]), iter(rows))
        for symbol, rows in near.items()
        if symbol in first
    ]
    while stack:
        at, width, source = stack.pop()
        rows = list(islice(source, size := 1 + _BATCH_CELLS // (width + 8)))
        if len(rows) == size:
            stack.append((at, width, source))
        budget.spend(2 + len(rows) * (8 + width) // 64)
        if not rows:
            continue
        test, width = trie[at], len(rows[0])
        for rule in test.accept:
            yield rule, rows
        for (i, j), child in test.same.items():
            stack.append((child, width, iter([row for row in rows if row[i] == row[j]])))
        for column, children in test.descend.items():
            symbols: Iterable[str] = children
            if len(children) > 1:
                symbols = {s: None for row in rows for s in nodes[row[column]] if s in children}
            stack += [(children[s], width, _descend(rows, nodes, column, s)) for s in symbols]


def _descend(rows: list[Row], nodes: _Nodes, column: int, symbol: str) -> Iterator[Row]:
    return (row + args for row in rows for args in nodes[row[column]].get(symbol, ()))
