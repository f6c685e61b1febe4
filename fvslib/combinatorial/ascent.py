"""Raising duals until a vertex's cost is paid: what the primal–dual algorithms share."""

from collections.abc import Sequence
from fractions import Fraction
from heapq import heappop, heappush

from fvslib.combinatorial.shrinking import ShrinkingGraph
from fvslib.combinatorial.ties import Ties, wish
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.problem import Problem
from fvslib.model.steps import Raise


class DualAscent(ShrinkingGraph):
    """A density row charges every vertex, which would take linear time in each round.

    So a clock adds up the density duals, and each vertex knows at what time it will be paid for.
    That time changes only when the vertex loses an edge or lies on a raised cycle.
    """

    def __init__(
        self, graph: Instance, problem: Problem, ties: Ties, budget: Budget, buy_all: bool = False
    ) -> None:
        super().__init__(graph, problem, budget)
        self._ties, self._buy_all = ties, buy_all
        self._clock = Fraction(0)
        self._due: dict[int, Fraction] = {}
        self._queue: list[tuple[Fraction, int]] = []
        for v, degree in self.degree.items():
            if degree > 1 and v not in graph.undeletable:
                self._owe(v, graph.finite_costs[v])

    def one_of(self, sets: Sequence[tuple[int, ...]]) -> tuple[int, ...]:
        """The first of the sets, unless the user has asked for another; () if there is none."""
        wanted = wish(self._ties, self.round, "set")
        return next((members for members in sets if wanted in members), sets[0] if sets else ())

    def raise_cover(self, family: str, members: tuple[int, ...]) -> None:
        """Raise the row x(members) ≥ 1, on which every vertex pays at the rate 1."""
        owed = {v: self._owed(v) for v in sorted(members) if v in self._due}
        if not owed:
            return self.give_up(members)
        amount = min(owed.values())
        for v, debt in owed.items():
            self._owe(v, debt - amount)
        self.steps.append(Raise(members, family, 1, amount))
        paid = [v for v, debt in owed.items() if debt == amount]
        return self.buy(paid if self._buy_all else [self._wished_or(paid[0], paid)])

    def raise_density(self, family: str, strong: bool) -> None:
        """Raise the density row of all that is left, on which v pays at the rate d(v) − 1."""
        if (first := self._next_due()) is None:
            return self.give_up(self.degree)
        amount, self._clock = self._due[first] - self._clock, self._due[first]
        self.steps.append(Raise((), family, self.edges - len(self.degree) + strong, amount))
        if not self._buy_all:
            return self.buy([self._wished_or(first, None)])
        paid = []
        while (v := self._next_due()) is not None and self._due[v] == self._clock:
            del self._due[v]
            paid.append(v)
        return self.buy(paid)

    def _wished_or(self, usual: int, among: Sequence[int] | None) -> int:
        v = wish(self._ties, self.round, "vertex")
        if v is None or v not in self.degree or self._due.get(v) != self._clock:
            return usual
        return v if among is None or v in among else usual

    def _next_due(self) -> int | None:
        while self._queue:
            due, v = self._queue[0]
            if v in self.degree and self._due.get(v) == due:
                return v
            heappop(self._queue)
        return None

    def _owed(self, v: int) -> Fraction:
        return (self._due[v] - self._clock) * (self.degree[v] - 1)

    def _owe(self, v: int, debt: Fraction) -> None:
        self._due[v] = self._clock + debt / (self.degree[v] - 1)
        heappush(self._queue, (self._due[v], v))

    def _lost_an_edge(self, v: int) -> None:
        super()._lost_an_edge(v)
        if v in self._due and (degree := self.degree[v]) > 1:
            self._owe(v, (self._due[v] - self._clock) * degree)
