"""A problem from the text that a book would print."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from lpteach.formats.expressions import Linear, read_expression
from lpteach.formats.spelling import refuse_doubtful, unify_case
from lpteach.formats.statements import Statement, is_objective, statements
from lpteach.formats.tokens import Source, Token, tokenize
from lpteach.model.errors import InputError, brief
from lpteach.model.names import FREE_WORDS, INFINITY_WORDS, INTEGER_WORDS, MAX_WORDS, NUMBERED
from lpteach.model.numbers import ONE
from lpteach.model.problem import FREE, NONNEGATIVE, REVERSED, Bounds, Problem, Relation, build_problem
from lpteach.model.signs import Stated, separate_signs


def parse(text: str) -> Problem:
    """Read a problem typed as a book prints it. The text is never evaluated.

    Variables are non-negative unless the text says otherwise. Each guess is listed in `problem.notes`.

    >>> parse('''
    ...     max z = 3x1 + 2x2
    ...     s.t. finishing: 2x1 + x2 <= 100
    ...          x1 + x2 <= 80
    ... ''').constraints
    (<Constraint finishing: 2x1 + x2 <= 100>, <Constraint R2: x1 + x2 <= 80>)
    """
    if not isinstance(text, str):
        raise InputError(f"Give the problem as text, such as 'max 3x + 2y s.t. x + y <= 4', not {brief(text)}.")
    return _Reader(Source(text)).read()


def parse_rows(text: str, variables: Sequence[str], labels: Iterable[str]) -> tuple[list[Relation], list[str]]:
    """Further rows for a problem that has these variables and row names, and the notes on reading them."""
    reader = _Reader(source := Source(text))
    reader.labels.update(labels)
    for statement in statements(source, tokenize(source)):
        label, body = reader.unlabelled(statement)
        for token in body:
            if token.is_name and token.text not in variables:
                raise source.error(
                    token, f"the problem has no variable {token.text}. It has {', '.join(variables[:20])}."
                )
        reader.constraint(label, body)
        if reader.free:
            raise source.error(body[0], "this is not a row. Write one such as x1 + x2 <= 9.")
    return [stated.row for stated in reader.stated], source.notes


def as_problem(problem: object) -> Problem:
    """Whatever takes a problem also takes its text."""
    if isinstance(problem, Problem):
        return problem
    if isinstance(problem, str):
        return parse(problem)
    raise InputError(f"Give a Problem or its text, such as 'max 3x + 2y s.t. x + y <= 4', not {brief(problem)}.")


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.stated: list[Stated] = []
        self.bounds: dict[str, Bounds] = {}
        self.free: dict[str, Token] = {}
        self.labels: set[str] = set()

    def read(self) -> Problem:
        tokens = tokenize(self.source)
        head, rows, bounds = self.sections(statements(self.source, tokens))
        name, objective = self.objective_parts(head)
        labelled = [self.unlabelled(row) for row in rows]
        bodies = [objective, *(body for _, body in labelled), *bounds]
        unify_case(self.source, bodies)
        refuse_doubtful(self.source, bodies)

        costs = read_expression(self.source, objective) if objective else Linear()
        for label, body in labelled:
            self.constraint(label, body)
        for body in bounds:
            self.bound(body)
        if name:
            self.check_objective_name(name, costs, bodies)
        elif "z" not in costs.terms and any(token.text == "z" for _, body in labelled for token in body):
            self.source.notes.append("z was read as a variable with no cost, and not as the objective.")
        relations, intervals, notes = separate_signs(self.with_signs_checked(costs), self.bounds)
        return build_problem(
            "max" if head[0].text in MAX_WORDS else "min",
            costs.terms,
            relations,
            intervals,
            constant=costs.constant,
            objective_name=name.text if name else "z",
            notes=self.source.notes + notes,
            in_decimals=any(token.kind == "number" and "." in token.text for token in tokens),
        )

    def sections(self, found: list[Statement]) -> tuple[Statement, list[Statement], list[Statement]]:
        """The objective, the constraints, and what stands under a "bounds" heading."""
        objective: Statement = []
        rows: list[Statement] = []
        bounds: list[Statement] = []
        section = rows
        for statement in found:
            first = statement[0]
            if first.kind == "subject":
                section = rows
            elif first.is_keyword({"bounds"}) and all(token.is_mark(":") for token in statement[1:]):
                section = bounds
            elif is_objective(statement):
                if objective:
                    raise self.source.error(first, "this is a second objective. A problem has one max or min.")
                objective = statement
            elif not (first.is_keyword({"end"}) and len(statement) == 1):
                section.append(statement)
        if not objective:
            raise InputError("The problem has no objective. Start it with max or min, as in: max z = 3x1 + 2x2")
        return objective, rows, bounds

    def objective_parts(self, statement: Statement) -> tuple[Token | None, Statement]:
        """The name and the expression of "max z = 3x1 + 2x2"."""
        name, body = None, statement[1:]
        if body and body[0].is_mark(":"):
            body = body[1:]
        if len(body) > 1 and body[0].is_name and (body[1].is_mark(":") or body[1][:2] == ("relation", "=")):
            name, body = body[0], body[2:]
        for token in body:
            if token.kind == "relation":
                raise self.source.error(
                    token,
                    f"the objective cannot hold {token.text!r} here. Write it as max z = 3x1 + 2x2, with a name of "
                    "one word, and each constraint on a line of its own.",
                )
        if not body:
            self.source.notes.append("The objective is empty and was read as 0, so every feasible point is optimal.")
        return name, body

    def check_objective_name(self, name: Token, costs: Linear, bodies: list[Statement]) -> None:
        if name.text in costs.terms:
            self.source.notes.append(f"{name.text} is one of the variables, so the objective has another name.")
            return
        for token in (token for body in bodies for token in body if token.is_name and token.text == name.text):
            raise self.source.error(
                token,
                f"{name.text} is the name of the objective. To constrain it, write out its terms here; if this is "
                "a variable, give the objective another name.",
            )

    def unlabelled(self, row: Statement) -> tuple[str, Statement]:
        """The label of "wood: x <= 4" or "x <= 4 (wood)", and the rest. Row numbers are dropped."""
        label = ""
        colon = next((i for i, token in enumerate(row) if token.is_mark(":")), None)
        if colon is not None:
            words, body = row[:colon], row[colon + 1 :]
            if not words or not body or any(token.kind == "relation" for token in words):
                raise self.source.error(row[colon], "write a name, a colon and one constraint: wood: 2x1 + x2 <= 4")
            label, row = self.label(words), body
        row = self.unnumbered(row)
        opening = max((i for i, token in enumerate(row) if token.is_mark("(")), default=0)
        words = row[opening + 1 : -1]
        if opening and words and row[-1].is_mark(")") and all(t.kind in ("name", "number", "keyword") for t in words):
            before = row[opening - 1]
            if (before.kind == "number" or before.is_name) and before.end < row[opening].start:
                self.source.notes.append(
                    f"{self.source.quote(row[opening], row[-1])} was read as a label, not a factor."
                )
                row = row[:opening]
                if not label and words[0].kind != "number" and not _is_sign_restriction(row):
                    label = self.label(words)
        return label, row

    def unnumbered(self, row: Statement) -> Statement:
        """Without a leading 1), (1) or 1. and its space."""
        shape = "".join("n" if t.kind == "number" and t.text.isdigit() else t.text[0] for t in row[:3] if not t.is_name)
        for pattern in ("(n)", "n)", "n."):
            size = len(pattern)
            if (
                shape.startswith(pattern)
                and not row[0].is_name
                and len(row) > size
                and row[size].start > row[size - 1].end
            ):
                self.source.notes.append("Numbers before the constraints were read as numbering, not as factors.")
                return row[size:]
        return row

    def label(self, words: Statement) -> str:
        lone_name = len(words) == 1 and words[0].is_name
        label = words[0].text if lone_name else " ".join(self.source.text[words[0].start : words[-1].end].split())
        if not label.isprintable():
            raise self.source.error(words[0], "this name holds a character that cannot be shown. Type it again.")
        return self.claim(label, words[0])

    def claim(self, label: str, place: Token) -> str:
        if label in self.labels:
            raise self.source.error(place, f"two constraints are called {label}. Give each its own name.")
        self.labels.add(label)
        return label

    def constraint(self, label: str, body: Statement) -> None:
        if self.declaration(body):
            return
        sides, signs = self.sides(body)
        values = [[self.operand(item) for item in self.listed(side)] for side in sides]
        if not any(value.terms for side in values for value, _ in side):
            raise self.source.error(body[0], "this constraint has no variable. Write one such as 2x1 + x2 <= 4.")
        pairs = [
            (left, sign, right)
            for (lefts, rights), sign in zip(pairwise(values), signs, strict=True)
            for left in lefts
            for right in rights
        ]
        for number, ((left, left_bare), sign, (right, right_bare)) in enumerate(pairs, 1):
            if not left.terms and right.terms:
                left, left_bare, sign, right = right, right_bare, REVERSED[sign], left
            difference = right.times(-ONE)
            difference = Linear({**dict.fromkeys(left.terms, Fraction(0)), **difference.terms}, difference.constant)
            difference.add(left)
            name = self.claim(f"{label}_{number}", body[0]) if label and len(pairs) > 1 else label
            row = Relation(difference.terms, sign, -difference.constant, name)
            self.stated.append(Stated(row, left_bare and not right.terms and not label))

    def operand(self, tokens: Statement) -> tuple[Linear, bool]:
        """An expression, and whether it is a bare variable."""
        return read_expression(self.source, tokens), len(tokens) == 1 and tokens[0].is_name

    def sides(self, body: Statement) -> tuple[list[Statement], list[str]]:
        """The two or three sides of a comparison, and the signs between them."""
        cuts = [i for i, token in enumerate(body) if token.kind == "relation"]
        if not cuts:
            for item in self.listed(body):
                read_expression(self.source, item)
            raise self.source.error(
                body[-1].end,
                "this line has no <=, >= or =. Complete it, as in 2x1 + x2 <= 4; to go on in the next line, "
                "end this one with + or -.",
            )
        sides = [body[start + 1 : end] for start, end in pairwise([-1, *cuts, len(body)])]
        for i, cut in enumerate(cuts):
            if not sides[i] or not sides[i + 1]:
                raise self.source.error(body[cut], "this sign needs something on each side, as in 2x1 + x2 <= 4.")
        signs = [body[cut].text for cut in cuts]
        if {"<", ">"} & set(signs):
            self.source.notes.append("< and > were read as <= and >=, since a linear program has no strict signs.")
            signs = [{"<": "<=", ">": ">="}.get(sign, sign) for sign in signs]
        if len(signs) > 2 or (len(signs) == 2 and (signs[0] != signs[1] or signs[0] == "=")):
            raise self.source.error(
                body[cuts[1]], "too many signs. Write one constraint on each line, or a range such as 3 <= x + y <= 9."
            )
        if len(signs) == 2 and any(token.is_name for token in sides[0]) and _starts_with_lone_number(sides[1]):
            raise self.source.error(
                sides[1][1], "is this a new constraint? Put a comma or a new line before it, or else a * or brackets."
            )
        return sides, signs

    def listed(self, side: Statement) -> list[Statement]:
        """The names of "x1, x2 and x3" one by one; any other side stays whole."""
        joints = [token for token in side if token.is_mark(",") or token.is_keyword({"and"})]
        names = [token for token in side if token.is_name]
        if joints and names and len(joints) + len(names) == len(side) and len(joints) >= len(names) - 1:
            return [[name] for name in names]
        return [side]

    def declaration(self, body: Statement) -> bool:
        """Reads "x1, x2 free" and its like, if this is one."""
        for token in (body[0], body[-1]):
            if token.is_keyword(INTEGER_WORDS):
                raise self.source.error(token, "integer variables are not supported. Leave this out to relax them.")
        words = body[:-2] if [token.text.lower() for token in body[-2:]] == ["in", "sign"] else body
        if len(words) < 2 or not (words[0].is_keyword(FREE_WORDS) or words[-1].is_keyword(FREE_WORDS)):
            return False
        names = words[1:] if words[0].is_keyword(FREE_WORDS) else words[:-1]
        if len(names) > 1 and names[-1].text in ("is", "are") and names[-2].is_name:
            names = names[:-1]
        if not all(token.is_name or token.is_mark(",") or token.is_keyword({"and"}) for token in names):
            return False
        self.free.update({token.text: token for token in names if token.is_name})
        return True

    def bound(self, body: Statement) -> None:
        """One line under "bounds". Each end that it does not give stays as it was."""
        if self.declaration(body):
            return
        sides, signs = self.sides(body)
        for (left, right), sign in zip(pairwise(sides), signs, strict=True):
            if not any(token.is_name for token in left):
                left, sign, right = right, REVERSED[sign], left
            names = self.listed(left)
            endless = right[-1].is_keyword(INFINITY_WORDS)
            value = Linear() if endless else read_expression(self.source, right)
            spelt = "".join(token.text for token in right[:-1]).lstrip("+")
            wrong_infinity = endless and (sign, spelt) not in ((">=", "-"), ("<=", ""))
            if value.terms or wrong_infinity or any(len(name) > 1 or not name[0].is_name for name in names):
                raise self.source.error(body[0], "under bounds, write one variable's range, such as -3 <= x <= 5.")
            end = None if endless else value.constant
            for (name,) in names:
                lower, upper = self.bounds.get(name.text, NONNEGATIVE)
                self.bounds[name.text] = Bounds(lower if sign == "<=" else end, upper if sign == ">=" else end)

    def with_signs_checked(self, costs: Linear) -> list[Stated]:
        """The statements, with "x >= 0" or "xj >= 0" spread over x1, x2, .. where it can mean nothing else."""
        used = {**costs.terms, **{name: a for s in self.stated if not s.is_sign for name, a in s.row.terms.items()}}
        families: dict[str, list[str]] = {}
        for name in used:
            if match := NUMBERED.fullmatch(name):
                families.setdefault(match[1].rstrip("_"), []).append(name)

        def meant_by(name: str) -> list[str]:
            if name in used:
                return [name]
            family = families.get(name) or families.get(name.rstrip("ijk").rstrip("_"))
            self.source.notes.append(
                f"The sign of {name} was applied to {', '.join(family)}."
                if family
                else f"{name} has a sign restriction but appears nowhere else. Check its spelling."
            )
            return family or [name]

        stated = [s for s in self.stated if not s.is_sign]
        signs = [(name, s.row) for s in self.stated if s.is_sign for name in meant_by(s.variable)]
        signed = {name for name, _ in signs}
        for word, token in self.free.items():
            for name in meant_by(word):
                if name in signed:
                    raise self.source.error(token, f"{name} is free, but also has a sign. Keep only one of the two.")
                self.bounds[name] = self.bounds.get(name, FREE)._replace(lower=None)
        return stated + [Stated(row._replace(terms={name: ONE}), True) for name, row in signs]


def _is_sign_restriction(row: Statement) -> bool:
    return row[-1].text == "0" and all(token.is_name or token.is_mark(",") for token in row[:-2])


def _starts_with_lone_number(side: Statement) -> bool:
    """Like the "10 x" of "x + y <= 10 x <= 4", but not like the "10 - x" of "y <= 10 - x <= 4"."""
    if len(side) < 2 or side[0].kind != "number" or side[1].start == side[0].end:
        return False
    return side[1].is_name or (len(side) > 2 and side[1].is_mark("+", "-") and side[2].start == side[1].end)
