"""What a certificate claims something about: a signature, equations and a goal."""

from sys import intern
from typing import Any

from .errors import InvalidCertificate
from .reading import fields, index, items, quote, typed
from .terms import Pair, Terms


class Statement:
    def __init__(self, terms: Terms, table: Any, problem: Any) -> None:
        signature, equations, goal = fields(problem, "problem", "signature", "equations", "goal")
        self.terms = terms
        self.arity: dict[str, int] = {
            name: index(arity, f"problem.signature[{quote(name)}]")
            for name, arity in typed(signature, dict, "problem.signature").items()
        }
        self.rows: list[int] = []
        for place, row in items(table, "terms"):
            self.rows.append(self._row(row, place))
        self.equations = [self._equation(e, at) for at, e in items(equations, "problem.equations")]
        self.goal = self._equation(goal, "problem.goal")

    def _row(self, row: Any, place: str) -> int:
        if type(row) is str:
            if row in self.arity:
                raise InvalidCertificate(place, f"{quote(row)} is both a symbol and a variable")
            return self.terms.make(row, None)
        symbol, *args = typed(row, list, place) or [None]
        self.require_symbol(symbol, len(args), place)
        # `rows` holds only the earlier rows as yet, so no term can contain itself.
        return self.terms.make(intern(symbol), tuple(self.term(arg, place) for arg in args))

    def _equation(self, equation: Any, place: str) -> Pair:
        name, left, right = fields(equation, place, "name", "left", "right")
        typed(name, str, f"{place}.name")
        return self.term(left, f"{place}.left"), self.term(right, f"{place}.right")

    def require_symbol(self, name: Any, arity: int, place: str) -> None:
        # Every row passes through here, so the signature cannot omit a symbol of the problem.
        if typed(name, str, place) not in self.arity:
            raise InvalidCertificate(place, f"the signature lacks the symbol {quote(name)}")
        if (declared := self.arity[name]) != arity:
            raise InvalidCertificate(place, f"{quote(name)} has arity {declared}, not {arity}")

    def term(self, row: Any, place: str) -> int:
        return self.rows[index(row, place, len(self.rows))]

    def bindings(self, pairs: Any, place: str, allowed: set[int]) -> dict[int, tuple[str, Any]]:
        """A list of [variable, value], with each variable one of `allowed` and bound once."""
        result: dict[int, tuple[str, Any]] = {}
        for at, pair in items(pairs, place):
            (_, row), value = items(pair, at, 2)
            if (variable := self.term(row, at)) not in allowed or variable in result:
                raise InvalidCertificate(at, f"{self.terms.show(variable)} cannot be bound here")
            result[variable] = value
        return result

    def _canonical(self, pair: Pair) -> Pair:
        """`pair` with its variables renamed in order of appearance."""
        to = {v: self.terms.make(str(i), None) for i, v in enumerate(self.terms.variables(*pair))}
        return self.terms.substitute(pair[0], to), self.terms.substitute(pair[1], to)

    def require_same(self, wanted: "Statement") -> None:
        """Both have one goal and one set of equations, up to the names of variables."""
        if self._canonical(self.goal) != self._canonical(wanted.goal):
            ours, theirs = self.terms.show_pair(self.goal), self.terms.show_pair(wanted.goal)
            raise InvalidCertificate("problem.goal", f"the goal is {ours}, not {theirs}")
        for one, other, fault in (self, wanted, "adds"), (wanted, self, "lacks"):
            present = {self._canonical(pair) for pair in other.equations}
            for pair in one.equations:
                if self._canonical(pair) not in present:
                    message = f"the certificate {fault} the equation {self.terms.show_pair(pair)}"
                    raise InvalidCertificate("problem.equations", message)

    def text(self, verdict: str) -> str:
        goal, *rest = self.terms.show_in_full([self.goal, *self.equations])
        claim = "follows" if verdict == "yes" else "does not follow"
        lines = [f"The goal\n  {goal}\n{claim} from {len(self.equations)} equation(s)", *rest]
        return "\n  ".join(lines)
