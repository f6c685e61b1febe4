"""Is this x feasible, and is it extreme? Each answer comes with its reason."""

from collections.abc import Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.analysis.points.extremality import extremality
from fvslib.analysis.points.given_point import (
    PointLike,
    Values,
    is_float,
    plain_point,
    point_document,
    read_point,
)
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.separator import Separator
from fvslib.analysis.points.worst_row import violates_by_less, worst_row
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError, in_time
from fvslib.model.results import Share
from fvslib.model.row import ZERO, Variable, y
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import Key, relaxation_given
from fvslib.polyhedra.relaxation import Relaxation

_TOLERANCE = Fraction(1, 10**6)


class Violation(NamedTuple):
    """Σ coefficients · x ≥ bound, whose left side is less; and its witness."""

    coefficients: Mapping[Hashable, Fraction]
    bound: Fraction
    left_side: Fraction
    family: str
    kind: str
    vertices: tuple[Hashable, ...]
    edges: tuple[tuple[Hashable, Hashable], ...]


def violation_of(graph: Instance, broken: Inequality, values: Sequence[Fraction]) -> Violation:
    names, row = graph.names, broken.row
    return Violation(
        {names[v]: Fraction(a) for v, a in broken.coefficients.items()},
        Fraction(row.bound),
        broken.left_side(values),
        row.family,
        row.witness.kind,
        tuple(names[v] for v in row.witness.vertices),
        tuple((names[u], names[v]) for u, v in row.witness.edges),
    )


@dataclass(frozen=True, kw_only=True)
class Check(Tabular):
    """Whether a point is feasible and extreme, with the reasons. It is what `check` returns.

    Attributes
    ----------
    point : mapping
        The exact x that was checked.
    feasible : bool
        Whether x satisfies every constraint exactly, with some values of the other variables.
    feasible_within_tolerance : bool
        Whether x is feasible, or was given in floats and violates nothing by as much as 10⁻⁶.
    extreme : bool or None
        Whether x is an extreme point of the projection onto x; None if the time ran out first.
    violated : Violation or None
        For an infeasible x: `coefficients` by name, `bound`, `left_side`, and where it comes from.
    midpoint_of : tuple of mapping
        For a feasible x that is not extreme: two feasible points whose midpoint is x.
    y : tuple of Share
        For a feasible x, a minimal orientation, if the relaxation has one.
    key : str
        The relaxation.
    values, broken, tight, ends, lifted
        The point and the reasons, with vertex indices instead of names.
    """

    graph: Instance = field(repr=False)
    key: str
    values: Values = field(repr=False)
    feasible: bool
    extreme: bool | None
    feasible_within_tolerance: bool = False
    broken: Inequality | None = field(default=None, repr=False)
    tight: tuple[Inequality, ...] = field(default=(), repr=False)
    """Independent tight rows. At an extreme point they and the zeros are a basis."""
    ends: tuple[Values, Values] | None = field(default=None, repr=False)
    lifted: tuple[tuple[Variable, Fraction], ...] = field(default=(), repr=False)
    """A feasible x with the other variables that go with it, where not 0."""
    oriented: bool = field(default=False, repr=False)
    relaxation: Relaxation | None = field(default=None, repr=False, compare=False)

    @property
    def point(self) -> Mapping[Hashable, Fraction]:
        """The exact x that was checked."""
        return dict(zip(self.graph.names, self.values, strict=True))

    @property
    def violated(self) -> Violation | None:
        """The constraint that an infeasible x violates by the most."""
        return violation_of(self.graph, self.broken, self.values) if self.broken else None

    @property
    def midpoint_of(self) -> tuple[Mapping[Hashable, Fraction], ...]:
        """Two feasible points whose midpoint is x them, if it is not extreme."""
        return tuple(dict(zip(self.graph.names, end, strict=True)) for end in self.ends or ())

    @property
    def y(self) -> tuple[Share, ...]:
        """A least orientation that goes with a feasible x, for the relaxations that have one."""
        return tuple(Share(*share) for share in self._shares(self.graph.names))

    def _shares(self, names: tuple[Any, ...]) -> list[tuple[tuple[Any, Any], Any, Fraction]]:
        point = dict(self.lifted)
        return [
            ((names[u], names[v]), names[head], point.get(y(tail, head), ZERO))
            for u, v in (self.graph.edges if self.oriented else ())
            for tail, head in ((v, u), (u, v))
        ]

    def to_dict(self) -> dict[str, Any]:
        shares = [
            {"edge": list(pair), "to": to, "value": show(share)}
            for pair, to, share in self._shares(self.graph.labels)
        ]
        return {
            "relaxation": self.key,
            "point": point_document(self.graph, self.values),
            "feasible": self.feasible,
            "feasible_within_tolerance": self.feasible_within_tolerance,
            "extreme": self.extreme,
            "violated": self.broken and self.broken.document(self.graph, self.values),
            "midpoint_of": self.ends and [point_document(self.graph, end) for end in self.ends],
            **({"y": shares} if self.oriented else {}),
        }


