"""What a typed tableau says, whether or not it is right."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from lpteach.formats.expressions import read_expression
from lpteach.formats.source import Source, Token
from lpteach.formats.tokens import SAME_CHARACTER, tokenize
from lpteach.model.errors import InputError
from lpteach.model.numbers import ZERO, Exact, parts, with_m

SIDE = "\nrhs"  # the key of the right-hand side; no name can hold a line break
CELL = re.compile(r'"[^"\n]+"|(?:[^\s|;&,]|,(?=\S)|(?<=M) [+-] (?=[0-9])|(?<=[0-9]) [+-] (?=[0-9]*M))+|\n')
SKIPPED = re.compile(
    r"(?i)[-=+:_ ]*|(#|```).*|(phase|tableau|iteration|step) [0-9iv]+\b[^=]*|(initial|final) tableau:?"
)
MARKS = frozenset({"<-", "->", "←", "→", "↓", "↑", "^", "(tie)"})
NUMBER_LIKE = re.compile(r"[-+(\[*]*(?:[0-9.]|M'*(?![^\W_]))")
FEWEST_PLACES = 2


class Entry(NamedTuple):
    """A number as someone wrote it. A decimal of two places or more may be off by half of its last place."""

    value: Exact
    leeway: Fraction = ZERO
    text: str = ""  # empty if it is only implied
    start: int = 0

    def fits(self, true: Exact) -> bool:
        if self.value == true:
            return True
        return bool(self.leeway) and all(abs(gap) <= self.leeway for gap in parts(self.value - true))

    def times(self, sign: int) -> Entry:
        return self if sign > 0 else self._replace(value=-self.value)


class Line(NamedTuple):
    """A row, with the signs of the row0 layout. It lacks the entries that were left out."""

    label: str | None
    entries: dict[str, Entry]
    start: int = 0


@dataclass
class Written:
    source: Source
    columns: list[str]
    rows: list[Line]
    tops: list[Line]  # the objective row; or two, if the real one is carried through Phase I
    top_sign: int = 1  # what the page's entries were multiplied by
    value_sign: int = 1
    body_sign: int = 1
    sparse: bool = False  # a column that is not there is 0
    costs: dict[str, Exact] = field(default_factory=dict)


def lines_of(source: Source) -> list[list[Token]]:
    lines: list[list[Token]] = [[]]
    for match in CELL.finditer(source.text.translate(SAME_CHARACTER)):
        if match[0] == "\n":
            lines.append([])
        elif match[0] not in MARKS:
            lines[-1].append(Token("cell", match[0].strip('"') or match[0], match.start(), match.end()))
    return [line for line in lines if not SKIPPED.fullmatch(" ".join(cell.text for cell in line))]


def is_entry(text: str) -> bool:
    return bool(NUMBER_LIKE.match(text))


def leeway_of(text: str) -> Fraction:
    places = min(map(len, re.findall(r"\.([0-9]+)(?![0-9eE])", text)), default=0)
    return Fraction(1, 2 * 10 ** min(places, 9)) if places >= FEWEST_PLACES else ZERO


@lru_cache(4096)
def read_entry(text: str) -> Entry | None:
    """Such as 3, -2/4, 0.33 or 7M-4, perhaps marked as the pivot."""
    source = Source(re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text.strip("[]*\\ ")))
    try:
        tokens = tokenize(source)
        value = read_expression(source, tokens) if tokens else None
    except InputError:
        return None
    if value is None or len(value.terms) > 1 or any(name.rstrip("'") != "M" for name in value.terms):
        return None
    return Entry(with_m(sum(value.terms.values(), ZERO), value.constant), leeway_of(source.text), source.text)


def entry_at(source: Source, cell: Token, sign: int = 1) -> Entry:
    entry = read_entry(cell.text)
    if entry is None:
        raise source.error(cell, f"{source.quote(cell)} is not an entry. Write one such as 3, -1/2, 0.25 or 7M-4.")
    return Entry(entry.value, entry.leeway, entry.text, cell.start).times(sign)


def with_basic_columns(written: Written) -> Written:
    """Fills in the unit columns that a condensed tableau or a dictionary leaves out."""
    basic = [row.label for row in written.rows if row.label]
    for line in (*written.rows, *written.tops):
        for name in basic:
            line.entries.setdefault(name, Entry(Fraction(name == line.label)))
    written.columns = list(dict.fromkeys([*written.columns, *basic]))
    return written


def unit_columns(written: Written, row: Line) -> list[str]:
    """The columns that have 1 in this row and 0 in the other constraint rows, the likeliest basic one first."""
    units = [
        name
        for name in reversed(written.columns)
        if row.entries[name].value == 1 and not any(r.entries[name].value for r in written.rows if r is not row)
    ]
    return sorted(units, key=lambda name: any(name in top.entries and top.entries[name].value for top in written.tops))
