"""Simulated annealing for a cheap feedback vertex set. The search checks what it finds.

A move keeps one deleted vertex, and deletes others to break the cycles that this closes.
"""

import math
import random
from collections.abc import Collection, Sequence
from contextlib import suppress

from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import path_to_root, search_trees
from fvslib.model.budget import Budget, OutOfTimeError

# Temperatures, as shares of the mean cost of a deleted vertex.
_HOT, _COLD = 0.15, 0.07
_MOVES_PER_STAGE = 100


def annealed(
    graph: Instance, costs: Sequence[int], start: Collection[int], moves: int, budget: Budget
) -> set[int]:
    """The cheapest set met in about that many moves from `start`, which must not be empty."""
    forest = _Forest(graph, costs, start, random.Random(moves))
    best, least = set(start), forest.cost
    stages = 1 + moves // _MOVES_PER_STAGE
    with suppress(OutOfTimeError):
        for stage in range(stages):
            heat = _HOT * (_COLD / _HOT) ** (stage / stages) * least / len(best)
            for _ in range(_MOVES_PER_STAGE):
                budget.check()
                forest.try_move(heat)
                if forest.cost < least:
                    best, least = set(forest.deleted), forest.cost
    return best


class _Forest:
    """The kept vertices, as parents. A root is its own parent."""

    def __init__(
        self, graph: Instance, costs: Sequence[int], deleted: Collection[int], draw: random.Random
    ) -> None:
        self._neighbours, self._draw = graph.neighbours, draw.random
        self._costs = [math.inf if v in graph.undeletable else c for v, c in enumerate(costs)]
        self.deleted = sorted(deleted)
        self.cost = sum(self._costs[v] for v in deleted)
        trees = search_trees(graph, set(graph.vertices).difference(deleted))
        self._parent = {v: above for tree in trees for v, above in tree.items()}

    def try_move(self, heat: float) -> None:
        place = int(self._draw() * len(self.deleted))
        v, trees = self.deleted[place], dict[int, list[list[int]]]()
        for u in self._neighbours[v]:
            if u in self._parent:
                path = path_to_root(self._parent, u)[::-1]
                trees.setdefault(path[0], []).append(path)
        going = [u for paths in trees.values() for u in self._separators(sorted(paths), heat)]
        change = sum(map(self._costs.__getitem__, going)) - self._costs[v]
        if change <= -heat * math.log(1 - self._draw()):
            self.cost += change
            self.deleted[place : place + 1] = going
            for u in going:
                self._remove(u)
            self._insert(v)

    def _separators(self, paths: list[list[int]], heat: float) -> list[int]:
        """Vertices that part the ends of these paths from one root, which come sorted."""
        going: list[int] = []
        while len(paths) > 1:
            shared, i = max((_shared(paths[i], paths[i + 1]), i) for i in range(len(paths) - 1))
            if len(paths) == 2:
                cycle = paths[0][shared - 1 :] + paths[1][shared:]
                return [*going, min(cycle, key=lambda u: self._costs[u] + 4 * heat * self._draw())]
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


def _shared(one: list[int], other: list[int]) -> int:
    """The length of the common start of two paths in a tree."""
    return len(set(one).intersection(other))
