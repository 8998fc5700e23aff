"""Congruence closure: a persistent e-graph.

A *node* is a number that stands for one ground term, its `origin`. A *class* is named by its
root in the union-find. A node's *key* is its symbol with the classes of its arguments. No two
nodes have the same key: when they would, their classes merge and one of them retires.

A class may be *asleep*: its terms are tracked, but are not yet part of the graph. That lets
saturation learn when a ground side of an equation turns up, without ever searching for it.
"""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

import attrs
from pyrsistent import plist, pvector
from pyrsistent.typing import PList, PVector

from gwpcert.ground.patterns import InstanceOf, Pattern
from gwpcert.ground.persistent import GrowingMap, VectorDraft
from gwpcert.ground.union_find import UnionFind, UnionFindDraft
from gwpcert.limits import Budget
from gwpcert.proofs.evidence import Algebra
from gwpcert.terms import App, Term, subterms

Key: TypeAlias = tuple[str, tuple[int, ...]]
Merge: TypeAlias = tuple[int, int, InstanceOf | None]
"""Two nodes whose classes were united: by an instance of an equation, or by congruence."""

_NONE: "PList[int]" = plist()


@attrs.frozen(hash=False, repr=False)
class Closure:
    """The vectors are indexed by node; `members`, `uses` and `asleep` are meant at roots only.

    `index` finds a node by its key. Outdated keys stay in it, since they name a class that is no
    longer a root and so are never asked for. `merges` is `None` if nothing is to be explained.
    """

    classes: UnionFind = UnionFind()
    origins: "PVector[Key]" = pvector()
    keys: "PVector[Key | None]" = pvector()
    members: "PVector[PList[int]]" = pvector()
    uses: "PVector[PList[int]]" = pvector()
    asleep: "PVector[bool]" = pvector()
    index: GrowingMap[Key, int] = GrowingMap()
    merges: "PVector[Merge] | None" = pvector()
    rule_count: int = 0
    """Nodes less classes, which is the number of rules in the equivalent reduced system."""

    def same(self, a: int, b: int) -> bool:
        return self.classes.find(a) == self.classes.find(b)

    def transitions(self) -> Iterator[tuple[Key, int]]:
        """The key and class of every node in the graph."""
        for node, key in enumerate(self.keys):
            if key is not None and not self.asleep[root := self.classes.find(node)]:
                yield key, root

    def algebra(self, budget: Budget) -> Algebra:
        """The graph as a partial algebra, with classes numbered in order of appearance."""
        number: dict[int, int] = {}
        entries = []
        for (symbol, args), root in self.transitions():
            budget.spend(2)
            *states, result = (number.setdefault(c, len(number)) for c in (*args, root))
            entries.append((symbol, tuple(states), result))
        return Algebra("saturation", len(number), tuple(entries))

    def __repr__(self) -> str:
        return f"<Closure of {len(self.keys)} terms and {self.rule_count} rules>"


