"""Reachability starting from a term attached to a context (section 3).

R reaches t from s attached to some context when u[s] →* t for a context u.
"""

from gwpcert.errors import InputError
from gwpcert.ground.reduced import ReducedSystem, normal_form, require_ground
from gwpcert.terms import Term, subterms
from gwpcert.terms.problem import sides_of


def _require_irreducible(system: ReducedSystem, term: Term) -> None:
    require_ground(term)
    if normal_form(system, term) is not term:
        raise InputError(f"{term} is reducible; take its normal form first")


def rac(system: ReducedSystem, start: Term) -> frozenset[Term]:
    """RAC(s) ∩ (sub(R) - lhs(R)), the finite part of RAC(s) that determines the rest (Lemma 3.2).

    >>> from gwpcert import App, parse_problem
    >>> from gwpcert.ground import reduce_equations
    >>> rules = parse_problem(["f(0, 0) = 0", "f(0, 1) = 1"], goal="0 = 0").equations
    >>> sorted(map(str, rac(reduce_equations(rules), App("0"))))
    ['0', '1']
    """
    _require_irreducible(system, start)
    above: dict[Term, list[Term]] = {t: [] for t in subterms(*sides_of(system.rules))}
    for term in above:
        for arg in term.args:
            above[arg].append(system.right_sides.get(term, term))
    queue = [start] if start in above else []
    reached = set(queue)
    for term in queue:
        queue += (t for t in dict.fromkeys(above[term]) if t not in reached)
        reached.update(above[term])
    return frozenset(reached)


def reaches(system: ReducedSystem, start: Term, target: Term) -> bool:
    """Whether `target` is in RAC(`start`), for irreducible terms (Proposition 3.5).

    >>> from gwpcert import App, Equation
    >>> from gwpcert.ground import reduce_equations
    >>> a, b = App("a"), App("b")
    >>> system = reduce_equations([Equation(App("f", [a]), b)])
    >>> reaches(system, a, App("g", [b])), reaches(system, b, a)
    (True, False)
    """
    _require_irreducible(system, target)
    return not (rac(system, start) | {start}).isdisjoint(subterms(target))
