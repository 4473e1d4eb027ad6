import numpy as np
import pytest
from support import TOYS, highs, klee_minty, random_arrays

import lpteach as lp


def points(found):
    return sorted(tuple(point.values()) for point in found)


def test_the_basic_solutions_of_the_textbook():
    found = lp.basic_solutions(TOYS)
    corners = [(s.letter, s.values["x1"], s.values["x2"], s.objective) for s in found if s.feasible]
    assert corners == [("A", 0, 0, 0), ("B", 40, 0, 120), ("C", 40, 20, 160), ("D", 20, 60, 180), ("E", 0, 80, 160)]
    assert (len(found), [s.basis for s in found if s.singular]) == (10, [("x2", "s1", "s2")])


def test_bases_at_a_degenerate_vertex_share_its_letter():
    found = lp.basic_solutions("max x + y\nx + 4y <= 8\nx + 2y <= 4")
    assert [s.letter for s in found if s.degenerate] == ["C"] * 3


def test_too_many_bases():
    with pytest.raises(lp.InputError, match="too many"):
        lp.basic_solutions(klee_minty(10))


@pytest.mark.parametrize(
    ("text", "vertices", "rays"),
    [
        ("max x + y + u\nx + y + u <= 1", [(0, 0, 1), (0, 1, 0), (1, 0, 0)], []),
        ("min x - 2y\nx - 2y >= 2", [(2, 0)], [(2, 1)]),
        ("max x\nx <= 1\na: y <= 2\nb: y >= -3\ny free", [(1, -3), (1, 2)], []),
        ("max x + 0y\nx <= 1\ny free", [(1, 0)], [(0, -1), (0, 1)]),
        ("max x", [], []),
    ],
)
def test_optimal_sets(text, vertices, rays):
    found = lp.optimal_set(text)
    assert (points(found.vertices), points(found.rays)) == (vertices, rays)


def test_the_optimal_set_reaches_as_far_as_highs_in_any_direction():
    for seed in range(150):
        arrays = random_arrays(seed)
        status, objective = highs(arrays)
        if status != "optimal":
            continue
        found = lp.optimal_set(lp.solve(lp.Problem.from_arrays(**arrays), ["auto", "dual"][seed % 2]))
        face = arrays | {"A_eq": [*(arrays["A_eq"] or []), arrays["c"]], "b_eq": [*(arrays["b_eq"] or []), objective]}
        for direction in np.random.default_rng(seed).integers(-5, 6, (4, len(arrays["c"]))):
            endless = any(np.dot(direction, ray) > 0 for ray in points(found.rays))
            furthest = float(max(np.dot(direction, vertex) for vertex in points(found.vertices)))
            expected = ("unbounded", None) if endless else ("optimal", pytest.approx(furthest, abs=1e-6))
            assert highs(face | {"c": direction, "sense": "max"}) == expected


def only(arrays, names):
    """The arrays with just these rows."""
    count, kept = len(arrays["b_ub"] or []), {}
    for kind, offset in (("ub", 1), ("eq", count + 1)):
        for key in (f"A_{kind}", f"b_{kind}"):
            kept[key] = [row for i, row in enumerate(arrays[key] or [], offset) if f"R{i}" in names] or None
    return arrays | kept


def test_conflicts_are_minimal():
    sizes = set()
    for seed in range(250):
        arrays = random_arrays(seed)
        names = lp.conflict(lp.Problem.from_arrays(**arrays))
        sizes.add(len(names))
        assert (highs(arrays)[0] == "infeasible") == bool(names) == (highs(only(arrays, names))[0] == "infeasible")
        assert all(highs(only(arrays, set(names) - {name}))[0] != "infeasible" for name in names)
    assert {0, 1, 2, 3} <= sizes


def test_a_row_is_kept_exactly_when_the_other_kept_rows_do_not_imply_it():
    for seed in range(80):
        arrays = random_arrays(seed) | {"A_eq": None, "b_eq": None}
        problem = lp.Problem.from_arrays(**arrays)
        dropped = lp.redundant(problem)
        kept = {row.name for row in problem.constraints} - set(dropped)
        for i, row in enumerate(problem.constraints):
            status, reach = highs(only(arrays, kept - {row.name}) | {"c": arrays["A_ub"][i], "sense": "max"})
            implied = status == "infeasible" or (status == "optimal" and reach <= row.rhs + 1e-7)
            assert implied == (row.name in dropped)
        assert str(dropped)
