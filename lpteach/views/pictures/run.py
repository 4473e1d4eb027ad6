"""Which picture a run gets."""

from collections.abc import Sequence

from lpteach.engine.run import Run
from lpteach.views.notation import Notation
from lpteach.views.pictures.progress import draw_progress
from lpteach.views.pictures.svg import svg_of
from lpteach.views.pictures.walk import draw_walk
from lpteach.views.steps import Step
from lpteach.views.style import Style

MOST_LINES = 100


def _can_walk(run: Run) -> bool:
    return len(run.problem.variables) == 2 and max(len(run.problem.constraints), len(run.pivots)) <= MOST_LINES


def player_picture(run: Run, steps: Sequence[Step], style: Style) -> tuple[str, str]:
    """The SVG for every step at once, and its description."""
    n = Notation(style.decimals, short_decimals=run.problem._in_decimals)
    if _can_walk(run):
        svg = svg_of(lambda figure, tags: draw_walk(figure, tags, run, steps, n, None), themed=True)
        return svg or "", "The feasible region, with the path so far and the level line of the objective."
    svg = svg_of(lambda figure, tags: draw_progress(figure, tags, run, steps, n), themed=True)
    return svg or "", "The objective against the iteration."


def final_picture(run: Run, steps: Sequence[Step], style: Style) -> str | None:
    if not _can_walk(run):
        return None
    n, last = Notation(style.decimals, short_decimals=run.problem._in_decimals), len(steps) - 1
    return svg_of(lambda figure, tags: draw_walk(figure, tags, run, steps, n, last), themed=False)
