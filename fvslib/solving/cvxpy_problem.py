"""A relaxation as a CVXPY problem, for users to solve, change and extend."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from fvslib.errors import GraphError
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, in_time
from fvslib.model.row import Row, Variable, x
from fvslib.polyhedra.catalogue import Key, check_size, relaxation_given
from fvslib.solving.program import Constraint, matrix_of
from fvslib.solving.solve import solve_in_time
from fvslib.solving.written import written_rows

if TYPE_CHECKING:
    import cvxpy


def to_cvxpy(
    graph: GraphLike,
    relaxation: Key | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    partial: bool = False,
) -> "cvxpy.Problem":
    """A relaxation on one graph as a CVXPY problem, whose optimum is the LP's value.

    The problem allows exactly the x of the relaxation, so its costs may be changed and its x
    made integer. A family with exponentially many constraints is written out up to 12 vertices, or
    12 edges if it ranges over subgraphs. Past that, the cycle covers and weak density over
    subgraphs take an equivalent formulation of manageable size, and other families are refused.

    Parameters
    ----------
    graph : Instance or networkx.Graph
        It is never changed.
    relaxation : str or Relaxation
        A key from `relaxations`, a mix of them, or the result of `relaxation`.
    time_limit : float or None, default 60
        Seconds, or None for no limit.
    partial : bool, default False
        Whether to accept, in place of a refusal, only the constraints that decide the LP value for
        the graph's own costs. An optimal point of those may violate a constraint that is left out.

    Returns
    -------
    cvxpy.Problem
        ``problem.var_dict["x"]`` has an entry for each vertex, in the graph's order. Any other
        variables are one vector for each kind, such as ``"y"``.

    Raises
    ------
    LimitError
        If the formulation is too large, or the time runs out.
    GraphError
        If the graph has no vertex.

    Examples
    --------
    >>> from fvslib import example
    >>> problem = to_cvxpy(example("k4"), "strong-density")
    >>> round(float(problem.solve(solver="HIGHS")), 6)
    1.5
    """
    chosen = relaxation_given(relaxation)
    instance = chosen.problem.simple_equivalent(as_instance(graph))
    if not instance.names:
        raise GraphError("the graph has no vertex, and a CVXPY problem needs a variable")
    check_size(chosen, instance)
    budget = Budget(time_limit)
    with in_time("the list of constraints"):
        written = written_rows(
            instance, chosen, lambda: solve_in_time(instance, chosen, budget), budget, partial
        )
        return _problem(instance, written.rows)


def _problem(graph: Instance, rows: Sequence[Row]) -> "cvxpy.Problem":
    import cvxpy as cp
    from cvxpy.atoms.affine.hstack import hstack
    from scipy.sparse import csr_array

    by_kind: dict[str, dict[Variable, None]] = {"x": dict.fromkeys(map(x, graph.vertices))}
    for row in rows:
        for variable, _ in row.terms:
            by_kind.setdefault(variable.kind, {})[variable] = None
    in_order = [variable for variables in by_kind.values() for variable in variables]
    column = {variable: j for j, variable in enumerate(in_order)}
    vectors = [cp.Variable(len(members), kind, nonneg=True) for kind, members in by_kind.items()]
    everything = hstack(vectors)

    constraints: list[Any] = []
    for equation in (False, True):
        chosen = [Constraint.of(row, column) for row in rows if (row.sense == "=") == equation]
        if chosen:
            starts, columns, values = matrix_of(chosen)
            left = csr_array((values, columns, starts), (len(chosen), len(column))) @ everything
            right = np.array([row.bound for row in chosen])
            constraints.append(left == right if equation else left >= right)
    if graph.undeletable:
        constraints.append(vectors[0][sorted(graph.undeletable)] == 0)
    costs = np.array([float(cost) for cost in graph.finite_costs])
    return cp.Problem(cp.Minimize(costs @ vectors[0]), constraints)
