"""The almost laminar basis of the 1/2 theorem, at an extreme point of strong density.

A family of sets is almost laminar if any two of them nest or share at most one vertex. The theorem
(the paper's Conjecture 1) is proved by contradiction: if every x were below 1/2, a basis would be
almost laminar and have three more properties, which no basis can have all at once. So at a real
extreme point we look for such a basis, and test which of the properties it has.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from fvslib.analysis.points.chain import by_size
from fvslib.analysis.points.extremality import extremality
from fvslib.analysis.points.given_point import PointError, Values, support_of
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.set_families import SET_FAMILIES, members
from fvslib.analysis.points.span import Span
from fvslib.analysis.points.tight_sets import find_tight_sets
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import degrees
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.polyhedra.catalogue import relaxation_named

STRONG_SETS = SET_FAMILIES["strong-density"]
# Work, not time, so that the same call gives the same answer.
_MOST_SETS, _MOST_ELIMINATIONS = 2_000, 60_000


def conflict(first: Collection[int], second: Collection[int]) -> bool:
    """Whether two sets share at least two vertices, and neither contains the other.

    >>> conflict({0, 1, 2}, {1, 2, 3}), conflict({0, 1, 2}, {2, 3, 4})
    (True, False)
    """
    return 2 <= len(set(first).intersection(second)) < min(len(first), len(second))


class Siblings(NamedTuple):
    """Two or more sets of a basis that lie directly inside the same set, or inside none."""

    places: tuple[int, ...]
    repeats: Counter[int]
    """For each vertex that several of them hold, how many do so beyond the first."""

    @property
    def most_repeats(self) -> int:
        """2r − 3 for r sets: the bound on all repeats together, if every x is below 1/2."""
        return 2 * len(self.places) - 3


@dataclass(frozen=True)
class LaminarBasis:
    """Tight sets whose rows, with the zeros of x, are a basis; almost laminar if one was found.

    Vertices are internal places, and a set is known by its place in `rows`.
    """

    values: Values = field(repr=False)
    rows: tuple[Inequality, ...]
    """Smallest set first."""
    none_exists: bool = False
    """Whether it is proven that no basis at this point is almost laminar."""

    @cached_property
    def sets(self) -> tuple[frozenset[int], ...]:
        return tuple(frozenset(row.vertices) for row in self.rows)

    @property
    def is_basis(self) -> bool:
        """Whether the rows are tight, independent, and as many as the positive vertices."""
        span = Span(support_of(self.values))
        independent = all(span.add(row.coefficients) for row in self.rows)
        return independent and span.full and not any(row.slack(self.values) for row in self.rows)

    @cached_property
    def conflicts(self) -> tuple[tuple[int, int], ...]:
        """The pairs that keep the family from being almost laminar."""
        pairs = combinations(range(len(self.sets)), 2)
        return tuple((i, j) for i, j in pairs if conflict(self.sets[i], self.sets[j]))

    @cached_property
    def parents(self) -> tuple[int | None, ...]:
        """For each set, the smallest set that contains it, if there is one."""
        return tuple(
            next((place for place, outer in enumerate(self.sets) if inner < outer), None)
            for inner in self.sets
        )

    def positive_in(self, place: int) -> tuple[int, ...]:
        """The vertices of the support that a set holds."""
        return tuple(v for v in self.rows[place].vertices if self.values[v])

    def sets_within(self, place: int) -> int:
        """How many sets of the basis lie inside a set, itself included."""
        return sum(inner <= self.sets[place] for inner in self.sets)

    def with_few_positives(self) -> list[int]:
        """The sets that hold fewer than three vertices of the support."""
        return [place for place in range(len(self.sets)) if len(self.positive_in(place)) < 3]

    def with_nothing_new(self) -> list[tuple[int, int]]:
        """Each set, with its parent, where the parent holds no further vertex of the support."""
        return [
            (child, parent)
            for child, parent in enumerate(self.parents)
            if parent is not None and self.positive_in(child) == self.positive_in(parent)
        ]

    def siblings(self) -> Iterator[Siblings]:
        for parent in dict.fromkeys(self.parents):
            places = tuple(place for place, above in enumerate(self.parents) if above == parent)
            if len(places) > 1:
                held = Counter(v for place in places for v in self.sets[place])
                yield Siblings(places, held - Counter(held.keys()))

    def sharing_too_much(self) -> list[Siblings]:
        return [group for group in self.siblings() if group.repeats.total() > group.most_repeats]


def find_laminar_basis(graph: Instance, values: Values, budget: Budget) -> LaminarBasis:
    """A basis at an extreme point of strong density, almost laminar if one can be found.

    Parameters
    ----------
    graph
        The graph.
    values
        x at each vertex, in the graph's order.
    budget
        Limits the time.

    Raises
    ------
    PointError
        If the point is not feasible, or not extreme.

    Examples
    --------
    >>> from fractions import Fraction
    >>> from fvslib import example
    >>> half = Fraction(1, 2)
    >>> found = find_laminar_basis(example("k4"), (half, half, half, Fraction(0)), Budget())
    >>> len(found.sets), found.none_exists
    (3, True)
    """
    relaxation = relaxation_named(STRONG_SETS.key)
    separator = Separator(graph, relaxation, budget)
    if separator.separate(values) or (extreme := extremality(separator, values)).ends:
        raise PointError(
            "the point is not an extreme point of the strong density polyhedron, so it has no basis"
        )
    tight = find_tight_sets(graph, relaxation, values, budget)
    masks = [mask for _, family in tight.masks for mask in family]
    rows = [STRONG_SETS.row(graph, members(mask)) for mask in masks[:_MOST_SETS]]
    rows += [STRONG_SETS.row(graph, row.vertices) for row in extreme.rows]
    search = _LaminarSearch(values, budget)
    # Small sets come first, but those with a leaf or a lone vertex last: they show the least.
    ordered = sorted(by_size(dict.fromkeys(rows)), key=lambda row: _has_loose_vertex(graph, row))
    candidates = search.outside_span(ordered, [])
    budget.report("Looking for an almost laminar basis")
    try:
        found = search.extend([], candidates)
        exhaustive = tight.complete and len(masks) <= _MOST_SETS
    except OutOfTimeError:
        found, exhaustive = None, False
    if found is not None:
        return LaminarBasis(values, tuple(by_size(found)))
    return LaminarBasis(values, _with_few_conflicts(values, candidates), none_exists=exhaustive)


def _has_loose_vertex(graph: Instance, row: Inequality) -> bool:
    return min(degrees(graph, row.vertices).values()) < 2


class _LaminarSearch:
    def __init__(self, values: Values, budget: Budget) -> None:
        self._support, self._budget, self._eliminations = support_of(values), budget, 0

    def extend(self, chosen: list[Inequality], others: list[Inequality]) -> list[Inequality] | None:
        """Complete `chosen` to a basis from `others`, none of which conflicts with it."""
        if len(chosen) == len(self._support):
            return chosen
        for place, row in enumerate(others):
            if not self._span([*chosen, *others[place:]]).full:
                return None
            self._budget.check()
            if self._eliminations > _MOST_ELIMINATIONS:
                raise OutOfTimeError
            later = [one for one in others[place + 1 :] if not conflict(one.vertices, row.vertices)]
            larger = [*chosen, row]
            if found := self.extend(larger, self.outside_span(later, larger)):
                return found
        return None

    def outside_span(self, rows: list[Inequality], chosen: list[Inequality]) -> list[Inequality]:
        span = self._span(chosen)
        self._eliminations += len(rows)
        return [row for row in rows if row.coefficients not in span]

    def _span(self, rows: Sequence[Inequality]) -> Span:
        span = Span(self._support)
        for row in rows:
            if span.full:
                break
            span.add(row.coefficients)
            self._eliminations += 1
        return span


def _with_few_conflicts(values: Values, rows: list[Inequality]) -> tuple[Inequality, ...]:
    """A basis, chosen greedily: next comes the set that conflicts with the fewest so far."""
    span, chosen = Span(support_of(values)), list[Inequality]()
    conflicts = dict.fromkeys(rows, 0)
    while not span.full:
        row = min(conflicts, key=conflicts.__getitem__)
        span.add(row.coefficients)
        chosen.append(row)
        conflicts = {
            other: count + 1 if conflict(other.vertices, row.vertices) else count
            for other, count in conflicts.items()
            if other.coefficients not in span
        }
    return tuple(by_size(chosen))
