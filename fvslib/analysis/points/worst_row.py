"""The row that a point breaks by the most. Separation promises only some broken row."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.separator import Separator
from fvslib.model.row import ZERO, Row, Witness
from fvslib.polyhedra.density import Density
from fvslib.polyhedra.density_cut import violated_sets
from fvslib.polyhedra.family import ExponentialFamily, Query
from fvslib.polyhedra.own.family import OwnFamily


def worst_row(separator: Separator, values: Values) -> Inequality | None:
    """A broken bound comes before a broken row in x, and that before a sum of other rows."""
    query = Query(separator.graph, values, separator.budget)
    broken = (
        separator.broken_bounds(values)
        or [row for family in separator.in_x for row in _ever_worse(family, query)]
        or separator.broken_sums(values)
    )
    return min(broken, key=lambda row: row.slack(values), default=None)


def _ever_worse(family: ExponentialFamily, query: Query) -> list[Inequality]:
    """Broken rows, each worse than the last, until none is."""
    found: list[Inequality] = []
    shortfall = ZERO
    while rows := [Inequality(row) for row in _short_by_more(family, query, shortfall)]:
        found.append(min(rows, key=lambda row: row.slack(query.x)))
        shortfall = -found[-1].slack(query.x)
    return found


def _short_by_more(family: ExponentialFamily, query: Query, shortfall: Fraction) -> list[Row]:
    if isinstance(family, OwnFamily):
        return [
            row for row in family.separate(query) if Inequality(row).slack(query.x) < -shortfall
        ]
    if isinstance(family, Density):
        return _dense_rows(family, query, shortfall)
    # A cover row is short by more than s at x exactly when x / (1 − s) breaks it.
    if shortfall >= 1:
        return []
    return family.separate(replace(query, x=[value / (1 - shortfall) for value in query.x]))


def _dense_rows(family: Density, query: Query, shortfall: Fraction) -> list[Row]:
    # A lone vertex above 1 adds to the shortfall of any subgraph, but the cut leaves it out.
    lone = {v for v, value in enumerate(query.x) if value > 1}
    if family.strong or family.induced:
        lone = set()
    gain = sum((query.x[v] - 1 for v in lone), ZERO)
    if gain > shortfall:
        return [_density_row(family, query, lone)]
    found = next(violated_sets(query, family.strong, family.induced, shortfall - gain), None)
    return [] if found is None else [_density_row(family, query, found | lone)]


def _density_row(family: Density, query: Query, vertices: Iterable[int]) -> Row:
    """The set's row; over subgraphs, without the edges that would only help the point."""
    inside, x = sorted(vertices), query.x
    edges = [] if family.induced else query.graph.edges_within(inside)
    kept = tuple((u, v) for u, v in edges if x[u] + x[v] <= 1)
    return family.row(query.graph, Witness(next(iter(family.rules)), tuple(inside), kept))


def violates_by_less(separator: Separator, values: Values, tolerance: Fraction) -> bool:
    """Whether a point violates every bound and every constraint by less than the tolerance."""
    bounds = separator.broken_bounds(values)
    if any(bound.slack(values) <= -tolerance for bound in bounds):
        return False
    outside = {v for bound in bounds for v in bound.vertices}
    values = tuple(ZERO if v in outside else value for v, value in enumerate(values))
    query = Query(separator.graph, values, separator.budget)
    worst = (row for family in separator.in_x for row in _ever_worse(family, query))
    # A sum of constraints is violated by their weights times the error in each.
    return all(row.slack(values) > -tolerance for row in worst) and all(
        row.slack(values) > -tolerance * sum(abs(weight) for _, weight in row.parts)
        for row in separator.broken_sums(values)
    )
