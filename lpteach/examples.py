"""The problems of the course."""

from lpteach.engine.options import read_count
from lpteach.model.limits import check_size
from lpteach.model.problem import Problem

__all__ = ["klee_minty"]


def klee_minty(n: int) -> Problem:
    """The squashed cube in n variables, all 2**n of whose vertices Dantzig's rule visits."""
    check_size(rows=read_count(n, "n", 1))
    rows = [[2 ** (i - j + 1) if j < i else int(i == j) for j in range(n)] for i in range(n)]
    return Problem.from_arrays([2 ** (n - 1 - j) for j in range(n)], rows, [5**i for i in range(1, n + 1)], sense="max")
