"""Simulated annealing for a cheap feedback vertex set. The search checks what it finds.

A move keeps one deleted vertex, and deletes others to break the cycles that this closes.
"""

import math
import random
from itertools import count

from fvslib.graphs.structure import path_to_root, search_trees
from fvslib.solving.search.incumbent import Incumbent, Method

# Temperatures, as shares of the mean cost of a deleted vertex.
_HOT, _COLD = 0.15, 0.07
_FIRST_MOVES_PER_VERTEX = 4


def anneal(incumbent: Incumbent) -> Method:
    """Cool down from the best solution again and again, each time twice as slowly."""
    graph = incumbent.graph
    for run in count():
        if incumbent.is_optimal:
            return
        yield 1000 + len(graph.edges)
        forest = _Forest(incumbent, random.Random(run))
        mean = sum(incumbent.weights[v] for v in incumbent.best) / len(incumbent.best)
        moves = _FIRST_MOVES_PER_VERTEX * len(graph.names) * 2**run
        for move in range(moves):
            yield forest.try_move(mean * _HOT * (_COLD / _HOT) ** (move / moves))
            if forest.cost < incumbent.cost:
                incumbent.offer(forest.deleted)


class _Forest:
    """The kept vertices, as parents. A root is its own parent."""

    def __init__(self, incumbent: Incumbent, draw: random.Random) -> None:
        graph, self._incumbent = incumbent.graph, incumbent
        self._neighbours, self._draw = graph.neighbours, draw.random
        self._weights = incumbent.weights.copy()
        for v in graph.undeletable:
            self._weights[v] = math.inf
        self.deleted, self.cost = sorted(incumbent.best), incumbent.cost
        trees = search_trees(graph, set(graph.vertices) - incumbent.best)
        self._parent = {v: above for tree in trees for v, above in tree.items()}

    def try_move(self, heat: float) -> float:
        """Try to keep one deleted vertex, and give the work that this took."""
        place = int(self._draw() * len(self.deleted))
        v, work = self.deleted[place], 8.0
        paths_in_tree: dict[int, list[list[int]]] = {}
        for u in self._neighbours[v]:
            if u in self._parent:
                path = path_to_root(self._parent, u)[::-1]
                paths_in_tree.setdefault(path[0], []).append(path)
                work += 3 + 0.2 * len(path)
        going = []
        for paths in paths_in_tree.values():
            going += self._separators(sorted(paths), heat)
        change = sum(map(self._weights.__getitem__, going)) - self._weights[v]
        if change <= -heat * math.log(1 - self._draw()):
            self.cost += self._incumbent.cost_of(going) - self._incumbent.costs[v]
            self.deleted[place : place + 1] = going
            for u in going:
                self._remove(u)
            self._insert(v)
        return work

    def _separators(self, paths: list[list[int]], heat: float) -> list[int]:
        """Vertices that part the ends of these paths from one root, which come sorted."""
        going: list[int] = []
        while len(paths) > 1:
            self._incumbent.budget.check()
            shared, i = max(
                (_common_prefix_length(paths[i], paths[i + 1]), i) for i in range(len(paths) - 1)
            )
            if len(paths) == 2:
                cycle = paths[0][shared - 1 :] + paths[1][shared:]
                return [
                    *going,
                    min(cycle, key=lambda u: self._weights[u] + 4 * heat * self._draw()),
                ]
            going.append(fork := paths[i][shared - 1])
            paths = [path for path in paths if fork not in path[shared - 1 : shared]]
        return going

    def _insert(self, v: int) -> None:
        """Make v the root of its neighbours' trees, by turning their paths round."""
        parent = self._parent
        for u in self._neighbours[v]:
            if u in parent:
                path = path_to_root(parent, u)
                parent.update(zip(path, [v, *path], strict=False))
        parent[v] = v

    def _remove(self, v: int) -> None:
        del self._parent[v]
        for u in self._neighbours[v]:
            if self._parent.get(u) == v:
                self._parent[u] = u


def _common_prefix_length(one: list[int], other: list[int]) -> int:
    """The length of the common start of two paths in a tree."""
    return len(set(one).intersection(other))
