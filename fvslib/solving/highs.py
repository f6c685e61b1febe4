"""The floating-point side: CVXPY models a program, and HiGHS solves it. Nothing here is trusted."""

import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import cvxpy as cp
import numpy as np
from highspy import HighsBasisStatus, SolutionStatus

from fvslib.errors import SolverError
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.solving.program import Program

# A corner needs a basis. The simplex method ends on one, and so does interior point's crossover.
_METHODS: tuple[dict[str, Any], ...] = (
    {"solver": "simplex"},
    {"solver": "ipm", "run_crossover": "on"},
    {"solver": "simplex", "presolve": "off", "simplex_strategy": 4},
)


class Basis(NamedTuple):
    """The columns that may be positive, and as many rows that hold with equality."""

    columns: list[int]
    rows: list[int]


def optimal_basis(
    program: Program,
    costs: Sequence[float],
    bounds: Sequence[float],
    lower: Sequence[float],
    budget: Budget,
) -> Basis:
    """An optimal basis for the program's matrix with these costs, right sides and lower bounds."""
    v = cp.Variable(len(costs), bounds=[np.array(lower), None])
    problem, order = _model(program, v, costs, bounds)
    for method in _METHODS:
        result = _run(problem, method, budget)
        if result["model_status"] == "kOptimal" and result["basis"].valid:
            basic, basis = HighsBasisStatus.kBasic, result["basis"]
            return Basis(
                [j for j, status in enumerate(basis.col_status) if status == basic],
                [i for i, status in zip(order, basis.row_status, strict=True) if status != basic],
            )
        if result["model_status"] == "kTimeLimit":
            raise OutOfTimeError
    raise SolverError(f"HiGHS found no optimal corner ({result['model_status'][1:]})")


def integer_point(
    program: Program, costs: Sequence[float], nodes: int, budget: Budget
) -> list[int] | None:
    """The best whole-number point that HiGHS finds within that many nodes, if any."""
    v = cp.Variable(len(costs), integer=True, bounds=[np.zeros(len(costs)), None])
    problem, _ = _model(program, v, costs, [row.bound for row in program.constraints])
    result = _run(problem, {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0, "mip_max_nodes": nodes}, budget)
    if result["model_status"] == "kTimeLimit":
        raise OutOfTimeError
    if result["info"].primal_solution_status != SolutionStatus.kSolutionStatusFeasible:
        return None
    return [round(value) for value in result["solution"].col_value]


def _model(
    program: Program, v: cp.Variable, costs: Sequence[float], bounds: Sequence[float]
) -> tuple[cp.Problem, list[int]]:
    """A fresh CVXPY problem, and the order in which HiGHS will see its rows: equations first."""
    matrix, right = program.matrix(), np.array(bounds, dtype=float)
    equations = [i for i, row in enumerate(program.constraints) if row.equation]
    others = [i for i, row in enumerate(program.constraints) if not row.equation]
    constraints: list[Any] = []
    if equations:
        constraints.append(matrix[equations] @ v == right[equations])
    if others:
        constraints.append(matrix[others] @ v >= right[others])
    return cp.Problem(cp.Minimize(np.array(costs) @ v), constraints), equations + others


def _run(problem: cp.Problem, options: dict[str, Any], budget: Budget) -> Any:
    """HiGHS's own result, which holds the basis that `Problem.solve` would discard."""
    with warnings.catch_warnings():
        # CVXPY multiplies infinite bounds by 0 when it works out an expression's range.
        warnings.simplefilter("ignore", RuntimeWarning)
        data, chain, _ = problem.get_problem_data(cp.HIGHS)
    options = {**options, "time_limit": budget.remaining()}
    return chain.solve_via_data(problem, data, solver_opts={"highs_options": options})
