import pytest
from support import SMALL, TOYS, highs, random_arrays, random_problem
from sympy import Rational

import lpteach as lp

SIGNED = "max z = -2x1 - x2 + x3 + 7\nx1 + x2 + x3 <= 3\nx2 + x3 >= 2\nx1 + x3 = 1\nx2 <= 0\nx3 free"


def test_every_mix_of_signs():
    expected = "min 3y1 + 2y2 + y3 + 7\ny1 + y3 >= -2\ny1 + y2 <= -1\ny1 + y2 + y3 = 1\ny2 <= 0\ny3 free"
    assert lp.dual(SIGNED) == lp.parse(expected)
    assert lp.dual(expected) == lp.parse(SIGNED)


def test_the_dual_of_the_dual_has_the_users_names():
    assert lp.dual(lp.dual(TOYS)) == lp.parse(TOYS)


def test_strong_duality_against_highs():
    for seed in range(200):
        arrays = random_arrays(seed)
        problem, (status, objective) = lp.Problem.from_arrays(**arrays), highs(arrays)
        if not problem.constraints:
            continue
        dual = lp.solve(str(lp.dual(problem)))
        assert dual.status in {"optimal": ["optimal"], "unbounded": ["infeasible"]}.get(
            status, ["infeasible", "unbounded"]
        )
        if status == "optimal":
            assert float(dual.objective) == pytest.approx(objective)
            assert lp.solve(lp.dual(dual.problem)).objective == dual.objective


@pytest.mark.parametrize(
    ("point", "said"),
    [
        ({"x1": 1, "x2": 2}, "So the point is optimal"),
        ([2, 0], "y1 + 2y2 >= 3 fails"),
        ({"x1": 1, "x2": 1}, "contradict"),
        ({"x1": 3}, "not feasible"),
    ],
)
def test_complementary_slackness_says_why(point, said):
    result = lp.complementary_slackness(SMALL, point)
    assert said in " ".join(str(result).split())
    assert result.duals == ({"R1": Rational(1, 3), "R2": Rational(4, 3)} if "optimal" in said else None)


def test_complementary_slackness_accepts_exactly_the_optimal_points():
    seen = set()
    for seed in range(120):
        problem = random_problem(seed, variables=2 + seed % 2)
        _, objective = highs(random_arrays(seed, variables=2 + seed % 2))
        solutions = [s for s in lp.basic_solutions(problem) if s.values]
        inside = {s.letter for s in solutions if s.feasible}  # one half of a free variable may make a basis infeasible
        for solution in solutions[:6]:
            result = lp.complementary_slackness(problem, [solution.values[name] for name in problem.variables])
            expected = (
                solution.letter in inside and objective is not None and abs(solution.objective - objective) < 1e-7
            )
            assert result.optimal == expected and str(result)
            seen.add((result._working.verdict, result._working.unique))
    assert {("optimal", False), ("none-fits", False), ("violated", True)} <= seen
