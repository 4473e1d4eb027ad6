"""The signs and words of one book. "Most negative" in one is "largest gain" in the next."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from lpteach.engine.rows import Row
from lpteach.engine.table import Table
from lpteach.model.numbers import ONE, Exact, exacts, fraction
from lpteach.views.notation import MINUS, Notation
from lpteach.views.scenes import RHS, TOP, Scene
from lpteach.views.style import Style


class Book(NamedTuple):
    """What sets one layout's language apart."""

    gains: bool  # the objective row holds c_j - z_j, not z_j - c_j
    objective_row: str = "the {} row"
    pivots_by: str = "rows"  # or "rectangle", "substitution" or "inverse"
    entry: str = "entry"
    row: str = "row"


BOOKS = {
    "row0": Book(False),
    "bottom": Book(False),
    "cj-zj": Book(True, "the cj − zj row"),
    "gains": Book(True, "the top row"),
    "condensed": Book(False, pivots_by="rectangle"),
    "dictionary": Book(True, "the {} equation", "substitution", "coefficient", "equation"),
    "equations": Book(True, "the {} equation", "rows", "coefficient", "equation"),
    "matrix": Book(True, "the row of reduced costs", "inverse"),
}


@dataclass(frozen=True)
class Dialect:
    """A style, applied to one tableau."""

    style: Style
    table: Table

    @cached_property
    def n(self) -> Notation:
        return Notation(self.style.decimals, self.table.m_name)

    @cached_property
    def exact(self) -> Notation:
        """For arithmetic, which rounding would make false."""
        return Notation(None, self.table.m_name)

    @property
    def layout(self) -> str:
        return self.style.layout or "row0"

    @cached_property
    def book(self) -> Book:
        return BOOKS[self.layout]

    @cached_property
    def turn(self) -> int:
        """-1 if a min is shown as the max of its negative."""
        return -1 if self.style.min_as_max and self.table.objective.sense == "min" else 1

    @cached_property
    def top_sign(self) -> int:
        """What z_j - c_j is multiplied by on the page."""
        return -self.turn if self.book.gains else self.turn

    @cached_property
    def body_sign(self) -> int:
        """A dictionary has its nonbasic variables on the other side."""
        return -1 if self.layout == "dictionary" else 1

    @cached_property
    def columns(self) -> list[str]:
        """Those on the page."""
        table = self.table
        gone = table.artificials.difference(table.basis) if self.style.artificials == "drop" else ()
        return [name for j, name in enumerate(table.columns) if j not in gone]

    @cached_property
    def _places(self) -> tuple[dict[str, int], dict[str, int]]:
        rows, columns = ({name: k for k, name in enumerate(names)} for names in (self.table.basic, self.table.columns))
        return rows, columns

    @cached_property
    def _rows(self) -> tuple[Row, ...]:
        return tuple(self.table.rows)

    def at(self, row: str, column: str) -> Exact:
        """An entry with the sign that it has on the page."""
        rows, columns = self._places
        if row == TOP:
            return (
                self.table.value * self.turn if column == RHS else self.table.reduced(columns[column]) * self.top_sign
            )
        if column == RHS:
            return self._rows[rows[row]].rhs
        entry = self._rows[rows[row]].at(columns[column])
        return entry if self.body_sign > 0 else -entry

    def cost(self, column: str) -> Exact:
        return self.table.objective.costs.get(column, Fraction(0)) * self.turn

    # Words

    @property
    def objective(self) -> str:
        return MINUS * (self.turn < 0) + self.table.objective.name

    @property
    def maximizing(self) -> bool:
        return self.table.objective.sense == "max" or self.turn < 0

    @property
    def objective_row(self) -> str:
        return self.book.objective_row.format(self.objective)

    @property
    def entry(self) -> str:
        return self.book.entry

    @property
    def entries(self) -> str:
        return "entries" if self.entry == "entry" else f"{self.entry}s"

    @property
    def rhs(self) -> str:
        return "constant" if self.layout == "dictionary" else "right-hand side"

    @property
    def improving(self) -> str:
        """The sign that an improving entry of the objective row has on the page."""
        return "positive" if self.maximizing == self.book.gains else "negative"

    @property
    def best(self) -> str:
        return "largest" if self.maximizing and self.book.gains else f"most {self.improving}"

    @property
    def limiting(self) -> str:
        """The sign on the page of an entry that takes part in the ratio test."""
        return "positive" if self.body_sign > 0 else "negative"

    @property
    def restoring(self) -> str:
        """The sign on the page of an entry whose variable raises that row's basic variable."""
        return "negative" if self.body_sign > 0 else "positive"

    @property
    def leftmost(self) -> str:
        return "first in the order of the variables" if self.layout in ("condensed", "matrix") else "leftmost"

    @property
    def improves(self) -> str:
        return "raises" if self.maximizing else "lowers"

    @property
    def improve(self) -> str:
        return self.improves.removesuffix("s")

    def top(self, reduced: Exact) -> str:
        """z_j - c_j as it stands on the page."""
        return self.n.number(reduced * self.top_sign)

    def body(self, entry: Exact) -> str:
        return self.n.number(entry * self.body_sign)

    def value(self, value: Exact) -> str:
        """The objective's value as it stands on the page."""
        return self.n.number(value * self.turn)

    # Row operations

    def row_label(self, row: str) -> str:
        """R0 for the objective row, then R1, R2, ..; spelt out if the problem has variables of those names."""
        prefix = "Row" if any(name[0] == "R" and name[1:].isdigit() for name in self.table.columns) else "R"
        return f"{prefix}{0 if row == TOP else self._places[0][row] + 1}"

    def operations(self, scene: Scene) -> dict[str, str]:
        """The row operations that have just been made, by the row that each changed, in the order of making."""
        if self.book.pivots_by != "rows":
            return {}
        operations = {TOP: self._operation(TOP, ONE, dict(scene.priced))} if scene.priced else {}
        if scene.made:
            pivot = scene.made[1]
            if pivot.element != 1:
                operations[pivot.entering] = self._operation(pivot.entering, 1 / fraction(pivot.element), {})
            for name, multiple in exacts(pivot.multipliers).items():
                row = TOP if name == self.table.objective.name else name
                operations[row] = self._operation(row, ONE, {pivot.entering: multiple})
        if self.layout == "cj-zj":  # its last rows are worked out afresh
            operations.pop(TOP, None)
        return operations

    def _operation(self, row: str, scale: Fraction, subtracted: dict[str, Exact]) -> str:
        sign = -self.top_sign if row == TOP else -1
        # A no-break space sets each row's label off from its multiplier.
        terms = {f"\xa0{self.row_label(name)}": multiple * sign for name, multiple in subtracted.items()}
        formula = self.exact.sum({f"\xa0{self.row_label(row)}": scale, **terms})
        return f"{self.row_label(row)} ← {formula.replace(chr(0xA0), '')}"
