"""B⁻¹ and the simplex multipliers y = c_B B⁻¹, from which duals and Farkas multipliers both come.

They are worked out from the basis and not read off the tableau, which after Phase I, or from a given basis, has no
column for an equation.
"""

from collections.abc import Mapping
from fractions import Fraction

from lpteach.engine.rows import Row, eliminate, make_row
from lpteach.engine.table import Table
from lpteach.model.numbers import ONE, ZERO
from lpteach.model.standard import Form


def basis_inverse(form: Form, table: Table) -> list[Row]:
    """Row i tells how much of each equation, by its number, is in row i of the tableau."""
    size = len(form.equations)
    place = {name: size + i for i, name in enumerate(table.basic)}
    rows = tuple(
        make_row({k: ONE, **{place[name]: a for name, a in form.equations[k].terms.items() if name in place}})
        for k in table.origins
    )
    unclaimed, claimed = set(range(len(rows))), []
    for j in place.values():
        i = min((i for i in unclaimed if j in rows[i].cells), key=lambda i: len(rows[i].cells))
        rows = eliminate(rows, i, j)
        unclaimed.remove(i)
        claimed.append(i)
    return [rows[i].renumbered({k: k for k in range(size)}) for i in claimed]


def equation_multipliers(form: Form, table: Table, costs: Mapping[str, Fraction]) -> list[Fraction]:
    y = [ZERO] * len(form.equations)
    for name, row in zip(table.basic, basis_inverse(form, table), strict=True):
        if cost := costs.get(name):
            for k, entry in row.fractions.items():
                y[k] += cost * entry
    return y


def constraint_multipliers(form: Form, table: Table, costs: Mapping[str, Fraction]) -> dict[str, Fraction]:
    """The multipliers of the constraints as the user wrote them. Bounds need none."""
    multipliers = {constraint.name: ZERO for constraint in form.problem.constraints}
    for equation, y in zip(form.equations, equation_multipliers(form, table, costs), strict=True):
        if not equation.is_bound:
            multipliers[equation.stated.name] += equation.factor * y
    return multipliers
