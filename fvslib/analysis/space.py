"""Shadows of polyhedra on three vertices' axes, as solids that can be drawn."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from fvslib.analysis.double_description import Direction, HalfSpace, Polyhedron, Vector, unit
from fvslib.analysis.projection import project, without_costs
from fvslib.analysis.worst_gap import check_small, minimal_solutions
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.problem import Problem
from fvslib.polyhedra.relaxation import Relaxation

Axes = tuple[int, int, int]
_BEYOND = Fraction(2, 5)


class Face(NamedTuple):
    outline: tuple[Vector, ...]
    open: bool
    """Whether it is only where an unbounded solid was cut short."""


@dataclass(frozen=True)
class Solid:
    """`corners` and `rays` are the whole shadow. Its `faces` stop at `reach` on every axis."""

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
        """The edges that go on for ever, each from its corner to where it was cut."""
        ways = (way for pair in self.edges() for way in (pair, pair[::-1]))
        return [(a, b) for a, b in ways if a in self.corners and b not in self.corners]


def relaxation_solid(graph: Instance, relaxation: Relaxation, axes: Axes, budget: Budget) -> Solid:
    body = project(graph, relaxation, budget)
    points = {tuple(corner[v] for v in axes) for corner in body.corners()}
    return _solid(sorted(points), [tuple(ray[v] for v in axes) for ray in body.rays()])


def integer_solid(graph: Instance, problem: Problem, axes: Axes, budget: Budget) -> Solid:
    """The hull of the solutions. Deleting more keeps a solution one, up to x = 1."""
    check_small(graph)
    solutions = minimal_solutions(without_costs(graph), problem, budget)
    least = {tuple(Fraction(v in solution) for v in axes) for solution in solutions}
    hull = Polyhedron.spanned(sorted(least), [unit(3, axis) for axis in range(3)])
    hull.cap(1)
    return _solid(hull.corners(), [])


def _solid(points: Sequence[Vector], rays: Sequence[Direction]) -> Solid:
    shadow = Polyhedron.spanned(points, rays)
    corners, true_rays, true_facets = sorted(shadow.corners()), shadow.rays(), shadow.facets()
    reach = max(Fraction(1), *map(max, corners)) + _BEYOND * bool(true_rays)
    shadow.cap(reach)
    shown = shadow.corners()
    faces = (Face(_outline(half, shown), half not in true_facets) for half in shadow.facets())
    return Solid(tuple(corners), tuple(sorted(true_rays)), reach, tuple(faces))


def _outline(facet: HalfSpace, points: Sequence[Vector]) -> tuple[Vector, ...]:
    """The points on a facet, in order round it."""
    on = [p for p in points if sum(map(mul, facet.coefficients, p)) == facet.bound]
    steepest = max(range(3), key=lambda axis: abs(facet.coefficients[axis]))
    i, j = (axis for axis in range(3) if axis != steepest)
    centre = [sum(p[axis] for p in on) / len(on) for axis in range(3)]
    return tuple(sorted(on, key=lambda p: math.atan2(p[j] - centre[j], p[i] - centre[i])))
