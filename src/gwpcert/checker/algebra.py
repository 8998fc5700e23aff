"""Evidence for no: a finite partial algebra that is closed under the equations.

Closed: for each equation l = r, read both ways, whenever l has a value, r has the same one; and
if r has variables that l lacks, the algebra is total and r has that value whatever they are.
A rewriting step then keeps the value of any term that has one, so terms with different values,
or of which only one has a value, are not convertible. The goal's variables count as constants.
"""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from .errors import InvalidCertificate
from .reading import fields, index, items, quote, typed
from .statement import Statement

Row = tuple[int, ...]
UNDEFINED = -1  # No table has an entry at it, so it spreads upwards through a term.


class Algebra:
    def __init__(self, statement: Statement, evidence: Any) -> None:
        _, size, tables, pairs = fields(evidence, "evidence", "kind", "size", "tables", "variables")
        self.terms = terms = statement.terms
        self.size = index(size, "evidence.size")
        self.tables: dict[str, dict[Row, int]] = {name: {} for name in statement.arity}
        for name, entries in typed(tables, dict, "evidence.tables").items():
            for at, entry in items(entries, f"evidence.tables[{quote(name)}]"):
                terms.meter.charge(8 + len(typed(entry, list, at)))
                statement.require_symbol(name, len(entry) - 1, at)
                *args, result = (index(state, at, size) for state in entry)
                if tuple(args) in self.tables[name]:
                    raise InvalidCertificate(at, f"a second result for the arguments {args[:20]}")
                self.tables[name][tuple(args)] = result
            statement.require_symbol(name, statement.arity.get(name, 0), "evidence.tables")
        constants = set(terms.variables(*statement.goal))
        bound = statement.bindings(pairs, "evidence.variables", constants)
        self.value = {variable: index(state, at, size) for variable, (at, state) in bound.items()}
        # Entries are distinct and in range, so a table is total when it has enough of them.
        self.total = len(self.value) == len(constants) and all(
            len(self.tables[name]) == size ** min(arity, 64)
            for name, arity in statement.arity.items()
        )
        sides = [side for pair in (statement.goal, *statement.equations) for side in pair]
        for term in terms.below(*sides, enter_ground=True):
            if not terms.is_variable[term]:
                states = tuple(self.value.get(arg, UNDEFINED) for arg in terms.args[term])
                self.value[term] = self.tables[terms.name[term]].get(states, UNDEFINED)
        self._indexes: dict[tuple[str, Row], dict[Row, list[Row]]] = {}

    def _extend(self, rows: list[Row], column: dict[int, int], term: int) -> Iterator[Row]:
        """Join `rows` with the entries that `term` may use, appending its arguments and value."""
        terms = self.terms
        if terms.is_variable[term]:
            return (row + (s,) for row in rows for s in range(self.size))
        if terms.is_ground[term]:
            value, at = self.value[term], column.get(term)
            return (r + (value,) for r in rows if value >= 0 and (at is None or r[at] == value))
        slots, table = (*terms.args[term], term), self.tables[terms.name[term]]
        # An entry must agree with the row where a subterm has a column, and with itself
        # where a subterm is repeated. Entries are indexed once for each such shape.
        first = {slot: i for i, slot in reversed(list(enumerate(slots)))}
        shape = tuple(-1 if slot in column else first[slot] for slot in slots)
        if (terms.name[term], shape) not in self._indexes:
            found = self._indexes[terms.name[term], shape] = {}
            for args, result in table.items():
                terms.meter.charge(4 + len(slots))
                entry = (*args, result)
                if all(j < 0 or entry[i] == entry[j] for i, j in enumerate(shape)):
                    key = tuple(entry[i] for i, j in enumerate(shape) if j < 0)
                    found.setdefault(key, []).append(entry)
        found = self._indexes[terms.name[term], shape]
        known = [[row[column[slot]] for row in rows] for slot in slots if slot in column]
        keys = zip(*known, strict=True) if known else [()] * len(rows)
        return (r + e for r, key in zip(rows, keys, strict=True) for e in found.get(key, ()))

    def assignments(self, atoms: list[int]) -> Iterator[tuple[dict[int, int], list[Row]]]:
        """Every way to give all of `atoms` a value, as batches of rows and each term's column."""
        columns: list[dict[int, int]] = [{}]
        width = 0
        for term in atoms:
            slots = (term,) if self.terms.is_ground[term] else (*self.terms.args[term], term)
            columns.append(columns[-1] | {slot: width + i for i, slot in enumerate(slots)})
            width += len(slots)
            self.terms.meter.charge(8 * len(columns[-1]))
        stack: list[Iterator[Row]] = [iter([()])]
        while stack:
            depth, rows = len(stack) - 1, list(islice(stack[-1], 1 + 50_000 // (width + 50)))
            self.terms.meter.charge(8 + len(rows) * (1 + width // 16))
            if not rows:
                stack.pop()
            elif depth == len(atoms):
                yield columns[depth], rows
            else:
                stack.append(self._extend(rows, columns[depth], atoms[depth]))

    def require_closed(self, left: int, right: int, place: str) -> None:
        terms = self.terms
        extra = set(terms.variables(right)) - set(terms.variables(left))
        roots = (left, right) if extra and self.total else (left,)
        atoms = [t for t in terms.below(*roots) if t in roots or not terms.is_variable[t]]
        # The order changes only the cost: upwards, a total algebra has one row for each
        # assignment; downwards, a sparse one is entered only through entries that exist.
        if self.total:
            terms.meter.foresee(self.size ** min(len(terms.variables(*roots)), 64))
            atoms.sort(key=lambda t: not terms.is_variable[t])  # A bare variable is joined first.
        else:
            atoms.reverse()
        for column, rows in self.assignments(atoms):
            if extra and not self.total:
                raise InvalidCertificate(place, f"not total, yet {terms.show(left)} has a value")
            values: dict[int, list[int]] = {}
            for term in [*terms.below(right), left]:
                terms.meter.charge(len(rows) * (1 + len(terms.args[term]) // 4))
                if term in column:
                    values[term] = [row[column[term]] for row in rows]
                elif terms.is_ground[term]:
                    values[term] = [self.value[term]] * len(rows)
                else:
                    table, args = self.tables[terms.name[term]], map(values.get, terms.args[term])
                    values[term] = [table.get(key, UNDEFINED) for key in zip(*args, strict=True)]
            for row, one, other in zip(rows, values[left], values[right], strict=True):
                if one != other:
                    given = [f"{terms.show(v)} = {row[column[v]]}" for v in terms.variables(*roots)]
                    has = f"is {other}" if other != UNDEFINED else "has no value"
                    fault = f"{terms.show(left)} is {one} but {terms.show(right)} {has}"
                    raise InvalidCertificate(place, ", ".join(["not closed", *given[:20], fault]))


def check_algebra(statement: Statement, evidence: Any) -> None:
    algebra = Algebra(statement, evidence)
    if evidence["kind"] == "model" and not algebra.total:
        raise InvalidCertificate("evidence", "a model must be total, on the goal's variables too")
    if len({algebra.value.get(side, UNDEFINED) for side in statement.goal}) == 1:
        raise InvalidCertificate("evidence", "the algebra does not separate the sides of the goal")
    for i, (left, right) in enumerate(statement.equations):
        algebra.require_closed(left, right, f"problem.equations[{i}]")
        if not algebra.total:  # In a total algebra, one direction tries every assignment.
            algebra.require_closed(right, left, f"problem.equations[{i}] reversed")
