"""Which picture a run gets."""

from collections.abc import Sequence
from typing import Any

from lpteach.analysis.space import drawable_space
from lpteach.engine.run import Run, form_of
from lpteach.views.notation import Notation
from lpteach.views.pictures.progress import draw_progress
from lpteach.views.pictures.solid import Solid, draw_solid, polytope, surface
from lpteach.views.pictures.svg import file_of, svg_of
from lpteach.views.pictures.trail import Trail
from lpteach.views.pictures.walk import AXES_BOX, draw_walk
from lpteach.views.steps import Step
from lpteach.views.style import Style

MOST_LINES, MOST_PLANES, MOST_PIVOTS = 100, 20, 100


def notation_for(run: Run, style: Style) -> Notation:
    return Notation(style.decimals, short_decimals=run.problem._in_decimals)


def trail_of(run: Run, steps: Sequence[Step], style: Style) -> Trail | None:
    """None if the run has no picture of its region."""
    if style.picture in ("progress", "none") or len(run.pivots) > MOST_PIVOTS:
        return None
    space = drawable_space(form_of(run)) if len(run.problem.constraints) <= MOST_LINES else None
    if space is None:
        return None
    # A cycle never leaves its vertex, so in space the loop of its bases says more than the region would.
    if len(space.axes) == 3 and (len(space.walls) > MOST_PLANES or any(e.kind == "cycle" for e in run.events)):
        return None
    return Trail(run, steps, space, notation_for(run, style))


def solid_of(trail: Trail, style: Style) -> Solid | None:
    try:
        return polytope(trail) if len(trail.space.axes) == 3 else surface(trail) if style.picture == "surface" else None
    except OverflowError:
        return None


def player_picture(run: Run, steps: Sequence[Step], style: Style) -> dict[str, Any]:
    """The `picture` as SVG or the `solid`, for every step at once, and its `description`."""
    trail, n = trail_of(run, steps, style), notation_for(run, style)
    if style.picture == "none":
        return {"picture": "", "description": ""}
    if trail and (solid := solid_of(trail, style)):
        return {"picture": "", "solid": solid.data(), "description": "The feasible region in space, with the path."}
    if trail and len(trail.space.axes) == 2:
        svg = svg_of(lambda figure, tags: draw_walk(figure.add_axes(AXES_BOX), tags, trail, None))
        return {"picture": svg, "description": "The feasible region, with the path and the objective's level line."}
    svg = svg_of(lambda figure, tags: draw_progress(figure, tags, run, steps, n))
    return {"picture": svg, "description": "The objective against the iteration."}


def still_picture(run: Run, steps: Sequence[Step], style: Style, step: int, kind: str) -> bytes | None:
    trail = trail_of(run, steps, style)
    if trail and (solid := solid_of(trail, style)):
        return file_of(lambda figure, _: draw_solid(figure.add_axes((0.02, 0.02, 0.96, 0.96)), solid, step), kind)
    if trail and len(trail.space.axes) == 2:
        return file_of(lambda figure, tags: draw_walk(figure.add_axes(AXES_BOX), tags, trail, step), kind)
    return None
