"""Evidence for yes: lemmas, each a chain of steps, of which the last is the goal.

Invariant: every pair in `proved` holds in each model of the equations, for all values of its
variables. Equality is reflexive, symmetric and transitive, so a chain of true steps keeps it.
"""

from typing import Any

from .errors import InvalidCertificate
from .reading import fields, index, items, quote, typed
from .statement import Statement
from .terms import Pair


def check_conversion(statement: Statement, evidence: Any) -> None:
    proved = check_lemmas(statement, fields(evidence, "evidence", "kind", "lemmas")[1])
    # The goal itself, not an instance: a variable of the goal cannot have been given a value.
    if proved[-1:] != [statement.goal]:
        goal = statement.terms.show_pair(statement.goal)
        raise InvalidCertificate("evidence.lemmas", f"the last lemma must be the goal {goal}")


def check_lemmas(statement: Statement, lemmas: Any) -> list[Pair]:
    proved: list[Pair] = []
    for place, lemma in items(lemmas, "evidence.lemmas"):
        left, right, steps = fields(lemma, place, "left", "right", "steps")
        claim = statement.term(left, f"{place}.left"), statement.term(right, f"{place}.right")
        current = claim[0]
        for at, step in items(steps, f"{place}.steps"):
            current = _check_step(statement, proved, current, step, at)
        if current != claim[1]:
            end, wanted = statement.terms.show(current), statement.terms.show(claim[1])
            raise InvalidCertificate(place, f"the chain ends at {end}, not at {wanted}")
        proved.append(claim)  # Only now, so that no lemma can use itself.
    return proved


def _check_step(statement: Statement, proved: list[Pair], source: int, step: Any, at: str) -> int:
    terms = statement.terms
    rule = typed(step, dict, at).get("rule")
    if rule == "congruence":
        # Equal arguments give equal results.
        _, arguments, to = fields(step, at, "rule", "arguments", "to")
        if not terms.args[source]:
            raise InvalidCertificate(at, f"{terms.show(source)} has no arguments to rewrite")
        links = items(arguments, f"{at}.arguments", len(terms.args[source]))
        pairs = [
            (arg, arg) if link is None else _fact(proved, fields(link, p, "index", "reverse"), p)
            for arg, (p, link) in zip(terms.args[source], links, strict=True)
        ]
        left, right = (terms.make(terms.name[source], side) for side in zip(*pairs, strict=True))
    elif rule in ("equation", "lemma"):
        # What holds for all values of its variables holds for every instance.
        names = "rule", "index", "reverse", "substitution", "to"
        _, *reference, substitution, to = fields(step, at, *names)
        fact = _fact(statement.equations if rule == "equation" else proved, reference, at)
        bound = statement.bindings(substitution, f"{at}.substitution", {*terms.variables(*fact)})
        values = {variable: statement.term(row, p) for variable, (p, row) in bound.items()}
        left, right = (terms.substitute(side, values) for side in fact)
    else:
        raise InvalidCertificate(at, f"unknown rule {quote(rule)}")
    target = statement.term(to, f"{at}.to")
    if (left, right) != (source, target):
        gives, needs = terms.show_pair((left, right)), terms.show_pair((source, target))
        raise InvalidCertificate(at, f"the {rule} gives {gives}, but the step is {needs}")
    return target


def _fact(facts: list[Pair], reference: list[Any], place: str) -> Pair:
    number, reverse = reference
    left, right = facts[index(number, f"{place}.index", len(facts))]
    return (right, left) if typed(reverse, bool, f"{place}.reverse") else (left, right)
