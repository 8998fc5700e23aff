"""PRO3 (section 5): P_i and Q_i are the instances of E that apply to the classes of p and q.

It says yes when p ↔* q under P_i ∪ Q_i, and no when a step after the first adds nothing to a side.
"""

from gwpcert.limits import Budget
from gwpcert.procedures import saturation
from gwpcert.procedures.rules import require_variable_preserving
from gwpcert.procedures.saturation import SaturationState, step
from gwpcert.terms import Problem

__all__ = ["start", "step"]


def start(problem: Problem, budget: Budget | None = None) -> SaturationState:
    """The state before step 1. Raises `InputError` unless the equations preserve variables.

    >>> from gwpcert import parse_problem
    >>> step(step(start(parse_problem(["f(f(x)) = x"], goal="a = f(a)"))))
    <PRO3 after 2 step(s): no>
    """
    require_variable_preserving(problem, "PRO3", "PRO4")
    return saturation.start(problem, "pro3", budget or Budget())
