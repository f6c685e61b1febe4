"""Proven lower bounds for branch and cut, from an LP that HiGHS keeps warm between nodes.

For any prices λ ≥ 0 and any v within its bounds, c·v ≥ b·λ + Σ_j (c − Aᵀλ)_j v_j. So the float
prices need not be right: rounded to integers, they still give a bound with no error in it.
"""

import math
import random
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from fvslib.model.row import Row, Variable, x
from fvslib.solving.highs_interface import BASIC, HighsSolution
from fvslib.solving.loaders import new_highs
from fvslib.solving.program import Constraint, matrix_of
from fvslib.solving.search.incumbent import Incumbent
from fvslib.solving.search.parity_cuts import ParityCuts

PRECISION = 2**40
_LARGEST_FLOAT_COST = 2**20
_IDLE_SOLVES = 10
_LONGEST_SUMMED_ROW, _MOST_PARITY_CUTS = 300, 100
_TINY = 1e-6
# After this many new rows, the interior point method beats the last basis of a large LP.
_INTERIOR_FROM_NEW_ROWS, _INTERIOR_FROM_ROWS = 250, 1000
_OPTIONS: dict[str, str | int | float] = {
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "dual_feasibility_tolerance": 1e-9,
    "simplex_dual_edge_weight_strategy": 2,  # Steepest edge.
}


@dataclass(frozen=True)
class Bound:
    """Every solution at a node costs at least `value` / PRECISION.

    Attributes
    ----------
    reduced : dict
        Deleting a free vertex adds its reduced cost if that is positive; keeping it, if negative.
    x, others : list of float, dict
        The LP's point: x at each vertex, and the other variables that are not 0.
    work : float
        An estimate of the microseconds that it took.
    """

    value: int
    reduced: dict[int, int]
    x: list[float]
    others: dict[Variable, float]
    work: float

    @property
    def whole(self) -> int:
        """The bound, rounded up as the cost of a solution is."""
        return math.ceil(Fraction(self.value, PRECISION))


