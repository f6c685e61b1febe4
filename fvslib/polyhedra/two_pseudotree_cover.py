"""2-pseudotree cover: every connected subgraph with more edges than vertices loses a vertex.

A minimal 2-pseudotree is a theta, a figure eight or a dumbbell. Take a lightest one, and the
shortest-path tree from one of its branch vertices.

- A theta or a figure eight can be traded, at no extra weight, for two spare edges of that tree
  with the tree paths to their four ends.
- In a dumbbell each cycle can be traded for a shortest cycle through its branch vertex. If
  that makes them one cycle, some theta or figure eight is at least as light.

The paper's Lemma 18 separates the same rows, more slowly, with Steiner trees.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence

from fvslib.graphs.instance import Instance
from fvslib.graphs.shortest_paths import PathTree, path_tree, vertex_lengths
from fvslib.graphs.structure import path_to_root, two_core, with_cycles
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.cycle_cover import shortest_cycle
from fvslib.polyhedra.family import MOST_LISTED, ExponentialFamily, Query, Rule, ones, subsets

_QUICK_FIRST_EDGES, _ROWS_PER_VERTEX = 2, 3


class TwoPseudotreeCover(ExponentialFamily):
    by_component = True
    key = "two-pseudotree-cover"
    title = "2-pseudotree cover"
    rules: Mapping[str, Rule] = {
        "two-pseudotree": Rule(
            "2-pseudotree",
            r"\sum_{u \in U} x_u \ge 1",
            "whenever $U$ contains a 2-pseudotree",
        )
    }
    legend = "A 2-pseudotree is a connected graph with more edges than vertices."

    def size(self, graph: Instance) -> int:
        return 40 * (len(graph.names) + len(graph.edges))

    def row(self, graph: Instance, witness: Witness) -> Row:
        return self._row(witness, ones(map(x, witness.vertices)), ">=", 1)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        if witness.edges or not with_cycles(graph, witness.vertices, 2):
            return "its witness contains no 2-pseudotree"
        return None

    def all_rows(self, graph: Instance, budget: Budget) -> Iterable[Row] | None:
        """The rows of the minimal sets, which imply the others."""
        if len(graph.names) > MOST_LISTED:
            return None
        minimal: list[tuple[int, ...]] = []
        for vertices in subsets(graph.vertices):
            budget.check()
            if not any(map(set(vertices).issuperset, minimal)) and with_cycles(graph, vertices, 2):
                minimal.append(vertices)
        return [self.row(graph, Witness("two-pseudotree", vertices)) for vertices in minimal]

    def separate(self, query: Query) -> list[Row]:
        graph = query.graph
        sets = dict.fromkeys(
            tuple(sorted(two_core(graph, s))) for s in light_two_pseudotrees(query)
        )
        return [self.row(graph, Witness("two-pseudotree", vertices)) for vertices in sets]


def light_two_pseudotrees(query: Query) -> list[set[int]]:
    """Sets that contain a 2-pseudotree and have x(U) < 1; at least one if there is any."""
    graph = query.graph
    length, limit = vertex_lengths(query.x)
    within = two_core(graph, (v for v in graph.vertices if length[v] < limit))
    branching = [v for v in sorted(within) if len(within.intersection(graph.neighbours[v])) > 2]

    uses = Counter[int]()

    def trees() -> Iterator[PathTree]:
        for root in (v for v in branching if uses[v] < _ROWS_PER_VERTEX):
            query.budget.check()
            yield path_tree(graph, within, length, root, limit, radius=limit)

    cycles, found = {}, []
    for tree in trees():
        cycles[tree.root] = shortest_cycle(graph, tree, length, limit)
        found.append(_two_loops(graph, tree, length, limit, _QUICK_FIRST_EDGES))
        uses.update(found[-1])
    if not any(found):
        found = [_dumbbell(tree, cycles, length, limit) for tree in trees()]
    if not any(found) and not query.quick:
        found = [_two_loops(graph, tree, length, limit, None) for tree in trees()]
    return list(filter(None, found))


def _two_loops(
    graph: Instance, tree: PathTree, length: Sequence[int], limit: int, tries: int | None
) -> set[int]:
    """The lightest union of two spare edges with their tree paths, if it is below `limit`.

    Only the `tries` lightest edges serve as the first of the pair. O(m · (n + m)) for all.
    """
    distance, parent = tree.distance, tree.parent
    loops = []
    for u, v in tree.spare_edges(graph):
        fork = _fork(tree, u, v)
        if (weight := distance[u] + distance[v] - distance[fork]) < limit:
            loops.append((weight, u, v, fork))
    loops.sort()
    best, lightest = limit, set[int]()
    for first, (weight, u, v, _) in enumerate(loops[:tries]):
        if weight >= best:
            break
        paid = {*path_to_root(parent, u), *path_to_root(parent, v)}
        extra: dict[int, int] = {}
        for w in distance:
            extra[w] = 0 if w in paid else extra[parent[w]] + length[w]
        for _, a, b, fork in loops[first + 1 :]:
            if (total := weight + extra[a] + extra[b] - extra[fork]) < best:
                best, lightest = total, {*paid, *path_to_root(parent, a), *path_to_root(parent, b)}
    return lightest


def _fork(tree: PathTree, u: int, v: int) -> int:
    """Where the tree paths to u and v part."""
    while u != v:
        if tree.distance[u] < tree.distance[v]:
            u, v = v, u
        u = tree.parent[u]
    return u


def _dumbbell(
    tree: PathTree,
    cycles: Mapping[int, tuple[int, frozenset[int]]],
    length: Sequence[int],
    limit: int,
) -> set[int]:
    """The root's shortest cycle, tied by a path to another, if they weigh less than `limit`."""
    near_weight, near = cycles[tree.root]
    totals = (
        (near_weight - length[tree.root] + tree.distance[end] + weight - length[end], end)
        for end, (weight, far) in cycles.items()
        if end in tree.distance and far and far != near
    )
    total, end = min(totals, default=(limit, 0))
    if not near or total >= limit:
        return set()
    return {*near, *path_to_root(tree.parent, end), *cycles[end][1]}
