"""What PRO3 and PRO4 share: two sides that grow apart, and the closure of their union."""

from itertools import product
from typing import Literal

import attrs
from pyrsistent import pvector
from pyrsistent.typing import PVector

from gwpcert.errors import GwpcertError
from gwpcert.ground.closure import Closure, ClosureDraft
from gwpcert.ground.explanation import explain_equality
from gwpcert.ground.patterns import InstanceOf
from gwpcert.ground.persistent import VectorDraft
from gwpcert.ground.reduced import ReducedSystem, normal_form, reduced_system
from gwpcert.limits import Budget
from gwpcert.procedures.rules import Rules, compile_rules
from gwpcert.procedures.side import Growth, Side, grow, start_side
from gwpcert.proofs.certificate import Certificate, Trace
from gwpcert.proofs.evidence import Evidence
from gwpcert.proofs.lifting import lift
from gwpcert.terms import App, Equation, Problem, Term, replace

Which = Literal["p", "q"]

_IDLE_STEPS_FOR_NO = {"pro3": 1, "pro4": 2}


@attrs.frozen(hash=False, repr=False)
class SaturationState:
    """PRO3 or PRO4 after `steps` steps. Terms show the goal's variables as constants.

    >>> from gwpcert import parse_problem
    >>> from gwpcert.procedures import pro3
    >>> state = pro3.step(pro3.start(parse_problem(["f(f(x)) = x"], goal="a = f(a)")))
    >>> state.system("p").rules, state.verdict
    ((<Equation f(f(a)) = a>,), None)
    """

    problem: Problem
    procedure: Literal["pro3", "pro4"]
    sizes: "PVector[tuple[int, int]]"
    """For each step i so far, the number of rules in R_{P_i} and in R_{Q_i}."""
    _rules: Rules = attrs.field(eq=False)
    _sides: tuple[Side, Side]
    _union: Closure
    # For each side, the node of the union that stands for each of its own.
    _images: "tuple[PVector[int], PVector[int]]"
    # For each side, its graph before the last step and the instances that the step added.
    _last: tuple[tuple[Closure, Growth], ...] = attrs.field(default=(), eq=False)

    @property
    def steps(self) -> int:
        return len(self.sizes)

    @property
    def nodes(self) -> int:
        """How many terms the closure of P_i ∪ Q_i holds."""
        return len(self._union.keys)

    @property
    def verdict(self) -> Literal["yes", "no"] | None:
        """The output, if the procedure has halted."""
        if self.sizes and self._union.same(*self._rules.goal):
            return "yes"
        return "no" if self._saturated() else None

    def _saturated(self) -> list[Side]:
        return [side for side in self._sides if side.idle >= _IDLE_STEPS_FOR_NO[self.procedure]]

    def _side(self, side: Which) -> int:
        return ("p", "q").index(side)

    def system(self, side: Literal["p", "q", "union"]) -> ReducedSystem:
        """R_{P_i}, R_{Q_i} or R_{P_i ∪ Q_i}."""
        if side != "union":
            return reduced_system(self._sides[self._side(side)].graph)
        return reduced_system(self._union)

    def equations(self, side: Which) -> tuple[Equation, ...]:
        """P_i or Q_i: the rules of the step before, and the instances that this step added.

        An instance that follows from the ones before it is left out.
        """
        if not self._last:
            return ()
        before, growth = self._last[self._side(side)]
        terms = self._terms(self._sides[self._side(side)].graph)
        instances = []
        for rule, values in growth.instances:
            equation = self._rules.problem.equations[rule.equation]
            images: dict[Term, Term] = {
                v: terms[n] for v, n in zip(rule.left.variables, values, strict=True)
            }
            left, right = (replace(t, images) for t in equation.sides)
            instances.append(Equation(right, left) if rule.reverse else Equation(left, right))
        return (*reduced_system(before).rules, *instances)

    def norm(self, side: Which, budget: Budget | None = None) -> tuple[Term, ...]:
        """NORM_i of PRO4. It grows doubly exponentially, so pass a budget."""
        budget = budget or Budget()
        system, own = self.system(side), self._sides[self._side(side)]
        terms = self._terms(own.graph)
        norm: dict[Term, None] = {}
        for arrivals in own.arrivals:
            members = [terms[node] for node in arrivals]
            for symbol, arity in self._rules.problem.signature.arities:
                for args in product(norm, repeat=arity):
                    budget.spend(5)
                    members.append(App(symbol, args))
            for member in members:
                budget.spend(2 + member.height)
                norm[normal_form(system, member)] = None
        return tuple(norm)

    @staticmethod
    def _terms(graph: Closure) -> list[Term]:
        terms: list[Term] = []
        for symbol, args in graph.origins:
            terms.append(App(symbol, [terms[arg] for arg in args]))
        return terms

    def certificate(self, budget: Budget | None = None) -> Certificate:
        """A conversion for a yes, and for a no the smaller saturated side as a witness."""
        budget = budget or Budget()
        evidence: Evidence
        if self.verdict == "yes":
            evidence = explain_equality(self._union, *self._rules.goal, budget)
        elif self.verdict == "no":
            graphs = [side.graph for side in self._saturated()]
            evidence = min(graphs, key=lambda graph: graph.rule_count).algebra(budget)
        else:
            raise GwpcertError("there is no certificate before there is a verdict")
        trace = Trace(self.procedure, self.steps, tuple(self.sizes))
        return Certificate(self.problem, lift(evidence, self.problem, budget), trace)

    def __repr__(self) -> str:
        return (
            f"<{self.procedure.upper()} after {self.steps} step(s): {self.verdict or 'undecided'}>"
        )


