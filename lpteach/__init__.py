"""Linear programming in exact fractions, one reasoned step at a time.

The public names are those in `__all__`, here and in `lpteach.events`. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lpteach import events
from lpteach.engine.run import Run
from lpteach.engine.solve import solve, standard_form
from lpteach.engine.tableau import Tableau
from lpteach.formats.typed import parse
from lpteach.model.errors import InputError
from lpteach.model.numbers import M
from lpteach.model.problem import Problem

if TYPE_CHECKING:
    from lpteach.views.show import show
    from lpteach.widgets.player import play

__version__ = "0.1.0"
__all__ = ["InputError", "M", "Problem", "Run", "Tableau", "events", "parse", "play", "show", "solve", "standard_form"]

# Loaded on first use, so that solving never waits for matplotlib or the widgets.
_LAZY = {"show": "views.show", "play": "widgets.player"}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'lpteach' has no attribute {name!r}")
    return getattr(import_module(f"lpteach.{_LAZY[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
