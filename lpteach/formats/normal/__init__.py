"""The one normalising step: whatever was typed or pasted, rewritten as the plain text that the grammar reads."""

from lpteach.formats.normal import characters, latex, numerals, words
from lpteach.formats.source import Source


def normalise(source: Source) -> None:
    characters.plain_characters(source)
    latex.without_latex(source)
    characters.without_decoration(source)
    source.rewrite(r"[^\S\n\u00a0\u2009\u202f]{2,}|\t|(?<![0-9])[\u00a0\u2009\u202f]+", " ")
    words.plain_keywords(source)
    words.plain_conditions(source)
    numerals.plain_numbers(source)
