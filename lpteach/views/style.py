"""The reader's choices of notation. Results never depend on them."""

from dataclasses import dataclass

from lpteach.engine.options import read_count
from lpteach.model.errors import InputError, choose

LAYOUT_NAMES = ("row0", "bottom")
MOST_DECIMALS = 30


@dataclass(frozen=True)
class Style:
    layout: str = "row0"
    decimals: int | None = None


def style_with(layout: str | None, decimals: int | None) -> Style:
    if decimals is not None and read_count(decimals, "decimals") > MOST_DECIMALS:
        raise InputError(f"decimals can be at most {MOST_DECIMALS}. Leave it out for exact fractions.")
    return Style("row0" if layout is None else choose("layout", layout, LAYOUT_NAMES), decimals)
