"""An LP in the one shape that the solvers take: min c·v with v ≥ 0 and rows A v ≥ b or = b."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain
from operator import mul
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fvslib.graphs.numbers import common_scale
from fvslib.model.row import ZERO, Row, Variable

if TYPE_CHECKING:
    from numpy.typing import NDArray

_PRICE_GRID = 2**40
_LEAST_COST = 1e-4


class Constraint(NamedTuple):
    columns: tuple[int, ...]
    coefficients: tuple[int, ...]
    bound: int
    equation: bool

    @staticmethod
    def of(row: Row, column: Mapping[Variable, int], tight: bool = False) -> "Constraint":
        """A row on the columns. A variable without a column is held at 0."""
        sign = row.sign
        terms = [(column[variable], sign * a) for variable, a in row.terms if variable in column]
        columns, coefficients = zip(*terms, strict=True) if terms else ((), ())
        return Constraint(columns, coefficients, sign * row.bound, tight or row.sense == "=")


def matrix_of(
    rows: Sequence[Constraint],
) -> "tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]":
    """Compressed rows: where each starts, the columns, and the coefficients."""
    starts = np.cumsum([0, *(len(row.columns) for row in rows)], dtype=np.int32)
    columns = np.fromiter(chain.from_iterable(row.columns for row in rows), np.int32)
    values = np.fromiter(chain.from_iterable(row.coefficients for row in rows), np.float64)
    return starts, columns, values


@dataclass(frozen=True)
class Program:
    costs: Sequence[Fraction]
    constraints: Sequence[Constraint]

    @cached_property
    def unit(self) -> Fraction:
        """The cost that floats take as 1."""
        return max(map(abs, filter(None, self.costs)), default=Fraction(1000)) / 1000

    def rests_at_zero(self) -> bool:
        """Whether v = 0 is feasible and all costs are nonnegative, so that it is optimal."""
        feasible = (row.bound == 0 if row.equation else row.bound <= 0 for row in self.constraints)
        return all(feasible) and all(cost >= 0 for cost in self.costs)

    def bound_from(self, guesses: Sequence[float]) -> Fraction:
        """A proven bound from float prices, however wrong, if some optimum has all v ≤ 1."""
        prices = {
            i: Fraction(round(guess * _PRICE_GRID), _PRICE_GRID) * self.unit
            for i, (guess, row) in enumerate(zip(guesses, self.constraints, strict=True))
            if guess > 0 or (guess and row.equation)
        }
        total = sum((price * self.constraints[i].bound for i, price in prices.items()), ZERO)
        columns = zip(self.costs, self.charges(prices), strict=True)
        return total - sum(paid - cost for cost, paid in columns if paid > cost)

    def slacks(self, values: Iterable[Fraction]) -> tuple[list[int], int]:
        """A v − b, as numerators over one denominator."""
        numerators, scale = common_scale(values)
        at = numerators.__getitem__
        return [
            sum(map(mul, row.coefficients, map(at, row.columns))) - row.bound * scale
            for row in self.constraints
        ], scale

    def charges(self, prices: Mapping[int, Fraction]) -> list[Fraction]:
        """Aᵀλ: what the priced rows charge each column."""
        numerators, scale = common_scale(prices.values())
        total = [0] * len(self.costs)
        for i, price in zip(prices, numerators, strict=True):
            row = self.constraints[i]
            for j, a in zip(row.columns, row.coefficients, strict=True):
                total[j] += a * price
        return [Fraction(charge, scale) if charge else ZERO for charge in total]


class Floats(NamedTuple):
    """A program's costs, right sides and lower bounds, as HiGHS is to see them."""

    costs: Sequence[float]
    bounds: Sequence[float]
    lower: Sequence[float]

    @staticmethod
    def of(program: Program) -> "Floats":
        """Tiny costs are raised until HiGHS can see them. The exact stage has the true ones."""
        scaled = (float(cost / program.unit) if cost else 0.0 for cost in program.costs)
        costs = [max(cost, _LEAST_COST) if cost > 0 else cost for cost in scaled]
        return Floats(costs, [row.bound for row in program.constraints], [0.0] * len(costs))
