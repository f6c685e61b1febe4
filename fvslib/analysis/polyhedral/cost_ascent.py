"""A lower bound on the worst gap, by alternating between an extreme point and its worst costs.

For a point x, the worst costs minimise c·x subject to c(F) ≥ 1 for every solution F. Under those
costs the optimum is 1, and the LP has a point that is at least as cheap as x. So the ratio never
falls. Every ratio is exact for its costs, but other costs may give a larger one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.analysis.polyhedral.polyhedron import Vector
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, common_scale
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import ZERO, Row, Witness, x
from fvslib.polyhedra.family import ExponentialFamily, Query, ones
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.cutting_planes import CuttingPlanes
from fvslib.solving.greedy import keeping_in_order
from fvslib.solving.loaders import load_directly
from fvslib.solving.optimum import find_optimum

ONE = Fraction(1)


class PricedGap(NamedTuple):
    """Integer costs, and optimum / LP value under them."""

    gap: Fraction | float
    costs: Vector


def ascend(graph: Instance, relaxation: Relaxation, budget: Budget) -> Iterator[PricedGap]:
    """Ever larger ratios, starting from the graph's own costs, which must be finite."""
    problem, budget = relaxation.problem, budget.quiet()
    if not problem.obstruction(graph, graph.vertices):
        yield PricedGap(ONE, (ONE,) * len(graph.names))
        return
    point, reached = _optimal_point(graph, relaxation, budget), None
    while True:
        costs = worst_costs_for(graph, problem, point, budget)
        point = _optimal_point(replace(graph, costs=costs), relaxation, budget)
        gap = gap_of(ONE, sum(map(mul, costs, point), ZERO))
        if reached is not None and gap <= reached:
            return
        yield PricedGap(reached := gap, tuple(map(Fraction, common_scale(costs)[0])))


def worst_costs_for(graph: Instance, problem: Problem, point: Vector, budget: Budget) -> Vector:
    """Costs with the optimum 1 under which this point is as cheap as it can be."""
    zeros = [v for v in graph.vertices if not point[v]]
    costs: Sequence[Fraction] = [ZERO] * len(point)
    # A vertex with x = 0 can be made undeletable for nothing. The cost 1 is as good as that.
    if not problem.obstruction(graph, zeros):
        cover = Relaxation("solutions", problem, "", "", (_SolutionCover(problem),), None)
        weighted = replace(graph, costs=tuple(value or INFINITE for value in point))
        costs = _optimal_point(weighted, cover, budget)
    return tuple(cost if value else ONE for cost, value in zip(costs, point, strict=True))


def _optimal_point(graph: Instance, relaxation: Relaxation, budget: Budget) -> Vector:
    planes = CuttingPlanes(graph, relaxation, budget, load_directly)
    pool = planes.starting_pool()
    point = pool.point(planes.optimise(pool))
    return tuple(point.get(x(v), ZERO) for v in graph.vertices)


class _SolutionCover(ExponentialFamily):
    """Every solution has weight at least 1. Here the LP's variables are the costs."""

    key = "solutions"

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    def size(self, graph: Instance) -> int:
        return 0

    def row(self, graph: Instance, witness: Witness) -> Row:
        return self._row(witness, ones(map(x, witness.vertices)), ">=", 1)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        return (
            None if self._problem.is_solved_by(graph, witness.vertices) else "it is not a solution"
        )

    def separate(self, query: Query) -> list[Row]:
        graph, (weights, one) = query.graph, common_scale(query.x)
        order = sorted(graph.vertices, key=lambda v: (-weights[v], len(graph.neighbours[v])))
        # Greedy solutions that keep one chosen vertex first find most of the violated rows.
        firsts = (v for v in order if v not in graph.undeletable)
        found = [
            tuple(sorted(keeping_in_order(graph, self._problem, dict.fromkeys([v, *order]))))
            for v in firsts
        ]
        cheap = [each for each in dict.fromkeys(found) if sum(weights[v] for v in each) < one]
        if not cheap and not query.quick:
            costs = (INFINITE if v in graph.undeletable else query.x[v] for v in graph.vertices)
            best = find_optimum(replace(graph, costs=tuple(costs)), self._problem, query.budget)
            if best.value is None:
                raise OutOfTimeError
            cheap = [best.deleted] if best.value < 1 else []
        return [self.row(graph, Witness("solution", each)) for each in cheap]
