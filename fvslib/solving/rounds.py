"""A cutting-plane solve for people to watch: every round is exact, and no row is ever dropped."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, islice
from typing import NamedTuple

from fvslib.combinatorial.oracles import ORACLES, OracleSearch
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import ZERO, Point, Row, Variable, x
from fvslib.polyhedra.catalogue import check_size
from fvslib.polyhedra.family import Query
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.cutting_planes import CuttingPlanes
from fvslib.solving.exact_lp import solve_exactly

MAX_ORACLE_EDGES = 30
"""The textbook oracles add one row a round, and one of them tries every pair of edges."""


class Round(NamedTuple):
    """An optimal extreme point of the first `rows` rows, and the rows it violates, worst first."""

    point: dict[Variable, Fraction]
    value: Fraction
    rows: int
    added: tuple[Row, ...]
    searches: tuple[OracleSearch, ...]


def cutting_rounds(
    graph: Instance, relaxation: Relaxation, most: int, budget: Budget
) -> tuple[Round, ...]:
    """The first `most` rounds, or as many as there was time for.

    A round that adds nothing holds the optimum. An infeasible instance has no rounds.

    >>> from fvslib import example
    >>> from fvslib.polyhedra.catalogue import CATALOGUE
    >>> rounds = cutting_rounds(example("k4"), CATALOGUE["cycle-cover"], 80, Budget())
    >>> rounds[0].value, rounds[-1].value, rounds[-1].added
    (Fraction(0, 1), Fraction(4, 3), ())
    """
    check_size(relaxation, graph)
    if relaxation.problem.obstruction(graph, graph.undeletable):
        return ()
    rounds: list[Round] = []
    try:
        for round in islice(_rounds(graph, relaxation, budget), most):
            rounds.append(round)
    except OutOfTimeError:
        if not rounds:
            raise
    return tuple(rounds)


def _rounds(graph: Instance, relaxation: Relaxation, budget: Budget) -> Iterator[Round]:
    planes = CuttingPlanes(graph, relaxation, budget)
    pool = planes.starting_pool()
    for number in count(1):
        budget.check()
        budget.report(f"Cutting planes, round {number}")
        with planes.proving_infeasibility(pool):
            point = pool.point(solve_exactly(pool.program(planes.cost), budget))
        value = sum((planes.cost(v) * amount for v, amount in point.items()), ZERO)
        searches = _consult(graph, relaxation, point, budget)
        broken = [search.row for search in searches if search.row] or planes.separate(point)
        broken.sort(key=lambda row: (row.slack(point), len(row.terms)))
        yield Round(point, value, len(pool.rows), tuple(broken), searches)
        if not broken:
            return
        pool.add(broken)


def _consult(
    graph: Instance, relaxation: Relaxation, point: Point, budget: Budget
) -> tuple[OracleSearch, ...]:
    """The first oracle that finds a row, or else all of them."""
    query = Query(graph, [point.get(x(v), ZERO) for v in graph.vertices], budget)
    searches = []
    for family in relaxation.families:
        if family.key in ORACLES and len(graph.edges) <= MAX_ORACLE_EDGES:
            searches.append(ORACLES[family.key](query))
            if searches[-1].row:
                return (searches[-1],)
    return tuple(searches)
