"""Solving a program with HiGHS in floating point. Its answers are verified elsewhere."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fvslib.errors import SolverError
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.solving.highs_interface import (
    BASIC,
    MODEL_INFEASIBLE,
    MODEL_OPTIMAL,
    MODEL_TIME_LIMIT,
    SOLUTION_FEASIBLE,
    Highs,
)
from fvslib.solving.loaders import Loader, load_model
from fvslib.solving.program import Constraint, Floats, Program, matrix_of

Settings = Mapping[str, bool | int | float | str]

# An extreme point needs a basis, which the simplex method and interior point's crossover give.
_DUAL_SIMPLEX: Settings = {
    "solver": "simplex",
    "simplex_strategy": 1,
    "simplex_dual_edge_weight_strategy": 1,
}
_INTERIOR_POINT: Settings = {"solver": "ipm", "run_crossover": "on"}
_PRIMAL_SIMPLEX: Settings = {"solver": "simplex", "presolve": "off", "simplex_strategy": 4}
_INTERIOR_FROM_ROWS = 500


class LpBasis(NamedTuple):
    """The columns that may be positive, and as many rows that hold with equality."""

    columns: list[int]
    rows: list[int]


class SeemsInfeasibleError(SolverError):
    """HiGHS finds no feasible point. That is not yet a proof."""


class WarmLp:
    """A solved LP that is solved again from its last basis as cuts are added and dropped."""

    def __init__(
        self,
        program: Program,
        data: Floats,
        budget: Budget,
        interior: bool = False,
        loader: Loader | None = None,
    ):
        if not program.costs:
            raise SeemsInfeasibleError("the LP has a violated constraint, and no variable")
        self._highs, self._order = _load(program, data, False, loader)
        large = interior and len(data.bounds) >= _INTERIOR_FROM_ROWS
        _run(self._highs, _INTERIOR_POINT if large else _DUAL_SIMPLEX, budget)
        self._insist(budget)

    def exchange(self, gone: Sequence[int], new: Sequence[Constraint], budget: Budget) -> None:
        """Drop the rows at these places, add new ones, and solve again from the last basis."""
        self._highs.deleteRows(len(gone), np.array(gone, dtype=np.int32))
        del self._order[len(self._order) - len(gone) :]
        self._order += range(len(self._order), len(self._order) + len(new))
        # The loader has negated every row, so these follow suit.
        starts, columns, values = matrix_of(new)
        upper = -np.array([row.bound for row in new], dtype=float)
        lower = np.full(len(new), -np.inf)
        self._highs.addRows(len(new), lower, upper, len(values), starts[:-1], columns, -values)
        _run(self._highs, _DUAL_SIMPLEX, budget)
        self._insist(budget)

    def values(self) -> list[float]:
        return list(self._highs.getSolution().col_value)

    def left_sides(self) -> list[float]:
        return self._by_row(self._highs.getSolution().row_value)

    def prices(self) -> list[float]:
        return self._by_row(self._highs.getSolution().row_dual)

    def basis(self) -> LpBasis:
        basis = self._highs.getBasis()
        rows = zip(self._order, basis.row_status, strict=True)
        return LpBasis(
            [j for j, status in enumerate(basis.col_status) if int(status) == BASIC],
            [i for i, status in rows if int(status) != BASIC],
        )

    def _by_row(self, negated: Sequence[float]) -> list[float]:
        found = np.zeros(len(self._order))
        found[self._order] = negated
        return list((-found).tolist())

    def _insist(self, budget: Budget) -> None:
        """Unless the last run ended at an optimal basis, try the other methods from scratch."""
        methods = [_PRIMAL_SIMPLEX, _INTERIOR_POINT, _DUAL_SIMPLEX]
        while True:
            status = int(self._highs.getModelStatus())
            if status == MODEL_OPTIMAL and self._highs.getBasis().valid:
                return
            if status == MODEL_TIME_LIMIT:
                raise OutOfTimeError
            if not methods:
                error = SeemsInfeasibleError if status == MODEL_INFEASIBLE else SolverError
                raise error(f"HiGHS found no optimal extreme point (its model status is {status})")
            self._highs.clearSolver()
            _run(self._highs, methods.pop(), budget)


def integer_point(program: Program, nodes: int, budget: Budget) -> list[int] | None:
    """The best whole-number point that HiGHS finds within that many nodes, if any."""
    highs, _ = _load(program, Floats.of(program), integer=True)
    settings: Settings = {
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.0,
        "mip_max_nodes": nodes,
        "mip_heuristic_run_feasibility_jump": False,
    }
    _run(highs, settings, budget)
    if int(highs.getModelStatus()) == MODEL_TIME_LIMIT:
        raise OutOfTimeError
    if int(highs.getInfo().primal_solution_status) != SOLUTION_FEASIBLE:
        return None
    return [round(value) for value in highs.getSolution().col_value]


def _load(
    program: Program, data: Floats, integer: bool, loader: Loader | None = None
) -> tuple[Highs, list[int]]:
    """The program in HiGHS, and the order in which HiGHS has its rows: equations first."""
    rows = program.constraints
    order = sorted(range(len(rows)), key=lambda i: not rows[i].equation)
    reordered = data._replace(bounds=[data.bounds[i] for i in order])
    return load_model([rows[i] for i in order], reordered, integer, loader), order


def _run(highs: Highs, settings: Settings, budget: Budget) -> None:
    # HiGHS holds its time limit against the total of all its runs.
    limit = highs.getRunTime() + budget.remaining()
    for option, value in {**settings, "time_limit": limit}.items():
        highs.setOptionValue(option, value)
    highs.run()
