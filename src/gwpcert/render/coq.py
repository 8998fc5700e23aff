"""A Coq file that needs no library and no axiom, and proves `follows` or its negation."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from gwpcert.errors import InputError
from gwpcert.formats.contents import MAX_ARITY
from gwpcert.proofs.certificate import Certificate
from gwpcert.proofs.evidence import Algebra, Congruence, Conversion, Lemma, Step
from gwpcert.render.algebras import AlgebraView
from gwpcert.render.coq_syntax import Syntax
from gwpcert.terms import Equation, Problem, Term, subterms, variables

_MOST_ELEMENTS = 300
_MOST_CELLS = 1_000_000
_MOST_EVALUATIONS = 200_000_000

_HEADER = """\
(* Exported by gwpcert. To audit this file, read the definitions that `follows` rests on, compile
   it with coqc, and see that `answer` is "Closed under the global context". *)
"""
_EQUALITY = """
Lemma via {X : Type} (b : X) {a c : X} : a = b -> b = c -> a = c.
Proof. intros []. trivial. Qed.

Lemma congruent {X Y : Type} {f g : X -> Y} {a b : X} : f = g -> a = b -> f a = g b.
Proof. intros [] []. reflexivity. Qed.
"""
_REFLECTION = """
Definition same (a b : element) : bool := if compare a b then true else false.

Lemma same_sound (a b : element) : same a b = true -> a = b.
Proof. unfold same. destruct (compare a b); [trivial | discriminate]. Qed.

Lemma every_sound {p : element -> bool} : every p = true -> forall a, p a = true.
Proof.
  unfold every. intros H a.
  repeat (apply andb_prop in H; destruct H as [? H]). destruct a; assumption.
