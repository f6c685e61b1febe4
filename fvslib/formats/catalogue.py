"""The one table of formats."""

from collections.abc import Callable
from dataclasses import dataclass

from fvslib.errors import ChoiceError, quote_text
from fvslib.formats import edge_list, graph_file
from fvslib.formats.draft import Draft
from fvslib.formats.readers import (
    adjacency_list,
    counted_list,
    dimacs,
    dot,
    edge_table,
    gexf,
    gml,
    graph6,
    graphml,
    json_graph,
    leda,
    literal,
    matrix,
    matrix_market,
    metis,
    pajek,
    sections,
    sif,
    steinlib,
    tgf,
    tsplib,
    typed_edges,
)
from fvslib.formats.source import Source
from fvslib.graphs.cost_attributes import fold_name
from fvslib.graphs.instance import Instance


@dataclass(frozen=True)
class Format:
    """A graph format: its key for `--format`, its title for people, and its reader and writer."""

    key: str
    title: str
    extensions: tuple[str, ...]
    """With their dots. The first is the one to save under."""
    read: Callable[[Source, Draft], None]
    write: Callable[[Instance], str] | None = None
    mime_type: str = "text/plain"
    leaves_out: tuple[str, ...] = ()
    """Which of names, costs, terminals and positions a saved file cannot hold."""
    is_table: bool = False
    """Whether it is rows of cells, so that it may come as CSV or in a workbook."""

    @property
    def writable(self) -> bool:
        return self.write is not None


_VERTEX_DATA = ("costs", "terminals", "positions")
_ALL = (
    Format(
        "json",
        "Graph file (node-link JSON)",
        (".json",),
        json_graph.read,
        graph_file.write_graph_file,
        "application/json",
    ),
    Format(
        "graphml",
        "GraphML",
        (".graphml", ".xml"),
        graphml.read,
        graphml.write,
        "application/graphml+xml",
    ),
    Format("gml", "GML", (".gml",), gml.read, gml.write),
    Format("dot", "DOT", (".dot", ".gv"), dot.read, dot.write, "text/vnd.graphviz"),
    Format(
        "edgelist",
        "Edge list",
        (".edgelist", ".edges", ".el", ".ncol", ".txt", ".graph"),
        edge_table.read,
        edge_list.write,
        leaves_out=_VERTEX_DATA,
        is_table=True,
    ),
    Format(
        "graph6",
        "graph6",
        (".g6", ".graph6", ".d6"),
        graph6.read,
        graph6.write,
        leaves_out=("names", *_VERTEX_DATA),
    ),
    Format(
        "sparse6",
        "sparse6",
        (".s6", ".sparse6"),
        graph6.read,
        graph6.write_sparse,
        leaves_out=("names", *_VERTEX_DATA),
    ),
    Format(
        "csv",
        "Edges in a spreadsheet",
        (".csv", ".tsv", ".xlsx"),
        edge_table.read,
        mime_type="text/csv",
        is_table=True,
    ),
    Format("paths", "Typed edges and paths", (), typed_edges.read),
    Format("literal", "Code or set notation", (), literal.read),
    Format("sections", "Vertices and edges under headings", (), sections.read, is_table=True),
    Format("counted", "Counts, then edges", (), counted_list.read, is_table=True),
    Format(
        "adjlist",
        "Adjacency list",
        (".adjlist", ".adj", ".lgl"),
        adjacency_list.read,
        is_table=True,
    ),
    Format("matrix", "Adjacency matrix", (".matrix",), matrix.read, is_table=True),
    Format("dimacs", "DIMACS", (".col", ".clq", ".dimacs"), dimacs.read),
    Format("pace", "PACE (2017 onwards)", (".gr",), dimacs.read),
    Format("metis", "METIS", (".metis",), metis.read),
    Format("mtx", "Matrix Market", (".mtx", ".mm"), matrix_market.read),
    Format("pajek", "Pajek", (".net", ".paj"), pajek.read),
    Format("gexf", "GEXF", (".gexf",), gexf.read, mime_type="application/gexf+xml"),
    Format("tgf", "Trivial Graph Format", (".tgf",), tgf.read),
    Format("sif", "SIF (Cytoscape)", (".sif",), sif.read),
    Format("leda", "LEDA", (".gw", ".lgr"), leda.read),
    Format("stp", "SteinLib", (".stp",), steinlib.read),
    Format("tsplib", "TSPLIB or weighted FVS benchmark", (".hcp", ".tsp"), tsplib.read),
)
FORMATS = {format.key: format for format in _ALL}
_OTHER_NAMES = {
    "matrixcsv": "matrix",
    "adjacencymatrix": "matrix",
    "adjacencylist": "adjlist",
    "pacegr": "pace",
    "matrixmarket": "mtx",
    "nodelink": "json",
    "steinlib": "stp",
    "fvs": "tsplib",
}


def format_named(name: str) -> Format:
    """The format with this key, or the first with this extension."""
    key = fold_name(str(name))
    if found := FORMATS.get(_OTHER_NAMES.get(key, key)) or format_of_ending(f".{key}"):
        return found
    raise ChoiceError(f"there is no format {quote_text(name)}; choose from {', '.join(FORMATS)}")


def format_of_ending(ending: str) -> Format | None:
    """The first format with this file extension, such as ".gml"."""
    return next((format for format in _ALL if ending in format.extensions), None)
