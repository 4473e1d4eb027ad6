"""A student's answers, in whatever form they come. Whatever cannot be used is `Unusable`."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, TypeVar

import sympy

from lpteach.engine.table import Table
from lpteach.engine.tableau import Tableau, table_of
from lpteach.formats.source import Source
from lpteach.formats.tableaus import read_tableau
from lpteach.formats.tableaus.written import SIDE, Entry, Line, Written, leeway_of, read_entry
from lpteach.formats.tokens import SAME_CHARACTER
from lpteach.homework.verdict import Unusable
from lpteach.model.errors import InputError, brief
from lpteach.model.names import likeness
from lpteach.model.numbers import ZERO, Exact, parts, read_number, spell

MOST_CHARACTERS = 200_000
MOST_BITS = 700
PLAIN_VALUE = r"(-? *[0-9.]+(?: */ *[0-9]+)?)(?![0-9./]*(?:\(| *[+*] *[0-9(]))"
T = TypeVar("T")


def given(answer: Any, what: str) -> Any:
    empty = (
        answer.strip() in ("", "...")
        if isinstance(answer, str)
        else isinstance(answer, list | tuple | dict) and not answer
    )
    if answer is None or answer is ... or empty:
        raise Unusable("missing", f"{what} is missing.")
    if isinstance(answer, str) and len(answer) > MOST_CHARACTERS:
        raise Unusable("unreadable", f"{what} is too long: the limit is {MOST_CHARACTERS:,} characters.")
    return answer


def readable(read: Callable[[], T], what: str) -> T:
    try:
        return read()
    except InputError as error:
        raise Unusable("unreadable", f"{what} could not be read: {error}") from None


def name_among(answer: Any, names: Collection[str], what: str) -> str:
    text = given(answer.name if isinstance(answer, sympy.Symbol) else answer, what)
    if isinstance(text, str):
        text = text.strip().translate(SAME_CHARACTER)
        alike = [text] if text in names else [name for name in names if likeness(name) == likeness(text)]
        if len(alike) == 1:
            return alike[0]
    raise Unusable("unreadable", f"{what} is {brief(answer)}, which is none of {', '.join(list(names)[:20])}.")


def number(answer: Any, what: str, exact: bool) -> Entry:
    given(answer, what)
    if isinstance(answer, str) and (mixed := re.fullmatch(r" *(-?)([0-9]{1,99}) +([0-9]{1,99}/[0-9]{1,99}) *", answer)):
        answer = f"{mixed[1]}({mixed[2]} + {mixed[3]})"
    entry = read_entry(answer.rpartition("=")[2].strip()) if isinstance(answer, str) and len(answer) < 500 else None
    if entry is None:
        value = readable(lambda: read_number(answer, what), what)
        entry = Entry(value, ZERO, spell(value) if fits_a_page(value) else "")
        if isinstance(answer, Real | sympy.Float | Decimal) and not isinstance(answer, Rational):
            simple = value.limit_denominator(1000)  # so that 7/3, typed without quotes, is echoed as 7/3
            text = (
                spell(simple)
                if 15 < len(str(answer)) < 25 and abs(simple - value) < Fraction(1, 10**12)
                else str(answer)
            )
            entry = Entry(value, _leeway(answer, value), text)
    if not isinstance(entry.value, Fraction) or not fits_a_page(entry.value):
        raise Unusable("unreadable", f"{what} must be a number of ordinary length, not {brief(answer)}.")
    return entry._replace(leeway=ZERO) if exact else entry


def _leeway(answer: Any, value: Fraction) -> Fraction:
    """A float has lost its last zeros, and a long one may have the noise of another solver."""
    text = str(answer).lower()
    if isinstance(answer, Decimal):
        return leeway_of(text)
    if "e" in text or len(text.partition(".")[2].rstrip("0")) > 8:
        return max(abs(value), Fraction(1)) / 10**7
    return leeway_of(text.rstrip("0")) or Fraction(1, 200)


def fits_a_page(value: Exact) -> bool:
    return all(max(abs(part.numerator), part.denominator).bit_length() <= MOST_BITS for part in parts(value))


def named_values(
    answer: Any, names: list[str], what: str, others: Collection[str] = (), slacks: int = 0
) -> dict[str, Any]:
    """From a dict, from a list in order, or from text such as "x1 = 1, x2 = 2" or "(1, 2)"."""
    given(answer, what)
    if isinstance(answer, str):
        answer = _from_text(answer)
    elif hasattr(type(answer), "to_dict"):
        answer = answer.to_dict()
    elif hasattr(type(answer), "tolist"):
        answer = answer.tolist()
    if isinstance(answer, list) and len(answer) == 1 and isinstance(answer[0], list) and len(answer[0]) == len(names):
        answer = answer[0]  # a matrix of one row
    if isinstance(answer, list | tuple) and len(answer) in (len(names), len(names) + slacks):
        return {
            name: v[0] if isinstance(v, list) and len(v) == 1 else v for name, v in zip(names, answer, strict=False)
        }
    if isinstance(answer, list | tuple):
        raise Unusable(
            "unreadable", f"{what} needs one value for each of {', '.join(names[:20])}, but has {len(answer)}."
        )
    if not isinstance(answer, Mapping) or not answer or len(answer) > len(names) + len(others):
        raise Unusable("unreadable", f"{what} should be a dict such as {{'{names[0]}': 2}}, not {brief(answer)}.")
    return {name_among(key, [*names, *others], "A name"): value for key, value in answer.items()}


def assignments(text: str) -> dict[str, str]:
    """From "x1* = 2, x2 = x3 = 1/2" or "(x1, x2) = (2, 6)"."""
    text = re.sub(r"\^?\*(?= *=)", "", text[:20_000].translate(SAME_CHARACTER))
    found: dict[str, str] = {}
    for names, values in re.findall(r"\(([^()]*)\) *= *\(([^()]*)\)", text):
        found.update(zip(map(str.strip, names.split(",")), map(str.strip, values.split(",")), strict=False))
    text = re.sub(r"= *[-0-9(][-+*/0-9(). ]{0,200}(?==)", "", text)  # the working of "z = 6(2) + 5 = 17"
    text = re.sub(r"(?<=[\w)]) *[-+] *[0-9./]* *[^\W\d][\w']* *=", " ", text)  # a sum, as in "x1 + x2 = 3"
    for names, value in re.findall(rf"(?<![\w'])((?:[^\W\d][\w']* *= *){{1,50}}){PLAIN_VALUE}", text):
        found.update(dict.fromkeys(names.replace("=", " ").split(), value.rstrip(".")))
    return found


def _from_text(text: str) -> dict[str, str] | list[str]:
    if listed := re.fullmatch(r"\s*(?:[\w*^]{1,9} *= *)?[(\[]?([^=()\[\]]*)[)\]]?\s*", text):
        return [piece for piece in re.split(r"[,;\n]", listed[1].strip(" .")) if piece.strip()]
    return assignments(text)


def status_in(text: str) -> str | None:
    text = re.sub(r"(?:not|nor|neither|n't) (?:unbounded|infeasible|empty)", "", text[:2000].lower())
    if re.search(r"infeasible|not feasible|no feasible|empty", text):
        return "infeasible"
    return (
        "unbounded"
        if re.search(r"unbounded|no finite|no (max|min)", text)
        else "optimal"
        if re.search(r"(?<!no )(?<!not )optim", text)
        else None
    )


def page(answer: Any, layout: str, exact: bool, what: str = "The tableau") -> Written:
    given(answer, what)
    if isinstance(answer, Tableau):
        return written_of(table_of(answer))
    written = readable(lambda: read_tableau(answer, layout), what)
    lines = [*written.rows, *written.tops]
    if not all(fits_a_page(entry.value) for line in lines for entry in line.entries.values()):
        raise Unusable("unreadable", f"{what} has a number of hundreds of digits.")
    if any(not isinstance(e.value, Fraction) for row in written.rows for key, e in row.entries.items() if key != SIDE):
        raise Unusable("unreadable", f"{what} has M outside its objective row and right-hand side.")
    for line in lines if exact else ():
        line.entries.update({key: entry._replace(leeway=ZERO) for key, entry in line.entries.items()})
    return written


def written_of(table: Table) -> Written:
    def line(label: str, values: Iterable[Exact]) -> Line:
        return Line(
            label, {key: Entry(v, ZERO, spell(v)) for key, v in zip([*table.columns, SIDE], values, strict=True)}
        )

    columns = range(len(table.columns))
    rows = [line(name, [*map(row.at, columns), row.rhs]) for name, row in zip(table.basic, table.rows, strict=True)]
    top = line(table.objective.name, [*map(table.reduced, columns), table.value])
    return Written(Source(""), list(table.columns), rows, [top])
