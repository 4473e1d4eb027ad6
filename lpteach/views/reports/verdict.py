"""A verdict: the feedback, and the student's own tableaus with the wrong cells marked."""

from collections.abc import Collection

from lpteach.formats.tableaus.written import SIDE, Written
from lpteach.homework.verdict import Verdict
from lpteach.views.blocks import Block, Cell, Grid, Heading, Lines, Paragraph
from lpteach.views.notation import MINUS
from lpteach.views.reports.parts import report
from lpteach.views.style import Style


@report.register
def _verdict(found: Verdict, style: Style) -> list[Block]:
    if [mistake.kind for mistake in found.mistakes] == ["missing"] and not found.score:
        return [Paragraph(found.mistakes[0].message)]
    blocks: list[Block] = [Paragraph("Right." if found.ok else f"Not right yet. Score: {found.score:.0%}.", "result")]
    for step in dict.fromkeys(mistake.step for mistake in found.mistakes):
        mistakes = [mistake for mistake in found.mistakes if mistake.step == step]
        blocks += [Heading(f"Tableau {step}")] * (step is not None)
        cells = {cell for mistake in mistakes for cell in mistake._cells}
        blocks += [_marked(page, cells) for page in found._pages[step or 0 :][:1]]
        blocks.append(Lines([line.strip() for mistake in mistakes for line in mistake.message.split("\n")[:2]]))
    return blocks


def _marked(written: Written, wrong: Collection[tuple[int, str]]) -> Grid:
    lines = sorted(
        enumerate([*written.rows, *written.tops]), key=lambda pair: (pair[1].start, pair[0] < len(written.rows))
    )
    keys = [key for key in written.columns if any(key in line.entries and line.entries[key].text for _, line in lines)]
    keys = [SIDE, *keys] if written.body_sign < 0 else [*keys, SIDE]

    def cell(text: str, place: tuple[int, str], *roles: str) -> Cell:
        return Cell(text, (*roles, "wrong", "spotlight"), after="✗") if place in wrong else Cell(text, roles)

    rows = [[Cell(), *(Cell("RHS" if key == SIDE else key, ("head",)) for key in keys)]]
    for k, line in lines:
        texts = (line.entries[key].text.replace("-", MINUS) if key in line.entries else "" for key in keys)
        entries = [cell(text, (k, key), "number") for text, key in zip(texts, keys, strict=True)]
        rows.append([cell(line.label or "", (k, "\nlabel"), "label", "left"), *entries])
    return Grid(rows, "Your tableau", frozenset({1}), frozenset({1}))
