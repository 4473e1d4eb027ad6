"""How a run ends: the last events, with the point, ray or multipliers that prove the status."""

from lpteach.engine import events as ev
from lpteach.engine.multipliers import constraint_multipliers
from lpteach.engine.optima import another_optimum, settled
from lpteach.engine.solver import Solver
from lpteach.model.numbers import ONE, Numbers, to_sympy
from lpteach.model.problem import objective_at


def conclude(solver: Solver, unlimited: int | None) -> str:
    """Ends a run whose tableau is feasible: as optimal, or as unbounded in the column `unlimited`."""
    form, table = solver.form, solver.table
    point = form.point(table.point)
    if unlimited is not None:
        ray = form.direction(table.edge(unlimited))
        solver.record(ev.Unbounded, table.columns[unlimited], Numbers(point), Numbers(ray))
        return "unbounded"
    optimal = settled(form, table)
    if other := another_optimum(form, optimal):
        entering = other.entering if optimal.basic == table.basic else None
        solver.record(ev.AlternativeOptima, Numbers(other.point), other.ray and Numbers(other.ray), entering)
    solver.record(ev.Optimal, to_sympy(objective_at(form.problem, point)), Numbers(point))
    return "optimal"


def conclude_infeasible(solver: Solver) -> str:
    """Ends a run in which the sum of the artificials is positive and can go no lower."""
    if solver.forced:
        raise solver.refusal("The run ends before it: the problem is infeasible.")
    form, table = solver.form, solver.table
    farkas = constraint_multipliers(form, table, dict.fromkeys(form.artificials, -ONE))
    solver.record(ev.Infeasible, Numbers(table.positive_artificials), Numbers(farkas))
    return "infeasible"
