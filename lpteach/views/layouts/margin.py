"""The margin beside a tableau: each row's ratio, or the operation that made it."""

from lpteach.views.blocks import Cell
from lpteach.views.dialect import Dialect
from lpteach.views.scenes import Scene

MARGIN = "\nmargin"


def margin(scene: Scene, d: Dialect, working: bool) -> tuple[Cell, dict[str, Cell]] | None:
    """The margin's heading and its cell for each row, or None if there is no margin."""
    if scene.ratios is not None:
        return _heading("Ratio"), {name: _ratio(scene, d, i, working) for i, name in enumerate(scene.table.basic)}
    if scene.leaving:
        return _heading(""), {scene.leaving: Cell("", ("note", "left", "leaving"), after="←")}
    if scene.dropped:
        return _heading(""), {scene.dropped: Cell("redundant", ("note", "left"))}
    if not working:
        return None
    operations = d.operations(scene)
    if scene.made:
        operations.setdefault(scene.made[1].entering, f"{d.row_label(scene.made[1].entering)} stays")
    cells = {row: Cell(text, ("note", "left")) for row, text in operations.items()}
    return _heading("Row operation" if operations else ""), cells


def _heading(text: str) -> Cell:
    return Cell(text, ("head", "note", "left"))


def _ratio(scene: Scene, d: Dialect, i: int, working: bool) -> Cell:
    assert scene.ratios is not None and scene.entering
    table = scene.table
    name, row = table.name_of_row(i), table.rows[i]
    entry = row.at(table.columns.index(scene.entering))
    if name not in scene.ratios:
        reason = f"none: entry {'< 0' if entry else 'is 0'}"
        return Cell(reason if working else "none", ("note", "left", "excluded"))
    text = d.n.number(scene.ratios[name])
    if working:
        text = f"{d.n.quotient(row.rhs, entry)} = {text}"
    arrow = "←" if name == scene.leaving else "(tie)" if name in scene.tied else ""
    return Cell(text, ("note", "number", "left", *scene.roles(name, None)), after=arrow)
