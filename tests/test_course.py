"""The lessons teach true things, and their exercises can be done."""

import re
import tomllib

import nbformat
import pytest
from support import ROOT

import lpteach as lp

LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))[1:]
ANSWERS = tomllib.loads((ROOT / "tests" / "data" / "answers.toml").read_text("utf-8"))
BLANK = re.compile(r"(?m)(?<== )\.\.\.$")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_each_exercise_waits_for_an_answer_and_takes_the_right_one(path):
    answers, names = list(ANSWERS[path.stem]), {}
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code" and BLANK.search(cell.source):
            *lines, check = cell.source.replace("lp.check", "\0lp.check").split("\0")
            exec("".join(lines), names)
            assert {mistake.kind for mistake in eval(check, names).mistakes} == {"missing"}
            exec(BLANK.sub(lambda _: answers.pop(0), "".join(lines)), names)
            eval(check, names).require()
        elif cell.cell_type == "code":
            exec(re.sub(r"(?m)^lp\.(play|plot|explore|practice)\(.*", "", cell.source), names)
    assert not answers


@pytest.mark.parametrize(
    ("name", "outcome"),
    {
        "pottery": 85,
        "compost": 21,
        "ferry": 20,
        "tea": 20,
        "bakeries": 230,
        "water_mains": 70,
        "juice": 280,
        "market": 22,
        "expedition": 13,
        "overbooked": "infeasible",
        "resale": "unbounded",
    }.items(),
)
def test_the_results_that_the_lessons_quote(name, outcome):
    run = lp.solve(getattr(lp.examples, name))
    assert outcome in (run.objective, run.status) and run.verify()


def test_the_paths_that_the_lessons_describe():
    examples, pottery = lp.examples, lp.solve(lp.examples.pottery)
    assert len(lp.solve(examples.pottery, pivots=[("bowls", "s3")]).pivots) == 3
    assert [tableau.objective for tableau in lp.solve(examples.ferry).tableaus] == [0, 18, 18, 20]
    assert [tableau.objective for tableau in lp.solve(examples.compost, "dual").tableaus] == [0, 16, 21]
    assert len(lp.solve(examples.beale, on_cycle="stop").pivots) == 6
    assert lp.solve(examples.overbooked).tableaus[-1].objective == 2
    assert lp.what_if(pottery, rhs={"glaze": 16}).objective == 90
    handles = lp.what_if(pottery, add_constraint="mugs <= 5")
    assert (handles.values, len(handles.pivots)) == ({"mugs": 5, "bowls": 8}, 1)
