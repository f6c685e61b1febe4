"""LEDA's native format: a header, the vertices with their data, and then the edges."""

import re
from collections.abc import Iterator

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, line_error, parse_count, parse_vertex
from fvslib.graphs.basics import check_size
from fvslib.graphs.listing import WEIGHTS_UNUSED

_DATA = re.compile(r"\|\{(.*)\}\|")
_EDGE = re.compile(r"(\S++)\s++(\S++)(?:\s++\d++)?(?:\s*+\|\{(.*)\}\|)?")


def read(source: Source, draft: Draft) -> None:
    lines = content_lines(source.text, ("#",))
    number, line = _next_line(lines, "header")
    if line != "LEDA.GRAPH":
        raise line_error(number, "a LEDA file starts with LEDA.GRAPH")
    (_, vertex_type), _ = _next_line(lines, "header"), _next_line(lines, "header")
    number, line = _next_line(lines, "header")
    directed = line == "-1"
    if line in {"-1", "-2"}:
        number, line = _next_line(lines, "count of vertices")
    size = parse_count(line, number)
    draft.add_numbered_vertices(size)
    for vertex in range(1, size + 1):
        number, line = _next_line(lines, "vertices")
        if not (data := _DATA.fullmatch(line)):
            raise line_error(number, f"expected a vertex such as |{{a}}|, not {quote_text(line)}")
        if vertex_type in {"int", "long", "float", "double"}:
            draft.declare(vertex, {"value": data[1]}, number)
        else:
            draft.declare(vertex, {}, number, label=data[1])
    _read_edges(lines, size, directed, draft)


def _read_edges(lines: Iterator[tuple[int, str]], size: int, directed: bool, draft: Draft) -> None:
    number, line = _next_line(lines, "count of edges")
    check_size(size, declared := parse_count(line, number))
    for number, line in lines:
        if not (edge := _EDGE.fullmatch(line)):
            raise line_error(
                number, f"expected an edge such as 1 2 0 |{{}}|, not {quote_text(line)}"
            )
        draft.add_link(
            parse_vertex(edge[1], size, number), parse_vertex(edge[2], size, number), directed
        )
        if edge[3]:
            draft.notice(WEIGHTS_UNUSED)
    if draft.listed_edges < declared:
        raise line_error(
            number, f"the file ends after {draft.listed_edges:,} of {declared:,} edges"
        )
    draft.notice_edge_count(declared)


def _next_line(lines: Iterator[tuple[int, str]], wanted: str) -> tuple[int, str]:
    if (line := next(lines, None)) is None:
        raise FormatError(f"the LEDA file ends unexpectedly in its {wanted}")
    return line
