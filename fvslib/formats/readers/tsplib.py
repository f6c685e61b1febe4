"""TSPLIB's lists of edges, and the weighted feedback vertex set benchmarks that borrow its layout.

Both have lines `KEY: value`, and then sections of numbers under headings in capitals.
"""

import re
from collections.abc import Iterator
from itertools import groupby

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, line_error, parse_count, parse_entry, parse_vertex

_Lines = Iterator[tuple[int, str]]
_KEYWORD = re.compile(r"([A-Za-z_]++)\s*+:?\s*+(.*)")
_SIZE_KEYS = {"DIMENSION", "NODES"}
_NO_EDGES = (
    "this TSPLIB file gives distances between all pairs of cities, not a graph; "
    "fvslib reads those with an EDGE_DATA_SECTION"
)


def read(source: Source, draft: Draft) -> None:
    settings: dict[str, str] = {}
    has_edges = False
    for line, key, value, body in _sections(source.text):
        settings[key] = value
        if key in _SIZE_KEYS:
            draft.add_numbered_vertices(parse_count(value, line))
        elif key == "EDGE_DATA_SECTION":
            _read_edges(body, settings.get("EDGE_DATA_FORMAT", ""), draft)
            has_edges = True
        elif key.endswith("LOWER_TRIANGULAR_MATRIX"):
            _read_triangle(body, line, draft)
            has_edges = True
        elif key == "NODE_WEIGHT_SECTION":
            _read_vertices(body, ("cost",), draft)
        elif key in {"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"}:
            _read_vertices(body, ("x", "y"), draft)
        elif next(body, None):
            draft.notice_unused_field(key)
    if not has_edges:
        raise FormatError(_NO_EDGES)
    if settings.get("EDGES", "").isdecimal():
        draft.notice_edge_count(parse_count(settings["EDGES"], 1))


def _sections(text: str) -> Iterator[tuple[int, str, str, _Lines]]:
    """Each keyword with its line and its value, and the lines of numbers below it."""
    heading = (1, "", "")

    def heading_above(numbered: tuple[int, str]) -> tuple[int, str, str]:
        nonlocal heading
        if keyword := _KEYWORD.fullmatch(numbered[1]):
            heading = (numbered[0], keyword[1].upper(), keyword[2])
        return heading

    for (line, key, value), lines in groupby(content_lines(text), heading_above):
        if not key:
            raise line_error(line, "a TSPLIB file starts with a line such as NAME: my graph")
        yield line, key, value, (numbered for numbered in lines if numbered[0] != line)


def _read_edges(body: _Lines, layout: str, draft: Draft) -> None:
    """An EDGE_LIST is pairs. In an ADJ_LIST, a vertex is followed by its neighbours and −1."""
    vertex = None
    for line, text in body:
        for cell in text.split():
            if cell == "-1":
                vertex = None
            elif vertex is None:
                vertex = parse_vertex(cell, len(draft), line)
            elif layout.upper() == "ADJ_LIST":
                draft.add_arc(vertex, parse_vertex(cell, len(draft), line))
            else:
                draft.edge(vertex, parse_vertex(cell, len(draft), line))
                vertex = None
        if vertex is not None and layout.upper() != "ADJ_LIST":
            raise line_error(line, "an edge needs two vertices")


def _read_vertices(body: _Lines, fields: tuple[str, ...], draft: Draft) -> None:
    for line, text in body:
        vertex, *values = text.split()
        if len(values) < len(fields):
            raise line_error(
                line, f"expected a vertex and its {' and '.join(fields)}, not {quote_text(text)}"
            )
        attributes = dict(zip(fields, values, strict=False))
        draft.declare(parse_vertex(vertex, len(draft), line), attributes, line)


def _read_triangle(body: _Lines, line: int, draft: Draft) -> None:
    row = 0
    for row, (line, text) in enumerate(body, start=1):
        entries = text.split()
        if len(entries) != row or row > len(draft):
            raise line_error(line, f"the triangle has {len(draft):,} rows, and row i has i entries")
        for column, entry in enumerate(entries, start=1):
            if entry != "0" and parse_entry(entry, line):
                draft.add_matrix_entry(column, row)
    if row < len(draft):
        raise line_error(line, f"the matrix ends after {row:,} of its {len(draft):,} rows")
