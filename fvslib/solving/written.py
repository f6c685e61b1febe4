"""A relaxation's rows on one graph, written out for another solver or for a reader."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from fvslib.graphs.basics import edge
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Row, Witness
from fvslib.polyhedra.family import ExponentialFamily, Query
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution


class WrittenRows(NamedTuple):
    """Unless they are `complete`, they give the LP's value only for the graph's own costs."""

    rows: tuple[Row, ...]
    complete: bool


def written_rows(
    graph: Instance, relaxation: Relaxation, solve: Callable[[], Solution], budget: Budget
) -> WrittenRows:
    """All the rows if they can be listed. Otherwise `solve` shows which of them matter."""
    rows, complete = relaxation.starting_rows(graph, budget), True
    for family in relaxation.families:
        if isinstance(family, ExponentialFamily):
            listed = family.all_rows(graph, budget)
            complete = complete and listed is not None
            rows += listed or ()
    if not complete:
        rows += deciding_rows(relaxation, solve(), budget)
    return WrittenRows(tuple(dict.fromkeys(rows)), complete)


def deciding_rows(relaxation: Relaxation, solution: Solution, budget: Budget) -> list[Row]:
    """Rows that, with the starting rows, force the LP's value or show that it is infeasible."""
    if solution.blamed:
        return list(_rows_of_obstruction(solution.graph, relaxation, solution.blamed, budget))
    return [*(row for row, _ in solution.prices), *solution.conflict]


def _rows_of_obstruction(
    graph: Instance, relaxation: Relaxation, blamed: tuple[int, ...], budget: Budget
) -> Iterator[Row]:
    """Rows within an undeletable obstruction that x = 0 breaks."""
    places = sorted(blamed)
    query = Query(graph.induced(places), [ZERO] * len(places), budget)
    for family in relaxation.without_own().families:
        for kind, vertices, edges in (row.witness for row in family.separate(query)):
            pairs = tuple(edge(places[u], places[v]) for u, v in edges)
            witness = Witness(kind, tuple(places[v] for v in vertices), pairs)
            yield family.regenerator(graph)(witness)
