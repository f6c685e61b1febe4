"""Shrink an instance, by the rules that its problem declares, before any search begins."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from fvslib.deletion.connectivity import bridges, spanning_trees
from fvslib.deletion.forest_rules import join_rival_pairs, reduce, reduce_twins
from fvslib.deletion.multigraph import DOUBLE, Multigraph
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE
from fvslib.model.budget import Budget

# The rules go over the whole graph again only if the last pass left less than this share of it.
_WORTH_ANOTHER_PASS = 0.999


@dataclass(frozen=True)
class Reductions:
    """The rules that keep a problem's optimum. Each holds for any costs.

    Attributes
    ----------
    harmless_degree : int
        A vertex with at most this many neighbours can always stay, so it is removed. One with
        a neighbour more can stay if some neighbour may be deleted, at no greater cost, instead.
    components : bool
        Each component may be solved apart.
    paths : bool
        An undeletable vertex of degree 2 may be replaced by an edge.
    terminal_cycles : bool
        The obstructions are the cycles through a terminal. So bridges may be cut, and such a
        triangle's only deletable vertex is deleted.
    all_cycles : bool
        The obstructions are all the cycles. The stronger rules of `forest_rules` then take the
        place of the others, and the search uses them at every node.
    """

    harmless_degree: int = -1
    components: bool = False
    paths: bool = False
    terminal_cycles: bool = False
    all_cycles: bool = False


class Kernel(NamedTuple):
    """An optimal solution is `deleted` together with an optimal solution of each part.

    The name of a part's deletable vertex is its place in the whole graph.
    """

    deleted: list[int]
    parts: list[Instance]


def kernel(graph: Instance, allowed: Reductions, budget: Budget) -> Kernel:
    """What the rules leave of a feasible instance, the smallest part first."""
    left = _forest_kernel(graph, budget) if allowed.all_cycles else _Rules(graph, allowed, budget)
    if allowed.components or allowed.all_cycles:
        pieces = [sorted(tree) for tree in spanning_trees(left.edges, budget)]
    else:
        pieces = [sorted(left.edges)] if left.edges else []
    parts = [_part(graph, piece, left.edges, left.kept, budget) for piece in pieces]
    return Kernel(left.deleted, sorted(parts, key=lambda part: len(part.names)))


def _part(
    graph: Instance,
    vertices: list[int],
    edges: Mapping[int, Mapping[int, int]],
    kept: Collection[int],
    budget: Budget,
) -> Instance:
    """A simple graph again: the second of two parallel edges gets an undeletable midpoint."""
    place = {v: i for i, v in enumerate(vertices)}
    names: list[int | Edge] = [*vertices]
    costs = [INFINITE if v in kept else graph.costs[v] for v in vertices]
    pairs = []
    for u in vertices:
        budget.check()
        for v in sorted(v for v in edges[u] if u < v):
            pairs.append((place[u], place[v]))
            if edges[u][v] == DOUBLE:
                pairs += [(place[u], len(names)), (place[v], len(names))]
                names.append((u, v))
                costs.append(INFINITE)
    terminals = frozenset(place[v] for v in graph.terminals.intersection(place))
    return Instance(tuple(names), tuple(pairs), tuple(costs), terminals)


def _forest_kernel(graph: Instance, budget: Budget) -> Multigraph:
    # Whole numbers compare much faster than fractions.
    costs = [cost.numerator if cost.denominator == 1 else cost for cost in graph.finite_costs]
    left = Multigraph.of(graph, costs, budget)
    for v in left.free():
        if not costs[v]:
            left.delete(v)
    reduce(left, budget)
    while True:
        before = len(left.edges) + len(left.free())
        reduce_twins(left, budget)
        join_rival_pairs(left, budget)
        for u, v in bridges(left.edges, budget):
            if left.edges[u][v] != DOUBLE:
                left.cut(u, v)
        # A new edge can make a rule apply further away than `changed` records.
        left.changed.update(left.edges)
        reduce(left, budget)
        if len(left.edges) + len(left.free()) >= _WORTH_ANOTHER_PASS * before:
            return left


class _Rules:
    """The rules for any other problem, applied until none is left. The graph stays simple."""

    def __init__(self, graph: Instance, allowed: Reductions, budget: Budget) -> None:
        self._graph, self._allowed, self._budget = graph, allowed, budget
        self.edges = {v: dict.fromkeys(around, 1) for v, around in enumerate(graph.neighbours)}
        self.kept = set(graph.undeletable)
        self.deleted: list[int] = []
        self._apply(list(graph.vertices))
        while allowed.terminal_cycles and (cut := bridges(self.edges, budget)):
            for u, v in cut:
                del self.edges[u][v], self.edges[v][u]
            self._apply([end for pair in cut for end in pair])

    def _apply(self, waiting: list[int]) -> None:
        while waiting:
            self._budget.check()
            if (v := waiting.pop()) in self.edges:
                waiting += self._reduce(v)

    def _reduce(self, v: int) -> list[int]:
        """Apply a rule at v, and give the vertices that are worth another look."""
        around, costs = self.edges[v], self._graph.costs
        if len(around) <= self._allowed.harmless_degree:
            return self._remove(v)
        if v not in self.kept and not costs[v]:
            return self._delete(v)
        if len(around) > self._allowed.harmless_degree + 1:
            return []
        free = [u for u in around if u not in self.kept]
        if v in self.kept:
            return self._shorten(v, free) if self._allowed.paths else []
        if any(costs[u] <= costs[v] for u in free):
            self.kept.add(v)
            return [v, *around]
        return []

    def _shorten(self, v: int, free: list[int]) -> list[int]:
        """Replace a kept vertex of degree 2 by an edge, unless that edge is there already."""
        a, b = self.edges[v]
        terminals = self._graph.terminals if self._allowed.terminal_cycles else frozenset()
        if b in self.edges[a]:
            must_break = not terminals.isdisjoint((v, a, b))
            return self._delete(free[0]) if must_break and len(free) == 1 else []
        if v in terminals and terminals.isdisjoint((a, b)):
            return []
        self.edges[a][b] = self.edges[b][a] = 1
        return self._remove(v)

    def _delete(self, v: int) -> list[int]:
        self.deleted.append(v)
        return self._remove(v)

    def _remove(self, v: int) -> list[int]:
        for u in self.edges[v]:
            del self.edges[u][v]
        return list(self.edges.pop(v))
