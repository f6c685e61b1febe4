"""Refuses a PDF or a PNG that would show boxes, or reversed words, in place of users' names."""

import re
import unicodedata
from functools import cache, lru_cache
from html import escape

from fvslib.errors import LimitError, quote_text
from fvslib.export.plain_text import runs
from fvslib.export.still.shapes import Still, Text, font_file

_ALTERNATIVE = "export SVG or HTML instead, which use the fonts of the reader's machine"
_NO_CHARACTER = "\U0010fffd"


def check_pdf_letters(still: Still) -> None:
    if reason := why_not_in_pdf(still):
        raise LimitError(reason)


def why_not_in_pdf(still: Still) -> str:
    """Why a PDF cannot show the still's texts, if so. It has one font, set from left to right."""
    texts = _texts(still)
    if missing := _letters_outside_font(texts, still.font.file):
        return f"the PDF's font has no letters for {quote_text(missing)}; {_ALTERNATIVE}"
    for text in texts:
        directions = " ".join(map(unicodedata.bidirectional, text))
        if len(re.findall(r"\b(?:R|AL)\b", directions)) > 1:
            return (
                f"a PDF cannot set {quote_text(text)} from right to left; export SVG or PNG instead"
            )
    return ""


def check_png_letters(still: Still) -> None:
    """A PNG also takes letters from the fonts of this machine."""
    outside = _letters_outside_font(_texts(still), still.font.file)
    if missing := "".join(c for c in outside if _paint_letter(c) == _paint_letter(_NO_CHARACTER)):
        raise LimitError(
            f"no font on this machine has the letters {quote_text(missing)}; {_ALTERNATIVE}"
        )


def _texts(still: Still) -> list[str]:
    return [run.text for s in still.shapes if isinstance(s, Text) for run in runs(s.markup)]


def _letters_outside_font(texts: list[str], file: str) -> str:
    letters = dict.fromkeys("".join(text for text in texts if not text.isascii()))
    return "".join(c for c in letters if c.isprintable() and ord(c) not in _code_points(file))


@cache
def _code_points(file: str) -> frozenset[int]:
    from fontTools.ttLib import TTFont

    with TTFont(file, lazy=True) as font:
        return frozenset(font.getBestCmap())


@lru_cache(maxsize=4096)
def _paint_letter(letter: str) -> bytes:
    from resvg_py import svg_to_bytes

    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24">'
        f'<text y="18" font-size="16" font-family="DejaVu Sans">{escape(letter)}</text></svg>'
    )
    return bytes(svg_to_bytes(svg, font_files=[font_file()]))
