"""The layouts that write each row out as an equation."""

from collections.abc import Sequence

from lpteach.model.numbers import ZERO, size
from lpteach.views.blocks import Block, Cell
from lpteach.views.layouts.sheet import HEAD, LABEL, Line, Sheet
from lpteach.views.notation import MINUS
from lpteach.views.scenes import RHS, TOP

EQUALS = "\n="


def dictionary(s: Sheet) -> list[Block]:
    # Before pricing out, the objective still has basic variables in it.
    names = [name for name in s.d.columns if name not in s.basic or s.d.at(TOP, name)]
    lines: list[Line] = [
        (row, [s.label(row), _sign(s, row, "="), s.cell(row, RHS), *_terms(s, row, names, leading=False)])
        for row in (*s.basic, TOP)
    ]
    return _grid(s, lines, [LABEL, EQUALS, RHS, *_keys(names)])


def equations(s: Sheet) -> list[Block]:
    d, names = s.d, s.d.columns
    value = d.at(TOP, RHS)
    right = f"{d.objective} {MINUS if value > 0 else '+'} {d.n.coefficient(size(value))}" if value else d.objective
    lines: list[Line] = []
    for row in (*s.basic, TOP):
        side = s.cell(row, RHS, right if row == TOP else None)
        cells = [*_terms(s, row, names, leading=True), _sign(s, row, "="), side._replace(roles=(*side.roles, "left"))]
        lines.append((row, cells[1:]))
    return _grid(s, lines, [*_keys(names)[1:], EQUALS, RHS])


def _keys(names: Sequence[str]) -> list[str]:
    return [key for name in names for key in (f"\n±{name}", name)]


def _sign(s: Sheet, row: str, text: str) -> Cell:
    return Cell(text, ("sign", *s.scene.roles(row, None)), row=row)


def _terms(s: Sheet, row: str, names: Sequence[str], leading: bool) -> list[Cell]:
    """A cell for each sign and each term, so that every variable keeps to its own column."""
    cells: list[Cell] = []
    for name in names:
        a = ZERO if row == name and s.d.body_sign < 0 else s.d.at(row, name)
        sign = "" if not a or leading else "+" if a > 0 else MINUS
        cells += [_sign(s, row, sign), s.cell(row, name, s.d.n.sum({name: a if leading else size(a)}) if a else "")]
        leading = leading and not a
    if leading:
        cells[-1] = cells[-1]._replace(text="0")
    return cells


def _grid(s: Sheet, lines: list[Line], keys: list[str]) -> list[Block]:
    if s.working or s.scene.entering:
        lines = [(HEAD, [s.head(key, "") if key == s.scene.entering else Cell() for key in keys]), *lines]
    return s.grid(lines, keys, {len(lines) - 1}, (), tight=True)
