"""CaDiCaL, run a slice of conflicts at a time.

This calls python-sat's extension module directly. Its `Solver` class takes over SIGINT during a
call and leaves the solver by a long jump, which a library must not do to its host.
"""

from collections.abc import Iterable, Sequence

import pysolvers

from gwpcert.limits import Budget

_PROPAGATIONS_A_UNIT = 4
_UNITS_A_SLICE = 30_000
# The solver's own vectors double as they grow, and it copies its clauses to collect garbage.
_SPARE_BYTES_A_CLAUSE = 100


class Solver:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._handle = pysolvers.cadical195_new()
        # These passes cannot be interrupted, and their cost is not counted in propagations.
        for option in "elim", "subsume", "probe", "vivify", "lucky", "walk", "compact":
            pysolvers.cadical195_set(self._handle, option, 0)
        self._conflicts = 20
        self._propagations = 0
        self.variables = 0
        self.clauses = 0

    def new_variables(self, count: int) -> int:
        """The first of `count` consecutive variables."""
        self.variables += count
        return self.variables - count + 1

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        add, handle, count = pysolvers.cadical195_add_cl, self._handle, 0
        for clause in clauses:
            add(handle, clause)
            count += 1
        self.clauses += count
        self._budget.spend(3 + count)

    def advance(self) -> bool | None:
        """Whether the clauses are satisfiable, or `None` if one more slice did not tell."""
        self._budget.poll(_SPARE_BYTES_A_CLAUSE * self.clauses)
        pysolvers.cadical195_cbudget(self._handle, self._conflicts)
        status = pysolvers.cadical195_solve_lim(self._handle, [], 0)
        before = self._propagations
        self._propagations = pysolvers.cadical195_acc_stats(self._handle)["propagations"]
        units = (self._propagations - before) // _PROPAGATIONS_A_UNIT + self.clauses // 100
        if not status:
            units += 15 * self._conflicts
            wanted = self._conflicts * _UNITS_A_SLICE // units
            self._conflicts = max(20, min(2 * self._conflicts, wanted))
        self._budget.spend(50 + units)
        return status > 0 if status else None

    def assignment(self) -> list[int]:
        """After a success: at index v - 1, v if that variable is true and -v if not."""
        self._budget.spend(self.variables // 20)
        literals: list[int] = pysolvers.cadical195_model(self._handle)
        return literals

    def close(self) -> None:
        pysolvers.cadical195_del(self._handle, None)
