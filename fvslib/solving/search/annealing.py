"""Simulated annealing for a cheap feedback vertex set. The search checks what it finds.

A move keeps one deleted vertex, and deletes others to break the cycles that this closes.
"""

import math
import random
from collections import OrderedDict
from collections.abc import Collection, Iterator
from itertools import count
from typing import NamedTuple

from fvslib.graphs.structure import path_to_root, search_trees
from fvslib.solving.search.incumbent import Incumbent, Method

_FIRST_MOVES_PER_VERTEX = 4
# Where the LP deletes more than this share of a vertex, that share of its moves is skipped.
_SURE = 0.9


class _Schedule(NamedTuple):
    hot: float
    cold: float
    """The first and the last temperature, as shares of the mean cost of a deleted vertex."""
    tries: int
    """How many deleted vertices are compared, to choose the one that a move keeps."""
    noise: float
    """How far the choice of a vertex on a cycle strays from the cheapest, in temperatures."""
    focus: float
    """The share of the moves that go to wasteful vertices."""
    trust: float
    """A vertex that the LP deletes seems cheaper by this share than one that it keeps."""
    growth: float
    """How much longer the next run is."""


# Where most vertices are deleted, almost every move at random would be refused.
_MOST_DELETED = _Schedule(hot=0.5, cold=0.25, tries=16, noise=1, focus=0, trust=0, growth=2)
_FEW_DELETED = _Schedule(hot=0.22, cold=0.075, tries=1, noise=2, focus=0.6, trust=0.2, growth=1.25)


def anneal(incumbent: Incumbent) -> Method:
    """Cool down from a best solution again and again, each time more slowly."""
    graph, forest = incumbent.graph, None
    moves = _FIRST_MOVES_PER_VERTEX * len(graph.names)
    for run in count():
        if incumbent.is_optimal:
            return
        yield 1000 + len(graph.edges)
        start = forest.deleted if forest and forest.cost == incumbent.cost else incumbent.best
        # Where about half of the vertices are deleted, the two schedules alternate.
        most = len(start) > (0.4 if run % 2 else 0.6) * len(graph.names)
        schedule = _MOST_DELETED if most else _FEW_DELETED
        forest = _Forest(incumbent, start, schedule, random.Random(run))
        mean = sum(incumbent.weights[v] for v in start) / len(start)
        for move in range(moves):
            yield forest.try_move(
                mean * schedule.hot * (schedule.cold / schedule.hot) ** (move / moves)
            )
            if forest.cost < incumbent.cost:
                incumbent.offer(forest.deleted)
        moves = round(moves * schedule.growth)


class _Forest:
    """The kept vertices, as parents. A root is its own parent.

    A deleted vertex is wasteful if it has a deleted neighbour or touches two trees, since it then
    breaks fewer cycles than its degree allows. Moves there are much more often accepted.
    """

    def __init__(
        self, incumbent: Incumbent, start: Collection[int], schedule: _Schedule, draw: random.Random
    ) -> None:
        graph, self._incumbent = incumbent.graph, incumbent
        self._neighbours, self._draw = graph.neighbours, draw.random
        hinted = zip(incumbent.weights, incumbent.hint, strict=True)
        self._weights = [weight * (1 + schedule.trust * (0.5 - x)) for weight, x in hinted]
        for v in graph.undeletable:
            self._weights[v] = math.inf
        self.deleted, self.cost = sorted(start), incumbent.cost_of(start)
        trees = search_trees(graph, set(graph.vertices).difference(start))
        self._parent = {v: above for tree in trees for v, above in tree.items()}
        self._kept_neighbours = [self._parent.keys() & around for around in graph.neighbours]
        self._wasteful = OrderedDict[int, None]()
        self._place = {v: i for i, v in enumerate(self.deleted)}
        self._tries, self._noise, self._focus = schedule.tries, schedule.noise, schedule.focus

    def try_move(self, heat: float) -> float:
        """Try to keep one deleted vertex, and give the work that this took."""
        v, work = self._choose(), 8.0 + self._tries / 2
        if self._focus and self._incumbent.hint[v] > _SURE and self._draw() < _SURE:
            return 2
        allowance = self._weights[v] - heat * math.log(1 - self._draw())
        paths_in_tree: dict[int, list[list[int]]] = {}
        for u in self._kept_neighbours[v]:
            path = path_to_root(self._parent, u)[::-1]
            paths_in_tree.setdefault(path[0], []).append(path)
            work += 3 + 0.2 * len(path)
        going = []
        if len(paths_in_tree) > 1 or len(self._kept_neighbours[v]) < len(self._neighbours[v]):
            self._wasteful[v] = None
        for paths in paths_in_tree.values():
            for u in self._separators(sorted(paths), heat):
                going.append(u)
                allowance -= self._weights[u]
                if allowance < 0:
                    return work
        self.cost += self._incumbent.cost_of(going) - self._incumbent.costs[v]
        for u in going:
            self._remove(u)
        self._insert(v)
        return work + 0.15 * (1 + len(going)) * len(self._neighbours[v])

    def _choose(self) -> int:
        """The next wasteful vertex, or of a few deleted ones at random, one with few cycles."""
        if self._focus and self._wasteful and self._draw() < self._focus:
            return self._wasteful.popitem(last=False)[0]
        deleted, kept, weights, draw = (
            self.deleted,
            self._kept_neighbours,
            self._weights,
            self._draw,
        )
        best, most = 0, -1.0
        for _ in range(self._tries):
            v = deleted[int(draw() * len(deleted))]
            if (promise := weights[v] ** 0.4 / (len(kept[v]) + 0.1)) > most:
                best, most = v, promise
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
        self._wasteful.pop(v, None)
        place, last = self._place.pop(v), self.deleted.pop()
        if last != v:
            self.deleted[place], self._place[last] = last, place

    def _remove(self, v: int) -> None:
        del self._parent[v]
        self._place[v], self._wasteful[v] = len(self.deleted), None
        self.deleted.append(v)
        for u in self._neighbours[v]:
            self._kept_neighbours[u].remove(v)
            if self._parent.get(u) == v:
                self._parent[u] = u


def _common_prefix_length(one: list[int], other: list[int]) -> int:
    """The length of the common start of two paths in a tree."""
    return len(set(one).intersection(other))
