"""Whether a feasible x is an extreme point, found by separation alone.

Take a direction that keeps the known tight rows tight, and step both ways along it. A tight row
that the step breaks raises the rank. A slack one shortens the step. If none breaks, x is the
midpoint of two feasible points; if the rank fills, the rows found are a basis.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from fvslib.analysis.points.given_point import Values, support_of
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.span import Span

# A short step seldom breaks a slack row, and this one is still long enough for floats to see.
_SHORT_STEP = Fraction(1, 1024)


class Extremality(NamedTuple):
    """Independent tight rows; with the zeros of x they are a basis, unless there are `ends`."""

    rows: tuple[Inequality, ...]
    ends: tuple[Values, Values] | None


def extremality(separator: Separator, values: Values) -> Extremality:
    support = support_of(values)
    span, rows = Span(support), list[Inequality]()
    while not span.full:
        separator.budget.report(f"Finding tight constraints: {len(rows)} of {len(support)}")
        direction = span.normal()
        longest = min(values[v] / abs(d) for v, d in direction.items())
        _, tight = _reach(separator, values, direction, longest * _SHORT_STEP)
        if not tight:
            step, _ = _reach(separator, values, direction, longest)
            ends = _move_along(values, direction, -step), _move_along(values, direction, step)
            return Extremality(tuple(rows), ends)
        rows += [row for row in tight if span.add(row.coefficients)]
    return Extremality(tuple(rows), None)


def _reach(
    separator: Separator, values: Values, direction: Mapping[int, int], step: Fraction
) -> tuple[Fraction, list[Inequality]]:
    """How far x can move both ways, up to `step`; and if not at all, the tight rows in the way."""
    for way in (-1, 1):
        while broken := separator.separate(end := _move_along(values, direction, way * step)):
            if tight := [row for row in broken if not row.slack(values)]:
                return Fraction(0), tight
            step *= min(row.slack(values) / (row.slack(values) - row.slack(end)) for row in broken)
    return step, []


def _move_along(values: Values, direction: Mapping[int, int], step: Fraction) -> Values:
    return tuple(x + step * direction[v] if v in direction else x for v, x in enumerate(values))
