"""The largest optimum / LP value that any costs give on one graph.

Scale the costs so that the optimum is 1: then c ≥ 0, and c(F) ≥ 1 for every solution F. The LP
value is concave in c and grows with it, so it is least at an extreme point of that polyhedron.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from operator import mul
from random import Random
from typing import Any

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.analysis.polyhedral.cost_ascent import PricedGap, ascend
from fvslib.analysis.polyhedral.double_description import can_list, check_listable, orthant
from fvslib.analysis.polyhedral.extreme_points import Named, values_by_label, values_by_name
from fvslib.analysis.polyhedral.polyhedron import HalfSpace, Vector
from fvslib.analysis.polyhedral.projection import (
    limit_of,
    needs_an_lp,
    project,
    symmetry_of,
    without_costs,
)
from fvslib.analysis.polyhedral.solutions import minimal_solutions
from fvslib.deletion.problem import Problem
from fvslib.errors import LimitError
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale, show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError, in_time
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import Key, check_size, relaxation_given
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.optimum import find_optimum
from fvslib.solving.solve import check_valid_at, lp_value

MAX_VERTICES = 10
MAX_ASCENT_VERTICES = 200
_ASCENTS = 24
# Up to here it is quicker to list the extreme points once than to solve for each cost vector.
_LISTED_UP_TO = 7


@dataclass(frozen=True)
class WorstGap(Tabular):
    """A relaxation's integrality gap on one graph, with costs that attain it.

    Attributes
    ----------
    gap : Fraction
        With `costs`, the optimum is this many times the LP value. It is infinite if the LP value
        can be 0 when the optimum is not, as in a mix that is too weak.
    exact : bool
        Whether it is proven that no costs give more. If not, `gap` is a lower bound.
    costs : mapping
        An integer for each vertex name.
    key : str
        The relaxation.
    prices : tuple
        The same costs, by vertex index.
    candidates : int
        How many costs were tried. If `exact`, they are all the extreme points of the polyhedron
        of costs.
    """

    graph: Instance = field(repr=False)
    key: str
    gap: Fraction | float
    prices: Vector = field(repr=False)
    candidates: int = field(repr=False)
    relaxation: Relaxation | None = field(default=None, repr=False, compare=False)
    exact: bool = True

    @property
    def costs(self) -> Named:
        """Whole costs with which the gap is attained."""
        return values_by_name(self.graph, self.prices)

    def to_dict(self) -> dict[str, Any]:
        costs = values_by_label(self.graph, self.prices)
        return {"relaxation": self.key, "gap": show(self.gap), "exact": self.exact, "costs": costs}


def worst_gap(
    graph: GraphLike,
    relaxation: Key | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> WorstGap:
    """The integrality gap of a relaxation on one graph: the largest optimum / LP over all costs.

    Up to 10 vertices (7 without pplpy) all costs that could be worst are tried. On a larger graph
    it alternates between an extreme point and the costs that are worst for it. The result is then
    the best ratio found: a lower bound, with `exact` false.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    relaxation : str or Relaxation
        A key from `relaxations`, a mix such as ``"strong-density+cycle-cover"``, or the result
        of `relaxation`.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    WorstGap
        The gap or a lower bound on it, and costs that attain that ratio.

    Raises
    ------
    LimitError
        If the graph has more than 200 vertices, or the time runs out before there is an answer.

    Examples
    --------
    >>> from fvslib import example
    >>> worst_gap(example("k5"), "cycle-cover").gap
    Fraction(9, 5)
    """
    chosen = relaxation_given(relaxation)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    with in_time("the worst gap"):
        return worst_gap_or_bound(instance, chosen, Budget(time_limit))


def check_ascendable(graph: Instance) -> None:
    if len(graph.names) > MAX_ASCENT_VERTICES:
        raise LimitError(
            f"this finds many optima, so it has a limit of {MAX_ASCENT_VERTICES} vertices, and "
            f"this graph has {len(graph.names):,}; try a smaller graph"
        )


def worst_gap_or_bound(graph: Instance, relaxation: Relaxation, budget: Budget) -> WorstGap:
    """The worst gap where all costs can be tried, and otherwise the best of some ascents."""
    size = len(graph.names)
    if size <= MAX_VERTICES and can_list(size):
        return find_worst_gap(graph, relaxation, budget)
    check_ascendable(graph)
    check_size(relaxation, graph)
    relaxation, plain = relaxation.on(graph), without_costs(graph)
    if not relaxation.problem.obstruction(graph, graph.vertices):
        return WorstGap(graph, relaxation.key, Fraction(1), plain.finite_costs, 0, relaxation)
    found: list[PricedGap] = []
    with suppress(OutOfTimeError):
        # On a large graph there may be no time for more than the unit costs.
        if (optimum := find_optimum(plain, relaxation.problem, budget).value) is None:
            raise OutOfTimeError
        unit_gap = gap_of(optimum, lp_value(plain, relaxation, budget))
        found.append(PricedGap(unit_gap, plain.finite_costs))
        for done, costs in enumerate(_starting_costs(graph, found)):
            for step in ascend(replace(plain, costs=costs), relaxation, budget):
                found.append(step)
                reached = show(max(found).gap)
                budget.report(f"Ascent {done + 1} of {_ASCENTS}: the gap is at least {reached}")
    if not found:
        raise OutOfTimeError
    gap, costs = max(found, key=lambda step: (step.gap, -max(step.costs)))
    if relaxation.own:
        best = find_optimum(replace(plain, costs=costs), relaxation.problem, budget)
        check_valid_at(graph, relaxation, best.deleted, budget)
    return WorstGap(graph, relaxation.key, gap, costs, len(found), relaxation, exact=False)


def _starting_costs(graph: Instance, found: list[PricedGap]) -> Iterator[Vector]:
    """Unit costs, the graph's own, the degrees; then random costs and changes to the best."""
    random, out_of_reach = Random(0), sum(graph.finite_costs) + 1
    yield (Fraction(1),) * len(graph.names)
    yield tuple(Fraction(min(cost, out_of_reach)) for cost in graph.costs)
    yield tuple(Fraction(len(around)) for around in graph.neighbours)
    for number in range(_ASCENTS - 3):
        base = max(found).costs if number % 3 else [Fraction(1)] * len(graph.names)
        nudge = max(base) / 8
        yield tuple((cost + nudge * random.randint(0, 1)) * random.randint(2, 6) for cost in base)


