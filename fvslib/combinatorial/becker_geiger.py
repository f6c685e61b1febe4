"""Becker and Geiger's greedy algorithm. It builds no dual, yet costs at most twice the optimum."""

from collections.abc import Iterator
from fractions import Fraction
from heapq import heapify, heappop, heappush

from fvslib.combinatorial.shrinking import ShrinkingGraph
from fvslib.combinatorial.ties import Ties, ties_to_record, wished_vertex
from fvslib.deletion.catalogue import FVS
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.steps import Discount, Step


def becker_geiger(graph: Instance, ties: Ties, budget: Budget) -> list[Step]:
    """Buy the least cost per edge; each survivor gets that much off for every edge it lost."""
    rest = _Discounted(graph, budget)
    rest.prune()
    rest.rank()
    while rest.degree:
        if (first := rest.cheapest()) is None:
            rest.give_up(rest.degree)
            break
        ratio = rest.ratio(first)
        tied = ties_to_record(graph, rest.with_ratio(ratio))
        rest.buy([wished_vertex(ties, rest.round, tied or [first])], tied)
        rest.prune()
        rest.discount(ratio)
    return rest.reverse_delete()


class _Discounted(ShrinkingGraph):
    """What is left, with the remaining costs in a heap by cost per edge."""

    def __init__(self, graph: Instance, budget: Budget) -> None:
        super().__init__(graph, FVS, budget)
        self._cost = {v: graph.finite_costs[v] for v in self.degree if v not in graph.undeletable}
        self._losses: list[int] = []
        self._queue: list[tuple[Fraction, int]] = []

    def ratio(self, v: int) -> Fraction:
        return self._cost[v] / self.degree[v]

    def rank(self) -> None:
        self._losses = []
        self._queue = [(self.ratio(v), v) for v in self.degree if v in self._cost]
        heapify(self._queue)

    def cheapest(self) -> int | None:
        """A deletable vertex with the least ratio. Entries that are out of date are dropped."""
        while self._queue:
            ratio, v = self._queue[0]
            if v in self.degree and self.ratio(v) == ratio:
                return v
            heappop(self._queue)
        return None

    def with_ratio(self, ratio: Fraction) -> Iterator[int]:
        return (v for v in self.degree if v in self._cost and self.ratio(v) == ratio)

    def discount(self, amount: Fraction) -> None:
        losers = sorted(v for v in self._losses if v in self.degree and v in self._cost)
        self._losses = []
        for v in losers:
            self._cost[v] -= amount
        for v in set(losers):
            heappush(self._queue, (self.ratio(v), v))
        if losers:
            self.steps.append(Discount(tuple(losers), amount))

    def _lost_an_edge(self, v: int) -> None:
        super()._lost_an_edge(v)
        self._losses.append(v)
