"""Edges and paths as people type them, such as `a-b-c-a c-d`, and igraph's summary of a graph."""

import re
from itertools import chain

from fvslib.formats.draft import Draft
from fvslib.formats.readers.edge_table import check_line_count, notice_title, read_rows
from fvslib.formats.readers.nested_data import add_isolated_vertices
from fvslib.formats.source import Source
from fvslib.formats.syntax.typed_lines import TypedLines
from fvslib.formats.syntax.typed_text import Quoted
from fvslib.formats.tables.layout import named_ends

IGRAPH_SUMMARY = re.compile(
    r"\s*+IGRAPH (?:\w++ )?([UD])[-NWBT]{3} (\d{1,9}) \d++ .*+(?:\n\+ .*+)*+"
)


def read(source: Source, draft: Draft) -> None:
    if summary := IGRAPH_SUMMARY.match(source.plain_text):
        draft.flags_arcs = summary[1] == "D"
        _read_igraph_edges(source.plain_text[summary.end() :], draft)
        add_isolated_vertices(int(summary[2]), draft, str)
        return
    if source.typed_lines.text != source.plain_text:
        notice_title(source.table, source.layout.title_rows, draft)
    read_lines(source.typed_lines, draft)


def read_lines(lines: TypedLines, draft: Draft) -> None:
    """Read typed lines, of which only a first one such as `source,target` is not an edge."""
    check_line_count(lines.text)
    rows = lines.rows()
    if first := next(rows, None):
        if named_ends(first[1]) == (0, 1) and not isinstance(first[1][0], Quoted):
            draft.notice(
                "The first line was read as a header. Put it in quotes to make it an edge."
            )
        else:
            rows = chain([first], rows)
    read_rows(rows, draft)
    for notice in lines.notices():
        draft.notice(notice)


def _read_igraph_edges(text: str, draft: Draft) -> None:
    """igraph prints edges, or lists of neighbours. Numbered lists may stand side by side."""
    if not re.search(r" -[->](?!\S)", text):
        read_rows(TypedLines(text).rows(), draft)
        return
    if re.fullmatch(r"[-\d\s>]*+", text):
        text = re.sub(r" (?=\d++ -)", "\n", " ".join(text.split()))
    for vertex, neighbours in re.findall(r"(?m)^ *+(.+?)(?<! ) ++-[->](.*+)", text):
        draft.vertex(vertex)
        for other in neighbours.strip().split(", " if "," in neighbours else None):
            draft.add_neighbour(vertex, other)
