"""The floating-point side: CVXPY models a program, and HiGHS solves it. Nothing here is trusted."""

import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import cvxpy as cp
import numpy as np
from highspy import Highs, HighsBasisStatus, HighsModelStatus, SolutionStatus

from fvslib.errors import SolverError
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.solving.program import Constraint, Program, matrix_of

# A corner needs a basis. The simplex method ends on one, and so does interior point's crossover.
_DUAL_SIMPLEX = {
    "solver": "simplex",
    "simplex_strategy": 1,
    "simplex_dual_edge_weight_strategy": 1,
}
_INTERIOR_POINT = {"solver": "ipm", "run_crossover": "on"}
_PRIMAL_SIMPLEX = {"solver": "simplex", "presolve": "off", "simplex_strategy": 4}
_INTERIOR_FROM_ROWS = 500
_LEAST_COST = 1e-4


class Basis(NamedTuple):
    """The columns that may be positive, and as many rows that hold with equality."""

    columns: list[int]
    rows: list[int]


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


class Model:
    """An LP at its optimum. HiGHS keeps it warm while inequalities at its end come and go."""

    def __init__(self, program: Program, data: Floats, budget: Budget, interior: bool = False):
        problem, self._order = _problem(program, data, integer=False)
        large = interior and len(data.bounds) >= _INTERIOR_FROM_ROWS
        self._highs = _run(problem, _INTERIOR_POINT if large else _DUAL_SIMPLEX, budget)
        self._insist(budget)

    def exchange(self, gone: Sequence[int], new: Sequence[Constraint], budget: Budget) -> None:
        """Drop the rows at these places, add new ones, and solve again from the last basis."""
        self._highs.deleteRows(len(gone), np.array(gone, dtype=np.int32))
        del self._order[len(self._order) - len(gone) :]
        self._order += range(len(self._order), len(self._order) + len(new))
        # CVXPY hands every row over negated, so these follow suit.
        starts, columns, values = matrix_of(new)
        upper = -np.array([row.bound for row in new], dtype=float)
        lower = np.full(len(new), -np.inf)
        self._highs.addRows(len(new), lower, upper, len(values), starts[:-1], columns, -values)
        self._solve(_DUAL_SIMPLEX, budget)
        self._insist(budget)

    def values(self) -> list[float]:
        return list(self._highs.getSolution().col_value)

    def left_sides(self) -> list[float]:
        return self._by_row(self._highs.getSolution().row_value)

    def prices(self) -> list[float]:
        return self._by_row(self._highs.getSolution().row_dual)

    def basis(self) -> Basis:
        basic, basis = HighsBasisStatus.kBasic, self._highs.getBasis()
        return Basis(
            [j for j, status in enumerate(basis.col_status) if status == basic],
            [i for i, status in zip(self._order, basis.row_status, strict=True) if status != basic],
        )

    def _by_row(self, negated: Sequence[float]) -> list[float]:
        found = np.zeros(len(self._order))
        found[self._order] = negated
        return list((-found).tolist())

    def _solve(self, method: dict[str, Any], budget: Budget) -> None:
        # HiGHS holds its time limit against the total of all its runs.
        limit = self._highs.getRunTime() + budget.remaining()
        for option, value in {**method, "time_limit": limit}.items():
            self._highs.setOptionValue(option, value)
        self._highs.run()

    def _insist(self, budget: Budget) -> None:
        """Unless the last run ended on an optimal corner, try the other methods from scratch."""
        methods: list[dict[str, Any]] = [_PRIMAL_SIMPLEX, _INTERIOR_POINT, _DUAL_SIMPLEX]
        while (status := self._highs.getModelStatus()) != HighsModelStatus.kOptimal or (
            not self._highs.getBasis().valid
        ):
            if status == HighsModelStatus.kTimeLimit:
                raise OutOfTimeError
            if not methods:
                raise SolverError(f"HiGHS found no optimal corner ({status.name[1:]})")
            self._highs.clearSolver()
            self._solve(methods.pop(), budget)


def integer_point(program: Program, nodes: int, budget: Budget) -> list[int] | None:
    """The best whole-number point that HiGHS finds within that many nodes, if any."""
    problem, _ = _problem(program, Floats.of(program), integer=True)
    options = {
        "mip_rel_gap": 0.0,
        "mip_abs_gap": 0.0,
        "mip_max_nodes": nodes,
        "mip_heuristic_run_feasibility_jump": False,
    }
    highs = _run(problem, options, budget)
    if highs.getModelStatus() == HighsModelStatus.kTimeLimit:
        raise OutOfTimeError
    if highs.getInfo().primal_solution_status != SolutionStatus.kSolutionStatusFeasible:
        return None
    return [round(value) for value in highs.getSolution().col_value]


def _problem(program: Program, data: Floats, integer: bool) -> tuple[cp.Problem, list[int]]:
    """The CVXPY problem, and the order in which HiGHS will see its rows: equations first."""
    v = cp.Variable(len(data.costs), integer=integer, bounds=[np.array(data.lower), None])
    matrix, right = program.matrix(), np.array(data.bounds, dtype=float)
    equations = [i for i, row in enumerate(program.constraints) if row.equation]
    others = [i for i, row in enumerate(program.constraints) if not row.equation]
    constraints: list[Any] = []
    if equations:
        constraints.append(-matrix[equations] @ v == -right[equations])
    if others:
        constraints.append(matrix[others] @ v >= right[others])
    return cp.Problem(cp.Minimize(np.array(data.costs) @ v), constraints), equations + others


def _run(problem: cp.Problem, options: dict[str, Any], budget: Budget) -> Highs:
    """Solve, and keep the solver, which holds the basis that `Problem.solve` would discard."""
    with warnings.catch_warnings():
        # CVXPY multiplies infinite bounds by 0 when it works out an expression's range.
        warnings.simplefilter("ignore", RuntimeWarning)
        data, chain, _ = problem.get_problem_data(cp.HIGHS)
    options = {**options, "output_flag": False, "time_limit": budget.remaining()}
    kept: dict[str, tuple[Highs, Any, Any]] = {}
    chain.solver.solve_via_data(data, False, False, {"highs_options": options}, kept)
    return kept[cp.HIGHS][0]
