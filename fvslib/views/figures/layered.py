"""A layout of a directed acyclic graph in layers, with few crossings."""

from collections.abc import Hashable
from itertools import combinations, pairwise
from typing import NamedTuple

import networkx as nx

Spot = tuple[float, int]
"""A horizontal position, in widths of a node, and a layer."""

_BEND_WIDTH = 0.14
_SWEEPS = 6


class LayeredLayout(NamedTuple):
    spots: dict[str, Spot]
    routes: dict[tuple[str, str], list[Spot]]
    """Each edge's position in every layer from its tail to its head."""


def layered_layout(graph: "nx.DiGraph[str]") -> LayeredLayout:
    """Put the sources in layer 0, and order each layer by the mean position of its neighbours.

    An edge that skips a layer keeps a narrow slot there, so that it passes between the nodes.

    >>> layout = layered_layout(nx.DiGraph(["ab", "bc", "ac"]))
    >>> [layer for _, layer in layout.routes["a", "c"]]
    [0, 1, 2]
    """
    depth = {v: i for i, layer in enumerate(nx.topological_generations(graph)) for v in layer}
    layers: list[list[Hashable]] = [[] for _ in range(max(depth.values()) + 1)]
    for v in graph:
        layers[depth[v]].append(v)
    paths: dict[tuple[str, str], list[Hashable]] = {}
    links: nx.Graph[Hashable] = nx.Graph()
    links.add_nodes_from(graph)
    for u, v in graph.edges:
        bends = [(u, v, i) for i in range(depth[u] + 1, depth[v])]
        for bend in bends:
            layers[bend[2]].append(bend)
        paths[u, v] = [u, *bends, v]
        nx.add_path(links, paths[u, v])
    attempts = []
    for sweep in range(_SWEEPS):
        for fixed, free in pairwise(layers if sweep % 2 == 0 else layers[::-1]):
            _sort_by_neighbours(free, _positions(fixed), links)
        attempts.append([list(layer) for layer in layers])
    best = min(attempts, key=lambda attempt: _crossings(attempt, links))
    spots = {v: (x, i) for i, layer in enumerate(best) for v, x in _positions(layer).items()}
    routes = {edge: [spots[v] for v in path] for edge, path in paths.items()}
    return LayeredLayout({v: spots[v] for v in graph}, routes)


def _positions(layer: list[Hashable]) -> dict[Hashable, float]:
    widths = [1 if isinstance(v, str) else _BEND_WIDTH for v in layer]
    return {v: sum(widths[:i]) + (widths[i] - sum(widths)) / 2 for i, v in enumerate(layer)}


def _sort_by_neighbours(
    layer: list[Hashable], fixed: dict[Hashable, float], links: "nx.Graph[Hashable]"
) -> None:
    current = _positions(layer)
    pulls = {v: [fixed[u] for u in links[v] if u in fixed] or [current[v]] for v in layer}
    layer.sort(key=lambda v: sum(pulls[v]) / len(pulls[v]))


def _crossings(layers: list[list[Hashable]], links: "nx.Graph[Hashable]") -> int:
    total = 0
    for upper, lower in pairwise(layers):
        ends = [(i, j) for i, u in enumerate(upper) for j, v in enumerate(lower) if v in links[u]]
        total += sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(ends, 2))
    return total
