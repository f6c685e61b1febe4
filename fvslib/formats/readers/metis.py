"""METIS: the counts, then one line of neighbours for each vertex, which is blank if it has none."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile

from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import iter_lines, line_error, parse_vertex
from fvslib.graphs.listing import WEIGHTS_UNUSED
from fvslib.graphs.numbers import count_phrase

_HEADER = re.compile(r"(\d{1,30})\s+(\d{1,30})(?:\s+([01]{1,3})(?:\s+(\d{1,3}))?)?", re.ASCII)


@dataclass(frozen=True)
class Header:
    line: int
    vertices: int
    edges: int
    has_code: bool
    sizes: int
    weights: int
    """How many numbers of each kind stand before a vertex's neighbours."""
    stride: int
    """2 if each neighbour is followed by an edge weight."""

    def allows(self, arcs: float) -> bool:
        return arcs == 2 * self.edges or (self.has_code and arcs == self.edges)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    lines = enumerate(map(str.strip, iter_lines(text)), start=1)
    kept = ((number, line) for number, line in lines if not line.startswith(("%", "#")))
    return dropwhile(lambda numbered: not numbered[1], kept)


def parse_header(text: str) -> Header | None:
    """The first line, if it has the shape of a METIS header."""
    number, line = next(_lines(text), (1, ""))
    if not (fields := _HEADER.fullmatch(line)):
        return None
    sizes, weights, edge_weights = map(int, (fields[3] or "").zfill(3))
    weights *= int(fields[4] or 1) or 1
    counts = int(fields[1]), int(fields[2])
    return Header(number, *counts, bool(fields[3]), sizes, weights, 1 + edge_weights)


def matches(text: str, header: Header) -> bool:
    """Whether the lines and the numbers on them are as many as the header says."""
    return header.allows(_arc_count(text, header))


def _arc_count(text: str, header: Header) -> float:
    """How many neighbours the lines list, or -1 if there are too many lines."""
    lines, numbers, last = _lines(text), 0, 0
    next(lines)
    for vertex, (_, line) in enumerate(lines, start=1):
        if line:
            numbers, last = numbers + len(line.split()), vertex
            if vertex > header.vertices:
                return -1
    return (numbers - last * (header.sizes + header.weights)) / header.stride


def read(source: Source, draft: Draft) -> None:
    lines = _lines(source.text)
    number, _ = next(lines, (1, ""))
    if not (header := parse_header(source.text)):
        raise line_error(number, "a METIS file starts with its counts of vertices and edges")
    draft.add_numbered_vertices(header.vertices, header.edges)
    # PACE 2022 writes directed graphs this way, and counts each arc once.
    draft.flags_arcs = header.has_code and _arc_count(source.text, header) == header.edges
    arcs = vertex = 0
    for vertex, (number, line) in enumerate(lines, start=1):
        if vertex <= header.vertices:
            arcs += _read_vertex(vertex, line.split(), header, number, draft)
        elif line:
            raise line_error(number, f"the header declares only {header.vertices:,} vertices")
    # Editors drop the blank lines of the last vertices, if those have no neighbours.
    if vertex < header.vertices and (header.weights or not header.allows(arcs)):
        raise line_error(number, f"the file ends after vertex {vertex:,} of {header.vertices:,}")
    _check_arcs(header, draft)


def _read_vertex(vertex: int, cells: list[str], header: Header, line: int, draft: Draft) -> int:
    start = header.sizes + header.weights
    if len(cells) < start or (len(cells) - start) % header.stride:
        raise line_error(line, f"a weight of vertex {vertex} or of one of its edges is missing")
    if weights := cells[header.sizes : start]:
        names = ["cost", *(f"weight {i}" for i in range(2, len(weights) + 1))]
        draft.declare(vertex, dict(zip(names, weights, strict=True)), line)
    neighbours = cells[start :: header.stride]
    for cell in neighbours:
        draft.add_neighbour(vertex, parse_vertex(cell, header.vertices, line))
    return len(neighbours)


def _check_arcs(header: Header, draft: Draft) -> None:
    if header.stride == 2:
        draft.notice(WEIGHTS_UNUSED)
    if draft.flags_arcs:
        return
    if arc := draft.one_way_arc():
        raise line_error(
            header.line,
            f"the header declares {count_phrase(header.edges, 'edge')}, "
            "each listed from both ends, "
            f"but vertex {arc[1]} does not list {arc[0]}",
        )
    draft.notice_edge_count(header.edges)
