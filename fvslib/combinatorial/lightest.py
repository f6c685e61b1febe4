"""The paper's oracles for the two covers: take out some edges, and join their ends cheaply.

Lengths are on the vertices. One edge and a shortest path make a cycle. Two edges and a Steiner
tree make a 2-pseudotree, which has two edges more than a spanning tree.
"""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from heapq import heapify, heappop, heappush
from itertools import chain, combinations
from typing import NamedTuple

from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.polyhedra.shortest_paths import vertex_lengths

_Tree = tuple[int, tuple[Edge, ...]]
"""A length, and the edges that have it."""


class Attempt(NamedTuple):
    """Edges that were taken out, and a lightest tree that joins their ends without them."""

    removed: tuple[Edge, ...]
    tree: tuple[Edge, ...]
    vertices: tuple[int, ...]
    weight: Fraction


def attempts(
    graph: Instance, x: Sequence[Fraction], removed_edges: int, budget: Budget
) -> Iterator[Attempt]:
    """One for each choice of that many edges whose ends stay connected without them."""
    length, _ = vertex_lengths(x)
    for removed in combinations(graph.edges, removed_edges):
        budget.check()
        ends = sorted(set(chain.from_iterable(removed)))
        if tree := steiner_tree(graph, length, ends, removed):
            vertices = tuple(sorted(set(chain.from_iterable(tree))))
            yield Attempt(removed, tree, vertices, sum((x[v] for v in vertices), Fraction(0)))


def steiner_tree(
    graph: Instance, length: Sequence[int], terminals: Sequence[int], without: Collection[Edge]
) -> tuple[Edge, ...]:
    """A shortest tree on two or more terminals, or (), by Dreyfus and Wagner's recurrence.

    `best[part][v]` joins v to the terminals in the bit set `part`. With positive lengths a
    shortest union is a tree. O(3^k n + 2^k m log n) for k terminals.
    """
    root, *others = terminals
    best: dict[int, dict[int, _Tree]] = {}
    for part in range(1, 2 ** len(others)):
        starts: dict[int, _Tree] = {
            v: (length[v], ()) for i, v in enumerate(others) if part == 2**i
        }
        # Each way to split the part in two, once: `half` is the subset with the smaller number.
        halves = (half for half in range(1, (part + 1) // 2) if half | part == part)
        for half in halves:
            for v in best[half].keys() & best[part - half].keys():
                (one, first), (other, second) = best[half][v], best[part - half][v]
                forked = (one + other - length[v], first + second)
                starts[v] = min(starts.get(v, forked), forked)
        best[part] = _grow_trees(graph, length, starts, without)
    joined_to_all = best[max(best)]
    return joined_to_all[root][1] if root in joined_to_all else ()


def _grow_trees(
    graph: Instance, length: Sequence[int], starts: dict[int, _Tree], without: Collection[Edge]
) -> dict[int, _Tree]:
    """Dijkstra's algorithm, from trees that already stand at some vertices."""
    queue = [(total, v, edges) for v, (total, edges) in starts.items()]
    heapify(queue)
    settled: dict[int, _Tree] = {}
    while queue:
        total, u, edges = heappop(queue)
        if u not in settled:
            settled[u] = total, edges
            for v in graph.neighbours[u]:
                if v not in settled and edge(u, v) not in without:
                    heappush(queue, (total + length[v], v, (*edges, edge(u, v))))
    return settled
