"""Completion as a way to answer a goal: several strategies, taking turns."""

from collections.abc import Sequence

import attrs

from gwpcert.completion import engine
from gwpcert.completion.run import Run, with_least_constant
from gwpcert.completion.strategies import PROVING, Strategy, TermOrder, choose_order
from gwpcert.limits import Budget
from gwpcert.proofs.certificate import Certificate, Trace
from gwpcert.proofs.evidence import Evidence, Order
from gwpcert.proofs.lifting import lift
from gwpcert.proofs.summary import counted
from gwpcert.terms import App, Problem, subterms
from gwpcert.terms.problem import sides_of
from gwpcert.turns import Search, interleave

_PAUSE_EVERY = 500


class CompletionSearch:
    """A step is an equation put to use. The limit on steps holds for each strategy."""

    name = "completion"

    def __init__(
        self,
        problem: Problem,
        budget: Budget,
        order: TermOrder | None = None,
        strategies: Sequence[Strategy] = PROVING,
    ) -> None:
        if order is not None:
            order.validate(problem.signature)
            strategies = [attrs.evolve(strategy, kind=order.kind) for strategy in strategies]
        self._problem, self._budget, self._wish, self._strategies = (
            problem,
            budget,
            order,
            strategies,
        )
        self._tried: set[tuple[Order, Strategy]] = set()
        self._saturated = False
        self.steps = 0
        self.out_of_steps = False

    def report(self) -> str:
        runs = counted(len(self._tried), "strategy", "strategies")
        note = (
            "; one saturated, but with equations that no order orients" if self._saturated else ""
        )
        return f"{runs}, the longest with {counted(self.steps, 'equation')} put to use{note}"

    def search(self) -> Search[Certificate]:
        grounded = self._problem.grounded()
        runs = [(strategy.share, self._run(grounded, strategy)) for strategy in self._strategies]
        return (yield from interleave(runs, self._budget))

    def _run(self, grounded: Problem, strategy: Strategy) -> Search[Certificate]:
        budget = self._budget
        budget.spend(100 + 20 * len(grounded.equations))
        constants = [name for name, arity in grounded.signature.arities if not arity]
        order = choose_order(strategy, grounded.equations, grounded.signature, self._wish)
        order = with_least_constant(order, constants)
        key = order, attrs.evolve(strategy, ranking="rare", weightless_unary=False, share=1)
        if key in self._tried:
            return None
        self._tried.add(key)
        run = Run(grounded.equations, grounded.goal, order, strategy, "unfailing", budget)
        loop, pause = run.engine, budget.spent + _PAUSE_EVERY
        while loop.status == engine.RUNNING:
            if not budget.allows_step(loop.steps):
                self.out_of_steps = True
                return None
            loop.step()
            if budget.spent >= pause or loop.status != engine.RUNNING or budget.max_steps:
                self.steps = max(self.steps, loop.steps)
                yield
                pause = budget.spent + _PAUSE_EVERY
        evidence = self._evidence(run)
        if evidence is None:
            return None
        lifted = lift(evidence, self._problem, budget)
        return Certificate(self._problem, lifted, Trace(self.name, loop.steps))

    def _evidence(self, run: Run) -> Evidence | None:
        goal = run.engine.goal
        if goal is not None and goal.proof is not None:
            return run.conversion(goal.proof)
        if not run.convergent:
            self._saturated |= run.engine.status == engine.SATURATED and run.whole
            return None
        if run.strategy.directed:  # Its rules mention the names of the goal's subterms.
            return None
        system = run.system()
        stand_ins = set[App](self._problem.goal_constants().values())
        return system if stand_ins.isdisjoint(subterms(*sides_of(system.rules))) else None
