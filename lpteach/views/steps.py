"""A run's events, grouped into the steps that a reader takes one at a time."""

from dataclasses import dataclass, field

from lpteach.engine import events as ev
from lpteach.engine.run import Run

# These add to the step before them. Every other event opens a step, unless it follows one of the PRELUDES.
SEQUELS = {"tie-break", "degenerate", "cycle"}
PRELUDES = {"standard-form", "alternative-optima"}
UNPRICED = {"phase", "penalty", "start"}


@dataclass
class Step:
    iteration: int  # the number of the pivot that it leads up to or makes
    phase: int | None
    events: list[ev.Event] = field(default_factory=list)
    unpriced: bool = False  # shows a new objective row as it stands before pricing out

    @property
    def event(self) -> ev.Event:
        """The one that the step is named after."""
        return next(event for event in reversed(self.events) if event.kind not in SEQUELS)

    @property
    def tableau(self) -> int:
        """The tableau on show: for a pivot, the one that it makes."""
        return self.event.tableau + isinstance(self.event, ev.Pivot)


def steps_of(run: Run) -> list[Step]:
    steps: list[Step] = []
    previous: ev.Event | None = None
    iteration, phase = 1, None
    for event in run.events:
        if isinstance(event, ev.Phase):
            phase = event.number
        if isinstance(event, ev.PriceOut):
            steps[-1].unpriced = True
        leads_in = previous and (previous.kind in PRELUDES or (previous.kind == "start" and event.kind in UNPRICED))
        if not leads_in and event.kind not in SEQUELS:
            steps.append(Step(iteration, phase))
        steps[-1].events.append(event)
        steps[-1].phase = phase
        iteration += isinstance(event, ev.Pivot)
        previous = event
    return steps
