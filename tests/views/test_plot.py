from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from support import BEALE, MIXED, SMALL, TOYS, random_problem

import lpteach as lp


def texts(problem):
    figure = Figure((6.6, 5.4))
    FigureCanvasAgg(figure)
    return lp.plot(problem, figure.add_subplot()).texts


def test_corners_have_the_letters_of_the_basic_solutions_and_their_values():
    labels = {text.get_text() for text in texts(TOYS)}
    assert {"A (0, 0)\nz = 0", "D (20, 60)\nz = 180", "z rises"} <= labels
    assert [s.letter for s in lp.basic_solutions(TOYS) if s.objective == 180 and s.feasible] == ["D"]


@pytest.mark.parametrize("problem", [TOYS, SMALL, MIXED, "min x + 2y; x + y >= 2; 4x + y >= 4; x - y <= 9"])
def test_upright_labels_do_not_collide(problem):
    boxes = [text.get_window_extent() for text in texts(problem) if not text.get_rotation()]
    assert len(boxes) > 2 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_equations_leave_a_plane_to_draw():
    labels = {text.get_text() for text in texts("max 2x1 + 3x2; 2x1 + x2 + x3 = 4; x1 + 2x2 + x4 = 5")}
    assert {"C (1, 2)\nz = 8", "x3 ≥ 0", "x4 ≥ 0"} <= labels


def test_a_redundant_constraint_is_called_so():
    assert "x + y ≤ 5, redundant" in {text.get_text() for text in texts("max x + y; x <= 2; y <= 2; x + y <= 5")}


def test_any_problem_in_two_or_three_variables_is_drawn():
    assert sum(len(texts(lp.solve(random_problem(seed, 2 + seed % 2)))) for seed in range(30)) > 100
    with pytest.raises(lp.InputError, match="two or three"):
        lp.plot(BEALE)