Qed.
"""


def render(certificate: Certificate) -> str:
    problem, evidence = certificate.problem, certificate.evidence
    if any(arity > MAX_ARITY for _, arity in problem.signature.arities):
        raise InputError(f"a symbol has over {MAX_ARITY:,} arguments, which is too many for coq")
    if isinstance(evidence, Conversion):
        lines = _proof(problem, evidence)
    elif isinstance(evidence, Algebra):
        lines = _refutation(AlgebraView(problem, evidence))
    else:
        raise InputError("rewriting evidence cannot be exported to coq: it is no finite algebra")
    return "\n".join([_HEADER, *lines, "\nPrint Assumptions answer.\n"])


def _terms(lemma: Lemma) -> list[Term]:
    values = [t for s in lemma.steps if not isinstance(s, Congruence) for _, t in s.substitution]
    return [lemma.left, *(step.to for step in lemma.steps), *values]


def _proof(problem: Problem, conversion: Conversion) -> Iterator[str]:
    lemmas, assumed = conversion.lemmas, bool(problem.equations)
    syntax = Syntax(problem, [t for lemma in lemmas for t in _terms(lemma)], definitions=True)
    yield from syntax.signature()
    yield _EQUALITY
    yield "Section Algebra."
    yield from syntax.statement()
    yield "\n  Hypothesis H : laws." * assumed
    for i, lemma in enumerate(lemmas, 1):
        yield f"\n  Lemma lemma_{i} : {syntax.proposition(Equation(lemma.left, lemma.right))}."
        yield "  Proof using A H." if assumed else "  Proof using A."
        bound = syntax.free(lemma.left, lemma.right)
        if bound:
            yield f"    intros {' '.join(bound)}."
        # A variable that the chain only passes through may have any value.
        for stray in syntax.free(*_terms(lemma)):
            if stray not in bound:
                yield f"    pose ({stray} := {syntax.term(lemma.left)})."
        source = lemma.left
        for k, step in enumerate(lemma.steps, 1):
            why = f"exact {_step(syntax, problem.equations, lemmas, source, step)}."
            last = k == len(lemma.steps)
            yield f"    {why}" if last else f"    apply (via {syntax.term(step.to)}). {{ {why} }}"
            source = step.to
        yield "    reflexivity.\n" * (not lemma.steps) + "  Qed."
    yield "End Algebra.\n"
    yield syntax.follows()
    yield f"\nTheorem answer : follows.\nProof. exact lemma_{len(lemmas)}. Qed."


def _step(
    syntax: Syntax, equations: Sequence[Equation], lemmas: Sequence[Lemma], source: Term, step: Step
) -> str:
    def cite(rule: str, index: int, reverse: bool, values: dict[Term, Term]) -> str:
        fact = equations[index] if rule == "equation" else lemmas[index]
        args = [syntax.term(values.get(v, v)) for v in variables(fact.left, fact.right)]
        proof = f"({' '.join([f'{rule}_{index + 1}', *['H'] * (rule == 'equation'), *args])})"
        return f"(eq_sym {proof})" if reverse else proof

    if not isinstance(step, Congruence):
        return cite(step.rule, step.index, step.reverse, dict(step.substitution))
    proof = f"(eq_refl {syntax.name(source)})"
    for arg, link in zip(source.args, step.arguments, strict=True):
        part = cite("lemma", link.index, link.reverse, {}) if link else ""
        proof = f"(congruent {proof} {part or f'(eq_refl {syntax.term(arg)})'})"
    return proof


def _require_small(view: AlgebraView) -> None:
    evaluations = sum(
        view.elements ** min(len(variables(*e.sides)), 64) * sum(1 for _ in subterms(*e.sides))
        for e in view.problem.equations
    )
    for amount, most, what in (
        (view.elements, _MOST_ELEMENTS, "elements"),
        (view.cell_count, _MOST_CELLS, "cells in its tables"),
        (evaluations, _MOST_EVALUATIONS, "evaluations for Coq to do"),
    ):
        if amount > most:
            kind = view.algebra.kind
            raise InputError(f"this {kind} evidence is too large for coq: over {most:,} {what}")


def _table(view: AlgebraView, entries: list[tuple[tuple[int, ...], int]], depth: int = 0) -> str:
    """Nested matches on the arguments from `depth` on. `entries` agree before that."""
    if not entries or len(entries[0][0]) == depth:
        return f"e{entries[0][1] if entries else view.size}"
    cases = [
        f"| e{first} => {_table(view, list(group), depth + 1)}"
        for first, group in groupby(entries, key=lambda entry: entry[0][depth])
    ]
    cases += [f"| _ => e{view.size}"] * (len(cases) < view.elements)
    return ("\n  " if depth == 0 else " ").join([f"match a{depth} with", *cases, "end"])


def _refutation(view: AlgebraView) -> Iterator[str]:
    _require_small(view)
    problem = view.problem
    syntax = Syntax(problem, [], definitions=False)
    elements = [f"e{i}" for i in range(view.elements)]
    yield from syntax.signature()
    yield "\nSection Algebra."
    yield from syntax.statement()
    yield "End Algebra.\n"
    yield syntax.follows()
    yield "" if view.total else f"\n(* e{view.size} stands for every term outside the witness. *)"
    yield f"Inductive element : Set := {' | '.join(elements)}.\n"
    for name, arity in view.arities.items():
        binder = f" ({' '.join(f'a{i}' for i in range(arity))} : element)" * bool(arity)
        body = _table(view, sorted(view.tables[name].items()))
        yield f"Definition table_{syntax.symbols[name]}{binder} : element :=\n  {body}."
    tables = "".join(f" table_{name}" for name in syntax.symbols.values())
    yield f"\nDefinition model : algebra := Build_algebra element{tables}.\n"
    yield "Definition compare (a b : element) : option (a = b) :=\n  match a, b with"
    yield from (f"  | {e}, {e} => Some eq_refl" for e in elements)
    yield "  | _, _ => None\n  end.\n"
    conjunction = "".join(f"p {e} && (" for e in elements) + "true" + ")" * len(elements)
    yield f"Definition every (p : element -> bool) : bool :=\n  ({conjunction})%bool."
    yield _REFLECTION
    yield from syntax.notations("model")
    yield "\nTheorem answer : ~ follows.\nProof.\n  intros F."
    if problem.equations:
        yield "  assert (H : laws model). { constructor."
        for equation in problem.equations:
            bound = syntax.free(*equation.sides)
            test, proof = syntax.relation("same {} {}", *equation.sides), "C"
            for name, inner in zip(bound, reversed(bound), strict=True):
                test, proof = f"every (fun {inner} => {test})", f"(every_sound {proof} {name})"
            yield f"  - assert (C : ({test}) = true) by (vm_compute; reflexivity)."
            intros = f"intros {' '.join(bound)}. " * bool(bound)
            yield f"    {intros}exact (same_sound _ _ {proof})."
        yield "  }"
    values = "".join(f" e{state}" for state in view.assignment.values())
    yield f"  pose proof (F model{' H' * bool(problem.equations)}{values}) as G."
    yield "  vm_compute in G. discriminate G.\nQed."
