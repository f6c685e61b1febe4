"""The double description method in plain Python, for small graphs where pplpy is missing.

The polyhedron is kept as a cone in one more dimension: an extreme point x is the ray (x, 1),
and a ray r is (r, 0). A new inequality drops the cone's rays that violate it, and makes a new
one wherever an edge of the cone leads from such a ray to one that is strictly inside.
"""

import math
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from fvslib.analysis.polyhedral.polyhedron import Direction, HalfSpace, Polyhedron, Vector, unit


class _Ray(NamedTuple):
    entries: Direction
    tight: int
    """The inequalities that it meets with equality, as bits."""


class PlainPolyhedron(Polyhedron):
    def __init__(self, dimension: int) -> None:
        super().__init__(dimension)
        self._count = dimension + 1
        every = (1 << self._count) - 1
        self._rays = [_Ray(unit(self._count, i), every ^ (1 << i)) for i in range(self._count)]
        self._halves = [HalfSpace(unit(dimension, axis), 0) for axis in range(dimension)]

    def cut(self, half: HalfSpace) -> None:
        normal = (*half.coefficients, -half.bound)
        slacks = [sum(map(mul, normal, ray.entries)) for ray in self._rays]
        if min(slacks, default=0) >= 0:
            return
        bit, rays = 1 << self._count, self._rays
        kept = [
            ray if slack else _Ray(ray.entries, ray.tight | bit)
            for ray, slack in zip(rays, slacks, strict=True)
            if slack >= 0
        ]
        for i, j in self._crossing_edges(slacks):
            pairs = zip(rays[i].entries, rays[j].entries, strict=True)
            entries = [slacks[i] * outside - slacks[j] * inside for inside, outside in pairs]
            divisor = math.gcd(*entries)
            tight = rays[i].tight & rays[j].tight | bit
            kept.append(_Ray(tuple(entry // divisor for entry in entries), tight))
        self._rays = kept
        self._count += 1
        self._halves.append(half)

    def _crossing_edges(self, slacks: list[int]) -> list[tuple[int, int]]:
        """Two rays span an edge if no third is tight at every inequality at which both are."""
        tight = [ray.tight for ray in self._rays]
        rays_on = [0] * self._count
        for i, inequalities in enumerate(tight):
            for k in _bits(inequalities):
                rays_on[k] |= 1 << i
        inside = [i for i, slack in enumerate(slacks) if slack > 0]
        edges, fewest = [], self.dimension - 1
        for j in (j for j, slack in enumerate(slacks) if slack < 0):
            for i in [i for i in inside if (tight[i] & tight[j]).bit_count() >= fewest]:
                on_face = (1 << len(tight)) - 1
                for k in _bits(tight[i] & tight[j]):
                    on_face &= rays_on[k]
                if on_face.bit_count() == 2:
                    edges.append((i, j))
        return edges

    def corners(self) -> list[Vector]:
        points = (ray.entries for ray in self._rays if ray.entries[-1])
        return [tuple(Fraction(entry, point[-1]) for entry in point[:-1]) for point in points]

    def rays(self) -> list[Direction]:
        if not any(ray.entries[-1] for ray in self._rays):
            return []
        return [ray.entries[:-1] for ray in self._rays if not ray.entries[-1]]

    def facets(self) -> list[HalfSpace]:
        return list(self._halves)


def _bits(mask: int) -> list[int]:
    places = []
    while mask:
        places.append(mask.bit_length() - 1)
        mask ^= 1 << places[-1]
    return places
