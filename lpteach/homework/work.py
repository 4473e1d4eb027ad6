"""The check of a whole solution."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from lpteach.engine.rules import RULES
from lpteach.engine.run import Run
from lpteach.formats.tableaus import LAYOUT_NAMES
from lpteach.formats.tableaus.written import lines_of
from lpteach.formats.tokens import Source
from lpteach.formats.typed import as_problem
from lpteach.homework.marking import Marker
from lpteach.homework.reading import given, page
from lpteach.homework.verdict import Unusable, Verdict, Voice, forgiving, verdict
from lpteach.model.errors import InputError, brief, choose
from lpteach.model.numbers import read_number
from lpteach.model.problem import Problem

METHODS = ("auto", "two-phase", "big-m", "dual")
WEIGHTS = {"setup": 20, "choice": 25, "arithmetic": 45, "finish": 10}
MOST_TABLEAUS = 100
CONCLUSION = re.compile(r"(?im)^[ \t]*conclusion:[ \t]*(optimal|unbounded|infeasible)\b.*$")


@forgiving
def work(
    problem: Problem | str,
    tableaus: Any,
    *,
    method: str = "auto",
    rule: str | None = "dantzig",
    layout: str = "row0",
    weights: Mapping[str, Any] | None = None,
    exact: bool = False,
    reveal: bool = True,
) -> Verdict:
    """Mark a whole solution, with follow-through: each step is judged from the student's own previous tableau.

    `tableaus` is a list of texts or tableaus, or one text with a blank line after each. Under `method="auto"` the
    student may use any of "two-phase", "big-m" and "dual". `weights` changes the shares of "setup", "choice",
    "arithmetic" and "finish".
    """
    problem, shares = as_problem(problem), _shares(weights)
    choose("layout", layout, LAYOUT_NAMES)
    marker = Marker(problem, choose("method", method, METHODS), rule and choose("rule", rule, RULES), Voice(reveal))
    items, conclusion = pages_of(tableaus)
    for step, item in enumerate(items):
        try:
            (marker.next if step else marker.first)(page(item, layout, exact))
        except Unusable as fault:
            if not step:
                raise
            marker.mistakes.append(replace(fault.mistake, step=step))
            for part in ("choice", "arithmetic", "finish"):
                marker.marks[part] += [0.0] * (len(items) - step)
            break
    else:
        marker.finish(conclusion)
    parts = {part: marks for part, marks in marker.marks.items() if marks}
    whole = sum(shares[part] for part in parts)
    score = sum(shares[part] * sum(marks) / len(marks) for part, marks in parts.items()) / whole if whole else 0.0
    return verdict(marker.mistakes, score, marker.pages)


def pages_of(tableaus: Any) -> tuple[list[Any], str | None]:
    """The tableaus one by one, and the conclusion if one is stated."""
    conclusion = None
    if isinstance(given(tableaus, "The work"), Run):
        tableaus = tableaus.tableaus
    if isinstance(tableaus, str):
        conclusion = next(iter(CONCLUSION.findall(tableaus.lower())), None)
        text = re.sub(r"(?m)^[ \t]*#.*$", "", CONCLUSION.sub("", tableaus.replace("\r\n", "\n")))
        tableaus = given([block for block in re.split(r"\n\s*\n", text) if lines_of(Source(block))], "The work")
    if not isinstance(tableaus, Sequence) or len(tableaus) > MOST_TABLEAUS:
        raise Unusable("unreadable", f"The work should be a list of at most {MOST_TABLEAUS} tableaus, or their text.")
    return given(list(tableaus), "The work"), conclusion


def _shares(weights: Mapping[str, Any] | None) -> dict[str, float]:
    if weights is not None and not isinstance(weights, Mapping):
        raise InputError(f"weights must be a dict such as {WEIGHTS}, not {brief(weights)}.")
    chosen = {choose("A part in weights", part, WEIGHTS): share for part, share in (weights or {}).items()}
    shares = {part: float(read_number(share, f"The weight of {part}")) for part, share in (WEIGHTS | chosen).items()}
    if min(shares.values()) < 0 or not any(shares.values()):
        raise InputError("No weight can be negative, and one must be positive.")
    return shares
