"""People's own text, with formulas and bold, as a view's markup."""

import re
from collections.abc import Callable, Iterable, Iterator

from fvslib.views.blocks import Block, Line, Paragraph, Table
from fvslib.views.text.markup import verbatim

_FACT = re.compile(r"\{\{([^{}]+)\}\}")
# A dollar sign before a digit, or after a lone space, closes no formula: "$5 or $10" is text.
_PIECE = re.compile(
    r"\\(?P<escaped>[$*])|\$\$(?P<display>[^$]+)\$\$|\$(?P<inline>[^$]*[^$\s]|\s[^$]*)\$(?!\d)"
    r"|\\\((?P<round>[^$]+?)\\\)|\\\[(?P<square>[^$]+?)\\\]|\*\*(?P<bold>.+?)\*\*"
    r"|(?<![\w*])\*(?P<emphasis>[^\s*$](?:[^*$]*[^\s*$])?)\*(?![\w*])|`(?P<code>[^`]+)`"
)
_FORMULAS = ("display", "inline", "round", "square")
_ROW = "|\t"
Fact = Callable[[str, bool], str]
"""From an expression, and whether it stands in a formula, to its value as markup."""


def paragraphs_of(text: str, fact: Fact | None = None) -> list[str]:
    r"""Each paragraph or item of a list as markup. With `fact`, {{ }} is replaced by its value.

    >>> from fvslib.views.text.markup import plain
    >>> [plain(one) for one in paragraphs_of("Pay $5 or\n$10.\n\nIs **$x$** {{ lp }}?")]
    ['Pay $5 or $10.', 'Is x {{ lp }}?']
    """
    paragraphs = re.split(r"\n\s*\n|\n(?= *(?:[-*]|\d+\.|\(?[a-z]\)) )", text.strip())
    return [_markup(" ".join(one.split()), fact) for one in paragraphs if one.strip()]


def markup_of(text: str, fact: Fact | None = None) -> str:
    return " ".join(paragraphs_of(text, fact))


def table_text(rows: Iterable[Iterable[str]]) -> str:
    """A table as `blocks_of` reads it. Tabs separate the cells, since formulas contain bars."""
    return "\n".join(_ROW + "\t".join(" ".join(cell.split()) for cell in row) for row in rows)


def blocks_of(text: str, fact: Fact | None = None) -> Iterator[Block]:
    """The paragraphs of a text, and the tables that `table_text` wrote into it."""
    for part in text.split("\n\n"):
        if part.startswith(_ROW):
            rows = (line.removeprefix(_ROW).split("\t") for line in part.split("\n"))
            header, *lines = (tuple(markup_of(cell, fact) for cell in row) for row in rows)
            yield Table(header, tuple(map(Line, lines)))
        else:
            yield from map(Paragraph, paragraphs_of(part, fact))


def formulas_in(text: str) -> list[str]:
    pieces = _PIECE.finditer(text.replace("**", ""))
    return [piece[str(piece.lastgroup)] for piece in pieces if piece.lastgroup in _FORMULAS]


def map_formulas(text: str, change: Callable[[str], str]) -> str:
    def changed(piece: re.Match[str]) -> str:
        inside = piece[str(piece.lastgroup)]
        if piece.lastgroup == "bold":
            return f"**{map_formulas(inside, change)}**"
        return (
            piece[0].replace(inside, change(inside)) if piece.lastgroup in _FORMULAS else piece[0]
        )

    return _PIECE.sub(changed, text)


def _markup(text: str, fact: Fact | None, is_bold: bool = False) -> str:
    pieces, done = [], 0
    for found in _PIECE.finditer(text):
        pieces.append(_words(text[done : found.start()], fact))
        done, inside = found.end(), found[str(found.lastgroup)]
        if found.lastgroup in ("escaped", "code"):
            pieces.append(verbatim(inside))
        elif found.lastgroup in ("bold", "emphasis"):
            words = _markup(inside, fact, is_bold=True)
            pieces.append(words if is_bold else f"**{words}**")
        else:
            pieces.append(f"${_formula(inside, fact)}$")
    return "".join([*pieces, _words(text[done:], fact)])


def _words(text: str, fact: Fact | None) -> str:
    pieces = _FACT.split(text) if fact else [text]
    return "".join(
        fact(piece, False) if fact and place % 2 else _plain_words(piece)
        for place, piece in enumerate(pieces)
    )


def _plain_words(text: str) -> str:
    return re.sub(r"[$*\\{}]+", lambda signs: verbatim(signs[0]), text)


def _formula(latex: str, fact: Fact | None) -> str:
    return _FACT.sub(lambda found: f"{{{fact(found[1], True)}}}", latex) if fact else latex
