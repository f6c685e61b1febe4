"""Proven lower bounds for the exact search, from an LP that HiGHS keeps warm between nodes.

For any prices λ ≥ 0 and any v within its bounds, c·v ≥ b·λ + Σ_j (c − Aᵀλ)_j v_j. So the float
prices need not be right: rounded to whole numbers, they still give a bound with no error in it.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import highspy
import numpy as np

from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Witness
from fvslib.polyhedra.relaxation import variables_of
from fvslib.solving.program import Constraint, matrix_of

PRECISION = 2**40
_LARGEST_FLOAT_COST = 2**20
_IDLE_SOLVES = 40
_DEVEX, _INTERIOR_FROM_ROWS = 1, 1000


@dataclass(frozen=True)
class Bound:
    """Every solution at a node costs at least `value` / PRECISION.

    Deleting a free vertex adds its penalty if that is positive; keeping it, if negative.
    """

    value: int
    penalty: dict[int, int]
    x: list[float]


class BoundingLP:
    def __init__(self, graph: Instance, costs: Sequence[int], rows: Sequence[Row]) -> None:
        self._costs, self._size = costs, len(graph.names)
        variables = variables_of(graph, rows)
        self._column = {variable: j for j, variable in enumerate(variables)}
        self._deletable = [variable.at[0] for variable in variables if variable.kind == "x"]
        self._rows: dict[tuple[str, Witness], Constraint] = {}
        self._last_priced = np.zeros(0, dtype=int)
        self._solves = 0
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("dual_feasibility_tolerance", 1e-9)
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        self._highs.addVars(len(variables), np.zeros(len(variables)), np.ones(len(variables)))
        self._lasting = self.add(rows)

    def add(self, rows: Iterable[Row]) -> int:
        """Add the inequalities that are new, and count them."""
        new = {
            (row.family, row.witness): Constraint.of(row, self._column)
            for row in rows
            if (row.family, row.witness) not in self._rows
        }
        if new:
            starts, columns, values = matrix_of(list(new.values()))
            bounds = np.array([row.bound for row in new.values()], dtype=float)
            upper = np.full(len(new), np.inf)
            self._highs.addRows(len(new), bounds, upper, len(values), starts[:-1], columns, values)
            self._rows |= new
            self._last_priced = np.append(self._last_priced, [self._solves] * len(new))
        return len(new)

    def bound(self, deleted: Collection[int], free: Collection[int], budget: Budget) -> Bound:
        """The bound where `deleted` is deleted, `free` is undecided and the rest is kept."""
        unit = 1 + max(self._costs[v] for v in free) // _LARGEST_FLOAT_COST
        solution = self._solve(deleted, free, unit, budget)
        duals = np.nan_to_num(np.array(solution.row_dual), posinf=0)
        priced = np.flatnonzero(duals > 0) if solution.dual_valid else np.zeros(0, dtype=int)
        rows, charge, value = list(self._rows.values()), [0] * len(self._column), 0
        for i, dual in zip(priced.tolist(), duals[priced].tolist(), strict=True):
            price, row = int(dual * PRECISION) * unit, rows[i]
            value += price * row.bound
            for j, a in zip(row.columns, row.coefficients, strict=True):
                charge[j] += a * price
        value -= sum(paid for paid in charge[len(self._deletable) :] if paid > 0)
        penalty, x = {}, [0.0] * self._size
        for v, paid, amount in zip(self._deletable, charge, solution.col_value, strict=False):
            reduced, x[v] = self._costs[v] * PRECISION - paid, min(max(0.0, amount), 1.0)
            if v in free:
                penalty[v] = reduced
            if v in deleted or (v in free and reduced < 0):
                value += reduced
        self._forget_idle_rows(priced)
        return Bound(value, penalty, x)

    def _solve(
        self, deleted: Collection[int], free: Collection[int], unit: int, budget: Budget
    ) -> highspy.HighsSolution:
        vertices, highs = self._deletable, self._highs
        columns = np.arange(len(vertices), dtype=np.int32)
        lower = np.array([v in deleted for v in vertices], dtype=float)
        upper = np.array([v in deleted or v in free for v in vertices], dtype=float)
        # A decided vertex keeps its cost where floats allow, or the last basis would be of no use.
        scaled = (self._costs[v] / unit for v in vertices)
        costs = np.array([cost if cost <= _LARGEST_FLOAT_COST else 0.0 for cost in scaled])
        highs.changeColsBounds(len(vertices), columns, lower, upper)
        highs.changeColsCost(len(vertices), columns, costs)
        # HiGHS holds its time limit against the total of all its runs.
        highs.setOptionValue("time_limit", highs.getRunTime() + budget.remaining())
        afresh_and_large = not self._solves and len(self._rows) >= _INTERIOR_FROM_ROWS
        highs.setOptionValue("solver", "ipm" if afresh_and_large else "simplex")
        highs.run()
        return highs.getSolution()

    def _forget_idle_rows(self, priced: "np.typing.NDArray[np.intp]") -> None:
        self._solves += 1
        self._last_priced[priced] = self._solves
        if self._solves % _IDLE_SOLVES == 0:
            idle = self._last_priced < self._solves - _IDLE_SOLVES
            idle[: self._lasting] = False
            self._highs.deleteRows(int(idle.sum()), np.flatnonzero(idle).astype(np.int32))
            rows = zip(self._rows.items(), idle, strict=True)
            self._rows = dict(item for item, gone in rows if not gone)
            self._last_priced = self._last_priced[~idle]
