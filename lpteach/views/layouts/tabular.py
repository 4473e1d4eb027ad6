"""The layouts that are a table of numbers."""

from lpteach.views.blocks import Block, Cell
from lpteach.views.layouts.sheet import HEAD, LABEL, Line, Sheet, heading
from lpteach.views.notation import MINUS, term_name
from lpteach.views.scenes import RHS, TOP


def row0(s: Sheet) -> list[Block]:
    return _table(s, [TOP, *s.basic], rule=2)


def bottom(s: Sheet) -> list[Block]:
    return _table(s, [*s.basic, TOP], rule=len(s.basic) + 1)


def _table(s: Sheet, order: list[str], rule: int) -> list[Block]:
    columns, z = [*s.d.columns, RHS], s.d.style.z_column
    heads = [heading("Basic", "left"), *[heading(s.d.objective)] * z, *map(s.head, s.d.columns), heading("RHS")]
    lines: list[Line] = [(HEAD, heads)]
    for row in order:
        unit = Cell(str(int(row == TOP)), ("number", *s.scene.roles(row, None)), row=row)
        lines.append((row, [s.label(row), *[unit] * z, *s.cells(row, columns)]))
    keys = [LABEL, *[TOP] * z, *columns]
    return s.grid(lines, keys, {1, rule}, {1, len(keys) - 1})


def cj_zj(s: Sheet) -> list[Block]:
    d, names = s.d, s.d.columns

    def cost(name: str) -> Cell:
        return Cell(d.n.number(d.cost(name)), ("number",))

    def zj(name: str) -> Cell:
        value = d.at(TOP, RHS) if name == RHS else d.cost(name) - d.at(TOP, name)
        products = [f"{d.exact.factor(d.cost(row))}·{d.exact.factor(d.at(row, name))}" for row in s.basic]
        constant = d.table.objective.constant * d.turn
        products += [d.exact.factor(constant)] * (name == RHS and bool(constant))
        why = f"{d.exact.number(value)} = {' + '.join(products)}" if s.arithmetic else ""
        if name == RHS:
            return s.cell(TOP, RHS)._replace(why=why)
        return Cell(d.n.number(value), ("number", "derived", *s.scene.roles(None, name)), why=why)

    def gain(name: str) -> Cell:
        gained, c = d.at(TOP, name), d.cost(name)
        why = f"{d.exact.number(gained)} = {d.exact.number(c)} {MINUS} {d.exact.factor(c - gained)}"
        return s.cell(TOP, name)._replace(why=why if s.arithmetic else "")

    blank = [Cell()] * (len(names) + 1)
    totals, gains = (blank, blank) if s.scene.unpriced else ([*map(zj, [*names, RHS])], [*map(gain, names), Cell()])
    lines: list[Line] = [
        ("", [Cell(), Cell("cj", ("label", "left")), *map(cost, names), Cell()]),
        (HEAD, [heading("cB"), heading("Basis", "left"), *map(s.head, names), heading("b")]),
        *((row, [cost(row), s.label(row), *s.cells(row, [*names, RHS])]) for row in s.basic),
        ("", [Cell(), Cell("zj", ("label", "left")), *totals]),
        (TOP, [Cell(), Cell(f"cj{MINUS}zj", ("label", "left")), *gains]),
    ]
    return s.grid(lines, ["\ncB", LABEL, *names, RHS], {2, len(s.basic) + 2}, {2, len(names) + 2})


def gains(s: Sheet) -> list[Block]:
    names, values = s.d.columns, s.scene.table.values
    point = [Cell(s.d.n.number(values[name]), ("number", "footer", *s.scene.roles(None, name))) for name in names]
    lines: list[Line] = [
        *((row, s.cells(row, [*names, RHS])) for row in (TOP, *s.basic)),
        ("", [*point, Cell()]),
        ("", [*(s.head(name, arrow="↑") for name in names), Cell()]),
    ]
    return s.grid(lines, [*names, RHS], {1, len(s.basic) + 1}, {len(names)})


def condensed(s: Sheet) -> list[Block]:
    names = [name for name in s.scene.table.nonbasic if name in s.d.columns]
    heads = [s.head(name, MINUS + term_name(name)) for name in names]
    lines: list[Line] = [(HEAD, [*heads, heading("1"), Cell()])]
    for row in (*s.basic, TOP):
        unknown = row == TOP and s.scene.unpriced  # it holds basic variables, which have no column here
        cells = [Cell()] * (len(names) + 1) if unknown else s.cells(row, [*names, RHS])
        lines.append((row, [*cells, s.label(row, "= {}")]))
    return s.grid(lines, [*names, RHS, LABEL], {1, len(s.basic) + 1}, {len(names), len(names) + 1})
