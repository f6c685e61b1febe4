"""The simplex method: walk along edges of the polyhedron until no edge leads downhill."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple, cast

from fvslib.analysis.pivoting.constraints import Constraints
from fvslib.analysis.pivoting.tableau import Tableau
from fvslib.analysis.pivoting.walk import BasicPoint, Pivot, SimplexWalk
from fvslib.analysis.points.given_point import PointError, Values, read_point, values_of
from fvslib.errors import quote_text
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.row import ZERO
from fvslib.polyhedra.catalogue import Key, relaxation_given
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.greedy import keeping_in_order
from fvslib.solving.solve import solve_relaxation

MOST_VARIABLES_WITH_EDGES = 12


class Move(NamedTuple):
    """In this pivot, counted from 0, let go of this constraint, and let that tied one block."""

    pivot: int
    released: int
    blocking: int | None = None


def simplex(
    graph: GraphLike,
    relaxation: Key | None = None,
    start: Mapping[Any, object] | Iterable[Any] | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> SimplexWalk:
    """Solve a relaxation by the simplex method, exactly, and keep the path that it takes.

    A *basis* is a linearly independent set of tight constraints, one for each variable. A pivot
    releases one of them and moves along the edge on which the others stay tight, until another
    constraint becomes tight and takes its place. If there are too many constraints to list, the
    step is shortened until the separation oracle accepts its endpoint. Ties go to the constraint
    that was met first. That is Bland's rule, so the method ends even if some pivots do not move.

    Parameters
    ----------
    graph : Instance or networkx.Graph
    relaxation : str or Relaxation
        A relaxation with other variables besides x is replaced by
        its projection onto x.
    start : mapping or iterable, optional
        An extreme point as {vertex: number}, or the vertices at which it is 1. The default is a
        minimal solution: the vertices are kept in the graph's order for as long as they may stay.
    time_limit : float or None
        In seconds.

    Returns
    -------
    SimplexWalk
        `path` lists the extreme points, and `value` is the cost of the last.

    Raises
    ------
    FvsError
        If `start` is not an extreme point of the relaxation.

    Examples
    --------
    >>> from fvslib import example
    >>> walk = simplex(example("k4"), "cycle-cover")
    >>> [[str(value) for value in point.values()] for point in walk.path]
    [['0', '0', '1', '1'], ['1/2', '0', '1/2', '1/2'], ['1/3', '1/3', '1/3', '1/3']]
    >>> walk.value
    Fraction(4, 3)
    """
    chosen = relaxation_given(relaxation)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    given = None if start is None else read_start(instance, start)
    return walk_from_extreme_point(instance, chosen, given, Budget(time_limit))


def read_start(graph: Instance, start: Mapping[Any, object] | Iterable[Any]) -> Values:
    if isinstance(start, Iterable) and not isinstance(start, Mapping | str):
        return read_point(graph, dict.fromkeys(start, 1))
    return read_point(graph, cast(Mapping[Any, object], start))


def walk_from_extreme_point(
    graph: Instance, relaxation: Relaxation, start: Values | None, budget: Budget
) -> SimplexWalk:
    """As `walk`, but a start that is no extreme point is refused."""
    result = walk(graph, relaxation, start, (), None, budget)
    if start is not None and result.corners and result.corners[0] != start:
        raise PointError(
            f"the start is not an extreme point of {relaxation.key}; "
            "check gives two feasible points whose midpoint it is"
        )
    return result


def walk(
    graph: Instance,
    relaxation: Relaxation,
    start: Values | None,
    moves: Sequence[Move],
    most_pivots: int | None,
    budget: Budget,
) -> SimplexWalk:
    """Follow Bland's rule to an optimum, but make the user's moves, uphill too, where they stand.

    A feasible start that is no extreme point first slides to one. A move that names no constraint
    of the basis is ignored. After `most_pivots`, the walk stops as it does at a time limit.
    """
    relaxation = relaxation.on(graph)
    result = SimplexWalk(graph=graph, key=relaxation.key, status="time-limit")
    if blamed := relaxation.problem.obstruction(graph, graph.undeletable):
        return replace(result, status="infeasible", blamed=blamed)
    try:
        constraints = Constraints(graph, relaxation, budget)
        tableau = _first_tableau(constraints, relaxation, start, most_pivots)
    except OutOfTimeError:
        return result
    if tableau is None:
        return replace(result, status="infeasible")

    pivots: list[Pivot] = []
    here, wishes = _basic_point(tableau), {move.pivot: move for move in moves}
    with suppress(OutOfTimeError):
        while len(pivots) != most_pivots:
            move = wishes.get(len(pivots))
            if move and move.released in here.basis:
                pivots.append(_pivot(tableau, here, move)._replace(chosen=True))
            elif here.improving:
                pivots.append(_pivot(tableau, here, Move(len(pivots), here.improving[0])))
            else:
                break
            here = _basic_point(tableau)
            budget.report(f"Pivot {len(pivots)}: the cost is {float(here.cost):.6g}")
    return replace(
        result,
        status="time-limit" if here.improving else "optimal",
        constraints=tuple(constraints.known),
        complete=constraints.complete,
        pivots=tuple(pivots),
        last=here,
    )


def minimal_solution(graph: Instance, relaxation: Relaxation) -> Values:
    """1 at each vertex that cannot stay with those kept before it, and 0 elsewhere."""
    deleted = keeping_in_order(graph, relaxation.problem, graph.vertices)
    return tuple(Fraction(1) if v in deleted else ZERO for v in graph.vertices)


def _first_tableau(
    constraints: Constraints, relaxation: Relaxation, start: Values | None, most_pivots: int | None
) -> Tableau | None:
    """None if no point is feasible.

    A given point gets a telling basis: one that proves it optimal, or that opens a way downhill.
    """
    if start is not None:
        _check_feasible(constraints, relaxation, start)
    point = _usual_start(constraints, relaxation) if start is None else start
    if point is None:
        return None
    tableau = Tableau(constraints, point)
    tableau.fill()
    if start is not None:
        tableau.pivot_in_place(most_pivots)
    return tableau


def _usual_start(constraints: Constraints, relaxation: Relaxation) -> Values | None:
    """A minimal solution. If a user's constraints cut it off, a feasible point if there is one."""
    graph = constraints.graph
    point = minimal_solution(graph, relaxation)
    if not constraints.violated(point):
        return point
    free = tuple(cost if v in graph.undeletable else ZERO for v, cost in enumerate(graph.costs))
    solution = solve_relaxation(replace(graph, costs=free), relaxation, False, constraints.budget)
    if solution.status == "time-limit":
        raise OutOfTimeError
    return None if solution.status == "infeasible" else values_of(graph, solution.point)


