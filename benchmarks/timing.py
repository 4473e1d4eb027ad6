"""How everything is timed."""

from collections.abc import Callable, Iterator
from time import perf_counter

Rows = Iterator[tuple[str, str, str]]


def seconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def best(work: Callable[[], object], repeats: int = 3) -> float:
    """The least of a few tries, since noise only ever adds."""
    return min(seconds(work) for _ in range(repeats))