class BoundingLP:
    """The rows so far, on variables between 0 and 1. Rows that stay unpriced are dropped."""

    def __init__(self, incumbent: Incumbent, rows: Iterable[Row]) -> None:
        self._incumbent, graph = incumbent, incumbent.graph
        self._deletable = [v for v in graph.vertices if v not in graph.undeletable]
        self._column = {x(v): j for j, v in enumerate(self._deletable)}
        written = []
        for row in rows:
            incumbent.budget.check()
            written.append(row)
            for variable, _ in row.terms:
                if variable.kind != "x":
                    self._column.setdefault(variable, len(self._column))
        self._rows: dict[Hashable, Constraint] = {}
        self._last_priced = np.zeros(0, dtype=np.int64)
        self._solves = self._new_rows = 0
        self._point: list[float] = []
        self._tight_rows: list[Constraint] = []
        self._highs = new_highs()
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        count = len(self._column)
        self._highs.addVars(count, np.zeros(count), np.ones(count))
        self._lasting = self.add(written)

    def add(self, rows: Iterable[Row], most: int | None = None) -> int:
        """Add the inequalities that are new, or the first `most` of them, and count them."""
        new: dict[Hashable, Constraint] = {}
        for row in rows:
            self._incumbent.budget.check()
            if (row.family, row.witness) not in self._rows:
                new[row.family, row.witness] = Constraint.of(row, self._column)
                if len(new) == most:
                    break
        return self._add(new)

    def add_parity_cuts(self) -> tuple[int, float]:
        """Cut off the last point by sums of its tight rows, and give their number and the work.

        They are valid only if each solution meets all the rows with variables that are 0 or 1.
        """
        search = ParityCuts(self._tight_rows, self._point)
        starts = list(range(len(self._deletable)))
        random.Random(self._solves).shuffle(starts)
        cuts = search.find(starts, self._incumbent.budget)[:_MOST_PARITY_CUTS]
        return self._add({cut: cut for cut in cuts if cut not in self._rows}), search.work

    def _add(self, new: Mapping[Hashable, Constraint]) -> int:
        if new:
            starts, columns, values = matrix_of(list(new.values()))
            bounds = np.array([row.bound for row in new.values()], dtype=float)
            upper = np.full(len(new), np.inf)
            self._highs.addRows(len(new), bounds, upper, len(values), starts[:-1], columns, values)
            self._rows |= new
            self._new_rows += len(new)
            self._last_priced = np.append(self._last_priced, [self._solves] * len(new))
        return len(new)

    def bound(
        self, deleted: Collection[int], free: Collection[int], zeros: Collection[Variable]
    ) -> Bound:
        """The bound where `deleted` is deleted, `free` is undecided and the rest is kept."""
        costs, vertices = self._incumbent.costs, self._deletable
        unit = 1 + max(costs[v] for v in free) // _LARGEST_FLOAT_COST
        shut = [self._column[variable] for variable in zeros]
        is_afresh = (
            self._new_rows >= _INTERIOR_FROM_NEW_ROWS and len(self._rows) >= _INTERIOR_FROM_ROWS
        )
        solution = self._solve(deleted, free, shut, unit, is_afresh)
        self._new_rows = 0
        value, charge = self._priced(solution)
        for j in shut:
            charge[j] = 0
        value = unit * (value - sum([paid for paid in charge[len(vertices) :] if paid > 0]))
        reduced_costs = {}
        for v, paid in zip(vertices, charge, strict=False):
            reduced = costs[v] * PRECISION - unit * paid
            if v in free:
                reduced_costs[v] = reduced
            if v in deleted or (v in free and reduced < 0):
                value += reduced
        amounts = np.clip(np.nan_to_num(np.array(solution.col_value)), 0, 1).tolist()
        self._point = amounts
        self._tight_rows = [
            row
            for row, total in zip(self._rows.values(), solution.row_value, strict=False)
            if total < row.bound + _TINY and len(row.columns) <= _LONGEST_SUMMED_ROW
        ]
        others = {variable: a for variable, a in zip(self._column, amounts, strict=True) if a}
        point = [others.pop(x(v), 0.0) for v in self._incumbent.graph.vertices]
        pivots = self._highs.getInfo().simplex_iteration_count
        work = 500 + len(self._rows) * (4 + 110 * is_afresh + 0.07 * pivots)
        self._drop_idle_rows()
        return Bound(value, reduced_costs, point, others, work)

    def _solve(
        self,
        deleted: Collection[int],
        free: Collection[int],
        shut: list[int],
        unit: int,
        is_afresh: bool,
    ) -> HighsSolution:
        vertices, highs, incumbent = self._deletable, self._highs, self._incumbent
        lower, upper = np.zeros(len(self._column)), np.ones(len(self._column))
        lower[: len(vertices)] = [v in deleted for v in vertices]
        upper[: len(vertices)] = [v in deleted or v in free for v in vertices]
        upper[shut] = 0
        columns = np.arange(len(self._column), dtype=np.int32)
        highs.changeColsBounds(len(columns), columns, lower, upper)
        # A decided vertex keeps its cost where floats allow, or the last basis would be of no use.
        largest = unit * _LARGEST_FLOAT_COST
        costs = [
            incumbent.costs[v] / unit if incumbent.costs[v] <= largest else 0 for v in vertices
        ]
        highs.changeColsCost(len(costs), columns[: len(costs)], np.array(costs, dtype=float))
        # The dual simplex method may stop as soon as its bound closes the node.
        small = incumbent.cost <= _LARGEST_FLOAT_COST and unit == 1
        enough = incumbent.cost - 0.95 if small else np.inf
        highs.setOptionValue("objective_bound", enough)
        # HiGHS holds its time limit against the total of all its runs.
        highs.setOptionValue("time_limit", highs.getRunTime() + incumbent.budget.remaining())
        highs.setOptionValue("solver", "ipm" if is_afresh else "simplex")
        highs.run()
        return highs.getSolution()

    def _priced(self, solution: HighsSolution) -> tuple[int, list[int]]:
        """b·λ and Aᵀλ, for the solution's prices rounded down to multiples of 1 / PRECISION."""
        duals = np.nan_to_num(np.array(solution.row_dual), posinf=0)
        priced = np.flatnonzero(duals > 0) if solution.dual_valid else np.zeros(0, dtype=int)
        self._solves += 1
        self._last_priced[priced] = self._solves
        rows, charge, value = list(self._rows.values()), [0] * len(self._column), 0
        for i, dual in zip(priced.tolist(), duals[priced].tolist(), strict=True):
            price, row = int(dual * PRECISION), rows[i]
            value += price * row.bound
            for j, a in zip(row.columns, row.coefficients, strict=True):
                charge[j] += a * price
        return value, charge

    def _drop_idle_rows(self) -> None:
        if self._solves % _IDLE_SOLVES == 0:
            idle = self._last_priced < self._solves - _IDLE_SOLVES
            idle[: self._lasting] = False
            # Without a row that is not basic, the basis would be lost.
            statuses = self._highs.getBasis().row_status
            for i in np.flatnonzero(idle).tolist():
                idle[i] = int(statuses[i]) == BASIC
            self._highs.deleteRows(int(idle.sum()), np.flatnonzero(idle).astype(np.int32))
            rows = zip(self._rows.items(), idle, strict=True)
            self._rows = dict(item for item, gone in rows if not gone)
            self._last_priced = self._last_priced[~idle]
