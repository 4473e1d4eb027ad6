"""The layouts that are a full table, with a column for every variable."""

from lpteach.views.blocks import Cell, Grid
from lpteach.views.dialect import Dialect
from lpteach.views.layouts.margin import MARGIN, margin
from lpteach.views.scenes import RHS, TOP, Scene


def row0(scene: Scene, d: Dialect, working: bool) -> Grid:
    return _table(scene, d, working, [TOP, *scene.table.basic], rule=2)


def bottom(scene: Scene, d: Dialect, working: bool) -> Grid:
    return _table(scene, d, working, [*scene.table.basic, TOP], rule=len(scene.table.rows) + 1)


def _table(scene: Scene, d: Dialect, working: bool, order: list[str], rule: int) -> Grid:
    table, n = scene.table, d.n
    columns = range(len(table.columns))
    texts = {
        name: [*(n.number(r.at(j)) for j in columns), n.number(r.rhs)]
        for name, r in zip(table.basic, table.rows, strict=True)
    }
    texts[TOP] = [*(d.top(table.reduced(j)) for j in columns), d.value(table.value)]
    keys = [*table.columns, RHS]

    heads = [Cell(name, ("head", *scene.roles(None, name)), "↓" * (name == scene.entering)) for name in table.columns]
    rows = [[Cell("Basic", ("head", "left")), *heads, Cell("RHS", ("head",))]]
    for name in order:
        label = Cell(d.objective if name == TOP else name, ("label", "left", *scene.roles(name, None)))
        rows.append(
            [label, *(Cell(t, ("number", *scene.roles(name, k))) for t, k in zip(texts[name], keys, strict=True))]
        )
    if side := margin(scene, d, working):
        for row, cell in zip(
            rows, [side[0], *(side[1].get(name, Cell(roles=("note",))) for name in order)], strict=True
        ):
            row.append(cell)
    keys = ["", *keys, *([MARGIN] if side else [])]
    return Grid(rows, "Simplex tableau", frozenset({1, rule}), frozenset({1, len(table.columns) + 1}), keys)
