"""One primal–dual algorithm for forests and pseudoforests, after Fujito, J. Algorithms 31."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from fvslib.combinatorial.nullity import NULLITY_FAMILIES, NullityRow, nullity_row
from fvslib.combinatorial.payment_clock import PaymentClock
from fvslib.combinatorial.shrinking import ShrinkingGraph
from fvslib.combinatorial.ties import Ties, ties_to_record, wished_vertex
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components, two_core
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
    constraint = _NullityConstraint(graph, problem, budget)
    clock = constraint.clock
    while constraint.nullity:
        budget.check()
        if (first := clock.first_due(rest.degree)) is None:
            rest.give_up(graph.undeletable)
            break
        amount = clock.advance_until_paid(first)
        rest.steps.append(Raise((), NULLITY_FAMILIES[problem], constraint.nullity, amount))
        tight = ties_to_record(graph, filter(clock.is_paid, graph.vertices)) or (first,)
        bought = wished_vertex(ties, rest.round, tight)
        rest.buy([bought], tied=tight)
        constraint.remove(bought)
    return rest.reverse_delete()


class _NullityConstraint:
    """The nullity constraint of what is left, whose coefficients are the rates of a clock."""

    def __init__(self, graph: Instance, problem: Problem, budget: Budget) -> None:
        self._graph, self._problem, self._budget = graph, problem, budget
        self.nullity, self.clock = 0, PaymentClock()
        self._row_at: dict[int, NullityRow] = {}
        deletable = (v for v in graph.vertices if v not in graph.undeletable)
        self._add_components(graph.vertices, {v: graph.finite_costs[v] for v in deletable})

    def remove(self, bought: int) -> None:
        """Take a vertex out, which changes only the constraint of its component."""
        row, debts = self._row_at[bought], {}
        self.nullity -= row.nullity
        for v, drop in row.drops.items():
            if v in self.clock.due:
                debts[v] = self.clock.debt(v, drop)
                del self.clock.due[v]
        self._add_components(row.drops.keys() - {bought}, debts)

    def _add_components(self, vertices: Iterable[int], debts: Mapping[int, Fraction]) -> None:
        # A vertex outside the 2-core has the coefficient 0, and keeps it.
        for component in components(self._graph, two_core(self._graph, vertices)):
            self._budget.check()
            row = nullity_row(self._graph, component, self._problem)
            self.nullity += row.nullity
            self._row_at |= dict.fromkeys(component, row)
            paying = ((v, drop) for v, drop in row.drops.items() if drop and v in debts)
            self.clock.schedule((v, debts[v], drop) for v, drop in paying)
