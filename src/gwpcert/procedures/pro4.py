"""PRO4 (section 6): PRO3 for any equations.

In step i, a variable that the matched side lacks ranges over NORM_{i-1}. It says no when two steps
in a row, after the first, add nothing to a side.
"""

from gwpcert.limits import Budget
from gwpcert.procedures import saturation
from gwpcert.procedures.saturation import SaturationState, step
from gwpcert.terms import Problem

__all__ = ["start", "step"]


def start(problem: Problem, budget: Budget | None = None) -> SaturationState:
    """The state before step 1.

    >>> from gwpcert import parse_problem
    >>> step(start(parse_problem(["f(x) = g(y)"], goal="f(a) = f(b)")))
    <PRO4 after 1 step(s): yes>
    """
    return saturation.start(problem, "pro4", budget or Budget())