def start(problem: Problem, procedure: Literal["pro3", "pro4"], budget: Budget) -> SaturationState:
    rules = compile_rules(problem.grounded(), budget)
    p, q = (start_side(rules, root, budget) for root in rules.goal)
    size = len(rules.graph.keys)
    # More terms change no congruence, so in the union nothing needs to sleep.
    union = attrs.evolve(rules.graph, asleep=pvector([False] * size))
    shared = pvector(range(size))
    return SaturationState(problem, procedure, pvector(), rules, (p, q), union, (shared, shared))


def step(state: SaturationState, budget: Budget | None = None) -> SaturationState:
    """The state after one more step. A procedure that has halted stays as it is.

    If `budget` runs out, `LimitReached` is raised and `state` is as valid as before.

    >>> from gwpcert import parse_problem
    >>> from gwpcert.procedures import pro3
    >>> step(pro3.start(parse_problem(["a = b"], goal="f(a) = f(b)"))).verdict
    'yes'
    """
    if state.verdict:
        return state
    budget = budget or Budget()
    budget.spend(60)
    (p, p_growth), (q, q_growth) = (grow(state._rules, side, budget) for side in state._sides)
    union = ClosureDraft(state._union, budget)
    images = (
        _replay(p_growth, state._images[0], union, budget),
        _replay(q_growth, state._images[1], union, budget),
    )
    return SaturationState(
        state.problem,
        state.procedure,
        state.sizes.append((p.graph.rule_count, q.graph.rule_count)),
        state._rules,
        (p, q),
        union.freeze(),
        images,
        ((state._sides[0].graph, p_growth), (state._sides[1].graph, q_growth)),
    )


def _replay(
    growth: Growth, known: "PVector[int]", union: ClosureDraft, budget: Budget
) -> "PVector[int]":
    """Give the union what one side has gained, and record why each merge holds."""
    images = VectorDraft(known)
    for symbol, args in growth.nodes:
        images.append(union.add(symbol, tuple([images[arg] for arg in args])))
    for rule, values in growth.instances:
        budget.spend(6 + len(rule.left.operations) + len(rule.right.operations))
        patterns = (rule.right, rule.left) if rule.reverse else (rule.left, rule.right)
        nodes = tuple([images[value] for value in values])
        left, right = (tuple(union.instantiate(pattern, nodes)) for pattern in patterns)
        reason = InstanceOf(rule.equation, patterns[0], left, patterns[1], right)
        union.merge(left[patterns[0].root], right[patterns[1].root], reason)
    return images.freeze()
