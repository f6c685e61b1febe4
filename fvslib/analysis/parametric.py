"""The LP value and the integer optimum as functions of the cost of one vertex.

Each is a minimum over points x of a linear function of that cost, whose slope is the vertex's own
x. So each is concave and piecewise linear, and one point stays optimal along each piece.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import pairwise
from operator import mul
from types import MappingProxyType
from typing import Any, NamedTuple

from fvslib.analysis.points.given_point import Values, values_of
from fvslib.deletion.problem import Problem
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.edits import vertex_called, with_cost
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, Cost, show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError, in_time
from fvslib.model.row import ZERO
from fvslib.model.table import Tabular
from fvslib.polyhedra.catalogue import Key, relaxation_named
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.optimum import find_optimum
from fvslib.solving.solve import solve_in_time


@dataclass(frozen=True)
class LinearPiece:
    """One linear piece of a value as a function of a vertex's cost. It ends where the next begins.

    Attributes
    ----------
    cost : Fraction
        The cost of the vertex at which the piece begins.
    value : Fraction
        The value at that cost.
    slope : Fraction
        How fast the value grows with the cost. It equals the vertex's own x.
    x : mapping
        A point that is optimal along the whole piece.
    """

    cost: Fraction
    value: Fraction
    slope: Fraction
    values: Values = field(repr=False)
    graph: Instance = field(repr=False)

    @property
    def x(self) -> Mapping[Hashable, Fraction]:
        """The value at each vertex."""
        return MappingProxyType(dict(zip(self.graph.names, self.values, strict=True)))

    def value_at(self, cost: Fraction) -> Fraction:
        """What this piece's point costs if the vertex has this cost."""
        return self.value + self.slope * (cost - self.cost)

    def to_dict(self) -> dict[str, Any]:
        numbers = {"cost": self.cost, "value": self.value, "slope": self.slope}
        x = dict(zip(self.graph.labels, map(show, self.values), strict=True))
        return {**{name: show(number) for name, number in numbers.items()}, "x": x}


@dataclass(frozen=True, kw_only=True)
class Sensitivity(Tabular):
    """How the LP value and the integer optimum depend on the cost of one vertex.

    Attributes
    ----------
    vertex : hashable
        The vertex whose cost varies.
    key : str
        The relaxation's key.
    lp, optimum : tuple of LinearPiece
        The maximal linear pieces, by increasing cost. The first begins at 0, and the last has no
        end. There are none if no point is feasible at any cost.
    """

    graph: Instance = field(repr=False)
    vertex: Hashable
    key: str
    lp: tuple[LinearPiece, ...]
    optimum: tuple[LinearPiece, ...]
    relaxation: Relaxation = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "relaxation": self.key,
            "problem": self.relaxation.problem.key,
            "vertex": str(self.vertex),
            "lp": [piece.to_dict() for piece in self.lp],
            "optimum": [piece.to_dict() for piece in self.optimum],
        }


