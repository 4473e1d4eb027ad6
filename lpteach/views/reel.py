"""A run as the data that the player's JavaScript steps through."""

from typing import Any
from unicodedata import east_asian_width

from lpteach.engine.run import Run, table_at
from lpteach.views.blocks import Grid
from lpteach.views.frames import frame_of
from lpteach.views.html import rows_html
from lpteach.views.layouts import lay_out
from lpteach.views.pictures.run import player_picture
from lpteach.views.steps import steps_of
from lpteach.views.style import Style

WINDOW_CELLS = 12_000  # sent at a time
SMALLEST_WINDOW, LARGEST_WINDOW = 3, 150


class Reel:
    def __init__(self, run: Run, style: Style) -> None:
        self.run, self.style, self.steps = run, style, steps_of(run)
        first = table_at(run, 0)
        cells = (len(first.rows) + 2) * (len(first.columns) + 3)
        self.window = max(SMALLEST_WINDOW, min(LARGEST_WINDOW, WINDOW_CELLS // cells))

    def stage(self) -> dict[str, Any]:
        """What is the same in every step."""
        picture, description = player_picture(self.run, self.steps, self.style)
        return {
            "steps": len(self.steps),
            "picture": picture,
            "description": description,
            "notes": self.run.problem.notes,
        }

    def near(self, step: int) -> list[int]:
        """The steps to have at hand when `step` is on show: those around it, the first and the last."""
        start = max(0, min(step - self.window // 3, len(self.steps) - self.window))
        return sorted({0, *range(start, min(start + self.window, len(self.steps))), len(self.steps) - 1})

    def frame(self, number: int) -> dict[str, Any]:
        frame = frame_of(self.run, self.steps[number], self.style)
        grid = lay_out(frame.scene, self.style, working=True)
        return {
            "title": frame.title,
            "rows": rows_html(grid, inline=False),
            "height": len(grid.rows),
            "columns": list(zip(grid.keys, column_widths(grid), strict=True)),
            "text": [" ".join(sentences) for sentences in frame.paragraphs],
            "proof": frame.proof or "",
        }


def column_widths(grid: Grid) -> list[float]:
    """In digits. The player sets each column to its widest over the run, so that nothing moves between steps."""

    def width(text: str) -> float:
        return sum(
            0.55
            if c in " /().,:iltrf'"
            else 1.7
            if c in "MWmw←↓" or east_asian_width(c) in "WF"
            else 1.2
            if c in "−+÷=" or c.isupper()
            else 1
            for c in text
        )

    return [
        round(max(width(c.marked) * (0.9 if "note" in c.roles else 1) for c in column), 1)
        for column in zip(*grid.rows, strict=True)
    ]
