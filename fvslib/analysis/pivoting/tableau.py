"""A basis of tight constraints, kept together with the inverse of its matrix."""

import math
from fractions import Fraction
from itertools import count, islice
from operator import mul

from fvslib.analysis.pivoting.constraints import Constraints, Direction, move_along
from fvslib.analysis.points.given_point import Values
from fvslib.graphs.numbers import common_scale
from fvslib.model.row import ZERO


class Tableau:
    """A feasible point and one constraint for each variable, in numbered places.

    `directions[i]` is a positive multiple of column i of the inverse matrix. A step along it
    gives slack to the constraint in place i, and keeps those in the other places tight.

    At first only the bounds of the point's zeros are in place. An empty place holds its variable
    where it is, until `fill` finds a constraint for it.
    """

    def __init__(self, constraints: Constraints, point: Values) -> None:
        self.constraints, self.point = constraints, point
        graph, variables = constraints.graph, constraints.variables
        self.basis = {place: place for place, v in enumerate(variables) if point[v] == 0}
        """The number of the constraint in each place. The bound of variable i has the number i."""
        self.directions: list[Direction] = [
            [1 if u == v else 0 for u in graph.vertices] for v in variables
        ]
        self._costs, self._cost_scale = common_scale(graph.finite_costs)
        self._slopes: dict[int, Fraction] = {}
        """Those that have been asked for. A pivot forgets the few that it changes."""

    def slack_rate(self, place: int) -> int:
        """The slack that a step of length 1 in its direction gives to the place's constraint."""
        return self.constraints.rate(self.basis[place], self.directions[place])

    def slope(self, place: int) -> Fraction:
        """The change in cost for each unit of slack that the place's constraint gets."""
        if place not in self._slopes:
            change = self._cost_rate(self.directions[place])
            self._slopes[place] = Fraction(change, self._cost_scale * self.slack_rate(place))
        return self._slopes[place]

    def edge(self, place: int) -> Values:
        """The change in x for each unit of slack that the place's constraint gets."""
        slack_rate = self.slack_rate(place)
        return tuple(Fraction(a, slack_rate) if a else ZERO for a in self.directions[place])

    def _cost_rate(self, direction: Direction) -> int:
        return sum(map(mul, self._costs, direction))

    def fill(self) -> None:
        """Fill the empty places. An extreme point stays; any other slides to one at no more cost.

        The direction of an empty place keeps the basis so far tight. Either a tight constraint
        forbids one of its two ways, or the point is the midpoint of two others.
        """
        for place in range(len(self.directions)):
            if place in self.basis:
                continue
            self.constraints.budget.report(f"Finding tight constraints: {len(self.basis)} so far")
            forwards = self.directions[place]
            backwards = [-rate for rate in forwards]
            # The first way does not raise the cost and lowers some x, so something blocks it.
            way, other_way = sorted(
                (forwards, backwards), key=lambda way: (self._cost_rate(way), min(way))
            )
            reach = self.constraints.reach(self.point, way)
            if reach.length != 0:
                other_reach = self.constraints.reach(self.point, other_way)
                if other_reach.length == 0:
                    way, reach = other_way, other_reach
            self.directions[place] = way
            self.pivot(place, reach.length, reach.blocking[0])

    def pivot_in_place(self, most_pivots: int | None) -> None:
        """Follow Bland's rule for as long as the point does not move."""
        for _ in islice(count(), most_pivots):
            downhill = [place for place in self.basis if self.slope(place) < 0]
            if not downhill:
                return
            place = min(downhill, key=self.basis.__getitem__)
            length, blocking = self.constraints.reach(self.point, self.directions[place])
            if length != 0:
                return
            self.pivot(place, length, blocking[0])

    def pivot(self, place: int, length: Fraction | None, blocking: int) -> None:
        """Move in the place's direction, and put there the constraint that blocks the way."""
        way = self.directions[place]
        if length:
            self.point = move_along(self.point, way, length)
        fall = -self.constraints.rate(blocking, way)
        for other, direction in enumerate(self.directions):
            if other != place and (rate := self.constraints.rate(blocking, direction)):
                # This mix of the two directions keeps the blocking constraint tight.
                mixed = [fall * a + rate * b for a, b in zip(direction, way, strict=True)]
                divisor = math.gcd(*mixed)
                self.directions[other] = [entry // divisor for entry in mixed]
                self._slopes.pop(other, None)
        self._slopes.pop(place, None)
        self.directions[place] = [-rate for rate in way]
        self.basis[place] = blocking
