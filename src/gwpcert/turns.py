"""Searches that take turns. Turns are measured in work, so that a run repeats exactly."""

from collections.abc import Generator, Sequence
from typing import TypeAlias, TypeVar

from gwpcert.limits import Budget

T = TypeVar("T")

Search: TypeAlias = Generator[None, None, T | None]
"""Yields whenever it can pause, and returns its answer, or `None` when it can do no more."""

_FIRST_TURN = 2000
_LONGEST_TURN = 200_000


def interleave(searches: Sequence[tuple[int, Search[T]]], budget: Budget) -> Search[T]:
    """Give each search its share of the work in growing turns, until one has an answer.

    A search that overruns its turn sits out until the others have caught up.
    """
    used = dict.fromkeys(range(len(searches)), 0)
    try:
        while used:
            number = min(used, key=lambda i: used[i] / searches[i][0])
            share, search = searches[number]
            turn_ends = used[number] + min(_FIRST_TURN * share + used[number] // 4, _LONGEST_TURN)
            try:
                while used[number] < turn_ends:
                    before = budget.spent
                    next(search)
                    used[number] += 1 + budget.spent - before
                    yield
            except StopIteration as done:
                answer: T | None = done.value
                if answer is not None:
                    return answer
                del used[number]
        return None
    finally:
        for _, search in searches:
            search.close()


def finish(search: Search[T]) -> T | None:
    try:
        while True:
            next(search)
    except StopIteration as done:
        answer: T | None = done.value
        return answer
