"""`solve`: the portfolio within limits, with cancellation and progress."""

import time
from collections.abc import Callable
from contextlib import closing
from typing import TYPE_CHECKING, Protocol

import attrs

from gwpcert.errors import InputError
from gwpcert.limits import Budget, LimitReached, Limits
from gwpcert.procedures.search import State, StepSearch
from gwpcert.proofs.certificate import Certificate
from gwpcert.solving.outcomes import No, Outcome, Unknown, Yes
from gwpcert.solving.portfolio import Engine, Portfolio, Procedure
from gwpcert.terms import Problem

if TYPE_CHECKING:
    from gwpcert.completion.strategies import TermOrder

_REPORT_EVERY = 200_000


class Flag(Protocol):
    """An `Event` of `threading` or `multiprocessing`."""

    def is_set(self) -> bool: ...


@attrs.frozen
class Progress:
    """How far one engine has got. `state` is that of PRO1 to PRO4, and `None` for the others.

    >>> from gwpcert import parse_problem
    >>> reports = []
    >>> _ = solve(parse_problem(["f(f(x)) = x"], goal="a = f(a)"), progress=reports.append)
    >>> reports[0].procedure, reports[0].steps, reports[0].summary
    ('pro3', 1, '1 step, ending with 1 and 1 rules')
    """

    procedure: str
    steps: int
    seconds: float
    summary: str
    state: State | None = attrs.field(default=None, hash=False)


def solve(
    problem: Problem,
    *,
    procedure: Procedure = "auto",
    limits: Limits | None = None,
    order: "TermOrder | None" = None,
    cancel: Flag | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Outcome:
    """Decide whether the goal follows from the equations, and check the certificate.

    Setting `cancel`, from any thread, ends the search with `Unknown("cancelled")`. `progress`
    hears of each step of PRO1 to PRO4, and of the other engines a few times a second.

    >>> from gwpcert import parse_problem
    >>> match solve(parse_problem(["x * y = y * x"], goal="x * (y * z) = (x * y) * z")):
    ...     case Yes(certificate) | No(certificate):
    ...         print(certificate.verdict)
    ...     case Unknown(reason):
    ...         print(reason)
    no
    """
    if not isinstance(problem, Problem):
        raise InputError(f"expected a Problem, not {type(problem).__name__}; see parse_problem")
    budget = Budget(limits or Limits(), None if cancel is None else cancel.is_set)
    portfolio = Portfolio(problem, procedure, order, budget)
    report = _reporter(progress, budget) if progress else None
    try:
        with closing(portfolio.search()) as search:
            while True:
                try:
                    next(search)
                except StopIteration as done:
                    certificate: Certificate | None = done.value
                    break
                if report and portfolio.active:
                    report(portfolio.active)
        if certificate is not None:
            return Yes(certificate) if certificate.verdict == "yes" else No(certificate)
        reason = portfolio.reason
    except LimitReached as limit:
        reason = limit.reason
    except MemoryError:
        reason = "max-memory"
    attempts = tuple((engine.name, engine.report()) for engine in portfolio.engines)
    first = portfolio.engines[0] if portfolio.engines else None
    state = _state(first)
    sizes = tuple(state.sizes) if state else ()
    return Unknown(reason, procedure, first.steps if first else 0, sizes, attempts)


def _state(engine: Engine | None) -> State | None:
    return engine.state if isinstance(engine, StepSearch) else None


def _reporter(progress: Callable[[Progress], object], budget: Budget) -> Callable[[Engine], None]:
    started = time.monotonic()
    last: dict[str, tuple[int, int]] = {}

    def report(engine: Engine) -> None:
        steps, spent = last.get(engine.name, (0, -_REPORT_EVERY))
        state = _state(engine)
        if engine.steps > steps if state else budget.spent >= spent + _REPORT_EVERY:
            last[engine.name] = engine.steps, budget.spent
            seconds = time.monotonic() - started
            progress(Progress(engine.name, engine.steps, seconds, engine.report(), state))

    return report
