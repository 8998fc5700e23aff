"""`complete`: a convergent system for the equations, verified by the checker."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias, get_args

import attrs

from gwpcert.checker.errors import CheckLimitExceeded, InvalidCertificate
from gwpcert.checker.reading import CheckLimits, Meter
from gwpcert.checker.rewriting import check_completion
from gwpcert.completion import engine
from gwpcert.completion.facts import ALWAYS
from gwpcert.completion.run import Run
from gwpcert.completion.strategies import COMPLETING, TermOrder, choose_order
from gwpcert.errors import InputError, InternalError
from gwpcert.limits import Budget, LimitReached, Limits, Reason
from gwpcert.proofs.encoding import Encoder
from gwpcert.proofs.evidence import Instance, Lemma, Order
from gwpcert.terms import Equation, Problem, Var, match
from gwpcert.terms.table import reduce_record
from gwpcert.terms.traversal import run as evaluate
from gwpcert.turns import Search, finish, interleave

Variant: TypeAlias = Literal["basic", "improved", "unfailing"]
Status: TypeAlias = Literal["convergent", "ground-convergent", "unorientable"] | Reason


@attrs.frozen
class Completion:
    """What completion ended with.

    Only a `convergent` result is verified. `ground-convergent` and `unorientable` ones have
    `unoriented` equations; any other status names a limit, and the rules are those found so far.

    >>> from gwpcert import parse_problem
    >>> result = complete(parse_problem(["x + y = y + x"], goal="a = a").equations, variant="basic")
    >>> result.status, result.unoriented
    ('unorientable', (<Equation x + y = y + x>,))
    """

    status: Status
    rules: tuple[Equation, ...]
    unoriented: tuple[Equation, ...]
    order: TermOrder
    steps: int

    def __reduce__(self) -> tuple[Any, ...]:
        return reduce_record(self)


def complete(
    equations: Iterable[Equation],
    *,
    variant: Variant = "unfailing",
    order: TermOrder | None = None,
    limits: Limits | None = None,
) -> Completion:
    """Run Knuth-Bendix completion, under several orders in turns unless `order` is given.

    `basic` never simplifies a rule and fails on the first equation that it cannot orient,
    `improved` interreduces and puts such equations off, and `unfailing` rewrites with them.

    >>> from gwpcert import parse_problem
    >>> result = complete(parse_problem(["f(f(x)) = g(x)"], goal="a = a").equations)
    >>> result.status, result.rules
    ('convergent', (<Equation f(f(x)) = g(x)>, <Equation g(f(x)) = f(g(x))>))
    """
    if variant not in get_args(Variant):
        raise InputError(f"unknown variant {variant!r}; expected basic, improved or unfailing")
    problem = Problem(equations, Equation(Var("x"), Var("x")))
    strategies = COMPLETING
    if order is not None:
        order.validate(problem.signature)
        strategies = (attrs.evolve(strategies[0], kind=order.kind),)
    budget = Budget(limits or Limits())
    orders = {choose_order(s, problem.equations, problem.signature, order): s for s in strategies}
    runs: list[Run] = []
    limit: Reason | None = None
    try:
        for chosen, strategy in orders.items():
            runs.append(Run(problem.equations, None, chosen, strategy, variant, budget))
        searches = [(run.strategy.share, _until_convergent(run)) for run in runs]
        if (found := finish(interleave(searches, budget))) is not None:
            _verify(problem, found)
            return _result("convergent", found)
    except LimitReached as reached:
        limit = reached.reason
    except CheckLimitExceeded:
        limit = "check-limit"
    for run in runs:
        if run.engine.status == engine.SATURATED and run.whole and not run.convergent:
            return _result("ground-convergent", run)
    if not runs:
        return Completion(limit or "gave-up", (), (), _public(next(iter(orders))), 0)
    unfinished = [run for run in runs if run.engine.status == engine.RUNNING]
    if limit or unfinished:
        return _result(limit or "max-steps", (unfinished or runs)[0])
    failed = [run for run in runs if run.engine.status == engine.FAILED]
    return _result("unorientable" if failed else "gave-up", (failed or runs)[0])


def _until_convergent(run: Run) -> Search[Run]:
    while run.engine.status == engine.RUNNING and run.budget.allows_step(run.engine.steps):
        run.engine.step()
        yield
    return run if run.convergent else None


def _public(order: Order) -> TermOrder:
    weights = zip(order.precedence, order.weights, strict=False)
    return TermOrder(order.kind, order.precedence[::-1], [w for w in weights if w[1] != 1])


def _result(status: Status, run: Run) -> Completion:
    loop = run.engine
    pairs = [(fact.left, fact.right) for fact in loop.facts if fact.applies != ALWAYS]
    pairs += [(proof.left, proof.right) for proof in loop.unoriented]
    unoriented = tuple(dict.fromkeys(run.equation(*pair) for pair in pairs))
    return Completion(status, run.system().rules, unoriented, _public(run.order), loop.steps)


def _verify(problem: Problem, run: Run) -> None:
    """Have the checker confirm that the rules converge, and that each one has a conversion."""
    system, lemmas = run.system(), run.reconstruction()
    claims = []
    for fact, rule in zip(run.engine.facts, system.rules, strict=True):
        link = evaluate(lemmas.lemma(fact.proof))
        if link is None:
            raise InternalError("completion kept a trivial rule")
        lemma = lemmas.builder.lemmas[link.index]
        sides = (lemma.right, lemma.left) if link.reverse else (lemma.left, lemma.right)
        renaming = tuple((match(zip(sides, rule.sides, strict=True)) or {}).items())
        step = Instance("lemma", link.index, link.reverse, renaming, rule.right)
        claims.append(Lemma(rule.left, rule.right, (step,)))
    encoder = Encoder(problem, run.budget)
    proofs = encoder.lemmas([*lemmas.builder.lemmas, *claims])
    evidence = encoder.evidence(system)
    meter = Meter(CheckLimits().work, run.budget.spend)
    try:
        check_completion(
            encoder.terms(), encoder.problem, evidence["order"], evidence["rules"], proofs, meter
        )
    except InvalidCertificate as error:
        raise InternalError(f"the checker rejects the completed system: {error}") from error
