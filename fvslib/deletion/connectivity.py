"""Components and bridges of a graph that is being reduced, within a time limit."""

from collections.abc import Iterable, Iterator, Mapping

from fvslib.graphs.basics import Edge
from fvslib.graphs.structure import breadth_first_forest
from fvslib.model.budget import Budget
from fvslib.model.union_find import root

Neighbours = Mapping[int, Iterable[int]]


def spanning_trees(around: Neighbours, budget: Budget) -> Iterator[dict[int, int]]:
    """A breadth-first tree of each component, as parents. A root is its own parent."""
    return breadth_first_forest(around, around, budget.check)


def bridges(around: Neighbours, budget: Budget) -> list[Edge]:
    """The tree edges that no other edge closes a cycle with."""
    found = []
    for parent in spanning_trees(around, budget):
        rank = {v: i for i, v in enumerate(parent)}
        # Each cycle that an edge closes is merged into its highest vertex.
        merged = {v: v for v in parent}
        for u in parent:
            budget.check()
            for v in around[u]:
                if u < v and parent[u] != v and parent[v] != u:
                    while (one := root(merged, u)) != (other := root(merged, v)):
                        lower = one if rank[one] > rank[other] else other
                        merged[lower] = parent[lower]
        found += [(v, above) for v, above in parent.items() if merged[v] == v != above]
    return found
