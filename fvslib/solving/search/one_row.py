"""The LP with a single row, Σ gain_v · x_v ≥ need, solved by sorting.

For any price λ ≥ 0, every x between 0 and 1 that satisfies the row costs at least
λ · need + Σ_v min(0, cost_v − λ · gain_v). Floats choose λ, and integers give the bound.
"""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from fvslib.solving.search.incumbent import Incumbent


class RowBound(NamedTuple):
    """A bound of `value` / `scale`, and each vertex's reduced cost in the same scale."""

    value: int
    scale: int
    reduced: dict[int, int]

    @property
    def whole(self) -> int:
        """The bound, rounded up as the cost of a solution is."""
        return math.ceil(Fraction(self.value, self.scale))


def row_bound(gain: Mapping[int, int], need: int, incumbent: Incumbent) -> RowBound:
    """The least cost of meeting the row. The gains must be positive."""
    costs, weights = incumbent.costs, incumbent.weights
    price, scale, missing = 0, 1, need
    for v in sorted(gain, key=lambda v: weights[v] / gain[v]):
        if missing <= 0:
            break
        price, scale, missing = costs[v], gain[v], missing - gain[v]
    reduced = {v: costs[v] * scale - price * amount for v, amount in gain.items()}
    value = price * need + sum([amount for amount in reduced.values() if amount < 0])
    return RowBound(value, scale, reduced)
