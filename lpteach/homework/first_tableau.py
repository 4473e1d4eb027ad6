"""The first tableau that a student should have, given their own names, order and way of setting it up.

There are many right ones: a row may be scaled or negated, and a variable that is alone in its column may start the
basis in place of an artificial.
"""

from collections import Counter
from fractions import Fraction
from typing import NamedTuple

from lpteach.engine.rows import RHS, make_row
from lpteach.engine.table import Objective, Table, new_table
from lpteach.formats.tableaus.written import SIDE, Line, Written, unit_columns
from lpteach.homework.matching import by_name, paired
from lpteach.model.names import unused
from lpteach.model.numbers import ONE, ZERO, WithM, plain
from lpteach.model.problem import REVERSED, Problem, Relation
from lpteach.model.standard import Form, standardize


class Setup(NamedTuple):
    table: Table  # with the real objective, not priced out
    faults: list[str]  # of its shape, which no comparison of cells would show


def first_tableau(problem: Problem, written: Written, dual: bool) -> Setup:
    rows = [row for row in written.rows if not isinstance(row.entries[SIDE].value, WithM)]
    form = standardize(problem, inequalities=dual)
    own = [column for s in form.substitutions.values() for column in s.columns]
    names = _own_names(form, own, written, rows)
    extra = [name for name in written.columns if name not in names.values()]
    faults = [
        f"There is no column for {name}." for name in own if names[name] not in written.columns and not written.sparse
    ]
    relations = [e.row._replace(terms={names[name]: a for name, a in e.row.terms.items()}) for e in form.equations]
    scales = {
        (k, i): _scale(r, rows[i], list(names.values()), extra)
        for k, r in enumerate(relations)
        for i in range(len(rows))
    }
    numbered = standardize(problem, "numbered", inequalities=dual).equations

    def named_for(k: int, line: Line) -> bool:
        """Between rows that look alike, the number in an added variable's name decides."""
        added = [name for name in extra if line.entries[name].value]
        usual = (numbered[k].slack, numbered[k].artificial)
        return any(name in usual or (name[0] != "x" and name[1:] == str(k + 1)) for name in added)

    places = paired(range(len(relations)), range(len(rows)), lambda k, i: (scales[k, i][0], named_for(k, rows[i])))
    if len(rows) != len(relations):
        faults.append(f"The tableau needs a row for each of {len(relations)} constraints, but has {len(rows)}.")
    taken, columns = {*written.columns, *names.values()}, [*names.values()]
    equations, basis, artificials = [], [], []
    for k, relation in enumerate(relations):
        line = rows[places[k]] if k in places else Line(None, {})
        scale = scales[k, places[k]][1] if k in places else ONE
        if not dual and relation.rhs * scale < 0:
            scale = -scale
        terms = {name: a * scale for name, a in relation.terms.items()}
        sign = relation.sign if scale > 0 else REVERSED[relation.sign]
        theirs = [name for name in extra if name not in columns and name in line.entries and line.entries[name].value]
        theirs.sort(key=lambda name: (plain(line.entries[name].value), name == line.label))  # a surplus comes first
        units = unit_columns(written, line) if line.entries else []
        label = line.label or min(units, key=lambda name: name not in extra, default=None)
        alone = label in terms and terms[label] == 1 and sum(label in r.terms for r in relations) == 1
        wanted = {"<=": ["s"], ">=": ["e", "a"], "=": ["a"]}[sign]
        if alone and "a" in wanted and len(theirs) < len(wanted):
            wanted.remove("a")
        for letter in wanted:
            lacking = not theirs or (letter == "e" and len(theirs) == 1 and theirs[0][0] in "aAR")
            if lacking and k in places:
                faults.append(f"{relation.name} needs {ADDED[letter]}.")
            name = unused(taken, f"{letter}{k + 1}") if lacking else theirs.pop(0)
            terms[name] = -ONE if letter == "e" else ONE
            columns.append(name)
            artificials += [name] * (letter == "a")
        basis.append(label if alone and "a" not in wanted else columns[-1])
        equations.append((terms, relation.rhs * scale))
    bounding = [row.label for row in written.rows if row not in rows]
    if unexplained := [name for name in extra if name not in columns and not bounding]:
        faults.append(f"{unexplained[0]} is not a variable that this problem needs.")
    # In the student's order, which Bland's rule goes by; equations have none.
    columns.sort(
        key=lambda name: (
            (name in artificials)
            if written.sparse
            else written.columns.index(name)
            if name in written.columns
            else len(taken)
        )
    )
    place = {name: j for j, name in enumerate(columns)}
    made = [make_row({**{place[name]: a for name, a in terms.items()}, RHS: rhs}) for terms, rhs in equations]
    costs = {names[name]: cost for name, cost in form.costs.items()}
    objective = Objective(problem.objective_name, problem.sense, costs, form.constant)
    table = new_table(
        columns, [place[name or ""] for name in basis], made, objective, [place[name] for name in artificials]
    )
    return Setup(table, faults)


ADDED = {"s": "a slack variable", "e": "a surplus variable", "a": "an artificial variable to start the basis"}


def _own_names(form: Form, own: list[str], written: Written, rows: list[Line]) -> dict[str, str]:
    """{our column: theirs} for the problem's own variables: by name, else by their numbers, else by position."""
    names = by_name(own, written.columns)
    left = [name for name in written.columns if name not in names.values()]

    def score(ours: str, theirs: str) -> tuple[int, bool, int]:
        wanted = Counter(abs(e.row.terms.get(ours, ZERO)) for e in form.equations)
        shared = (wanted & Counter(abs(plain(row.entries[theirs].value)) for row in rows)).total()
        same = sum(
            row.entries[theirs].value == e.row.terms.get(ours, ZERO)
            for row, e in zip(rows, form.equations, strict=False)
        )
        return shared, same == len(rows), -left.index(theirs)

    absent = [name for name in own if name not in names]
    if written.sparse:  # a variable that is in no constraint may not be written
        absent = [name for name in absent if any(name in e.row.terms for e in form.equations)]
    names |= paired(absent, left, score)
    return {name: names.get(name) or unused(written.columns, name) for name in own}


def _scale(relation: Relation, line: Line, own: list[str], extra: list[str]) -> tuple[tuple[int, bool, bool], Fraction]:
    """How well a line agrees with some multiple of a constraint, and that multiple."""
    true = {
        key: relation.rhs if key == SIDE else relation.terms.get(key, ZERO)
        for key in (*own, SIDE)
        if key in line.entries
    }
    added = sorted(plain(line.entries[name].value) for name in extra if line.entries[name].value)

    def merit(scale: Fraction) -> tuple[int, bool, bool]:
        wrong = sum(not line.entries[key].fits(value if scale is ONE else value * scale) for key, value in true.items())
        sign = relation.sign if scale > 0 else REVERSED[relation.sign]
        shape = {"<=": [[1]], ">=": [[-1, 1], [-1]], "=": [[1], []]}[sign]
        return -wrong - len(true) * (bool(wrong) and scale != 1), added in shape, scale == 1

    ratios = (
        plain(line.entries[key].value) / value for key, value in true.items() if value and line.entries[key].value
    )
    return max(
        ((merit(scale), scale) for scale in dict.fromkeys([ONE, -ONE, next(ratios, ONE)])), key=lambda pair: pair[0]
    )
