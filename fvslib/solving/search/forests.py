"""Feedback vertex set on a dense graph, as a search for the most expensive induced forest.

Such a forest is small, so it is grown one vertex at a time, as a clique is in a maximum clique
search. The candidates are covered by groups of which at most one or two vertices can join the
forest. Only the vertices that are left over when those groups could just match the best forest
need to be branched on. A set of vertices is a mask of bits, with the cheapest vertex lowest.
"""

from collections.abc import Iterator

from fvslib.deletion.multigraph import DOUBLE, Multigraph
from fvslib.solving.search.incumbent import Incumbent, Method

# In sparser or larger graphs, forests have too many vertices for this method.
_LEAST_DENSITY, _MOST_VERTICES = 0.2, 400


def is_dense(graph: Multigraph) -> bool:
    """Whether the graph is small and dense enough for this method."""
    size = len(graph.edges)
    return size <= _MOST_VERTICES and sum(graph.degree.values()) >= _LEAST_DENSITY * size**2


def grow_forests(graph: Multigraph, incumbent: Incumbent) -> Method:
    """Search all induced forests of a reduced graph that could beat the incumbent."""
    yield 2 * sum(graph.degree.values())
    yield from _ForestSearch(graph, incumbent).search()
    incumbent.prove(incumbent.cost)


class _ForestSearch:
    """A tree of the forest is known by its border: the candidates with one edge into it."""

    def __init__(self, graph: Multigraph, incumbent: Incumbent) -> None:
        self._graph, self._incumbent = graph, incumbent
        order = sorted(graph.free(), key=lambda v: (incumbent.costs[v], -graph.degree[v]))
        self._bit = {v: 1 << place for place, v in enumerate(order)}
        self._cost = {bit: incumbent.costs[v] for v, bit in self._bit.items()}
        self._adjacent = {bit: self._neighbours(v) for v, bit in self._bit.items()}
        self._doubled = {bit: self._neighbours(v, DOUBLE) for v, bit in self._bit.items()}

    def search(self) -> Method:
        # The reductions have contracted each tree of kept vertices into one vertex.
        borders = [self._neighbours(v) for v in self._graph.kept]
        cost = self._incumbent.cost_of([*self._graph.deleted, *self._bit])
        return self._grow(0, cost, sum(self._cost), borders)

    def _neighbours(self, v: int, least_edges: int = 1) -> int:
        around = self._graph.edges[v].items()
        return sum(self._bit.get(u, 0) for u, count in around if count >= least_edges)

    def _grow(self, forest: int, cost: int, candidates: int, borders: list[int]) -> Method:
        """Extend a forest, where `cost` is that of deleting all other vertices."""
        incumbent = self._incumbent
        if cost < incumbent.cost:
            outside = (v for v, bit in self._bit.items() if not bit & forest)
            incumbent.offer([*self._graph.deleted, *outside])
        yield 5 + 0.6 * candidates.bit_count()
        branching = self._left_over(candidates, borders, cost - incumbent.cost)
        candidates &= ~branching
        for bit in _bits(branching):
            rest = candidates & ~self._conflicts(bit, borders)
            merged, apart = self._adjacent[bit], []
            for border in borders:
                if border & bit:
                    merged |= border
                else:
                    apart.append(border)
            yield from self._grow(forest | bit, cost - self._cost[bit], rest, [*apart, merged])
            candidates |= bit

    def _conflicts(self, bit: int, borders: list[int]) -> int:
        """The vertices that would close a cycle if they joined the forest together with this."""
        reached, twice = self._adjacent[bit], self._doubled[bit]
        for border in borders:
            if border & bit:
                twice |= reached & border
                reached |= border
        return twice

    def _left_over(self, candidates: int, borders: list[int], room: int) -> int:
        """The candidates outside some groups that together add at most `room` to a forest."""
        bordering = 0
        for border in borders:
            bordering |= border
        while candidates:
            if candidates & -candidates & bordering:
                group, most = self._conflict_group(candidates & bordering, borders, room)
            else:
                group, most = self._clique(candidates, room)
            if not group:
                break
            candidates, room = candidates & ~group, room - most
        return candidates

    def _conflict_group(self, choice: int, borders: list[int], room: int) -> tuple[int, int]:
        """Vertices of which any two conflict, and the cost of the most expensive."""
        group = most = 0
        while choice and self._cost[bit := choice & -choice] <= room:
            group, most = group | bit, self._cost[bit]
            choice &= self._conflicts(bit, borders) & ~bit
        return group, most

    def _clique(self, choice: int, room: int) -> tuple[int, int]:
        """A clique, and the cost of its two most expensive vertices."""
        group = first = second = 0
        while choice and self._cost[bit := choice & -choice] + first <= room:
            group, first, second = group | bit, self._cost[bit], first
            choice &= self._adjacent[bit]
        return group, first + second


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (bit := mask & -mask)
        mask ^= bit
