"""Models in which each operation is f(x1, ..., xn) = a1 x1 + ... + an xn + c over a small ring.

A term is then an affine form in its variables, and a law holds when both sides are the same form.
That takes no enumeration of assignments, so this reaches sizes that the SAT search does not.
Constants that occur in the goal alone count as variables, to be given values at the end.
"""

from collections.abc import Iterator
from itertools import product

from gwpcert.limits import Budget
from gwpcert.models.laws import Law, Theory, model
from gwpcert.models.rings import LARGEST, Ring, rings
from gwpcert.proofs.evidence import Algebra
from gwpcert.turns import Search

_WORK_A_RING = 150_000
_OFFSET = -1


class AffineSearch:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._theory, self._budget = theory, budget
        self.largest = 1
        laws = sorted(theory.laws, key=lambda law: len({f for f, _ in law.operations}))
        bound = dict.fromkeys(f for law in laws for f, _ in law.operations)
        self._free = [f for f, arity in theory.arity.items() if not arity and f not in bound]
        in_goal = (f for f, operands in theory.goal.operations if operands)
        self._symbols = list(dict.fromkeys([*bound, *in_goal]))
        # Each law is tested as soon as the last of its symbols has coefficients.
        place = {symbol: i for i, symbol in enumerate(self._symbols)}
        self._due: list[list[Law]] = [[] for _ in range(len(place) + 1)]
        for law in laws:
            self._due[max((place[f] + 1 for f, _ in law.operations), default=0)].append(law)

    def search(self) -> Search[Algebra]:
        while self.largest < LARGEST and self._budget.allows_step(self.largest - 1):
            if not self._theory.admits(self.largest + 1):
                break
            self.largest += 1
            for ring in rings(self.largest):
                self._budget.spend(self.largest**2)
                if found := (yield from self._over(ring)):
                    return found
        return None

    def _over(self, ring: Ring) -> Search[Algebra]:
        """Backtrack over the factors of each symbol, and then over the offset of each."""
        elements, symbols, arity = range(len(ring.plus)), self._symbols, self._theory.arity
        forms = _Forms(ring, self._budget)
        if not all(forms.agree(law, v) for law in self._due[0] for v in range(law.variables)):
            return None
        stack: list[Iterator[tuple[int, ...]]] = [iter([()])]
        work = 0
        while stack and work < _WORK_A_RING:
            yield
            before, level = self._budget.spent, len(stack) - 2
            self._budget.spend(2)
            choice = next(stack[-1], None)
            if choice is None:
                stack.pop()
            elif level < 0 or self._fits(forms, level, choice):
                if level + 1 < len(symbols):
                    stack.append(product(elements, repeat=arity[symbols[level + 1]]))
                elif level + 1 < 2 * len(symbols):
                    stack.append(product(elements))
                elif found := self._countermodel(forms):
                    return found
            work += self._budget.spent - before
        return None

    def _fits(self, forms: "_Forms", level: int, choice: tuple[int, ...]) -> bool:
        offsets, place = divmod(level, len(self._symbols))
        due = self._due[place + 1]
        if offsets:
            forms.offset[self._symbols[place]] = choice[0]
            return all(forms.agree(law, _OFFSET) for law in due)
        forms.factors[self._symbols[place]] = choice
        return all(forms.agree(law, v) for law in due for v in range(law.variables))

    def _countermodel(self, forms: "_Forms") -> Algebra | None:
        """Two different forms differ at 0, or else where just one variable is 1."""
        for chosen in [None, *self._free]:
            forms.offset.update((constant, int(constant == chosen)) for constant in self._free)
            if not forms.agree(self._theory.goal, _OFFSET):
                tables = {f: forms.table(f, arity) for f, arity in self._theory.arity.items()}
                return model(len(forms.ring.plus), tables)
        return None


class _Forms:
    def __init__(self, ring: Ring, budget: Budget) -> None:
        self.ring, self._budget = ring, budget
        self.factors: dict[str, tuple[int, ...]] = {}
        self.offset: dict[str, int] = {}

    def agree(self, law: Law, variable: int) -> bool:
        """Whether both sides have the same factor at `variable`, or the same `_OFFSET`."""
        self._budget.spend(2 + len(law.operations))
        plus, times = self.ring
        slots = [int(v == variable) for v in range(law.variables)]
        for symbol, operands in law.operations:
            total = self.offset[symbol] if variable == _OFFSET else 0
            for i, operand in enumerate(operands):
                total = plus[total][times[self.factors[symbol][i]][slots[operand]]]
            slots.append(total)
        return slots[law.left] == slots[law.right]

    def table(self, symbol: str, arity: int) -> dict[tuple[int, ...], int]:
        plus, times = self.ring
        table: dict[tuple[int, ...], int] = {(): self.offset.get(symbol, 0)}
        for factor in self.factors.get(symbol, (0,) * arity):
            self._budget.spend(len(table) * len(plus))
            table = {
                (*args, x): plus[total][times[factor][x]]
                for args, total in table.items()
                for x in range(len(plus))
            }
        return table
