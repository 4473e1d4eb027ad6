"""What a student's page is meant to show: one pivot on from their last tableau, the same one again, or a later one."""

from collections.abc import Callable, Iterator

from lpteach.engine.table import Table
from lpteach.formats.tableaus.written import Written
from lpteach.homework.choices import Judge
from lpteach.homework.diagnosis import Comparison, PivotComparison

MOST_GUESSES = 60  # pivots tried for a tableau whose labels do not tell


def is_settled(first: Comparison, other: Comparison) -> bool:
    """If the labels name a pivot and most cells agree with it, no other pivot need be tried."""
    labelled = all(row.label for row in first.written.rows) and not first.mislabelled
    return (
        labelled
        and other.expected.basis != first.expected.basis
        and first.count <= len(first.true)
        and isinstance(first, PivotComparison)
    )


def readings(written: Written, starts: list[Table], table: Table, judge: Callable[[], Judge]) -> Iterator[Comparison]:
    """Each thing that the page may be meant to show, the likeliest first."""
    labels = [row.label for row in written.rows]
    new = [name for name in labels if name and name not in table.basic and name in table.columns]
    gone = [i for i, name in enumerate(table.basic) if name not in labels]
    named = [(gone[0], table.columns.index(new[0]))] if len(new) == len(gone) == 1 else []
    for i, j in named:
        yield from (PivotComparison(written, start, i, j) for start in starts if start.rows[i].at(j))
    yield from (Comparison(written, start) for start in starts)
    for i, j in (pivot for pivot in _guesses(written, table, judge()) if pivot not in named):
        yield from (PivotComparison(written, start, i, j) for start in starts if start.rows[i].at(j))


def _guesses(written: Written, table: Table, judge: Judge) -> list[tuple[int, int]]:
    def zeros(j: int) -> int:
        return sum(not line.entries[table.columns[j]].value for line in written.rows)

    columns = [j for j, name in enumerate(table.columns) if j not in table.basis and name in written.columns]
    pivots = [(i, j) for j in sorted(columns, key=zeros, reverse=True) for i, row in enumerate(table.rows) if row.at(j)]
    return sorted(pivots[:MOST_GUESSES], key=lambda pivot: len(judge.pivot(*pivot)))


def further_on(found: Comparison, before: Table) -> Comparison | None:
    """The page as the tableau of its own basis, if it is that, some pivots on."""
    if not found.wrong or sum(row.label not in before.basic for row in found.written.rows) < 2:
        return None
    table, labels = before.priced(), {row.label for row in found.written.rows}
    for j in (j for j, name in enumerate(table.columns) if name in labels and j not in table.basis):
        rows = [i for i, name in enumerate(table.basic) if name not in labels and table.rows[i].at(j)]
        table = table.pivot(rows[0], j) if rows else table
    later = Comparison(found.written, table)
    return later if not later.wrong and len(set(table.basis) - set(before.basis)) > 1 else None
