"""Two sets, their intersection and their union, and whether the pairs can stand for each other."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.set_families import SET_FAMILIES, SetFamily
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance


@dataclass(frozen=True)
class Uncrossing:
    """Each tuple runs over A, B, A ∩ B and A ∪ B."""

    values: Values
    rows: tuple[Inequality, ...]
    in_family: tuple[bool, ...]
    """Whether the family has a row for the set at all."""
    between: tuple[Edge, ...]
    """The edges from A − B to B − A."""

    @property
    def family(self) -> SetFamily:
        return SET_FAMILIES[self.rows[0].row.family]

    @property
    def sets(self) -> tuple[tuple[int, ...], ...]:
        return tuple(row.vertices for row in self.rows)

    @property
    def nested(self) -> bool:
        return self.sets[2] in self.sets[:2]

    @cached_property
    def shortfalls(self) -> tuple[Fraction, ...]:
        """Right side less left side: for weak density, f_x."""
        return tuple(-row.slack(self.values) for row in self.rows)

    @cached_property
    def tight(self) -> tuple[bool, ...]:
        return tuple(has and not f for has, f in zip(self.in_family, self.shortfalls, strict=True))

    @property
    def gain(self) -> Fraction:
        """f_x(A ∩ B) + f_x(A ∪ B) − f_x(A) − f_x(B), which supermodularity makes ≥ 0."""
        a, b, meet, join = self.shortfalls
        return meet + join - a - b

    def weight(self, pair: Edge) -> Fraction:
        """What an edge between adds to a density family's `gain`."""
        return 1 - self.values[pair[0]] - self.values[pair[1]]

    @cached_property
    def mismatch(self) -> dict[int, int]:
        """row(A ∩ B) + row(A ∪ B) − row(A) − row(B), where it is not 0."""
        a, b, meet, join = (row.coefficients for row in self.rows)
        return {
            v: excess
            for v in self.sets[3]
            if (excess := meet.get(v, 0) + join.get(v, 0) - a.get(v, 0) - b.get(v, 0))
        }

    @property
    def works(self) -> bool:
        """Whether all four are tight, and A's row follows from the others and the zeros of x."""
        return all(self.tight) and not any(self.values[v] for v in self.mismatch)


def uncross(
    graph: Instance, sets: SetFamily, values: Values, a: Iterable[int], b: Iterable[int]
) -> Uncrossing:
    """
    >>> from fvslib import example
    >>> from fvslib.analysis.points.set_families import WEAK_SETS
    >>> pair = uncross(example("k4"), WEAK_SETS, (Fraction(1),) * 4, [0, 1], [1, 2])
    >>> pair.between, pair.gain, pair.mismatch
    (((0, 2),), Fraction(-1, 1), {0: 1, 2: 1})
    """
    first, second = set(a), set(b)
    four = (first, second, first & second, first | second)
    return Uncrossing(
        values,
        tuple(sets.row(graph, part) for part in four),
        tuple(sets.has_row(graph, part) for part in four),
        tuple(
            (u, v) for u, v in graph.edges_within(first ^ second) if (u in first) != (v in first)
        ),
    )
