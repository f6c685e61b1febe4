"""Where vertices stand. A unit is about one edge's length, and y points up."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import Any

from fvslib.graphs.instance import Instance, Position
from fvslib.graphs.structure import components

MAX_DRAWN_VERTICES, MAX_DRAWN_EDGES = 500, 10_000
_CANVAS_ASPECT = 1.45
_KAMADA_KAWAI_UP_TO = 60


def drawable(graph: Instance) -> bool:
    return len(graph.names) <= MAX_DRAWN_VERTICES and len(graph.edges) <= MAX_DRAWN_EDGES


def ring(size: int, radius: float = 1, start: float = 90) -> list[Position]:
    """Points spread clockwise round a circle, the first at `start` degrees."""
    angles = (math.radians(start - 360 * i / size) for i in range(size))
    return [(round(radius * math.cos(a), 3), round(radius * math.sin(a), 3)) for a in angles]


def tidied(graph: Instance) -> Instance:
    """The graph laid out afresh, the same way every time, with components side by side."""
    if not drawable(graph):
        return graph
    parts = sorted(components(graph, graph.vertices), key=len, reverse=True)
    drawings = [_component_drawing(graph.induced(part)) for part in parts]
    boxes = [(max(x for x, _ in d) + 1, max(y for _, y in d) + 1) for d in drawings]
    side = math.sqrt(sum(width * height for width, height in boxes))
    _, corners = min(_shelved(boxes, side * tenths / 10) for tenths in range(8, 25))
    positions = {
        v: (round(left + x, 3), round(-top - y, 3))
        for part, drawing, (left, top) in zip(parts, drawings, corners, strict=True)
        for v, (x, y) in zip(part, drawing, strict=True)
    }
    return replace(graph, positions=tuple(positions[v] for v in graph.vertices))


def _shelved(boxes: list[Position], shelf: float) -> tuple[float, list[Position]]:
    """Boxes in rows of about this width: the height of canvas that they need, and their corners."""
    corners, left, top, tallest, widest = [], 0.0, 0.0, 0.0, 0.0
    for width, height in boxes:
        if left and left + width > shelf:
            left, top, tallest = 0.0, top + tallest, 0.0
        corners.append((left, top))
        left, tallest, widest = left + width, max(tallest, height), max(widest, left + width)
    return max(widest / _CANVAS_ASPECT, top + tallest), corners


def _component_drawing(graph: Instance) -> list[Position]:
    """A connected graph with little stress, lying on its long side, in the positive quadrant."""
    import networkx as nx
    import numpy as np
    from scipy.spatial.distance import pdist, squareform

    if len(graph.names) <= 2:
        return [(float(v), 0.0) for v in graph.vertices]
    if len(graph.names) > _KAMADA_KAWAI_UP_TO:
        points = _majorised(graph)
    else:
        found = nx.kamada_kawai_layout(nx.Graph(graph.edges))
        points = np.array([found[v] for v in graph.vertices])
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    points /= np.median([math.dist(points[u], points[v]) for u, v in graph.edges])
    # It crowds hubs, and puts twins on one spot. Push them apart to leave room for labels.
    points += np.random.default_rng(0).normal(scale=1e-3, size=points.shape)
    for _ in range(60):
        distance = squareform(pdist(points)) + np.eye(len(points))
        push = np.maximum(0.95 - distance, 0) / distance / 3
        points += push.sum(axis=1)[:, None] * points - push @ points
    # The canvas is wider than it is tall.
    width, height = np.ptp(points, axis=0)
    if len(points) > 12:
        points[:, 0] *= np.clip(_CANVAS_ASPECT * height / width, 1, 1.3)
    return [(float(x), float(y)) for x, y in points - points.min(axis=0)]


def _majorised(graph: Instance) -> Any:
    """The same stress, lowered in a few rounds. NetworkX takes seconds at 300 vertices."""
    import numpy as np
    from scipy.sparse.csgraph import shortest_path
    from scipy.spatial.distance import pdist, squareform

    size = len(graph.names)
    joined, unit = np.zeros((size, size)), np.eye(size)
    joined[tuple(np.array(graph.edges).T)] = 1
    wanted = shortest_path(joined, directed=False, unweighted=True)
    centring = unit - 1 / size
    spread, axes = np.linalg.eigh(centring @ (wanted**2 / -2) @ centring)
    points = axes[:, -2:] * np.sqrt(np.abs(spread[-2:]))
    points += np.random.default_rng(0).normal(scale=1e-2, size=points.shape)
    weight = (1 - unit) / (wanted + unit) ** 2
    inverse = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / size)
    for _ in range(80):
        pull = weight * wanted / (squareform(pdist(points)) + 1e-9)
        points = inverse @ (pull.sum(axis=1)[:, None] * points - pull @ points)
    return points


def placed(graph: Instance) -> Instance:
    """The graph with a position for every vertex. Those that have one keep it."""
    known = {v: position for v in graph.vertices if (position := graph.position(v))}
    if len(known) == len(graph.names) or not drawable(graph):
        return graph
    if not known:
        return tidied(graph)
    lengths = sorted(math.dist(known[u], known[v]) for u, v in graph.edges_within(known))
    step = (lengths[len(lengths) // 2] if lengths else 0) or 1.0
    for v in graph.vertices:
        if v not in known:
            near = [known[u] for u in graph.neighbours[v] if u in known] or list(known.values())
            centre = (sum(x for x, _ in near) / len(near), sum(y for _, y in near) / len(near))
            known[v] = _free_spot(graph, known, centre, step)
    return replace(graph, positions=tuple(known[v] for v in graph.vertices))


def _free_spot(
    graph: Instance, known: dict[int, Position], centre: Position, step: float
) -> Position:
    """The first place on a spiral round `centre` that is clear of vertices and edges' middles."""
    middles = [
        ((known[u][0] + known[v][0]) / 2, (known[u][1] + known[v][1]) / 2)
        for u, v in graph.edges_within(known)[:MAX_DRAWN_VERTICES]
    ]
    return next(
        spot
        for spot in _spiral(centre, step)
        if all(math.dist(spot, other) > 0.55 * step for other in known.values())
        and all(math.dist(spot, other) > 0.3 * step for other in middles)
    )


def _spiral(centre: Position, step: float) -> Iterator[Position]:
    golden_angle = math.pi * (3 - math.sqrt(5))
    for turn in count(1):
        radius, angle = 0.3 * step * math.sqrt(turn), turn * golden_angle
        yield (centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle))


def at_canvas_scale(graph: Instance) -> Instance:
    """The same picture in coordinates that the canvas can hold, whatever units its file used."""
    known = [position for position in graph.positions if position]
    if not known:
        return graph
    left, bottom = min(x for x, _ in known), min(y for _, y in known)
    extent = max(max(x - left, y - bottom) for x, y in known)
    if (extent == 0 and len(known) > 1) or math.isinf(extent):
        return replace(graph, positions=())
    if (extent == 0 or 0.5 <= extent <= 5000) and max(abs(left), abs(bottom)) <= 1e5:
        return graph
    size, extent = math.sqrt(len(known)), extent or 1
    moved = (
        p and ((p[0] - left) / extent * size, (p[1] - bottom) / extent * size)
        for p in graph.positions
    )
    return replace(graph, positions=tuple(moved))
