"""Sides of equations, compiled to programs that build their instances in an e-graph."""

from collections.abc import Mapping
from typing import NamedTuple

from gwpcert.terms import App, Equation, Term, Var, subterms, variables


class Pattern(NamedTuple):
    """A term as numbered slots: the equation's variables, ground subterms, then operations."""

    variables: tuple[Var, ...]
    ground_nodes: tuple[int, ...]
    operations: tuple[tuple[str, tuple[int, ...]], ...]
    root: int


class InstanceOf(NamedTuple):
    """Why two nodes are equal: they are the roots of the two sides of an equation's instance.

    The node found for each slot is kept, so that an explanation uses earlier merges only.
    """

    equation: int
    left: Pattern
    left_slots: tuple[int, ...]
    right: Pattern
    right_slots: tuple[int, ...]


def compile_equation(equation: Equation, nodes: Mapping[Term, int]) -> tuple[Pattern, Pattern]:
    """Both sides, over the same variables. `nodes` has a node for each ground subterm."""
    left, right = equation.sides
    shared = () if left.ground and right.ground else variables(left, right)
    return _compile(left, shared, nodes), _compile(right, shared, nodes)


def _compile(term: Term, shared: tuple[Var, ...], nodes: Mapping[Term, int]) -> Pattern:
    if term.ground:
        return Pattern(shared, (nodes[term],), (), len(shared))
    parts = [t for t in subterms(term, enter_ground=False) if isinstance(t, App)]
    ground, open_ = [t for t in parts if t.ground], [t for t in parts if not t.ground]
    order: list[Term] = [*shared, *ground, *open_]
    slot = {t: i for i, t in enumerate(order)}
    operations = tuple((t.symbol, tuple(slot[arg] for arg in t.args)) for t in open_)
    return Pattern(shared, tuple(nodes[t] for t in ground), operations, slot[term])
