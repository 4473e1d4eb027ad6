"""Finds the tableaus in a student's text, among the headings, remarks and conclusions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from typing import Any

from lpteach.engine.run import Run
from lpteach.formats.source import Source
from lpteach.formats.tableaus.tabular import ASIDES
from lpteach.formats.tableaus.written import is_entry, lines_of
from lpteach.homework.reading import given
from lpteach.homework.verdict import Unusable

MOST_TABLEAUS = 100
# A line of comment: a choice, a row operation, a list of values, or words.
PROSE = re.compile(
    r"(?im)^[ \t]*(?:#|conclusion\b|R[0-9]+'? *(?:=|<-|←|->|→|:=)|min *[({]"
    r"|.*\b(?:enter|leav|pivot|optim|unbounded|feasible|answer|phase|iteration)"
    r"|(?:[\w*']+ *= *[-0-9./]+[,;] *)+[\w*']+ *= *[-0-9./]+\.?$|[^\W\d]+(?: [^\W\d]+)*[.:]$).*"
)
VALUE = re.compile(r"\s*[\w*']+ *= *[-0-9./]+\s*")
INEQUALITY = re.compile(r"(?:[<>]=|[≤≥]) *-?[1-9]")
OPERATION = re.compile(r"(?<=[0-9M] )\s*\(?R[0-9]+'? *[-+/*=<←→].*")


def pages_of(tableaus: Any) -> tuple[list[Any], str]:
    """The tableaus one by one, and whatever is said after the last."""
    ending = ""
    if isinstance(given(tableaus, "The work"), Run):
        tableaus = tableaus.tableaus
    if isinstance(tableaus, str):
        text = re.sub(r"(?m)^[ \t]*#.*$", "", tableaus.replace("\r\n", "\n"))
        tableaus, ending = _matrices(text) or _tables(text) or _blocks(text)
    if not isinstance(tableaus, Sequence) or len(tableaus) > MOST_TABLEAUS:
        raise Unusable("unreadable", f"The work should be a list of at most {MOST_TABLEAUS} tableaus, or their text.")
    return given(list(tableaus), "The work"), ending


def _matrices(text: str) -> tuple[list[str], str] | None:
    """The matrix layout has blank lines within it, and ends with its reduced costs."""
    ends = [found.end() for found in re.finditer(r"(?m)^ *cN *[-−] *yN *=.*", text)]
    return ([text[start:end] for start, end in pairwise([0, *ends])], text[ends[-1] :]) if ends else None


@dataclass
class _Table:
    costs: list[str] = field(default_factory=list)  # the cj line, above the headings
    heading: str = ""
    rows: list[str] = field(default_factory=list)
    end: int = 0


def _tables(text: str) -> tuple[list[str], str] | None:
    """Tables of numbers under their headings, which need no blank lines; None if the work is in another layout."""
    typed = [line.replace(",", " ") if re.fullmatch(r"\S*(,[^\s,=]*){4}", line) else line for line in text.split("\n")]
    lines = [(k, _cells(OPERATION.sub("", line))) for k, line in enumerate(typed)]
    lines = [(k, cells) for k, cells in lines if cells or not typed[k].strip()]  # without the rules
    tables = [_Table()]
    for (k, cells), (_, following) in zip(lines, [*lines[1:], (0, [])], strict=True):
        is_costs = _is_costs(cells, tables[-1].heading)
        is_heading = _is_heading(cells, following) and not PROSE.fullmatch(typed[k])
        if tables[-1].rows and (not cells or is_heading or (is_costs and not _is_row(following) and following)):
            tables.append(_Table())
        table = tables[-1]
        if is_heading:
            table.heading = typed[k]
        elif is_costs and not table.heading and not table.rows:
            table.costs = [typed[k]]
        elif _is_row(cells) and (table.rows or cells[0].lower().strip(":") not in ASIDES):
            table.rows.append(OPERATION.sub("", typed[k]))
            table.end = k
    tables = [table for table in tables if len(table.rows) > (not table.heading)]
    if not tables or not tables[0].heading:
        return None
    for before, table in pairwise(tables):
        table.heading = table.heading or before.heading
    return ["\n".join([*t.costs, t.heading, *t.rows]) for t in tables], "\n".join(typed[tables[-1].end + 1 :])


def _cells(line: str) -> list[str]:
    return [cell.text for cells in lines_of(Source(line)) for cell in cells]


def _numbers(cells: list[str]) -> list[bool]:
    """Which cells are entries, up to any working in the margin."""
    return [is_entry(cell) and not cell.endswith(",") for cell in takewhile(lambda cell: cell != "=", cells)]


def _is_row(cells: list[str]) -> bool:
    numbers = _numbers(cells)
    if "+" in cells[:4] or ("=" in cells and sum(numbers) < 3):
        return False
    is_net = "".join(cells[:3]).lower().startswith(("cj-zj", "zj-cj"))
    return any(numbers) if is_net else sum(numbers) >= 2 and (2 * sum(numbers) > len(numbers) or all(numbers[1:4]))


def _is_costs(cells: list[str], heading: str) -> bool:
    if len(cells) < 2 or not is_entry(cells[1]):
        return False
    label = cells[0].lower()
    return label in ("cj", "c_j") or (label == "c" and cells[0] not in _cells(heading))  # c may be a variable


def _is_heading(cells: list[str], following: list[str]) -> bool:
    if len(cells) < 2 or not _is_row(following) or following[0].lower() in ("cj", "c_j"):
        return False
    has_numbers = any("=" in cell or (is_entry(cell) and cell.strip("'") != "M") for cell in cells)
    return not has_numbers and len(cells) >= sum(_numbers(following)) - 3


def _blocks(text: str) -> tuple[list[str], str]:
    """Dictionaries, equations and the other layouts, with a blank line after each."""
    blocks: list[str] = []
    ending = ""
    for block in re.split(r"\n\s*\n", text):
        lines = block.split("\n")
        remarks = [
            line for line in lines if len(line) < 300 and PROSE.fullmatch(line.strip()) and not _has_entries(line)
        ]
        rest = "\n".join(line for line in lines if line not in remarks)
        is_aside = INEQUALITY.search(rest) or (blocks and all(map(VALUE.fullmatch, rest.strip().split("\n"))))
        if not is_aside and (len(lines_of(Source(rest))) > 1 or (rest.strip() and "\n" not in text.strip())):
            blocks.append(rest)
            ending = "\n".join(line for line in remarks if block.find(line) > block.find(rest[:20]))
        else:
            ending += f"\n{block}"
    return blocks or [text], ending


def _has_entries(line: str) -> bool:
    """A row may have a remark in its margin."""
    return sum(is_entry(word) for word in line.split()) > 2 and "=" not in line
