"""What a view is made of. HTML, LaTeX and text each know how to draw these, and nothing else.

All text here is plain Unicode. Each output escapes it, so a user's name can never become markup.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias


class Cell(NamedTuple):
    """`roles` say what a cell is (head, label, number, note, left) and what it is doing (pivot, entering, ..)."""

    text: str = ""
    roles: tuple[str, ...] = ()
    before: str = ""  # an arrow or the like, so that no mark is a matter of colour alone
    after: str = ""

    @property
    def marked(self) -> str:
        return " ".join(part for part in (self.before, self.text, self.after) if part)


@dataclass(frozen=True)
class Grid:
    rows: Sequence[Sequence[Cell]]
    caption: str = ""  # for screen readers
    rules: frozenset[int] = frozenset()  # the rows with a line above them
    bars: frozenset[int] = frozenset()  # the columns with a line before them
    keys: Sequence[str] = ()  # what each column is, so that the player can keep its width from step to step
    tight: bool = False  # the cells of a row read as one formula


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    tone: str = ""  # "result" stands out, and "note" stands back


@dataclass(frozen=True)
class Lines:
    """Short formulas, one under another."""

    lines: Sequence[str]


@dataclass(frozen=True)
class Picture:
    """Drawn only by an output that can show it."""

    draw: Callable[[], str | None]
    description: str


@dataclass(frozen=True)
class Fold:
    """Blocks that HTML hides until asked. On paper and in text, only the summary stands."""

    summary: str
    blocks: Callable[[], Sequence[Block]]


Block: TypeAlias = Grid | Heading | Paragraph | Lines | Picture | Fold
