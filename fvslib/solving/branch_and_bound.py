"""Branch and bound as a textbook has it: one exact LP at each node, and nothing else.

It is far slower than `optimum`'s search. But its tree is a proof that can be checked, and played.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count, islice

from fvslib.graphs.instance import Instance
from fvslib.model.branching import Decisions, TreeNode, cost_step, rounded_up_to
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import ZERO, PricedRow, dual_value
from fvslib.polyhedra.catalogue import check_size
from fvslib.polyhedra.own.residual import with_deleted
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.cutting_planes import CuttingPlanes
from fvslib.solving.loaders import load_directly


def branch_and_bound(
    graph: Instance,
    relaxation_at_node: Callable[[], Relaxation],
    budget: Budget,
    best: Fraction | None = None,
) -> Iterator[TreeNode]:
    """Yield the nodes in best-first order.

    `best` is the cost of a solution that is known already. Among open nodes with equal bounds
    the newest comes first, so the search dives.
    """
    step, order = cost_step(graph), count()
    open_nodes = [(ZERO, 0, Decisions())]
    while open_nodes:
        decisions = heappop(open_nodes)[2]
        left = decisions.left_of(graph)
        relaxation = with_deleted(relaxation_at_node(), graph, decisions.deleted)
        if blamed := relaxation.problem.obstruction(left, left.undeletable):
            yield TreeNode(decisions, "infeasible", blamed=blamed)
            continue
        x, prices = _solve_node(CuttingPlanes(left, relaxation, budget.quiet(), load_directly))
        bound = graph.cost_of(decisions.deleted) + dual_value(prices)
        node, least = TreeNode(decisions, "bound", bound, x, prices), rounded_up_to(step, bound)
        if best is not None and least >= best:
            yield node
        elif (v := _branching_vertex(left, relaxation, x)) is None:
            best = bound
            yield replace(node, outcome="solution")
        else:
            for side in reversed(decisions.sides(v)):
                heappush(open_nodes, (least, -next(order), side))
            yield replace(node, outcome="branch", vertex=v)


def first_nodes(
    graph: Instance, relaxation: Relaxation, most: int, budget: Budget
) -> tuple[TreeNode, ...]:
    """The tree, or as much of it as `most` nodes and the time limit allow."""
    check_size(relaxation, graph)
    nodes = []
    with suppress(OutOfTimeError):
        for node in islice(branch_and_bound(graph, lambda: relaxation, budget), most):
            nodes.append(node)
            budget.report(f"Branch and bound: node {len(nodes)}")
    return tuple(nodes)


def _solve_node(planes: CuttingPlanes) -> tuple[dict[int, Fraction], tuple[PricedRow, ...]]:
    """An optimal x, capped at 1, and the prices that prove its value."""
    pool = planes.starting_pool()
    basic = planes.optimise(pool)
    rows, one = pool.rows, Fraction(1)
    x = {at[0]: min(value, one) for (kind, at), value in pool.point(basic).items() if kind == "x"}
    return x, tuple(PricedRow(rows[i], price) for i, price in basic.prices.items())


def _branching_vertex(
    graph: Instance, relaxation: Relaxation, x: Mapping[int, Fraction]
) -> int | None:
    """The most fractional vertex, weighted by cost and degree; None if x is a solution."""
    candidates: Sequence[int] = [v for v in x if x[v] < 1]
    if not candidates:
        # Only a separation that can miss rows leaves an obstruction at a whole point.
        missed = relaxation.problem.obstruction(graph, set(graph.vertices) - set(x))
        candidates = [v for v in missed if v not in graph.undeletable]

    def doubt(v: int) -> tuple[Fraction, int]:
        fraction, degree = min(x.get(v, ZERO), 1 - x.get(v, ZERO)), len(graph.neighbours[v])
        return fraction * graph.finite_costs[v] * (degree - 1), degree

    return max(candidates, key=doubt, default=None)
