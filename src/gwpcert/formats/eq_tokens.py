"""The tokens of `.eq`."""

import json
import re
import unicodedata

from gwpcert.errors import InputError
from gwpcert.formats.source import LINE_ENDS, Source, Tokens, shown
from gwpcert.terms import Var
from gwpcert.terms.names import is_mark

EQUALS = ("=", "==", "≈", "->", "→")

_TYPOGRAPHY = {
    **dict.fromkeys("\u2212\u2013\u2010\u2011", "-"),
    **dict.fromkeys("\u2032\u2019", "'"),
    **{minus + ">": "->" for minus in "\u2212\u2013"},
    **dict.fromkeys(LINE_ENDS, "\n"),
}


def is_name(token: str) -> bool:
    """Whether `token` is a name, with or without quotes."""
    first = token[:1]
    return first.isalnum() or first in ("_", "$") or (first == '"' and len(token) > 1)


class EqTokens(Tokens):
    """Line ends are tokens, since they end statements."""

    def __init__(self, source: Source, words: bool = False) -> None:
        exponent = "[0-9]++" if words else "(?!)"  # In a^2b, the digits end before the letter.
        ascii_only = source.text.isascii()
        marks = "" if ascii_only else "".join(sorted(filter(is_mark, set(source.text))))
        super().__init__(
            source,
            re.compile(
                rf"(?:[^\S{LINE_ENDS}]++|[%#][^{LINE_ENDS}]*+)*+"
                rf'((?<=[\^\-\u2212\u2013]){exponent}|[\w$][\w${marks}]*+|"(?:[^"\\\n]|\\.)*+"|==|!=|[-\u2212\u2013]>|[\s\S]|\Z)'
            ),
        )
        self.items = list(map(_TYPOGRAPHY.get, self.items, self.items))
        self.variables: dict[str, Var] = {}
        """The tokens that have been read as variables so far."""

    def skip_line_ends(self) -> None:
        while self.items[self.at] == "\n":
            self.at += 1

    def name(self, what: str) -> str:
        """Take a name. Only one without quotes is normalised."""
        token = self.items[self.at]
        if token.isalnum() and token.isascii():
            self.at += 1
            return token
        if not is_name(token):
            raise self.expected(what)
        if token[0] == '"':
            try:
                token = json.loads(token, strict=False)
                token.encode()
            except ValueError:
                raise self.error(
                    "expected JSON's escapes, of whole characters, in quotes"
                ) from None
        elif not token.isascii():
            if not token.isprintable():
                raise self.error(f"{shown(token)} holds a character that needs quotes")
            token = unicodedata.normalize("NFC", token)
        self.at += 1
        return token

    def expected(self, what: str) -> InputError:
        token, offset = self.peek(), self.offset(self.at)
        text = self.source.text
        before = text[text.rfind("\n", 0, offset) + 1 : offset]
        hint = ""
        if token == '"':
            hint = "; the quote is not closed"
        elif token in ("\n", "") and "#" in before:
            hint = '; # starts a comment, so write the symbol as "#"'
        elif token in ("!=", "≠"):
            hint = "; to ask whether two terms are equal, write `goal p = q`"
        return self.error(f"expected {what}, found {shown(token)}{hint}")
