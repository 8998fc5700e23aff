"""A precedence and weights as people type them: `i > * > e` and `i=0, f=2`."""

import json
import re
import unicodedata

from gwpcert.formats.source import Source, Tokens

_SEPARATORS = (",", ">")
_TOKEN = re.compile(r'\s*+("(?:[^"\\]|\\.)*+"|[,>=]|[^\s,>="]++|.|)')


def _symbol(tokens: Tokens) -> str:
    token = tokens.peek()
    try:
        name: str = json.loads(token) if token[:1] == '"' else unicodedata.normalize("NFC", token)
    except ValueError:
        raise tokens.expected("a quoted name") from None
    if token in (*_SEPARATORS, "="):
        raise tokens.expected("a symbol")
    tokens.take()
    return name


def read_precedence(text: str) -> list[str]:
    tokens = Tokens(Source("<--precedence>", text), _TOKEN)
    names = []
    while tokens.peek():
        if tokens.peek() == "<":
            raise tokens.error("list the symbols from the greatest down, as in 'f > g'")
        names.append(_symbol(tokens))
        tokens.accept(*_SEPARATORS)
    return names


def read_weights(text: str) -> dict[str, int]:
    tokens = Tokens(Source("<--weights>", text), _TOKEN)
    weights: dict[str, int] = {}
    while tokens.peek():
        if (name := _symbol(tokens)) in weights:
            raise tokens.error("this symbol already has a weight", tokens.at - 1)
        tokens.expect("=")
        weights[name] = tokens.natural("a weight")
        tokens.accept(",")
    return weights
