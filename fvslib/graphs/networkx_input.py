"""Reading a NetworkX graph, by the same rules as a file."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from fvslib.errors import GraphError, quote_text
from fvslib.graphs.basics import check_size
from fvslib.graphs.cost_attributes import choose_cost_attribute
from fvslib.graphs.listing import WEIGHTS_UNUSED, Listing

if TYPE_CHECKING:
    import networkx as nx

_CONVERSIONS = {
    **dict.fromkeys(("list", "tuple", "set"), "for a list of edges, pass networkx.Graph(edges)"),
    "dict": "for each vertex's neighbours, pass networkx.Graph(neighbours)",
    "pandas.DataFrame": "for a table of edges, pass networkx.from_pandas_edgelist(table)",
    "numpy.ndarray": "for an adjacency matrix, pass networkx.from_numpy_array(matrix)",
}


def listing_of(graph: nx.Graph[Any], multigraph: bool | None, cost: str | None) -> Listing:
    """The vertices and edges of `graph`. See `Instance.from_networkx` for the arguments."""
    _check_undirected_graph(graph)
    check_size(len(graph), graph.number_of_edges())
    listing = Listing(multigraph)
    listing.declare_multigraph(graph.is_multigraph())
    columns: dict[str, dict[Hashable, Any]] = {}
    for vertex, attributes in graph.nodes(data=True):
        if _is_missing_value(vertex):
            raise _missing_name_error(graph, vertex)
        for attribute, value in attributes.items():
            if value is not None:
                columns.setdefault(str(attribute), {})[vertex] = value
    if cost == "cost" and cost not in columns:
        cost = ""
    chosen = choose_cost_attribute(columns, cost, len(graph), listing.notice)
    costs = {} if chosen is None else columns[chosen]
    for vertex, attributes in graph.nodes(data=True):
        listing.describe(_without_numpy(vertex), {**attributes, "cost": costs.get(vertex)})
    for u, v, attributes in graph.edges(data=True):
        listing.edge(u, v)
        if "weight" in attributes:
            listing.notice(WEIGHTS_UNUSED)
    return listing


def _check_undirected_graph(graph: object) -> None:
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        kind = type(graph)
        name = f"{kind.__module__.partition('.')[0]}.{kind.__name__}".removeprefix("builtins.")
        advice = _CONVERSIONS.get(name, "read a file with fvslib.load")
        if hasattr(graph, "to_networkx"):
            advice = "convert it with its method to_networkx()"
        raise GraphError(f"expected an Instance or a networkx.Graph, not {name}; {advice}")
    if graph.is_directed():
        raise GraphError(
            "this graph is directed, and directed feedback vertex set is a different problem; "
            "to ignore the directions, pass G.to_undirected()"
        )


def _is_missing_value(name: Hashable) -> bool:
    """Whether the name is NaN, or pandas' NA or NaT, none of which equals itself."""
    try:
        return bool(name != name)
    except TypeError:
        return True


def _missing_name_error(graph: nx.Graph[Any], vertex: Hashable) -> GraphError:
    where = "".join(f", next to {quote_text(other)}," for other in list(graph[vertex])[:1])
    return GraphError(
        f"the vertex {quote_text(vertex)}{where} is a missing value (NaN), "
        "as an empty cell of a table "
        "gives; drop those rows with dropna(), or fill them in"
    )


def _without_numpy(name: Any) -> Hashable:
    """An equal name made of Python's own numbers, which print as 0 and not as np.int64(0)."""
    plain: Hashable = name
    if type(name) in {tuple, frozenset}:
        plain = type(name)(map(_without_numpy, name))
    elif type(name).__module__ == "numpy":
        plain = name.item()
    return plain if hash(plain) == hash(name) else name
