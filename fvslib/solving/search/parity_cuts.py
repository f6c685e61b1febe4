"""Chvátal–Gomory cuts with multipliers 0 and 1/2, for an LP whose variables are all 0 or 1.

If some rows add up to a·v ≥ b with every coefficient even and b odd, then (a/2)·v ≥ (b + 1)/2.
The odd cycle inequalities of vertex cover arise so. An odd coefficient is first made even by
adding v ≥ 0 or −v ≥ −1. The cut is violated if the rows are tight and those bounds nearly so.

Such rows are found by Gaussian elimination modulo 2. It starts from one fractional variable and
works outwards, which keeps the cuts short and the LP fast. Floats choose the rows, but any
choice gives a valid cut.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fvslib.model.budget import Budget
from fvslib.solving.program import Constraint

_MOST_ROWS = 200
_MOST_ODD_VARIABLES, _MOST_SLACK = 4, 0.7
_TINY = 1e-6


class _Parities(NamedTuple):
    """A row modulo 2. Bit 0 of `mask` is its bound, and the others are fractional variables."""

    row: Constraint
    mask: int
    odd_columns: list[int]


class ParityCuts:
    """The cuts at one point of the LP.

    Attributes
    ----------
    work : float
        An estimate of the microseconds spent so far.
    """

    def __init__(self, tight_rows: Iterable[Constraint], point: Sequence[float]) -> None:
        self._is_high = [amount > 0.5 for amount in point]
        slack = {j: least for j, a in enumerate(point) if (least := min(a, 1 - a)) > _TINY}
        # The elimination clears high bits first, so they go to the variables furthest from a bound.
        columns = sorted(slack, key=slack.__getitem__)
        self._bit = {j: 2 << place for place, j in enumerate(columns)}
        self._slack_at_bit = [0.0, *map(slack.__getitem__, columns)]
        self._rows = [self._parities(row) for row in tight_rows]
        self._rows_at = defaultdict[int, list[int]](list)
        for i, row in enumerate(self._rows):
            for j in row.odd_columns:
                self._rows_at[j].append(i)
        self.work = 0.5 * len(point) + 3 * len(self._rows)

    def find(self, starts: Iterable[int], budget: Budget) -> list[Constraint]:
        """Violated cuts around these columns, the shortest first."""
        searched: set[int] = set()
        cuts: dict[Constraint, None] = {}
        for start in starts:
            if start in self._bit and start not in searched:
                budget.check()
                chosen, reached = self._eliminate_from(start)
                if chosen:
                    cuts[self._halved_sum(row.row for row in chosen)] = None
                    searched.update(*(row.odd_columns for row in chosen))
                else:
                    # A search from the nearest columns would meet much the same rows.
                    searched.update(reached[: len(reached) // 8])
        return sorted(cuts, key=lambda cut: len(cut.columns))

    def _parities(self, row: Constraint) -> _Parities:
        """A variable near 1 is counted from that bound, which moves it into the row's bound."""
        mask, odd_columns = row.bound & 1, []
        for j, a in zip(row.columns, row.coefficients, strict=True):
            if a & 1:
                mask ^= self._is_high[j]
                if j in self._bit:
                    mask |= self._bit[j]
                    odd_columns.append(j)
        return _Parities(row, mask, odd_columns)

    def _eliminate_from(self, start: int) -> tuple[list[_Parities], list[int]]:
        """The rows of the first violated cut, if any, and the columns that were reached."""
        reached, is_reached = [start], {start}
        rows: dict[int, _Parities] = {}
        # For each leading bit, a sum of rows: its parities, and its rows as a mask of bits.
        pivots: dict[int, tuple[int, int]] = {}
        for column in reached:
            for i in self._rows_at[column]:
                if i in rows:
                    continue
                row = self._rows[i]
                mask, summed = row.mask, 1 << len(rows)
                rows[i] = row
                reached += [j for j in row.odd_columns if j not in is_reached]
                is_reached.update(row.odd_columns)
                while pivot := pivots.get(mask.bit_length()):
                    mask, summed = mask ^ pivot[0], summed ^ pivot[1]
                self.work += 3
                if self._is_violated(mask):
                    nearest = list(rows.values())
                    return [nearest[place] for place in _places(summed)], reached
                if mask > 1:
                    pivots[mask.bit_length()] = mask, summed
            if len(rows) > _MOST_ROWS:
                break
        return [], reached

    def _is_violated(self, mask: int) -> bool:
        if not mask & 1 or mask.bit_count() > _MOST_ODD_VARIABLES + 1:
            return False
        return sum(self._slack_at_bit[place] for place in _places(mask)) < _MOST_SLACK

    def _halved_sum(self, rows: Iterable[Constraint]) -> Constraint:
        total, bound = Counter[int](), 0
        for row in rows:
            bound += row.bound
            for j, a in zip(row.columns, row.coefficients, strict=True):
                total[j] += a
        for j, a in total.items():
            if a & 1 and self._is_high[j]:
                total[j], bound = a - 1, bound - 1
            elif a & 1:
                total[j] = a + 1
        columns = tuple(sorted(j for j, a in total.items() if a))
        return Constraint(columns, tuple(total[j] // 2 for j in columns), -(-bound // 2), False)


def _places(mask: int) -> Iterator[int]:
    while mask:
        yield (place := mask.bit_length() - 1)
        mask ^= 1 << place
