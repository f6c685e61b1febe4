"""The paper's oracles for the two covers: take out some edges, and join their ends cheaply.

Lengths are on the vertices. One edge and a shortest path make a cycle. Two edges and a Steiner
tree make a 2-pseudotree, which has two edges more than a spanning tree.
"""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import chain, combinations
from typing import NamedTuple

from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.shortest_paths import nearest_first, vertex_lengths
from fvslib.model.budget import Budget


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

    `best[part][v]` is the length of a shortest tree that joins v to the terminals in the bit set
    `part`. With positive lengths a shortest union is a tree. O(3^k n + 2^k m log n)
    for k terminals.
    """
    root, *others = terminals
    neighbours = list(graph.neighbours)
    for pair in without:
        for u, v in (pair, pair[::-1]):
            neighbours[u] = tuple(w for w in neighbours[u] if w != v)
    single = {2**i: v for i, v in enumerate(others)}
    everywhere, limit = set(graph.vertices), 2 * sum(length) + 1
    best: dict[int, dict[int, int]] = {}
    for part in range(1, 2 ** len(others)):
        starts = {single[part]: length[single[part]]} if part in single else {}
        for half in _halves(part):
            for v in best[half].keys() & best[part - half].keys():
                forked = best[half][v] + best[part - half][v] - length[v]
                starts[v] = min(starts.get(v, forked), forked)
        best[part] = dict(nearest_first(neighbours, length, starts, {}, everywhere, limit, limit))

    traced: dict[tuple[int, int], tuple[Edge, ...]] = dict.fromkeys(single.items(), ())

    def edges_of(part: int, v: int) -> tuple[Edge, ...]:
        """Trace the recurrence back. Among equally short trees, take the least tuple of edges."""
        if (part, v) in traced:
            return traced[part, v]
        rest = best[part][v] - length[v]
        extended = [
            (*edges_of(part, u), edge(u, v)) for u in neighbours[v] if best[part][u] == rest
        ]
        forked = [
            edges_of(half, v) + edges_of(part - half, v)
            for half in _halves(part)
            if best[half][v] + best[part - half][v] == rest + 2 * length[v]
        ]
        traced[part, v] = min(extended + forked)
        return traced[part, v]

    whole = max(best)
    return edges_of(whole, root) if root in best[whole] else ()


@cache
def _halves(part: int) -> tuple[int, ...]:
    """Each way to split a bit set in two, given by the subset with the smaller number."""
    return tuple(half for half in range(1, (part + 1) // 2) if half | part == part)
