"""Simulated annealing for a cheap feedback vertex set. The search checks what it finds.

A move keeps one deleted vertex, and deletes others to break the cycles that this closes.
"""

import math
import random
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from fvslib.graphs.structure import path_to_root, search_trees
from fvslib.solving.search.incumbent import Incumbent, Method

_FIRST_MOVES_PER_VERTEX = 4


class _Schedule(NamedTuple):
    hot: float
    cold: float
    """The first and the last temperature, as shares of the mean cost of a deleted vertex."""
    tries: int
    """How many deleted vertices are compared, to choose the one that a move keeps."""
    noise: float
    """How far the choice of a vertex on a cycle strays from the cheapest, in temperatures."""


# Where most vertices are deleted, almost every move at random would be refused.
_FEW_DELETED, _MOST_DELETED = _Schedule(0.15, 0.07, 1, 4), _Schedule(0.5, 0.25, 16, 1)


def anneal(incumbent: Incumbent) -> Method:
    """Cool down from the best solution again and again, each time twice as slowly."""
    graph = incumbent.graph
    for run in count():
        if incumbent.is_optimal:
            return
        yield 1000 + len(graph.edges)
        schedule = _MOST_DELETED if 2 * len(incumbent.best) > len(graph.names) else _FEW_DELETED
        forest = _Forest(incumbent, schedule, random.Random(run))
        mean = sum(incumbent.weights[v] for v in incumbent.best) / len(incumbent.best)
        moves = _FIRST_MOVES_PER_VERTEX * len(graph.names) * 2**run
        for move in range(moves):
            yield forest.try_move(
                mean * schedule.hot * (schedule.cold / schedule.hot) ** (move / moves)
            )
            if forest.cost < incumbent.cost:
                incumbent.offer(forest.deleted)


class _Forest:
    """The kept vertices, as parents. A root is its own parent."""

    def __init__(self, incumbent: Incumbent, schedule: _Schedule, draw: random.Random) -> None:
        graph, self._incumbent = incumbent.graph, incumbent
        self._neighbours, self._draw = graph.neighbours, draw.random
        self._weights = incumbent.weights.copy()
        for v in graph.undeletable:
            self._weights[v] = math.inf
        self.deleted, self.cost = sorted(incumbent.best), incumbent.cost
        trees = search_trees(graph, set(graph.vertices) - incumbent.best)
        self._parent = {v: above for tree in trees for v, above in tree.items()}
        self._kept_neighbours = [self._parent.keys() & around for around in graph.neighbours]
        self._tries, self._noise = schedule.tries, schedule.noise

    def try_move(self, heat: float) -> float:
        """Try to keep one deleted vertex, and give the work that this took."""
        place = self._choose()
        v, work = self.deleted[place], 8.0 + self._tries / 2
        allowance = self._weights[v] - heat * math.log(1 - self._draw())
        paths_in_tree: dict[int, list[list[int]]] = {}
        for u in self._kept_neighbours[v]:
            path = path_to_root(self._parent, u)[::-1]
            paths_in_tree.setdefault(path[0], []).append(path)
            work += 3 + 0.2 * len(path)
        going = []
        for paths in paths_in_tree.values():
            for u in self._separators(sorted(paths), heat):
                going.append(u)
                allowance -= self._weights[u]
                if allowance < 0:
                    return work
        self.cost += self._incumbent.cost_of(going) - self._incumbent.costs[v]
        self.deleted[place : place + 1] = going
        for u in going:
            self._remove(u)
        self._insert(v)
        return work + 0.15 * (1 + len(going)) * len(self._neighbours[v])

    def _choose(self) -> int:
        """The place of a deleted vertex: of a few at random, one that closes few cycles."""
        deleted, kept, weights, draw = (
            self.deleted,
            self._kept_neighbours,
            self._weights,
            self._draw,
        )
        best, most = 0, -1.0
        for _ in range(self._tries):
            v = deleted[place := int(draw() * len(deleted))]
            if (promise := weights[v] ** 0.4 / (len(kept[v]) + 0.1)) > most:
                best, most = place, promise
        return best

    def _separators(self, paths: list[list[int]], heat: float) -> Iterator[int]:
        """Vertices that separate the ends of these paths from one root, which come sorted."""
        weights, draw = self._weights, self._draw
        while len(paths) > 1:
            self._incumbent.budget.check()
            shared, i = max(
                (_common_prefix_length(paths[i], paths[i + 1]), i) for i in range(len(paths) - 1)
            )
            fork = paths[i][shared - 1]
            others = [path for path in paths if fork not in path[shared - 1 : shared]]
            cycles_at_fork = len(paths) - max(len(others), 1)
            best, least = fork, weights[fork] / cycles_at_fork + self._noise * heat * draw()
            for j in (i, i + 1):
                for u in paths[j][shared:]:
                    if (
                        weights[u] < least
                        and (noisy := weights[u] + self._noise * heat * draw()) < least
                    ):
                        best, least, cut = u, noisy, j
            yield best
            paths = others if best == fork else paths[:cut] + paths[cut + 1 :]

    def _insert(self, v: int) -> None:
        """Make v the root of its neighbours' trees, by turning their paths round."""
        parent = self._parent
        for u in self._kept_neighbours[v]:
            path = path_to_root(parent, u)
            parent.update(zip(path, [v, *path], strict=False))
        for u in self._neighbours[v]:
            self._kept_neighbours[u].add(v)
        parent[v] = v

    def _remove(self, v: int) -> None:
        del self._parent[v]
        for u in self._neighbours[v]:
            self._kept_neighbours[u].remove(v)
            if self._parent.get(u) == v:
                self._parent[u] = u


def _common_prefix_length(one: list[int], other: list[int]) -> int:
    """The length of the common start of two paths in a tree."""
    return len(set(one).intersection(other))
