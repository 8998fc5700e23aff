"""Normal forms and critical pairs of a terminating rewrite system."""

from collections.abc import Iterator
from typing import Any

from ..terms import Pair, Terms

Path = tuple[int, int, Any] | None  # A parent, the argument taken, and the path to that parent.


class System:
    def __init__(self, terms: Terms, rules: list[Pair]) -> None:
        self.terms, self.rules = terms, rules
        self._normal: dict[int, int] = {}
        # Rules in a trie, by the symbols down the leftmost branch of their left sides.
        self._child: dict[tuple[int, str], int] = {}
        self._ending: dict[int, list[Pair]] = {}
        for rule in rules:
            node, term = 0, rule[0]
            while not terms.is_variable[term]:
                terms.meter.charge(4)
                node = self._child.setdefault((node, terms.name[term]), len(self._child) + 1)
                if not terms.args[term]:
                    break
                term = terms.args[term][0]
            self._ending.setdefault(node, []).append(rule)

    def _match(self, pattern: int, subject: int) -> dict[int, int] | None:
        name, args, is_variable = self.terms.name, self.terms.args, self.terms.is_variable
        image: dict[int, int] = {}
        todo = [(pattern, subject)]
        for p, s in todo:
            if p in image:
                fits = image[p] == s
            else:
                image[p] = s
                fits = is_variable[p] or (name[p] == name[s] and not is_variable[s])
                todo += zip(args[p], args[s], strict=False)
            if not fits:
                break
        self.terms.meter.charge(3 * len(todo))
        return image if fits else None

    def _rewrite_root(self, subject: int) -> int:
        """The result of the first rule that applies at the root, or else `subject`."""
        name, args = self.terms.name, self.terms.args
        node, term, walked = 0, subject, 0
        while node := self._child.get((node, name[term]), 0):
            walked += 1
            for left, right in self._ending.get(node, ()):
                if (values := self._match(left, subject)) is not None:
                    return self.terms.substitute(right, values)
            if not args[term]:
                break
            term = args[term][0]
        self.terms.meter.charge(walked)
        return subject

    def joins(self, pair: Pair) -> bool:
        """Whether both sides have one normal form, rewriting innermost first."""
        terms, normal = self.terms, self._normal
        stack = [(side, side) for side in pair]  # A term, and what it has been rewritten to.
        while stack:
            start, term = stack[-1]
            if term in normal:
                normal[start] = normal[term]
                stack.pop()
            elif waiting := [(arg, arg) for arg in terms.args[term] if arg not in normal]:
                terms.meter.charge(4 + len(terms.args[term]))
                stack += waiting
            elif terms.is_variable[term]:
                normal[term] = term
            else:
                inner = terms.make(terms.name[term], tuple([normal[a] for a in terms.args[term]]))
                after = inner if inner != term else self._rewrite_root(term)
                if after == term:
                    normal[term] = term
                else:
                    stack[-1] = start, after
                    stack.append((term, after))
        return normal[pair[0]] == normal[pair[1]]

    def _unify(self, s: int, t: int) -> dict[int, int] | None:
        """The most general unifier: Robinson's algorithm, keeping the bindings fully applied."""
        terms = self.terms
        values: dict[int, int] = {}
        todo = [(s, t)]
        while todo:
            s, t = (values.get(side, side) for side in todo.pop())
            terms.meter.charge(4 + len(values) + len(terms.args[s]))
            if terms.is_variable[t]:
                s, t = t, s
            if s == t:
                continue
            if terms.is_variable[s]:
                t = terms.substitute(t, values)
                if s in terms.variables(t):
                    return None
                values = {v: terms.substitute(u, {s: t}) for v, u in values.items()} | {s: t}
            elif terms.name[s] == terms.name[t]:
                todo += zip(terms.args[s], terms.args[t], strict=True)
            else:
                return None
        return values

    def _renamed(self, rule: Pair, prefix: str) -> Pair:
        terms = self.terms
        names = {v: terms.make(f"{prefix}{i}", None) for i, v in enumerate(terms.variables(*rule))}
        return terms.substitute(rule[0], names), terms.substitute(rule[1], names)

    def critical_pairs(self) -> Iterator[tuple[int, int, Pair]]:
        """Every rule against every rule, itself too, at each non-variable position and the root."""
        terms = self.terms
        inner: dict[str, list[tuple[int, Pair]]] = {}
        for j, rule in enumerate(self.rules):
            inner.setdefault(terms.name[rule[0]], []).append((j, self._renamed(rule, "y")))
        for i, rule in enumerate(self.rules):
            left, right = self._renamed(rule, "x")  # So the two share no variable.
            stack: list[tuple[int, Path]] = [(left, None)]
            while stack:
                term, path = stack.pop()
                terms.meter.charge(8)
                stack += [(arg, (term, k, path)) for k, arg in enumerate(terms.args[term])]
                for j, (redex, result) in (
                    () if terms.is_variable[term] else inner.get(terms.name[term], ())
                ):
                    if (values := self._unify(term, redex)) is not None:
                        sides = self._replace(path, result), right
                        yield (
                            i,
                            j,
                            (
                                terms.substitute(sides[0], values),
                                terms.substitute(sides[1], values),
                            ),
                        )

    def _replace(self, path: Path, term: int) -> int:
        while path is not None:
            parent, k, path = path
            args = self.terms.args[parent]
            term = self.terms.make(self.terms.name[parent], (*args[:k], term, *args[k + 1 :]))
        return term