def check_small(graph: Instance) -> None:
    if len(graph.names) > MAX_VERTICES:
        raise LimitError(
            f"this goes through every solution, so it has a limit of {MAX_VERTICES} vertices, and "
            f"this graph has {len(graph.names):,}; try a smaller graph"
        )
    check_listable(len(graph.names))


def find_worst_gap(graph: Instance, relaxation: Relaxation, budget: Budget) -> WorstGap:
    check_small(graph)
    relaxation, plain = relaxation.on(graph), without_costs(graph)
    if relaxation.own:
        # An LP that cuts off a minimal solution can cost more than the optimum, and has no gap.
        for solution in minimal_solutions(plain, relaxation.problem, budget):
            check_valid_at(graph, relaxation, solution, budget)
    if not relaxation.problem.obstruction(graph, graph.vertices):
        return WorstGap(graph, relaxation.key, Fraction(1), plain.finite_costs, 0, relaxation)
    extreme_points = blocker(plain, relaxation.problem, budget)
    # Among equally bad costs, prefer those that leave the fewest vertices free.
    extreme_points.sort(key=lambda costs: (costs.count(Fraction(0)), max(costs), costs))
    classes = symmetry_of(graph, relaxation, budget).classes(extreme_points)
    value_at, values = _lp(plain, relaxation, budget), {}
    for done, costs in enumerate(classes):
        budget.check()
        budget.report(f"Tried {done:,} of the {len(classes):,} costs that could be worst")
        values[costs] = value_at(costs)
    worst = min(values, key=values.__getitem__)
    whole = tuple(map(Fraction, common_scale(worst)[0]))
    return WorstGap(
        graph,
        relaxation.key,
        gap_of(Fraction(1), values[worst]),
        whole,
        len(extreme_points),
        relaxation,
    )


def blocker(graph: Instance, problem: Problem, budget: Budget) -> list[Vector]:
    """The extreme points of the costs c ≥ 0 with c(F) ≥ 1 for every solution F."""
    costs = orthant(len(graph.names))
    solutions = minimal_solutions(graph, problem, budget)
    for done, solution in enumerate(solutions):
        budget.check()
        budget.report(f"Taken in {done:,} of the {len(solutions):,} minimal solutions")
        costs.cut(HalfSpace(tuple(int(v in solution) for v in graph.vertices), 1))
    return costs.corners()


def _lp(graph: Instance, relaxation: Relaxation, budget: Budget) -> Callable[[Vector], Fraction]:
    """The LP value as a function of the costs."""

    def solved(costs: Vector) -> Fraction:
        return lp_value(replace(graph, costs=costs), relaxation, budget)

    small = len(graph.names) <= _LISTED_UP_TO and limit_of(relaxation).allows(graph)
    if needs_an_lp(relaxation) or not small:
        return solved
    points = [
        common_scale(extreme_point)
        for extreme_point in project(graph, relaxation, budget).corners()
    ]

    def looked_up(costs: Vector) -> Fraction:
        whole, unit = common_scale(costs)
        return min(Fraction(sum(map(mul, whole, point)), unit * scale) for point, scale in points)

    return looked_up
