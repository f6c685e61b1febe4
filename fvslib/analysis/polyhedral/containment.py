"""Which relaxation lies in which, inside [0,1]^V: by a theorem, or on one graph."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import permutations

from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.worst_row import worst_row
from fvslib.analysis.polyhedral.extreme_points import largest_coordinate
from fvslib.analysis.polyhedral.polyhedron import Vector, satisfies
from fvslib.analysis.polyhedral.projection import (
    is_projectable,
    needs_an_lp,
    project,
    symmetry_of,
    without_costs,
)
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import ZERO, x
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solve import solve_relaxation

SAMPLES = 24


def containments_on_graph(
    graph: Instance, relaxations: tuple[Relaxation, ...], budget: Budget
) -> dict[tuple[str, str], bool]:
    """Whether the first of each pair lies in the second on this graph, for those that fit."""
    bodies = {
        relaxation.key: project(graph, relaxation, budget, capped=True)
        for relaxation in relaxations
        if is_projectable(graph, relaxation)
    }
    return {(a, b): bodies[b].contains(bodies[a]) for a, b in permutations(bodies, 2)}


@dataclass(frozen=True)
class Difference:
    """An extreme point of one relaxation and a row of another that it violates, if any."""

    point: Vector | None = None
    cut: Inequality | None = None
    tried: int = 0
    complete: bool = False
    """Whether every extreme point was tried, so that finding none proves containment here."""


def containment_difference(
    graph: Instance, inner: Relaxation, outer: Relaxation, budget: Budget
) -> Difference:
    """Look for a point of [0,1]^V in `inner` and not in `outer`. Costs only guide a sample."""
    inner, outer = inner.on(graph), outer.on(graph)
    separator = Separator(without_costs(graph), outer, budget)
    if is_projectable(graph, inner):
        extreme_points = project(graph, inner, budget, capped=True).corners()
        # The simplest first: a student has to check it by hand.
        extreme_points.sort(key=lambda c: (sum(c), max((a.denominator for a in c), default=1)))
        suspects = list(symmetry_of(graph, outer, budget).classes(extreme_points))
        if not needs_an_lp(outer) and is_projectable(graph, outer):
            facets = project(graph, outer, budget, capped=True).facets()
            suspects = [
                extreme_point for extreme_point in suspects if not satisfies(extreme_point, facets)
            ]
        found = _first_outside(iter(suspects), separator)
        return replace(found, tried=len(extreme_points), complete=True)
    return _first_outside(_sample_extreme_points(graph, inner, budget), separator)


def _first_outside(points: Iterator[Vector], separator: Separator) -> Difference:
    tried = 0
    for tried, point in enumerate(points, 1):
        separator.budget.check()
        separator.budget.report(f"Trying extreme point {tried:,}")
        if cut := worst_row(separator, point):
            return Difference(point, cut, tried)
    return Difference(tried=tried)


def _sample_extreme_points(
    graph: Instance, relaxation: Relaxation, budget: Budget
) -> Iterator[Vector]:
    """Optima for the graph's own costs, for unit costs, and for seeded random ones."""
    draw, seen = random.Random(0).random, set[Vector]()
    given = [graph.finite_costs, without_costs(graph).finite_costs]
    drawn = (
        tuple(Fraction(int(4 ** (3 * draw()))) for _ in graph.vertices)
        for _ in range(SAMPLES - len(given))
    )
    for costs in (*given, *drawn):
        solution = solve_relaxation(replace(graph, costs=costs), relaxation, False, budget)
        if solution.value is None:
            raise OutOfTimeError
        point = tuple(solution.point.get(x(v), ZERO) for v in graph.vertices)
        if point not in seen and largest_coordinate(point) <= 1:
            seen.add(point)
            yield point
