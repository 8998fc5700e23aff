"""Model search as a way to answer a goal: the SAT search and the cheap families, in turns."""

from itertools import count

from gwpcert.limits import Budget
from gwpcert.models.actions import ActionSearch, is_presentation
from gwpcert.models.affine import AffineSearch
from gwpcert.models.finite import FiniteSearch
from gwpcert.models.laws import Theory
from gwpcert.proofs.certificate import Certificate, Trace
from gwpcert.proofs.lifting import lift
from gwpcert.terms import Problem
from gwpcert.turns import Search, interleave


class ModelSearch:
    """Step i looks at algebras with i + 1 elements."""

    name = "model"

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem, self._budget = problem, budget
        self._searches: tuple[FiniteSearch, AffineSearch] | None = None

    @property
    def steps(self) -> int:
        return max((search.largest for search in self._searches or ()), default=1) - 1

    @property
    def out_of_steps(self) -> bool:
        return not self._budget.allows_step(self.steps)

    def report(self) -> str:
        if self._searches is None or not self.steps:
            return "no size tried"
        finite, affine = self._searches
        least = next(size for size in count(2) if size not in finite.refuted)
        return (
            f"no countermodel has fewer than {least} elements; SAT search up to size "
            f"{finite.largest}, affine operations up to size {affine.largest}"
        )

    def search(self) -> Search[Certificate]:
        grounded, budget = self._problem.grounded(), self._budget
        if grounded.goal.left is grounded.goal.right:
            return None
        theory = Theory(grounded, budget)
        self._searches = finite, affine = FiniteSearch(theory, budget), AffineSearch(theory, budget)
        searches = [(3, finite.search()), (1, affine.search())]
        if is_presentation(theory):
            searches.append((12, ActionSearch(theory, budget).search()))
        found = yield from interleave(searches, budget)
        if found is None:
            return None
        evidence = lift(found, self._problem, budget)
        return Certificate(self._problem, evidence, Trace(self.name, found.size - 1))
