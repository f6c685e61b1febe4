"""Polyhedra on three vertices' axes, as solids that can be drawn: shadows, or slices."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from fvslib.analysis.polyhedral.double_description import PplPolyhedron
from fvslib.analysis.polyhedral.polyhedron import Direction, HalfSpace, Polyhedron, Vector, unit
from fvslib.analysis.polyhedral.projection import project, without_costs
from fvslib.analysis.polyhedral.solutions import minimal_solutions
from fvslib.analysis.polyhedral.worst_gap import check_small
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.polyhedra.relaxation import Relaxation

Axes = tuple[int, int, int]
_BEYOND = Fraction(2, 5)


class Face(NamedTuple):
    outline: tuple[Vector, ...]
    open: bool
    """Whether it is only where an unbounded solid was cut short."""


@dataclass(frozen=True)
class Solid:
    """`corners` and `rays` are those of the whole. Its `faces` stop at `reach` on every axis."""

    corners: tuple[Vector, ...]
    rays: tuple[Direction, ...]
    reach: Fraction
    faces: tuple[Face, ...]

    def edges(self) -> dict[tuple[Vector, Vector], bool]:
        """Each edge, and whether it is only on the rim of a cut."""
        edges: dict[tuple[Vector, Vector], bool] = {}
        for outline, is_open in self.faces:
            for i, end in enumerate(outline):
                pair = (min(outline[i - 1], end), max(outline[i - 1], end))
                edges[pair] = edges.get(pair, False) or is_open
        return edges

    def arrows(self) -> list[tuple[Vector, Vector]]:
        """The edges that go on for ever, each from its extreme point to where it was cut."""
        ways = (way for pair in self.edges() for way in (pair, pair[::-1]))
        return [(a, b) for a, b in ways if a in self.corners and b not in self.corners]


def relaxation_solid(
    graph: Instance, relaxation: Relaxation, axes: Axes, held: Vector | None, budget: Budget
) -> Solid:
    """The projection onto the axes; or the slice with every other vertex as in `held`."""
    return _solid(_project_or_slice(project(graph, relaxation, budget), axes, held))


def integer_solid(
    graph: Instance, problem: Problem, axes: Axes, held: Vector | None, budget: Budget
) -> Solid:
    """The hull of the solutions. Deleting more keeps a solution one, up to x = 1."""
    check_small(graph)
    solutions = minimal_solutions(without_costs(graph), problem, budget)
    least = [tuple(Fraction(v in solution) for v in graph.vertices) for solution in solutions]
    upwards = [unit(len(graph.names), v) for v in graph.vertices]
    hull = _project_or_slice(PplPolyhedron.spanned(least, upwards), axes, held)
    hull.cap(1)
    return _solid(hull)


def _project_or_slice(body: Polyhedron, axes: Axes, held: Vector | None) -> Polyhedron:
    if held is None:
        points = {tuple(extreme_point[v] for v in axes) for extreme_point in body.corners()}
        rays = [tuple(ray[v] for v in axes) for ray in body.rays()]
        return PplPolyhedron.spanned(sorted(points), rays)
    part = PplPolyhedron(len(axes))
    for coefficients, bound in body.facets():
        paid = (a * held[v] for v, a in enumerate(coefficients) if v not in axes)
        rest = bound - sum(paid, Fraction(0))
        part.cut(HalfSpace(tuple(coefficients[v] * rest.denominator for v in axes), rest.numerator))
    return part


def _solid(body: Polyhedron) -> Solid:
    extreme_points, rays = tuple(sorted(body.corners())), tuple(sorted(body.rays()))
    reach = max([Fraction(1), *map(max, extreme_points)])
    if rays:
        reach += _BEYOND
    body.cap(reach)
    shown = body.corners()
    outlines = dict.fromkeys(_outline(facet, shown) for facet in body.facets() if shown)
    faces = tuple(Face(outline, set(outline).isdisjoint(extreme_points)) for outline in outlines)
    return Solid(extreme_points, rays, reach, faces)


def _outline(facet: HalfSpace, points: Sequence[Vector]) -> tuple[Vector, ...]:
    """The points on a facet, in order round it."""
    on = [p for p in points if sum(map(mul, facet.coefficients, p)) == facet.bound]
    steepest = max(range(3), key=lambda axis: abs(facet.coefficients[axis]))
    i, j = (axis for axis in range(3) if axis != steepest)
    centre = [sum(p[axis] for p in on) / len(on) for axis in range(3)]
    return tuple(sorted(on, key=lambda p: math.atan2(p[j] - centre[j], p[i] - centre[i])))
