"""A whole run as a worked solution: each tableau once, with how it came about and what was decided in it."""

from collections.abc import Sequence
from itertools import groupby

from lpteach.engine.run import Run, form_of, recipe_of, table_at
from lpteach.views.blocks import Block, Fold, Heading, Lines, Paragraph, Picture
from lpteach.views.frames import frame_of
from lpteach.views.layouts import lay_out
from lpteach.views.narration.outcomes import proof, result
from lpteach.views.notation import Notation, plural
from lpteach.views.problems import problem_blocks, standard_form_blocks
from lpteach.views.steps import Step, steps_of
from lpteach.views.style import Style

OPENING, CLOSING, SHORTEST_FOLD = 4, 3, 4  # in tableaus
MOST_CELLS = 2_500  # in one tableau; a larger one is no use on a screen
MOST_FOLDED_CELLS = 6_000
MOST_LISTED_PIVOTS = 60
ARRIVALS = {"start", "phase", "penalty", "price-out", "pivot"}  # told before their tableau; the rest, after it

Section = list[Step]


def summary_blocks(run: Run, style: Style) -> list[Block]:
    n = Notation(style.decimals)
    reason = proof(run, n)
    return [Paragraph(result(run, n, whole=True), "result"), *([Paragraph(reason)] if reason else [])]


def worked_blocks(run: Run, style: Style, *, full: bool = False) -> list[Block]:
    blocks: list[Block] = []
    if not recipe_of(run).typed:
        blocks += [Heading("Problem"), *problem_blocks(run.problem)]
        blocks += [Heading("Standard form"), *standard_form_blocks(form_of(run))]
    steps = steps_of(run)
    sections = [list(group) for _, group in groupby(steps, lambda step: (step.tableau, step.unpriced))]
    first = table_at(run, 0)
    cells = (len(first.rows) + 1) * (len(first.columns) + 1)

    def told(part: Sequence[Section]) -> list[Block]:
        return [block for section in part for block in _section(run, section, style)]

    if cells > MOST_CELLS and not full:
        size = f"{plural(len(first.rows), 'row')} and {plural(len(first.columns), 'column')}"
        blocks += [Heading("Pivots"), Paragraph(f"Tableaus of {size} are shown only in full.", "note")]
        blocks.append(_pivot_list(run, sections))
    elif len(sections) < OPENING + SHORTEST_FOLD + CLOSING or full:
        blocks += told(sections)
    else:
        middle = sections[OPENING:-CLOSING]
        fits = cells * len(middle) <= MOST_FOLDED_CELLS
        fold = Fold(_fold_summary(middle), lambda: told(middle) if fits else [_pivot_list(run, middle)])
        blocks += [*told(sections[:OPENING]), fold, *told(sections[-CLOSING:])]
    blocks += [Heading("Result"), *summary_blocks(run, style)]
    if len(run.problem.variables) == 2:
        blocks.append(Picture(lambda: _picture(run, steps, style), "The feasible region, and the path over it."))
    return blocks


def _section(run: Run, section: Section, style: Style) -> list[Block]:
    frames = [frame_of(run, step, style) for step in section]
    first, ending = section[0], result(run, Notation(style.decimals))
    phase = f"Phase {'I' * first.phase}, t" if first.phase else "T"
    before: list[Block] = [Heading(f"{phase}ableau {first.tableau}{', before pricing out' if first.unpriced else ''}")]
    after: list[Block] = []
    for step, frame in zip(section, frames, strict=True):
        sentences = [sentence for told in frame.paragraphs for sentence in told if sentence != ending]
        if sentences:
            (before if step.event.kind in ARRIVALS else after).append(Paragraph(" ".join(sentences)))
        if frame.operations:
            before.append(Lines(frame.operations))
    scenes = [frame.scene for frame in frames]
    scene = next((s for s in reversed(scenes) if s.ratios is not None or s.leaving), scenes[-1])
    scene.made = None
    return [*before, lay_out(scene, style), *after]


def _fold_summary(middle: Sequence[Section]) -> str:
    kinds = {event.kind for section in middle for step in section for event in step.events}
    notable = {"cycle": "a cycle", "phase": "the start of Phase II", "m-too-small": "the finding that M is too small"}
    holds = " and ".join(words for kind, words in notable.items() if kind in kinds)
    return f"Tableaus {middle[0][0].tableau} to {middle[-1][0].tableau} are folded{holds and ', with '}{holds}"


def _pivot_list(run: Run, sections: Sequence[Section]) -> Lines:
    numbers = [step.iteration for section in sections for step in section if step.event.kind == "pivot"]
    lines = ["{}. {} enters, {} leaves".format(k, *run.pivots[k - 1]) for k in numbers[:MOST_LISTED_PIVOTS]]
    rest = len(numbers) - len(lines)
    return Lines(lines + [f"and {plural(rest, 'more pivot')}"] * bool(rest))


def _picture(run: Run, steps: list[Step], style: Style) -> str | None:
    from lpteach.views.pictures.run import final_picture

    return final_picture(run, steps, style)
