"""The edge list that people type beside the drawing, and that fvslib writes."""

import json
import re
from dataclasses import replace
from itertools import pairwise

from fvslib.formats.detection.names import notices_about_twins
from fvslib.formats.draft import Draft
from fvslib.formats.limits import check_file_size
from fvslib.formats.readers import typed_edges
from fvslib.formats.readers.edge_table import MARK
from fvslib.formats.syntax.typed_lines import TypedLines
from fvslib.formats.syntax.typed_text import has_commas_in_names, split_paths
from fvslib.formats.tables.layout import named_ends
from fvslib.formats.text import normalise_newlines, normalise_unicode
from fvslib.graphs.builder import GraphBuilder
from fvslib.graphs.instance import Instance

_BARE_NAME = re.compile(r"\w[\w.+′]*")


def read_edge_list(text: str) -> Instance:
    """Read what someone typed: edges, paths and lone vertices. Nothing is guessed to be a title.

    >>> read_edge_list('a b\\nb,c\\nc - "New York"\\nalone\\nd-e-a').names
    ('a', 'b', 'c', 'New York', 'alone', 'd', 'e')
    """
    check_file_size(len(text))
    lines = TypedLines(normalise_unicode(normalise_newlines(text)))
    typed_edges.read_lines(lines, draft := Draft(multigraph=None))
    graph = draft.finish()
    return replace(graph, notices=(*graph.notices, *notices_about_twins(graph)))


def read_paths(text: str) -> Instance:
    """Read a lesson's `edges`, where a space separates two paths. Vertices come in name order.

    >>> read_paths("a-b-c-a, c-d e")
    <Instance with 5 vertices and 4 edges>
    """
    walks = list(split_paths(" ".join(text.split()), None, has_commas_in_names(text)))
    builder = GraphBuilder()
    for name in sorted({name for walk in walks for name in walk}, key=lambda s: (len(s), s)):
        builder.vertex(str(name))
    for walk in walks:
        for first, second in pairwise(walk):
            builder.edge(first, second)
    return builder.build()


def write_edge_list(graph: Instance) -> str:
    """Write one edge on each line and then the isolated vertices, for `read_edge_list`."""
    names = [_quote_name(label) for label in graph.labels]
    lines = [f"{names[u]} {names[v]}" for u, v in graph.edges]
    lines += [names[v] for v in graph.vertices if not graph.neighbours[v]]
    return "".join(f"{line}\n" for line in lines)


def write(graph: Instance) -> str:
    return MARK + write_edge_list(graph)


def _quote_name(name: str) -> str:
    is_plain = name.isprintable() and normalise_unicode(name) == name
    is_heading = named_ends([name, "to"]) or named_ends(["from", name])
    if is_plain and _BARE_NAME.fullmatch(name) and not is_heading:
        return name
    return json.dumps(name, ensure_ascii=not is_plain)
