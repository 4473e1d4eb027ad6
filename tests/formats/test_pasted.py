"""One problem, as people really bring it."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import Rational, oo

import lpteach as lp

ROWS = "\n6x1 + 4x2 <= 24\nx1 + 2x2 <= 6"
HEAD = "max 5x1 + 4x2\n"


def numbers(problem):
    rows = [[c.coefficients.get(x, 0) / c.rhs for x in problem.variables] + [c.relation] for c in problem.constraints]
    return problem.sense, list(problem.costs.values()), rows, list(problem.bounds.values()), problem.integers


@pytest.mark.parametrize(
    "text",
    [
        *(
            head + ROWS
            for head in [
                "Max. Z = 5x1 + 4x2",
                "F = 5x1 + 4x2 → max",
                "f(x1, x2) = 5x1 + 4x2 --> MAX",
                "Zmax = 5x1 + 4x2",
            ]
        ),
        *(
            head + ROWS
            for head in [
                "Objective: maximise f(x) = 5x1+4x2",
                "Find the maximum value of P = 5x1 + 4x2",
                "z = 5x1 + 4x2 (max)",
            ]
        ),
        *(
            head + ROWS
            for head in [
                "Maximizar z = $5x1 + $4x2",
                "**Maximize** `5x1 + 4x2` // profit",
                "max 5𝑥₁ + 4·𝑥₂",
                "ｍａｘ ５x1 ＋ ４x2",
            ]
        ),
        *(
            HEAD + words + ROWS
            for words in [
                "subject to the following constraints:",
                "Subj. to",
                "S.T.",
                "s/t",
                "Constraints:",
                "where",
                "s.a.",
            ]
        ),
        *(
            HEAD + ROWS + "\n" + signs
            for signs in ["x1, x2 are non-negative", "all variables >= 0", "xi >= 0 for all i", "x_j ≥ 0, j = 1,2"]
        ),
        *(
            HEAD + ROWS + "\n" + signs
            for signs in ["x1,...,x2>=0", "with x1,x2>=0 (non-negativity)", "x ∈ ℝ₊", "xj ≥ 0 ∀j", "x1 <= inf"]
        ),
        HEAD + ROWS + "\nNon-negativity: x1, x2 >= 0",
        HEAD + "(1) 6x1 + 4x2 < = 24\n(2) x1 + 2x2 &le; 6",
        HEAD + "a) 6x1 + 4x2 <= 24\nb) x1 + 2x2 <= 6 ... (ii)",
        HEAD + "• 6x1 + 4x2 ⩽ 24\n• x1 + 2x2 ≦ 6",
        HEAD + "- 6x1 + 4x2 <= 24\n- x1 + 2x2 <= 6\n- x1, x2 >= 0",
        HEAD + "{ 6x1 + 4x2 <= 24\n{ x1 + 2x2 <= 6",
        HEAD + "1½x1 + x2 <= 6\n½x1 + x2 <= 3",
        HEAD + "1,5x1 + x2 <= 6, 0,5x1 + x2 <= 3",
        HEAD + "6x1+4x2<=24,2x1+4x2<=12",
        HEAD + "6,000x1 + 4,000x2 <= 24,000.00\n1\u202f000x1 + 2'000x2 <= 6 000",
        HEAD + "60% x1 + 40% x2 <= 2.4\n1.000.000x1 + 2.000.000x2 <= 6.000.000",
        r"\begin{align*} \max_{x} \quad & 5x_1 + 4x_{2} \\ \text{subject to} \; & \tfrac32 x_1 + x_2 "
        r"\leqslant 6 \tag{1}\\"
        r"& \frac{x_1}{2} + x_2 \le 3 \\ & x_j \ge 0 \quad \forall j \in \{1,2\} \end{align*}",
        "Maximize $z = 5x_1 + 4x_2$\nsubject to $6x_1 + 4x_2 \\le 24$ and $x_1 + 2 \\cdot x_2 \\le 6$.",
        r"\[ \underset{x}{\text{maximize}}\ 5\alpha + 4\beta \\ \left\{\begin{array}{rcl} 6\alpha + 4\beta &\le& 24 \\"
        r"\alpha + 2\beta &\le& 6 \end{array}\right. \]",
        "\tchairs\ttables\nMax\t5\t4\nwood\t6\t4\t≤\t24\nlabour\t1\t2\t≤\t6",
        "My model;;;;\n\n;a;b;sign;limit\nmaximise;5;4;;\nwood;1,5;1;<=;6\nlabour;0,5;1;<=;3\n",
    ],
)
def test_the_same_problem(text):
    assert numbers(lp.parse(text)) == numbers(lp.parse(HEAD + ROWS))


@pytest.mark.parametrize(
    ("said", "bounds", "integers"),
    [
        ("x2 is unrestricted in sign", [(0, oo), (-oo, oo), (0, oo)], ""),
        ("x1 ∈ ℝ, all other variables non-positive", [(-oo, oo), (-oo, 0), (-oo, 0)], ""),
        ("xj <= 0 (j = 2, ..., 3)", [(0, oo), (-oo, 0), (-oo, 0)], ""),
        ("x1, x2 >= 0 and integer", [(0, oo)] * 3, "x1 x2"),
        ("x1, ..., x3 are non-negative integers", [(0, oo)] * 3, "x1 x2 x3"),
        ("x1 ∈ {0, 1}, x3 integer", [(0, 1), (0, oo), (0, oo)], "x1 x3"),
        ("all variables binary", [(0, 1)] * 3, "x1 x2 x3"),
        ("int x2, x3", [(0, oo)] * 3, "x2 x3"),
        ("xj = 0 or 1 for all j", [(0, 1)] * 3, "x1 x2 x3"),
        (r"x_1 \in \mathbb{Z}_{+}", [(0, oo)] * 3, "x1"),
    ],
)
def test_conditions_in_words(said, bounds, integers):
    problem = lp.parse(f"max x1 + x2 + x3\nx1 + x2 + x3 <= 4\n{said}")
    assert (list(problem.bounds.values()), " ".join(problem.integers), len(problem.constraints)) == (
        bounds,
        integers,
        1,
    )
    assert lp.parse(str(problem)) == problem


def test_an_indexed_row_is_one_for_each_variable():
    assert lp.solve("max x1 + x2 + x3; xj <= 2 for all j").objective == 6


@pytest.mark.parametrize(
    ("text", "rhs", "note"),
    [
        ("1,500", 1500, "thousands"),
        ("1,5", Rational(3, 2), "decimal"),
        ("1.234,5", Rational(2469, 2), "decimal"),
        ("12.000", 12, "decimal point"),
        ("€7", 7, "Currency"),
    ],
)
def test_each_guess_is_noted(text, rhs, note):
    problem = lp.parse(f"max x; x <= {text}")
    assert problem.constraints[0].rhs == rhs and note in problem.notes[0]


@pytest.mark.parametrize(
    ("text", "cause", "place"),
    [
        ("max 0,5x\nx <= 1,500", "ambiguous", (2, 6)),
        ("max 0,5x\n½x <= 1.500", "ambiguous", (2, 7)),
        ("\\max x \\\\\n\\frac{1}{2} x \\cdot y \\le 4", "linear", (2, 15)),
        ("\\max \\sum_j x_j", "Write the terms out", (1, 6)),
        ("max x\nx² ≤ 4", "linear", (2, 2)),
        ("max x + y\nall variables <= 4", "List them", (2, 1)),
    ],
)
def test_refusals_point_at_what_was_typed(text, cause, place):
    with pytest.raises(lp.InputError, match=cause) as refusal:
        lp.parse(text)
    assert (refusal.value.line, refusal.value.column) == place


@pytest.mark.parametrize(
    "text",
    [
        " " * 10_000_001,
        "max x\n" + "x + y <= 1\n" * 1_001,
        "max " + " + ".join(f"x{j}" for j in range(5_001)),
        "max " + "(" * 101 + "x" + ")" * 101,
        "max x; x <= " + "9" * 1_001,
        "max x1; x1, ..., x999999999 >= 0",
    ],
    ids=["length", "rows", "variables", "depth", "digits", "dots"],
)
def test_limits(text):
    with pytest.raises(lp.InputError, match="limit"):
        lp.parse(text)


PIECES = r"""max min st x1 x2 xj , . ... 0 1,5 1,000 ½ <= ≥ = + - ( ) \frac { } \\ $ % " all for j in
integer binary free and -> : ; inf _ ^ | non-negative""".split()  # noqa: SIM905


@given(st.lists(st.sampled_from([*PIECES, " ", " ", "\n", "\t"]), max_size=25))
def test_any_paste_is_a_problem_or_an_input_error(pieces):
    try:
        problem = lp.parse("max x1 + x2\n" + "".join(pieces))
    except lp.InputError as error:
        assert str(error)
    else:
        assert lp.parse(str(problem)) == problem


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *((f"x1 + x2 <= 10 {end}", "x1 + x2 <= 10") for end in ["---(1)", "— (2)", "...(ii)", "(2-2)", "(kg/day)"]),
        ("x1 <= 4 (kg)\nx2 <= 5 (kg)", "kg: x1 <= 4; x2 <= 5"),
        *((f"x1 >= 0, x2 >= 0{end}", "x1, x2 integer") for end in [", integer", " integers", " and integer"]),
        ("x1 >= 0, x2 >= 0 integer", "x2 integer"),
        ("x1 >= 0; x2 >= 0 and integer", "x2 integer"),
        *((text, "x1 <= 1; x2 <= 1") for text in ["0 <= xi <= 1", "x <= 1", "x1, x2 ∈ [0, 1]"]),
        ("x ∈ {0,1}^2", "x1, x2 binary"),
        ("x1 + x2 <= 4\nх1 <= 3", "x1 + x2 <= 4; x1 <= 3"),
        ("sujeto a:\nx1 >= -2", "x1 >= -2"),
        ("x1 + x2 <= 2 × 10^3\nx1 & x2 >= 0", "x1 + x2 <= 2000"),
    ],
)
def test_what_stands_around_a_constraint(text, meant):
    assert lp.parse(HEAD + text) == lp.parse(HEAD + meant)


@pytest.mark.parametrize("head", ["Solve the following LPP:\nMax z =", "Maximize Profit z =", "Max (z) =", "MAX ="])
def test_what_stands_before_an_objective(head):
    assert lp.parse(f"{head} Rs. 5x1 + 4x2{ROWS}") == lp.parse(HEAD + ROWS)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "label or a variable") for text in ["Labour - 2x1 <= 9", "x1 <= 4 -- wood", "x1 <= 10 % labour"]),
        ("2·5x1 <= 4", "decimal point or a product"),
        ("x1 + x2 £ 4", "PDF"),
    ],
)
def test_what_could_be_read_in_two_ways(text, cause):
    with pytest.raises(lp.InputError, match=cause):
        lp.parse(HEAD + text)
