"""The walk of a run over the feasible region."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from matplotlib.figure import Figure

from lpteach.analysis.geometry import Point, Wall, dot, edge, space_of, stretch
from lpteach.engine import events as ev
from lpteach.engine.run import Run, form_of, table_at
from lpteach.model.numbers import fractions
from lpteach.views.notation import Notation
from lpteach.views.pictures.canvas import Tags
from lpteach.views.pictures.region import Region
from lpteach.views.steps import Step

AXES_BOX = (0.145, 0.11, 0.83, 0.825)


class Stay(NamedTuple):
    """The steps that the run spends at one point."""

    point: Point
    first: int
    last: int


def draw_walk(figure: Figure, tags: Tags, run: Run, steps: Sequence[Step], n: Notation, only: int | None) -> None:
    form = form_of(run)
    space = space_of(form)
    points = [tuple(form.point(table_at(run, k).point).values()) for k in range(len(run.tableaus))]
    stays = []
    for point, group in groupby(range(len(steps)), lambda k: points[steps[k].tableau]):
        numbers = list(group)
        stays.append(Stay(point, numbers[0], numbers[-1]))

    region = Region(figure.add_axes(AXES_BOX), space, points, n, tags, only)
    canvas = region.canvas
    region.draw()
    for before, after in pairwise(stays):
        inside = space.allows(before.point) and space.allows(after.point)
        with canvas.tagged(first=after.first):
            canvas.arrow(
                before.point, after.point, "path", 2.8, short=5, zorder=5, linestyle="-" if inside else (0, (2, 1.2))
            )
        canvas.placer.block_line(canvas.points(before.point), canvas.points(after.point), 2)
    with canvas.tagged(first=len(steps) - 1):
        _draw_ending(region, steps[-1], points[-1])
    elsewhere = {stay.point: stay.first for stay in reversed(stays) if stay.point not in region.corners}
    canvas.mark(list(elsewhere))
    region.label()
    for point, first in elsewhere.items():
        with canvas.tagged(first=first):
            canvas.dots([point], "path", 6, hollow=not space.allows(point))
            canvas.label_point(point, n.point(point), "path")
    for stay in stays:
        with canvas.tagged(first=stay.first, last=stay.last):
            canvas.dots([stay.point], "path", 11, zorder=7)
            if ends := region.level(stay.point):
                canvas.line(ends, "level", 1.8, linestyle=(0, (5, 3)), zorder=4)
                # Outside the region, the tableau's objective holds penalties that the line knows nothing of.
                formula = n.sum(fractions(run.problem.costs), space.constant)
                name = run.problem.objective_name if space.allows(stay.point) else formula
                value = f"{name} = {n.number(space.value(stay.point))}"
                canvas.label_line(ends[0], ends[1], [value], "level", keep=False, fontweight="bold")


def _draw_ending(region: Region, step: Step, point: Point) -> None:
    """The ray of an unbounded problem, or the other optimal points."""
    canvas, space = region.canvas, region.space
    for event in step.events:
        if isinstance(event, ev.Unbounded):
            ray = stretch(point, tuple(fractions(event.ray).values()), region.window.walls)
            assert ray
            canvas.arrow(point, ray.ends[1], "path", 2.8, zorder=5)
        elif isinstance(event, ev.AlternativeOptima) and any(space.gradient):
            optimal = edge(Wall(space.gradient, dot(space.gradient, point)), [*space.walls, *region.window.walls])
            assert optimal
            canvas.line(optimal.ends, "level", 6, alpha=0.6, zorder=4, solid_capstyle="butt")
