"""Splitting an LP into independent LPs on groups of the graph's components."""

from collections.abc import Sequence

from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components
from fvslib.model.row import Row, Variable, Witness
from fvslib.polyhedra.relaxation import Relaxation

# A smaller graph is solved whole. That is as fast, and where several points are optimal it gives
# the one that stored links and lessons show.
_LEAST_VERTICES_TO_SPLIT = 60


def independent_groups(graph: Instance, relaxation: Relaxation, least_size: int) -> list[list[int]]:
    """Unions of components whose LPs can be solved apart, each with its vertices in order.

    Every LP has a fixed overhead, so small components are grouped until they have `least_size`
    vertices. The product of optimal extreme points of the groups is one of the whole LP.
    """
    splits = all(family.by_component for family in relaxation.families)
    if not splits or len(graph.names) < _LEAST_VERTICES_TO_SPLIT:
        return [list(graph.vertices)]
    groups: list[list[int]] = [[]]
    for component in components(graph, graph.vertices):
        if len(groups[-1]) >= least_size:
            groups.append([])
        groups[-1] += component
    return [sorted(group) for group in groups]


def lift_variable(variable: Variable, group: Sequence[int]) -> Variable:
    """A variable of `graph.induced(group)`, as one of the whole graph."""
    return Variable(variable.kind, tuple(group[v] for v in variable.at))


def lift_row(row: Row, group: Sequence[int]) -> Row:
    """A row of `graph.induced(group)`, as one of the whole graph."""
    kind, vertices, edges = row.witness
    witness = Witness(
        kind, tuple(group[v] for v in vertices), tuple((group[u], group[v]) for u, v in edges)
    )
    terms = tuple((lift_variable(variable, group), a) for variable, a in row.terms)
    return Row(row.family, witness, terms, row.sense, row.bound)
