"""A tableau typed as a table: a line of headings, then a label and the entries of each row."""

import re
from typing import NamedTuple

from lpteach.formats.expressions import read_expression
from lpteach.formats.tokens import SAME_CHARACTER, Source, Token, tokenize
from lpteach.model.errors import InputError, brief
from lpteach.model.numbers import ZERO, Exact, with_m

CELL = re.compile(r'"[^"\n]+"|[^\s|]+|\n')
RULE = re.compile(r"[-=+:_]+")
EXAMPLE = "\n         x1  x2  s1  RHS\n    z    -2  -3   0    0\n    s1    2   1   1    4"


class TypedRow(NamedTuple):
    label: Token
    cells: list[Token]
    values: list[Exact]  # the right-hand side is last


class TypedTable(NamedTuple):
    source: Source
    columns: list[str]
    objective: TypedRow
    rows: list[TypedRow]


def read_table(text: str) -> TypedTable:
    """The objective row is the one whose label heads no column, wherever it stands."""
    if not isinstance(text, str):
        raise InputError(f"Give the tableau as text, not {brief(text)}. For example:{EXAMPLE}")
    source = Source(text)
    lines = _lines(source)
    if len(lines) < 2 or len(lines[0]) < 2:
        raise InputError(f"A tableau needs a line of headings and an objective row. For example:{EXAMPLE}")
    headings, *body = lines
    if all(len(line) == len(headings) for line in body) and headings[0].text not in {line[0].text for line in body}:
        has_corner = headings[0].text.lower().rstrip(".") in ("basic", "basis", "bv", "b.v", "base", "row")
        headings = headings[1:] if has_corner else headings
    columns: dict[str, None] = {}
    for heading in headings[:-1]:
        if heading.text in columns or heading.text.lstrip("-")[:1].isdigit() or not heading.text.isprintable():
            raise source.error(
                heading, f"the first line must give each column a name of its own. For example:{EXAMPLE}"
            )
        columns[heading.text] = None
    rows = [_row(source, line, len(headings)) for line in body]
    objectives = [row for row in rows if row.label.text not in columns]
    if not objectives:
        raise InputError("The tableau has no objective row. Add one, labelled z or another name that heads no column.")
    if len(objectives) > 1:
        first, second = (row.label for row in objectives[:2])
        raise source.error(
            second, f"neither {first.text} nor {second.text} heads a column. Label each row with its basic variable."
        )
    return TypedTable(source, list(columns), objectives[0], [row for row in rows if row is not objectives[0]])


def _lines(source: Source) -> list[list[Token]]:
    lines: list[list[Token]] = [[]]
    for match in CELL.finditer(source.text.translate(SAME_CHARACTER)):
        if match[0] == "\n":
            lines.append([])
        else:
            lines[-1].append(Token("cell", match[0].strip('"') or match[0], match.start(), match.end()))
    return [line for line in lines if not all(RULE.fullmatch(cell.text) for cell in line)]


def _row(source: Source, line: list[Token], width: int) -> TypedRow:
    label, *cells = line
    if len(cells) != width:
        raise source.error(
            line[min(len(cells), width + 1)],
            f"the headings call for a label and {width} entries, the last being the right-hand side, but this row "
            f"has {len(cells)}. Write each entry without spaces, such as -1/2 or 7M-4.",
        )
    return TypedRow(label, cells, [_entry(source, cell) for cell in cells])


def _entry(source: Source, cell: Token) -> Exact:
    inner = Source(cell.text)
    try:
        tokens = tokenize(inner)
        value = read_expression(inner, tokens) if tokens else None
    except InputError:
        value = None
    if value is None or len(value.terms) > 1 or any(name.rstrip("'") != "M" for name in value.terms):
        raise source.error(cell, f"{source.quote(cell)} is not an entry. Write one such as 3, -1/2, 0.25 or 7M-4.")
    return with_m(sum(value.terms.values(), ZERO), value.constant)
