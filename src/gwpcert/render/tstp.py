"""A derivation or a finite interpretation in TPTP's language, between SZS output markers."""

import re
from collections.abc import Iterator
from urllib.parse import quote

from gwpcert.errors import InputError
from gwpcert.proofs.building import lemmas_used
from gwpcert.proofs.certificate import Certificate
from gwpcert.proofs.evidence import Algebra, Conversion, Instance
from gwpcert.render.algebras import AlgebraView
from gwpcert.render.prefix import prefix
from gwpcert.terms import Problem, Term, Var, variables
from gwpcert.terms.traversal import fresh_names

_MOST_SYMBOLS = 10_000_000
_MOST_CELLS = 1_000_000
_KEPT_IN_QUOTES = " !#$&()*+,/:;<=>?@[]^`{|}"


def _atom(name: str) -> str:
    """TPTP has only printable ASCII, so anything else is percent-encoded, and so is a percent."""
    if re.fullmatch(r"[a-z]\w*", name, re.ASCII):
        return name
    return f"'{quote(name, safe=_KEPT_IN_QUOTES) or '%'}'"


class _Writer:
    def __init__(self) -> None:
        self._variables: dict[Var, str] = {}
        self._taken: set[str] = set()
        self._fresh = fresh_names("V", self._taken)
        self._symbols = 0

    def name(self, term: Term) -> str:
        if not isinstance(term, Var):
            return _atom(term.symbol)
        if term not in self._variables:
            name = term.name[:1].upper() + term.name[1:]
            if name in self._taken or not re.fullmatch(r"[A-Z]\w*", name, re.ASCII):
                name = next(self._fresh)
            self._taken.add(name)
            self._variables[term] = name
        return self._variables[term]

    def formula(self, left: Term, right: Term) -> str:
        self._symbols += left.size + right.size
        if self._symbols > _MOST_SYMBOLS:
            raise InputError(
                f"TSTP cannot share subterms, and this conversion has over {_MOST_SYMBOLS:,} "
                "symbols when they are written out; coq can take it"
            )
        sides = " = ".join(prefix(t, self.name, ("", "(", ",", ")"), {}) for t in (left, right))
        bound = ",".join(map(self.name, variables(left, right)))
        return f"! [{bound}] : ( {sides} )" if bound else f"( {sides} )"


def render(certificate: Certificate) -> str:
    problem, evidence = certificate.problem, certificate.evidence
    if isinstance(evidence, Conversion):
        status, form, lines = "Theorem", "Refutation", _derivation(problem, evidence)
    elif isinstance(evidence, Algebra):
        status, form = "CounterSatisfiable", "FiniteModel"
        lines = _interpretation(AlgebraView(problem, evidence))
    else:
        raise InputError("rewriting evidence cannot be exported to tstp: it is no finite model")
    name = _atom(problem.goal.name or "goal")
    start, end = (f"% SZS output {word} {form} for {name}" for word in ("start", "end"))
    return "\n".join([f"% SZS status {status} for {name}", start, *lines, end, ""])


def _derivation(problem: Problem, conversion: Conversion) -> Iterator[str]:
    """Each formula extends the chain of one lemma by one step."""
    writer = _Writer()

    def inferred(name: str, formula: str, rule: str, parents: list[str]) -> str:
        source = f"inference({rule},[status(thm)],[{','.join(dict.fromkeys(parents))}])"
        return f"fof({name},plain,{formula},{source})."

    for i, equation in enumerate(problem.equations, 1):
        label = f",unknown,[name({_atom(equation.name)})]" if equation.name else ""
        yield f"fof(equation_{i},axiom,{writer.formula(*equation.sides)}{label})."
    goal = writer.formula(*problem.goal.sides)
    yield f"fof(goal,conjecture,{goal})."
    yield f"fof(denial,negated_conjecture,~ {goal},inference(negate,[status(cth)],[goal]))."
    for i, lemma in enumerate(conversion.lemmas, 1):
        if not lemma.steps:
            trivial = writer.formula(lemma.left, lemma.right)
            yield inferred(f"lemma_{i}", trivial, "reflexivity", ["theory(equality)"])
        earlier: list[str] = []
        for k, step in enumerate(lemma.steps, 1):
            name = f"lemma_{i}" + f"_step_{k}" * (k < len(lemma.steps))
            if isinstance(step, Instance):
                rule, used = "rewrite", [f"{step.rule}_{step.index + 1}"]
            else:
                rule, used = "congruence", [f"lemma_{j + 1}" for j in lemmas_used(step)]
            parents = earlier + used or ["theory(equality)"]
            yield inferred(name, writer.formula(lemma.left, step.to), rule, parents)
            earlier = [name]
    last = f"lemma_{len(conversion.lemmas)}"
    yield inferred("contradiction", "$false", "resolution", [last, "denial"])


def _interpretation(view: AlgebraView) -> Iterator[str]:
    if view.cell_count + view.elements > _MOST_CELLS:
        raise InputError(
            f"this {view.algebra.kind} evidence cannot be exported to tstp: "
            f"its tables, made total, have over {_MOST_CELLS:,} cells"
        )
    if not view.total:
        yield f'% The element "{view.size}" stands for every term outside the witness.'
    if view.assignment:
        writer = _Writer()
        values = ", ".join(f'{writer.name(v)} = "{e}"' for v, e in view.assignment.items())
        yield f"% The goal fails for {values}."
    domain = " | ".join(f'X = "{element}"' for element in range(view.elements))
    yield f"fof(domain,fi_domain,! [X] : ( {domain} ))."
    for i, symbol in enumerate(view.arities, 1):
        cells = (
            _atom(symbol)
            + ("(" + ",".join(f'"{a}"' for a in args) + ")") * bool(args)
            + f' = "{e}"'
            for args, e in view.cells(symbol)
        )
        yield f"fof(table_{i},fi_functors,\n    ( " + "\n    & ".join(cells) + " ))."
