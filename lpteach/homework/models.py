"""The checks of a model, a dual and a standard form. They compare meaning, not spelling."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import islice, permutations, product
from typing import Any

from lpteach.engine.integer.lattice import relaxed
from lpteach.engine.solve import solve_quietly
from lpteach.formats.typed import as_problem
from lpteach.homework.matching import by_name
from lpteach.homework.reading import fits_a_page, given, readable
from lpteach.homework.regions import (
    breaking,
    dropping,
    first_breach,
    same_rows,
    substituted,
    with_halves_joined,
    without,
)
from lpteach.homework.verdict import Mistake, Unusable, Verdict, Voice, forgiving, verdict
from lpteach.model.duality import dual_of
from lpteach.model.errors import InputError, brief, choose
from lpteach.model.numbers import ZERO, fraction, fractions, spell
from lpteach.model.problem import (
    NONNEGATIVE,
    Problem,
    Relation,
    bounds_of,
    build_problem,
    conditions,
    objective_at,
    rebuilt,
)
from lpteach.model.standard import StandardForm, standardize

COSTS = {"wrong-sense": 0.2, "different-objective": 0.3, "different-region": 0.5, "not-standard": 0.5}
MOST_ORDERS, MOST_TRIALS = 720, 24


@forgiving
def model(
    reference: Problem | str, answer: Any, *, names: Mapping[str, str] | None = None, reveal: bool = True
) -> Verdict:
    """Mark a model. Scaled, reordered and redundant rows are right, and so is the min of minus a max.

    Other names for the variables are matched by position, or by `names`: {the student's name: the reference's}.

    >>> print(model("max x + y s.t. x + y <= 4", "max a + b s.t. 2a + 2b <= 9").mistakes[0])
    Your model allows a = 9/2, b = 0, but the right one does not. That point breaks a + b <= 4: the left side is 4.5.
    """
    reference = as_problem(reference)
    pairs = _checked(names, reference)
    return _verdict(_compare(reference, _read(answer, reference), Voice(reveal), pairs))


@forgiving
def dual(
    problem: Problem | str, answer: Any, *, names: Mapping[str, str] | None = None, reveal: bool = True
) -> Verdict:
    """Mark a dual. A dual variable may stand negated, or as two halves, as it does if the primal is rewritten first."""
    reference, voice = dual_of(replace(as_problem(problem), _primal=None)), Voice(reveal)
    pairs, theirs = _checked(names, reference), _read(answer, reference)
    if len(theirs.variables) > len(reference.variables):
        theirs = with_halves_joined(theirs)
    return _verdict(_compare(reference, theirs, voice, pairs, loose=True))


@forgiving
def standard_form(problem: Problem | str, answer: Any, *, reveal: bool = True) -> Verdict:
    """Mark a standard form: equations in non-negative variables that say what the problem says."""
    problem, voice = as_problem(problem), Voice(reveal)
    form = standardize(problem, artificials=False)
    own = {column: form.costs[column] for s in form.substitutions.values() for column in s.columns}
    reference = build_problem(problem.sense, own, [e.row for e in form.equations], {}, constant=form.constant)
    if isinstance(answer, StandardForm):
        theirs = answer._form
        rows = [Relation(e._replace(artificial=None).terms, "=", e.row.rhs) for e in theirs.equations]
        answer = build_problem(theirs.problem.sense, theirs.costs, rows, {}, constant=theirs.constant)
    for name in (name for name in problem.variables if isinstance(answer, str) and f"{name}-" in form.columns):
        half = rf"(?<![^\W\d]){re.escape(name)}([+-])(?=[\s,)]|$)"
        if set(re.findall(half, answer)) == {"+", "-"}:
            answer = re.sub(half, lambda match: f"{match[0][:-1]}^{match[1]}", answer)
    typed, problem = relaxed(_read(answer, reference)), relaxed(problem)
    mistakes = [
        Mistake("not-standard", f"{c} is not an equation.", row=c.name) for c in typed.constraints if c.relation != "="
    ]
    mistakes += [
        Mistake("not-standard", f"{name} is not simply >= 0.", column=name)
        for name, ends in bounds_of(typed).items()
        if ends != NONNEGATIVE
    ]
    artificials = [
        name for name in typed.variables if re.fullmatch(r"[aA][0-9]+", name) and name not in problem.variables
    ]
    trials = [typed, *([dropping(typed, artificials)] if 0 < len(artificials) < len(typed.variables) else [])][::-1]
    found = [_compare(reference, trial, voice, {}) for trial in trials]
    found += [_compare(problem, with_halves_joined(trial), voice, {}) for trial in trials if all(found)]
    return _verdict(mistakes[:1] + min(found, key=len))


def _verdict(mistakes: list[Mistake]) -> Verdict:
    return verdict(mistakes, 1 - sum(COSTS[mistake.kind] for mistake in mistakes))


def _checked(names: Any, reference: Problem) -> dict[str, str]:
    if names is not None and not isinstance(names, Mapping):
        raise InputError(f"names must be a dict such as {{'chairs': '{reference.variables[0]}'}}, not {brief(names)}.")
    if names and not set(names.values()) <= set(reference.variables) >= set(names):
        names = {theirs: ours for ours, theirs in names.items()} if set(names) <= set(reference.variables) else names
    return {choose("A variable in names", ours, reference.variables): theirs for theirs, ours in (names or {}).items()}


def _read(answer: Any, reference: Problem) -> Problem:
    given(answer, "The model")
    theirs = readable(lambda: as_problem(answer), "The model")
    size = len(reference.variables) + len(reference.constraints)
    numbers = [
        *fractions(theirs.costs).values(),
        *(a for row in conditions(theirs) for a in (*row.terms.values(), row.rhs)),
    ]
    if (
        len(theirs.variables) > 3 * size + 5
        or len(theirs.constraints) > 3 * size + 50
        or not all(map(fits_a_page, numbers))
    ):
        raise Unusable("unreadable", "The model is far larger than this problem needs.")
    return theirs


def _compare(
    reference: Problem, theirs: Problem, voice: Voice, given_names: dict[str, str], loose: bool = False
) -> list[Mistake]:
    """With `loose`, even variables of the same name may be in another order, and of the other sign."""
    names = {ours: other for ours, other in given_names.items() if other in theirs.variables}
    free = [name for name in theirs.variables if name not in names.values()]
    names |= by_name((name for name in reference.variables if name not in names), free)

    def uses(name: str) -> int:
        return bool(theirs.costs[name]) + sum(name in row.coefficients for row in theirs.constraints)

    for name in sorted((name for name in theirs.variables[::-1] if name not in names.values()), key=uses):
        if len(theirs.variables) > len(reference.variables):
            theirs = without(theirs, name) or theirs
    if len(theirs.variables) != len(reference.variables):
        said = (
            f"Your model has {len(theirs.variables)} variables to decide ({', '.join(theirs.variables[:9])}), "
            "and the right one has "
            f"{len(reference.variables)}."
        )
        return [
            Mistake("different-region", said),
            Mistake("different-objective", "So its objective cannot be the same."),
        ][: 1 + (len(theirs.variables) < len(reference.variables))]
    ours = [name for name in reference.variables if name not in names]
    names |= zip(ours, (name for name in theirs.variables if name not in names.values()), strict=True)
    first = _differences(substituted(reference, {name: (other, 1) for name, other in names.items()}), theirs, voice)
    movable = [name for name in reference.variables if name not in given_names] if loose else ours
    for scales in islice(_other_matches(reference, theirs, names, movable, loose), MOST_TRIALS if first else 0):
        first = min(first, _differences(substituted(reference, scales), theirs, voice), key=len)
        if not first:
            break
    return first


def _other_matches(
    reference: Problem, theirs: Problem, names: dict[str, str], movable: list[str], loose: bool
) -> Iterator[dict[str, tuple[str, int]]]:
    """The ways to match the variables under which the objectives agree."""
    ours, costs = fractions(reference.costs), fractions(theirs.costs)
    turn = 1 if reference.sense == theirs.sense else -1
    bounds, their_bounds = bounds_of(reference), bounds_of(theirs)
    for order in islice(permutations(names[name] for name in movable), MOST_ORDERS):
        match = names | dict(zip(movable, order, strict=True))
        signs = [
            [
                s
                for s in (1, -1)[: 1 + loose]
                if ours[name] * s * turn == costs[other] and not (loose and bounds[name][::s] != their_bounds[other])
            ]
            for name, other in match.items()
        ]
        for chosen in product(*signs):
            yield {name: (other, sign) for (name, other), sign in zip(match.items(), chosen, strict=True)}


def _differences(reference: Problem, theirs: Problem, voice: Voice) -> list[Mistake]:
    """Both are in the student's variables."""
    mistakes = []
    empty = solve_quietly(rebuilt(reference, costs={})).status == "infeasible"

    def gap(sign: int) -> Relation:
        terms = {name: cost - sign * fraction(theirs.costs[name]) for name, cost in fractions(reference.costs).items()}
        return Relation(terms, "=", sign * fraction(theirs.constant) - fraction(reference.constant))

    def agree(sign: int) -> bool:
        row = gap(sign)
        return not (any(row.terms.values()) or row.rhs) or (not empty and breaking(reference, [row]) is None)

    same_sense = reference.sense == theirs.sense
    if not agree(1 if same_sense else -1):
        if not same_sense or agree(-1):
            mistakes.append(
                Mistake("wrong-sense", f"Your objective is taken the wrong way: it should not be a {theirs.sense}.")
            )
        if not agree(1) and not agree(-1):
            where = (None if empty else breaking(reference, [gap(1)])) or dict.fromkeys(theirs.variables, ZERO)
            said = f"Your objective is not the right one. At {_at(where)} it is {spell(objective_at(theirs, where))}."
            mistakes.append(
                voice.mistake("different-objective", said, f"It should be {spell(objective_at(reference, where))}.")
            )
    if differing := [name for name in theirs.variables if (name in theirs.integers) != (name in reference.integers)]:
        should = "need not" if differing[0] in theirs.integers else "must"
        mistakes.append(
            voice.mistake(
                "different-region", "Check which variables must be integers.", f"{differing[0]} {should} be one."
            )
        )
    elif point := breaking(theirs, conditions(reference)):
        said = f"Your model allows {_at(point)}, but the right one does not."
        mistakes.append(
            voice.mistake("different-region", said, f"That point breaks {first_breach(reference, point)[1]}.")
        )
    elif point := breaking(reference, conditions(theirs)):
        row, breach = first_breach(theirs, point)
        mistakes.append(
            Mistake("different-region", f"{_at(point)} should be allowed, but breaks your {breach}.", row=row or None)
        )
    elif empty and not same_rows(reference, theirs) and not same_rows(theirs, reference):
        mistakes.append(
            Mistake("different-region", "Neither model has a feasible point, but their constraints differ.")
        )
    return mistakes


def _at(point: Mapping[str, Fraction]) -> str:
    return ", ".join(f"{name} = {spell(value)}" for name, value in point.items() if value or len(point) <= 8) or "0"
