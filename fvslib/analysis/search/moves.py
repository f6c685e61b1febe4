"""The graphs that a climb starts from, and the small changes that it tries."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.gallery import GALLERY
from fvslib.graphs.instance import Instance

_LARGEST_RANDOM_COST = 9


def plain_graph(size: int, edges: Iterable[Edge], terminals: Iterable[int] = ()) -> Instance:
    costs = (Fraction(1),) * size
    return Instance(tuple(range(size)), tuple(sorted(edges)), costs, frozenset(terminals))


def complete_graph(size: int) -> Instance:
    return plain_graph(size, combinations(range(size), 2), range(size))


def random_graph(size: int, random: Random) -> Instance:
    """Any density from two edges for each vertex up, with sparse graphs the likeliest."""
    sparsest = min(3 / size, 1)
    density, share = sparsest + (1 - sparsest) * random.random() ** 2, random.random()
    edges = [pair for pair in combinations(range(size), 2) if random.random() < density]
    return plain_graph(size, edges, [0, *(v for v in range(size) if random.random() < share)])


def gallery_graph(size: int, random: Random) -> Instance:
    """One of the gallery's graphs that fit, or a random one if none does."""
    fitting = [graph for graph in _gallery() if len(graph.names) <= size]
    if not fitting:
        return random_graph(size, random)
    graph = random.choice(fitting)
    return replace(graph, terminals=graph.terminals or frozenset(graph.vertices))


@cache
def _gallery() -> list[Instance]:
    return [
        exhibit.make(exhibit.sizes.usual) if exhibit.sizes else exhibit.make()
        for exhibit in GALLERY.values()
    ]


def pad_with_isolated_vertices(graph: Instance, size: int) -> Instance:
    """The graph on the vertices 0, 1, …, with isolated vertices added up to that size."""
    costs = graph.costs + (Fraction(1),) * (size - len(graph.names))
    return Instance(tuple(range(len(costs))), graph.edges, costs, graph.terminals)


def with_random_costs(graph: Instance, random: Random) -> Instance:
    costs = (Fraction(random.randint(1, _LARGEST_RANDOM_COST)) for _ in graph.vertices)
    return replace(graph, costs=tuple(costs))


def neighbour(graph: Instance, random: Random, terminals: bool, costs: bool) -> Instance:
    """The graph after one random move. The flags say whether those may change too."""
    moves = [_flip_edge, _flip_edge, _flip_edge, _move_edge, _make_twin, _make_subdivision]
    moves += [_flip_terminal] * terminals + [_change_cost] * (2 * costs)
    return random.choice(moves)(graph, random)


def _with_edges(graph: Instance, edges: Iterable[Edge]) -> Instance:
    return replace(graph, edges=tuple(sorted(edges)))


def _flip_edge(graph: Instance, random: Random) -> Instance:
    return _with_edges(graph, graph.edge_set ^ {edge(*random.sample(graph.vertices, 2))})


def _move_edge(graph: Instance, random: Random) -> Instance:
    gone = {random.choice(graph.edges)} if graph.edges else set()
    return _with_edges(graph, graph.edge_set - gone | {edge(*random.sample(graph.vertices, 2))})


def _make_twin(graph: Instance, random: Random) -> Instance:
    """Turn a vertex into a copy of another, since extreme examples tend to be symmetric."""
    v, model = _spare_vertex(graph, random), random.choice(graph.vertices)
    around = {*graph.neighbours[model], *([model] if random.random() < 0.5 else [])}
    terminals = graph.terminals - {v} | ({v} if model in graph.terminals else set())
    costs = (*graph.costs[:v], graph.costs[model], *graph.costs[v + 1 :])
    return _reattach(replace(graph, terminals=terminals, costs=costs), v, around)


def _make_subdivision(graph: Instance, random: Random) -> Instance:
    """Make a vertex the middle of a path of two edges, which acts like a parallel edge."""
    return _reattach(graph, _spare_vertex(graph, random), random.sample(graph.vertices, 2))


def _spare_vertex(graph: Instance, random: Random) -> int:
    """A random vertex, more often one of low degree."""
    return min(random.sample(graph.vertices, 2), key=lambda v: len(graph.neighbours[v]))


def _reattach(graph: Instance, v: int, around: Iterable[int]) -> Instance:
    others = (pair for pair in graph.edges if v not in pair)
    return _with_edges(graph, [*others, *{edge(u, v) for u in around if u != v}])


def _flip_terminal(graph: Instance, random: Random) -> Instance:
    return replace(graph, terminals=graph.terminals ^ {random.choice(graph.vertices)})


def _change_cost(graph: Instance, random: Random) -> Instance:
    v, cost = random.choice(graph.vertices), Fraction(random.randint(1, _LARGEST_RANDOM_COST))
    return replace(graph, costs=(*graph.costs[:v], cost, *graph.costs[v + 1 :]))
