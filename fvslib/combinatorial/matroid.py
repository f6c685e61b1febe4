"""One primal–dual algorithm for forests and pseudoforests, after Fujito, J. Algorithms 31."""

from collections.abc import Iterable
from fractions import Fraction
from heapq import heappop, heappush

from fvslib.combinatorial.nullity import NULLITY_FAMILIES, NullityRow, nullity_row
from fvslib.combinatorial.shrinking import ShrinkingGraph
from fvslib.combinatorial.ties import Ties, ties_to_record, wished_vertex
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components
from fvslib.model.budget import Budget
from fvslib.model.steps import Raise, Step


def primal_dual_matroid(
    problem: Problem, graph: Instance, ties: Ties, budget: Budget
) -> list[Step]:
    """Raise the nullity constraint of all that is left, and buy a vertex that becomes tight.

    It needs no pruning and no special case, and costs at most twice its dual. The constraint is
    the sum of those of the components, so a round takes time linear in the component that changes.
    """
    rest = ShrinkingGraph(graph, problem, budget)
    payments = _Payments(graph, problem)
    payments.recompute(graph.vertices, budget)
    while payments.nullity:
        budget.check()
        amount, tight = payments.raise_until_tight()
        if not tight:
            rest.give_up(graph.undeletable)
            break
        rest.steps.append(Raise((), NULLITY_FAMILIES[problem], payments.nullity, amount))
        bought = wished_vertex(ties, rest.round, tight)
        rest.buy([bought], tied=tight)
        payments.remove(bought, budget)
    return rest.reverse_delete()


class _Payments:
    """The nullity constraint of what is left, and the time at which each vertex will be paid for.

    As in `DualAscent`, a clock adds up the dual variables.
    """

    def __init__(self, graph: Instance, problem: Problem) -> None:
        self._graph, self._problem = graph, problem
        self.nullity, self._clock = 0, Fraction(0)
        self._component: dict[int, NullityRow] = {}
        self._unpaid = {
            v: graph.finite_costs[v] for v in graph.vertices if v not in graph.undeletable
        }
        self._due: dict[int, Fraction] = {}
        self._queue: list[tuple[Fraction, int]] = []

    def recompute(self, vertices: Iterable[int], budget: Budget) -> None:
        """Add the constraint of each component of these vertices."""
        for component in components(self._graph, vertices):
            budget.check()
            row = nullity_row(self._graph, component, self._problem)
            self.nullity += row.nullity
            for v, drop in row.drops.items():
                self._component[v] = row
                if drop and v in self._unpaid:
                    self._due[v] = self._clock + self._unpaid[v] / drop
            if paying := [(self._due[v], v) for v in component if v in self._due]:
                heappush(self._queue, min(paying))

    def remove(self, bought: int, budget: Budget) -> None:
        row = self._component[bought]
        self.nullity -= row.nullity
        for v, drop in row.drops.items():
            if v in self._due:
                self._unpaid[v] = (self._due.pop(v) - self._clock) * drop
        self.recompute((v for v in row.drops if v != bought), budget)

    def raise_until_tight(self) -> tuple[Fraction, list[int]]:
        """Move the clock on. Give the amount, and the tight vertices that a step may list."""
        queue, due = self._queue, self._due
        while queue and due.get(queue[0][1]) != queue[0][0]:
            heappop(queue)
        if not queue:
            return Fraction(0), []
        time, first = queue[0]
        amount, self._clock = time - self._clock, time
        tight = ties_to_record(self._graph, (v for v in self._graph.vertices if due.get(v) == time))
        return amount, list(tight or [first])
