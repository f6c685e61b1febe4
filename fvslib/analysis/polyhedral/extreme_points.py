"""All extreme points and rays of a relaxation, in x."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from types import MappingProxyType
from typing import Any

from fvslib.analysis.polyhedral.polyhedron import Direction, Vector
from fvslib.analysis.polyhedral.projection import project, symmetry_of
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, in_time
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import Key, relaxation_given
from fvslib.polyhedra.relaxation import Relaxation

Named = Mapping[Hashable, Fraction]


@dataclass(frozen=True)
class ExtremePoints(Tabular):
    """A relaxation's polyhedron in x: the convex hull of `points`, extended along `rays`.

    Attributes
    ----------
    points, rays : tuple of mapping
        Each has a fraction for every vertex name.
    key : str
        The relaxation.
    corners, directions : tuple of tuple
        The same points and rays, with their coordinates by vertex index.
    classes : tuple
        One point of each orbit of the graph's symmetries, by vertex index, and the orbit's size.
    """

    graph: Instance = field(repr=False)
    key: str
    corners: tuple[Vector, ...] = field(repr=False)
    directions: tuple[Direction, ...] = field(repr=False)
    classes: tuple[tuple[Vector, int], ...] = field(repr=False)
    relaxation: Relaxation | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        return f"<{self.key}: {len(self.corners):,} extreme points, {len(self.directions)} rays>"

    @property
    def points(self) -> tuple[Named, ...]:
        """The extreme points. Those with the least largest coordinate come first."""
        return tuple(values_by_name(self.graph, extreme_point) for extreme_point in self.corners)

    @property
    def rays(self) -> tuple[Named, ...]:
        """The directions in which the polyhedron goes on for ever."""
        return tuple(values_by_name(self.graph, map(Fraction, ray)) for ray in self.directions)

    def to_dict(self) -> dict[str, Any]:
        return {
            "relaxation": self.key,
            "points": [
                values_by_label(self.graph, extreme_point) for extreme_point in self.corners
            ],
            "rays": [values_by_label(self.graph, ray) for ray in self.directions],
        }


def extreme_points(
    graph: GraphLike,
    relaxation: Key | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> ExtremePoints:
    """Every extreme point and ray of a relaxation, projected onto x. Costs are ignored.

    The paper's Theorem 2 and Conjecture 1 are statements about these points.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    relaxation : str or Relaxation
        A key from `relaxations`, a mix such as ``"strong-density+cycle-cover"``, or the result
        of `relaxation`.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    ExtremePoints
        The polyhedron is the convex hull of its `points`, extended along its `rays`.

    Raises
    ------
    LimitError
        If the graph is too large, or the time runs out.
    FvsError
        If the graph has more than 7 vertices, and pplpy is not installed.

    Examples
    --------
    >>> from fvslib import example
    >>> extreme_points(example("k4"), "strong-density")
    <strong-density: 10 extreme points, 4 rays>
    """
    chosen = relaxation_given(relaxation)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    with in_time("the list of extreme points"):
        return list_extreme_points(instance, chosen, Budget(time_limit))


def list_extreme_points(graph: Instance, relaxation: Relaxation, budget: Budget) -> ExtremePoints:
    body = project(graph, relaxation, budget)
    listed_points = sorted(body.corners(), reverse=True)
    listed_points.sort(
        key=lambda extreme_point: (largest_coordinate(extreme_point), sum(extreme_point))
    )
    classes = tuple(symmetry_of(graph, relaxation, budget).classes(listed_points).items())
    rays = tuple(sorted(body.rays(), reverse=True))
    return ExtremePoints(graph, relaxation.key, tuple(listed_points), rays, classes, relaxation)


def largest_coordinate(point: Vector) -> Fraction:
    return max(point, default=Fraction(0))


def values_by_name(graph: Instance, values: Iterable[Fraction]) -> Named:
    return MappingProxyType(dict(zip(graph.names, values, strict=True)))


def values_by_label(graph: Instance, values: Iterable[Fraction | int]) -> dict[str, str]:
    return dict(zip(graph.labels, map(show, values), strict=True))
