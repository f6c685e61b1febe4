"""An LP in the one shape that the solvers take: min c·v with v ≥ 0 and rows A v ≥ b or = b."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from operator import mul
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from fvslib.graphs.numbers import common_scale
from fvslib.model.row import Row, Variable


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


@dataclass(frozen=True)
class Program:
    costs: Sequence[Fraction]
    constraints: Sequence[Constraint]

    def matrix(self) -> "csr_array[np.float64]":
        rows = self.constraints
        starts = np.cumsum([0, *(len(row.columns) for row in rows)])
        columns = np.fromiter(chain.from_iterable(row.columns for row in rows), np.int64)
        values = np.fromiter(chain.from_iterable(row.coefficients for row in rows), np.float64)
        return csr_array((values, columns, starts), shape=(len(rows), len(self.costs)))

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
        return [Fraction(charge, scale) for charge in total]
