"""An exact inequality that knows which family it belongs to and where it comes from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Literal, NamedTuple

from fvslib.graphs.basics import Edge

ZERO = Fraction(0)


class Variable(NamedTuple):
    """A variable is its kind and the vertices that index it."""

    kind: str
    at: tuple[int, ...]


Point = Mapping[Variable, Fraction]
"""Values of variables. A missing one is 0."""

Sense = Literal[">=", "<=", "="]


@cache
def x(v: int) -> Variable:
    """How much of v is deleted."""
    return Variable("x", (v,))


def y(tail: int, head: int) -> Variable:
    """The share of the edge between `tail` and `head` that points to `head`."""
    return Variable("y", (tail, head))


class Witness(NamedTuple):
    """The set, cycle, edge or vertex from which a family can write a row again."""

    kind: str
    vertices: tuple[int, ...]
    edges: tuple[Edge, ...] = ()


@dataclass(frozen=True, slots=True)
class Row:
    family: str
    witness: Witness
    terms: tuple[tuple[Variable, int], ...]
    sense: Sense
    bound: int

    @property
    def sign(self) -> int:
        """The factor that turns this row into a ≥ row."""
        return -1 if self.sense == "<=" else 1

    def left_side(self, point: Point) -> Fraction:
        return sum((a * point[v] for v, a in self.terms if v in point), ZERO)

    def slack(self, point: Point) -> Fraction:
        """The slack at a point: 0 if the row is tight, and negative if it is violated."""
        excess = self.sign * (self.left_side(point) - self.bound)
        return -abs(excess) if self.sense == "=" else excess


class PricedRow(NamedTuple):
    """A row and its dual value, which is ≥ 0 unless the row is an equation."""

    row: Row
    price: Fraction


def dual_value(prices: Iterable[PricedRow]) -> Fraction:
    return sum((row.sign * row.bound * price for row, price in prices), ZERO)


def charges(prices: tuple[PricedRow, ...]) -> dict[Variable, Fraction]:
    """The left side of each variable's dual constraint."""
    total: dict[Variable, Fraction] = {}
    for row, price in prices:
        for variable, coefficient in row.terms:
            total[variable] = total.get(variable, ZERO) + row.sign * coefficient * price
    return total
