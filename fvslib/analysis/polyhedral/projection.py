"""A relaxation as a polyhedron in x alone, with all its extreme points.

Start from x ≥ 0, separate each extreme point and ray, and cut off those that are infeasible.
When none is refused, what is left lies in the relaxation and contains it.
"""

from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from fvslib.analysis.points.farkas import Fibres
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.polyhedral.double_description import can_list, check_listable, orthant
from fvslib.analysis.polyhedral.polyhedron import (
    Direction,
    HalfSpace,
    Polyhedron,
    Vector,
    satisfies,
)
from fvslib.analysis.polyhedral.symmetry import Symmetry
from fvslib.errors import LimitError
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.polyhedra.density import Density
from fvslib.polyhedra.family import ExponentialFamily, Family
from fvslib.polyhedra.own.family import MAX_COEFFICIENT, OwnFamily
from fvslib.polyhedra.relaxation import Relaxation


class Limit(NamedTuple):
    """Any graph on so many vertices is listed, and a larger one if it has few edges."""

    vertices: int
    sparse_vertices: int
    sparse_edges: int

    def __str__(self) -> str:
        return (
            f"{self.vertices} vertices, or {self.sparse_vertices} with at most "
            f"{self.sparse_edges} edges"
        )

    def allows(self, graph: Instance) -> bool:
        sparse = len(graph.edges) <= self.sparse_edges
        return len(graph.names) <= (self.sparse_vertices if sparse else self.vertices)


# benchmarks/extreme points.py times the graphs at these limits.
_BY_LP, _SUBGRAPHS = Limit(6, 7, 10), Limit(6, 10, 15)
_INDUCED, _COVERS = Limit(8, 10, 15), Limit(10, 12, 18)


def _in_x(relaxation: Relaxation) -> list[ExponentialFamily]:
    return Separator(Instance(), relaxation, Budget()).in_x


def needs_an_lp(relaxation: Relaxation) -> bool:
    """Whether separating a point needs an LP for the other variables, which is slow."""
    return len(_in_x(relaxation)) < len(relaxation.families)


def limit_of(relaxation: Relaxation) -> Limit:
    if needs_an_lp(relaxation):
        return _BY_LP
    return min(map(_limit_in_x, _in_x(relaxation)), default=_COVERS)


def _limit_in_x(family: Family) -> Limit:
    if is_induced(family) or isinstance(family, OwnFamily):
        return _INDUCED
    return _SUBGRAPHS if isinstance(family, Density) else _COVERS


def is_induced(family: Family) -> bool:
    return isinstance(family, Density) and family.induced


def check_projectable(graph: Instance, relaxation: Relaxation) -> None:
    """Refuse a graph that is too large, before anything is listed."""
    if not (limit := limit_of(relaxation)).allows(graph):
        raise LimitError(
            f"the extreme points of “{relaxation.title}” are listed up to the limit of {limit}, "
            f"and this graph has {graph.size_in_words()}; use a part of it, or solve for one point"
        )
    check_listable(len(graph.names))


def is_projectable(graph: Instance, relaxation: Relaxation) -> bool:
    return limit_of(relaxation).allows(graph) and can_list(len(graph.names))


def without_costs(graph: Instance) -> Instance:
    """All that a polyhedron depends on."""
    return replace(graph.anonymous(), costs=(Fraction(1),) * len(graph.names))


def project(
    graph: Instance, relaxation: Relaxation, budget: Budget, capped: bool = False
) -> Polyhedron:
    """The x that the relaxation allows, whatever the costs; if `capped`, those in [0,1]^V."""
    check_projectable(graph, relaxation)
    relaxation, plain = relaxation.on(graph), without_costs(graph)
    body = orthant(len(graph.names))
    if capped:
        body.cap(1)
    # Writing out the rows of all 2^n sets is quicker than asking about thousands of extreme points.
    listed = [f for f in relaxation.families if is_induced(f) or _is_listed_by_user(f)]
    for family in listed:
        assert isinstance(family, ExponentialFamily)
        for count, row in enumerate(family.all_rows(plain, budget) or (), start=1):
            budget.check()
            budget.report(f"Adding constraint {count:,} of {family.title.lower()}")
            body.cut(HalfSpace.of(row, len(graph.names)))
    if others := tuple(family for family in relaxation.families if family not in listed):
        _Carving(body, plain, replace(relaxation, families=others), budget).finish()
    return body


def _is_listed_by_user(family: Family) -> bool:
    return isinstance(family, OwnFamily) and family.is_listed


def symmetry_of(graph: Instance, relaxation: Relaxation, budget: Budget) -> Symmetry:
    """Symmetries of the graph that also carry the user's own rows onto themselves."""
    symmetry = Symmetry(graph)
    for family in relaxation.own:
        rows = family.all_rows(graph, budget)
        if rows is None:
            symmetry.forget()
        else:
            symmetry.respect({HalfSpace.of(row, len(graph.names)) for row in rows})
    return symmetry


class _Carving:
    """Cuts a body down to a relaxation. One question settles all that are symmetric to it."""

    def __init__(
        self, body: Polyhedron, graph: Instance, relaxation: Relaxation, budget: Budget
    ) -> None:
        self.body, self.graph, self.relaxation, self.budget = body, graph, relaxation, budget
        self.separator = Separator(graph, relaxation, budget)
        self.symmetry = symmetry_of(graph, relaxation, budget)
        self.inside: set[Vector] = set()

    def finish(self) -> None:
        while self._cut_corners() or self._cut_ray():
            pass

    def _cut_corners(self) -> bool:
        added: list[HalfSpace] = []
        for extreme_point in sorted(self.body.corners(), key=sum):
            self.budget.check()
            if extreme_point not in self.inside and satisfies(extreme_point, added):
                self.budget.report(f"{len(self.inside):,} extreme points so far")
                if cuts := self._cut(extreme_point):
                    added += cuts
                else:
                    self.inside |= self.symmetry.orbit(extreme_point)
        return bool(added)

    def _cut_ray(self) -> bool:
        extreme_points, rays = self.body.corners(), self.symmetry.classes(self.body.rays())
        return any(self._cut_along(extreme_points[0], ray) for ray in rays)

    def _cut_along(self, start: Vector, ray: Direction) -> bool:
        # A row in x has less slack than this at the start, and if it falls, falls by 1 a step.
        far = len(start) * (sum(start) + 1) + 1
        if self.relaxation.own:
            far *= MAX_COEFFICIENT
        while not self._cut(tuple(a + far * step for a, step in zip(start, ray, strict=True))):
            # A sum of rows may have larger coefficients, so only their cone can tell.
            if not (needs_an_lp(self.relaxation) and self._cone.separate([*map(Fraction, ray)])):
                return False
            far *= 2
        return True

    @cached_property
    def _cone(self) -> Fibres:
        rows = self.relaxation.starting_rows(self.graph, self.budget)
        return Fibres([replace(row, bound=0) for row in rows], self.budget)

    def _cut(self, point: Vector) -> list[HalfSpace]:
        """Cut the point off, if it is outside, and all that are symmetric to it."""
        broken = self.separator.separate(point)
        if not broken:
            return []
        worst = HalfSpace.of(min(broken, key=lambda row: row.slack(point)).row, len(point))
        cuts = [HalfSpace(a, worst.bound) for a in sorted(self.symmetry.orbit(worst.coefficients))]
        for cut in cuts:
            self.budget.check()
            self.body.cut(cut)
        return cuts
