"""The options of `solve`, checked once at the entrance."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral
from typing import Any, NamedTuple, TypeAlias

from lpteach.engine.rules import RULES
from lpteach.engine.tableau import Tableau
from lpteach.model.errors import InputError, brief, choose
from lpteach.model.numbers import M as SYMBOL_M
from lpteach.model.numbers import read_number
from lpteach.model.standard import Naming

Pair: TypeAlias = tuple[str, str]
Choice: TypeAlias = str | Pair
CustomRule: TypeAlias = Callable[[Tableau], Choice]


class Detour(NamedTuple):
    """Another choice than the rule's, once `after` pivots are made. The ratio test supplies a missing half."""

    after: int
    entering: str | None
    leaving: str | None


@dataclass(frozen=True)
class Options:
    method: str
    rule: str | CustomRule
    on_cycle: str
    M: Fraction | None
    basis: tuple[str, ...] | None
    pivots: tuple[Pair, ...]
    naming: Naming
    max_pivots: int
    detours: tuple[Detour, ...] = ()


def read_options(
    method: str, rule: Any, on_cycle: Any, M: Any, basis: Any, pivots: Any, naming: Any, max_pivots: Any
) -> Options:
    if not callable(rule):
        choose("rule, unless it is your own function,", rule, RULES)
    return Options(
        method,
        rule,
        choose("on_cycle", on_cycle, ("bland", "stop")),
        _penalty(M, method),
        None if basis is None else read_names(basis, "basis must be a list of names, such as ['x1', 's2']"),
        tuple(map(_pair, _listed(pivots, "pivots must be a list of pairs, such as [('x1', 's2')]"))),
        dict(naming) if isinstance(naming, Mapping) else choose("naming", naming, ("letters", "numbered")),
        read_count(max_pivots, "max_pivots"),
    )


def read_count(value: Any, what: str, lowest: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < lowest:
        raise InputError(f"{what} must be a whole number, {lowest} or more, not {brief(value)}.")
    return int(value)


def read_names(value: Any, rule: str) -> tuple[str, ...]:
    """Names in order, given as text or as sympy symbols."""
    names = [getattr(item, "name", item) for item in _listed(value, rule)]
    if not all(isinstance(name, str) for name in names):
        raise InputError(f"{rule}, not {brief(value)}.")
    return tuple(map(str, names))


def _listed(value: Any, rule: str) -> list[Any]:
    if isinstance(value, str | Set | Mapping) or not isinstance(value, Iterable):
        raise InputError(f"{rule}, not {brief(value)}.")
    return list(value)


def _pair(value: Any) -> Pair:
    rule = "Each of the pivots must be a pair (entering, leaving), as in pivots=[('x1', 's2')]"
    names = read_names(value, rule)
    if len(names) != 2:
        raise InputError(f"{rule}, not {brief(value)}.")
    return names[0], names[1]


def _penalty(M: Any, method: str) -> Fraction | None:
    if M is None or M is SYMBOL_M:
        return None
    number = read_number(M, "M")
    if method not in ("big-m", "dual"):
        raise InputError(f"The {method!r} method has no M. Leave M out, or ask for method='big-m'.")
    if number <= 0:
        raise InputError(f"M must be positive, not {brief(M)}. Leave it out to keep M as a symbol.")
    return number
