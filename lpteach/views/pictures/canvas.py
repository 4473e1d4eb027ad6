"""Drawing on matplotlib Axes, with each artist tagged for the steps in which it is seen."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import dist, hypot
from typing import Any, SupportsFloat, TypeAlias

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text

from lpteach.views.pictures import labels
from lpteach.views.pictures.labels import XY, Placer

# The hues are from Okabe and Ito's palette for colour-blind readers. The player swaps each for its theme's own.
COLOURS = {
    "ink": "#1a1a1b",
    "muted": "#5f6369",
    "paper": "#fffffe",
    "region": "#56b4e9",
    "wall": "#00659f",
    "path": "#c24f00",
    "level": "#007a59",
}
SIZE, BOLD = 11.0, 1.1  # in points; and how much wider bold type is
LONGEST_LABEL = 40

Place: TypeAlias = Sequence[SupportsFloat]
Tags: TypeAlias = dict[str, dict[str, str]]


def shortened(text: str) -> str:
    return text if len(text) <= LONGEST_LABEL else text[: LONGEST_LABEL - 1] + "…"


class Canvas:
    """Axes whose limits are already set. With `only`, just that step is drawn."""

    def __init__(self, ax: Axes, tags: Tags, only: int | None = None) -> None:
        self.ax, self.tags, self.only = ax, tags, only
        self.tag: dict[str, str] = {}
        self.hidden = False
        self.marks: list[XY] = []
        box, scale = ax.get_window_extent(), 72 / ax.figure.dpi
        (self.x0, x1), (self.y0, y1) = ax.get_xlim(), ax.get_ylim()
        self.width, self.height = box.width * scale, box.height * scale
        self.sx, self.sy = self.width / (x1 - self.x0), self.height / (y1 - self.y0)
        self.placer = Placer((0, 0), (self.width + 6, self.height + 2))

    def points(self, place: Place) -> XY:
        """From the problem's units to points, measured from the corner of the Axes."""
        return (float(place[0]) - self.x0) * self.sx, (float(place[1]) - self.y0) * self.sy

    def units(self, x: float, y: float) -> XY:
        return x / self.sx + self.x0, y / self.sy + self.y0

    @contextmanager
    def tagged(self, **tag: object) -> Iterator[None]:
        """What is drawn within gets these data attributes. `first` and `last` are the steps that show it."""
        outer = self.tag, self.hidden
        self.tag = self.tag | {key: str(value) for key, value in tag.items()}
        if self.only is not None:
            self.hidden = not int(self.tag.get("first", 0)) <= self.only <= int(self.tag.get("last", self.only))
        yield
        self.tag, self.hidden = outer

    @contextmanager
    def for_now(self) -> Iterator[None]:
        """Later labels may use the room of those placed within, as they are seen in other steps."""
        discs, marks = self.placer.discs, self.marks.copy()
        yield
        self.placer.discs, self.marks = discs, marks

    def add(self, artist: Artist) -> None:
        if self.hidden:
            return
        artist.set_clip_on(False)  # all is clipped exactly beforehand
        if self.tag:
            gid = f"lpt{len(self.tags)}"
            artist.set_gid(gid)
            self.tags[gid] = self.tag
        self.ax.add_artist(artist)

    def line(self, places: Sequence[Place], colour: str, width: float, **style: Any) -> None:
        if self.hidden:
            return
        xs, ys = [float(p[0]) for p in places], [float(p[1]) for p in places]
        self.add(Line2D(xs, ys, color=COLOURS[colour], linewidth=width, **style))

    def dots(self, places: Sequence[Place], colour: str, size: float, *, hollow: bool = False, **style: Any) -> None:
        face = "none" if hollow else COLOURS[colour]
        style = {"marker": "o", "zorder": 6, "markeredgewidth": 2 if hollow else 0} | style
        self.line(places, colour, 0, linestyle="none", markersize=size, markerfacecolor=face, **style)

    def area(self, places: Sequence[Place], colour: str, alpha: float, **style: Any) -> None:
        if len(places) < 3:
            return
        corners = [(float(p[0]), float(p[1])) for p in places]
        self.add(Polygon(corners, facecolor=COLOURS[colour], alpha=alpha, linewidth=0, **style))

    def arrow(self, start: Place, end: Place, colour: str, width: float, *, short: float = 0, **style: Any) -> None:
        """An arrow that stops `short` points before its end."""
        (x0, y0), (x1, y1) = self.points(start), self.points(end)
        length = hypot(x1 - x0, y1 - y0)
        if not length:
            return
        dx, dy = (x1 - x0) / length, (y1 - y0) / length
        tip = max(length - short, length / 2)
        head = min(3.0 * width + 2.5, tip)

        def at(ahead: float, aside: float = 0) -> XY:
            return self.units(x0 + dx * ahead - dy * aside, y0 + dy * ahead + dx * aside)

        self.line([start, at(tip - head * 0.9)], colour, width, solid_capstyle="butt", **style)
        self.area(
            [at(tip), at(tip - head, head * 0.45), at(tip - head, -head * 0.45)],
            colour,
            1,
            zorder=style.get("zorder", 2),
        )

    def text(self, place: Place, text: str, colour: str, **style: Any) -> None:
        style = {"ha": "center", "va": "center_baseline", "fontsize": SIZE, "zorder": 8, **style}
        # Without parse_math and usetex, a name such as $x$ stays text.
        x, y = float(place[0]), float(place[1])
        self.add(
            Text(x, y, text, color=COLOURS[colour], parse_math=False, usetex=False, rotation_mode="anchor", **style)
        )

    def mark(self, places: Sequence[Place]) -> None:
        """Points that labels must not cover, or seem to belong to."""
        points = [self.points(place) for place in places]
        self.marks += points
        self.placer.block(points, 6)

    def label_point(self, place: Place, text: str, colour: str, **style: Any) -> None:
        if self.hidden:
            return
        lines, point = [shortened(line) for line in text.split("\n")], self.points(place)
        width = max(labels.text_width(line, SIZE) for line in lines) * (
            BOLD if style.get("fontweight") == "bold" else 1
        )
        height = SIZE * len(lines)
        spot, discs = self.placer.place(labels.around(point, width, height, self.marks), width, height)
        self.placer.block(discs, height * labels.RADIUS)
        if dist(edge := labels.nearest(spot, width, height, point), point) > 12:
            self.line([place, self.units(*edge)], "muted", 0.6)
        style |= {"va": "center"} if len(lines) > 1 else {}
        self.text(self.units(spot.x, spot.y), "\n".join(lines), colour, **style)

    def label_line(self, p: Place, q: Place, wordings: Sequence[str], colour: str, **style: Any) -> None:
        """With the first of the wordings that there is room for, or else the last."""
        if self.hidden:
            return
        start, end = self.points(p), self.points(q)
        for text in map(shortened, wordings):
            width = labels.text_width(text, SIZE)
            spots = labels.beside(start, end, width, SIZE)
            if dist(start, end) < width:  # too short to carry its label
                middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
                spots += [spot._replace(cost=spot.cost + 20) for spot in labels.around(middle, width, SIZE)]
            spot, discs = self.placer.place(spots, width, SIZE)
            if spot.cost < labels.CROWDED:
                break
        self.placer.block(discs, SIZE * labels.RADIUS)
        self.text(self.units(spot.x, spot.y), text, colour, rotation=spot.angle, **style)


def plain_axes(ax: Axes, x_name: str, y_name: str) -> None:
    """Axes as a book draws them: two spines, few ticks, and names that stay text."""
    for side in ("top", "right"):
        ax.spines[side].set_visible(False)
    for side in ("bottom", "left"):
        ax.spines[side].set_color(COLOURS["muted"])
    ax.tick_params(colors=COLOURS["muted"], labelsize=SIZE - 0.5, length=3)
    ax.locator_params(nbins=5, steps=[1, 2, 5, 10])
    ax.ticklabel_format(useOffset=False, scilimits=(-4, 6))
    named: dict[str, Any] = {"color": COLOURS["ink"], "fontsize": SIZE + 1, "parse_math": False, "usetex": False}
    ax.set_xlabel(shortened(x_name), labelpad=2, **named)
    ax.set_ylabel(shortened(y_name), labelpad=3, **named)
