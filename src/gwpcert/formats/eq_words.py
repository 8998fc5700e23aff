"""Words of a monoid or group presentation, as towers of unary symbols."""

from gwpcert.formats.contents import Contents
from gwpcert.formats.eq_tokens import EqTokens, is_name
from gwpcert.formats.source import shown
from gwpcert.terms import App, Equation, Term, Var
from gwpcert.terms.names import EMPTY_WORD, INVERSE_SUFFIX, is_mark
from gwpcert.terms.traversal import Recursion, fresh_names, run

_TIMES = ("*", "·")

# A letter, or a list of factors with their exponents. Powers stay folded until their total
# length is known to be within the limit.
_Word = str | list[tuple["_Word", int]]


def inverse(generator: str) -> str:
    return generator + INVERSE_SUFFIX


def tail_variable(contents: Contents) -> Var:
    """What a relation's towers end in."""
    return Var("x" if "x" not in contents.arities else next(fresh_names("x", contents.arities)))


def read_generators(tokens: EqTokens, contents: Contents, group: bool) -> None:
    letters: dict[str, None] = {}
    while is_name(tokens.peek()):
        at = tokens.at
        name = tokens.name("a generator")
        if name in letters:
            raise tokens.error(f"the generator {shown(name)} is listed twice", at)
        if name == EMPTY_WORD or name.endswith(INVERSE_SUFFIX):
            raise tokens.error(f"{shown(name)} is reserved, and cannot name a generator", at)
        letters[name] = None
        for symbol in (name, inverse(name)) if group else (name,):
            contents.declare(symbol, 1, tokens, at)
        tokens.accept(",")
    contents.letters, contents.group = letters, group
    contents.declare(EMPTY_WORD, 0, tokens, tokens.at)
    x = tail_variable(contents)
    for name in letters if group else ():
        for outer, inner, side in (name, inverse(name), "right"), (inverse(name), name, "left"):
            law = Equation(App(outer, [App(inner, [x])]), x, f"{side}_inverse_{name}")
            contents.equations.append(law)


class WordReader:
    def __init__(self, tokens: EqTokens, contents: Contents) -> None:
        self.tokens, self.contents = tokens, contents
        self.letters = contents.letters or {}
        self._joinable = all(all(map(is_mark, name[1:])) for name in self.letters)

    def tower(self, tail: Term) -> Term:
        at = self.tokens.at
        word, _ = run(self._word(0))
        stack: list[tuple[_Word, int]] = [(word, 1)]
        while stack:  # From the last letter to the first.
            part, power = stack.pop()
            if isinstance(part, str):
                for _ in range(abs(power)):
                    symbol = part if power > 0 else inverse(part)
                    tail = self.contents.apply(symbol, (tail,), self.tokens, at)
            else:
                stack += (part if power > 0 else [(w, -n) for w, n in reversed(part)]) * abs(power)
        return tail

    def _word(self, depth: int) -> Recursion[tuple[_Word, int]]:
        """A word and its length."""
        tokens = self.tokens
        factors: list[tuple[_Word, int]] = []
        length = 0
        while True:
            if depth:
                tokens.skip_line_ends()
            at = tokens.at
            if tokens.accept("("):
                last, size = yield self._word(depth + 1)
                tokens.expect(")")
            else:
                *first, last = self._letters()
                factors += [(letter, 1) for letter in first]
                length += len(first)
                size = 0 if last == EMPTY_WORD else 1
            power = self._exponent()
            length += size * abs(power)
            self.contents.reserve(length, tokens, at)
            if size and power:
                if isinstance(last, list) and len(last) == 1:  # Brackets must not add work.
                    last, power = last[0][0], last[0][1] * power
                factors.append((last, power))
            if depth:
                tokens.skip_line_ends()
            if not (tokens.accept(*_TIMES) or tokens.peek() == "(" or is_name(tokens.peek())):
                return factors, length

    def _letters(self) -> list[str]:
        tokens = self.tokens
        at = tokens.at
        name = tokens.name("a word (1 is the empty one)")
        if name in self.letters or name == EMPTY_WORD:
            return [name]
        letters = [name]
        if self._joinable and tokens.items[at][0] != '"':
            letters = []
            for character in name:
                letters.append(letters.pop() + character if is_mark(character) else character)
        for letter in letters:
            if letter not in self.letters:
                known = " ".join(map(shown, list(self.letters)[:20])) or "none"
                raise tokens.error(f"{shown(letter)} is not a generator; they are: {known}", at)
        return letters

    def _exponent(self) -> int:
        tokens = self.tokens
        at = tokens.at
        if not tokens.accept("^"):
            return 1
        closing = {"(": ")", "{": "}"}.get(tokens.peek())
        tokens.at += closing is not None
        sign = -1 if tokens.accept("-") else 1
        if sign < 0 and not self.contents.group:
            raise tokens.error("a monoid has no inverses; start the file with `group`", at)
        power = sign * tokens.natural("an exponent")
        if closing:
            tokens.expect(closing)
        return power
