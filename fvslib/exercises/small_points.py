"""Points of the weak density polyhedron with no x above 1/2, on a lecturer's graph."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from fvslib.analysis.points.set_families import members
from fvslib.errors import GraphError
from fvslib.exercises.given_graph import GivenGraph, numbered_attempts
from fvslib.exercises.random_graphs import SeededRandom
from fvslib.model.row import Variable, x

_MOST_VERTICES, _ATTEMPTS = 16, 300


class SmallPoint(NamedTuple):
    point: dict[Variable, Fraction]
    """Only its positive x."""
    tight_sets: list[frozenset[int]]
    """Smallest first. Each has more edges than vertices, and no vertex of degree below 2."""


def small_points(
    draw: SeededRandom, given: GivenGraph, tops: Sequence[tuple[int, int]]
) -> Iterator[SmallPoint]:
    """Feasible points, found by lowering x in random steps for as long as that is possible.

    For a pair (k, parts) in `tops`, every x starts at k/parts and falls in steps of 1/parts.
    """
    graph = given.graph
    if len(graph.names) > _MOST_VERTICES:
        raise GraphError(f"it has more than {_MOST_VERTICES} vertices")
    masks = np.arange(1 << len(graph.names))
    inside = np.array([masks >> v & 1 for v in graph.vertices], dtype=np.int16)
    degrees = inside * np.array([inside[list(others)].sum(axis=0) for others in graph.neighbours])
    bounds = degrees.sum(axis=0) // 2 - inside.sum(axis=0)
    # The other sets' constraints follow from these and from 0 ≤ x ≤ 1.
    needed = (bounds > 0) & (degrees >= 2 * inside).all(axis=0)
    if not needed.any():
        raise GraphError("it is a pseudoforest, so x = 0 is feasible")
    masks, bounds, coefficients = masks[needed], bounds[needed], (degrees - inside)[:, needed]
    for attempt in numbered_attempts(draw, given, _ATTEMPTS):
        top, parts = attempt.pick(tops)
        counts = [0 if v in graph.undeletable else top for v in graph.vertices]
        slacks = np.array(counts) @ coefficients - parts * bounds
        if slacks.min() < 0:
            continue
        steps = [v for v in graph.vertices for _ in range(counts[v])]
        for v in attempt.shuffled(steps):
            if (lowered := slacks - coefficients[v]).min() >= 0:
                slacks, counts[v] = lowered, counts[v] - 1
        point = {x(v): Fraction(count, parts) for v, count in enumerate(counts) if count}
        tight = (frozenset(members(int(mask))) for mask in masks[slacks == 0])
        yield SmallPoint(point, sorted(tight, key=len))
