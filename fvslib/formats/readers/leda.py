"""LEDA's native format: a header, the vertices with their data, and then the edges."""

import re
from collections.abc import Iterator

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import at_line, filled_lines, vertex_number, whole_number
from fvslib.graphs.basics import check_size
from fvslib.graphs.listing import WEIGHTS_UNUSED

_DATA = re.compile(r"\|\{(.*)\}\|")
_EDGE = re.compile(r"(\S++)\s++(\S++)(?:\s++\d++)?(?:\s*+\|\{(.*)\}\|)?")


def read(source: Source, draft: Draft) -> None:
    lines = filled_lines(source.text, ("#",))
    number, line = _next(lines, "header")
    if line != "LEDA.GRAPH":
        raise at_line(number, "a LEDA file starts with LEDA.GRAPH")
    (_, vertex_type), _ = _next(lines, "header"), _next(lines, "header")
    number, line = _next(lines, "header")
    directed = line == "-1"
    if line in {"-1", "-2"}:
        number, line = _next(lines, "count of vertices")
    size = whole_number(line, number)
    draft.numbered_vertices(size)
    for vertex in range(1, size + 1):
        number, line = _next(lines, "vertices")
        if not (data := _DATA.fullmatch(line)):
            raise at_line(number, f"expected a vertex such as |{{a}}|, not {quote_text(line)}")
        if vertex_type in {"int", "long", "float", "double"}:
            draft.declare(vertex, {"value": data[1]}, number)
        else:
            draft.declare(vertex, {}, number, label=data[1])
    _read_edges(lines, size, directed, draft)


def _read_edges(lines: Iterator[tuple[int, str]], size: int, directed: bool, draft: Draft) -> None:
    number, line = _next(lines, "count of edges")
    check_size(size, declared := whole_number(line, number))
    for number, line in lines:
        if not (edge := _EDGE.fullmatch(line)):
            raise at_line(number, f"expected an edge such as 1 2 0 |{{}}|, not {quote_text(line)}")
        draft.link(
            vertex_number(edge[1], size, number), vertex_number(edge[2], size, number), directed
        )
        if edge[3]:
            draft.notice(WEIGHTS_UNUSED)
    if draft.listed_edges < declared:
        raise at_line(number, f"the file ends after {draft.listed_edges:,} of {declared:,} edges")
    draft.notice_edge_count(declared)


def _next(lines: Iterator[tuple[int, str]], wanted: str) -> tuple[int, str]:
    if (line := next(lines, None)) is None:
        raise FormatError(f"the LEDA file breaks off in its {wanted}")
    return line
