"""The signs and words of one book. "Most negative" in one is "largest gain" in the next."""

from dataclasses import dataclass
from fractions import Fraction

from lpteach.engine.table import Table
from lpteach.model.numbers import ONE, Exact, exact, exacts
from lpteach.views.notation import Notation
from lpteach.views.scenes import TOP, Scene
from lpteach.views.style import Style


@dataclass(frozen=True)
class Dialect:
    """A style, applied to one tableau."""

    style: Style
    table: Table

    @property
    def n(self) -> Notation:
        return Notation(self.style.decimals, self.table.m_name)

    @property
    def objective(self) -> str:
        return self.table.objective.name

    @property
    def maximizing(self) -> bool:
        return self.table.objective.sense == "max"

    @property
    def objective_row(self) -> str:
        return f"the {self.objective} row"

    @property
    def improving(self) -> str:
        """The sign that an improving entry of the objective row has on the page."""
        return "negative" if self.maximizing else "positive"

    @property
    def improves(self) -> str:
        return "raises" if self.maximizing else "lowers"

    @property
    def improve(self) -> str:
        return self.improves.removesuffix("s")

    def top(self, reduced: Exact) -> str:
        """z_j - c_j as it stands on the page."""
        return self.n.number(reduced)

    def value(self, value: Exact) -> str:
        """The objective's value as it stands on the page."""
        return self.n.number(value)

    def row_label(self, row: str) -> str:
        """R0 for the objective row, then R1, R2, ..; spelt out if the problem has variables of those names."""
        table = self.table
        prefix = "Row" if any(name[0] == "R" and name[1:].isdigit() for name in table.columns) else "R"
        return f"{prefix}{0 if row == TOP else table.origins[table.basic.index(row)] + 1}"

    def operations(self, scene: Scene) -> dict[str, str]:
        """The row operations that have just been made, by the row that each changed, in the order of making."""
        if scene.priced:
            return {TOP: self._operation(TOP, ONE, dict(scene.priced))}
        if not scene.made:
            return {}
        pivot = scene.made[1]
        element = exact(pivot.element)
        assert isinstance(element, Fraction)
        operations = {pivot.entering: self._operation(pivot.entering, 1 / element, {})} if element != 1 else {}
        for name, multiple in exacts(pivot.multipliers).items():
            row = TOP if name == self.table.objective.name else name
            operations[row] = self._operation(row, ONE, {pivot.entering: multiple})
        return operations

    def _operation(self, row: str, scale: Fraction, subtracted: dict[str, Exact]) -> str:
        # A no-break space sets each row's label off from its multiplier.
        terms = {f"\xa0{self.row_label(name)}": -multiple for name, multiple in subtracted.items()}
        formula = self.n.sum({f"\xa0{self.row_label(row)}": scale, **terms})
        return f"{self.row_label(row)} ← {formula.replace(chr(0xA0), '')}"
