"""Problems and oracles that many tests share."""

import random
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from scipy.optimize import linprog

import lpteach as lp

ROOT = Path(__file__).parent.parent
RULES = ["dantzig", "bland", "lexicographic", "greatest-improvement", "steepest-edge"]
METHODS = ["auto", "big-m", "dual", "generalized", "revised", "primal-dual", "two-phase"]
LAYOUTS = ["row0", "bottom", "cj-zj", "gains", "condensed", "dictionary", "equations", "matrix"]

TOYS = "max z = 3x1 + 2x2\nfinishing: 2x1 + x2 <= 100\ncarpentry: x1 + x2 <= 80\nx1 <= 40"
SMALL = "max z = 2x1 + 3x2\n2x1 + x2 <= 4\nx1 + 2x2 <= 5"
MIXED = "min w = 4x1 + x2\n3x1 + x2 = 3\n4x1 + 3x2 >= 6\nx1 + 2x2 <= 4"
BEALE = """max C = 3/4 x1 - 150x2 + 1/50 x3 - 6x4
1/4 x1 - 60x2 - 1/25 x3 + 9x4 <= 0
1/2 x1 - 90x2 - 1/50 x3 + 3x4 <= 0
x3 <= 1"""
ODD_NAMES = ["<img src=x onerror=alert(1)>", r"$\frac a_b & 50% #{^~"]


def odd_problem():
    a, b = map(sp.Symbol, ODD_NAMES)
    return lp.Problem.from_sympy("max", 2 * a + 3 * b, {"</td><script>": a + b <= 4, r"\end{tabular} 中": b >= 1})


klee_minty = lp.examples.klee_minty


def cases(name):
    loaded = tomllib.loads((ROOT / "tests" / "data" / f"{name}.toml").read_text("utf-8"))
    return [pytest.param(case, id=key) for key, case in loaded.items()]


def number(text):
    """An expected value from our own data files, read by sympy and not by the code under test."""
    return sp.expand(sp.sympify(re.sub(r"(\d)M", r"\1*M", text), {"M": lp.M}, rational=True))


def numbers(expected):
    return {name: tuple(map(number, v)) if isinstance(v, list) else number(v) for name, v in expected.items()}


def words(thing):
    return " ".join(str(thing).split())


def kinds(run):
    return [event.kind for event in run.events]


def event(run, kind, index=0):
    return [event for event in run.events if event.kind == kind][index]


def check_worked(run, case):
    """Compares a run with whatever a worked example gives."""
    assert run.status == case["status"]
    assert run.verify() is (run.status != "cycling")
    assert run.objective == (number(case["objective"]) if "objective" in case else None)
    for name in ("values", "duals"):
        if name in case:
            assert getattr(run, name) == numbers(case[name])
    if "pivots" in case:
        assert ", ".join(map(" ".join, run.pivots)) == case["pivots"]
    assert set(case.get("events", ())) <= set(kinds(run))
    remaining = iter(run.tableaus)
    for text in case.get("tableaus", ()):
        assert any(_shows(tableau, text) for tableau in remaining), text


def _shows(tableau, text):
    (*names, _), *rows = (line.split() for line in text.splitlines())
    if list(tableau.basis) != [row[0] for row in rows[1:]] or [c for c in tableau.columns if c in names] != names:
        return False
    picked = [*map(tableau.columns.index, names), len(tableau.columns)]
    return tableau.matrix[:, picked].tolist() == [[number(cell) for cell in row[1:]] for row in rows]


def random_arrays(seed, variables=None):
    """Small entries, many zeros, and rows through one point: degenerate in every way, with all three outcomes."""
    rng = random.Random(seed)
    n = variables or rng.randint(1, 5)
    point = [rng.randint(0, 2) for _ in range(n)]

    def rows(count, slacks):
        A = [[rng.choice([-2, -1, 0, 0, 1, 1, 2, 3]) for _ in range(n)] for _ in range(count)]
        b = [int(np.dot(row, point)) + rng.choice(slacks) for row in A]
        if count > 1 and rng.random() < 0.3:
            A, b = [*A, [p + q for p, q in zip(A[0], A[1], strict=True)]], [*b, b[0] + b[1]]
        return (A, b) if A else (None, None)

    A_ub, b_ub = rows(rng.randint(0, 5), [0, 0, 0, 1, 3, -1])
    A_eq, b_eq = rows(rng.choice([0, 0, 1, 2]), [0, 0, 0, 0, 1])
    choices = [(0, None)] * 8 + [(None, None), (None, None), (None, 0), (-2, None), (0, 2), (1, 3), (None, 2), (1, 1)]
    return {
        "c": [rng.choice([-3, -1, 0, 0, 1, 2]) for _ in range(n)],
        "A_ub": A_ub,
        "b_ub": b_ub,
        "A_eq": A_eq,
        "b_eq": b_eq,
        "bounds": [rng.choice(choices) for _ in range(n)],
        "sense": rng.choice(["max", "min"]),
    }


def random_problem(seed, variables=None):
    return lp.Problem.from_arrays(**random_arrays(seed, variables))


def highs(arrays):
    """HiGHS's status and objective. Feasibility is settled first: it may call an unbounded problem infeasible."""
    rest = {key: value for key, value in arrays.items() if key not in ("c", "sense")}
    sign = -1 if arrays["sense"] == "max" else 1
    if linprog(np.zeros(len(arrays["c"])), **rest).status == 2:
        return "infeasible", None
    result = linprog(sign * np.array(arrays["c"], float), **rest)
    return ("optimal", sign * result.fun) if result.status == 0 else ("unbounded", None)


def assert_agrees(run, expected):
    status, objective = expected
    assert run.status == status
    assert run.verify()
    if status == "optimal":
        assert float(run.objective) == pytest.approx(objective, abs=1e-6)