def check(
    graph: GraphLike,
    relaxation: Key | None = None,
    point: PointLike | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Check:
    """Whether an x is feasible for a relaxation, and whether it is an extreme point.

    If the relaxation has other variables, x is tested against its projection onto x.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    relaxation : str or Relaxation
        A key from `relaxations`, a mix such as ``"strong-density+cycle-cover"``, or the result
        of `relaxation`.
    point : mapping, pandas.Series, numpy.ndarray or cvxpy.Variable
        x at each vertex, as a number or as text such as ``"1/3"``. A missing vertex has x = 0.
        An array is in the graph's order. A float is read as the simplest fraction within 10⁻⁷.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    Check
        The two answers, with a violated constraint or two points whose midpoint x is.

    Raises
    ------
    FvsError
        If the point cannot be read.
    LimitError
        If the time runs out before feasibility is settled.

    Examples
    --------
    >>> from fvslib import example
    >>> point = {0: "2/3", 1: "2/3", 2: "1/3"}
    >>> check(example("k5"), "weak-density", point).feasible
    True
    >>> row = check(example("k5"), "orientation", point).violated
    >>> print(row.left_side, "<", row.bound)
    11/3 < 4
    """
    chosen = relaxation_given(relaxation)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    return check_given_point(instance, chosen, point, Budget(time_limit))


def check_given_point(
    graph: Instance, relaxation: Relaxation, point: PointLike | None, budget: Budget
) -> Check:
    """Check a point that may come from a floating-point solver."""
    point = plain_point(point)
    found = check_point(graph, relaxation, read_point(graph, point), budget)
    given = point.values() if isinstance(point, Mapping) else point
    if found.feasible or given is None or not any(map(is_float, given)):
        return found
    with in_time("whether the point is feasible"):
        separator = Separator(graph, relaxation, budget)
        # Inside a face, coordinates are no simple fractions, and rounding them adds up errors.
        for values in dict.fromkeys([read_point(graph, point, error=ZERO), found.values]):
            if violates_by_less(separator, values, _TOLERANCE):
                near = check_point(graph, relaxation, values, budget)
                return replace(near, feasible_within_tolerance=True)
    return found


def check_point(graph: Instance, relaxation: Relaxation, values: Values, budget: Budget) -> Check:
    blank = Check(
        graph=graph,
        key=relaxation.key,
        values=values,
        feasible=False,
        extreme=False,
        relaxation=relaxation,
    )
    with in_time("whether the point is feasible"):
        separator = Separator(graph, relaxation, budget)
        if broken := worst_row(separator, values):
            return replace(blank, broken=broken)
    result = replace(blank, feasible=True, feasible_within_tolerance=True, extreme=None)
    with suppress(OutOfTimeError):
        lifted = tuple(separator.lifted(values).items())
        result = replace(result, lifted=lifted, oriented=relaxation.oriented)
        tight, ends = extremality(separator, values)
        result = replace(result, extreme=ends is None, tight=tight, ends=ends)
    return result
