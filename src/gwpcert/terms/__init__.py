"""Terms, equations and problems, and what every layer does with them."""

from gwpcert.terms.problem import Equation, Problem, Signature
from gwpcert.terms.term import App, Term, Var
from gwpcert.terms.traversal import match, replace, subterms, variables

__all__ = [
    "App",
    "Equation",
    "Problem",
    "Signature",
    "Term",
    "Var",
    "match",
    "replace",
    "subterms",
    "variables",
]
