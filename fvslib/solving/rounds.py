"""The rounds of a cutting-plane solve, for people to watch."""

from fractions import Fraction
from itertools import count
from typing import NamedTuple

from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Row, Variable
from fvslib.polyhedra.catalogue import check_size
from fvslib.polyhedra.relaxation import Relaxation


class Round(NamedTuple):
    """An optimal corner of the `rows` rows so far, and the rows that it breaks, worst first."""

    point: dict[Variable, Fraction]
    value: Fraction
    rows: int
    added: tuple[Row, ...]


def cutting_rounds(
    graph: Instance,
    relaxation: Relaxation,
    budget: Budget,
    rows_per_round: int | None = None,
    max_rounds: int | None = None,
) -> tuple[Round, ...]:
    """The textbook method: every round is exact, and no row is ever dropped.

    A round that adds nothing is the last, and holds the optimum. If `max_rounds` comes first,
    the last round still adds rows. An infeasible instance has no rounds.

    >>> from fvslib import example
    >>> from fvslib.polyhedra.catalogue import CATALOGUE
    >>> rounds = cutting_rounds(example("k4"), CATALOGUE["cycle-cover"], Budget(), 1)
    >>> rounds[0].value, rounds[-1].value, rounds[-1].added
    (Fraction(0, 1), Fraction(4, 3), ())
    """
    from fvslib.solving.cutting_planes import CuttingPlanes
    from fvslib.solving.exact_lp import solve_exactly

    check_size(relaxation, graph)
    if relaxation.problem.obstruction(graph, graph.undeletable):
        return ()
    planes = CuttingPlanes(graph, relaxation, budget)
    pool, rounds = planes.starting_pool(), []
    for number in count(1):
        budget.check()
        budget.report(f"Cutting planes, round {number}")
        point = pool.point(solve_exactly(pool.program(planes.cost), budget))
        value = sum((planes.cost(v) * amount for v, amount in point.items()), ZERO)
        broken = sorted(planes.separate(point), key=lambda row: (row.slack(point), len(row.terms)))
        added = tuple(broken[:rows_per_round])
        rounds.append(Round(point, value, len(pool.rows), added))
        if not added or number == max_rounds:
            break
        pool.add(added)
    return tuple(rounds)
