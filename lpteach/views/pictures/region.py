"""The feasible region of a problem in the plane: its lines, its shading and its corners."""

from collections.abc import Sequence
from fractions import Fraction
from math import dist, hypot

from matplotlib.axes import Axes

from lpteach.analysis.geometry import Point, Space, Wall, along, clipped, corners, is_bounded
from lpteach.model.numbers import ONE
from lpteach.views.notation import Notation, listing
from lpteach.views.pictures.canvas import COLOURS, SIZE, Canvas, Tags, plain_axes, shortened
from lpteach.views.pictures.window import window_for

MOST_LABELS = 14


class Region:
    """Draws in two goes, `draw` and then `label`, so that the labels also avoid what the caller draws between."""

    def __init__(
        self, ax: Axes, space: Space, wanted: Sequence[Point], n: Notation, tags: Tags, only: int | None = None
    ) -> None:
        self.space, self.n = space, n
        self.window = window_for(space.walls, wanted)
        self.corners = corners(space.walls)
        self.shape = clipped(self.window.outline, space.walls)
        self.lines = [(wall, self.window.span(wall)) for wall in space.walls]
        ax.set_xlim(float(self.window.low[0]), float(self.window.high[0]))
        ax.set_ylim(float(self.window.low[1]), float(self.window.high[1]))
        plain_axes(ax, *space.axes)
        self.canvas = Canvas(ax, tags, only)

    def draw(self) -> None:
        canvas = self.canvas
        if len(self.shape) > 2:
            canvas.area(self.shape, "region", 0.3)
        elif len(self.shape) == 2:
            canvas.line(self.shape, "region", 9, alpha=0.6, zorder=1, solid_capstyle="butt")
        elif self.shape:
            canvas.dots(self.shape, "region", 20, alpha=0.6, zorder=1)
        for axis in (Wall((ONE, Fraction(0)), Fraction(0)), Wall((Fraction(0), ONE), Fraction(0))):
            if ends := self.window.span(axis):
                canvas.line(ends, "muted", 0.6)
        for wall, ends in self.lines:
            if ends:
                is_sign = _is_sign(wall)
                canvas.line(ends, "muted" if is_sign else "wall", 1.1 if is_sign else 1.5)
                canvas.placer.block_line(canvas.points(ends[0]), canvas.points(ends[1]))
                if not wall.is_equation and (not is_sign or len(self.shape) < 3):
                    self._allowed_side(wall, ends)
        canvas.dots(self.corners, "ink", 5)
        canvas.mark(self.corners)
        canvas.ax.set_title(
            self._caption(), fontsize=SIZE, color=COLOURS["muted"], parse_math=False, usetex=False, y=1.0
        )

    def label(self) -> None:
        if len(self.corners) <= MOST_LABELS:
            for corner in self.corners:
                self.canvas.label_point(corner, self.n.point(corner), "ink")
        labelled = [(wall, ends) for wall, ends in self.lines if ends and not _is_sign(wall)]
        for wall, ends in labelled if len(labelled) <= MOST_LABELS else ():
            self.canvas.label_line(ends[0], ends[1], self.wordings(wall), "wall")

    def wordings(self, wall: Wall) -> list[str]:
        """A constraint by the name its author gave it, or else by its formula; and the variable that is 0 on it."""
        assert wall.stated
        name, formula = wall.stated.name, Notation(short_decimals=self.n.short_decimals).relation(*wall.stated[:3])
        unnamed = not name or (name[0] == "R" and name[1:].isdigit()) or name.endswith(" upper")
        texts = [text for text in (formula if unnamed and (len(formula) <= 30 or not name) else "", name) if text]
        return [f"{text} ({wall.column})" if wall.column else text for text in texts]

    def level(self, point: Point) -> list[Point]:
        """The two ends of the objective's level line through a point."""
        return self.window.span(Wall(self.space.gradient, self.space.value(point) - self.space.constant))

    def _allowed_side(self, wall: Wall, ends: list[Point]) -> None:
        canvas = self.canvas
        scale = max(map(abs, wall.normal))
        nx, ny = -float(wall.normal[0] / scale) / canvas.sx, -float(wall.normal[1] / scale) / canvas.sy
        for share in (Fraction(1, 25), Fraction(24, 25)):
            foot = along(ends[0], along(ends[1], ends[0], -ONE), share)
            x, y = canvas.points(foot)
            tip = x + 11 * nx / hypot(nx, ny), y + 11 * ny / hypot(nx, ny)
            if 0 < tip[0] < canvas.width and 0 < tip[1] < canvas.height:
                canvas.arrow(foot, canvas.units(*tip), "muted" if _is_sign(wall) else "wall", 1)
                canvas.placer.block_line((x, y), tip, 3)

    def _caption(self) -> str:
        bounded = is_bounded(self.space.walls)
        shape = {0: "empty", 1: "a single point", 2: "a segment" if bounded else "a ray" if self.corners else "a line"}
        kind = shape.get(len(self.shape), "" if bounded else "unbounded")
        points = [self.canvas.points(corner) for corner in self.shape]
        if len(points) > 1 and all(dist(point, points[0]) < 8 for point in points):
            kind = "too small to see here"
        missing = [wall.stated.name for wall, ends in self.lines if wall.stated and wall.stated.name and not ends]
        parts = [f"The feasible region is {kind}."] * bool(kind) + [
            shortened(f"Out of view: {listing(missing)}.")
        ] * bool(missing)
        return " ".join(parts)


def _is_sign(wall: Wall) -> bool:
    return wall.stated is not None and not wall.stated.name and not wall.offset
