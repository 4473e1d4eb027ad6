"""The end of a student's solution: whether it may stop there, and what they conclude from it."""

import re

from lpteach.engine.solve import solve
from lpteach.engine.table import Table
from lpteach.formats.tableaus.written import read_entry
from lpteach.homework.choices import endings, improving
from lpteach.homework.marking import Marker
from lpteach.homework.reading import assignments, status_in
from lpteach.homework.verdict import Mistake
from lpteach.model.names import likeness


def finish(marker: Marker, ending: str) -> None:
    conclusion = status_in(ending)
    table = marker.table.priced() if marker.fresh else marker.table
    allowed = endings(table, marker.dual)
    if marker.in_phase_one and not table.positive_artificials:
        carried = len(marker.pages[-1].tops) > 1
        allowed = endings(table.with_objective(marker.real).priced(), False) if carried else set()
    if table.positive_artificials and marker.method != "two-phase" and not marker.in_phase_one and not improving(table):
        allowed = {"infeasible"}
    step, before = len(marker.pages) - 1, len(marker.mistakes)
    if not allowed:
        better = marker.judge(table).names(improving(table))
        reason = f"{better} can still improve the objective" if better else "a basic variable is still negative"
        reason = "Phase II is still to come" if marker.in_phase_one and not table.positive_artificials else reason
        # Of a first tableau that is not this problem's, we cannot tell which column is which.
        answer = f"In the last tableau, {reason}." if step or not before else "Show every tableau, from the first."
        said = marker.voice.mistake("stopped-early", "The work stops too soon.", answer, step=step)
        marker.mistakes.append(said)
        for part in ("choice", "arithmetic"):
            marker.marks[part] += [0.0] * _pivots_left(marker)
    elif conclusion and conclusion not in allowed:
        answer = f"It shows {min(allowed)}."
        marker.mistakes.append(
            marker.voice.mistake("wrong-status", f"The last tableau does not show {conclusion}.", answer, step=step)
        )
    elif allowed == {"optimal"}:
        marker.mistakes += _misread(marker, table, ending, step)
    marker.marks["finish"].append(float(len(marker.mistakes) == before))


def _misread(marker: Marker, table: Table, ending: str, step: int) -> list[Mistake]:
    """In the values that the student reads off their last tableau."""
    true = {
        likeness(name): value for name, value in ({marker.problem.objective_name: table.value} | table.values).items()
    }
    objective = marker.problem.objective_name
    in_words = (
        rf"(?i)\b(?:{re.escape(objective)}_?(?:max|min) *=|(?:maximum|minimum|optimum|optimal value) is(?= -?[0-9]))"
    )
    for name, text in assignments(re.sub(in_words, lambda _: f"{objective} =", ending)).items():
        if likeness(name) in true and (entry := read_entry(text)) and not entry.fits(true[likeness(name)]):
            kind = "arithmetic" if name in table.columns else "wrong-objective"
            return [Mistake(kind, f"Your last tableau does not show {name} = {text}.", step)]
    return []


def _pivots_left(marker: Marker) -> int:
    """Roughly: as many as our own solution has beyond those made, and at least one."""
    return max(1, len(solve(marker.problem, "dual" if marker.dual else "auto").pivots) - len(marker.marks["choice"]))
