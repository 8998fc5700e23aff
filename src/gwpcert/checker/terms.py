"""Terms as numbers. Each term is stored once, so two terms are equal when their numbers are."""

import json
import re
from collections import Counter

from .reading import Meter

Pair = tuple[int, int]


class Terms:
    def __init__(self, meter: Meter) -> None:
        self.meter = meter
        self.name: list[str] = []
        self.args: list[tuple[int, ...]] = []
        self.is_variable: list[bool] = []
        self.is_ground: list[bool] = []
        self._numbers: dict[tuple[str, tuple[int, ...] | None], int] = {}

    def make(self, name: str, args: tuple[int, ...] | None) -> int:
        """The application of `name` to `args`; with `None`, the variable `name`."""
        self.meter.charge(8 + len(args or ()))
        number = self._numbers.setdefault((name, args), len(self.name))
        if number == len(self.name):
            self.name.append(name)
            self.args.append(args or ())
            self.is_variable.append(args is None)
            self.is_ground.append(args is not None and all(self.is_ground[a] for a in args))
        return number

    def below(self, *roots: int, enter_ground: bool = False) -> list[int]:
        """The distinct subterms, arguments first and left to right. Ground terms are leaves."""
        seen: dict[int, None] = {}
        stack = [(root, False) for root in reversed(roots)]
        while stack:
            term, entered = stack.pop()
            if entered or (self.is_ground[term] and not enter_ground):
                seen[term] = None
            elif term not in seen:
                self.meter.charge(4 + len(self.args[term]))
                stack.append((term, True))
                stack.extend((arg, False) for arg in reversed(self.args[term]))
        return list(seen)

    def variables(self, *roots: int) -> list[int]:
        return [term for term in self.below(*roots) if self.is_variable[term]]

    def substitute(self, root: int, values: dict[int, int]) -> int:
        """Replace variables, all at once. This takes constant time on a ground term."""
        image: dict[int, int] = {}
        for term in self.below(root):
            if self.is_variable[term] or self.is_ground[term]:
                image[term] = values.get(term, term)
            else:
                image[term] = self.make(self.name[term], tuple(image[a] for a in self.args[term]))
        return image[root]

    def show(self, root: int, room: float = 200, short: dict[int, str] | None = None) -> str:
        """Prefix notation in ASCII: `?x` is a variable, and any unusual name is a JSON string."""
        out: list[str] = []
        stack: list[int | str] = [root]
        while stack and len(out) < room:
            if isinstance(item := stack.pop(), str):
                out.append(item)
            elif short and item in short and out:
                out.append(short[item])
            else:
                name, args = self.name[item], self.args[item]
                self.meter.charge(1 + len(name) + len(args))
                plain = re.fullmatch(r"\w+", name, re.ASCII)
                out.append("?" * self.is_variable[item] + (name if plain else json.dumps(name)))
                for i in reversed(range(len(args))):
                    stack += [")" if i == len(args) - 1 else ", ", args[i]]
                stack += ["("] * bool(args)
        return "".join(out) + "..." * bool(stack)

    def show_pair(self, pair: Pair) -> str:
        return f"{self.show(pair[0])} = {self.show(pair[1])}"

    def show_in_full(self, pairs: list[Pair]) -> list[str]:
        """A line for each pair, then one defining `#n` for each large term that is repeated."""
        roots = [side for pair in pairs for side in pair]
        order = self.below(*roots, enter_ground=True)
        uses = Counter(roots + [arg for term in order for arg in self.args[term]])
        size: dict[int, int] = {}
        short: dict[int, str] = {}
        for term in order:
            size[term] = 1 + sum(1 if a in short else size[a] for a in self.args[term])
            if size[term] > 30 and uses[term] > 1:
                short[term] = f"#{len(short) + 1}"
        lines = [" = ".join(short.get(t) or self.show(t, 1e18, short) for t in p) for p in pairs]
        return lines + [f"where {name} is {self.show(t, 1e18, short)}" for t, name in short.items()]
