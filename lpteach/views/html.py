"""Blocks as HTML.

Static HTML must survive an untrusted notebook, which keeps only tables, `details`, plain inline styles and `data:`
images. It sets no text colour and only translucent backgrounds, so that it suits a light or a dark page. The player
has a stylesheet, and gets classes instead.
"""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

from lpteach.views.blocks import Block, Cell, Fold, Grid, Heading, Lines, Paragraph, Picture

LINE = "1px solid #888888"
ENTERING, LEAVING = "background-color:rgba(0,130,220,0.18)", "background-color:rgba(240,150,0,0.24)"
STYLES = {
    "left": "text-align:left",
    "wrap": "white-space:normal",
    "note": "font-weight:normal;padding-left:14px",
    "entering": ENTERING,
    "leaving": LEAVING,
    "pivot": "background-color:rgba(240,150,0,0.45);border:2px solid #888888",
    "dropped": "text-decoration:line-through",
    "excluded": "font-style:italic",
}
TONES = {"result": "font-weight:bold;", "note": "font-style:italic;", "": ""}


def page_html(blocks: Sequence[Block]) -> str:
    # The classes keep MathJax from typesetting a name that has dollar signs in it.
    opening = '<div class="tex2jax_ignore mathjax_ignore" style="font-size:15px;line-height:1.45">'
    return f"{opening}{blocks_html(blocks)}</div>"


def blocks_html(blocks: Sequence[Block]) -> str:
    return "\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Heading():
            return f'<p style="margin:18px 0 4px 0;font-size:17px"><b>{escape(block.text)}</b></p>'
        case Paragraph():
            return f'<p style="{TONES[block.tone]}margin:6px 0;max-width:52em;text-align:left">{escape(block.text)}</p>'
        case Lines():
            return f'<p style="margin:6px 0 6px 8px;text-align:left">{"<br>".join(map(escape, block.lines))}</p>'
        case Grid():
            style = "border-collapse:collapse;margin:8px 0;font-size:15px;table-layout:auto;width:auto"
            return f'<div style="overflow:auto"><table style="{style}">{rows_html(block, inline=True)}</table></div>'
        case Fold():
            summary = f'<summary style="margin:18px 0;cursor:pointer"><b>{escape(block.summary)}</b></summary>'
            return f"<details>{summary}{blocks_html(block.blocks())}</details>"
        case Picture():
            svg = block.draw()
            source = svg and b64encode(svg.encode()).decode()
            return f'<img alt="{escape(block.description)}" src="data:image/svg+xml;base64,{source}">' if svg else ""


def rows_html(grid: Grid, *, inline: bool) -> str:
    opening = '<tr style="background:transparent">' if inline else "<tr>"
    return "".join(
        opening + "".join(_cell(grid, i, j, cell, inline) for j, cell in enumerate(row)) + "</tr>"
        for i, row in enumerate(grid.rows)
    )


def _cell(grid: Grid, i: int, j: int, cell: Cell, inline: bool) -> str:
    roles = cell.roles
    tag, scope = (
        ("th", ' scope="col"') if "head" in roles else ("th", ' scope="row"') if "label" in roles else ("td", "")
    )
    if not cell.marked:
        tag, scope = "td", ""
    text = escape(cell.text)
    if "pivot" in roles or "spotlight" in roles:
        text = f"<b>{text}</b>"  # GitHub may strip every style
    text = " ".join(part for part in (cell.before, text, cell.after) if part)
    ruled, barred = i in grid.rules and "note" not in roles, j in grid.bars
    if not inline:
        classes = (
            [role for role in roles if role not in ("number", "head", "label")] + ["rule"] * ruled + ["bar"] * barred
        )
        named = f' class="{" ".join(f"lpt-{name}" for name in classes)}"' if classes else ""
        return f"<{tag}{scope}{named}>{text}</{tag}>"
    styles = [f"padding:{'2px 3px' if grid.tight else '3px 11px'};text-align:right;white-space:nowrap;border:none"]
    styles += [f"border-top:{LINE}"] * ruled + [f"border-left:{LINE}"] * barred
    styles += [STYLES[role] for role in roles if role in STYLES]
    return f'<{tag}{scope} style="{";".join(styles)}">{text}</{tag}>'
