"""The SAT search: sizes 2, 3, ..., several at a time, so that a hard size holds up no later one."""

from itertools import islice, product

from gwpcert.limits import Budget
from gwpcert.models.encoding import Encoding
from gwpcert.models.laws import Law, Theory, model, violations
from gwpcert.models.solver import Solver
from gwpcert.proofs.evidence import Algebra
from gwpcert.turns import Search

_EAGER_CLAUSES = 150_000
"""A law that would take more is instantiated lazily: only where a candidate violates it."""
_MOST_CLAUSES = 3_000_000
_LIVE_SIZES = 4
_PATIENCE = 40_000


def _clauses(law: Law, size: int) -> int:
    count: int = size ** (law.variables + 2) * len(law.operations)
    return count


class FiniteSearch:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._theory, self._budget = theory, budget
        self._solvers: dict[int, Solver] = {}
        self.largest = 1
        self.refuted: set[int] = set()

    def _may_grow(self) -> bool:
        size = self.largest + 1
        cells = sum(size ** (arity + 2) // 2 for arity in self._theory.arity.values())
        return (
            self._budget.allows_step(self.largest - 1)
            and self._theory.admits(size)
            and cells + sum(solver.clauses for solver in self._solvers.values()) < _MOST_CLAUSES
        )

    def search(self) -> Search[Algebra]:
        live: dict[int, Search[Algebra]] = {}
        used: dict[int, int] = {}
        try:
            while True:
                # A new size is opened once each live one has had about what it costs to encode.
                waited = all(used[n] > _PATIENCE + 3 * self._solvers[n].clauses for n in live)
                if waited and len(live) < _LIVE_SIZES and self._may_grow():
                    self.largest += 1
                    live[self.largest], used[self.largest] = self._of_size(self.largest), 0
                if not live:
                    return None
                size, before = min(live, key=used.__getitem__), self._budget.spent
                try:
                    next(live[size])
                except StopIteration as done:
                    found: Algebra | None = done.value
                    if found is not None:
                        return found
                    del live[size]
                used[size] += 1 + self._budget.spent - before
                yield
        finally:
            for search in live.values():
                search.close()

    def _of_size(self, size: int) -> Search[Algebra]:
        budget, laws = self._budget, self._theory.laws
        solver = self._solvers[size] = Solver(budget)
        try:
            encoding = Encoding(self._theory, size, solver, budget)
            lazy = [law for law in laws if law.variables and _clauses(law, size) > _EAGER_CLAUSES]
            instances = (
                (law, assignment)
                for law in laws
                if not law.variables or _clauses(law, size) <= _EAGER_CLAUSES
                for assignment in product(range(size), repeat=law.variables)
            )
            batch = size
            while True:
                for law, assignment in instances:
                    encoding.require(law, assignment)
                    if solver.clauses > _MOST_CLAUSES:
                        return None
                    yield
                while (satisfiable := solver.advance()) is None:
                    yield
                if not satisfiable:
                    self.refuted.add(size)
                    return None
                tables = encoding.tables()
                violated = [
                    (law, assignment)
                    for law in lazy
                    for assignment in islice(violations(law, size, tables, budget), batch)
                ]
                if not violated:
                    return model(size, tables)
                instances, batch = (instance for instance in violated), batch + batch // 4 + 1
        finally:
            self._solvers.pop(size).close()
