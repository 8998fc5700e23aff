"""PRO1 (section 4): U_i and V_i are the terms within i steps of p and of q.

It says yes when they meet, and no when either stops growing.
"""

from gwpcert.limits import Budget
from gwpcert.procedures import enumeration
from gwpcert.procedures.enumeration import EnumerationState, step
from gwpcert.procedures.rules import require_variable_preserving
from gwpcert.terms import Problem

__all__ = ["start", "step"]


def start(problem: Problem, budget: Budget | None = None) -> EnumerationState:
    """U_0 and V_0. Raises `InputError` unless the equations preserve variables.

    >>> from gwpcert import parse_problem
    >>> step(start(parse_problem(["f(f(x)) = g(f(x))"], goal="a = b")))
    <PRO1 after 1 step(s): no>
    """
    require_variable_preserving(problem, "PRO1", "PRO2")
    return enumeration.start(problem, "pro1", budget or Budget())
