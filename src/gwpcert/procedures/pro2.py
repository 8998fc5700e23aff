"""PRO2 (section 4): PRO1 for any equations. It never says no.

In step i, a variable that the matched side lacks takes every ground term of height below i.
"""

from gwpcert.limits import Budget
from gwpcert.procedures import enumeration
from gwpcert.procedures.enumeration import EnumerationState, step
from gwpcert.terms import Problem

__all__ = ["start", "step"]


def start(problem: Problem, budget: Budget | None = None) -> EnumerationState:
    """U_0 and V_0.

    >>> from gwpcert import parse_problem
    >>> step(start(parse_problem(["f(x) = g(y)"], goal="f(a) = f(b)")))
    <PRO2 after 1 step(s): yes>
    """
    return enumeration.start(problem, "pro2", budget or Budget())
