"""The record of a run of the simplex method."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import groupby
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from fvslib.analysis.points.given_point import Values, point_document
from fvslib.analysis.points.inequality import Inequality
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.table import Tabular


class BasicPoint(NamedTuple):
    """An extreme point with one of its bases. Constraints go by their numbers in the walk."""

    values: Values
    cost: Fraction
    basis: tuple[int, ...]
    """Linearly independent tight constraints, one for each variable."""
    slopes: tuple[Fraction, ...]
    """For each of those, how the cost changes with its slack while the others stay tight.

    An LP course calls them reduced costs. If none is negative, they are optimal dual variables.
    """
    also_tight: tuple[int, ...]
    """Known tight constraints outside the basis. If there are any, the point is degenerate."""
    edges: tuple[Values, ...] = ()
    """For each constraint of the basis, how x changes with its slack. Kept only in small LPs."""

    @property
    def improving(self) -> tuple[int, ...]:
        """The constraints of the basis whose slope is negative, least number first."""
        slopes = zip(self.basis, self.slopes, strict=True)
        return tuple(sorted(number for number, slope in slopes if slope.numerator < 0))

    def slope(self, constraint: int) -> Fraction:
        return self.slopes[self.basis.index(constraint)]


class Pivot(NamedTuple):
    """One constraint of the basis is let go, and the point moves until another becomes tight."""

    origin: BasicPoint
    released: int
    direction: Values
    """How x changes for each unit of slack that the released constraint gets."""
    length: Fraction | None
    """The slack at which the point stops: 0 in a degenerate pivot, None on an unbounded edge."""
    blocking: int | None
    """The constraint that joins the basis."""
    tied: tuple[int, ...]
    """All known constraints that block at the same length. `blocking` is one of them."""
    chosen: bool = False
    """Whether the user chose this pivot, and not Bland's rule."""

    def point_at(self, length: Fraction) -> Values:
        steps = zip(self.origin.values, self.direction, strict=True)
        return tuple(value + length * rate for value, rate in steps)


@dataclass(frozen=True, kw_only=True)
class SimplexWalk(Tabular):
    """The extreme points that the simplex method visited, and every pivot between them.

    Attributes
    ----------
    status : {"optimal", "infeasible", "time-limit"}
        At a time limit, the path ends at the best extreme point that was reached.
    path, value, obstruction
        See the properties. They use the caller's vertex names.
    constraints : tuple of Inequality
        Those that the method met, in the order that Bland's rule uses. A constraint's number is
        its index here.
    complete : bool
        Whether `constraints` describes the whole polyhedron. If not, separation found them, and
        others may be tight or tied without being listed.
    pivots : tuple of Pivot
        Degenerate ones too. They, `constraints`, `last` and `blamed` give each vertex by its index
        in the graph, not by its name.
    last : BasicPoint or None
        Where the walk ended.

    Examples
    --------
    >>> from fvslib import example, simplex
    >>> walk = simplex(example("butterfly"), "weak-density")
    >>> walk.status, walk.path[-1][0]
    ('optimal', Fraction(1, 3))
    """

    graph: Instance = field(repr=False)
    key: str
    status: Literal["optimal", "infeasible", "time-limit"]
    constraints: tuple[Inequality, ...] = field(default=(), repr=False)
    complete: bool = field(default=False, repr=False)
    pivots: tuple[Pivot, ...] = field(default=(), repr=False)
    last: BasicPoint | None = field(default=None, repr=False)
    blamed: tuple[int, ...] = field(default=(), repr=False)

    @property
    def value(self) -> Fraction | None:
        """The LP's optimal value; None unless the status is "optimal"."""
        return self.last.cost if self.last and self.status == "optimal" else None

    @property
    def path(self) -> tuple[Mapping[Hashable, Fraction], ...]:
        """The extreme points in order, each adjacent to the one before it."""
        names = self.graph.names
        return tuple(MappingProxyType(dict(zip(names, x, strict=True))) for x in self.corners)

    @property
    def obstruction(self) -> tuple[Hashable, ...]:
        """The undeletable vertices that make an instance infeasible."""
        return tuple(self.graph.names[v] for v in self.blamed)

    @property
    def bases(self) -> tuple[BasicPoint, ...]:
        """The basis before each pivot, and the last one."""
        return (*(pivot.origin for pivot in self.pivots), self.last) if self.last else ()

    @property
    def corners(self) -> tuple[Values, ...]:
        """`path`, with each point as a tuple in the order of the graph's vertices."""
        return tuple(values for values, _ in groupby(basic.values for basic in self.bases))

    def to_dict(self) -> dict[str, Any]:
        graph = self.graph
        document: dict[str, Any] = {
            "relaxation": self.key,
            "status": self.status,
            "value": None if self.value is None else show(self.value),
            "path": [point_document(graph, values) for values in self.corners],
            "pivots": [self._pivot_document(pivot) for pivot in self.pivots],
            "basis": self._basis_document(self.last) if self.last else [],
        }
        if self.blamed:
            document["obstruction"] = [graph.labels[v] for v in self.blamed]
        return document

    def _pivot_document(self, pivot: Pivot) -> dict[str, Any]:
        origin = pivot.origin
        blocking = None if pivot.blocking is None else self._constraint(pivot.blocking, origin)
        return {
            "cost": show(origin.cost),
            "released": self._constraint(pivot.released, origin),
            "slope": show(origin.slope(pivot.released)),
            "length": None if pivot.length is None else show(pivot.length),
            "blocking": blocking,
        }

    def _basis_document(self, basic: BasicPoint) -> list[dict[str, Any]]:
        return [
            self._constraint(number, basic) | {"slope": show(slope)}
            for number, slope in zip(basic.basis, basic.slopes, strict=True)
        ]

    def _constraint(self, number: int, at: BasicPoint) -> dict[str, Any]:
        return self.constraints[number].document(self.graph, at.values)
