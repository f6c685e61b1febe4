"""Finding room for new vertices in a drawing, without moving the others.

A point is a complex number here, so that a distance is `abs(p - q)`.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from fvslib.graphs.basics import Position
from fvslib.graphs.instance import Instance

_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_MOST_MIDDLES = 500
_FARTHEST = 1e100


def spots_for_the_rest(graph: Instance, known: Mapping[int, Position]) -> dict[int, Position]:
    """For each vertex that is not in `known`, a spot near its neighbours and clear of others."""
    points = {v: complex(_clamp_coordinate(x), _clamp_coordinate(y)) for v, (x, y) in known.items()}
    edges = graph.edges_within(points)
    step = _typical_length([abs(points[u] - points[v]) for u, v in edges], list(points.values()))
    middles = [(points[u] + points[v]) / 2 for u, v in edges[:_MOST_MIDDLES]]
    last_turn: dict[complex, int] = {}
    for v in graph.vertices:
        if v in points:
            continue
        near = [points[u] for u in graph.neighbours[v] if u in points]
        centre = _mean(near or list(points.values()))
        taken = np.array([*points.values(), *middles])
        clearance = step * np.repeat([0.55, 0.3], [len(points), len(middles)])
        for turn in _turns(last_turn.get(centre, 0)):
            spot = centre + cmath.rect(0.3 * step * math.sqrt(turn), turn * _GOLDEN_ANGLE)
            if (np.abs(taken - spot) > clearance).all():
                break
        points[v], last_turn[centre] = spot, turn
        middles += [(spot + other) / 2 for other in near[: _MOST_MIDDLES - len(middles)]]
    return {v: (point.real, point.imag) for v, point in points.items() if v not in known}


def _clamp_coordinate(coordinate: float) -> float:
    """Small enough that no sum overflows."""
    return 0.0 if math.isnan(coordinate) else max(-_FARTHEST, min(coordinate, _FARTHEST))


def _mean(points: list[complex]) -> complex:
    return sum(points) / len(points)


def _typical_length(lengths: Iterable[float], points: list[complex]) -> float:
    """The median edge's length, unless that is too short to be seen beside the whole drawing."""
    ordered = sorted(lengths)
    median = ordered[len(ordered) // 2] if ordered else 0
    extent = max(abs(point - points[0]) for point in points)
    precision = 1e-9 * max(map(abs, points))
    return max(median or 1.0, extent / (4 * len(points)), precision, 1 / _FARTHEST)


def _turns(turn: int) -> Iterator[int]:
    """The places to try on a spiral: each of the next few, and then ever longer leaps outwards."""
    for attempt in range(100):
        turn += 1 if attempt < 30 else 1 + turn // 8
        yield turn
