"""A relaxation's rows on one graph, written out for another solver or for a reader."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count
from typing import NamedTuple

from fvslib.errors import LimitError
from fvslib.graphs.basics import edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import around_cycle
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Row, Witness
from fvslib.polyhedra.catalogue import CYCLES, MAX_COEFFICIENTS, ORIENTATION, TERMINAL_CYCLES
from fvslib.polyhedra.cycle_cover import CycleCover
from fvslib.polyhedra.density import WeakDensitySubgraphs
from fvslib.polyhedra.distances import Distances, TerminalDistances
from fvslib.polyhedra.family import CompactFamily, ExponentialFamily, Family, Query
from fvslib.polyhedra.own.ranges import chordless_cycles_in
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution

_COMPACT_FORMS: dict[Family, CompactFamily] = {
    CYCLES: Distances(),
    TERMINAL_CYCLES: TerminalDistances(),
    WeakDensitySubgraphs(): ORIENTATION,
}
"""Extended formulations that are proven to allow the same x as an exponential family."""
_MOST_CYCLE_SEARCH_STEPS = 50_000


class Formulation(NamedTuple):
    """All the constraints of a family on one graph. `family` may be its compact form."""

    family: Family
    rows: Iterable[Row]


class WrittenRows(NamedTuple):
    """Unless they are `complete`, they give the LP's value only for the graph's own costs."""

    rows: tuple[Row, ...]
    complete: bool
    compact_forms: tuple[Family, ...]
    """The extended formulations that stand in for families with too many constraints."""


def formulation_of(family: Family, graph: Instance, budget: Budget) -> Formulation | None:
    """The family in full, or an equivalent compact one; None if neither can be written out."""
    if not isinstance(family, ExponentialFamily):
        return Formulation(family, family.starting_rows(graph))
    listed = family.all_rows(graph, budget)
    if listed is None and isinstance(family, CycleCover):
        listed = _few_cycle_rows(family, graph)
    if listed is not None:
        return Formulation(family, listed)
    compact = _COMPACT_FORMS.get(family)
    if compact and compact.size(graph) <= MAX_COEFFICIENTS:
        return Formulation(compact, compact.starting_rows(graph))
    return None


def _few_cycle_rows(family: CycleCover, graph: Instance) -> list[Row] | None:
    """The rows of the chordless cycles, which imply the others, if a short search lists them."""
    steps = count()

    def tick() -> None:
        if next(steps) > _MOST_CYCLE_SEARCH_STEPS:
            raise LimitError

    try:
        cycles = list(chordless_cycles_in(graph, frozenset(graph.vertices), tick))
    except LimitError:
        return None
    witnesses = (Witness("cycle", around_cycle(graph, cycle)) for cycle in cycles)
    return [family.row(graph, each) for each in witnesses if not family.flaw(graph, each)]


def can_write_whole(graph: Instance, relaxation: Relaxation, budget: Budget) -> bool:
    return all(formulation_of(family, graph, budget) for family in relaxation.families)


def written_rows(
    graph: Instance,
    relaxation: Relaxation,
    solve: Callable[[], Solution],
    budget: Budget,
    partial: bool = False,
) -> WrittenRows:
    """Rows that allow the same x as the relaxation.

    If there are too many, `partial` accepts those that decide the value, which `solve` shows.
    """
    forms = {family: formulation_of(family, graph, budget) for family in relaxation.families}
    unlisted = [family for family, form in forms.items() if form is None]
    if unlisted and not partial:
        raise LimitError(
            f"{unlisted[0].key} has too many constraints to write out on {graph.size_in_words()}, "
            "and no compact formulation that fits; partial=True or --partial gives only the "
            "constraints that decide the LP value for these costs"
        )
    rows = []
    for family, form in forms.items():
        for row in form.rows if form else family.starting_rows(graph):
            budget.check()
            rows.append(row)
    if unlisted:
        rows += deciding_rows(relaxation, solve(), budget)
    compact = (form.family for family, form in forms.items() if form and form.family != family)
    return WrittenRows(tuple(dict.fromkeys(rows)), not unlisted, tuple(compact))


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
