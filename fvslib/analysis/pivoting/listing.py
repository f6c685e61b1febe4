"""All the constraints that matter on a small graph, so that every tie and tight one can be shown.

A constraint is left out if it plainly follows from those listed. That is so for a cover's set
that holds a smaller one, and for a density constraint on a disconnected set or one with a leaf.
"""

from collections.abc import Iterator
from itertools import chain, combinations

from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import around_cycle, components, two_core, with_cycles
from fvslib.model.row import Row, Witness
from fvslib.polyhedra.cycle_cover import CycleCover
from fvslib.polyhedra.density import Density
from fvslib.polyhedra.family import Family
from fvslib.polyhedra.two_pseudotree_cover import TwoPseudotreeCover

MOST_VERTICES = 10
MOST_EDGES_FOR_SUBGRAPHS = 10


def listed_rows(graph: Instance, family: Family) -> list[Row] | None:
    """Rows that, with x ≥ 0 and the starting rows, imply the family; None if they are too many."""
    if len(graph.names) > MOST_VERTICES:
        return None
    if isinstance(family, CycleCover):
        cycles = (s for s in _cores(graph) if len(graph.edges_within(s)) == len(s))
        witnesses = [Witness("cycle", around_cycle(graph, cycle)) for cycle in cycles]
        witnesses = [witness for witness in witnesses if not family.flaw(graph, witness)]
    elif isinstance(family, TwoPseudotreeCover):
        witnesses = [Witness("two-pseudotree", s) for s in _least_two_pseudotrees(graph)]
    elif isinstance(family, Density) and family.induced:
        witnesses = [Witness("set", s) for s in _cores(graph)]
        if family.strong:
            witnesses += _upper_bounds(graph)
    elif isinstance(family, Density) and len(graph.edges) <= MOST_EDGES_FOR_SUBGRAPHS:
        witnesses = list(_subgraph_cores(graph))
    else:
        return None
    return [family.row(graph, witness) for witness in witnesses]


def _is_core(graph: Instance, vertices: tuple[int, ...]) -> bool:
    """Whether the vertices induce a connected graph in which every degree is at least 2."""
    return two_core(graph, vertices) == set(vertices) and len(components(graph, vertices)) == 1


def _cores(graph: Instance) -> Iterator[tuple[int, ...]]:
    for size in range(3, len(graph.names) + 1):
        yield from (s for s in combinations(graph.vertices, size) if _is_core(graph, s))


def _least_two_pseudotrees(graph: Instance) -> Iterator[tuple[int, ...]]:
    for core in _cores(graph):
        smaller = combinations(core, len(core) - 1)
        if with_cycles(graph, core, 2) and not any(with_cycles(graph, s, 2) for s in smaller):
            yield core


def _subgraph_cores(graph: Instance) -> Iterator[Witness]:
    for size in range(3, len(graph.edges) + 1):
        for edges in combinations(graph.edges, size):
            ends = tuple(sorted(set(chain.from_iterable(edges))))
            if _is_core(Instance(graph.names, edges, graph.costs), ends):
                yield Witness("subgraph", ends, edges)


def _upper_bounds(graph: Instance) -> Iterator[Witness]:
    """Strong density says x_u ≤ 1 on a set of u and an edge that is not next to u."""
    for u in graph.vertices:
        near = {u, *graph.neighbours[u]}
        if far := next((pair for pair in graph.edges if near.isdisjoint(pair)), None):
            yield Witness("set", tuple(sorted((u, *far))))
