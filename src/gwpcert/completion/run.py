"""One run of the engine under one strategy: setting it up, and reading off what it found."""

from collections.abc import Sequence

import attrs

from gwpcert.completion import engine
from gwpcert.completion.facts import ALWAYS, AXIOM, Proof
from gwpcert.completion.goals import MAX_GOAL_HEIGHT, MAX_GOAL_SIZE
from gwpcert.completion.nodes import MAX_HEIGHT, MAX_SIZE, Node, TooLarge
from gwpcert.completion.orders import Comparator
from gwpcert.completion.queue import Scorer
from gwpcert.completion.reconstruction import Reconstruction
from gwpcert.completion.strategies import Strategy
from gwpcert.completion.translation import Translator
from gwpcert.limits import Budget
from gwpcert.proofs.evidence import Conversion, Order, Rewriting
from gwpcert.terms import App, Equation, Term, replace, subterms
from gwpcert.terms.traversal import run, tidy_renaming

_MOST_NAMES = 300


class Run:
    """`goal` must be ground. `whole` is false if an input was too large for the engine."""

    def __init__(
        self,
        equations: Sequence[Equation],
        goal: Equation | None,
        order: Order,
        strategy: Strategy,
        variant: str,
        budget: Budget,
    ) -> None:
        self.equations, self.order, self.strategy, self.budget = equations, order, strategy, budget
        parts = list(subterms(*goal.sides)) if goal and strategy.directed else []
        named = [t for t in parts if isinstance(t, App) and t.args][:_MOST_NAMES]
        self.translator = Translator(order, named, set(order.precedence))
        bank = self.translator.bank
        costs = [0] + [strategy.symbol] * (len(bank.weights) - 1)
        scorer = Scorer(
            bank, costs, strategy.variable, strategy.repeat, strategy.larger, strategy.depth
        )
        comparator = Comparator(bank, order.kind == "lpo")
        self.engine = engine.Engine(
            bank, comparator, scorer, strategy.age_ratio, variant, budget.spend
        )
        self.whole = True
        inputs = []
        for i, equation in enumerate(equations):
            budget.spend(10)
            try:
                inputs.append(Proof(AXIOM, *self.translator.nodes(*equation.sides), [], i))
            except TooLarge:
                self.whole = False
        inputs.sort(key=lambda proof: proof.left.size + proof.right.size)
        try:
            bank.max_height, bank.max_size = MAX_GOAL_HEIGHT, MAX_GOAL_SIZE
            sides = self.translator.nodes(*goal.sides) if goal else None
            bank.max_height, bank.max_size = MAX_HEIGHT, MAX_SIZE
            self.engine.start(inputs + self._definitions(named), sides)
        except TooLarge:
            self.engine.status = engine.STUCK

    def _definitions(self, named: list[App]) -> list[Proof]:
        translator = self.translator

        def constant(term: Term) -> Node:
            name = term.symbol if isinstance(term, App) and not term.args else term
            return translator.bank.make(translator.number[name], None, None)

        flat = (translator.apply(t.symbol, [constant(arg) for arg in t.args]) for t in named)
        return [Proof(AXIOM, left, constant(t), []) for left, t in zip(flat, named, strict=True)]

    @property
    def convergent(self) -> bool:
        """Whether the run has ended in rules alone, which are then equivalent to the equations."""
        finished = self.engine.status == engine.SATURATED and self.whole
        return finished and all(fact.applies == ALWAYS for fact in self.engine.facts)

    def equation(self, left: Node, right: Node) -> Equation:
        sides = self.translator.term(left), self.translator.term(right)
        images = tidy_renaming(sides, self.order.precedence)
        return Equation(replace(sides[0], images), replace(sides[1], images))

    def system(self) -> Rewriting:
        """The oriented facts."""
        facts = [fact for fact in self.engine.facts if fact.applies == ALWAYS]
        return Rewriting(self.order, tuple(self.equation(f.left, f.right) for f in facts))

    def reconstruction(self) -> Reconstruction:
        return Reconstruction(self.equations, self.translator, self.budget)

    def conversion(self, proof: Proof) -> Conversion:
        lemmas = self.reconstruction()
        link = run(lemmas.lemma(proof))
        return lemmas.builder.conversion(self.translator.term(proof.left), link)


def with_least_constant(order: Order, constants: Sequence[str]) -> Order:
    """`order` with a constant of weight 1 at the bottom, as a run with a goal needs."""
    weight = dict(zip(order.precedence, order.weights, strict=False))
    candidates = set(constants)
    least = min((s for s in order.precedence if s in candidates), key=lambda s: weight.get(s, 1))
    precedence = (least, *(name for name in order.precedence if name != least))
    weights = tuple(1 if name == least else weight[name] for name in precedence) if weight else ()
    return attrs.evolve(order, precedence=precedence, weights=weights)
