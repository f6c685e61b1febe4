"""Pruning, components and cycles of an induced subgraph, all in linear time."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance


def degrees(graph: Instance, vertices: Iterable[int]) -> dict[int, int]:
    """d_S(u) for each u in S."""
    inside = set(vertices)
    return {u: len(inside.intersection(graph.neighbours[u])) for u in sorted(inside)}


def two_core(graph: Instance, vertices: Iterable[int]) -> set[int]:
    """What is left of G[S] after removing vertices of degree at most 1 until none is left."""
    degree = degrees(graph, vertices)
    leaves = [u for u, d in degree.items() if d <= 1]
    for leaf in leaves:
        del degree[leaf]
        for u in graph.neighbours[leaf]:
            if u in degree:
                degree[u] -= 1
                if degree[u] == 1:
                    leaves.append(u)
    return set(degree)


def breadth_first_forest(
    neighbours: Sequence[Iterable[int]] | Mapping[int, Iterable[int]],
    vertices: Collection[int],
    check_time: Callable[[], object] | None = None,
) -> Iterator[dict[int, int]]:
    """A breadth-first tree of each component on these vertices, as parents.

    Roots are taken in the order of `vertices`, and each is its own parent.
    """
    unseen = set(vertices)
    for root in vertices:
        if root in unseen:
            unseen.remove(root)
            parent, queue = {root: root}, [root]
            for u in queue:
                if check_time:
                    check_time()
                for v in neighbours[u]:
                    if v in unseen:
                        unseen.remove(v)
                        parent[v] = u
                        queue.append(v)
            yield parent


def search_trees(graph: Instance, vertices: Iterable[int]) -> Iterator[dict[int, int]]:
    """The breadth-first forest of G[S], each tree rooted at its least vertex."""
    return breadth_first_forest(graph.neighbours, sorted(vertices))


def components(graph: Instance, vertices: Iterable[int]) -> list[list[int]]:
    """The vertices of each component of G[S], in order."""
    return [sorted(tree) for tree in search_trees(graph, vertices)]


def path_to_root(parent: dict[int, int], v: int) -> list[int]:
    """The vertices from `v` up to the root of a tree from `search_trees`."""
    path = [v]
    while parent[v] != v:
        v = parent[v]
        path.append(v)
    return path


def with_cycles(graph: Instance, vertices: Iterable[int], cycles: int) -> set[int]:
    """A small connected part of G[S] with that many independent cycles; empty if there is none.

    One cycle gives a cycle, and two give a 2-pseudotree.
    """
    for parent in search_trees(graph, vertices):
        spare = (
            (u, v)
            for u in parent
            for v in graph.neighbours[u]
            if u < v and v in parent and parent[u] != v and parent[v] != u
        )
        closing = list(islice(spare, cycles))
        if len(closing) == cycles:
            paths = (path_to_root(parent, end) for pair in closing for end in pair)
            return two_core(graph, set().union(*paths))
    return set()


def chordless_cycle(graph: Instance, vertices: Iterable[int]) -> tuple[int, ...]:
    """The vertices of a chordless cycle of G[S] in their order round it; () in a forest."""
    inside = with_cycles(graph, vertices, 1)
    while inside:
        degree = degrees(graph, inside)
        if max(degree.values()) == 2:
            return around_cycle(graph, components(graph, inside)[0])
        # With two independent cycles, some cycle avoids a vertex of least degree.
        inside = with_cycles(graph, inside - {min(degree, key=degree.__getitem__)}, 1)
    return ()


def around_cycle(graph: Instance, cycle: Collection[int]) -> tuple[int, ...]:
    """The vertices of a chordless cycle in order, from the least towards its lesser neighbour."""
    order, unseen = [min(cycle)], set(cycle) - {min(cycle)}
    while unseen:
        order.append(min(unseen.intersection(graph.neighbours[order[-1]])))
        unseen.remove(order[-1])
    return tuple(order)


def cycle_edges(cycle: tuple[int, ...]) -> list[Edge]:
    """The edges of a cycle that is given as its vertices in order."""
    return [edge(cycle[i - 1], v) for i, v in enumerate(cycle)]


def edges_on_cycles(graph: Instance) -> list[Edge]:
    """Every edge but the bridges."""
    import networkx as nx

    found: Iterable[Any] = nx.bridges(nx.Graph(graph.edges))
    bridges = {edge(u, v) for u, v in found}
    return [pair for pair in graph.edges if pair not in bridges]
