"""Which lemmas of a conversion a reader is shown, and the steps of each."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from gwpcert.proofs.building import lemmas_used
from gwpcert.proofs.evidence import Congruence, Conversion, Lemma
from gwpcert.proofs.flat import Unfolding
from gwpcert.terms import Equation, Problem, Term, replace
from gwpcert.terms.traversal import tidy_renaming

# Each inlined step repeats its context, so a lemma that is both long and deep keeps its number.
_MOST_INLINED = 20_000
_DEEPEST_REPEATED = 100


class Cited(NamedTuple):
    """A step by the equation or shown lemma `fact`, which has this `number`, counting from 1."""

    rule: str
    number: int
    fact: Equation
    reverse: bool
    before: Term
    position: tuple[int, ...]


class Section(NamedTuple):
    claim: Equation
    steps: list[Cited]


def outline(problem: Problem, conversion: Conversion) -> list[Section]:
    """The lemmas that are neither trivial nor used just once, and last the goal."""
    lemmas, symbols = conversion.lemmas, dict(problem.signature.arities)
    numbers = {old: new for new, old in enumerate(_kept(lemmas), 1)}
    unfolding = Unfolding(problem.equations, lemmas, numbers)
    sections = []
    for i, number in numbers.items():
        sides, found = (lemmas[i].left, lemmas[i].right), list(unfolding.steps(i))
        images: dict[Term, Term] = {}
        if number < len(numbers):  # The goal keeps the user's names.
            images = tidy_renaming([*sides, *(step.after for _, _, step in found)], symbols)
        steps = []
        for rule, n, step in found:
            cited, before = numbers[n] if rule == "lemma" else n + 1, replace(step.before, images)
            steps.append(Cited(rule, cited, step.equation, step.reverse, before, step.position))
        claim = Equation(replace(sides[0], images), replace(sides[1], images))
        sections.append(Section(claim, steps))
    return sections


def _kept(lemmas: Sequence[Lemma]) -> list[int]:
    last = len(lemmas) - 1
    uses = Counter([last])
    for i in reversed(range(len(lemmas))):
        if i in uses:
            uses.update(j for step in lemmas[i].steps for j in lemmas_used(step))
    kept = []
    inlined: dict[int, tuple[int, int]] = {}  # What a use of each lemma adds: steps, and nesting.
    for i in sorted(uses):
        steps = lemmas[i].steps
        parts = [inlined[j] for step in steps for j in lemmas_used(step)]
        parts += [(1, 0) for s in steps if not isinstance(s, Congruence) and s.rule == "equation"]
        length = sum(count for count, _ in parts)
        depth = 1 + max((nesting for _, nesting in parts), default=0)
        repeated = uses[i] > 1 and (length > 1 or depth > _DEEPEST_REPEATED)
        if i == last or repeated or (length > 1 and length * depth > _MOST_INLINED):
            kept.append(i)
            length, depth = 1, 0
        inlined[i] = length, depth
    return kept
