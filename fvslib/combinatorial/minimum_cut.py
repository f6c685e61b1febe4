"""The oracle for density rows: a minimum cut maximises f_x over the subgraphs.

f_x adds the weight 1 − x_u − x_v of each edge and takes off the room 1 − x_u of each vertex.
A flow pours every edge's weight into its two ends. What finds no room is the largest f_x, and
the vertices that it can reach attain it.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale


class Flow(NamedTuple):
    """A maximum flow, with the subgraph that it proves to have the largest f_x.

    `forced` is an edge whose ends must be in the subgraph: they have paid for their room already.
    """

    forced: Edge | None
    weight: dict[Edge, Fraction]
    room: dict[int, Fraction]
    poured: dict[Edge, Fraction]
    """What the edge from the first vertex to the second pours into the second."""
    vertices: tuple[int, ...]
    edges: tuple[Edge, ...]
    value: Fraction


def largest_shortfall(graph: Instance, x: Sequence[Fraction], forced: Edge | None = None) -> Flow:
    """The subgraph with the largest f_x, x capped at 1, among those with the edge `forced`."""
    import networkx as nx

    capped = [min(value, Fraction(1)) for value in x]
    every = {(u, v): 1 - capped[u] - capped[v] for u, v in graph.edges}
    weight = {pair: w for pair, w in every.items() if w > 0}
    room = {v: Fraction(0) if v in (forced or ()) else 1 - capped[v] for v in graph.vertices}
    scale = common_scale(capped)[1]
    network: nx.DiGraph[Any] = nx.DiGraph()
    network.add_nodes_from(["source", "sink"])
    for pair, w in weight.items():
        network.add_edge("source", pair, capacity=int(w * scale))
        network.add_edges_from((pair, end) for end in pair)
    for v in graph.vertices:
        network.add_edge(v, "sink", capacity=int(room[v] * scale))
    residual = nx.flow.edmonds_karp(network, "source", "sink")
    unsaturated: nx.DiGraph[Any] = nx.DiGraph()
    unsaturated.add_node("source")
    for tail, head, arc in residual.edges.data():
        if arc["flow"] < arc["capacity"]:
            unsaturated.add_edge(tail, head)
    reached = nx.descendants(unsaturated, "source")
    vertices = tuple(v for v in graph.vertices if v in reached or v in (forced or ()))
    edges = tuple(pair for pair in graph.edges_within(vertices) if pair in weight or pair == forced)
    poured = {
        (tail, head): Fraction(residual[u, v][head]["flow"], scale)
        for u, v in weight
        for tail, head in ((u, v), (v, u))
    }
    value = sum(every[pair] for pair in edges) - sum((1 - capped[v] for v in vertices), Fraction(0))
    return Flow(forced, weight, room, poured, vertices, edges, value)
