"""The paper's four procedures. Each module has `start(problem)` and a pure `step(state)`."""

from gwpcert.limits import Budget, LimitReached
from gwpcert.procedures import pro1, pro2, pro3, pro4
from gwpcert.procedures.enumeration import EnumerationState
from gwpcert.procedures.saturation import SaturationState

__all__ = [
    "Budget",
    "EnumerationState",
    "LimitReached",
    "SaturationState",
    "pro1",
    "pro2",
    "pro3",
    "pro4",
]
