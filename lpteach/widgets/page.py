"""The player as one HTML file that needs no kernel and no network."""

import gzip
import json
from base64 import b64encode
from typing import Any

from lpteach.engine.run import Run, form_of
from lpteach.formats.tableaus import LAYOUT_NAMES
from lpteach.model.errors import InputError
from lpteach.views.html import page_html
from lpteach.views.problems import problem_blocks
from lpteach.views.reel import Reel
from lpteach.views.style import Style
from lpteach.widgets.base import STATIC, script, stylesheet
from lpteach.widgets.player import path_key

ROOM = 135_000  # bytes of data that keep the page under 200 kB; other layouts and paths are added while they fit
MOST_FRAMES = 1_500  # beyond the run's own
MOST_CELLS = 3_000_000


def player_page(run: Run, style: Style) -> str:
    reel, first = Reel(run, style), style.layout or ""
    if len(reel.steps) * len(run.problem.constraints) * len(form_of(run).columns) > MOST_CELLS:
        raise InputError("This run is too large for a page with the player. Export it with kind='document'.")
    layouts = [first, *(name for name in LAYOUT_NAMES if name != first)]
    layouts = layouts if len(reel.steps) * len(layouts) <= MOST_FRAMES else [first]
    main = _content(reel, layouts)
    if len(_packed(main)) > ROOM:
        main = _content(reel, layouts := [first])
    reels, frames = {"[]": _packed(main)}, len(reel.steps) * len(layouts)
    offers = [offer for frame in main["frames"][first] for side in frame["detours"].values() for offer in side.values()]
    for key in {path_key([offer["key"]]): offer["key"] for offer in offers if "key" in offer}.items():
        if frames > MOST_FRAMES:
            break
        branch = reel.branch(key[1])
        frames += len(branch.steps) * len(layouts)
        packed = _packed(_content(branch, layouts))
        if sum(map(len, reels.values())) + len(packed) > ROOM:
            break
        reels[key[0]] = packed
    data = json.dumps({"layout": first, "reels": reels}).replace("<", "\\u003c")
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>Step-by-step solution</title>\n'
        f"<style>\n{stylesheet('player')}{(STATIC / 'page.css').read_text('utf-8')}</style>\n"
        f"<main><h1>Step-by-step solution</h1>\n{page_html(problem_blocks(run.problem))}\n<div "
        f'id="player"></div></main>\n'
        f'<script type="application/json" id="data">{data}</script>\n'
        f'<script type="module">\n{script("page")}</script>\n</html>\n'
    )


def _content(reel: Reel, layouts: list[str]) -> dict[str, Any]:
    frames = {layout: [reel.frame(number, layout) for number in range(len(reel.steps))] for layout in layouts}
    return {"stage": reel.stage | {"layouts": [name for name in LAYOUT_NAMES if name in layouts]}, "frames": frames}


def _packed(content: dict[str, Any]) -> str:
    return b64encode(gzip.compress(json.dumps(content, ensure_ascii=False).encode(), mtime=0)).decode()
