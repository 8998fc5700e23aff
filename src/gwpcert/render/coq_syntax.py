"""The statement in Coq. A user's name appears only inside a prefixed identifier, or escaped."""

import json
import re
from collections.abc import Iterator, Sequence

from gwpcert.render.prefix import prefix
from gwpcert.terms import App, Equation, Problem, Term, Var, subterms, variables
from gwpcert.terms.printing import abbreviations

_NAME_ABOVE = 40
_DEEPEST = 200
_NICKNAMES = {"*": "mul", "+": "add", "-": "sub", "-_": "neg", "/": "div", "'": "prime"}


def _is_word(name: str) -> bool:
    return re.fullmatch(r"\w+", name, re.ASCII) is not None


def commented(name: str) -> str:
    """`name` as a JSON string without quotes or brackets in it, which could end a comment."""
    pieces = (f"\\u{ord(c):04x}" if c in '"\\()' else json.dumps(c)[1:-1] for c in name)
    return f'"{"".join(pieces)}"'


class Syntax:
    """Large shared subterms, and every so many levels of a tall term, get names.

    With `definitions` they are global, which lets Coq compare them without unfolding. Otherwise
    they are bound by `let`, which lets it evaluate each just once.
    """

    def __init__(self, problem: Problem, more: Sequence[Term], definitions: bool) -> None:
        self.problem, self._definitions = problem, definitions
        self.symbols = {
            name: f"f_{name}" if _is_word(name) else f"f{i}_{_NICKNAMES.get(name, 'symbol')}"
            for i, (name, _) in enumerate(problem.signature.arities, 1)
        }
        roots = [*problem.terms, *more]
        self._variables = {
            v: f"v_{v.name}" if _is_word(v.name) else f"v{i}"
            for i, v in enumerate(variables(*roots), 1)
        }
        shared = abbreviations(roots, _NAME_ABOVE)
        named = [t for t in subterms(*roots) if t in shared or t.height % _DEEPEST == _DEEPEST - 1]
        self._heads = {
            term: " ".join([f"t{i}", *(self.free(term) if definitions else [])])
            for i, term in enumerate(named, 1)
        }
        self._short = {t: f"({head})" if " " in head else head for t, head in self._heads.items()}

    def name(self, term: Term) -> str:
        return self._variables[term] if isinstance(term, Var) else self.symbols[term.symbol]

    def free(self, *terms: Term) -> list[str]:
        return [self._variables[v] for v in variables(*terms)]

    def term(self, term: Term) -> str:
        return prefix(term, self.name, ("(", " ", " ", ")"), self._short)

    def _unfolded(self, term: Term) -> str:
        return " ".join([self.name(term), *map(self.term, term.args)])

    def relation(self, form: str, left: Term, right: Term) -> str:
        """`form` with the two terms filled in, after the `let`s that they need."""
        named = [] if self._definitions else [t for t in subterms(left, right) if t in self._heads]
        lets = "".join(f"let {self._heads[t]} := {self._unfolded(t)} in\n    " for t in named)
        return lets + form.format(self.term(left), self.term(right))

    def proposition(self, equation: Equation) -> str:
        bound = " ".join(self.free(*equation.sides))
        return f"forall {bound} : A, " * bool(bound) + self.relation("{} = {}", *equation.sides)

    def notations(self, algebra: str) -> Iterator[str]:
        return (f"  Local Notation {f} := (op_{f} {algebra})." for f in self.symbols.values())

    def signature(self) -> Iterator[str]:
        yield "Record algebra : Type := {"
        yield "  carrier :> Type;"
        for name, arity in self.problem.signature.arities:
            legend = "" if _is_word(name) else f"  (* the symbol {commented(name)} *)"
            yield f"  op_{self.symbols[name]} : {'carrier -> ' * arity}carrier;{legend}"
        yield "}."

    def statement(self) -> Iterator[str]:
        """The body of a section about the algebra A. It defines `laws`, if any, and `goal`."""
        yield "  Variable A : algebra."
        yield from self.notations("A")
        for term, head in self._heads.items() if self._definitions else ():
            name, *parameters = head.split()
            binder = f" ({' '.join(parameters)} : A)" * bool(parameters)
            if isinstance(term, App):
                yield f"  Definition {name}{binder} : A := {self._unfolded(term)}."
        if self.problem.equations:
            yield "\n  Record laws : Prop := {"
            for i, equation in enumerate(self.problem.equations, 1):
                label = f"  (* {commented(equation.name)} *)" * bool(equation.name)
                yield f"    equation_{i} : {self.proposition(equation)};{label}"
            yield "  }."
        yield f"\n  Definition goal : Prop := {self.proposition(self.problem.goal)}."

    def follows(self) -> str:
        laws = "laws A -> " * bool(self.problem.equations)
        return f"Definition follows : Prop := forall A : algebra, {laws}goal A."
