"""Seeded graphs that are pleasant to look at. A seed gives the same one on every installation."""

import math
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from string import ascii_lowercase
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from fvslib.graphs.basics import Edge, Position, edge
from fvslib.graphs.instance import Instance

T = TypeVar("T")


class SeededRandom:
    """Python promises the same stream on every version only for `random()` itself."""

    def __init__(self, seed: str, number: int = 1) -> None:
        self.number = number
        """The exercise's number, for a kind that takes its questions from a list in turn."""
        self._random = random.Random(seed).random

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def pick_many(self, options: Sequence[T], count: int) -> list[T]:
        """The same as `count` calls of `pick`."""
        size = len(options)
        return [options[int(self._random() * size)] for _ in range(count)]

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
    whole = _lattice(tuple(rows))
    while True:
        around, kept = [set(others) for others in whole.neighbours], set(whole.edges)
        for u, v in draw.shuffled(whole.edges):
            if min(len(around[u]), len(around[v])) > least_degree and _has_detour(around, u, v):
                around[u].remove(v)
                around[v].remove(u)
                kept.remove((u, v))
            if len(kept) == len(around) + excess:
                return Instance(
                    whole.names, tuple(sorted(kept)), whole.costs, positions=whole.positions
                )


def _has_detour(around: Sequence[set[int]], u: int, v: int) -> bool:
    """Whether a path joins u to v without their edge."""
    reached, frontier = {u}, around[u] - {v}
    while frontier and v not in frontier:
        reached |= frontier
        frontier = set[int]().union(*(around[w] for w in frontier)) - reached
    return bool(frontier)


@cache
def _lattice(rows: tuple[int, ...]) -> Instance:
    spots = [
        (i - (length - 1) / 2, -row * math.sqrt(3) / 2)
        for row, length in enumerate(rows)
        for i in range(length)
    ]
    pairs = combinations(range(len(spots)), 2)
    return lettered_graph(spots, (p for p in pairs if math.dist(spots[p[0]], spots[p[1]]) < 1.01))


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


@cache
def subset_table(size: int) -> tuple[list[tuple[int, ...]], NDArray[np.float32]]:
    """The `subsets` of a small graph, and a row of zeros and ones for each, to test all at once."""
    sets = list(subsets(Instance(tuple(range(size)))))
    return sets, np.array([[v in one for v in range(size)] for one in sets], np.float32)


def degrees_within(graph: Instance, members: NDArray[np.float32]) -> NDArray[np.float32]:
    """For each row of zeros and ones, each vertex's degree in that set; 0 outside it."""
    adjacent = np.zeros((len(graph.names),) * 2, np.float32)
    for u, v in graph.edges:
        adjacent[u, v] = adjacent[v, u] = 1
    return members * (members @ adjacent)
