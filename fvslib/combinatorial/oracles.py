"""For each exponential family, the textbook way to find a most violated row, with its workings."""

from collections.abc import Callable
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from fvslib.combinatorial.lightest import Attempt, attempts
from fvslib.combinatorial.minimum_cut import Flow, largest_shortfall
from fvslib.graphs.structure import chordless_cycle
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.catalogue import CYCLES, FAMILIES, TWO_PSEUDOTREES
from fvslib.polyhedra.density import Density
from fvslib.polyhedra.family import Query


class OracleSearch(NamedTuple):
    """What an oracle found, and how. `row` is violated; None only if no row of the family is."""

    family: str
    row: Row | None
    records: tuple[Attempt, ...] = ()
    """For a cover: each attempt that was lighter than all before it, or as light and smaller."""
    flow: Flow | None = None
    decisive: bool = True
    """False if the cut could not settle it, and the solver's exact search had to."""


def _records(query: Query, removed_edges: int) -> tuple[Attempt, ...]:
    records: list[Attempt] = []
    for attempt in attempts(query.graph, query.x, removed_edges, query.budget):
        if not records or _size(attempt) < _size(records[-1]):
            records.append(attempt)
    return tuple(records)


def _size(attempt: Attempt) -> tuple[Fraction, int]:
    return attempt.weight, len(attempt.vertices)


def _shortest_cycle(query: Query) -> OracleSearch:
    records, row = _records(query, 1), None
    if records and records[-1].weight < 1:
        cycle = chordless_cycle(query.graph, records[-1].vertices)
        row = CYCLES.row(query.graph, Witness("cycle", cycle))
    return OracleSearch(CYCLES.key, row, records)


def _lightest_two_pseudotree(query: Query) -> OracleSearch:
    records, row = _records(query, 2), None
    if records and records[-1].weight < 1:
        row = TWO_PSEUDOTREES.row(query.graph, Witness("two-pseudotree", records[-1].vertices))
    return OracleSearch(TWO_PSEUDOTREES.key, row, records)


def _density(family: Density) -> Callable[[Query], OracleSearch]:
    def search(query: Query) -> OracleSearch:
        graph, point = query.graph, {x(v): value for v, value in enumerate(query.x)}
        # A strong row needs an edge, so there is one cut for each.
        forced_edges = graph.edges if family.strong and graph.edges else [None]
        flows = (largest_shortfall(graph, query.x, forced) for forced in forced_edges)
        flow = max(flows, key=lambda flow: flow.value)
        most_allowed = -1 if family.strong else 0
        violated = flow.value > most_allowed and bool(flow.edges)
        if violated:
            edges = () if family.induced else flow.edges
            vertices = flow.vertices if family.induced else sorted(set(chain(*edges)))
            row = family.row(graph, Witness(next(iter(family.rules)), tuple(vertices), edges))
            if row.slack(point) < 0:
                return OracleSearch(family.key, row, flow=flow)
        found = min(family.separate(query), key=lambda row: row.slack(point), default=None)
        return OracleSearch(family.key, found, flow=flow, decisive=not (violated or found))

    return search


ORACLES: dict[str, Callable[[Query], OracleSearch]] = {
    CYCLES.key: _shortest_cycle,
    TWO_PSEUDOTREES.key: _lightest_two_pseudotree,
    **{key: _density(family) for key, family in FAMILIES.items() if isinstance(family, Density)},
}
