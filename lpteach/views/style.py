"""The reader's choices of notation. Results never depend on them."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from lpteach.engine.again import renamed
from lpteach.engine.options import read_count
from lpteach.engine.run import Run, recipe_of
from lpteach.formats.tableaus import LAYOUT_NAMES
from lpteach.model.errors import InputError, brief, choose
from lpteach.model.names import checked_name
from lpteach.model.standard import Naming

MOST_DECIMALS = 30
CHOICES = {"layout": LAYOUT_NAMES, "artificials": ("keep", "drop"), "picture": ("auto", "surface", "progress", "none")}


@dataclass(frozen=True)
class Style:
    layout: str | None = None  # None leaves it to the method
    decimals: int | None = None
    naming: Naming = "letters"
    min_as_max: bool = False
    artificials: str = "keep"
    z_column: bool = False
    picture: str = "auto"


_course = Style()


def set_style(**style: Any) -> None:
    """Set a course's default notation. An option that is left out stays, and None resets one; no options reset all.

    `play`, `show` and `export` take the same options for one display.

    Parameters
    ----------
    layout : "row0", "bottom", "cj-zj", "gains", "condensed", "dictionary", "equations" or "matrix"
    decimals : a number of places, or "exact" for fractions
    naming : "letters", "numbered", or a mapping such as {"s": "w", "a": "R"} or {"s1": "idle"}
    min_as_max : whether a min is shown as the max of its negative
    artificials : "keep" or "drop" an artificial's column once it has left the basis
    z_column : whether the row0 and bottom layouts have a column for the objective
    picture : "auto", "surface" (the objective as a plane over the region), "progress" or "none"
    """
    global _course
    _course = replace(_course, **_checked(style)) if style else Style()


def style_with(layout: str | None = None, decimals: int | str | None = None, **more: Any) -> Style:
    """The course's style, with the options of one call."""
    options = {"layout": layout, "decimals": decimals, **more}
    return replace(_course, **{key: value for key, value in _checked(options).items() if options[key] is not None})


def dressed(run: Run, style: Style) -> tuple[Run, Style]:
    """The run under the style's names, and the style with the layout that suits its method."""
    default = "matrix" if recipe_of(run).options.method == "revised" else "row0"
    return renamed(run, style.naming), replace(style, layout=style.layout or default)


def _checked(options: Mapping[str, Any]) -> dict[str, Any]:
    for key in options:
        choose("A style option", key, (field.name for field in fields(Style)))
    return {key: getattr(Style(), key) if value is None else _value(key, value) for key, value in options.items()}


def _value(key: str, value: Any) -> Any:
    if key in CHOICES:
        return choose(key, value, CHOICES[key])
    if key == "naming":
        if isinstance(value, Mapping):
            return {name: checked_name(new, f"The new name for {name}") for name, new in value.items()}
        return choose(key, value, ("letters", "numbered"))
    if key == "decimals":
        if value != "exact" and read_count(value, "decimals, unless it is 'exact',") > MOST_DECIMALS:
            raise InputError(f"decimals can be at most {MOST_DECIMALS}. Leave it out for exact fractions.")
        return None if value == "exact" else int(value)
    if not isinstance(value, bool):
        raise InputError(f"{key} must be True or False, not {brief(value)}.")
    return value
