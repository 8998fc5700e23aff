"""Reduced ground rewrite systems: Snyder's completion (Proposition 2.4) and normal forms (2.3)."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import attrs

from gwpcert.errors import InputError
from gwpcert.ground.closure import Closure, ClosureDraft, Key
from gwpcert.ground.patterns import InstanceOf, compile_equation
from gwpcert.limits import Budget
from gwpcert.terms import App, Equation, Signature, Term, subterms
from gwpcert.terms.problem import sides_of
from gwpcert.terms.table import reduce_record


@attrs.frozen
class ReducedSystem:
    """Ground rules, of which no side can be rewritten by another rule. Such a system converges.

    `representatives` has one irreducible term for each class that the system was built from,
    and is closed under subterms (Definition 2.1).

    >>> reduce_equations([Equation(App("f", [App("a")]), App("b"))])
    ReducedSystem(rules=(<Equation f(a) = b>,), representatives=(<App a>, <App b>))
    """

    rules: tuple[Equation, ...]
    representatives: tuple[Term, ...]

    @cached_property
    def right_sides(self) -> dict[Term, Term]:
        return {rule.left: rule.right for rule in self.rules}

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_record(self)


def require_ground(*terms: Term) -> None:
    for term in terms:
        if not term.ground:
            raise InputError(f"{term} has variables, and only ground terms are allowed here")


def close(equations: Iterable[Equation], *terms: Term) -> tuple[Closure, list[int]]:
    """The congruence closure of ground equations, able to explain itself, and nodes for `terms`."""
    equations = tuple(equations)
    sides = [*sides_of(equations), *terms]
    require_ground(*sides)
    Signature().including(*sides)  # This refuses a symbol with two arities.
    draft = ClosureDraft(Closure(), Budget())
    nodes: dict[Term, int] = {}
    draft.add_terms(sides, nodes)
    for i, equation in enumerate(equations):
        left, right = compile_equation(equation, nodes)
        reason = InstanceOf(i, left, left.ground_nodes, right, right.ground_nodes)
        draft.merge(nodes[equation.left], nodes[equation.right], reason)
    return draft.freeze(), [nodes[term] for term in terms]


def representatives(transitions: Iterable[tuple[Key, int]]) -> dict[int, Term]:
    """A term of least height for each class that has a term, built from others of these."""
    ready: list[tuple[Key, int]] = []
    waiting: dict[int, list[tuple[Key, int]]] = {}
    unchosen: dict[Key, int] = {}
    for key, state in transitions:
        unchosen[key] = len(key[1])
        for arg in key[1]:
            waiting.setdefault(arg, []).append((key, state))
        if not key[1]:
            ready.append((key, state))
    chosen: dict[int, Term] = {}
    for (symbol, args), state in ready:
        if state not in chosen:
            chosen[state] = App(symbol, [chosen[arg] for arg in args])
            for key, above in waiting.get(state, ()):
                unchosen[key] -= 1
                if not unchosen[key]:
                    ready.append((key, above))
    return chosen


def reduced_system(closure: Closure) -> ReducedSystem:
    """A rule for each node of `closure` that is not the representative of its class."""
    transitions = list(closure.transitions())
    chosen = representatives(transitions)
    pairs = ((App(f, [chosen[a] for a in args]), chosen[c]) for (f, args), c in transitions)
    rules = tuple(Equation(left, right) for left, right in pairs if left is not right)
    return ReducedSystem(rules, tuple(chosen.values()))


def reduce_equations(equations: Iterable[Equation]) -> ReducedSystem:
    """Snyder's algorithm: a reduced system equivalent to ground `equations`, in O(n log n).

    >>> from gwpcert import parse_problem
    >>> problem = parse_problem(["f(f(f(a))) = a", "f(f(a)) = a"], goal="a = a")
    >>> reduce_equations(problem.equations).rules
    (<Equation f(a) = a>,)
    """
    return reduced_system(close(equations)[0])


def normal_form(system: ReducedSystem, term: Term) -> Term:
    """Rewrite `term` until no rule applies, in one bottom-up pass.

    One pass is enough: in a reduced system every right-hand side is already irreducible.

    >>> from gwpcert import parse_problem
    >>> problem = parse_problem(["f(f(a)) = a"], goal="f(f(f(a))) = a")
    >>> print(normal_form(reduce_equations(problem.equations), problem.goal.left))
    f(a)
    """
    right_sides = system.right_sides
    normal: dict[Term, Term] = {}
    for t in subterms(term):
        inner = App(t.symbol, [normal[arg] for arg in t.args]) if isinstance(t, App) else t
        normal[t] = right_sides.get(inner, inner)
    return normal[term]
