"""The entry point: a certificate's envelope, and which evidence may support which verdict."""

from dataclasses import dataclass
from typing import Any, Literal

from .algebra import check_algebra
from .conversion import check_conversion
from .errors import InvalidCertificate
from .reading import CheckLimits, Meter, Tick, fields, index, items, parse, quote, typed
from .rewriting import check_rewriting
from .statement import Statement
from .terms import Terms

EVIDENCE = {
    "conversion": ("yes", check_conversion),
    "saturation": ("no", check_algebra),
    "model": ("no", check_algebra),
    "rewriting": ("no", check_rewriting),
}


@dataclass(frozen=True, init=False)
class Verified:
    """The checker's word that `statement` is true. Nothing else can make one.

    >>> Verified()
    Traceback (most recent call last):
    TypeError: only the checker makes a Verified: call check(certificate)
    """

    verdict: Literal["yes", "no"]
    evidence: str
    statement: str

    def __init__(self) -> None:
        raise TypeError("only the checker makes a Verified: call check(certificate)")


def verify(data: bytes, limits: CheckLimits, wanted: Any = None, tick: Tick = None) -> Verified:
    """Check the certificate `data`, and that it is about `wanted`: a term table and a problem."""
    document = typed(parse(data, limits), dict, "certificate")
    for key, known in ("format", "gwpcert"), ("version", 1):
        if typed(document.get(key), type(known), key) != known:
            raise InvalidCertificate(key, f"unknown {key} {quote(document[key])}")
    names = "format", "version", "verdict", "terms", "problem", "evidence", "trace"
    _, _, verdict, table, problem, evidence, trace = fields(document, "certificate", *names)
    _check_trace_shape(trace)
    statement = Statement(Terms(Meter(limits.work, tick)), table, problem)
    if wanted is not None:
        statement.require_same(Statement(statement.terms, *wanted))
    kind = typed(typed(evidence, dict, "evidence").get("kind"), str, "evidence.kind")
    if kind not in EVIDENCE:
        raise InvalidCertificate("evidence.kind", f"unknown evidence {quote(kind)}")
    if verdict != EVIDENCE[kind][0]:
        raise InvalidCertificate("verdict", f"{kind} evidence cannot show {quote(verdict)}")
    EVIDENCE[kind][1](statement, evidence)
    verified = object.__new__(Verified)
    vars(verified).update(verdict=verdict, evidence=kind, statement=statement.text(verdict))
    return verified


def _check_trace_shape(trace: Any) -> None:
    # Nothing rests on the trace. Its shape is fixed so that it cannot carry anything else.
    mark, name, steps, sizes = fields(trace, "trace", "informative", "procedure", "steps", "sizes")
    if mark is not True:
        raise InvalidCertificate("trace.informative", "must be true")
    typed(name, str, "trace.procedure")
    index(steps, "trace.steps")
    for place, pair in items(sizes, "trace.sizes"):
        for at, size in items(pair, place, 2):
            index(size, at)
