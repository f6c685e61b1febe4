"""Small changes to a graph. Each gives a new graph, and no other vertex moves."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction

from fvslib.errors import GraphError, quote_text
from fvslib.graphs.basics import Position, edge
from fvslib.graphs.builder import check_size
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import Cost


def vertex_called(graph: Instance, name: object) -> int:
    """The place of the vertex with this name."""
    if str(name) not in graph.place:
        raise GraphError(f"the graph has no vertex {quote_text(name)}")
    return graph.place[str(name)]


def _positions(graph: Instance) -> list[Position | None]:
    return [graph.position(v) for v in graph.vertices]


def _new_name(graph: Instance, name: str) -> str:
    if not name.strip() or not name.isprintable():
        raise GraphError("a vertex needs a name that can be printed")
    if name in graph.place:
        raise GraphError(f"there is already a vertex called {quote_text(name)}")
    return name


def with_vertex(graph: Instance, name: str, position: Position) -> Instance:
    """With a new last vertex of cost 1."""
    check_size(len(graph.names) + 1, 0)
    return replace(
        graph,
        names=(*graph.names, _new_name(graph, name)),
        costs=(*graph.costs, Fraction(1)),
        positions=(*_positions(graph), position),
    )


def with_edge(graph: Instance, u: int, v: int) -> Instance:
    """With the edge between the places `u` and `v`, if it is not there already."""
    if u == v:
        raise GraphError("an edge needs two different ends")
    if edge(u, v) in graph.edge_set:
        return graph
    return replace(graph, edges=(*graph.edges, edge(u, v)))


def without_edge(graph: Instance, u: int, v: int) -> Instance:
    """Without the edge between the places `u` and `v`."""
    return replace(graph, edges=tuple(pair for pair in graph.edges if pair != edge(u, v)))


def without_vertices(graph: Instance, gone: Collection[int]) -> Instance:
    """Without the vertices at these places. Later vertices move up."""
    kept = [v for v in graph.vertices if v not in gone]
    place = {v: i for i, v in enumerate(kept)}
    return Instance(
        tuple(graph.names[v] for v in kept),
        tuple((place[u], place[v]) for u, v in graph.edges if u in place and v in place),
        tuple(graph.costs[v] for v in kept),
        frozenset(place[v] for v in graph.terminals if v in place),
        tuple(graph.position(v) for v in kept),
        subdivisions=frozenset(place[v] for v in graph.subdivisions if v in place),
    )


def move_vertex(graph: Instance, v: int, position: Position) -> Instance:
    """With the vertex at place `v` drawn somewhere else."""
    positions = _positions(graph)
    positions[v] = position
    return replace(graph, positions=tuple(positions))


def rename_vertex(graph: Instance, v: int, name: str) -> Instance:
    """With a new name, which no other vertex has, for the vertex at place `v`."""
    if name == graph.labels[v]:
        return graph
    return replace(graph, names=(*graph.names[:v], _new_name(graph, name), *graph.names[v + 1 :]))


def with_cost(graph: Instance, v: int, cost: Cost) -> Instance:
    """With a new cost for the vertex at place `v`."""
    return replace(graph, costs=(*graph.costs[:v], cost, *graph.costs[v + 1 :]))


def with_edges_of(graph: Instance, other: Instance) -> Instance:
    """The vertices and edges of `other`. Those of `graph` keep their order, cost and place."""
    graph = without_vertices(
        graph, {v for label, v in graph.place.items() if label not in other.place}
    )
    added = [label for label in other.labels if label not in graph.place]
    place = {label: v for v, label in enumerate([*graph.labels, *added])}
    return replace(
        graph,
        names=(*graph.names, *added),
        edges=tuple(edge(place[other.labels[u]], place[other.labels[v]]) for u, v in other.edges),
        costs=(*graph.costs, *(other.costs[other.place[label]] for label in added)),
        subdivisions=graph.subdivisions | {place[other.labels[v]] for v in other.subdivisions},
        positions=(*_positions(graph), *[None] * len(added)),
        notices=other.notices,
    )
