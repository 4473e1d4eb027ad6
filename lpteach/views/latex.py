"""Blocks as LaTeX that needs only amsmath and graphicx, both of which nbconvert loads."""

import re
import unicodedata
from collections.abc import Sequence

from lpteach.views.blocks import Block, Cell, Fold, Grid, Heading, Lines, Paragraph, Picture

SPECIAL = {char: f"\\{char}" for char in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': "''",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
}
SYMBOLS = {"−": "-", "+": "+", "≤": r"\le", "≥": r"\ge", "←": r"\leftarrow", "→": r"\to", "↓": r"\downarrow"} | {
    "↑": r"\uparrow",
    "×": r"\times",
    "÷": r"\div",
    "·": r"\cdot",
    "√": r"\surd",
    "∞": r"\infty",
}
GREEK = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (\w+)")
LATIN_LOOKING = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))  # noqa: RUF001
PIECE = re.compile(
    r"(?P<top>(?<![\w./])[0-9]+M?|(?<!\w)M)/(?P<bottom>[0-9]+)(?![\w.]\w)"
    r"|(?<![^\W\d])(?P<stem>[A-Za-z])(?P<index>[0-9]+)(?!\w)"
    r"|(?P<char>.)",
    re.DOTALL,
)


def page_latex(blocks: Sequence[Block]) -> str:
    return "\n\n".join(filter(None, map(_block, blocks)))


def escaped(text: str) -> str:
    """Text that stays text, with x1 and 1/2 set as mathematics."""
    return PIECE.sub(_piece, text)


def _piece(match: re.Match[str]) -> str:
    if match["top"]:
        return rf"\(\frac{{{match['top']}}}{{{match['bottom']}}}\)"
    if match["stem"]:
        return rf"\({match['stem']}_{{{match['index']}}}\)"
    char = LATIN_LOOKING.get(match["char"], match["char"])
    if char in SYMBOLS:
        return rf"\({SYMBOLS[char]}\)"
    if char.isascii() or ("\xc0" <= char <= "\xfd" and char not in "ÐðÞ"):
        return SPECIAL.get(char, char)
    if greek := GREEK.fullmatch(unicodedata.name(char, "")):
        name = greek[2].replace("LAMDA", "LAMBDA")
        if "\u0391" <= char <= "\u03c9":
            return rf"\(\{name.lower() if greek[1] == 'SMALL' else name.capitalize()}\)"
    # XeTeX and LuaTeX take any character. pdfTeX would stop at one that it lacks, so it gets the code point.
    return rf"\ifdefined\Umathchar {char}\else[U+{ord(char):04X}]\fi{{}}"


def _block(block: Block) -> str:
    match block:
        case Heading():
            return rf"\subsubsection*{{{escaped(block.text)}}}"
        case Paragraph():
            shape = {"result": r"\bfseries\boldmath ", "note": r"\itshape ", "": ""}[block.tone]
            return rf"\noindent{{{shape}{escaped(block.text)}\par}}\smallskip"
        case Lines():
            return "\n".join(rf"\noindent\quad {escaped(line)}\par\smallskip" for line in block.lines)
        case Grid():
            return _grid(block)
        case Fold():
            return rf"\medskip\noindent\emph{{{escaped(block.summary)}.}}\par"
        case Picture():
            return ""


def _cell(cell: Cell) -> str:
    text = escaped(cell.text)
    if "pivot" in cell.roles:
        text = rf"\fbox{{\bfseries\boldmath {text}}}"
    elif "spotlight" in cell.roles:
        text = rf"{{\bfseries\boldmath {text}}}"
    return " ".join(part for part in (escaped(cell.before), text, escaped(cell.after)) if part)


def _grid(grid: Grid) -> str:
    columns = list(zip(*grid.rows, strict=True))
    spec = "".join(
        "|" * (j in grid.bars) + ("l" if any("left" in cell.roles for cell in column) else "r")
        for j, column in enumerate(columns)
    )
    ruled = max((j for j, column in enumerate(columns, 1) if not all("note" in c.roles for c in column)), default=1)
    rows = "\n".join(
        rf"\cline{{1-{ruled}}} " * (i in grid.rules) + " & ".join(map(_cell, row)) + r" \\"
        for i, row in enumerate(grid.rows)
    )
    spacing = r"\renewcommand{\arraystretch}{1.35}" + r"\setlength{\tabcolsep}{2pt}" * grid.tight
    table = f"{spacing}\\begin{{tabular}}{{{spec}}}\n{rows}\n\\end{{tabular}}"
    # A wide table is shrunk to the line, and a narrow one is left alone.
    return (
        rf"\smallskip\noindent\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{{table}}}\par\medskip"
    )
