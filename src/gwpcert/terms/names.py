"""The vocabulary of the text syntax, and names as safe text."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

KEYWORDS = frozenset({"vars", "symbols", "goal", "monoid", "group"})

POSTFIX = "'"
NEGATION = "-_"
"""Prefix minus, which is a symbol apart from infix minus."""
PREFIX = {"-": NEGATION, "~": "~", "¬": "¬"}
PREFIX_LEVEL = 5
POWER = "^"
INFIX = {
    POWER: 6,
    **dict.fromkeys("*/\\◇∘·×@", 4),
    **dict.fromkeys("+-", 3),
    **dict.fromkeys("&∧", 2),
    **dict.fromkeys("|∨", 1),
}
"""How tightly each infix operator binds."""

EMPTY_WORD = "1"
INVERSE_SUFFIX = "^-1"

DEFAULT_VARIABLE = re.compile(r"[u-zU-Z](_?[0-9]+)?")
_ASCII_NAME = re.compile(r"[\w$]+", re.ASCII)
# Cyrillic and Greek letters that most fonts draw like Latin ones.
_LOOKALIKES = str.maketrans(
    "аеорсухіјѕԁһԛԝАВЕКМНОРСТХІЈЅУονΑΒΕΖΗΙΚΜΝΟΡΤΥΧ",
    "aeopcyxijsdhqwABEKMHOPCTXIJSYovABEZHIKMNOPTYX",
)
# These count as letters or marks, but draw nothing.
_BLANK = re.compile(
    "[\u034f\u115f\u1160\u17b4\u17b5\u180b-\u180f\u3164\ufe00-\ufe0f\uffa0\U000e0100-\U000e01ef]"
)


def is_mark(character: str) -> bool:
    return unicodedata.category(character).startswith("M")


def _harmless(character: str) -> bool:
    """Visible, and without effect on the order in which its neighbours are drawn."""
    reorders = unicodedata.bidirectional(character) in ("R", "AL", "AN")
    return character.isprintable() and not reorders and not _BLANK.match(character)


def is_plain(name: str) -> bool:
    """Whether `name` can be written without quotes."""
    if name.isascii():
        return _ASCII_NAME.fullmatch(name) is not None and name.lower() not in KEYWORDS
    return (
        unicodedata.is_normalized("NFC", name)
        and not is_mark(name[0])
        and all((c.isalnum() or c in "_$" or is_mark(c)) and _harmless(c) for c in name)
    )


def escaped(text: str) -> str:
    """`text` with whatever could disturb a terminal or a page written as a JSON escape."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(
        c
        if _harmless(c)
        else f"\\u{ord(c):04x}"
        if c.isascii() and c not in "\n\t"
        else json.dumps(c)[1:-1]
        for c in text
    )


def quoted(name: str) -> str:
    if not unicodedata.is_normalized("NFC", name):
        return json.dumps(name)
    return '"' + escaped(name.replace("\\", "\\\\").replace('"', '\\"')) + '"'


def confusable(names: Iterable[str]) -> frozenset[str]:
    """The names that are not ASCII and are drawn like another of `names`."""
    distinct = set(names)
    if all(name.isascii() for name in distinct):
        return frozenset()
    shape = {n: unicodedata.normalize("NFKC", n).translate(_LOOKALIKES) for n in distinct}
    count = Counter(shape.values())
    return frozenset(n for n in distinct if count[shape[n]] > 1 and not n.isascii())
