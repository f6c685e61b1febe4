"""Cycles through terminals. A region is a terminal alone, or a component of the other vertices."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components, path_to_root, search_trees, two_core
from fvslib.model.union_find import root


def regions(graph: Instance, terminals: Collection[int]) -> list[list[int]]:
    """The components that are left without the edges at terminals."""
    others = (v for v in graph.vertices if v not in terminals)
    return sorted([*([t] for t in terminals), *components(graph, others)])


def guarded_subgraph(graph: Instance, edges: Iterable[Edge]) -> Instance:
    """A greedily maximal subgraph in which every cycle passes through a terminal."""
    parent, chosen = {v: v for v in graph.vertices}, []
    for u, v in edges:
        if not graph.terminals.isdisjoint((u, v)):
            chosen.append((u, v))
        elif root(parent, u) != root(parent, v):
            parent[root(parent, u)] = root(parent, v)
            chosen.append((u, v))
    return replace(graph, edges=tuple(chosen))


def cycle_through_terminal(graph: Instance, vertices: Iterable[int]) -> tuple[int, ...]:
    """A chordless cycle of G[S] in its order, from a terminal on it; () if there is none."""
    inside = two_core(graph, vertices)
    for parent in search_trees(graph, inside) if inside & graph.terminals else ():
        # The top of a vertex is where its path to the root first meets an edge at a terminal.
        top: dict[int, int] = {}
        for v, above in parent.items():
            top[v] = v if v == above or not graph.terminals.isdisjoint((v, above)) else top[above]
        for u, v in graph.edges_within(parent):
            if parent[u] != v and parent[v] != u and top[u] != top[v]:
                return _shortest_cycle(graph, inside, _terminal_between(graph, parent, u, v))
    return ()


def _terminal_between(graph: Instance, parent: dict[int, int], u: int, v: int) -> int:
    """A terminal on the tree path from u to v."""
    one, other = path_to_root(parent, u), path_to_root(parent, v)
    fork = one[-len(set(one).intersection(other))]
    return min(graph.terminals & (set(one).symmetric_difference(other) | {fork}))


def _shortest_cycle(graph: Instance, inside: set[int], start: int) -> tuple[int, ...]:
    """A shortest cycle through `start`, which has no chord: a chord would cut it short."""
    parent, depth, branch, queue = {start: start}, {start: 0}, {start: start}, [start]
    closings = []
    for u in queue:
        for v in graph.neighbours[u]:
            if v in inside and v not in parent:
                parent[v], depth[v], branch[v] = u, depth[u] + 1, v if u == start else branch[u]
                queue.append(v)
            elif v in inside and start not in (u, v) and branch[u] != branch[v]:
                closings.append((depth[u] + depth[v], u, v))
    _, u, v = min(closings)
    return (*reversed(path_to_root(parent, u)), *path_to_root(parent, v)[:-1])
