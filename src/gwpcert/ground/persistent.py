"""Persistent tables, and the drafts through which one pure step changes them.

A draft reads through to its base and keeps its own writes. Nobody else can see it, and `freeze`
makes the next value in time that depends on what was touched, never on the size of the base.
"""

from collections.abc import Iterator
from typing import Generic, TypeVar

import attrs
from pyrsistent.typing import PVector

K = TypeVar("K")
V = TypeVar("V")

_LAYER_RATIO = 16


class VectorDraft(dict[int, V]):
    """A vector being changed. It is a dict of the entries touched, since dicts read fastest."""

    __slots__ = ("_base", "length")

    def __init__(self, base: "PVector[V]") -> None:
        self._base = base
        self.length = len(base)

    def __missing__(self, index: int) -> V:
        value = self[index] = self._base[index]
        return value

    def append(self, value: V) -> None:
        self[self.length] = value
        self.length += 1

    def freeze(self) -> "PVector[V]":
        base, old = self._base, len(self._base)
        changed = [(i, value) for i, value in self.items() if i < old and base[i] is not value]
        if changed:
            evolver = base.evolver()
            for i, value in changed:
                evolver[i] = value
            base = evolver.persistent()
        return (
            base.extend([self[i] for i in range(old, self.length)]) if self.length > old else base
        )


@attrs.frozen(hash=False)
class GrowingMap(Generic[K, V]):
    """A persistent map that only gains keys: dicts that are never written again, largest first.

    Each layer is many times the next, so a lookup probes a few dicts and an entry is copied
    O(log n) times. That is an order of magnitude faster than a `PMap`.
    """

    _layers: tuple[dict[K, V], ...] = ()

    def get(self, key: K) -> V | None:
        for layer in self._layers:
            value = layer.get(key)
            if value is not None:
                return value
        return None

    def extended(self, new: dict[K, V]) -> "GrowingMap[K, V]":
        """With the entries of `new`, whose keys are absent. The caller gives `new` up."""
        if not new:
            return self
        layers = list(self._layers)
        while layers and len(layers[-1]) < _LAYER_RATIO * len(new):
            new = layers.pop() | new
        return GrowingMap((*layers, new))

    def __len__(self) -> int:
        return sum(map(len, self._layers))

    def __iter__(self) -> Iterator[K]:
        return (key for layer in self._layers for key in layer)
