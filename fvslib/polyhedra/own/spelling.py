"""How vertices and single inequalities are written in the language of typed inequalities."""

import json
import re

from fvslib.graphs.instance import Instance
from fvslib.model.row import Row

WORD = r"[^\W\d]\w*"
SET_WORDS = ("V", "vertices", "terminals")
"""The words that stand for sets. A vertex with such a name must be in quotes."""

_PLAIN_NAME = re.compile(rf"(?!x_){WORD}|[0-9]+")


def spell_vertex(label: str) -> str:
    """A vertex's name as it is typed: in quotes, unless it is a plain word or an integer.

    >>> print(spell_vertex("hub"), spell_vertex("New York"))
    hub "New York"
    """
    if _PLAIN_NAME.fullmatch(label) and label not in SET_WORDS:
        return label
    return in_quotes(label)


def in_quotes(label: str) -> str:
    return json.dumps(label, ensure_ascii=not label.isprintable())


def row_text(graph: Instance, row: Row) -> str:
    """A ≥ row in x as a line that can be typed, such as ``2 x(hub) + x(a) >= 3``."""
    parts = []
    for (_, (v,)), a in row.terms:
        factor = "" if abs(a) == 1 else f"{abs(a)} "
        parts.append(f"{'-' if a < 0 else '+'} {factor}x({spell_vertex(graph.labels[v])})")
    return f"{' '.join(parts).removeprefix('+ ') or 'x({})'} >= {row.bound}"
