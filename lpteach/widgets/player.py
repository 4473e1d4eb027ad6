"""The player: a run, one step at a time."""

from functools import lru_cache
from numbers import Integral
from pathlib import Path
from typing import Any

import traitlets
from anywidget import AnyWidget

from lpteach.engine.run import Run
from lpteach.engine.solve import as_run
from lpteach.engine.tableau import Tableau
from lpteach.model.errors import InputError, brief
from lpteach.model.problem import Problem
from lpteach.views.reel import Reel
from lpteach.views.show import Shown, blocks_of
from lpteach.views.style import Style, style_with

STATIC = Path(__file__).parent / "static"


class Player(AnyWidget):
    """The widget that `play` returns. `step` can be read and set; it counts from 0, and -1 sets the last."""

    _esm = (STATIC / "player.js").read_text("utf-8")
    _css = (STATIC / "player.css").read_text("utf-8")
    _ipython_display_ = None  # on Colab it would hide our bundle

    step = traitlets.Any(0).tag(sync=True)
    _stage = traitlets.Dict().tag(sync=True)
    _frames = traitlets.Dict().tag(sync=True)

    def __init__(self, run: Run, style: Style) -> None:
        self._reel = Reel(run, style)
        self._frame = lru_cache(2 * self._reel.window + 2)(self._reel.frame)
        super().__init__(_stage=self._reel.stage(), _frames=self._frames_near(0))

    def _frames_near(self, step: int) -> dict[str, Any]:
        return {str(number): self._frame(number) for number in self._reel.near(step)}

    @traitlets.validate("step")
    def _valid_step(self, proposal: Any) -> int:
        step, count = proposal["value"], len(self._reel.steps)
        if not isinstance(step, Integral) or not -count <= int(step) < count:
            raise InputError(
                f"step must be a whole number from 0 to {count - 1}, or -1 for the last, not {brief(step)}."
            )
        return int(step) % count

    @traitlets.observe("step")
    def _send_frames(self, change: Any) -> None:
        """Sends the next window of a long run before the reader gets to the edge of this one."""
        step, lead = change["new"], max(1, self._reel.window // 6)
        wanted = range(max(step - lead, 0), min(step + lead + 1, len(self._reel.steps)))
        if any(str(number) not in self._frames for number in wanted):
            self._frames = self._frames_near(step)

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        """The widget, and the worked solution for a reader who has no kernel."""
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        static = Shown(blocks_of(self._reel.run, self._reel.style, full=False))
        return data | static._repr_mimebundle_(kwargs.get("include"), kwargs.get("exclude")), metadata

    def __repr__(self) -> str:
        return f"<Player: step {self.step} of 0 to {len(self._reel.steps) - 1}>"

    def __str__(self) -> str:
        return str(self._reel.run)


def play(run: Run | Problem | Tableau | str, *, layout: str | None = None, decimals: int | None = None) -> Player:
    """A widget that steps through a run: the tableau, the picture, and the reason for each step.

    A problem is solved first. `layout` and `decimals` are as for `show`. The widget's `step` can be read and set.
    """
    return Player(as_run(run), style_with(layout, decimals))
