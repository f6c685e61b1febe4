"""How an LP gets into HiGHS. The host chooses the way, once, with `use_host`.

By default CVXPY models the LP, and `get_problem_data` gives the solver's input. A host that has
neither CVXPY nor SciPy, such as a browser, writes the same input directly.
"""

import os
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, cast

import numpy as np

from fvslib.solving.highs_interface import INTEGER_COLUMN, Highs, Indices, Numbers
from fvslib.solving.program import Constraint, Floats, matrix_of

_MOST_DENSE_ENTRIES = 5_000
"""CVXPY compiles a small model faster from a dense matrix."""


class SolverInput(NamedTuple):
    """min costs · v, with v ≥ lower and A v ≤ right. The first `equations` rows hold with =.

    A is in compressed rows: row i has the entries from `starts[i]` up to `starts[i + 1]`.
    """

    costs: Numbers
    lower: Numbers
    right: Numbers
    equations: int
    starts: Indices
    columns: Indices
    values: Numbers


Loader = Callable[[Sequence[Constraint], Floats], SolverInput]
"""It gets the rows with the equations first, and keeps their order."""


def through_cvxpy(rows: Sequence[Constraint], data: Floats) -> SolverInput:
    """Model the LP in CVXPY, and take what CVXPY would hand to HiGHS."""
    import cvxpy as cp
    from scipy.sparse import csr_array

    starts, columns, values = matrix_of(rows)
    matrix: Any = csr_array((-values, columns, starts), shape=(len(rows), len(data.costs)))
    if len(rows) * len(data.costs) <= _MOST_DENSE_ENTRIES:
        matrix = matrix.toarray()
    right, equations = -np.array(data.bounds, dtype=float), sum(row.equation for row in rows)
    v = cp.Variable(len(data.costs), bounds=[np.array(data.lower), None])
    constraints: list[Any] = []
    if equations:
        constraints.append(matrix[:equations] @ v == right[:equations])
        matrix, right = matrix[equations:], right[equations:]
    if len(right):
        constraints.append(matrix @ v <= right)
    problem = cp.Problem(cp.Minimize(np.array(data.costs) @ v), constraints)
    with warnings.catch_warnings():
        # CVXPY multiplies infinite bounds by 0 when it works out an expression's range.
        warnings.simplefilter("ignore", RuntimeWarning)
        standard = problem.get_problem_data(cp.HIGHS, ignore_dpp=True)[0]
    compressed = csr_array(standard["A"])
    return SolverInput(
        standard["c"],
        standard["lower_bounds"],
        standard["b"],
        standard["dims"].zero,
        compressed.indptr.astype(np.int32),
        compressed.indices.astype(np.int32),
        compressed.data,
    )


def load_directly(rows: Sequence[Constraint], data: Floats) -> SolverInput:
    """The same input as `through_cvxpy` gives, with NumPy alone."""
    starts, columns, values = matrix_of(rows)
    return SolverInput(
        np.array(data.costs, dtype=float),
        np.array(data.lower, dtype=float),
        -np.array(data.bounds, dtype=float),
        sum(row.equation for row in rows),
        starts,
        columns,
        -values,
    )


def native_highs() -> Highs:
    """A new, empty model of highspy's."""
    import highspy

    return cast("Highs", highspy.Highs())


def _stop_highs_threads() -> None:
    """A forked child has none of its parent's threads, and HiGHS would wait for them for ever.

    So they end before a fork. HiGHS starts new ones, in parent and child, when it next solves.
    """
    if highspy := sys.modules.get("highspy"):
        highspy.Highs.resetGlobalScheduler(True)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_stop_highs_threads)


class SolverHost(NamedTuple):
    """A way of loading an LP, and a maker of empty HiGHS models."""

    loader: Loader = through_cvxpy
    highs: Callable[[], Highs] = native_highs


_host = SolverHost()


def use_host(host: SolverHost) -> SolverHost:
    """Solve every LP of this process in that way from now on. It returns the host before.

    >>> from fvslib import example, solve
    >>> usual = use_host(SolverHost(loader=load_directly))
    >>> solve(example("k4"), "cycle-cover").value
    Fraction(4, 3)
    >>> use_host(usual).loader is load_directly
    True
    """
    global _host
    before, _host = _host, host
    return before


def new_highs() -> Highs:
    """An empty model of the host's HiGHS, which prints nothing."""
    highs = _host.highs()
    highs.setOptionValue("output_flag", False)
    return highs


def load_model(
    rows: Sequence[Constraint], data: Floats, integer: bool = False, loader: Loader | None = None
) -> Highs:
    """A model that holds these rows, equations first. Each is negated, into a ≤ row."""
    lp, highs = (loader or _host.loader)(rows, data), new_highs()
    count = len(lp.costs)
    every_column = np.arange(count, dtype=np.int32)
    highs.addVars(count, lp.lower, np.full(count, np.inf))
    highs.changeColsCost(count, every_column, lp.costs)
    if integer:
        highs.changeColsIntegrality(count, every_column, np.full(count, INTEGER_COLUMN, np.uint8))
    left = np.full(len(lp.right), -np.inf)
    left[: lp.equations] = lp.right[: lp.equations]
    highs.addRows(len(left), left, lp.right, len(lp.values), lp.starts[:-1], lp.columns, lp.values)
    return highs
