"""Raising duals until a vertex's cost is paid: what the primal–dual algorithms share."""

from collections.abc import Sequence
from fractions import Fraction

from fvslib.combinatorial.payment_clock import PaymentClock
from fvslib.combinatorial.shrinking import ShrinkingGraph
from fvslib.combinatorial.ties import Ties, ties_to_record, wished_set, wished_vertex
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.steps import Raise


class DualAscent(ShrinkingGraph):
    """A shrinking graph with dual variables that grow until a vertex's dual constraint is tight.

    The clock adds up the density duals. The time at which a vertex will be paid for changes only
    when it loses an edge or lies on a raised cycle.
    """

    def __init__(self, graph: Instance, problem: Problem, ties: Ties, budget: Budget) -> None:
        super().__init__(graph, problem, budget)
        self._ties = ties
        self.buy_all = False
        """Whether a round buys every vertex that becomes tight, or only one."""
        self._clock = PaymentClock()
        for v, degree in self.degree.items():
            budget.check()
            if degree > self._prunable and v not in graph.undeletable:
                self._owe(v, graph.finite_costs[v])

    def raise_cover(self, family: str, sets: Sequence[tuple[int, ...]]) -> None:
        """Raise x(S) ≥ 1 for one of these equally good sets. Every vertex pays at the rate 1."""
        members = wished_set(self._ties, self.round, sets)
        owed = {v: self._owed(v) for v in sorted(members) if v in self._clock.due}
        if not owed:
            self.give_up(members)
            return
        amount = min(owed.values())
        for v, debt in owed.items():
            self._owe(v, debt - amount)
        self.steps.append(Raise(members, family, 1, amount, tied=ties_to_record(self.graph, sets)))
        tight = [v for v, debt in owed.items() if debt == amount]
        if self.buy_all:
            self.buy(tight)
        else:
            self.buy([wished_vertex(self._ties, self.round, tight)], tied=tight)

    def raise_density(self, family: str, strong: bool) -> None:
        """Raise the density row of all that is left, on which v pays at the rate d(v) − 1."""
        first = self._clock.first_due(self.degree)
        if first is None:
            self.give_up(self.degree)
            return
        amount = self._clock.advance_until_paid(first)
        surplus = self.edges - len(self.degree)
        self.steps.append(Raise((), family, surplus + 1 if strong else surplus, amount))
        if self.buy_all:
            self.buy(self._take_all_due())
            return
        tight = ties_to_record(self.graph, filter(self._clock.is_paid, self.degree))
        self.buy([wished_vertex(self._ties, self.round, tight or [first])], tied=tight)

    def _take_all_due(self) -> list[int]:
        clock, tight = self._clock, []
        while (v := clock.first_due(self.degree)) is not None and clock.is_paid(v):
            del clock.due[v]
            tight.append(v)
        return tight

    def _clock_rate(self, v: int) -> int:
        # A leaf pays only in vertex cover, where the clock stands still and any rate will do.
        return self.degree[v] - 1 if self.degree[v] > 1 else 1

    def _owed(self, v: int) -> Fraction:
        return self._clock.debt(v, self._clock_rate(v))

    def _owe(self, v: int, debt: Fraction) -> None:
        self._clock.schedule([(v, debt, self._clock_rate(v))])

    def _lost_an_edge(self, v: int) -> None:
        super()._lost_an_edge(v)
        if v in self._clock.due and (degree := self.degree[v]) > 1:
            # Until now v paid at the rate of its old degree − 1, which is its new degree.
            self._owe(v, self._clock.debt(v, degree))
