"""Comments, notes and withheld parts inside the quoted texts of a figure's block."""

from collections.abc import Mapping
from typing import Any

from fvslib.lessons.markdown.parser import outline
from fvslib.lessons.markdown.source import FORMULA_NEWLINE

_WORDED_FIELDS = ("ask", "title", "solution", "hints", "options", "answer", "caption")


def without_private_words(fields: Mapping[str, Any]) -> dict[str, Any]:
    """A block's fields, with their texts as readers get them.

    >>> without_private_words({"ask": "Why? <!-- 3 -->", "hints": ["%% Later %%", "Count."]})
    {'ask': 'Why?', 'hints': ['Count.']}
    """
    return {name: _cut(one) if name in _WORDED_FIELDS else one for name, one in fields.items()}


def _cut(value: Any) -> Any:
    if isinstance(value, list):
        return [kept for one in value if (kept := _cut(one)) != "" or one == ""]
    if isinstance(value, dict):
        return {_cut(label): _cut(one) for label, one in value.items()}
    if not isinstance(value, str):
        return value
    found = outline(value)
    lines: list[str | None] = list(found.source.text.split("\n"))
    for token in found.tokens:
        if token.type == "box_open" and token.map and token.meta["head"].is_secret:
            start, end = token.map
            lines[start:end] = [None] * len(lines[start:end])
    text = "\n".join(line for line in lines if line is not None).replace(FORMULA_NEWLINE, "\n")
    return value if text == value else text.strip()
