"""A layout turns a scene into grids of cells."""

from collections.abc import Callable

from lpteach.views.blocks import Grid
from lpteach.views.dialect import Dialect
from lpteach.views.layouts import tabular
from lpteach.views.scenes import Scene
from lpteach.views.style import Style

# The flag asks for the working beside each row, as the player shows it.
LAYOUTS: dict[str, Callable[[Scene, Dialect, bool], Grid]] = {"row0": tabular.row0, "bottom": tabular.bottom}


def lay_out(scene: Scene, style: Style, *, working: bool = False) -> Grid:
    return LAYOUTS[style.layout](scene, Dialect(style, scene.table), working)
