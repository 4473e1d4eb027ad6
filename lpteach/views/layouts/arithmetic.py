"""How each entry that a pivot changed came about, in the layout's own signs: 3/2 = 4 − 1·5/2."""

from lpteach.model.numbers import Exact
from lpteach.views.dialect import Dialect
from lpteach.views.notation import MINUS
from lpteach.views.scenes import RHS, TOP, Scene


class Arithmetic:
    def __init__(self, scene: Scene, d: Dialect) -> None:
        assert scene.made
        self.d, self.old = d, Dialect(d.style, scene.made[0])
        self.entering, self.leaving = scene.made[1].entering, scene.made[1].leaving
        self.pivot = self.old.at(self.leaving, self.entering) * d.body_sign

    def of(self, row: str, column: str) -> str:
        formula = self._rectangle(row, column) if self.d.book.pivots_by == "rectangle" else self._by_rows(row, column)
        return formula and f"{self.d.exact.number(self.d.at(row, column))} = {formula}"

    def _by_rows(self, row: str, column: str) -> str:
        d, n = self.d, self.d.exact
        before = self.old.at(self.leaving if row == self.entering else row, column)
        if before == d.at(row, column):
            return ""
        if row == self.entering:
            return n.quotient(before, self.pivot)
        adds = d.body_sign < 0 or (row == TOP and column == RHS and d.book.gains)
        product = self._product(self.old.at(row, self.entering), d.at(self.entering, column))
        return f"{n.number(before)} {'+' if adds else MINUS} {product}"

    def _rectangle(self, row: str, column: str) -> str:
        old, n = self.old, self.d.exact
        if row == self.entering:
            return n.quotient(old.at(self.leaving, column), self.pivot)
        if column == self.leaving:
            return MINUS + n.quotient(old.at(row, self.entering), self.pivot)
        if old.at(row, column) == self.d.at(row, column):
            return ""
        product = self._product(old.at(row, self.entering), old.at(self.leaving, column))
        return f"{n.number(old.at(row, column))} {MINUS} {product} ÷ {n.operand(self.pivot)}"

    def _product(self, *factors: Exact) -> str:
        return "·".join(map(self.d.exact.factor, factors))
