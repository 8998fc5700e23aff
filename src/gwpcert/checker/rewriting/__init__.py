"""Evidence for no: a convergent rewrite system under which the goal has two normal forms.

A reduction order that orients every rule shows termination. With all critical pairs joinable
the system is then confluent, so normal forms are unique. If each equation joins, convertible
terms share their normal form. The rules need not follow from the equations for this.
"""

from typing import Any

from ..conversion import check_lemmas
from ..errors import InvalidCertificate
from ..reading import Meter, fields, items
from ..statement import Statement
from ..terms import Pair, Terms
from .orders import read_order
from .system import System


def check_rewriting(statement: Statement, evidence: Any) -> None:
    _, order, rules = fields(evidence, "evidence", "kind", "order", "rules")
    if _convergent(statement, order, rules).joins(statement.goal):
        goal = statement.terms.show_pair(statement.goal)
        raise InvalidCertificate("evidence", f"both sides of {goal} have one normal form")


def check_completion(
    table: Any, problem: Any, order: Any, rules: Any, lemmas: Any, meter: Meter
) -> None:
    """The rules are convergent and equivalent to the equations: each is also one of `lemmas`."""
    statement = Statement(Terms(meter), table, problem)
    proved = set(check_lemmas(statement, lemmas))
    for i, rule in enumerate(_convergent(statement, order, rules).rules):
        if rule not in proved:
            raise InvalidCertificate(f"evidence.rules[{i}]", "no lemma proves this rule")


def _convergent(statement: Statement, order: Any, rules: Any) -> System:
    terms = statement.terms
    greater = read_order(statement, order)
    pairs: list[Pair] = []
    for place, rule in items(rules, "evidence.rules"):
        left, right = (statement.term(row, at) for at, row in items(rule, place, 2))
        # This also refuses a variable as left side, and a variable on the right alone.
        if not greater(left, right):
            shown = terms.show_pair((left, right))
            raise InvalidCertificate(place, f"the order does not orient {shown}")
        pairs.append((left, right))
    system = System(terms, pairs)
    for i, equation in enumerate(statement.equations):
        if not system.joins(equation):
            shown = terms.show_pair(equation)
            raise InvalidCertificate(f"problem.equations[{i}]", f"{shown} does not join")
    for outer, inner, pair in system.critical_pairs():
        if not system.joins(pair):
            message = f"its critical pair with rule {inner} does not join: {terms.show_pair(pair)}"
            raise InvalidCertificate(f"evidence.rules[{outer}]", message)
    return system
