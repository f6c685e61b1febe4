"""Vertex cover as each of the two problems. Every new vertex is undeletable, and comes last."""

import math
from collections.abc import Iterable, Sequence
from itertools import count, islice

from fvslib.graphs.basics import Edge, Position
from fvslib.graphs.builder import check_size
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE


def cover_to_fvs(graph: Instance) -> Instance:
    """A triangle on each edge. A set breaks every cycle exactly when it touches every old edge.

    >>> from fvslib import example
    >>> cover_to_fvs(example("k4"))
    <Instance with 10 vertices and 18 edges>
    """
    size = len(graph.names)
    check_size(size + len(graph.edges), 3 * len(graph.edges))
    sides = [(end, size + i) for i, pair in enumerate(graph.edges) for end in pair]
    places = _places(graph)
    tips = [_tip(places, places[u], places[v]) for u, v in graph.edges] if places else []
    return _add_vertices(graph, len(graph.edges), sides, places + tips)


def cover_to_pfds(graph: Instance) -> Instance:
    """A triangle with one corner joined to every vertex. Any old edge left makes a second cycle.

    >>> from fvslib import example
    >>> cover_to_pfds(example("k4"))
    <Instance with 7 vertices and 13 edges>
    """
    corner = len(graph.names)
    check_size(corner + 3, len(graph.edges) + corner + 3)
    triangle = [(corner, corner + 1), (corner, corner + 2), (corner + 1, corner + 2)]
    if places := _places(graph):
        across, up = zip(*places, strict=True)
        step = max(max(across) - min(across), max(up) - min(up), 2) / 4
        # A little off the middle, or its edges would run through a whole row of a grid.
        left, middle = max(across) + 2 * step, (max(up) + min(up)) / 2 + step / 2
        places += [(left, middle), *((left + step, middle + side * step) for side in (0.7, -0.7))]
    return _add_vertices(graph, 3, [*((v, corner) for v in graph.vertices), *triangle], places)


def _places(graph: Instance) -> list[Position]:
    """The positions, if every vertex has one."""
    known = [position for position in graph.positions if position]
    return known if len(known) == len(graph.names) else []


def _tip(places: Sequence[Position], a: Position, b: Position) -> Position:
    """Beside the edge's middle, on the side away from the other vertices."""
    along = (b[0] - a[0], b[1] - a[1])
    sides = [
        (a[0] + 0.5 * along[0] - side * along[1], a[1] + 0.5 * along[1] + side * along[0])
        for side in (0.17, -0.17)
    ]
    return max(sides, key=lambda tip: sum(math.dist(tip, place) for place in places[:100]))


def _add_vertices(
    graph: Instance, new: int, edges: Iterable[Edge], places: Sequence[Position]
) -> Instance:
    fresh = (name for i in count(1) if (name := f"t{i}") not in graph.place)
    return Instance(
        (*graph.names, *islice(fresh, new)),
        (*graph.edges, *edges),
        (*graph.costs, *[INFINITE] * new),
        positions=tuple(places),
    )
