"""A graph as the nodes, edges and options that vis-network takes."""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias, TypedDict

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.render.names import short_names

# vis-network rounds positions to integers, so a layout unit is many of its own.
UNIT = 1000

OPTIONS = {
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False, "randomSeed": 0},
    "edges": {"smooth": False, "chosen": False},
    "interaction": {"dragNodes": False, "selectable": False, "dragView": False, "zoomView": False},
}


class NetworkData(TypedDict):
    """The nodes are in the order of the graph's vertices, and the edges in that of its edges."""

    nodes: list[dict[str, Any]]
    edges: list[dict[str, Any]]
    options: dict[str, Any]
    unit: int


NetworkBuilder: TypeAlias = Callable[[Instance], NetworkData]
"""A host's way of building the network: with pyvis where that is installed, or else plainly."""


def plain_network(graph: Instance) -> NetworkData:
    """The network of a graph, built with no library."""
    nodes = [{"id": node, **attributes} for node, attributes in nodes_of(graph)]
    edges = [{"from": node_id(graph, u), "to": node_id(graph, v)} for u, v in graph.edges]
    return {"nodes": nodes, "edges": edges, "options": OPTIONS, "unit": UNIT}


def node_id(graph: Instance, v: int) -> str:
    # The prefix keeps a name such as "constructor" from meaning something to JavaScript.
    return f"v:{graph.labels[v]}"


def nodes_of(graph: Instance) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each node's id and attributes."""
    for v, short in enumerate(short_names(graph.labels)):
        across, up = graph.position(v) or (0, 0)
        attributes = {
            "x": round(across * UNIT),
            "y": round(-up * UNIT),
            "name": graph.labels[v],
            "cost": show(graph.costs[v]),
            "terminal": v in graph.terminals,
        }
        if short != graph.labels[v]:
            attributes["short"] = short
        yield node_id(graph, v), attributes
