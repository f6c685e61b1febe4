"""How much valid inequalities are worth: which are facets, and what they do for a relaxation."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.span import rank
from fvslib.analysis.polyhedral.extreme_points import list_extreme_points
from fvslib.analysis.polyhedral.polyhedron import HalfSpace, Vector
from fvslib.analysis.polyhedral.projection import without_costs
from fvslib.analysis.polyhedral.solutions import VertexSet, minimal_solutions
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Row
from fvslib.polyhedra.relaxation import Relaxation

MAX_FACET_VERTICES = 12


def facet_rows(graph: Instance, rows: Sequence[Row], problem: Problem, budget: Budget) -> list[Row]:
    """The rows that define a facet of conv(solutions) + the orthant. Costs are ignored."""
    solutions = minimal_solutions(without_costs(graph), problem, budget)
    found = []
    for row in rows:
        budget.check()
        if _is_facet(HalfSpace.of(row, len(graph.names)), solutions):
            found.append(row)
    return found


def _is_facet(half: HalfSpace, solutions: Sequence[VertexSet]) -> bool:
    """Its face runs along every axis with a coefficient 0, so only the others need spanning."""
    coefficients, bound = half
    support = [v for v, a in enumerate(coefficients) if a]
    if not support or min(coefficients) < 0:
        return False
    sides = [sum(coefficients[v] for v in deleted) for deleted in solutions]
    if min(sides) != bound:
        return False
    if bound == 0:
        return len(support) == 1
    tight = (deleted for deleted, side in zip(solutions, sides, strict=True) if side == bound)
    return rank((dict.fromkeys(deleted, 1) for deleted in tight), support) == len(support)


class CutOff(NamedTuple):
    """Which of a relaxation's extreme points a family cuts off. Coordinates go by place."""

    points: int
    cut: tuple[Vector, ...]
    rows: tuple[Row, ...]
    """For each point that is cut off, a row that it violates."""


def cut_off(graph: Instance, family: Relaxation, relaxation: Relaxation, budget: Budget) -> CutOff:
    extreme_points = list_extreme_points(graph, relaxation, budget).corners
    separator = Separator(without_costs(graph), family.on(graph), budget)
    broken: dict[tuple[Fraction, ...], Row] = {}
    for extreme_point in extreme_points:
        budget.check()
        if rows := separator.separate(extreme_point):
            broken[extreme_point] = rows[0].row
    return CutOff(len(extreme_points), tuple(broken), tuple(broken.values()))
