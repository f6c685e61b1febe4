"""A view's markup where formulas cannot be typeset: in a spreadsheet, or in a picture's label."""

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from html import unescape
from typing import Literal, NamedTuple
from xml.etree.ElementTree import Element

from fvslib.render.formulas import parsed_formula
from fvslib.views.text.spans import Formula, parse_markup, printed_spans, restore_names

Level = Literal["", "_", "^"]
_SCRIPTS: dict[str, tuple[Level, ...]] = {
    "msub": ("_",),
    "munder": ("_",),
    "msup": ("^",),
    "mover": ("^",),
    "msubsup": ("_", "^"),
    "munderover": ("_", "^"),
}
_SPACED = set("=<>≤≥≠≈+−·×∈⊆⊂∩∪")


class TextRun(NamedTuple):
    """A stretch of text in one style: on the line, below it or above it."""

    text: str
    level: Level = ""
    italic: bool = False


@lru_cache(maxsize=20_000)
def runs(markup: str) -> tuple[TextRun, ...]:
    found: list[TextRun] = []
    for span in printed_spans(parse_markup(markup.replace("\u200b", ""))):
        if isinstance(span, Formula):
            found += _formula(span)
        elif found and found[-1] == TextRun(found[-1].text):
            found[-1] = TextRun(found[-1].text + span.text)
        else:
            found.append(TextRun(span.text))
    return tuple(found)


def to_plain(markup: str) -> str:
    r"""
    >>> to_plain(r"**So** $x_{a} + \frac{1}{3} y_{e,u} \ge 1$")
    'So x_a + 1/3 y_(e,u) ≥ 1'
    """
    return "".join(
        f"{level}({text})" if level and not text.isalnum() else level + text
        for text, level, _ in runs(markup)
    )


def _formula(span: Formula) -> Iterator[TextRun]:
    latex = span.with_placeholders()
    tree = parsed_formula(latex)
    found = [TextRun(latex)] if tree is None else list(_walk(tree))
    if found and found[0].text == " − " and not latex.startswith("{}"):
        found[0] = TextRun("−")
    for run in found:
        yield run._replace(text=restore_names(run.text, span.names))


def _walk(element: Element) -> Iterator[TextRun]:
    tag = element.tag
    if tag in _SCRIPTS:
        yield from _walk(element[0])
        for level, script in zip(_SCRIPTS[tag], element[1:], strict=False):
            yield TextRun(_flat(script), level)
    elif tag == "mfrac":
        parts = [_flat(part) for part in element]
        yield TextRun("/".join(part if part.isalnum() else f"({part})" for part in parts))
    elif tag == "mspace":
        yield TextRun(" ")
    elif len(element):
        for before, child in zip([None, *element], element, strict=False):
            if before is not None and before.tag.endswith("mfrac") and not child.tag.endswith("mo"):
                yield TextRun(" ")
            yield from _walk(child)
    elif text := unescape(element.text or "").replace("\u00a0", " "):
        letter = tag == "mi" and len(text) == 1 and unicodedata.category(text) in {"Ll", "Lu"}
        yield TextRun(f" {text} " if text in _SPACED else text, italic=letter)


def _flat(element: Element) -> str:
    return "".join(
        level + (text.strip() if text.strip() in _SPACED else text)
        for text, level, _ in _walk(element)
    )
