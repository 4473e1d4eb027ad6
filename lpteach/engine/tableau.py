"""The tableau as users see it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy

from lpteach.engine.rows import RHS, RHS_M, Row, make_row
from lpteach.engine.table import Objective, Table, new_table
from lpteach.formats.tables import TypedRow, TypedTable, read_table
from lpteach.model.display import Displayed
from lpteach.model.errors import InputError, choose
from lpteach.model.numbers import Number, Numbers, WithM, parts, plain, to_sympy


@dataclass(frozen=True, repr=False, eq=False)
class Tableau(Displayed):
    """One simplex tableau. Take it from `run.tableaus`, or type it with `Tableau.parse`."""

    _table: Table

    @staticmethod
    def parse(text: str, sense: str = "max") -> Tableau:
        """Read a typed table, whose objective row holds z_j - c_j.

        >>> tableau = Tableau.parse('''
        ...          x1  x2  s1  s2  RHS
        ...     z    -2  -3   0   0    0
        ...     s1    2   1   1   0    4
        ...     s2    1   2   0   1    5
        ... ''')
        >>> tableau.ratios("x2")
        {'s1': 4, 's2': 5/2}
        >>> tableau.pivot("x2", "s2").objective
        15/2
        """
        return Tableau(_from_typed(read_table(text), choose("sense", sense, ("max", "min"))))

    @property
    def sense(self) -> str:
        """Whether its objective is a "max" or a "min"."""
        return self._table.objective.sense

    @property
    def columns(self) -> tuple[str, ...]:
        """The variables, left to right."""
        return self._table.columns

    @property
    def basis(self) -> tuple[str, ...]:
        """The basic variable of each row, top to bottom."""
        return self._table.basic

    @property
    def matrix(self) -> Any:
        """A sympy matrix, with the objective row (z_j - c_j) first and the right-hand side last."""
        table, columns = self._table, range(len(self.columns))
        rows = [[*map(table.reduced, columns), table.value], *([*map(r.at, columns), r.rhs] for r in table.rows)]
        return sympy.ImmutableMatrix([[to_sympy(entry) for entry in row] for row in rows])

    @property
    def values(self) -> Numbers:
        """{variable: value} for every column."""
        return Numbers(self._table.values)

    @property
    def objective(self) -> Number:
        """The objective's value at this tableau's point."""
        return to_sympy(self._table.priced().value)

    def improving(self) -> Numbers:
        """{variable: improvement in the objective for each unit} for the variables that may enter."""
        table = self._table.priced()
        return Numbers({table.columns[j]: table.gain(j) for j in table.improving()})

    def ratios(self, entering: str) -> Numbers:
        """{basic variable: ratio} for the rows with a positive entry under `entering`."""
        table = self._table
        return Numbers({table.name_of_row(i): ratio for i, ratio in table.ratios(column_of(table, entering)).items()})

    def pivot(self, entering: str, leaving: str) -> Tableau:
        """The tableau after this pivot. Any nonzero entry will do, whether or not the simplex method would take it."""
        i, j = row_of(self._table, leaving), column_of(self._table, entering)
        if not self._table.rows[i].at(j):
            raise InputError(f"The entry in the {leaving} row under {entering} is 0, so it cannot be a pivot.")
        return Tableau(self._table.pivot(i, j))

    def __eq__(self, other: object) -> bool:
        def content(t: Table) -> tuple[object, ...]:
            return (
                t.columns,
                t.basis,
                tuple(t.rows),
                t.objective.sense,
                t.value,
                [*map(t.reduced, range(len(t.columns)))],
            )

        return isinstance(other, Tableau) and content(self._table) == content(other._table)

    def __hash__(self) -> int:
        return hash((self.columns, self.basis))

    def __repr__(self) -> str:
        basis = ", ".join(self.basis[:8]) + (", ..." if len(self.basis) > 8 else "")
        return f"<Tableau: {len(self.basis)} rows, {len(self.columns)} columns, basis ({basis})>"


def table_of(tableau: Tableau) -> Table:
    return tableau._table


def column_of(table: Table, name: object) -> int:
    return table.columns.index(choose("The entering variable", name, table.columns))


def row_of(table: Table, name: object) -> int:
    return table.basic.index(choose("The leaving variable, which must be basic,", name, table.basic))


def _from_typed(typed: TypedTable, sense: str) -> Table:
    place = {name: j for j, name in enumerate(typed.columns)}
    basis = [place[row.label.text] for row in typed.rows]
    for i, row in enumerate(typed.rows):
        if basis[i] in basis[:i]:
            raise typed.source.error(
                row.label, f"{row.label.text} labels two rows. Each row has its own basic variable."
            )
    for i, row in enumerate(typed.rows):
        for k, j in enumerate(basis):
            if row.values[j] != (i == k):
                raise typed.source.error(
                    row.cells[j],
                    f"{typed.columns[j]} is basic, so its column must have 1 in its own row and 0 in the other "
                    f"constraint rows. Write {int(i == k)} here, or correct the row labels.",
                )
    *entries, value = typed.objective.values
    costs = {name: -entry for name, entry in zip(typed.columns, entries, strict=True)}
    objective = Objective(typed.objective.label.text, sense, costs, value)
    rows = tuple(_constraint_row(typed, row) for row in typed.rows)
    has_m = any(isinstance(entry, WithM) for entry in entries)
    artificials = frozenset(
        j for name, j in place.items() if has_m and name[0] in "aAR" and name[1:].strip("'").isdigit()
    )
    return new_table(typed.columns, basis, rows, objective, artificials)


def _constraint_row(typed: TypedTable, row: TypedRow) -> Row:
    *entries, rhs = row.values
    for entry, cell in zip(entries, row.cells, strict=False):
        if isinstance(entry, WithM):
            raise typed.source.error(cell, "M can stand only in the objective row or on the right-hand side.")
    return make_row({**dict(enumerate(map(plain, entries))), **dict(zip((RHS_M, RHS), parts(rhs), strict=True))})
