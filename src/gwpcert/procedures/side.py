"""One side of PRO3 or PRO4: the e-graph of P_i, and the step to that of P_{i+1}.

A step matches E ∪ E⁻¹ against the graph as it stood, adds the instances, and closes under
congruence. Every class lies below the class of p, so "R_i reaches p↓ from l[u]↓ attached to some
context" says just that l matches.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import attrs
from pyrsistent import pvector
from pyrsistent.typing import PVector

from gwpcert.ground.closure import Closure, ClosureDraft, Key
from gwpcert.limits import Budget
from gwpcert.procedures.matching import Row, matches
from gwpcert.procedures.rules import Rule, Rules
from gwpcert.procedures.sieve import Sieve


@attrs.frozen(hash=False, repr=False)
class Side:
    graph: Closure
    changed: tuple[int, ...]
    woken: tuple[int, ...]
    arrivals: "PVector[tuple[int, ...]]"
    """For each step from 0, the nodes that entered the graph in it."""
    idle: int = 0
    """How many steps in a row, up to the last, have added nothing. Step 1 never counts."""
    open_matches: tuple[tuple[int, Row], ...] = ()
    """Matches of rules with variables on the right alone: they meet every later NORM."""
    norm: tuple[int, ...] = ()
    """Nodes for NORM_{i-1}, once there is an open match; until then it is not needed."""


class Growth(NamedTuple):
    """What a step added: the origins of new nodes, and rule instances that merged classes."""

    nodes: list[Key]
    instances: list[tuple[Rule, Sequence[int]]]


def start_side(rules: Rules, root: int, budget: Budget) -> Side:
    draft = ClosureDraft(attrs.evolve(rules.graph, merges=None), budget)
    draft.wake(root)
    woken = tuple(draft.woken)
    return Side(draft.freeze(), woken, woken, pvector([woken]))


def grow(rules: Rules, side: Side, budget: Budget) -> tuple[Side, Growth]:
    draft = ClosureDraft(side.graph, budget)
    sieve = Sieve(side.graph, draft, budget)
    instances: list[tuple[Rule, Sequence[int]]] = []

    def apply(rule: Rule, root: int, values: Sequence[int]) -> None:
        budget.spend(2 + 2 * len(rule.right.operations))
        result = draft.instantiate(rule.right, values)[rule.right.root]
        if draft.find(root) != draft.find(result):
            draft.merge(root, result)
            instances.append((rule, values))

    opened = list(side.open_matches)
    for number, rows in matches(rules, side.graph, side.changed, side.woken, budget):
        rule = rules.rules[number]
        if -1 in rule.columns:
            budget.spend(len(rows))
            opened += [
                (number, (row[0], *[row[c] for c in rule.columns if c >= 0])) for row in rows
            ]
            continue
        for row in sieve.unsettled(rule, rows):
            apply(rule, row[0], [row[c] for c in rule.columns])

    norm: tuple[int, ...] = ()
    if opened:
        opened = list({(n, tuple(map(draft.find, row))): None for n, row in opened})
        norm = _norm(rules, side, draft, budget)
        for number, (root, *bound) in opened:
            rule, known = rules.rules[number], iter(bound)
            for values in product(*[norm if c < 0 else (next(known),) for c in rule.columns]):
                apply(rule, root, values)

    arrived = (*draft.woken, *range(len(side.graph.keys), draft.keys.length))
    idle = 0 if instances or len(side.arrivals) == 1 else side.idle + 1
    grown = Side(
        draft.freeze(),
        tuple(dict.fromkeys(draft.changed)),
        tuple(draft.woken),
        side.arrivals.append(arrived),
        idle,
        tuple(opened),
        norm,
    )
    return grown, Growth(draft.created, instances)


def _norm(rules: Rules, side: Side, draft: ClosureDraft, budget: Budget) -> tuple[int, ...]:
    """NORM_i, from NORM_{i-1} if that is at hand and else from NORM_0.

    Each member is about to be a subterm of an instance, so adding it to the graph adds nothing
    that the step would not.
    """
    last = len(side.arrivals) - 1
    norm = side.norm
    for arrivals in [side.arrivals[last]] if norm else side.arrivals:
        members = dict.fromkeys(map(draft.find, (*norm, *arrivals)))
        for symbol, arity in rules.problem.signature.arities:
            for args in product(norm, repeat=arity):
                budget.spend(2)
                members[draft.find(draft.add(symbol, args))] = None
        norm = tuple(members)
    return norm
