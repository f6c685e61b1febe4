"""What the methods of the search share: the best solution so far, and the best lower bound."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.solving.greedy import keeping_in_order

Method = Iterator[float]
"""A method works in steps, and yields an estimate of each step's work in microseconds.

The estimates read no clock, so the same call always gives the same answer.
"""

# Past this many bits for all the costs together, the search begins on rounded costs.
_EXACT_BITS = 2**24
_ROUNDED_STEPS = 2**60
_LEAST_HINT_STEP = 0.2


class WholeCosts(NamedTuple):
    """Costs as whole multiples of `unit`, so that a better solution is cheaper by at least 1.

    Unless they are `exact` they are rounded down, and a lower bound for them still holds.
    """

    values: list[int]
    unit: Fraction
    exact: bool

    @staticmethod
    def of(graph: Instance, budget: Budget, may_round: bool = True) -> "WholeCosts":
        """The graph's costs, rounded only if that is allowed and they would be very long."""
        costs, scale = graph.finite_costs, 1
        for denominator in {cost.denominator for cost in costs}:
            budget.check()
            scale = math.lcm(scale, denominator)
            if may_round and scale.bit_length() * len(costs) > _EXACT_BITS:
                scale = 2 ** math.ceil(_ROUNDED_STEPS / max(costs)).bit_length()
                return WholeCosts._scaled(costs, scale, 1, budget, exact=False)
        divisor = math.gcd(*(cost.numerator for cost in costs)) or 1
        return WholeCosts._scaled(costs, scale, divisor, budget, exact=True)

    @staticmethod
    def _scaled(
        costs: Iterable[Fraction], scale: int, divisor: int, budget: Budget, exact: bool
    ) -> "WholeCosts":
        values = []
        for cost in costs:
            budget.check()
            values.append(cost.numerator // divisor * scale // cost.denominator)
        return WholeCosts(values, Fraction(divisor, scale), exact)


class Incumbent:
    """The cheapest solution found, and a proven bound. Both are true at every moment.

    Attributes
    ----------
    best : set of int
        The vertices that it deletes, as places in `graph.names`.
    cost, bound : int
        Its cost, and a cost that no solution is below, in the unit of `costs`.
    weights : list of float
        The costs as shares of the largest. They guide choices, and never enter a proof.
    hint : list of float
        A mean of x over the latest LPs, and 0 before the first. It too only guides choices.
    hint_count : int
        The number of LP points that have gone into `hint`.
    """

    def __init__(
        self, graph: Instance, problem: Problem, costs: WholeCosts, start: set[int], budget: Budget
    ) -> None:
        self.graph, self.problem, self.budget = graph, problem, budget
        self.costs, self.unit, self.exact = costs
        largest = max(self.costs) or 1
        self.weights = [cost / largest for cost in self.costs]
        self.hint, self.hint_count = [0.0] * len(self.costs), 0
        self.best, self.cost, self.bound = start, self.cost_of(start), 0

    @property
    def is_optimal(self) -> bool:
        """Whether the bound has reached the cost."""
        return self.bound == self.cost

    def cost_of(self, vertices: Iterable[int]) -> int:
        """The total of `costs` at these vertices."""
        return sum(map(self.costs.__getitem__, vertices))

    def offer(self, solution: Collection[int]) -> None:
        """Take this solution if it is cheaper."""
        if (cost := self.cost_of(solution)) < self.cost:
            self.best, self.cost = set(solution), cost

    def offer_order(self, key: Callable[[int], Any]) -> None:
        """Offer the solution that keeps each vertex that can stay, those of least key first."""
        order = sorted(self.graph.vertices, key=key)
        self.offer(keeping_in_order(self.graph, self.problem, order, self.budget))

    def offer_hint(self, x: Sequence[float]) -> None:
        """Move the hint towards an LP's point."""
        self.hint_count += 1
        step = max(2 / (self.hint_count + 1), _LEAST_HINT_STEP)
        self.hint = [old + step * (new - old) for old, new in zip(self.hint, x, strict=True)]

    def prove(self, bound: int) -> None:
        """Record that no solution cheaper than `best` costs less than `bound`."""
        self.bound = max(self.bound, min(bound, self.cost))
