"""The polyhedron of an LP with three variables, as faces that can be drawn.

With so few variables, every three constraints can simply be intersected.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from operator import mul
from typing import NamedTuple

from fvslib.analysis.pivoting.constraints import Constraints
from fvslib.analysis.points.inequality import Inequality
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO
from fvslib.polyhedra.relaxation import Relaxation

Triple = tuple[Fraction, ...]
"""The values of the three variables."""
_Plane = tuple[Sequence[int], Fraction | int]

_BEYOND = Fraction(3, 4)


class SolidFace(NamedTuple):
    """A face, as its extreme points in order round it, and the constraint that is tight on it."""

    constraint: Inequality
    outline: tuple[Triple, ...]


class ThreeVariableSolid(NamedTuple):
    """An unbounded polyhedron is drawn cut off at `reach`. The cut adds no extreme point."""

    corners: tuple[Triple, ...]
    faces: tuple[SolidFace, ...]
    reach: Fraction


def solid(graph: Instance, relaxation: Relaxation, budget: Budget) -> ThreeVariableSolid:
    """For a feasible LP on a graph in which exactly three vertices can be deleted."""
    constraints = Constraints(graph, relaxation.on(graph), budget)
    axes = constraints.variables
    while True:
        planes: list[_Plane] = [
            ([row.coefficients.get(v, 0) for v in axes], row.row.bound) for row in constraints.known
        ]
        extreme_points = _extreme_points(planes, budget)
        reach = max([Fraction(1), *map(max, extreme_points)]) + _BEYOND
        cuts: list[_Plane] = [([-1 if i == j else 0 for j in range(3)], -reach) for i in range(3)]
        shown = _extreme_points(planes + cuts, budget)
        points = (dict(zip(axes, extreme_point, strict=True)) for extreme_point in shown)
        lifted = (tuple(point.get(v, ZERO) for v in graph.vertices) for point in points)
        if not (violated := [row for point in lifted for row in constraints.violated(point)]):
            break
        constraints.learn(violated)
    faces: dict[frozenset[Triple], SolidFace] = {}
    for constraint, (normal, bound) in zip(constraints.known, planes, strict=True):
        on_plane = [
            extreme_point
            for extreme_point in shown
            if sum(map(mul, normal, extreme_point)) == bound
        ]
        if len(on_plane) >= 3:
            faces.setdefault(
                frozenset(on_plane), SolidFace(constraint, _in_order(on_plane, normal))
            )
    return ThreeVariableSolid(tuple(extreme_points), tuple(faces.values()), reach)


def _extreme_points(planes: Sequence[_Plane], budget: Budget) -> list[Triple]:
    """The feasible points in which three independent planes meet, by Cramer's rule."""
    found = set()
    for three in combinations(planes, 3):
        budget.check()
        columns: list[Sequence[Fraction | int]]
        columns = [[normal[axis] for normal, _ in three] for axis in range(3)]
        bounds = [bound for _, bound in three]
        if whole := _determinant(*columns):
            replaced = ([*columns[:axis], bounds, *columns[axis + 1 :]] for axis in range(3))
            found.add(tuple(Fraction(_determinant(*matrix)) / whole for matrix in replaced))
    return sorted(x for x in found if all(sum(map(mul, a, x)) >= bound for a, bound in planes))


def _determinant(*columns: Sequence[Fraction | int]) -> Fraction | int:
    (a, b, c), (d, e, f), (g, h, i) = columns
    return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)


def _in_order(points: Sequence[Triple], normal: Sequence[int]) -> tuple[Triple, ...]:
    """The extreme points of a flat convex polygon, sorted by their angle round its centre."""
    steepest = max(range(3), key=lambda axis: abs(normal[axis]))
    i, j = (axis for axis in range(3) if axis != steepest)
    centre = [sum(point[axis] for point in points) / len(points) for axis in range(3)]
    return tuple(sorted(points, key=lambda p: math.atan2(p[j] - centre[j], p[i] - centre[i])))
