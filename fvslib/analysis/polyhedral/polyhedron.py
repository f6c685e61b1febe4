"""A polyhedron inside x ≥ 0, known both by its inequalities and by its extreme points and rays."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from fvslib.graphs.numbers import common_scale
from fvslib.model.row import Row, x

Vector = tuple[Fraction, ...]
Direction = tuple[int, ...]


class HalfSpace(NamedTuple):
    """coefficients · x ≥ bound."""

    coefficients: tuple[int, ...]
    bound: int

    @staticmethod
    def of(row: Row, dimension: int) -> "HalfSpace":
        """A ≥ row in x alone."""
        coefficients = dict(row.terms)
        return HalfSpace(tuple(coefficients.get(x(v), 0) for v in range(dimension)), row.bound)


def satisfies(point: Vector, inequalities: Iterable[HalfSpace]) -> bool:
    numerators, scale = common_scale(point)
    return all(sum(map(mul, a, numerators)) >= bound * scale for a, bound in inequalities)


def unit(dimension: int, axis: int, length: int = 1) -> Direction:
    return tuple(length if i == axis else 0 for i in range(dimension))


class Polyhedron(ABC):
    """It starts as x ≥ 0, and is cut down. All its numbers are exact."""

    def __init__(self, dimension: int) -> None:
        self.dimension = dimension

    @abstractmethod
    def cut(self, half: HalfSpace) -> None:
        """Keep only the part that lies in the half-space."""

    @abstractmethod
    def corners(self) -> list[Vector]:
        """Its extreme points, in no particular order."""

    @abstractmethod
    def rays(self) -> list[Direction]:
        """Its extreme rays, in coprime integers."""

    @abstractmethod
    def facets(self) -> list[HalfSpace]:
        """Inequalities that describe it. Only PPL leaves out all that the others imply."""

    def cap(self, top: Fraction | int) -> None:
        """Cut it down to x ≤ top."""
        for axis in range(self.dimension):
            self.cut(HalfSpace(unit(self.dimension, axis, -top.denominator), -top.numerator))

    def contains(self, other: "Polyhedron") -> bool:
        halves = self.facets()
        recedes = all(sum(map(mul, a, ray)) >= 0 for a, _ in halves for ray in other.rays())
        return recedes and all(
            satisfies(extreme_point, halves) for extreme_point in other.corners()
        )
