"""The entrance to the engine."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from lpteach.engine import events as ev
from lpteach.engine.artificial import big_m, big_m_from_here, penalized, two_phase
from lpteach.engine.options import CustomRule, Options, read_options
from lpteach.engine.outcomes import conclude
from lpteach.engine.primal import simplex
from lpteach.engine.run import Recipe, Run
from lpteach.engine.solver import Solver, Stopped
from lpteach.engine.starts import first_table, form_of_table, table_at_basis
from lpteach.engine.table import Table
from lpteach.engine.tableau import Tableau, table_of
from lpteach.formats.typed import as_problem
from lpteach.model.errors import InputError, choose
from lpteach.model.numbers import SYMBOLIC_M, spell
from lpteach.model.problem import Problem
from lpteach.model.standard import Form, Naming, StandardForm, standardize

METHODS = ("auto", "two-phase", "big-m")


def solve(
    problem: Problem | Tableau | str,
    method: str = "auto",
    *,
    rule: str | CustomRule = "dantzig",
    on_cycle: str = "bland",
    M: Any = None,
    basis: Iterable[str] | None = None,
    pivots: Iterable[tuple[str, str]] = (),
    naming: Naming = "letters",
    max_pivots: int = 10_000,
) -> Run:
    """Solve a problem in exact fractions, and record every decision.

    Parameters
    ----------
    problem : a Problem, its text, or a Tableau to go on from
    method : "auto" (from the slack basis if there is one, else two-phase), "two-phase" or "big-m"
    rule : "dantzig", "bland", "lexicographic", "greatest-improvement", "steepest-edge", or a function that takes a
        Tableau and returns the entering variable, or the pair (entering, leaving)
    on_cycle : "bland" to record a cycle and go on under Bland's rule; "stop" to end with the status "cycling"
    M : a number to stand in for the symbol M
    basis : basic variables to start from, in row order, with no artificials
    pivots : (entering, leaving) pairs to make first; the rule takes over after them
    naming : "letters" (s1, e2, a2), "numbered" (x3, x4, ..), or a mapping from the letter names to your own
    max_pivots : the run ends with the status "limit" if it needs more

    Examples
    --------
    >>> run = solve("max 2x1 + 3x2 s.t. 2x1 + x2 <= 4, x1 + 2x2 <= 5")
    >>> run.objective, run.values, run.pivots
    (8, {'x1': 1, 'x2': 2}, (('x2', 's2'), ('x1', 's1')))
    """
    options = read_options(choose("method", method, METHODS), rule, on_cycle, M, basis, pivots, naming, max_pivots)
    return run_with(table_of(problem) if isinstance(problem, Tableau) else as_problem(problem), options)


def standard_form(problem: Problem | str, *, naming: Naming = "letters") -> StandardForm:
    """The problem as equations in non-negative variables. Its display shows each transformation.

    >>> standard_form("min x + y s.t. x + 2y >= 4, x <= 3, y free").columns
    ('x', 'y+', 'y-', 'e1', 's2', 'a1')
    """
    return StandardForm(standardize(as_problem(problem), naming))


def as_run(run: object) -> Run:
    """Whatever takes a run also takes a problem, and solves it."""
    return run if isinstance(run, Run) else solve(run if isinstance(run, Tableau) else as_problem(run))


def run_with(start: Problem | Table, options: Options) -> Run:
    typed = start if isinstance(start, Table) else None
    if isinstance(start, Table):
        form = _form_of_typed(start, options)
    else:
        form = standardize(start, options.naming, artificials=options.basis is None)
    solver = Solver(form, options)
    try:
        status = _from_typed(solver, typed) if typed else _from_form(solver)
    except Stopped as stop:
        status = stop.status
    recipe = Recipe(form, options, tuple(solver.choices), typed)
    return Run(status, tuple(solver.events), tuple(solver.pivots), solver.history, recipe)


def _from_form(solver: Solver) -> str:
    form, options = solver.form, solver.options
    solver.record(ev.Standardized, StandardForm(form))
    if options.basis is not None:
        return _from_feasible(solver, table_at_basis(form, options.basis), "basis")
    table = first_table(form)
    if not form.artificials:
        return _from_feasible(solver, table, "slack")
    solver.record(ev.Start, "artificial", table.basic)
    return big_m(solver, table) if options.method == "big-m" else two_phase(solver, table)


def _from_feasible(solver: Solver, table: Table, origin: str) -> str:
    _start(solver, table, origin)
    return conclude(solver, simplex(solver))


def _start(solver: Solver, table: Table, origin: str) -> None:
    if negative := table.negative_rows:
        values = ", ".join(f"{table.name_of_row(i)} = {spell(table.rows[i].rhs)}" for i in negative)
        raise InputError(f"The primal simplex method needs a feasible start, but this {origin} gives {values}.")
    solver.record(ev.Start, origin, table.basic)
    solver.begin_priced(table)


def _form_of_typed(table: Table, options: Options) -> Form:
    if options.basis is not None or options.M is not None or options.naming != "letters":
        raise InputError("A tableau has its own basis, names and costs. Leave out basis, naming and M.")
    return form_of_table(table)


def _from_typed(solver: Solver, table: Table) -> str:
    table = replace(table, origins=tuple(range(len(table.rows))), barred=frozenset())
    if not table.top_m.cells:
        return _from_feasible(solver, replace(table, artificials=frozenset()), "tableau")
    expected = table.with_objective(penalized(solver.form, SYMBOLIC_M)).priced()
    real = {j: j for j in range(len(table.columns)) if j not in table.artificials}
    if expected.top_m.renumbered(real) != table.priced().top_m.renumbered(real):
        raise InputError(
            f"The multiples of M in the objective row are not those of a Big-M {table.objective.sense} problem with "
            "artificials named a1, a2, ... Check the row, the names, and sense='max' or 'min'."
        )
    _start(solver, table, "tableau")
    return big_m_from_here(solver)
