"""Equations as straight-line programs, and their evaluation in a finite algebra."""

from collections.abc import Iterator, Mapping
from itertools import islice, product
from typing import NamedTuple, TypeAlias

from gwpcert.limits import Budget
from gwpcert.proofs.evidence import Algebra
from gwpcert.terms import App, Equation, Problem, Term, Var, subterms

Tables: TypeAlias = Mapping[str, Mapping[tuple[int, ...], int]]

_MOST_CELLS = 300_000
_MOST_EVALUATIONS = 20_000_000
_BATCH_CELLS = 20_000


class Law(NamedTuple):
    """Slots 0 to `variables` - 1 hold the variables, and each operation fills the next slot."""

    variables: int
    operations: tuple[tuple[str, tuple[int, ...]], ...]
    left: int
    right: int


def compile_law(equation: Equation, budget: Budget) -> Law:
    parts = list(subterms(*equation.sides))
    budget.spend(5 + 3 * len(parts))
    variables = [t for t in parts if isinstance(t, Var)]
    applications = [t for t in parts if isinstance(t, App)]
    order: list[Term] = [*variables, *applications]
    slot = {t: i for i, t in enumerate(order)}
    operations = tuple((t.symbol, tuple(slot[arg] for arg in t.args)) for t in applications)
    return Law(len(variables), operations, slot[equation.left], slot[equation.right])


class Theory:
    """A problem with a ground goal, compiled."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.laws = [compile_law(equation, budget) for equation in problem.equations]
        self.goal = compile_law(problem.goal, budget)
        arity = dict(problem.signature.arities)
        used = (symbol for law in (self.goal, *self.laws) for symbol, _ in law.operations)
        self.arity = {symbol: arity[symbol] for symbol in (*used, *arity)}

    def admits(self, size: int) -> bool:
        """Whether a model of this size would be small enough to write down and to check."""
        cells = sum(size**arity for arity in self.arity.values())
        work = sum(size**law.variables * (1 + len(law.operations)) for law in self.laws)
        return bool(cells <= _MOST_CELLS and work <= _MOST_EVALUATIONS)


def violations(law: Law, size: int, tables: Tables, budget: Budget) -> Iterator[tuple[int, ...]]:
    """The assignments under which the two sides of `law` differ."""
    assignments = product(range(size), repeat=law.variables)
    while rows := list(islice(assignments, 1 + _BATCH_CELLS // (1 + len(law.operations)))):
        budget.spend(len(law.operations) * (2 + len(rows) // 8))
        slots = [list(column) for column in zip(*rows, strict=True)]
        for symbol, operands in law.operations:
            keys = zip(*[slots[i] for i in operands], strict=True) if operands else [()] * len(rows)
            slots.append(list(map(tables[symbol].__getitem__, keys)))
        for row, left, right in zip(rows, slots[law.left], slots[law.right], strict=True):
            if left != right:
                yield row


def model(size: int, tables: Tables) -> Algebra:
    entries = (
        (f, args, value) for f in sorted(tables) for args, value in sorted(tables[f].items())
    )
    return Algebra("model", size, tuple(entries))
