"""The perturbation that shows every extreme point of the edge LP to be half-integral.

Raise by ε each x above 1/2 and lower by ε each x below it, but leave 0, 1/2 and 1 alone. Every
edge constraint survives until another x reaches one of these three values.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from fvslib.analysis.points.given_point import Values
from fvslib.deletion.catalogue import VERTEX_COVER
from fvslib.graphs.instance import Instance
from fvslib.model.row import ZERO

HALF = Fraction(1, 2)
HALVES = (ZERO, HALF, Fraction(1))


class Perturbation(NamedTuple):
    """A line through a point that is not half-integral. It is feasible for least ≤ ε ≤ most."""

    values: Values
    signs: dict[int, int]
    """+1 or −1 for each vertex that moves."""
    least: Fraction
    most: Fraction
    slope: Fraction
    """The change in cost for each unit of ε."""

    def at(self, epsilon: Fraction) -> Values:
        return tuple(value + epsilon * self.signs.get(v, 0) for v, value in enumerate(self.values))

    @property
    def downhill(self) -> Fraction:
        """The end of the line at which the cost is no higher."""
        return self.most if self.slope < 0 else self.least


def perturbations(graph: Instance, values: Values) -> Iterator[Perturbation]:
    """From a feasible point, each step of the walk to a half-integral one that costs no more."""
    while signs := {v: 1 if a > HALF else -1 for v, a in enumerate(values) if a not in HALVES}:
        stops = [(half - values[v]) * sign for v, sign in signs.items() for half in HALVES]
        least = max(stop for stop in stops if stop < 0)
        most = min((stop for stop in stops if stop > 0), default=-least)
        slope = sum((sign * graph.finite_costs[v] for v, sign in signs.items()), ZERO)
        line = Perturbation(values, signs, least, most, slope)
        yield line
        values = line.at(line.downhill)


def sample_point(graph: Instance) -> Values:
    """A feasible point to try the proof on: a weighted average of two covers and all halves."""
    forced = {u for v in graph.undeletable for u in graph.neighbours[v]}
    by_degree = sorted(graph.vertices, key=lambda v: len(graph.neighbours[v]))
    covers = []
    for order in (by_degree, by_degree[::-1]):
        remainder = VERTEX_COVER.empty_remainder(graph)
        keepable_first = sorted(order, key=lambda v: v not in graph.undeletable)
        covers.append({v for v in keepable_first if not remainder.keep(v)})

    def value(v: int) -> Fraction:
        if v in forced or v in graph.undeletable:
            return Fraction(v in forced)
        return (2 + 4 * (v in covers[0]) + 2 * (v in covers[1])) / Fraction(10)

    return tuple(map(value, graph.vertices))
