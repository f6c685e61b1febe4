"""Fujito's view: forests and pseudoforests are the independent sets of two matroids on the edges.

The *nullity* N(S) is the fewest edges whose removal makes G[S] independent. Every solution
satisfies Σ_{u ∈ S} (N(S) − N(S − u)) x_u ≥ N(S).
"""

from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from fvslib.deletion.catalogue import FVS, PFDS
from fvslib.deletion.problem import Problem
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components, degrees, two_core
from fvslib.model.union_find import root

NULLITY_FAMILIES = {FVS: "forest-nullity", PFDS: "pseudoforest-nullity"}


class NullityRow(NamedTuple):
    nullity: int
    drops: dict[int, int]
    """N(S) − N(S − u) for each vertex u of S."""


def nullity_row(graph: Instance, vertices: Iterable[int], problem: Problem) -> NullityRow:
    """The constraint of a set S, for `fvs` or `pfds`. O(n + m).

    >>> from fvslib import example
    >>> nullity_row(example("butterfly"), range(5), FVS)
    NullityRow(nullity=2, drops={0: 2, 1: 1, 2: 1, 3: 1, 4: 1})
    """
    drops = dict.fromkeys(sorted(vertices), 0)
    # Pruning changes no nullity, and so no drop.
    degree = degrees(graph, two_core(graph, drops))
    blocks = _blocks(graph, degree)
    blocks_at = Counter(chain.from_iterable(blocks))
    surplus = sum(degree.values()) // 2 - len(degree)
    if problem == FVS:
        # Without u, its component falls into one piece for each block at u.
        drops |= {u: degree[u] - blocks_at[u] for u in degree}
        return NullityRow(surplus + len(components(graph, degree)), drops)

    # Deleting u lowers edges − vertices by d(u) − 1, but a tree that falls off counts 0, not −1.
    drops |= {u: degree[u] - 1 for u in degree}
    for block in blocks:
        cut_vertices = {u for u in block if blocks_at[u] > 1}
        edges = sum(block.values()) // 2
        for u in block:
            falls_off = cut_vertices <= {u}
            if falls_off and edges - block[u] == len(block) - 2:
                drops[u] -= 1
    return NullityRow(surplus, drops)


def dependent_edges(graph: Instance, vertices: Iterable[int], problem: Problem) -> list[Edge]:
    """N(S) edges without which G[S] is independent: keep each edge, in turn, if it may stay."""
    parent = {v: v for v in vertices}
    with_cycle: set[int] = set()
    refused = []
    for u, v in graph.edges_within(parent):
        one, other = root(parent, u), root(parent, v)
        cycles = len({one, other} & with_cycle) + (1 if one == other else 0)
        if cycles > (0 if problem == FVS else 1):
            refused.append((u, v))
        else:
            parent[one] = other
            if cycles:
                with_cycle.add(other)
    return refused


def _blocks(graph: Instance, vertices: Iterable[int]) -> list[Counter[int]]:
    """The 2-connected blocks and the bridges, each as its vertices' degrees inside it."""
    import networkx as nx

    # The constructor would first try every other kind of input, which is slow on small graphs.
    inside: nx.Graph[int] = nx.Graph()
    inside.add_edges_from(graph.edges_within(vertices))
    blocks = nx.biconnected_component_edges(inside)
    return [Counter(chain.from_iterable(edges)) for edges in blocks]
