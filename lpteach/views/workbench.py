"""An exercise as the data that the practice widget shows, and the student's boxes read back."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from lpteach.formats.source import Source
from lpteach.formats.tableaus.written import Entry, Line, Written, is_entry, read_entry
from lpteach.homework.exercise import Exercise
from lpteach.homework.matching import renamed_table
from lpteach.homework.resuming import heading
from lpteach.homework.verdict import Mistake, Voice
from lpteach.model.numbers import ZERO, Exact, WithM
from lpteach.views.blocks import Block, Cell, Grid
from lpteach.views.board import board
from lpteach.views.dialect import Dialect
from lpteach.views.layouts import lay_out
from lpteach.views.narration.coaching import hints, task
from lpteach.views.notation import MINUS, term_name
from lpteach.views.scenes import RHS, TOP, Footer, Scene
from lpteach.views.style import Style
from lpteach.views.text import page_text


def work_text(e: Exercise) -> str:
    """In the row0 layout, whatever the student sees, so that `check.work` needs no option to read it."""
    names = {
        name: json.dumps(name, ensure_ascii=False) for t in e.now.tables for name in (*t.columns, t.objective.name)
    }
    quoted = {name: text if re.search(r"[\s|;&,=#]", name) or is_entry(name) else name for name, text in names.items()}
    tables = [renamed_table(table, quoted) for table in e.now.tables]
    pages = [
        page_text(lay_out(Scene(replace(t, objective=replace(t.objective, name=quoted[t.objective.name]))), Style()))
        for t in tables
    ]
    return "\n\n".join([heading(e), *pages, *[f"conclusion: {e.now.conclusion}"] * bool(e.now.conclusion)]) + "\n"


class Workbench:
    def __init__(self, exercise: Exercise, style: Style) -> None:
        self.e, self.style = exercise, style

    @property
    def d(self) -> Dialect:
        return Dialect(self.style, self.e.now.table)

    def state(self) -> dict[str, Any]:
        e, d, stage = self.e, self.d, self.e.now.stage
        answers = self._answers()
        listed = "; ".join(f"{label}: {'none' if a is None else d.exact.number(a)}" for label, a in answers.values())
        told = hints(e, d, "The boxes are filled in for you." if stage == "tableau" else listed)[: e.hints]
        stops = ["optimal", "unbounded", "infeasible", *["feasible"] * e.in_phase_one]
        return {
            "title": ("Phase I · " * e.in_phase_one) + f"Tableau {len(e.now.tables) - 1}",
            "task": task(e, d),
            "board": board(lay_out(self._scene(), self.style)),
            "next": board(self._boxes()) if stage == "tableau" else None,
            "position": len(e.positions),
            "pick": {"first": ("column", "row"), "second": ("row", "column")}.get(stage, (None, None))[e.dual],
            "names": e.now.table.basic if (stage == "first") == e.dual else e.now.table.columns,
            "stops": stops if stage in ("first", "second", "ratios") else [],
            "news": e.news,
            "mistakes": [mistake.message for mistake in e.mistakes[:3]],
            "wrong": e.wrong,
            "hints": told,
            "answers": {key: d.exact.number(a) for key, (_, a) in answers.items()}
            if len(told) == 3 and stage == "tableau"
            else {},
            "canPlayOut": bool(e.bad_pivot),
            "work": work_text(e),
        }

    def act(self, action: str, value: Any) -> None:
        e, d = self.e, self.d
        e.voice = Voice(False, d.top_sign, d.turn, d.body_sign)
        if action == "choose" and e.now.stage in ("first", "second"):
            e.choose(value)
        elif action == "stop":
            e.conclude(value)
        elif action == "submit" and e.now.stage == "tableau":
            self._submit_tableau(value)
        elif action == "submit" and e.now.stage in ("ratios", "operations"):
            e.submit(value, {key: answer for key, (_, answer) in self._answers().items()})
        elif action in ("hint", "undo", "play_out"):
            getattr(e, action)()

    def _scene(self) -> Scene:
        e, now, table, d = self.e, self.e.now, self.e.now.table, self.d
        scene = Scene(
            table,
            None if now.column is None else table.columns[now.column],
            None if now.row is None else table.name_of_row(now.row),
        )
        scene.spotlight = {(table.name_of_row(i), RHS) for i in table.negative_rows if now.stage == "spoilt"}
        asked = {
            key: Cell(label, ("ask", "note", "left"), row=key, key=key) for key, (label, _) in self._answers().items()
        }
        if now.stage == "ratios" and e.dual:
            scene.footers = [Footer("Ratio", dict.fromkeys(asked, ZERO), asked=True)]
        elif now.stage == "ratios":
            scene.margin = "Ratio", {key: cell._replace(text=f"Ratio for {key}") for key, cell in asked.items()}
        elif now.stage == "operations":
            assert scene.leaving
            pivot_row = d.row_label(scene.leaving)
            leads = {key: f"{c.text} ←" + f" {c.text} +" * (key != scene.leaving) for key, c in asked.items()}
            cells = {
                key: c._replace(text=f"Multiplier for {c.text}", before=leads[key], after=pivot_row)
                for key, c in asked.items()
            }
            scene.margin = "Row operation", cells
        elif now.stage == "second" and e.level != "pivots":
            ratios = {name: ratio for name, ratio in e.ratios().items() if ratio is not None}
            scene.footers, scene.ratios = ([Footer("Ratio", ratios)], None) if e.dual else ([], ratios)
        return scene

    def _answers(self) -> dict[str, tuple[str, Exact | None]]:
        """For each box: what it is called, and what belongs in it."""
        now, d = self.e.now, self.d
        if now.stage == "ratios":
            return {name: (name, ratio) for name, ratio in self.e.ratios().items() if name in d.columns}
        if now.stage not in ("operations", "tableau"):
            return {}
        assert now.row is not None and now.column is not None
        if now.stage == "tableau":
            after = Dialect(self.style, now.table.pivot(now.row, now.column))
            return {c.key: ("", after.at(c.row, c.column)) for c in self._box_cells() if c.row and c.column}
        entering, leaving = now.table.columns[now.column], now.table.name_of_row(now.row)
        rows = [*[TOP] * (d.layout != "cj-zj"), *now.table.basic]
        pivot = now.table.rows[now.row].at(now.column)
        return {row: (d.row_label(row), 1 / pivot if row == leaving else -d.at(row, entering)) for row in rows}

    def _boxes(self) -> list[Block]:
        """The next tableau, with a box for each entry."""
        now = self.e.now
        assert now.row is not None and now.column is not None
        (grid,) = lay_out(Scene(now.table.pivot(now.row, now.column)), self.style)
        assert isinstance(grid, Grid)

        def box(cell: Cell) -> Cell:
            if "number" in cell.roles and cell.row and cell.column:
                row, column = (
                    self.d.objective if cell.row == TOP else cell.row,
                    "RHS" if cell.column == RHS else cell.column,
                )
                term = term_name(column) * (grid.tight and cell.column != RHS)
                lead = f"{row} {MINUS}" * (self.d.layout == "equations" and (cell.row, cell.column) == (TOP, RHS))
                key = json.dumps([cell.row, cell.column])
                return Cell(f"Row {row}, {column}", ("ask",), lead, term, cell.row, cell.column, key=key)
            if "sign" in cell.roles and cell.text != "=":
                return cell._replace(text="+")
            return Cell() if "number" in cell.roles and {"footer", "derived"} & set(cell.roles) else cell

        return [replace(grid, rows=[[box(cell) for cell in row] for row in grid.rows])]

    def _box_cells(self) -> Iterator[Cell]:
        (grid,) = self._boxes()
        assert isinstance(grid, Grid)
        return (cell for row in grid.rows for cell in row if cell.key)

    def _submit_tableau(self, typed: Mapping[str, str]) -> None:
        d, lines, unread = self.d, dict[str, dict[str, Entry]](), []
        for cell in self._box_cells():
            assert cell.row and cell.column
            entry = read_entry(typed.get(cell.key, "").strip()[:200])
            if entry is None or (isinstance(entry.value, WithM) and cell.row != TOP and cell.column != RHS):
                unread.append(cell.key)
                continue
            signs = (d.turn, d.top_sign) if cell.row == TOP else (1, d.body_sign)
            lines.setdefault(cell.row, {})[cell.column] = entry.times(signs[cell.column != RHS])
        if unread:
            self.e.mistakes, self.e.wrong, self.e.news = (
                [Mistake("missing", "Each box needs a number, such as -1/2.")],
                unread,
                "",
            )
            return
        top = Line(d.objective, lines.pop(TOP))
        rows = [Line(name, entries) for name, entries in lines.items()]
        wrong = self.e.submit_tableau(
            Written(Source(""), list(d.columns), rows, [top], d.top_sign, d.turn, d.body_sign)
        )
        self.e.wrong = [json.dumps([[*lines, TOP][k], column]) for k, column in wrong]
