"""The standard form: equations in non-negative variables, and the way back to the problem's own."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from lpteach.model.display import Displayed
from lpteach.model.errors import InputError, brief, choose
from lpteach.model.names import NUMBERED, checked_name, unused
from lpteach.model.numbers import ONE, ZERO, fraction, fractions
from lpteach.model.problem import NONNEGATIVE, Bounds, Problem, Relation, bounds_of, relations_of, total

Naming: TypeAlias = str | Mapping[str, str]


class Substitution(NamedTuple):
    """A variable as `shift` plus or minus its columns: x = 0 + (x+) - (x-), or x = 3 + x'."""

    shift: Fraction
    columns: Mapping[str, Fraction]


class Equation(NamedTuple):
    """One row on its way to the standard form."""

    stated: Relation  # in the problem's variables
    is_bound: bool  # an upper bound that became a row
    factor: int  # -1 if the row was negated
    row: Relation  # in the columns, after negating and before adding variables
    slack: str | None = None  # the slack of a <= row, or the surplus of a >= row
    artificial: str | None = None

    @property
    def terms(self) -> dict[str, Fraction]:
        terms = dict(self.row.terms)
        if self.slack:
            terms[self.slack] = ONE if self.row.sign == "<=" else -ONE
        if self.artificial:
            terms[self.artificial] = ONE
        return terms


@dataclass(frozen=True)
class Form:
    """Everything that a method starts from."""

    problem: Problem
    substitutions: Mapping[str, Substitution]
    equations: tuple[Equation, ...]
    columns: tuple[str, ...]  # the artificials are last
    artificials: tuple[str, ...]
    costs: Mapping[str, Fraction]
    constant: Fraction

    @property
    def starting_basis(self) -> tuple[str, ...]:
        return tuple(equation.artificial or equation.slack or "" for equation in self.equations)

    @property
    def names(self) -> set[str]:
        return {*self.columns, *self.problem.variables, self.problem.objective_name}

    def direction(self, columns: Mapping[str, Fraction]) -> dict[str, Fraction]:
        """How the problem's own variables change when the columns change by these amounts."""
        return {name: total(s.columns, columns) for name, s in self.substitutions.items()}

    def point(self, columns: Mapping[str, Fraction]) -> dict[str, Fraction]:
        """The problem's own variables, from the values of the columns."""
        return {name: self.substitutions[name].shift + value for name, value in self.direction(columns).items()}


@dataclass(frozen=True, repr=False, eq=False)
class StandardForm(Displayed):
    """A problem as equations in non-negative variables. Its display shows each transformation."""

    _form: Form

    @property
    def problem(self) -> Problem:
        """The problem as it was stated."""
        return self._form.problem

    @property
    def columns(self) -> tuple[str, ...]:
        """The variables of the standard form, in the tableau's order."""
        return self._form.columns

    def __eq__(self, other: object) -> bool:
        return isinstance(other, StandardForm) and self._form == other._form

    def __hash__(self) -> int:
        return hash((self.problem, self.columns))

    def __repr__(self) -> str:
        return f"<StandardForm: {len(self._form.equations)} equations, {len(self.columns)} variables>"


def standardize(problem: Problem, naming: Naming = "letters", *, artificials: bool = True) -> Form:
    """The standard form. Without `artificials` it has only slacks and surpluses, for a start from a given basis."""
    namer = _Namer(problem, naming)
    substitutions = {name: _substitution(name, bounds, namer) for name, bounds in bounds_of(problem).items()}
    rows = relations_of(problem)
    equations = [_equation(row, False, substitutions) for row in rows]
    equations += [_equation(row, True, substitutions) for row in _upper_bounds(problem)]

    equations = [
        e._replace(slack=namer.added("s" if e.row.sign == "<=" else "e", i)) if e.row.sign != "=" else e
        for i, e in enumerate(equations, 1)
    ]
    equations = [
        e._replace(artificial=namer.added("a", i)) if artificials and e.row.sign != "<=" else e
        for i, e in enumerate(equations, 1)
    ]
    namer.finish()
    added = tuple(e.artificial for e in equations if e.artificial)
    own = [column for substitution in substitutions.values() for column in substitution.columns]
    costs, shift = _substitute(fractions(problem.costs), substitutions)
    columns = (*own, *(e.slack for e in equations if e.slack), *added)
    return Form(problem, substitutions, tuple(equations), columns, added, costs, fraction(problem.constant) + shift)


def _substitution(name: str, bounds: Bounds, namer: _Namer) -> Substitution:
    if bounds.lower == NONNEGATIVE.lower:
        return Substitution(ZERO, {name: ONE})
    if bounds.lower is not None:
        return Substitution(bounds.lower, {namer.new(f"{name}'"): ONE})
    if bounds.upper is not None:
        return Substitution(bounds.upper, {namer.new(f"{name}'"): -ONE})
    return Substitution(ZERO, {namer.new(f"{name}+"): ONE, namer.new(f"{name}-"): -ONE})


def _upper_bounds(problem: Problem) -> list[Relation]:
    """The upper bounds that no substitution takes care of."""
    taken = {constraint.name for constraint in problem.constraints}
    return [
        Relation({name: ONE}, "<=", upper, unused(taken, f"{name} upper"))
        for name, (lower, upper) in bounds_of(problem).items()
        if lower is not None and upper is not None
    ]


def _substitute(
    terms: Mapping[str, Fraction], substitutions: Mapping[str, Substitution]
) -> tuple[dict[str, Fraction], Fraction]:
    """A sum in the problem's variables, as a sum in the columns and a constant."""
    columns, constant = {}, ZERO
    for name, a in terms.items():
        shift, parts = substitutions[name]
        columns.update({column: a if sign > 0 else -a for column, sign in parts.items()})
        if shift:
            constant += a * shift
    return columns, constant


def _equation(stated: Relation, is_bound: bool, substitutions: Mapping[str, Substitution]) -> Equation:
    terms, shift = _substitute(stated.terms, substitutions)
    row = Relation(terms, stated.sign, stated.rhs - shift, stated.name)
    return Equation(stated, is_bound, -1, row.negated()) if row.rhs < 0 else Equation(stated, is_bound, 1, row)


class _Namer:
    """Hands out the names of added columns, none of which is the user's."""

    def __init__(self, problem: Problem, naming: Naming) -> None:
        self.renames = dict(naming) if isinstance(naming, Mapping) else {}
        self.numbered = (
            not isinstance(naming, Mapping) and choose("naming", naming, ("letters", "numbered")) != "letters"
        )
        self.own = {*problem.variables, problem.objective_name}
        self.defaults: dict[str, None] = {}
        self.given: set[str] = set()
        matches = [NUMBERED.fullmatch(name) for name in problem.variables]
        stems = {match[1] if match else "x" for match in matches}
        self.stem = stems.pop() if len(stems) == 1 else "x"
        self.count = max([len(matches), *(int(m[2]) for m in matches if m and m[1] == self.stem)])

    def added(self, letter: str, row: int) -> str:
        self.count += 1
        return self.new(f"{self.stem}{self.count}" if self.numbered else f"{letter}{row}")

    def new(self, wish: str) -> str:
        default = unused(self.own, wish)
        while default in self.defaults:
            default = unused(self.own, f"{default}'")
        self.defaults[default] = None
        name = checked_name(self.renames.get(default, default), f"The new name for {default}")
        if name in self.own or name in self.given:
            raise InputError(f"naming would give the name {brief(name)} to two things. Choose another name.")
        self.given.add(name)
        return name

    def finish(self) -> None:
        for name in self.renames:
            choose("A name to replace in naming", name, self.defaults)
