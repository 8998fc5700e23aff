"""Certificates for people and for other tools. Only checked certificates are rendered."""

from importlib import import_module
from typing import Literal, TypeAlias, get_args

from gwpcert.errors import InputError
from gwpcert.proofs.certificate import Certificate, check

Target: TypeAlias = Literal["coq", "tstp", "dot", "html"]


def explain(certificate: Certificate) -> str:
    """The certificate as text for a person. Raises `InvalidCertificate` unless it checks.

    >>> from gwpcert import parse_problem, solve
    >>> text = explain(solve(parse_problem(["unit: e * x = x"], "f(e * a) = f(a)")).certificate)
    >>> print(text[text.index("Goal:") :], end="")
    Goal: f(e * a) = f(a)
        f([e * a])
      =   { unit, left to right }
        f(a)
    """
    from gwpcert.render.text import render

    check(certificate)
    return render(certificate)


def export(certificate: Certificate, to: Target) -> str:
    """The certificate for Coq, as TSTP, as a Graphviz graph or as a web page.

    Raises `InvalidCertificate` unless it checks, and `InputError` if the target cannot take it.

    >>> from gwpcert import parse_problem, solve
    >>> certificate = solve(parse_problem(["f(f(x)) = x"], goal="a = f(a)")).certificate
    >>> "Theorem answer : ~ follows." in export(certificate, "coq")
    True
    """
    check(certificate)
    return export_checked(certificate, to)


def export_checked(certificate: Certificate, to: Target) -> str:
    if to not in get_args(Target):
        raise InputError(f"unknown target {to!r}; expected coq, tstp, dot or html")
    text: str = import_module(f"gwpcert.render.{to}").render(certificate)
    return text
