"""The constraints that the simplex method has met, and how far a point can move inside them all.

A relaxation may have exponentially many constraints. They are numbered as they are met: first the
bounds x_v ≥ 0, then those that are written out, then those that separation finds.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import compress
from operator import mul
from typing import NamedTuple

from fvslib.analysis.pivoting.listing import listed_rows
from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.inequality import BOUNDS, Inequality
from fvslib.analysis.points.separator import Separator
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO
from fvslib.polyhedra.own.family import MAX_COEFFICIENT, OwnFamily
from fvslib.polyhedra.relaxation import Relaxation

Direction = Sequence[int]
"""How fast the x of each vertex changes. Whole numbers keep the arithmetic quick."""


class Reach(NamedTuple):
    """How far a point can move in a direction."""

    length: Fraction | None
    """None if it can move for ever."""
    blocking: tuple[int, ...]
    """The numbers of the known constraints that a longer step would violate, least first."""


def move_along(point: Values, direction: Direction, length: Fraction) -> Values:
    """The point + length · direction."""
    return tuple(
        value + length * rate if rate else value
        for value, rate in zip(point, direction, strict=True)
    )


class Constraints:
    """The known constraints of a relaxation, each as Σ a_v x_v ≥ bound, and the way to find more.

    An undeletable vertex has no variable, so it has no bound and no coefficient here.
    """

    def __init__(self, graph: Instance, relaxation: Relaxation, budget: Budget) -> None:
        self.graph, self.budget = graph, budget
        self.variables = tuple(v for v in graph.vertices if v not in graph.undeletable)
        self.known: list[Inequality] = []
        self._terms: list[dict[int, int]] = []
        self._mentions: list[list[int]] = [[] for _ in graph.vertices]
        self._point: Values = ()
        self._numerators: Sequence[int] = ()
        self._scale = 1
        self._slacks: list[int] = []
        """Those of the known constraints at `_point`, times `_scale`. Many pivots stay there."""
        self._seen: set[object] = set()
        self._separator = Separator(graph, relaxation, budget)
        self._largest_number = MAX_COEFFICIENT if relaxation.own else 1
        in_x = self._separator.in_x
        self.complete = len(in_x) == len(relaxation.families)
        """Whether the known constraints describe the polyhedron, so that none need be sought."""
        self.learn(Inequality.on_sign(v, 1) for v in self.variables)
        for family in in_x:
            budget.check()
            own = isinstance(family, OwnFamily)
            listed = family.all_rows(graph, budget) if own else listed_rows(graph, family)
            self.complete = self.complete and listed is not None
            self.learn(map(Inequality, [*family.starting_rows(graph), *(listed or ())]))

    def violated(self, point: Values) -> list[Inequality]:
        """Some constraints that the point violates; none only if it is feasible."""
        return self._separator.separate(point)

    def tight(self, point: Values) -> tuple[int, ...]:
        """The numbers of the known constraints that hold with equality."""
        return tuple(number for number, slack in enumerate(self._slacks_at(point)) if not slack)

    def rate(self, number: int, direction: Direction) -> int:
        """How fast the slack of a known constraint grows in the direction."""
        terms = self._terms[number]
        return sum(map(mul, terms.values(), map(direction.__getitem__, terms)))

    def _affected_by(self, direction: Direction) -> set[int]:
        """The numbers of the known constraints that mention a vertex whose x changes."""
        moving = compress(self._mentions, direction)
        return set().union(*moving)

    def reach(self, point: Values, direction: Direction) -> Reach:
        """The ratio test: the longest step from a feasible point whose end is feasible.

        Take the step that the known constraints allow. While separation finds constraints that its
        end violates, learn them, which shortens the step.
        """
        while True:
            self.budget.check()
            reach = self._known_reach(point, direction)
            if self.complete or reach.length == 0:
                return reach
            length = self._far(point) if reach.length is None else reach.length
            violated = self.violated(move_along(point, direction, length))
            if not violated:
                return reach
            self.learn(violated)

    def _known_reach(self, point: Values, direction: Direction) -> Reach:
        slacks, affected = self._slacks_at(point), sorted(self._affected_by(direction))
        if at_once := tuple(i for i in affected if not slacks[i] and self.rate(i, direction) < 0):
            return Reach(ZERO, at_once)
        limits: dict[int, Fraction] = {}
        for number in affected:
            if slacks[number] and (rate := self.rate(number, direction)) < 0:
                limits[number] = Fraction(slacks[number], -rate * self._scale)
        length = min(limits.values(), default=None)
        return Reach(length, tuple(number for number, limit in limits.items() if limit == length))

    def _slacks_at(self, point: Values) -> list[int]:
        if point is not self._point:
            self._point, self._slacks = point, []
            self._numerators, self._scale = common_scale(point)
        for number in range(len(self._slacks), len(self.known)):
            bound = self.known[number].row.bound * self._scale
            self._slacks.append(self.rate(number, self._numerators) - bound)
        return self._slacks

    def _far(self, point: Values) -> Fraction:
        """A length that is more than the slack of any constraint that separation can find.

        Its coefficients are whole, so a slack that falls at all loses at least the step's length.
        In a built-in family their sizes add up to at most 2|E| + |V|, and so does its bound's.
        """
        size = (2 * len(self.graph.edges) + len(point)) * self._largest_number
        return size * (1 + max(point)) + 1

    def learn(self, inequalities: Iterable[Inequality]) -> None:
        """Number those that are new, unless x ≥ 0 implies them. Equal readings count as one."""
        held = self.graph.undeletable
        for inequality in inequalities:
            terms = {v: a for v, a in inequality.coefficients.items() if v not in held}
            reading = (frozenset(terms.items()), inequality.row.bound)
            implied = inequality.row.bound <= 0 and all(a >= 0 for a in terms.values())
            if reading not in self._seen and (inequality.row.family == BOUNDS or not implied):
                self._seen.add(reading)
                self.known.append(inequality)
                for v in terms:
                    self._mentions[v].append(len(self._terms))
                self._terms.append(terms)
