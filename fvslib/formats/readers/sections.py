"""One text that lists the vertices, or their costs, apart from the edges.

The parts stand under headings such as `[nodes]` and `Edges:`, or are two tables with headers.
"""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from fvslib.errors import FormatError, quote_text
from fvslib.formats import cost_table
from fvslib.formats.draft import Draft
from fvslib.formats.readers import edge_table, typed_edges
from fvslib.formats.source import Source
from fvslib.formats.syntax.typed_text import COMMENTS
from fvslib.formats.text import content_lines, is_natural_number, line_error

_GAP = r'"?[ \t]*+[,;\t ][ \t]*+"?'
_HEADING = re.compile(
    r"^[ \t,;]*+(?:[\[*]?(?P<word>nodes|vertices|edges|links|arcs|costs|weights)\]?"
    r"(?: *+:|[ \t,;]*+$)"
    rf'|(?="?(?:(?P<vertices>(?:vertex|node|id|name){_GAP}(?:label{_GAP})?(?:cost|weight)\b)'
    rf"|(?P<edges>(?:source|from){_GAP}(?:target|to)\b))))",
    re.IGNORECASE | re.MULTILINE,
)
_BULLET = re.compile(r"^ *+[-*•] ++", re.MULTILINE)
_PAIRS = r"(?:[^\W\d]\w*+[ \t,;]++[^\W\d]\w*+(?:[ \t,;]++[\d.]++)?[ \t,;]*+(?:\n|\Z))++"
_COSTS = r"(?:[^\W\d]\w*+[ \t,;:=]++(?:\d[\d./]*+|inf)[ \t,;]*+(?:\n|\Z)){2,}+"
_UNMARKED_PARTS = [
    re.compile(rf"\s*+(?P<edges>{_PAIRS})[\s,;]++(?P<vertices>{_COSTS})\s*+"),
    re.compile(rf"\s*+(?P<vertices>{_COSTS})[\s,;]++(?P<edges>{_PAIRS})\s*+"),
]
_V_AND_E = re.compile(r"\s*+V ?:(?P<vertices>.*+)\s++E ?:(?P<edges>.*[-–(].*+)\s*+")
_KINDS = {"nodes": "vertices", "links": "edges", "arcs": "edges", "weights": "costs"}
_MOST_HEADINGS = 8


@dataclass(frozen=True)
class _Section:
    kind: str
    """"vertices", "edges" or "costs"; empty for what stands above the first heading."""
    text: str
    """With a blank line for each line above it, so that messages have the right numbers."""


def matches(source: Source) -> bool:
    """Whether the text has a part with edges, and a heading or a part with vertices."""
    sections = list(_split_sections(_sheet_as_text(source)))
    kinds = {section.kind for section in sections}
    if kinds == {"edges"}:
        return bool(re.match(r"\s*+(?:\[\w++\]|\w++:)", source.text))
    has_edges, has_vertices = kinds & {"edges", ""}, kinds & {"vertices", "costs"}
    return bool(has_edges and has_vertices)


def read(source: Source, draft: Draft) -> None:
    sections = list(_split_sections(_sheet_as_text(source)))
    kind_of_edges = "edges" if any(section.kind == "edges" for section in sections) else ""
    parts = [(s.kind, Source(s.text, source.ending if "," in s.text else "")) for s in sections]
    for kind, part in parts:
        if kind == kind_of_edges:
            (edge_table if part.typed_lines.is_table else typed_edges).read(part, draft)
    if not draft.listed_edges:
        raise FormatError("no edges stand under a heading such as [edges] or Edges:")
    for kind, part in parts:
        if kind in {"vertices", "costs"}:
            _read_vertices(part, kind, draft)
        elif kind != kind_of_edges:
            _, title = next(content_lines(part.text, COMMENTS))
            draft.notice(
                f"Skipped what stands above the first heading, starting {quote_text(title)}."
            )


def _sheet_as_text(source: Source) -> str:
    if source.sheet is None:
        return source.text
    text, last = io.StringIO(), 0
    for number, cells in source.sheet.rows():
        text.write("\n" * (number - last - 1))
        csv.writer(text, lineterminator="\n").writerow(cells)
        last = number
    return text.getvalue()


def _split_sections(text: str) -> Iterator[_Section]:
    if parts := _V_AND_E.fullmatch(text) or _edges_and_costs(text):
        for kind in ("edges", "vertices"):
            yield _Section(kind, "\n" * text.count("\n", 0, parts.start(kind)) + parts[kind])
        return
    kind, start = "", 0
    for heading in [*islice(_HEADING.finditer(text), _MOST_HEADINGS), None]:
        body = text[start : heading.start() if heading else None]
        if any(line.strip(",;") for _, line in content_lines(body[:20_000], COMMENTS)):
            yield _Section(kind, "\n" * text.count("\n", 0, start) + body)
        if heading:
            word = (heading["word"] or heading.lastgroup or "").lower()
            kind, start = _KINDS.get(word, word), heading.end()


def _edges_and_costs(text: str) -> re.Match[str] | None:
    """Edges and, beyond a blank line, a number for each of their vertices."""
    for pattern in _UNMARKED_PARTS:
        if parts := pattern.fullmatch(text):
            priced = re.findall(r"(?m)^\w++", parts["vertices"])
            if sorted(priced) == sorted(set(re.findall(r"\b[^\W\d]\w*+", parts["edges"]))):
                return parts
    return None


def _read_vertices(part: Source, kind: str, draft: Draft) -> None:
    part = replace(part, text=_BULLET.sub("", part.text))
    lines = [line for _, line in content_lines(part.text, COMMENTS)]
    if kind == "vertices" and len(lines) == 1 and is_natural_number(lines[0]):
        return  # their count
    table = cost_table.table_of_costs(part)
    rows = table.sample
    is_numbered = all(len(cells) == 2 and cost_table.is_cost(cells[1]) for cells in rows)
    if kind == "costs" or cost_table.is_vertex_table(table) or (is_numbered and len(rows) > 1):
        cost_table.declare_vertices(table, set(map(str, draft.vertex_keys())), draft)
        if is_numbered and kind == "vertices":
            draft.notice("The number beside each vertex was read as its cost.")
        return
    for number, line in content_lines(part.text, COMMENTS):
        line = line.strip("{}[] \t,;")
        is_one_name = len(lines) > 1 and (line in draft or not re.search("[,;\t]", line))
        for name in (
            [line] if is_one_name else re.split("[,;\t]" if "," in line else r"[;\s]", line)
        ):
            if re.search(r"[:=]|\s", name := name.strip().strip("\"'")) and name not in draft:
                raise line_error(
                    number, f"expected a vertex, or a vertex and its cost: {quote_text(line)}"
                )
            if name:
                draft.vertex(name)
