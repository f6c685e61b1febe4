"""What one would write without fvslib. All of these work in floats, on finite costs."""

from collections.abc import Callable
from typing import Any

import cvxpy as cp
import igraph
import numpy as np
from scipy.sparse import csr_array

from fvslib.graphs.instance import Instance


def _costs(graph: Instance) -> Any:
    return np.array(graph.costs, dtype=float)


def _least(objective: Any, constraints: list[Any]) -> float:
    return float(cp.Problem(cp.Minimize(objective), constraints).solve(cp.HIGHS))


def _density_rows(graph: Instance, sets: Any, strong: bool) -> tuple[Any, Any]:
    """The rows of the sets, which are given as rows of zeros and ones."""
    adjacent = np.zeros((len(graph.names),) * 2)
    u, v = np.array(graph.edges).T
    adjacent[u, v] = adjacent[v, u] = 1
    degrees = (sets @ adjacent) * sets
    edges = degrees.sum(axis=1) / 2
    wanted = edges >= strong
    return (degrees - sets)[wanted], (edges - sets.sum(axis=1) + strong)[wanted]


def all_strong_density_rows(graph: Instance) -> float:
    size = len(graph.names)
    sets = (np.arange(2**size)[:, None] >> np.arange(size)) & 1
    matrix, right = _density_rows(graph, sets, strong=True)
    x = cp.Variable(size, nonneg=True)
    return _least(_costs(graph) @ x, [csr_array(matrix) @ x >= right])


def most_violated_row(strong: bool) -> Callable[[Instance], float]:
    """Cutting planes for a density LP, with one row a round, found by a MILP."""

    def solve(graph: Instance) -> float:
        x = cp.Variable(len(graph.names), bounds=[0, 1])
        sets = [np.ones(len(graph.names))]
        while True:
            matrix, right = _density_rows(graph, np.array(sets), strong)
            value = _least(_costs(graph) @ x, [matrix @ x >= right])
            shortfall, members = _densest(graph, x.value, strong)
            if shortfall <= 1e-6:
                return value
            sets.append(members)

    return solve


def _densest(graph: Instance, x: Any, strong: bool) -> tuple[float, Any]:
    u, v = np.array(graph.edges).T
    inside, spanned = cp.Variable(len(x), boolean=True), cp.Variable(len(u), bounds=[0, 1])
    rules = [spanned <= inside[u], spanned <= inside[v], spanned >= inside[u] + inside[v] - 1]
    least = _least(
        (1 - x) @ inside - (1 - x[u] - x[v]) @ spanned, [*rules, spanned.sum() >= int(strong)]
    )
    return strong - least, np.round(np.array(inside.value))


def bare_orientation(graph: Instance) -> float:
    size, count = len(graph.names), len(graph.edges)
    first, second = (
        csr_array((np.ones(count), (np.arange(count), ends)), shape=(count, size))
        for ends in np.array(graph.edges).T
    )
    x, to_first, to_second = (cp.Variable(length, nonneg=True) for length in (size, count, count))
    covered = (first + second) @ x + to_first + to_second >= 1
    loads = x + first.T @ to_first + second.T @ to_second <= 1
    return _least(_costs(graph) @ x, [covered, loads])


def igraph_optimum(graph: Instance) -> float:
    weights = None if set(graph.costs) == {1} else _costs(graph).tolist()
    found = igraph.Graph(len(graph.names), graph.edges).feedback_vertex_set(weights=weights)
    return float(graph.cost_of(found))
