"""E ∪ E⁻¹, compiled once for matching in an e-graph.

The left sides with variables share one trie of tests. A partial match is a *row* of classes;
a test either descends into a class of the row, appending the arguments of one of its nodes, or
requires two classes of the row to be the same. Ground left sides need no search: their terms
sleep in the graph until they turn up.
"""

from typing import NamedTuple

import attrs

from gwpcert.errors import InputError
from gwpcert.ground.closure import Closure, ClosureDraft
from gwpcert.ground.patterns import Pattern, compile_equation
from gwpcert.limits import Budget
from gwpcert.proofs.summary import abridged
from gwpcert.terms import App, Problem, Term, Var


class Rule(NamedTuple):
    """One direction of an equation.

    `columns` says where a matching row holds each variable, with -1 for one that only the right
    side has. Column 0 is the class that matched.
    """

    equation: int
    reverse: bool
    left: Pattern
    right: Pattern
    columns: tuple[int, ...]


@attrs.frozen
class Test:
    """A node of the trie. Children are numbers in `Rules.trie`."""

    descend: dict[int, dict[str, int]] = attrs.field(factory=dict)
    same: dict[tuple[int, int], int] = attrs.field(factory=dict)
    accept: list[int] = attrs.field(factory=list)


@attrs.frozen(eq=False, repr=False)
class Rules:
    """Nothing here changes after `compile_rules`. `graph` holds all ground terms, asleep."""

    problem: Problem
    graph: Closure
    goal: tuple[int, int]
    rules: list[Rule]
    trie: list[Test]
    by_node: dict[int, list[int]]
    reach: int
    """How far below its root a match can have a node."""


def require_variable_preserving(problem: Problem, procedure: str, instead: str) -> None:
    for number, equation in enumerate(problem.equations, 1):
        if not equation.preserves_variables:
            text = abridged(problem.printer().equation(*equation.sides, equation.name))
            raise InputError(
                f"{procedure} needs the same variables on both sides of each equation, unlike "
                f"equation {number} ({text}); {instead} (--procedure {instead.lower()}) takes any"
            )


def compile_rules(problem: Problem, budget: Budget) -> Rules:
    """`problem` must have a ground goal."""
    draft = ClosureDraft(Closure(), budget)
    nodes: dict[Term, int] = {}
    draft.add_terms(problem.terms, nodes, asleep=True)
    rules: list[Rule] = []
    trie = [Test()]
    by_node: dict[int, list[int]] = {}
    reach = 0
    for i, equation in enumerate(problem.equations):
        budget.spend(10)
        patterns = compile_equation(equation, nodes)
        for reverse, side in enumerate(equation.sides):
            left, right = patterns[reverse], patterns[1 - reverse]
            found: dict[Term, int] = {}
            if side.ground:
                by_node.setdefault(nodes[side], []).append(len(rules))
            else:
                found = _insert(trie, side, len(rules), budget)
                reach = max(reach, side.height)
            columns = tuple(found.get(v, -1) for v in left.variables)
            rules.append(Rule(i, bool(reverse), left, right, columns))
    goal = nodes[problem.goal.left], nodes[problem.goal.right]
    return Rules(problem, draft.freeze(), goal, rules, trie, by_node, reach)


def _insert(trie: list[Test], pattern: Term, rule: int, budget: Budget) -> dict[Term, int]:
    """Add the tests of `pattern`, and return the column of each of its subterms."""
    at, width = 0, 1
    columns: dict[Term, int] = {pattern: 0}
    stack = [] if isinstance(pattern, Var) else [pattern]
    while stack:
        budget.spend(4)
        term = stack.pop()
        at = trie[at].descend.setdefault(columns[term], {}).setdefault(term.symbol, len(trie))
        trie += [Test()] * (at == len(trie))
        fresh = []
        for column, arg in enumerate(term.args, width):
            if arg in columns:  # A term has one class, so a repeated subterm is like a variable.
                at = trie[at].same.setdefault((columns[arg], column), len(trie))
                trie += [Test()] * (at == len(trie))
            else:
                columns[arg] = column
                fresh += [arg] if isinstance(arg, App) else []
        width += len(term.args)
        # Ground arguments admit one class each, so they are tested first.
        stack += sorted(fresh, key=lambda t: not t.ground)[::-1]
    trie[at].accept.append(rule)
    return columns
