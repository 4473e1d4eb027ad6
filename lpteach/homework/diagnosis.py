"""Naming what went wrong in a pivot, by working out what each known mistake would have produced."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from lpteach.engine.table import Table
from lpteach.formats.tableaus.written import SIDE, Line, Written
from lpteach.homework.matching import Vector, misfits, rows_paired, vectors, with_values
from lpteach.homework.verdict import Mistake, Voice
from lpteach.model.numbers import ZERO, Exact, WithM, parts, spell

SLIP, ERROR = 0.2, 0.4  # what a slip of the pen, and a mistake of method, take off a tableau's score
SLIPS = ("arithmetic", "basis-label")


class Comparison:
    """A student's page against the tableau that it should show. Rows go by our numbers; the objective row is last."""

    def __init__(self, written: Written, expected: Table) -> None:
        self.written, self.expected, self.true = written, expected, vectors(expected)
        self.top = len(expected.rows)
        self.places = rows_paired(written, expected, self.true)
        self.lines = {i: written.rows[k] for i, k in sorted(self.places.items())}
        if written.tops:
            best = min(range(len(written.tops)), key=lambda k: len(misfits(written.tops[k], self.true[-1])))
            self.places[self.top], self.lines[self.top] = len(written.rows) + best, written.tops[best]
        self.wrong = {i: keys for i, line in self.lines.items() if (keys := misfits(line, self.true[i]))}
        self.mislabelled = [
            i for i, name in enumerate(expected.basic) if i in self.lines and self.lines[i].label not in (None, name)
        ]

    @property
    def count(self) -> int:
        return sum(map(len, self.wrong.values()))

    def own(self, rounded: bool = False) -> list[Vector]:
        """The student's numbers. Unless `rounded`, a decimal that is right stands for the exact value."""
        rows = [dict(row) for row in self.true]
        for i, line in self.lines.items():
            keys = [key for key in line.entries if key in rows[i]] if rounded else self.wrong.get(i, ())
            rows[i].update({key: line.entries[key].value for key in keys})
        return rows

    def table(self, rounded: bool = False) -> Table:
        return with_values(self.expected, self.own(rounded)) if self.wrong or rounded else self.expected

    def name(self, i: int) -> str:
        return self.lines[i].label or "z" if i == self.top else self.expected.name_of_row(i)

    def shown(self, i: int, key: str, value: Exact) -> Exact:
        """With the sign that it has on the student's page."""
        w = self.written
        return value * (
            (w.value_sign if key == SIDE else w.top_sign) if i == self.top else 1 if key == SIDE else w.body_sign
        )

    def mistake(self, voice: Voice, kind: str, said: str, cells: dict[int, list[str]], answer: str = "") -> Mistake:
        i, keys = next(iter(cells.items()))
        column = keys[0] if len({key for row in cells.values() for key in row}) == 1 else None
        answer = answer or f"The {self.name(i)} row should have {self.listed(i, keys)}."
        marked = frozenset((self.places[i], key) for i, row in cells.items() for key in row)
        return voice.mistake(kind, said, answer, row=self.name(i), column=column and heading(column), _cells=marked)

    def listed(self, i: int, keys: Iterable[str]) -> str:
        return ", ".join(
            f"{spell(self.shown(i, key, self.true[i][key]))} under {heading(key)}" for key in list(keys)[:8]
        )

    def slips(self, voice: Voice, kind: str, i: int, keys: list[str]) -> list[Mistake]:
        """One for each cell; but a row that is mostly wrong has one cause."""
        if len(keys) > max(2, len(self.true[i]) // 2):
            return [self.mistake(voice, kind, f"Most of the {self.name(i)} row is wrong.", {i: keys})]
        found = []
        for key in keys:
            entry = self.lines[i].entries[key]
            typed = entry.text or spell(self.shown(i, key, entry.value))
            said = f"{typed} is wrong in the {self.name(i)} row, under {heading(key)}."
            if (
                "." in typed
                and not isinstance(gap := entry.value - self.true[i][key], WithM)
                and abs(gap) < Fraction(1, 10)
            ):
                said += " A decimal must be rounded correctly to two places or more, unless exact values are asked for."
            found.append(self.mistake(voice, kind, said, {i: [key]}, self.working(i, key)))
        return found

    def working(self, i: int, key: str) -> str:
        return f"It should be {spell(self.shown(i, key, self.true[i][key]))}."

    def labels(self, voice: Voice) -> list[Mistake]:
        if not self.mislabelled:
            return []
        i = self.mislabelled[0]
        said = (
            f"The row labelled {self.lines[i].label} has the wrong label: each row goes by the variable that is "
            f"basic in it."
        )
        found = self.mistake(
            voice, "basis-label", said, {i: ["\nlabel"] for i in self.mislabelled}, f"That is {self.name(i)}."
        )
        return [replace(found, column=None)]

    def afresh(self) -> Vector:
        """The objective row as c_B times the student's own rows, less c, as some layouts work it out."""
        table, rows = self.expected, self.own()[:-1]
        costs = table.objective.costs
        top: Vector = {name: -costs.get(name, ZERO) for name in table.columns} | {SIDE: table.objective.constant}
        for name, row in zip(table.basic, rows, strict=True):
            for key in top:
                top[key] += _times(costs.get(name, ZERO), row[key])
        return top


class PivotComparison(Comparison):
    def __init__(self, written: Written, before: Table, i: int, j: int) -> None:
        super().__init__(written, before.pivot(i, j))
        self.before, self.i, self.j, self.entering = before, i, j, before.columns[j]

    @cached_property
    def old(self) -> list[Vector]:
        return vectors(self.before)

    def combined(self, row: int, multiple: Exact, pivot_row: Vector) -> Vector:
        return {key: value - _times(multiple, pivot_row[key]) for key, value in self.old[row].items()}

    def working(self, i: int, key: str) -> str:
        old, new = self.shown(i, key, self.old[i][key]), self.shown(i, key, self.true[i][key])
        if i == self.i:
            return f"It should be {_bracketed(old)} / {_bracketed(self.old[i][self.entering])} = {spell(new)}."
        multiple = self.shown(i, key, self.old[i][self.entering])
        return (
            f"It should be {spell(old)} - {_bracketed(multiple)} * {_bracketed(self.true[self.i][key])} = {spell(new)}."
        )

    def mistakes(self, voice: Voice) -> list[Mistake]:
        if not self.wrong:
            return self.labels(voice)
        causes: dict[str, dict[int, list[str]]] = {}
        spoilt: dict[int, list[str]] = {}
        slips = []
        stale = all(
            keys == [SIDE] and self.lines[i].entries[SIDE].fits(self.old[i][SIDE]) for i, keys in self.wrong.items()
        )
        for i, keys in self.wrong.items():
            left = keys if stale else self._not_carried(i, keys)
            spoilt[i] = [key for key in keys if key not in left]
            if left and (kind := "rhs-not-updated" if stale else self._cause(i, left)):
                causes.setdefault(kind, {})[i] = keys
            elif left:
                slips += self.slips(voice, "arithmetic", i, left)
        found = [self.mistake(voice, kind, self._said(kind, cells), cells) for kind, cells in causes.items()] + slips
        if found:  # the cells that only follow from a mistake are marked with it
            more = {(self.places[i], key) for i, keys in spoilt.items() for key in keys}
            found[0] = replace(found[0], _cells=found[0]._cells | more)
        return [*found, *self.labels(voice)]

    def _not_carried(self, i: int, keys: list[str]) -> list[str]:
        """The wrong cells that do not simply follow from a wrong cell elsewhere."""
        if i == self.i:
            return keys
        entries = self.lines[i].entries
        follows = [self.combined(i, self.old[i][self.entering], self.own()[self.i])]
        follows += [self.afresh()] * (i == self.top and len(self.wrong) > 1)
        return [key for key in keys if not any(entries[key].fits(row[key]) for row in follows)]

    def _cause(self, i: int, keys: list[str]) -> str | None:
        line, old, column = self.lines[i], self.old[i], self.entering
        typed = Line(None, {key: entry for key, entry in line.entries.items() if entry.text})

        def is_row(row: Vector, but: str = "") -> bool:
            return not [key for key in misfits(typed, row) if key != but]

        if keys == [SIDE] and line.entries[SIDE].fits(old[SIDE]):
            return "rhs-not-updated"
        several, multiple = len(keys) > 1, old[column]
        if i == self.i:
            times_pivot = {key: _times(multiple, value) for key, value in old.items()}
            return (
                "pivot-row-not-scaled"
                if is_row(old) or (several and (is_row(old, column) or is_row(times_pivot)))
                else None
            )
        if is_row(old) or (several and is_row(old, column)):
            return "row-not-cleared"
        for pivot_row in (self.true[self.i], self.own()[self.i]):
            added = self.combined(i, -multiple, pivot_row)
            if is_row(added) or (
                several and (is_row(added, column) or is_row({k: -v for k, v in self.true[i].items()}))
            ):
                return "row-sign"
        if several and column in line.entries:  # some other multiple of the pivot row
            return (
                "row-not-cleared"
                if is_row(self.combined(i, multiple - line.entries[column].value, self.true[self.i]))
                else None
            )
        return None

    def _said(self, kind: str, cells: dict[int, list[str]]) -> str:
        i, column = next(iter(cells)), self.entering
        rows = f"the {' and '.join(map(self.name, cells))} row{'s' * (len(cells) > 1)}"
        entry = spell(self.shown(i, column, self.old[i][column]))
        return {
            "rhs-not-updated": f"The right-hand side of {rows} is still the old one. Row operations apply to it too.",
            "pivot-row-not-scaled": f"The pivot row must be divided by the pivot, "
            f"{spell(self.old[self.i][column])}, to put 1 "
            f"under {column}.",
            "row-not-cleared": f"{column} was not cleared from {rows}. The old entry, {entry}, says what "
            f"multiple of the new "
            f"pivot row to use.",
            "row-sign": f"In {rows}, the row operation has the wrong sign: it must cancel the {entry} under "
            f"{column}, and "
            f"leave the basic variable's 1.",
        }[kind]


def score_of(mistakes: Iterable[Mistake]) -> float:
    lost = sum(SLIP if mistake.kind in SLIPS else ERROR for mistake in mistakes)
    return max(0.0, 1 - lost)


def heading(key: str) -> str:
    return "RHS" if key == SIDE else key.strip()


def _times(a: Exact, b: Exact) -> Exact:
    """Only a student's slip puts M in both, and then any wrong number will do."""
    return a * parts(b)[1] if isinstance(a, WithM) else b * a


def _bracketed(value: Exact) -> str:
    return spell(value) if spell(value).isdigit() else f"({spell(value)})"
