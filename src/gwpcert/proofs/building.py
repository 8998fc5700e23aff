"""Assembling a conversion from the lemmas that a search finds."""

from collections.abc import Callable, Iterator, Sequence

from gwpcert.limits import Budget
from gwpcert.proofs.evidence import Congruence, Conversion, Instance, Lemma, Link, Step
from gwpcert.terms import Term


def flipped(link: Link | None) -> Link | None:
    return link and Link(link.index, not link.reverse)


def lemmas_used(step: Step) -> Iterator[int]:
    if isinstance(step, Congruence):
        yield from (link.index for link in step.arguments if link)
    elif step.rule == "lemma":
        yield step.index


class Builder:
    """Collects lemmas, each statement once. `None` stands for the proof that a term is itself."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.lemmas: list[Lemma] = []
        self._numbers: dict[tuple[Term, Term], int] = {}

    def known(self, left: Term, right: Term) -> Link | None:
        if (left, right) in self._numbers:
            return Link(self._numbers[left, right])
        return Link(self._numbers[right, left], True) if (right, left) in self._numbers else None

    def chain(self, left: Term, steps: Sequence[Step]) -> Link | None:
        """The lemma that leads from `left` through `steps`, with any detours cut out."""
        self.budget.spend(5 + 2 * len(steps))
        direct: list[Step] = []
        reached = {left: 0}
        for step in steps:
            if step.to in reached:
                while len(direct) > reached[step.to]:
                    del reached[direct.pop().to]
            else:
                direct.append(step)
                reached[step.to] = len(direct)
        if not direct:
            return None
        right = direct[-1].to
        if link := self.known(left, right):
            return link
        self._numbers[left, right] = len(self.lemmas)
        self.lemmas.append(Lemma(left, right, tuple(direct)))
        return Link(len(self.lemmas) - 1)

    def steps(self, link: Link | None) -> list[Step]:
        """The step that uses `link` in a chain."""
        if link is None:
            return []
        lemma = self.lemmas[link.index]
        to = lemma.left if link.reverse else lemma.right
        return [Instance("lemma", link.index, link.reverse, (), to)]

    def conversion(self, left: Term, link: Link | None) -> Conversion:
        """The proof of what `link` says about `left`, with only the lemmas that it needs."""
        if link is None:
            return Conversion((Lemma(left, left, ()),))
        lemmas = self.lemmas[: link.index + 1]
        if link.reverse:
            lemmas.append(Lemma(left, lemmas[-1].left, tuple(self.steps(link))))
        needed = {len(lemmas) - 1}
        for i in reversed(range(len(lemmas))):
            if i in needed:
                self.budget.spend(2 * len(lemmas[i].steps))
                needed.update(j for step in lemmas[i].steps for j in lemmas_used(step))
        numbers = {old: new for new, old in enumerate(sorted(needed))}
        if len(numbers) == len(lemmas):
            return Conversion(tuple(lemmas))
        kept = [lemmas[i] for i in numbers]
        return Conversion(rebuilt(kept, lambda t: t, numbers.__getitem__, self.budget))


def rebuilt(
    lemmas: Sequence[Lemma],
    term: Callable[[Term], Term],
    number: Callable[[int], int],
    budget: Budget,
) -> tuple[Lemma, ...]:
    """`lemmas` with each term and each lemma number mapped."""

    def step(s: Step) -> Step:
        budget.spend(5)
        if isinstance(s, Congruence):
            links = tuple(link and Link(number(link.index), link.reverse) for link in s.arguments)
            return Congruence(links, term(s.to))
        index = number(s.index) if s.rule == "lemma" else s.index
        values = tuple((variable, term(value)) for variable, value in s.substitution)
        return Instance(s.rule, index, s.reverse, values, term(s.to))

    return tuple(Lemma(term(m.left), term(m.right), tuple(map(step, m.steps))) for m in lemmas)
