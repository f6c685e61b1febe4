"""Seeded graphs that are pleasant to look at. A seed gives the same one on every installation."""

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from string import ascii_lowercase
from typing import TypeVar

from fvslib.graphs.basics import Edge, Position, edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components

T = TypeVar("T")


class SeededRandom:
    """Python promises the same stream on every version only for `random()` itself."""

    def __init__(self, seed: str, number: int = 1) -> None:
        self.number = number
        """The exercise's number, for a kind that takes its questions from a list in turn."""
        self._random = random.Random(seed).random

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def shuffled(self, items: Iterable[T]) -> list[T]:
        return sorted(items, key=lambda _: self._random())


def lettered_graph(positions: Sequence[Position], edges: Iterable[Edge]) -> Instance:
    """Letters for names, so that no name is mistaken for a cost."""
    size = len(positions)
    pairs = tuple(sorted(edge(u, v) for u, v in edges))
    spots = tuple((round(x, 3), round(y, 3)) for x, y in positions)
    return Instance(tuple(ascii_lowercase[:size]), pairs, (Fraction(1),) * size, positions=spots)


def lattice_graph(
    draw: SeededRandom, rows: Sequence[int], excess: int, least_degree: int = 2
) -> Instance:
    """A connected part of the triangular lattice, with `excess` more edges than vertices."""
    spots = [
        (i - (length - 1) / 2, -row * math.sqrt(3) / 2)
        for row, length in enumerate(rows)
        for i in range(length)
    ]
    pairs = combinations(range(len(spots)), 2)
    whole = lettered_graph(spots, (p for p in pairs if math.dist(spots[p[0]], spots[p[1]]) < 1.01))
    while True:
        graph = whole
        for pair in draw.shuffled(whole.edges):
            fewer = replace(graph, edges=tuple(other for other in graph.edges if other != pair))
            sound = min(map(len, fewer.neighbours)) >= least_degree
            if sound and len(components(fewer, fewer.vertices)) == 1:
                graph = fewer
            if len(graph.edges) == len(spots) + excess:
                return graph


def with_costs(
    draw: SeededRandom, graph: Instance, costs: Sequence[int] = range(1, 10)
) -> Instance:
    return replace(graph, costs=tuple(Fraction(draw.pick(costs)) for _ in graph.vertices))


def flower(draw: SeededRandom, count: int) -> tuple[Instance, list[tuple[int, ...]]]:
    """Triangles and squares that share the vertex 0, and the other vertices of each."""
    spots: list[Position] = [(0, 0)]
    edges: list[Edge] = []
    petals = []
    for k in range(count):
        middle, spread = 2 * math.pi * (k + 0.25) / count, 0.55 * math.pi / count
        corners = [(1.7, -spread), *draw.pick([[], [(2.55, 0.0)]]), (1.7, spread)]
        petal = tuple(range(len(spots), len(spots) + len(corners)))
        spots += [(1.4 * r * math.cos(middle + a), r * math.sin(middle + a)) for r, a in corners]
        edges += zip((0, *petal), (*petal, 0), strict=True)
        petals.append(petal)
    return lettered_graph(spots, edges), petals


def subsets(graph: Instance) -> Iterator[tuple[int, ...]]:
    """Every set of vertices, smallest first."""
    for size in range(len(graph.names) + 1):
        yield from combinations(graph.vertices, size)
