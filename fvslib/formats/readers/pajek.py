"""Pajek networks. A project file may hold several, and a vector of vertex weights for each."""

import re
from collections.abc import Iterator
from itertools import compress, groupby, pairwise

from fvslib.errors import quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import (
    content_lines,
    flip_y,
    is_natural_number,
    is_number,
    line_error,
    parse_count,
    parse_entry,
    parse_vertex,
)
from fvslib.graphs.listing import WEIGHTS_UNUSED

_Lines = Iterator[tuple[int, str]]
_CELL = re.compile(r'"([^"]*+)"|(\S++)')
_VALUE_SECTIONS = {"*vector", "*partition", "*permutation", "*cluster", "*hierarchy"}
_NAMED_VALUES = {"cost", "weight", "terminal"}


def read(source: Source, draft: Draft) -> None:
    draft.graph_count, first_mode, previous = 0, 0, ""
    for line, (section, *counts), body in _sections(source.text):
        starts_network = section == "*vertices" and previous not in _VALUE_SECTIONS
        if starts_network:
            draft.graph_count += 1
        if section != "*network" and not draft.graph_count:
            raise line_error(line, "a Pajek file starts with *Vertices and their count")
        if draft.graph_count == source.index + 1:
            if starts_network:
                first_mode = _read_vertices(counts, line, body, draft)
            elif section == "*vertices" and previous == "*vector":
                _read_vector(body, draft)
            elif section not in {"*network", "*vertices", *_VALUE_SECTIONS}:
                _read_links(section, line, body, first_mode, draft)
        previous = section
    if not draft.graph_count:
        raise line_error(1, "a Pajek file starts with *Vertices and their count")


def _sections(text: str) -> Iterator[tuple[int, list[str], _Lines]]:
    """Each line that starts with a star, with the lines below it."""
    heading = (0, "")

    def heading_above(numbered: tuple[int, str]) -> tuple[int, str]:
        nonlocal heading
        heading = numbered if numbered[1].startswith("*") else heading
        return heading

    for (line, words), lines in groupby(content_lines(text, ("%", "#")), heading_above):
        if line:
            body = (numbered for numbered in lines if not numbered[1].startswith("*"))
            yield line, f"*{words[1:].lstrip()}".lower().split(), body


def _read_vertices(counts: list[str], line: int, body: _Lines, draft: Draft) -> int:
    """Read the vertices, and return the size of the first mode of a two-mode network, or 0."""
    draft.add_numbered_vertices(parse_count(counts[0] if counts else "", line))
    for number, text in body:
        key, *cells = (in_quotes or bare for in_quotes, bare in _CELL.findall(text))
        rest = cells[1:]
        values = {k: v for k, v in pairwise(rest) if k in _NAMED_VALUES}
        if len(rest) >= 2 and is_number(rest[0]) and is_number(rest[1]):
            values |= {"x": rest[0], "y": flip_y(rest[1])}
        label = cells[0] if cells else None
        draft.declare(parse_vertex(key, len(draft), number), values, number, label)
    return int(counts[1]) if len(counts) > 1 and is_natural_number(counts[1]) else 0


def _read_vector(body: _Lines, draft: Draft) -> None:
    for vertex, (line, value) in zip(range(1, len(draft) + 1), body, strict=False):
        draft.declare(vertex, {"vector": value}, line)


def _read_links(section: str, line: int, body: _Lines, first_mode: int, draft: Draft) -> None:
    if section == "*matrix":
        _read_matrix(body, first_mode, draft)
        return
    if section not in {"*edges", "*arcs", "*edgeslist", "*arcslist"}:
        raise line_error(line, f"there is no section {quote_text(section)} in a Pajek network")
    for number, text in body:
        cells = text.split()
        ends = cells if section.endswith("list") else cells[:2]
        if len(cells) < 2 and not section.endswith("list"):
            raise line_error(number, "an edge needs two vertices")
        first, *others = (parse_vertex(end, len(draft), number) for end in ends)
        for other in others:
            draft.add_link(first, other, directed=section.startswith("*arcs"))
        if len(cells) > len(ends) and is_number(cells[2]) and parse_entry(cells[2], number) != 1:
            draft.notice(WEIGHTS_UNUSED)


def _read_matrix(body: _Lines, first_mode: int, draft: Draft) -> None:
    columns, rows = range(first_mode + 1, len(draft) + 1), first_mode or len(draft)
    for row, (line, text) in enumerate(body, start=1):
        values = [parse_entry(cell, line) for cell in text.split()]
        if len(values) != len(columns) or row > rows:
            raise line_error(
                line, f"the matrix must have {rows:,} rows of {len(columns):,} entries"
            )
        for column in compress(columns, values):
            draft.add_matrix_entry(row, column)
        if not set(values) <= {0, 1}:
            draft.notice(WEIGHTS_UNUSED)
    if not first_mode:
        draft.notice_one_way_arcs()
