"""Any relaxation as a polyhedron in x alone, known through its separation."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from fvslib.analysis.points.farkas import Fibres
from fvslib.analysis.points.given_point import as_point
from fvslib.analysis.points.inequality import Inequality
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Variable
from fvslib.polyhedra.catalogue import CATALOGUE, MAX_COEFFICIENTS, check_size
from fvslib.polyhedra.family import ExponentialFamily, Family, Query
from fvslib.polyhedra.relaxation import Relaxation

_TWINS = {
    extended.families[0].key: plain.families[0]
    for one in CATALOGUE.values()
    for other in map(CATALOGUE.__getitem__, one.same_x)
    for extended, plain in ((one, other), (other, one))
    if len(one.families) == len(other.families) == 1
    and isinstance(plain.families[0], ExponentialFamily)
    and not isinstance(extended.families[0], ExponentialFamily)
}
"""A family in x alone that is proven to be the projection of an extended one."""


def _twin(graph: Instance, family: Family) -> Family:
    twin = _TWINS.get(family.key, family)
    return twin if twin.size(graph) <= MAX_COEFFICIENTS else family


class Separator:
    """The x that go with some point of the relaxation. Undeletable vertices are held at 0."""

    def __init__(self, graph: Instance, relaxation: Relaxation, budget: Budget) -> None:
        relaxation.problem.check_simple(graph)
        check_size(relaxation, graph)
        self.graph, self.budget, self._relaxation = graph, budget, relaxation
        families = [_twin(graph, family) for family in relaxation.families]
        self.in_x = [f for f in families if isinstance(f, ExponentialFamily)]
        self._without_twin = [f for f in families if f not in self.in_x]
        self._extended = [f for f in relaxation.families if f not in self.in_x]
        self._written = [Inequality(row) for f in self.in_x for row in f.starting_rows(graph)]

    def separate(self, values: Sequence[Fraction]) -> list[Inequality]:
        """Some inequalities that x breaks; none only if it is inside. Cheap kinds come first."""
        return self.broken_bounds(values) or self.broken_rows(values) or self.broken_sums(values)

    def broken_bounds(self, values: Sequence[Fraction]) -> list[Inequality]:
        below = [Inequality.on_sign(v, 1) for v, value in enumerate(values) if value < 0]
        held = [Inequality.on_sign(v, -1) for v in sorted(self.graph.undeletable) if values[v] > 0]
        return below + held

    def broken_rows(self, values: Sequence[Fraction]) -> list[Inequality]:
        """Among the rows in x alone, for an x ≥ 0."""
        if written := [row for row in self._written if row.slack(values) < 0]:
            return written
        query = Query(self.graph, values, self.budget)
        return [Inequality(row) for family in self.in_x for row in family.separate(query)]

    def broken_sums(self, values: Sequence[Fraction]) -> list[Inequality]:
        """Among the sums of rows in which the other variables cancel."""
        return self._cone.separate(values) if self._without_twin else []

    def lifted(self, values: Sequence[Fraction]) -> dict[Variable, Fraction]:
        """An x that is inside, with the least values of the other variables that go with it."""
        others = self._fibres(self._extended).least(values) if self._extended else {}
        return as_point(values) | others

    @cached_property
    def _cone(self) -> Fibres:
        return self._fibres(self._without_twin)

    def _fibres(self, families: list[Family]) -> Fibres:
        rows = replace(self._relaxation, families=tuple(families)).starting_rows(
            self.graph, self.budget
        )
        return Fibres(rows, self.budget)
