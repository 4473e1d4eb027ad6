"""Whether two problems allow the same points, and a witness if they do not."""

from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction

from lpteach.engine.solve import solve_quietly
from lpteach.model.numbers import ONE, ZERO, fraction, fractions, spell, spell_decimal
from lpteach.model.problem import (
    FREE,
    NONNEGATIVE,
    REVERSED,
    Bounds,
    Problem,
    Relation,
    bounds_of,
    build_problem,
    conditions,
    holds,
    rebuilt,
    relations_of,
    total,
)
from lpteach.model.writing import join_terms

Point = dict[str, Fraction]


def formula(row: Relation) -> str:
    return f"{join_terms((spell(a), name) for name, a in row.terms.items())} {row.sign} {spell(row.rhs)}"


def first_breach(problem: Problem, point: Mapping[str, Fraction]) -> tuple[str, str]:
    """The name of a condition that the point breaks, and words for it."""
    for row in conditions(problem):
        if not holds(left := total(row.terms, point), row.sign, row.rhs):
            return row.name, f"{formula(row)}: the left side is {spell_decimal(left)}"
    fractional = next((name for name in problem.integers if point.get(name, 0) % 1), "a variable")
    return "", f"the condition that {fractional} be an integer"


def breaking(problem: Problem, rows: Iterable[Relation]) -> Point | None:
    """A point that the problem allows, and that breaks one of the rows."""
    own = {_normal(row) for row in conditions(problem)}
    for row in (row for row in rows if _normal(row) not in own):
        for sign in ("<=", ">=") if row.sign == "=" else (row.sign,):
            run = solve_quietly(
                rebuilt(problem, sense="max" if sign == "<=" else "min", costs=row.terms, constant=ZERO)
            )
            if run.status == "infeasible":
                return None
            if not run.values:
                continue
            point = fractions(run.values)
            if run.ray is not None:
                ray = fractions(run.ray)
                length = max(0, (row.rhs - total(row.terms, point)) // total(row.terms, ray) + 1)
                point = {name: value + length * ray[name] for name, value in point.items()}
            if not holds(total(row.terms, point), sign, row.rhs):
                return point
    return None


def _normal(row: Relation) -> tuple[object, ...]:
    """The same for a row and its multiples."""
    terms = sorted((name, a) for name, a in row.terms.items() if a)
    scale = terms[0][1] if terms else row.rhs or ONE
    return (*((name, a / scale) for name, a in terms), row.sign if scale > 0 else REVERSED[row.sign], row.rhs / scale)


def same_rows(one: Problem, other: Problem) -> bool:
    return {_normal(row) for row in conditions(one) if row.terms or not holds(ZERO, row.sign, row.rhs)} <= {
        _normal(row) for row in conditions(other)
    }


def substituted(problem: Problem, scales: Mapping[str, tuple[str, int]]) -> Problem:
    """With each variable replaced by another name, or by minus it."""

    def terms(old: Mapping[str, Fraction]) -> Point:
        return {scales[name][0]: a * scales[name][1] for name, a in old.items()}

    rows = [row._replace(terms=terms(row.terms)) for row in relations_of(problem)]
    bounds = {
        scales[name][0]: b if scales[name][1] > 0 else Bounds(*(None if end is None else -end for end in reversed(b)))
        for name, b in bounds_of(problem).items()
    }
    return build_problem(
        problem.sense,
        terms(fractions(problem.costs)),
        rows,
        bounds,
        constant=fraction(problem.constant),
        integers=[scales[name][0] for name in problem.integers],
    )


def without(problem: Problem, name: str) -> Problem | None:
    """With a variable substituted out by an equation that holds it, as a slack is. None if there is no equation."""
    rows = relations_of(problem)
    equation = next((row for row in rows if row.sign == "=" and name in row.terms), None)
    if equation is None or len(problem.variables) == 1:
        return None

    def reduced(row: Relation) -> Relation:
        multiple = row.terms.get(name, ZERO) / equation.terms[name]
        keys = [key for key in problem.variables if key != name]
        terms = {key: row.terms.get(key, ZERO) - multiple * equation.terms.get(key, ZERO) for key in keys}
        return row._replace(terms=terms, rhs=row.rhs - multiple * equation.rhs)

    own = [row for row in conditions(problem)[len(rows) :] if name in row.terms]
    objective = reduced(Relation(fractions(problem.costs), "=", -fraction(problem.constant)))
    bounds = {key: ends for key, ends in bounds_of(problem).items() if key != name}
    kept = [reduced(row)._replace(name="") for row in (*rows, *own) if row is not equation]
    return build_problem(
        problem.sense,
        objective.terms,
        kept,
        bounds,
        constant=-objective.rhs,
        integers=[key for key in problem.integers if key != name],
    )


def dropping(problem: Problem, names: Collection[str], **bounds: Bounds) -> Problem:
    """With these variables held at 0."""
    costs = {name: cost for name, cost in fractions(problem.costs).items() if name not in names}
    rows = [row._replace(terms={k: a for k, a in row.terms.items() if k in costs}) for row in relations_of(problem)]
    kept = {name: bounds.get(name, ends) for name, ends in bounds_of(problem).items() if name in costs}
    return build_problem(
        problem.sense,
        costs,
        rows,
        kept,
        constant=fraction(problem.constant),
        integers=[key for key in problem.integers if key in costs],
    )


def with_halves_joined(problem: Problem) -> Problem:
    """With each pair of non-negative variables whose columns are opposite made one free variable."""
    rows, costs = relations_of(problem), fractions(problem.costs)
    seen: dict[tuple[Fraction, ...], str] = {}
    joined = {}
    for name in (name for name, ends in bounds_of(problem).items() if ends == NONNEGATIVE):
        column = (costs[name], *(row.terms.get(name, ZERO) for row in rows))
        if any(column) and (first := seen.pop(tuple(-a for a in column), None)) and sum(map(bool, column)) > 1:
            joined[name] = first
        else:
            seen[column] = name
    return dropping(problem, joined, **dict.fromkeys(joined.values(), FREE))
