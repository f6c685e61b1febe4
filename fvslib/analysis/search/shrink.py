"""Make an example small: delete all that its value does not need, and lower its costs."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from fvslib.analysis.search.climb import Objective
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, common_scale
from fvslib.model.budget import Budget, OutOfTimeError

_ROUNDED_UP_TO = 12


class Shrunk(NamedTuple):
    """If it is `minimal`, deleting any one vertex, edge or terminal makes its value worse."""

    graph: Instance
    minimal: bool


def shrink(graph: Instance, objective: Objective, budget: Budget) -> Shrunk:
    """A graph whose value is at least as good."""
    try:
        best = objective.measure(graph, budget)
        while True:
            for simpler in chain(_rounded_costs(graph), _deletions(graph), _lowered_costs(graph)):
                budget.check()
                if (found := objective.measure(simpler, budget)).score >= best.score:
                    best, graph = found, simpler
                    budget.report(f"Shrunk to {graph.size_in_words()}")
                    break
            else:
                return Shrunk(graph, True)
    except OutOfTimeError:
        return Shrunk(graph, False)


def _deletions(graph: Instance) -> Iterator[Instance]:
    if len(graph.names) > 1:
        for v in sorted(graph.vertices, key=lambda v: len(graph.neighbours[v])):
            yield graph.induced(u for u in graph.vertices if u != v).anonymous()
    for pair in graph.edges:
        yield replace(graph, edges=tuple(other for other in graph.edges if other != pair))
    for v in sorted(graph.terminals):
        yield replace(graph, terminals=graph.terminals - {v})


def _rounded_costs(graph: Instance) -> Iterator[Instance]:
    """All costs 1; then the same proportions in integers, coarse ones first."""
    if set(graph.costs) == {1}:
        return
    yield replace(graph, costs=(Fraction(1),) * len(graph.names))
    whole, _ = common_scale(graph.finite_costs)
    largest = max(whole)
    scales = [Fraction(top, largest) for top in range(1, min(largest, _ROUNDED_UP_TO))]
    for scale in (*scales, Fraction(1)):
        costs = tuple(
            INFINITE if v in graph.undeletable else Fraction(round(cost * scale))
            for v, cost in enumerate(whole)
        )
        is_fractional = any(cost.denominator > 1 for cost in graph.finite_costs)
        if is_fractional or scale < 1:
            yield replace(graph, costs=costs)


def _lowered_costs(graph: Instance) -> Iterator[Instance]:
    for v in sorted(graph.vertices, key=lambda v: -graph.finite_costs[v]):
        cost = graph.finite_costs[v]
        for lower in dict.fromkeys((Fraction(1), Fraction(cost // 2), cost - 1)):
            if 1 <= lower < cost:
                costs = (*graph.costs[:v], lower, *graph.costs[v + 1 :])
                yield replace(graph, costs=costs)
