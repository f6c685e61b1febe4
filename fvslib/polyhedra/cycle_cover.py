"""Cycle cover: every cycle loses a vertex."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from fvslib.graphs.instance import Instance
from fvslib.graphs.shortest_paths import PathTree, path_tree, vertex_lengths
from fvslib.graphs.structure import (
    around_cycle,
    components,
    cycle_edges,
    degrees,
    path_to_root,
    two_core,
)
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.family import MOST_LISTED, ExponentialFamily, Query, Rule, ones, subsets

# More rows than this through one vertex slow the LP more than they move it.
_ROWS_PER_VERTEX = 3


class CycleCover(ExponentialFamily):
    by_component = True
    key = "cycle-cover"
    title = "Cycle cover"
    rules: Mapping[str, Rule] = {
        "cycle": Rule("Cycle", r"\sum_{u \in C} x_u \ge 1", "for every cycle $C$")
    }

    def size(self, graph: Instance) -> int:
        return 20 * (len(graph.names) + len(graph.edges))

    def row(self, graph: Instance, witness: Witness) -> Row:
        return self._row(witness, ones(map(x, sorted(witness.vertices))), ">=", 1)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        cycle = witness.vertices
        closed = len(cycle) >= 3 and graph.edge_set.issuperset(cycle_edges(cycle))
        return None if closed and not witness.edges else "its witness is not a cycle of the graph"

    def all_rows(self, graph: Instance, budget: Budget) -> Iterable[Row] | None:
        """The rows of the chordless cycles, which imply the others."""
        if len(graph.names) > MOST_LISTED:
            return None
        cycles = (
            Witness("cycle", around_cycle(graph, vertices))
            for vertices in subsets(graph.vertices)
            if set(degrees(graph, vertices).values()) == {2}
            and len(components(graph, vertices)) == 1
        )
        return [self.row(graph, cycle) for cycle in cycles if not self.flaw(graph, cycle)]

    def separate(self, query: Query) -> list[Row]:
        return [self.row(query.graph, Witness("cycle", cycle)) for cycle in light_cycles(query)]


def light_cycles(query: Query, through: Iterable[int] | None = None) -> Iterator[tuple[int, ...]]:
    """Chordless cycles with x(C) < 1; at least one if there is any. O(n · m log n).

    With `through`, only the cycles through one of those vertices count.
    """
    graph = query.graph
    length, limit = vertex_lengths(query.x)
    within = two_core(graph, (v for v in graph.vertices if length[v] < limit))
    found, uses = set[frozenset[int]](), Counter[int]()
    for root in sorted(within if through is None else within.intersection(through)):
        if uses[root] < _ROWS_PER_VERTEX:
            query.budget.check()
            # No vertex of a light cycle is further from the root than half way round.
            tree = path_tree(graph, within, length, root, limit, radius=(limit + length[root]) // 2)
            cycle = shortest_cycle(graph, tree, length, limit)[1]
            if cycle and cycle not in found:
                found.add(cycle)
                uses.update(cycle)
                yield around_cycle(graph, cycle)


def shortest_cycle(
    graph: Instance, tree: PathTree, length: Sequence[int], limit: int
) -> tuple[int, frozenset[int]]:
    """The length and vertices of a shortest cycle through the root, if one is below `limit`.

    It is two tree paths that leave the root by different edges, and an edge that joins them.
    It has no chord, since a chord would cut it short.
    """
    root, distance, parent = tree.root, tree.distance, tree.parent
    branch: dict[int, int] = {}
    for v in distance:
        branch[v] = v if parent[v] == root else branch[parent[v]]
    closings = (
        (distance[u] + distance[v] - length[root], u, v)
        for u, v in tree.spare_edges(graph)
        if branch[u] != branch[v]
    )
    total, u, v = min(closings, default=(limit, 0, 0))
    if total >= limit:
        return limit, frozenset()
    return total, frozenset(path_to_root(tree.parent, u) + path_to_root(tree.parent, v))
