"""Lemmas from the engine's records, for just the facts that a proof uses."""

from collections.abc import Sequence
from typing import Literal

from gwpcert.completion.facts import AXIOM, CHAIN, CONGRUENCE, INSTANCE, SYMMETRY, Proof
from gwpcert.completion.nodes import PAIR
from gwpcert.completion.translation import Translator, arguments
from gwpcert.errors import InternalError
from gwpcert.limits import Budget
from gwpcert.proofs.building import Builder, flipped
from gwpcert.proofs.evidence import Congruence, Instance, Link, Step
from gwpcert.terms import Equation, match
from gwpcert.terms.traversal import Recursion


class Reconstruction:
    def __init__(
        self, equations: Sequence[Equation], translator: Translator, budget: Budget
    ) -> None:
        self.builder = Builder(budget)
        self._equations = equations
        self._term = translator.term
        self._links: dict[Proof, Link | None] = {}

    def lemma(self, proof: Proof) -> Recursion[Link | None]:
        if proof.left is proof.right:
            return None
        if proof.kind == SYMMETRY:
            return flipped((yield self.lemma(proof.parts[0])))
        if proof not in self._links:
            steps: list[Step] = []
            yield self._add_steps(proof, False, steps)
            self._links[proof] = self.builder.chain(self._term(proof.left), steps)
        return self._links[proof]

    def _add_steps(self, proof: Proof, backwards: bool, steps: list[Step]) -> Recursion[None]:
        self.builder.budget.spend(10)
        left, right = self._term(proof.left), self._term(proof.right)
        if left is right:  # So is every use of a definition, once its constant is read back.
            return
        if proof.kind in (CHAIN, SYMMETRY):
            backwards ^= proof.kind == SYMMETRY
            for part in reversed(proof.parts) if backwards else proof.parts:
                yield self._add_steps(part, backwards, steps)
        elif proof.kind == CONGRUENCE:
            links: list[Link | None] = []
            for part in proof.parts:
                links += yield self._argument_links(part)
            directed = tuple(map(flipped, links) if backwards else links)
            steps.append(Congruence(directed, left if backwards else right))
        else:
            general, reverse = proof, False
            while general.kind in (INSTANCE, SYMMETRY):  # An instance of an instance is one.
                reverse ^= general.kind == SYMMETRY
                general = general.parts[0]
            rule: Literal["equation", "lemma"]
            if general.kind == AXIOM:
                rule, index, sides = "equation", general.index, self._equations[general.index].sides
            else:
                link: Link = yield self.lemma(general)
                lemma = self.builder.lemmas[link.index]
                rule, index, sides = "lemma", link.index, (lemma.left, lemma.right)
                reverse ^= link.reverse
            values = match(zip(sides, (right, left) if reverse else (left, right), strict=True))
            if values is None:
                raise InternalError("completion recorded a step that is no instance of its rule")
            changed = tuple((v, t) for v, t in values.items() if v is not t or rule == "equation")
            steps.append(
                Instance(rule, index, reverse ^ backwards, changed, left if backwards else right)
            )

    def _argument_links(self, proof: Proof) -> Recursion[list[Link | None]]:
        """A lemma for each argument: one, unless the proof is about a `PAIR` of them."""
        if proof.left.symbol != PAIR:
            return [(yield self.lemma(proof))]
        if proof.kind == CONGRUENCE:
            first: list[Link | None] = yield self._argument_links(proof.parts[0])
            rest: list[Link | None] = yield self._argument_links(proof.parts[1])
            return first + rest
        if proof.parts:
            raise InternalError("completion recorded a step at the root of a pair")
        return [None] * len(arguments(proof.left))
