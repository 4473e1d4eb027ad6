"""Fuzzes the readers with atheris: `python scripts/fuzz.py -max_total_time=600`. Only an InputError may come out."""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["lpteach"]):
    import lpteach as lp
    from lpteach.formats.files import WRITERS, read_content

PROBLEM = "min 4x1 + x2/3; wood: 3x1 + x2 = 3; 4x1 + 3x2 >= 6; x1 + 2x2 <= 4"
PASTES = [
    r"$$\max z = 5x_{1} + \frac{1}{2}x_2 \\ \text{s.t.} & 6x_1 \leq 24 \\ x_j \in \{0,1\} \forall j$$",
    "F = ½x₁ + 1,5x2 → max\n1) x1 ≤ 4 (wood)\nx1, ..., x2 are non-negative integers",
]
ENDINGS = list(WRITERS)


def attempt(data: bytes) -> None:
    """The first byte chooses the reader."""
    kind, content = data[0] % (len(ENDINGS) + 2) if data else 0, data[1:]
    with suppress(lp.InputError):
        if kind < len(ENDINGS):
            read_content(content, ENDINGS[kind], "the input")
        elif kind == len(ENDINGS):
            lp.Tableau.parse(content.decode(errors="replace"))
        else:
            lp.Run.from_json(content.decode(errors="replace"))


def seeds() -> list[tuple[int, str]]:
    problem, run = lp.parse(f"{PROBLEM}; x1 integer; bounds; x2 >= -1"), lp.solve(PROBLEM, "big-m")
    layouts = ("row0", "cj-zj", "gains", "condensed", "dictionary", "equations", "matrix")
    return [
        *enumerate(write(problem) for write in WRITERS.values()),
        *((0, paste) for paste in PASTES),
        (1, "max: 3x + 2y; c1: 2 <= x + y <= 4; x <= 3; int y;"),
        *((len(ENDINGS), lp.show(run.tableaus[1], layout=layout).text) for layout in layouts),
        (len(ENDINGS) + 1, run.to_json()),
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as corpus:
        for number, (kind, text) in enumerate(seeds()):
            (Path(corpus) / str(number)).write_bytes(bytes([kind]) + text.encode())
        atheris.Setup([*sys.argv, "-timeout=5", corpus], attempt)
        atheris.Fuzz()
