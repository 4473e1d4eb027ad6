"""One iteration of the primal simplex method: who enters, who leaves, and the pivot."""

from lpteach.engine import events as ev
from lpteach.model.numbers import WithM, exact, exacts
from lpteach.views.narration.teller import Moment, tell
from lpteach.views.notation import listing, plural


@tell.register
def _entering(event: ev.Entering, at: Moment) -> list[str]:
    d, name, entries = at.d, event.variable, exacts(event.candidates)
    if name not in entries:
        return [f"{name} enters, as asked. Its entry in {d.objective_row} is 0, so {d.objective} will stay as it is."]
    entry, gain = (
        d.top(entries[name]),
        f"each unit of {name} {d.improves} {d.objective} by {d.n.number(abs(entries[name]))}",
    )
    if event.rule in ("forced", "custom"):
        who = "as asked" if event.rule == "forced" else "by your rule"
        return [f"{name} enters, {who}. Its entry in {d.objective_row} is {entry}: {gain}."]
    if len(entries) == 1:
        told = [f"{name} enters: its {entry} is the only {d.improving} entry in {d.objective_row}{_barred(at)}."]
    elif event.rule == "bland":
        told = [
            f"{name} enters: of {listing(entries)}, which all improve {d.objective}, Bland's rule takes the leftmost."
        ]
    elif event.rule == "greatest-improvement":
        return _greatest_improvement(event, at)
    elif event.rule == "steepest-edge":
        return _steepest_edge(event, at)
    else:
        by_m = f", comparing multiples of {d.table.m_name} first" * any(isinstance(e, WithM) for e in entries.values())
        told = [f"{name} enters: its {entry} is the most {d.improving} entry in {d.objective_row}{_barred(at)}{by_m}."]
    return [*told, f"E{gain[1:]}."]


def _barred(at: Moment) -> str:
    """Owns up to columns that look improving but are no candidates."""
    table, event = at.scene.table, at.step.event
    assert isinstance(event, ev.Entering)
    barred = [table.columns[j] for j in table.promising() if table.columns[j] not in event.candidates]
    return f", leaving aside {listing(barred)}, which may not enter" if barred else ""


def _greatest_improvement(event: ev.Entering, at: Moment) -> list[str]:
    n, steps = at.d.n, event.measures
    if event.variable not in steps:
        return [
            f"{event.variable} enters: it improves {at.d.objective} and has no limit, so its whole gain is greatest."
        ]
    gains = [
        f"{name} gains {n.operand(abs(rate))} × {n.operand(steps[name])} = {n.number(abs(rate) * steps[name])}"
        for name, rate in event.candidates.items()
    ]
    return [
        f"{event.variable} enters: its whole step improves {at.d.objective} the most.",
        f"Rate times step: {listing(gains)}.",
    ]


def _steepest_edge(event: ev.Entering, at: Moment) -> list[str]:
    n = at.d.n
    slopes = [
        f"{name} gains {n.operand(abs(rate))} ÷ √{n.operand(event.measures[name])}"
        for name, rate in exacts(event.candidates).items()
    ]
    return [
        f"{event.variable} enters: its edge is the steepest.",
        f"For each unit of distance along the edge, {listing(slopes)}.",
    ]


@tell.register
def _ratio_test(event: ev.RatioTest, at: Moment) -> list[str]:
    n, name, ratios = at.d.n, event.entering, exacts(event.ratios)
    if event.leaving is None:
        return [f"No entry under {name} is positive, so no basic variable falls as {name} grows. There is no ratio."]
    smallest = n.number(ratios[event.leaving])
    if at.has("tie-break"):
        told = [f"The smallest ratio over the positive entries is {smallest}, and {listing(at.scene.tied)} tie for it."]
    elif len(ratios) == 1:
        told = [f"{event.leaving} leaves: it alone falls as {name} grows, and it reaches 0 when {name} = {smallest}."]
    else:
        told = [
            f"{event.leaving} leaves: its ratio, {smallest}, is the smallest over the positive entries, so it is the "
            f"first to reach 0 as {name} grows."
        ]
    if not ratios[event.leaving] and not at.has("tie-break"):
        told.append("A ratio of 0 counts like any other.")
    if event.excluded:
        rows, entries = listing(event.excluded), listing(map(n.number, exacts(event.excluded).values()))
        excluded = f"The {rows} row sets no limit: its entry, {entries}, is not positive."
        if len(event.excluded) > 1:
            excluded = f"The {rows} rows set no limit: their entries, {entries}, are not positive."
        told = [excluded, *told] if at.has("tie-break") else [*told, excluded]
    return told


@tell.register
def _tie_break(event: ev.TieBreak, at: Moment) -> list[str]:
    winner = event.winner
    if event.by == "leftmost":
        return [f"{listing(event.tied)} tie, and the tie goes to the leftmost."]
    if event.by == "bland":
        indices = [f"{name} is column {index}" for name, index in zip(event.tied, event.indices, strict=True)]
        return [f"Bland's rule takes the lowest index: {listing(indices)}, so {winner} leaves."]
    if event.by == "lexicographic":
        compared = [
            f"under {column}, {listing(f'{row} has {at.d.n.number(q)}' for row, q in exacts(quotients).items())}"
            for column, quotients in event.comparisons
        ]
        return [
            "The lexicographic rule divides each tied row by its own pivot entry, and compares them in the columns of "
            f"the starting basis: {'; '.join(compared)}.",
            f"{winner} has the least, so it leaves.",
        ]
    reason = {"topmost": "The tie goes to the topmost row", "forced": "As asked", "custom": "By your rule"}[event.by]
    return [f"{reason}: {winner} leaves."]


@tell.register
def _pivot(event: ev.Pivot, at: Moment) -> list[str]:
    assert at.scene.made
    d, before, after = at.d, at.scene.made[0], at.scene.table
    row = d.row_label(event.entering)
    scaling = f"{row} is divided by the pivot, {d.n.number(event.element)}"
    if event.element == 1:
        scaling = f"The pivot is 1, so {row} stays as it is"
    clearing = (
        f"; multiples of the new {row} clear the rest of the {event.entering} column" if event.multipliers else ""
    )
    if after.value == before.value:
        change = f"stays at {d.value(after.value)}"
    else:
        change = f"goes from {d.value(before.value)} to {d.value(after.value)}"
    entered = f"{event.entering} = {d.n.number(exact(event.step))} takes the place of {event.leaving}"
    return [f"{scaling}{clearing}.", f"{entered}, and {d.objective} {change}."]


@tell.register
def _degenerate(event: ev.Degenerate, at: Moment) -> list[str]:
    return [f"The step is degenerate: {event.leaving} was 0 already, so the basis changes but the point does not move."]


@tell.register
def _cycle(event: ev.Cycle, at: Moment) -> list[str]:
    length = plural(event.tableau - event.first, "pivot")
    then = "The run stops here." if event.action == "stop" else "From here on we use Bland's rule, which cannot cycle."
    return [f"This is a cycle: we had the same basis ({', '.join(event.basis)}) {length} ago.", then]