def _check_feasible(constraints: Constraints, relaxation: Relaxation, start: Values) -> None:
    if violated := constraints.violated(start):
        first = violated[0]
        where = quote_text(", ".join(constraints.graph.labels[v] for v in first.coefficients))
        raise PointError(
            f"the start is not feasible for {relaxation.key}: the constraint on {where} reads "
            f"{show(first.left_side(start))} ≥ {first.row.bound}"
        )


def _basic_point(tableau: Tableau) -> BasicPoint:
    constraints, point = tableau.constraints, tableau.point
    places = range(len(tableau.basis))
    basis = tuple(tableau.basis[place] for place in places)
    costs = constraints.graph.finite_costs
    return BasicPoint(
        values=point,
        cost=sum((costs[v] * value for v, value in enumerate(point) if value), ZERO),
        basis=basis,
        slopes=tuple(map(tableau.slope, places)),
        also_tight=tuple(sorted(set(constraints.tight(point)) - set(basis))),
        edges=tuple(map(tableau.edge, places)) if len(basis) <= MOST_VARIABLES_WITH_EDGES else (),
    )


def _pivot(tableau: Tableau, origin: BasicPoint, move: Move) -> Pivot:
    """Release of a constraint. If nothing blocks the edge, the tableau stays as it is."""
    place = origin.basis.index(move.released)
    direction, slack_rate = tableau.edge(place), tableau.slack_rate(place)
    length, tied = tableau.constraints.reach(tableau.point, tableau.directions[place])
    if length is None:
        return Pivot(origin, move.released, direction, None, None, ())
    blocking = move.blocking if move.blocking in tied else tied[0]
    tableau.pivot(place, length, blocking)
    return Pivot(origin, move.released, direction, length * slack_rate, blocking, tied)
