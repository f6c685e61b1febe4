"""Shortest-path trees under vertex lengths x: what both cover families search."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale


def vertex_lengths(x: Sequence[Fraction]) -> tuple[list[int], int]:
    """Whole lengths, and the length below which a set has x(U) < 1.

    Each vertex adds a little to its x, so that among equally light sets the smallest wins.
    """
    numerators, scale = common_scale(x)
    step = len(x) + 1
    return [step * numerator + 1 for numerator in numerators], step * scale


@dataclass(frozen=True)
class PathTree:
    """`distance` counts both ends of a path. Vertices come nearest first."""

    root: int
    distance: dict[int, int]
    parent: dict[int, int]

    def spare_edges(self, graph: Instance) -> Iterator[Edge]:
        """The edges that would close a cycle with the tree."""
        parent = self.parent
        for u in self.distance:
            for v in graph.neighbours[u]:
                if u < v and v in parent and parent[u] != v and parent[v] != u:
                    yield u, v


def path_tree(
    graph: Instance,
    within: Collection[int],
    length: Sequence[int],
    root: int,
    limit: int,
    radius: int,
) -> PathTree:
    """Dijkstra's tree of the paths below `limit`. It does not grow on from beyond `radius`."""
    distance: dict[int, int] = {}
    parent = {root: root}
    queue = [(length[root], root)]
    while queue:
        reach, u = heappop(queue)
        distance[u] = reach
        for v in graph.neighbours[u] if reach <= radius else ():
            # With lengths on vertices, the first neighbour to be settled is the best parent.
            if v not in parent and v in within and reach + length[v] < limit:
                parent[v] = u
                heappush(queue, (reach + length[v], v))
    return PathTree(root, distance, parent)
