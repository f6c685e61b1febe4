"""A graph's symmetries, which carry every built-in polyhedron of the graph onto itself."""

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations
from typing import TypeVar

from fvslib.analysis.polyhedral.polyhedron import HalfSpace
from fvslib.graphs.instance import Instance

T = TypeVar("T")


class Symmetry:
    """The automorphisms that keep terminals terminal, held as generators. Costs play no part."""

    def __init__(self, graph: Instance) -> None:
        self._generators: list[tuple[int, ...]] = []
        # One for each coset in the chain of stabilisers, so K_n needs n − 1 and not n!.
        for v in reversed(graph.vertices):
            place = tuple(u == v for u in graph.vertices)
            for image in graph.vertices[v + 1 :]:
                alike = len(graph.neighbours[v]) == len(graph.neighbours[image])
                if alike and not any(moved[image] for moved in self.orbit(place)):
                    self._generators += _automorphism(graph, v, image)

    def respect(self, halves: Collection[HalfSpace]) -> None:
        """Keep only the generators that carry these inequalities onto themselves."""
        self._generators = [
            generator
            for generator in self._generators
            if all(HalfSpace(tuple(a[v] for v in generator), b) in halves for a, b in halves)
        ]

    def forget(self) -> None:
        """Keep no symmetry but the identity."""
        self._generators = []

    def orbit(self, vector: tuple[T, ...]) -> set[tuple[T, ...]]:
        """All images of a vector that has an entry for each vertex."""
        found, queue = {vector}, [vector]
        for known in queue:
            for generator in self._generators:
                if (image := tuple([known[v] for v in generator])) not in found:
                    found.add(image)
                    queue.append(image)
        return found

    def classes(self, vectors: Iterable[tuple[T, ...]]) -> dict[tuple[T, ...], int]:
        """The first vector of each orbit, and the orbit's size."""
        seen, sizes = set[tuple[T, ...]](), {}
        for vector in vectors:
            if vector not in seen:
                seen |= (orbit := self.orbit(vector))
                sizes[vector] = len(orbit)
        return sizes


def terminal_sets(graph: Instance, size: int | None = None) -> Iterator[frozenset[int]]:
    """The vertex sets of this size, or of any size but 0: one for all that are symmetric."""
    symmetry = Symmetry(graph)
    for count in range(1, len(graph.names) + 1) if size is None else [size]:
        sets = combinations(graph.vertices, count)
        marks = (tuple(v in chosen for v in graph.vertices) for chosen in sets)
        for marked in symmetry.classes(marks):
            yield frozenset(v for v in graph.vertices if marked[v])


def _automorphism(graph: Instance, v: int, image: int) -> list[tuple[int, ...]]:
    """One that fixes every vertex before v and takes v to `image`, if there is one."""
    import networkx as nx

    def marked(special: int) -> "nx.Graph[int]":
        copy: nx.Graph[int] = nx.Graph(graph.edges)
        for u in graph.vertices:
            copy.add_node(u, mark=(min(u, v), u == special, u in graph.terminals))
        return copy

    mapping = nx.vf2pp_isomorphism(marked(v), marked(image), node_label="mark")
    return [tuple(mapping[u] for u in graph.vertices)] if mapping else []