class ClosureDraft:
    """A closure being changed within one pure step. It is closed again after every call.

    `changed` gathers the nodes that are new, or have a new key or class, and `woken` the nodes
    that were asleep and now lie in the graph.
    """

    def __init__(self, base: Closure, budget: Budget) -> None:
        self._base = base
        self._budget = budget
        self._classes = UnionFindDraft(base.classes)
        self.links = self._classes.links
        self.find = self._classes.find
        self.keys = VectorDraft(base.keys)
        self.asleep = VectorDraft(base.asleep)
        self._members = VectorDraft(base.members)
        self._uses = VectorDraft(base.uses)
        self._index: dict[Key, int] = {}
        self._merges: list[Merge] | None = None if base.merges is None else []
        self._rule_count = base.rule_count
        self.created: list[Key] = []
        self.changed: list[int] = []
        self.woken: list[int] = []

    def lookup(self, key: Key) -> int | None:
        node = self._index.get(key)
        return self._base.index.get(key) if node is None else node

    def add(self, symbol: str, args: tuple[int, ...], asleep: bool = False) -> int:
        """A node congruent to `symbol` applied to the nodes `args`."""
        links, find = self.links, self.find
        key = symbol, tuple([a if links[a] < 0 else find(a) for a in args])
        node = self.lookup(key)
        if node is not None:
            if not asleep:
                self.wake(node)
            return node
        self._budget.spend(6)
        node = links.length
        links.append(-1)
        self.keys.append(key)
        self.asleep.append(asleep)
        self._members.append(_NONE.cons(node))
        self._uses.append(_NONE)
        self._index[key] = node
        self.created.append((symbol, args))
        self.changed.append(node)
        for root in key[1]:
            self._uses[root] = self._uses[root].cons(node)
            links[root] -= 1  # A class weighs what a merge would have to visit.
        return node

    def add_terms(
        self, terms: Iterable[Term], nodes: dict[Term, int], asleep: bool = False
    ) -> None:
        """Add the ground subterms of `terms`, and record the node of each in `nodes`."""
        for t in subterms(*terms, known=nodes):
            if isinstance(t, App) and t.ground:
                nodes[t] = self.add(t.symbol, tuple([nodes[arg] for arg in t.args]), asleep)

    def instantiate(self, pattern: Pattern, values: Iterable[int]) -> list[int]:
        """Add an instance of `pattern`, and return the node in each of its slots."""
        for node in pattern.ground_nodes:
            self.wake(node)
        slots = [*values, *pattern.ground_nodes]
        for symbol, operands in pattern.operations:
            slots.append(self.add(symbol, tuple([slots[i] for i in operands])))
        return slots

    def wake(self, node: int) -> None:
        """Make the term of `node`, and so all its subterms, part of the graph."""
        if not self.asleep[self.find(node)]:
            return
        stack = [node]
        while stack:
            root = self.find(stack.pop())
            if self.asleep[root]:
                self.asleep[root] = False
                for member in self._members[root]:
                    self._budget.spend(3)
                    self.woken.append(member)
                    if (key := self.keys[member]) is not None:
                        self.changed.append(member)
                        stack += key[1]

    def merge(self, a: int, b: int, reason: InstanceOf | None = None) -> None:
        """Unite the classes of `a` and `b`, and all that become congruent by it."""
        find, keys, uses, members = self.find, self.keys, self._uses, self._members
        pending: list[Merge] = [(a, b, reason)]
        for merge in pending:
            a, b = find(merge[0]), find(merge[1])
            if a == b:
                continue
            if self._merges is not None:
                self._merges.append(merge)
            self._rule_count += 1
            asleep = self.asleep[a] and self.asleep[b]
            if self.asleep[a] != self.asleep[b]:
                self.woken += members[a if self.asleep[a] else b]
            winner, loser = self._classes.join(a, b)
            self.asleep[winner] = asleep
            visited = 4
            for node in members[loser]:
                visited += 1
                if asleep or keys[node] is not None:
                    members[winner] = members[winner].cons(node)
                    self.changed.append(node)
            for node in uses[loser]:
                visited += 3
                old = keys[node]
                if old is None or loser not in old[1]:
                    continue
                key = old[0], tuple([winner if c == loser else c for c in old[1]])
                twin = self.lookup(key)
                if twin is None:
                    keys[node] = key
                    self._index[key] = node
                    uses[winner] = uses[winner].cons(node)
                    self.changed.append(node)
                else:
                    keys[node] = None
                    self._rule_count -= 1
                    pending.append((twin, node, None))
                    if self.asleep[find(twin)]:  # It will stand for `node` in the graph.
                        self.changed.append(twin)
            members[loser] = uses[loser] = _NONE
            self._budget.spend(visited)

    def freeze(self) -> Closure:
        base = self._base
        return Closure(
            self._classes.freeze(),
            base.origins.extend(self.created),
            self.keys.freeze(),
            self._members.freeze(),
            self._uses.freeze(),
            self.asleep.freeze(),
            base.index.extended(self._index),
            None if base.merges is None else base.merges.extend(self._merges or ()),
            self._rule_count,
        )
