"""The player and the homework checks, against their targets."""

import shutil
import sys
from functools import partial
from pathlib import Path
from statistics import median

from timing import Rows, seconds

import lpteach as lp

TOYS = "max 3x1 + 2x2 s.t. 2x1 + x2 <= 100, x1 + x2 <= 80, x1 <= 40"
# From the key to the end of layout; the browser paints that in its next frame.
STEPPING = """() => Array.from({length: 200}, (_, k) => {
    const player = document.querySelector(".lpt-player"), start = performance.now();
    player.dispatchEvent(new KeyboardEvent("keydown", {key: k % 20 < 10 ? "ArrowRight" : "ArrowLeft"}));
    player.getBoundingClientRect();
    return performance.now() - start;
})"""


def player() -> Rows:
    from playwright.sync_api import sync_playwright

    sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
    from hosts import mount

    lp.play(TOYS)
    warm = median(seconds(partial(lp.play, TOYS)) for _ in range(15))
    yield "A warm `lp.play` in two variables, median", f"{1000 * warm:.0f} ms", "150 ms"
    long = lp.solve(lp.examples.klee_minty(10))
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        mount(page, lp.play(TOYS))
        times = sorted(page.evaluate(STEPPING))
        yield "From a key to the laid-out step, 95th percentile", f"{times[189]:.1f} ms", "16 ms"
        yield (
            "Opening a run of 1,023 pivots, to its first step on the page",
            f"{seconds(lambda: mount(page, lp.play(long))):.2f} s",
            "1 s",
        )


def homework() -> Rows:
    problems = [lp.generate(seed, variables=3, pivots=3) for seed in range(50)]
    works = [(str(problem), [str(t) for t in lp.solve(problem).tableaus]) for problem in problems] * 20
    for _, pages in works[:50:2]:  # half have a slip
        pages[2] = pages[2].rstrip() + "1"
    taken = seconds(lambda: [lp.check.work(problem, pages) for problem, pages in works])
    yield "Marking 1,000 solutions of 3×3 problems, half with a slip", f"{taken:.1f} s", "10 s"
    typical = median(seconds(partial(lp.generate, f"student {k}")) for k in range(200))
    yield "Generating a problem, median", f"{1000 * typical:.0f} ms", "100 ms"
