"""Strict access to untrusted JSON, and the meter that all work is charged to."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from .errors import CheckLimitExceeded, InvalidCertificate

Tick = Callable[[int], None] | None


@dataclass(frozen=True)
class CheckLimits:
    """How large a certificate may be, and how many units of work checking it may take.

    >>> CheckLimits(work=10**9)
    CheckLimits(max_bytes=268435456, work=1000000000)
    """

    max_bytes: int = 256 * 2**20
    work: int = 100_000_000


class Meter:
    """Counts work. `tick` hears of every charge, and may raise to abandon the check."""

    def __init__(self, limit: int, tick: Tick) -> None:
        self.limit, self.used, self.tick = limit, 0, tick

    def foresee(self, units: int) -> None:
        if self.used + units > self.limit:
            raise CheckLimitExceeded(f"checking takes more than {self.limit} units of work")

    def charge(self, units: int) -> None:
        self.foresee(units)
        self.used += units
        if self.tick:
            self.tick(units)


def quote(value: object) -> str:
    """Untrusted text for a message: ASCII, on one line, and short."""
    return json.dumps(value)[:80] if not isinstance(value, list | dict) else "a list or object"


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # Readers differ on which of two equal keys counts, so a repeat could show two statements.
    if len(result := dict(pairs)) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InvalidCertificate("JSON", f"the key {quote(key)} occurs twice in one object")
    return result


def parse(data: bytes, limits: CheckLimits) -> Any:
    if len(data) > limits.max_bytes:
        raise CheckLimitExceeded(f"the certificate is larger than {limits.max_bytes} bytes")
    try:
        document = json.loads(data.decode("utf-8"), object_pairs_hook=_object)
        json.dumps(document, ensure_ascii=False).encode()  # Half a surrogate pair fails here.
        return document
    except (ValueError, RecursionError) as error:
        raise InvalidCertificate("JSON", str(error)) from None


def typed(value: Any, kind: type, place: str) -> Any:
    # An exact type: to `isinstance`, true is an integer.
    if type(value) is not kind:
        raise InvalidCertificate(place, f"expected {kind.__name__}, found {quote(value)}")
    return value


def fields(value: Any, place: str, *names: str) -> list[Any]:
    """The values of an object that has exactly the keys `names`."""
    if odd := typed(value, dict, place).keys() ^ names:
        fault, key = max(("unknown" if key in value else "missing", key) for key in odd)
        raise InvalidCertificate(place, f"{fault} field {quote(key)}")
    return [value[name] for name in names]


def items(value: Any, place: str, length: int | None = None) -> Iterator[tuple[str, Any]]:
    """The members of a list, each with its place."""
    if len(typed(value, list, place)) != length and length is not None:
        raise InvalidCertificate(place, f"expected {length} items, found {len(value)}")
    return ((f"{place}[{i}]", item) for i, item in enumerate(value))


def index(value: Any, place: str, bound: int = 2**53) -> int:
    if not 0 <= typed(value, int, place) < bound:
        raise InvalidCertificate(place, f"{quote(value)} is not a natural number below {bound}")
    return int(value)
