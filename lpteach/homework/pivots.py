"""The checks of one pivot: its choice, and its arithmetic."""

import re
from dataclasses import replace
from typing import Any

from lpteach.engine.rules import RULES
from lpteach.engine.table import Table
from lpteach.engine.tableau import Tableau, column_of, row_of, table_of, typed_table
from lpteach.formats.tableaus import LAYOUT_NAMES, read_tableau
from lpteach.formats.tableaus.written import SIDE, Written
from lpteach.homework.choices import Judge
from lpteach.homework.diagnosis import PivotComparison, score_of
from lpteach.homework.matching import filled, in_their_names, renamed_table
from lpteach.homework.reading import name_among, page, written_of
from lpteach.homework.verdict import Mistake, Unusable, Verdict, Voice, forgiving, verdict
from lpteach.model.errors import InputError, choose
from lpteach.model.numbers import ZERO

HALF_RIGHT = ("not-by-rule", "wrong-tie-break")  # sound pivots, though not the rule's


def _set_tableau(tableau: Any, sense: str, layout: str) -> tuple[Table, Written]:
    choose("layout", layout, LAYOUT_NAMES)
    if isinstance(tableau, Tableau):
        return table_of(tableau), written_of(table_of(tableau))
    written = read_tableau(tableau, layout)
    return typed_table(written, choose("sense", sense, ("max", "min"))), written


@forgiving
def pivot(
    tableau: Tableau | str,
    entering: Any,
    leaving: Any,
    *,
    rule: str | None = "dantzig",
    sense: str = "max",
    layout: str = "row0",
    reveal: bool = True,
) -> Verdict:
    """Mark the choice of a pivot. Under "dantzig" any tie is right, and `rule=None` accepts any sound pivot.

    A tableau with a negative right-hand side is one of dual simplex. `sense` and `layout` are for a typed tableau.

    >>> pivot("x1 x2 s1 s2 RHS\\nz -2 -3 0 0 0\\ns1 2 1 1 0 4\\ns2 1 2 0 1 5", "x2", "s1").mistakes[0].kind
    'not-minimum-ratio'
    """
    table, written = _set_tableau(tableau, sense, layout)
    judge = Judge(
        table.priced(), rule and choose("rule", rule, RULES), Voice(reveal).of(written), bool(table.negative_rows)
    )
    j = table.columns.index(name_among(entering, table.columns, "The entering variable"))
    if isinstance(leaving, str) and leaving in table.nonbasic:
        raise Unusable(
            "unreadable", f"{leaving} cannot leave, as it is not basic. The basis is {', '.join(table.basic)}."
        )
    i = table.basic.index(name_among(leaving, table.basic, "The leaving variable"))
    mistakes = [] if is_drive_out(judge.table, i, j) else judge.pivot(i, j)
    marked = [replace(m, _cells=frozenset({(i, table.columns[j])})) for m in mistakes]
    return verdict(marked, choice_score(mistakes), [written])


def is_drive_out(table: Table, i: int, j: int) -> bool:
    """Once the artificials are all 0, one that is still basic may go on any nonzero entry."""
    return (
        table.basis[i] in table.artificials
        and not table.positive_artificials
        and j not in table.artificials
        and bool(table.rows[i].at(j))
    )


def choice_score(mistakes: list[Mistake]) -> float:
    return 0.5 ** len(mistakes) if all(mistake.kind in HALF_RIGHT for mistake in mistakes) else 0.0


@forgiving
def tableau(
    before: Tableau | str,
    entering: str,
    leaving: str,
    answer: Any,
    *,
    layout: str = "row0",
    exact: bool = False,
    reveal: bool = True,
) -> Verdict:
    """Mark the arithmetic of a pivot, and not its choice. `answer` is the student's next tableau, in any layout."""
    table, _ = _set_tableau(before, "max", layout if isinstance(before, str) else "row0")
    i, j = row_of(table, leaving), column_of(table, entering)
    if not table.rows[i].at(j):
        raise InputError(f"The entry in the {leaving} row under {entering} is 0, so it cannot be a pivot.")
    written = page(answer, layout, exact)
    after = table.pivot(i, j)
    needed = [name for k, name in enumerate(after.columns) if k in after.basis or not _is_artificial(table, k)]
    if len(written.rows) != len(table.rows) or not written.tops or len(written.columns) > len(table.columns):
        raise Unusable(
            "unreadable",
            f"The tableau should have an objective row, {len(table.rows)} other rows and "
            f"{len(table.columns)} variables.",
        )
    names = in_their_names(table, written, after)
    if not written.sparse and (absent := [name for name in needed if name not in names]):
        raise Unusable("unreadable", f"The tableau has no column for {absent[0]}.")
    table = renamed_table(table, names)
    filled(written, [table.columns[after.columns.index(name)] for name in needed])
    if written.costs:
        table = replace(table, objective=replace(table.objective, costs=written.costs, constant=ZERO))
    found = PivotComparison(written, table, i, j)
    if found.wrong and table.objective.sense == "min":  # perhaps shown as the max of its negative
        found = min(found, PivotComparison(turned(written), table, i, j), key=lambda c: c.count)
    mistakes = found.mistakes(Voice(reveal))
    return verdict(mistakes, score_of(mistakes), [found.written])


def _is_artificial(table: Table, j: int) -> bool:
    return j in table.artificials or bool(re.fullmatch(r"a[0-9]+", table.columns[j]))


def turned(written: Written, value: bool = True) -> Written:
    """With the other sign in the objective row."""
    sign = -1 if value else 1
    tops = [
        top._replace(entries={key: entry.times(sign if key == SIDE else -1) for key, entry in top.entries.items()})
        for top in written.tops
    ]
    return replace(written, tops=tops, top_sign=-written.top_sign, value_sign=sign * written.value_sign)
