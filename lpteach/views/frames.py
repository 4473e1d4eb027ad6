"""One step of a run, ready to be shown."""

from typing import NamedTuple

from lpteach.engine.run import Run
from lpteach.views import narration
from lpteach.views.dialect import Dialect
from lpteach.views.narration.dual import dual_values
from lpteach.views.narration.outcomes import proof
from lpteach.views.scenes import Scene, scene_of
from lpteach.views.steps import Step
from lpteach.views.style import Style


class Frame(NamedTuple):
    title: str
    scene: Scene
    paragraphs: list[list[str]]  # the sentences of each event
    operations: list[str]
    proof: str | None  # on the last step


def frame_of(run: Run, step: Step, style: Style) -> Frame:
    scene = scene_of(run, step)
    dialect = Dialect(style, scene.table)
    paragraphs = narration.paragraphs(narration.Moment(run, step, scene, dialect))
    ending = proof(run) if step.events[-1] is run.events[-1] else None
    if step.event.kind == "optimal" and (read := dual_values(narration.Moment(run, step, scene, dialect))):
        paragraphs.append(read)
    return Frame(narration.title(step), scene, paragraphs, list(dialect.operations(scene).values()), ending)
