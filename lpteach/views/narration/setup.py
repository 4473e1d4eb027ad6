"""Getting started: the first basis, artificial variables, and the passage from one objective to the next."""

from lpteach.engine import events as ev
from lpteach.model.numbers import exact, exacts
from lpteach.views.narration.standard import substitution
from lpteach.views.narration.teller import Moment, tell
from lpteach.views.notation import listing


@tell.register
def _standardized(event: ev.Standardized, at: Moment) -> list[str]:
    replaced = [substitution(name, s, at.d.n) for name, s in at.form.substitutions.items() if name not in s.columns]
    return [f"The tableau has only non-negative variables, so it writes {listing(replaced)}."] if replaced else []


@tell.register
def _start(event: ev.Start, at: Moment) -> list[str]:
    d, table = at.d, at.scene.table
    values = d.n.values({name: row.rhs for name, row in zip(table.basic, table.rows, strict=True)})
    value = f"{d.objective} = {d.value(table.priced().value)}"
    if not event.basis:
        return [f"There are no constraint rows, so every variable starts at 0, with {value}."]
    if event.origin == "slack":
        return [
            "A slack variable takes up what each constraint leaves unused, and the slacks are the first basis.",
            f"With every other variable at 0, {values}, and {value}.",
        ]
    if event.origin == "artificial":
        rows = [equation.stated.name for equation in at.form.equations if equation.artificial]
        one = len(rows) == 1
        return [
            f"{listing(rows)} {'has' if one else 'have'} no slack to start the basis, so the artificial "
            f"{'variable' if one else 'variables'} {listing(at.form.artificials)} {'stands' if one else 'stand'} in."
        ]
    source = "basis that was given" if event.origin == "basis" else "tableau as it was given"
    return [f"We start from the {source}: {values}, and {value}."]


@tell.register
def _phase(event: ev.Phase, at: Moment) -> list[str]:
    d, objective = at.d, at.scene.table.objective
    formula = f"{objective.name} = {d.n.sum(objective.costs, objective.constant)}"
    if event.number == 1:
        return [f"Phase I minimises {formula}: the problem is feasible exactly if {objective.name} can reach 0."]
    goal = "maximise" if objective.sense == "max" else "minimise"
    return [f"Phase II drops the artificial columns and takes up the real objective: {goal} {formula}."]


@tell.register
def _penalty(event: ev.Penalty, at: Moment) -> list[str]:
    d, objective = at.d, at.scene.table.objective
    size = f"{d.table.m_name} is larger than any number" if event.M.free_symbols else f"M = {d.n.number(event.M)}"
    return [
        f"A penalty pushes the artificials out: {objective.sense} {objective.name} = "
        f"{d.n.sum(objective.costs, objective.constant)}, where {size}."
    ]


@tell.register
def _price_out(event: ev.PriceOut, at: Moment) -> list[str]:
    d, names = at.d, list(event.multipliers)
    they, their = ("is basic", "its row") if len(names) == 1 else ("are basic", "their rows")
    return [
        f"{listing(names)} {they}, so {d.objective_row} must have 0 there before it can be read.",
        f"Multiples of {their} clear it, and show that {d.objective} = {d.value(at.scene.table.value)} at this point.",
    ]


@tell.register
def _feasible(event: ev.Feasible, at: Moment) -> list[str]:
    table = at.scene.table
    point = at.d.n.values(at.form.point(table.point))
    told = [f"{table.objective.name} has reached 0: every artificial is 0, so {point} is feasible."]
    if left := [table.columns[j] for j in table.basis if j in table.artificials]:
        told.append(
            f"But {listing(left)} {'is' if len(left) == 1 else 'are'} still basic, and must go before Phase II."
        )
    return told


@tell.register
def _drive_out(event: ev.DriveOut, at: Moment) -> list[str]:
    table = at.scene.table
    entry = table.rows[table.basic.index(event.artificial)].at(table.columns.index(event.entering))
    which = "as asked" if event.forced else "the leftmost real column that is not 0 in its row"
    return [
        f"{event.artificial} is basic at 0. We replace it by {event.entering}, {which}.",
        f"The right-hand side is 0, so the point will not move{', even on a negative pivot' if entry < 0 else ''}.",
    ]


@tell.register
def _redundant(event: ev.RedundantRow, at: Moment) -> list[str]:
    return [
        f"The {event.artificial} row is 0 in every real column, so it only says 0 = 0.",
        f"{event.constraint} follows from the other equations, and its row is dropped.",
    ]


@tell.register
def _too_small(event: ev.MTooSmall, at: Moment) -> list[str]:
    names, M = listing(event.artificials), at.d.n.number(exact(event.M))
    if at.scene.table.improving():
        fault = f"the objective improves for ever, but only by raising {names}"
    else:
        fault = f"the tableau looks optimal, yet it leaves {names} positive when a pivot could lower the artificials"
    return [f"M = {M} is too small: {fault}.", "We go on from this basis with M as a symbol, larger than any number."]


@tell.register
def _inconclusive(event: ev.Inconclusive, at: Moment) -> list[str]:
    return [
        f"Nothing limits {event.entering}, but with {at.d.n.values(exacts(event.artificials))} this point is not "
        "feasible, so that proves nothing yet.",
        "First we must find out whether the artificials can reach 0: only a column that lowers them may enter.",
    ]
