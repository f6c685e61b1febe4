"""Quick solutions with no promise of being cheapest. They start the exact search."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from heapq import heapify, heappop, heappush

from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget, OutOfTimeError

_UNLIMITED = Budget()
GRACE_SECONDS = 0.5
"""Even with no time left, a first solution gets this long, so that it is of some use."""
_LARGEST_FOR_GREEDY = 20_000


def keeping_in_order(
    graph: Instance, problem: Problem, order: Iterable[int], budget: Budget = _UNLIMITED
) -> set[int]:
    """A minimal solution: keep the undeletable vertices, then each other one that can stay.

    If time runs out, the vertices that have not had their turn are all deleted.
    """
    remainder = problem.empty_remainder(graph)
    for v in graph.undeletable:
        remainder.keep(v)
    deletable = [v for v in order if v not in graph.undeletable]
    deleted = set(deletable)
    with suppress(OutOfTimeError):
        for v in deletable:
            budget.check()
            if remainder.keep(v):
                deleted.remove(v)
    return deleted


def quick_solution(graph: Instance, problem: Problem, budget: Budget) -> set[int]:
    """Keep the vertices with the highest cost per edge first. This is a single pass."""
    return keeping_in_order(graph, problem, _by_cost_per_edge(graph, graph.vertices), budget)


def greedy_solution(graph: Instance, problem: Problem, budget: Budget = _UNLIMITED) -> set[int]:
    """Delete by cost per edge until no cycle is left, then give back all that can stay."""
    degree = {v: len(around) for v, around in enumerate(graph.neighbours)}
    _remove_and_prune(graph, degree, [v for v, edges in degree.items() if edges <= 1])
    costs = _float_costs(graph)
    queue = [(costs[v] / (d - 1), v, d) for v, d in degree.items() if v not in graph.undeletable]
    heapify(queue)
    deleted: dict[int, None] = {}
    while queue:
        budget.check()
        _, v, then = heappop(queue)
        if degree.get(v) == then:
            deleted[v] = None
            _remove_and_prune(graph, degree, [v])
        elif v in degree:
            heappush(queue, (costs[v] / (degree[v] - 1), v, degree[v]))
    others = (v for v in graph.vertices if v not in deleted)
    return keeping_in_order(graph, problem, [*others, *reversed(deleted)], budget)


def solution_in_haste(graph: Instance, problem: Problem, bought: Collection[int] = ()) -> set[int]:
    """What to delete besides `bought`, once the time limit has passed."""
    left = [v for v in graph.vertices if v not in bought]
    if len(graph.names) + len(graph.edges) <= _LARGEST_FOR_GREEDY:
        return {left[v] for v in greedy_solution(graph.induced(left), problem)}
    return keeping_in_order(graph, problem, _by_cost_per_edge(graph, left), Budget(GRACE_SECONDS))


def _by_cost_per_edge(graph: Instance, vertices: Iterable[int]) -> list[int]:
    costs, around = _float_costs(graph), graph.neighbours
    return sorted(vertices, key=lambda v: -costs[v] / (1 + len(around[v])))


def _float_costs(graph: Instance) -> list[float]:
    return [cost.numerator / cost.denominator for cost in graph.finite_costs]


def _remove_and_prune(graph: Instance, degree: dict[int, int], going: list[int]) -> None:
    """Remove these vertices from `degree`, and then every leaf that appears."""
    for v in going:
        del degree[v]
    for gone in going:
        for u in graph.neighbours[gone]:
            if u in degree:
                degree[u] -= 1
                if degree[u] <= 1:
                    del degree[u]
                    going.append(u)
