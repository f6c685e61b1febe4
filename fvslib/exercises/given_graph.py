"""Posing an exercise on a lecturer's graph, where only the numbers can be drawn.

What is drawn depends on yes-or-no answers and optimal values alone, never on which set or point
a solver returns, so that stored homework keeps its instances when a solver changes.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.analysis.points.given_point import Values
from fvslib.errors import GraphError
from fvslib.exercises.random_graphs import SeededRandom
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Row
from fvslib.polyhedra.family import Family, Query


class GivenGraph(NamedTuple):
    graph: Instance
    budget: Budget


def graphs_to_try(
    given: GivenGraph | None, draw_graph: Callable[[], Instance], attempts: int, refusal: str
) -> Iterator[Instance]:
    """Drawn graphs without end; or the given one, until the attempts are used up."""
    while given is None:
        yield draw_graph()
    for _ in range(attempts):
        given.budget.check()
        yield given.graph
    raise GraphError(refusal)


def numbered_attempts(draw: SeededRandom, given: GivenGraph, count: int) -> Iterator[SeededRandom]:
    """The same attempts for everyone, in a drawn order: a search succeeds for all or for none."""
    for number in draw.shuffled(range(count)):
        given.budget.check()
        yield SeededRandom(f"attempt {number}", number)


def boundary_points(
    draw: SeededRandom, graph: Instance, parts: int, is_feasible: Callable[[Values], bool]
) -> tuple[Values | None, Values]:
    """Raise x in random steps of 1/`parts`: the last infeasible point, and the first feasible.

    The first is None if x = 0 is feasible.
    """
    steps = draw.shuffled(v for v in graph.vertices for _ in range(parts))
    steps = [v for v in steps if v not in graph.undeletable]

    def after(count: int) -> Values:
        taken = Counter(steps[:count])
        return tuple(Fraction(taken[v], parts) for v in graph.vertices)

    first = bisect_left(range(len(steps) + 1), True, key=lambda count: is_feasible(after(count)))
    if first > len(steps):
        raise GraphError("its undeletable vertices leave no solution")
    return after(first - 1) if first else None, after(first)


def barely_infeasible_point(
    draw: SeededRandom, given: GivenGraph, families: Sequence[Family]
) -> tuple[Values, Row]:
    """A point in sixths that few constraints cut off, and one of those constraints."""

    def violated(values: Values) -> list[Row]:
        query = Query(given.graph, values, given.budget)
        return [row for family in families for row in family.separate(query)]

    values, _ = boundary_points(draw, given.graph, 6, lambda values: not violated(values))
    if values is None:
        raise GraphError("it is so sparse that even x = 0 violates no constraint")
    return values, violated(values)[0]
