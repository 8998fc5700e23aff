"""A persistent union-find on a pyrsistent vector.

Union by weight keeps every path logarithmic, so `find` needs no compression and stays pure.
"""

import attrs
from pyrsistent import pvector
from pyrsistent.typing import PVector

from gwpcert.ground.persistent import VectorDraft


@attrs.frozen
class UnionFind:
    """A partition of 0, ..., n - 1. `links` holds a parent, or at a root its weight negated.

    >>> apart = UnionFind.discrete(3)
    >>> joined = apart.union(0, 2)
    >>> joined.find(0) == joined.find(2), apart.find(0) == apart.find(2)
    (True, False)
    """

    links: "PVector[int]" = pvector()

    @classmethod
    def discrete(cls, size: int) -> "UnionFind":
        return cls(pvector([-1] * size))

    def find(self, element: int) -> int:
        while (parent := self.links[element]) >= 0:
            element = parent
        return element

    def union(self, a: int, b: int) -> "UnionFind":
        draft = UnionFindDraft(self)
        a, b = draft.find(a), draft.find(b)
        if a != b:
            draft.join(a, b)
        return draft.freeze()


class UnionFindDraft:
    def __init__(self, base: UnionFind) -> None:
        self.links = VectorDraft(base.links)

    def find(self, element: int) -> int:
        links = self.links
        while (parent := links[element]) >= 0:
            element = parent
        return element

    def join(self, a: int, b: int) -> tuple[int, int]:
        """Unite two roots. Returns the one that stays a root (`a` on a tie), and the other."""
        links = self.links
        if links[a] > links[b]:
            a, b = b, a
        links[a] += links[b]
        links[b] = a
        return a, b

    def freeze(self) -> UnionFind:
        return UnionFind(self.links.freeze())
