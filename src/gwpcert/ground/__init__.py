"""Ground equations: closure, Snyder's completion, decisions and reachability (sections 2 and 3)."""

from gwpcert.ground.decisions import GroundTheory, TreeAutomaton, convertible
from gwpcert.ground.reachability import rac, reaches
from gwpcert.ground.reduced import ReducedSystem, normal_form, reduce_equations
from gwpcert.ground.union_find import UnionFind

__all__ = [
    "GroundTheory",
    "ReducedSystem",
    "TreeAutomaton",
    "UnionFind",
    "convertible",
    "normal_form",
    "rac",
    "reaches",
    "reduce_equations",
]
