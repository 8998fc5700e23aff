"""An explanation as blocks of text, which the terminal and the web page each lay out."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import attrs

from gwpcert.proofs.certificate import Certificate
from gwpcert.proofs.evidence import Algebra, Conversion, Rewriting
from gwpcert.proofs.summary import counted
from gwpcert.render.algebras import AlgebraView
from gwpcert.render.normal_forms import normal_forms
from gwpcert.render.outline import Cited, Section, outline
from gwpcert.terms import Problem, Term
from gwpcert.terms.printing import Printer, abbreviations
from gwpcert.terms.problem import sides_of

_NAME_ABOVE = 80


class Prose(NamedTuple):
    text: str


class Lines(NamedTuple):
    title: str
    lines: list[str]


class Chain(NamedTuple):
    """`reasons[i]` leads from `terms[i]`, in which the rewritten part is marked, to the next."""

    title: str
    claim: str
    terms: list[str]
    reasons: list[str]


class Table(NamedTuple):
    """The first row and the first column are headings."""

    rows: list[list[str]]


Block: TypeAlias = Prose | Lines | Chain | Table


def printer_for(problem: Problem, terms: Sequence[Term]) -> Printer:
    """A printer for the problem and for `terms`, with short names for huge shared subterms."""
    roots = [*problem.terms, *terms]
    return attrs.evolve(problem.printer(terms), short=abbreviations(roots, _NAME_ABOVE))


def document(certificate: Certificate) -> list[Block]:
    problem, evidence = certificate.problem, certificate.evidence
    body: Iterator[Block]
    if isinstance(evidence, Conversion):
        sections = outline(problem, evidence)
        terms = [side for section in sections for side in section.claim.sides]
        printer = printer_for(problem, terms + [s.before for c in sections for s in c.steps])
        body = _chains(sections, problem, printer)
    elif isinstance(evidence, Algebra):
        view = AlgebraView(problem, evidence)
        chosen = view.representatives() if evidence.kind == "saturation" else {}
        printer = printer_for(problem, list(chosen.values()))
        body = (
            _classes(view, chosen, printer)
            if evidence.kind == "saturation"
            else _tables(view, printer)
        )
    else:
        normal = normal_forms(evidence.rules, problem.goal.sides)
        printer = printer_for(problem, [*sides_of(evidence.rules), *normal])
        rules = [rule.sides for rule in evidence.rules]
        if not Printer.for_theory(problem.signature.arities, rules).words:
            printer = attrs.evolve(printer, words=False)  # A rule about the end of a word.
        body = _system(evidence, problem, normal, printer)
    blocks = [*_statement(certificate, printer), *body]
    return blocks + [Lines("Abbreviations", printer.definitions())] * bool(printer.short)


def _statement(certificate: Certificate, printer: Printer) -> Iterator[Block]:
    problem = certificate.problem
    yield Lines(
        f"{certificate.verdict.capitalize()}: the goal", [printer.text(*problem.goal.sides)]
    )
    follows = "follows" if certificate.verdict == "yes" else "does not follow"
    yield Lines(
        f"{follows} from {counted(len(problem.equations), 'equation')}",
        [f"({i}) {printer.equation(*e.sides, e.name)}" for i, e in enumerate(problem.equations, 1)],
    )
    if printer.declared and not printer.words:
        yield Prose(f"Variables: {', '.join(printer.declared)}.")


def _chains(sections: list[Section], problem: Problem, printer: Printer) -> Iterator[Block]:
    uses = Counter(equation.name for equation in problem.equations)

    def reason(step: Cited) -> str:
        name, label = step.fact.name, f"{step.rule} {step.number}"
        if name:
            label = printer.symbol(name) + f" ({step.number})" * (uses[name] > 1)
        return f"{label}, {'right to left' if step.reverse else 'left to right'}"

    for number, (claim, steps) in enumerate(sections, 1):
        terms = [
            printer.term(s.before, s.position, span=s.fact.sides[s.reverse].height) for s in steps
        ]
        yield Chain(
            "Goal" if number == len(sections) else f"Lemma {number}",
            printer.text(*claim.sides),
            [*terms, printer.term(claim.right)],
            [reason(step) for step in steps],
        )


def _values(view: AlgebraView, printer: Printer, has: str, lacks: str) -> Lines:
    lines = [
        f"{printer.term(side)}  {lacks if value == view.size else has.format(value)}"
        for side in view.problem.goal.sides
        for value in [view.value(side)]
    ]
    return Lines("The sides of the goal", lines)


def _classes(view: AlgebraView, chosen: dict[int, Term], printer: Printer) -> Iterator[Block]:
    members: dict[int, list[str]] = {state: [] for state in view.states()}
    for variable, state in view.algebra.variables:
        members[state].append(printer.term(variable))
    for symbol, args, state in view.algebra.entries:
        members[state].append(printer.applied(symbol, [f"[{arg}]" for arg in args]))
    rows = [
        [f"[{state}]", printer.term(chosen[state]) if state in chosen else "", ",  ".join(forms)]
        for state, forms in members.items()
    ]
    yield Table([["class", "representative", "all terms of the form"], *rows])
    yield _values(view, printer, "is in class [{}]", "is in no class")
    yield Prose(
        "Applying an equation anywhere in a term, in either direction, never leads out of its "
        "class. So no chain of steps leads from one side of the goal to the other."
    )


def _tables(view: AlgebraView, printer: Printer) -> Iterator[Block]:
    elements = range(view.size)
    yield Prose(f"Take the elements 0 to {view.size - 1}, with these operations.")
    for symbol, arity in view.arities.items():
        if arity:  # A row for each choice of all arguments but the last.
            table = view.tables[symbol]
            rows = [
                [", ".join(map(str, start)), *(str(table[*start, e]) for e in elements)]
                for start in sorted({args[:-1] for args in table})
            ]
            yield Table([[printer.operator(symbol, arity), *map(str, elements)], *rows])
    given = [(printer.applied(s, []), t[()]) for s, t in view.tables.items() if () in t]
    given += [(printer.term(variable), state) for variable, state in view.algebra.variables]
    if given:
        yield Lines("Constants and variables", [f"{name}  is element {e}" for name, e in given])
    yield _values(view, printer, "has the value {}", "")
    yield Prose(
        "Every equation holds here for all values of its variables, so no step changes the value "
        "of a term. The sides of the goal have different values, so no chain of steps joins them."
    )


def _system(
    evidence: Rewriting, problem: Problem, normal: Sequence[Term], printer: Printer
) -> Iterator[Block]:
    order, arity = evidence.order, dict(problem.signature.arities)
    names = [printer.operator(symbol, arity[symbol]) for symbol in order.precedence]
    yield Lines("The rules", [printer.text(*r.sides, joined_by=" → ") for r in evidence.rules])
    lines = ["precedence  " + " > ".join(reversed(names))]
    if order.kind == "kbo":
        unusual = [f"{n} weighs {w}" for n, w in zip(names, order.weights, strict=True) if w != 1]
        lines.append("weights     " + ", ".join([*unusual, "all others 1" if unusual else "all 1"]))
    kind = "Knuth-Bendix" if order.kind == "kbo" else "lexicographic path"
    yield Lines(f"decrease in the {kind} order with", lines)
    pairs = zip(problem.goal.sides, normal, strict=True)
    lines = [printer.text(*pair, joined_by="  has the normal form  ") for pair in pairs]
    yield Lines("The sides of the goal", lines)
    yield Prose(
        "The rules terminate and their critical pairs join, so every term has one normal form, "
        "and the two sides of each equation have the same. No step changes a normal form, so no "
        "chain of steps joins the sides of the goal."
    )
