"""Dijkstra's algorithm with lengths on the vertices, which the separation oracles share."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heapify, heappop, heappush

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale


def vertex_lengths(x: Sequence[Fraction]) -> tuple[list[int], int]:
    """Integer lengths, and the length below which a set has x(U) < 1.

    Each vertex adds a little to its x, so that among equally light sets the smallest wins.
    """
    return scaled_lengths(*common_scale(x))


def scaled_lengths(numerators: Sequence[int], scale: int) -> tuple[list[int], int]:
    """`vertex_lengths` for an x that is given over a common denominator."""
    step = len(numerators) + 1
    return [step * numerator + 1 for numerator in numerators], step * scale


@dataclass(frozen=True)
class PathTree:
    """`distance` counts both ends of a path. Vertices come nearest first."""

    root: int
    distance: dict[int, int]
    parent: dict[int, int]

    def spare_edges(self, graph: Instance) -> Iterator[Edge]:
        """The edges that would close a cycle with the tree."""
        parent, neighbours = self.parent, graph.neighbours
        for u in self.distance:
            for v in neighbours[u]:
                if u < v and v in parent and parent[u] != v and parent[v] != u:
                    yield u, v


def nearest_first(
    neighbours: Sequence[Sequence[int]],
    length: Sequence[int],
    starts: Mapping[int, int],
    parent: dict[int, int],
    within: Container[int],
    limit: int,
    radius: int,
) -> Iterator[tuple[int, int]]:
    """Yield each vertex with its distance, nearest first. `starts` gives the initial distances.

    Only paths inside `within` and shorter than `limit` count, and none is extended from beyond
    `radius`. The neighbour from which a vertex is first reached is recorded in `parent`.
    """
    queue = [(distance, v) for v, distance in starts.items()]
    heapify(queue)
    settled_starts = set()
    while queue:
        distance, u = heappop(queue)
        if u in starts:  # Only a start can be in the queue twice.
            if u in settled_starts:
                continue
            settled_starts.add(u)
        yield u, distance
        if distance <= radius:
            room = limit - distance
            for v in neighbours[u]:
                # With lengths on vertices, the first neighbour to be settled is the best parent.
                if v not in parent and v in within and length[v] < room:
                    parent[v] = u
                    heappush(queue, (distance + length[v], v))


def path_tree(
    graph: Instance,
    within: Container[int],
    length: Sequence[int],
    root: int,
    limit: int,
    radius: int,
) -> PathTree:
    """The tree of the shortest paths from `root`, within the limits of `nearest_first`."""
    parent, starts = {root: root}, {root: length[root]}
    distance = dict(nearest_first(graph.neighbours, length, starts, parent, within, limit, radius))
    return PathTree(root, distance, parent)
