"""Checks on the names in a reading: whether each can be a vertex, and whether two may be one."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator

from fvslib.errors import quote_text
from fvslib.formats.choices import Doubt
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, is_number, is_symbol
from fvslib.graphs.instance import Instance

_BRACKET_PAIR = re.compile(r"\([^()]*+\)|\[[^\[\]]*+\]|\{[^{}]*+\}")
_NOT_A_NAME = re.compile(r"^[^\w\x80-\U0010ffff]++$|^<[^>]*+$|^[^<]*>$")
_MEASUREMENT = re.compile(r"-?\d++[.,](?!0$)\d++")
_PART = re.compile(r"[^\W_]++")
_PUNCTUATION = re.compile(r"[:;,=]$|^[^/?]*\w ?=|->|--|[()\[\]{}]|^\\")


def doubt_about_names(graph: Instance, source: Source) -> Doubt | None:
    """The first vertex that has no role: it is not a name, or nothing connects it to the rest."""
    for name, problem in _unexplained_names(graph):
        is_quoted = any(f"{a}{name}{b}" in source.text[:200_000] for a, b in ('""', "''", "“”"))
        # CSV puts any cell with a comma in quotes, so those do not show that it is one name.
        if not is_quoted or ("," in name and source.table.delimited):
            return Doubt(f"{_line_of(name, source)}{quote_text(name)} {problem}")
    return None


def _unexplained_names(graph: Instance) -> Iterator[tuple[str, str]]:
    degrees = {graph.labels[v]: len(graph.neighbours[v]) for v in graph.vertices}
    shapes = Counter(_shape(name) for name, degree in degrees.items() if degree)
    others = [name for name in degrees if not is_symbol(name)]
    recur = max(degrees.values(), default=0) > 1
    # A name such as "2, 8" or "a-b" is suspect if its parts recur and no such name does.
    parts = {name: _PART.findall(name) for name in others if not is_number(name)}
    parts = {name: own for name, own in parts.items() if len(own) > 1}
    uses = Counter(part for own in parts.values() for part in own)
    compounds_recur = any(degrees[name] > 1 for name in parts)
    for name in others:
        bare = _BRACKET_PAIR.sub("_", _BRACKET_PAIR.sub("_", name[:200]))
        own = parts.get(name, []) if degrees[name] < 2 else []
        is_compound = any(is_symbol(part) and part in degrees for part in own) or (
            own and not compounds_recur and all(part in degrees or uses[part] > 1 for part in own)
        )
        if _NOT_A_NAME.search(name) or (degrees[name] < 2 and _PUNCTUATION.search(bare)):
            yield name, "is punctuation or code, and not the name of a vertex"
        elif degrees[name] == 1 and _MEASUREMENT.fullmatch(name) and len(shapes) > 1:
            yield name, "looks like a weight, and not like the name of a vertex"
        elif is_compound:
            yield name, "seems to contain more than the name of one vertex"
        elif degrees[name] < 2 and name.count(" ") > 4:
            yield name, "is too long for a name that occurs only once"
        elif degrees[name] and not recur and (name.count(" ") > 1 or shapes["number"] > 1):
            yield name, "starts a table in which no name occurs twice, so it may not be a graph"
    lone = [name for name, degree in degrees.items() if not degree]
    for name in lone:
        # One word among letters may be a vertex. Among numbers it is a heading or an end mark.
        is_allowed = _shape(name) == "word" and len(lone) == 1 and shapes.keys() - {"number"}
        if not (shapes[_shape(name)] or is_allowed or (is_symbol(name) and not shapes["number"])):
            yield name, "stands alone, and is unlike the vertices that have edges"
        elif name == graph.labels[0] == str(len(degrees) - 1) or name == "-1":
            yield name, "may be a count or an end mark, and not a vertex"


def _shape(name: str) -> str:
    if is_number(name):
        return "number"
    if " " in name:
        return "phrase" if name.count(" ") < 4 and ": " not in name else "sentence"
    return "symbol" if is_symbol(name) else "capitals" if name.isupper() else "word"


def _line_of(name: str, source: Source) -> str:
    alone = re.compile(rf"(?<!\w){re.escape(name[:200])}(?!\w)")
    if source.sheet:
        lines = (number for number, cells in source.sheet.rows() if name in cells)
    else:
        lines = (n for n, line in content_lines(source.plain_text, ("#",)) if alone.search(line))
    return next((f"line {number}: " for number in lines), "")


def notices_about_guess(graph: Instance) -> Iterator[str]:
    """What is odd about a reading whose format was inferred, though every line has a role."""
    if len(graph.edges) > 1 and max(map(len, graph.neighbours)) == 1:
        yield "No two edges share a vertex."
    words = [v for v in graph.vertices if not is_symbol(graph.labels[v])]
    if words and not any(graph.neighbours[v] for v in words):
        yield f"{quote_text(graph.labels[words[0]])} was read as a vertex that has no edge."


def notices_about_twins(graph: Instance) -> Iterator[str]:
    """Point out names that differ only in case, in width, or by a final full stop or .0."""
    first: dict[str, str] = {}
    for name in graph.labels:
        key = unicodedata.normalize("NFKC", name).casefold().removesuffix(".0").removesuffix(".")
        if first.setdefault(key, name) != name:
            one, other = map(quote_text, sorted((first[key], name)))
            yield f"Names stay as typed, so {one} and {other} differ."
            return