def sensitivity(
    graph: GraphLike,
    relaxation: Key,
    vertex: Hashable,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Sensitivity:
    """The LP value and the integer optimum as exact functions of the cost of one vertex.

    Both are concave and piecewise linear. The optimal point stays the same along a piece, and
    jumps to another at each breakpoint.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed. The present cost of `vertex` plays no part.
    relaxation : str or Relaxation
        A key from `relaxations`, a mix of them, or the result of `relaxation`.
    vertex : hashable
        The name of the vertex whose cost runs from 0 to infinity.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    Sensitivity
        The pieces of both functions, as `lp` and `optimum`.

    Raises
    ------
    GraphError
        If the graph has no such vertex.
    LimitError
        If the time runs out, or the formulation is too large for this graph.

    Examples
    --------
    >>> from fvslib import example
    >>> found = sensitivity(example("k4"), "cycle-cover", 0)
    >>> [(str(piece.cost), str(piece.value), str(piece.slope)) for piece in found.lp]
    [('0', '1', '1/3'), ('3/2', '3/2', '0')]
    >>> [(str(piece.cost), str(piece.value), str(piece.slope)) for piece in found.optimum]
    [('0', '1', '1'), ('1', '2', '0')]
    """
    chosen = relaxation_named(relaxation)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    return find_sensitivity(instance, chosen, vertex_called(instance, vertex), Budget(time_limit))


def find_sensitivity(
    graph: Instance, relaxation: Relaxation, v: int, budget: Budget
) -> Sensitivity:
    """`sensitivity`, for the vertex at the place `v`."""
    with in_time("the dependence on this cost"):
        lp = lp_pieces(graph, relaxation, v, budget)
        optimum = optimum_pieces(graph, relaxation.problem, v, budget)
    return Sensitivity(
        graph=graph,
        vertex=graph.names[v],
        key=relaxation.key,
        lp=lp,
        optimum=optimum,
        relaxation=relaxation,
    )


def piece_at(pieces: Sequence[LinearPiece], cost: Fraction) -> LinearPiece:
    """The piece that contains this cost. At a breakpoint it is the one that begins there."""
    return next(piece for piece in reversed(pieces) if piece.cost <= cost)


class _Line(NamedTuple):
    """The cost of one point, as a function of the cost that varies."""

    intercept: Fraction
    slope: Fraction
    values: Values

    @staticmethod
    def of(graph: Instance, v: int, values: Values) -> "_Line":
        others = sum(map(mul, with_cost(graph, v, ZERO).finite_costs, values), ZERO)
        return _Line(others, values[v], values)

    def at(self, cost: Fraction) -> Fraction:
        return self.intercept + self.slope * cost

    def crossing(self, flatter: "_Line") -> Fraction:
        return (flatter.intercept - self.intercept) / (self.slope - flatter.slope)


def lp_pieces(
    graph: Instance, relaxation: Relaxation, v: int, budget: Budget
) -> tuple[LinearPiece, ...]:
    """The pieces of the LP value, by the method of Eisner and Severance.

    Given two optimal lines, solve the LP where they cross. Either they are optimal there, and that
    is a breakpoint, or the solution gives a new line between them.
    """

    def optimal_line(cost: Fraction, others: Instance = graph) -> _Line | None:
        solution = solve_in_time(with_cost(others, v, cost), relaxation, budget.quiet())
        if solution.value is None:
            return None
        return _Line.of(graph, v, values_of(graph, solution.point))

    free = replace(graph, costs=tuple(c if c == INFINITE else ZERO for c in graph.costs))
    first, flattest = optimal_line(ZERO), optimal_line(Fraction(1), free)
    if first is None or flattest is None:
        return ()
    # The last piece has the least feasible x at v for its slope. A large enough cost reaches it.
    pending, cost = [first], flattest.intercept + 1
    while pending[0].slope > flattest.slope:
        pending[0], cost = optimal_line(cost) or flattest, 8 * cost
    lines = [first]
    while pending and pending[-1].slope < lines[-1].slope:
        cost = lines[-1].crossing(pending[-1])
        budget.report(f"Solving at the cost ≈ {float(cost):.4g}")
        between = optimal_line(cost)
        if between and between.at(cost) < lines[-1].at(cost):
            pending.append(between)
        else:
            lines.append(pending.pop())
    return _lower_envelope(graph, lines)


def optimum_pieces(
    graph: Instance, problem: Problem, v: int, budget: Budget
) -> tuple[LinearPiece, ...]:
    """The pieces of the integer optimum: the best solution with v, and the best without it."""
    lines: list[_Line] = []
    costs: tuple[Cost, ...] = (ZERO, INFINITE)
    for cost in costs:
        best = find_optimum(with_cost(graph, v, cost), problem, budget)
        if best.status == "time-limit":
            raise OutOfTimeError
        line = _Line.of(graph, v, tuple(Fraction(u in best.deleted) for u in graph.vertices))
        if best.status == "optimal" and (not lines or line.slope < lines[0].slope):
            lines.append(line)
    return _lower_envelope(graph, lines)


def _lower_envelope(graph: Instance, lines: Sequence[_Line]) -> tuple[LinearPiece, ...]:
    """The slopes must fall, and each line must be optimal somewhere, if only at a single cost."""
    starts = [ZERO, *(steeper.crossing(flatter) for steeper, flatter in pairwise(lines))]
    ends: list[Cost] = [*starts[1:], INFINITE]
    return tuple(
        LinearPiece(start, line.at(start), line.slope, line.values, graph)
        for line, start, end in zip(lines, starts, ends, strict=False)
        if start < end
    )
