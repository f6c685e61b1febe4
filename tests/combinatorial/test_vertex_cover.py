"""Vertex cover, its LP and its two algorithms, against enumeration."""

from fractions import Fraction
from itertools import product

import networkx as nx
import pytest

import fvslib
from fvslib.model.steps import Prune
from fvslib.views.build import build
from fvslib.views.text.markup import plain
from tests import brute

GRAPHS = [brute.random_graph(seed, 2, 6) for seed in range(16)]
ALGORITHMS = ("primal-dual-vertex-cover", "half-rounding")


def best_half_integral_point(graph):
    ranges = [(0,) if v in graph.undeletable else (0, 1, 2) for v in graph.vertices]
    feasible = (p for p in product(*ranges) if all(p[u] + p[v] >= 2 for u, v in graph.edges))
    costs = (sum(c * a for c, a in zip(graph.finite_costs, p, strict=True)) / 2 for p in feasible)
    return min(costs, default=None)


def test_the_lp_is_half_integral_and_its_certificate_verifies():
    for graph in GRAPHS:
        solution = fvslib.solve(graph, "vertex-cover")
        assert solution.value == best_half_integral_point(graph)
        if solution.value is not None:
            assert set(solution.x.values()) <= {0, Fraction(1, 2), 1}
            assert fvslib.verify(solution).valid


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_algorithm_covers_every_edge_within_twice_its_bound(algorithm):
    for graph in GRAPHS:
        run, best = fvslib.run(graph, algorithm), brute.optimum(graph, "vertex-cover")
        assert (run.status == "infeasible") == (best is None)
        if best is not None:
            assert all(u in run.solution or v in run.solution for u, v in graph.edges)
            assert run.lower_bound <= best <= run.cost <= 2 * run.lower_bound


def test_rounding_takes_every_half_and_primal_dual_keeps_leaves():
    assert fvslib.run(nx.cycle_graph(5), "half-rounding").cost == 5
    graph = nx.Graph([("a", "b")])
    graph.add_node("alone")
    run = fvslib.run(graph, "primal-dual-vertex-cover")
    assert run.steps[0] == Prune(("alone",))
    assert run.duals == (("vertex-cover", ("a", "b"), 1),)


def test_parallel_edges_count_once_and_a_loop_forces_its_vertex():
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("c", "c"), ("c", "d")])
    nx.set_node_attributes(graph, {"a": 2, "b": 3, "c": 7, "d": 1}, "cost")
    assert fvslib.optimum(graph, "vertex-cover").value == 9
    assert fvslib.solve(graph, "vertex-cover").value == 9
    for algorithm in ALGORITHMS:
        assert set(fvslib.run(graph, algorithm).solution) == {"a", "c"}
    own = fvslib.primal_dual(
        graph, lambda left: ("vertex-cover", next(iter(left.edges))), "vertex-cover"
    )
    assert set(own.solution) == {"a", "c"}


@pytest.mark.parametrize(
    ("kind", "choices", "words"),
    [
        ("algorithms", {"algorithm": "primal-dual-vertex-cover"}, "the cost 9 is at most"),
        ("solve", {"problem": "vertex-cover", "integer": True}, "Deleting {a, c} costs 9"),
        ("remainder", {"problem": "vertex-cover"}, "An uncovered edge is left"),
    ],
)
def test_the_pages_show_a_multigraph_in_the_problems_own_words(kind, choices, words):
    graph = nx.MultiGraph([("a", "b"), ("a", "b"), ("c", "c"), ("c", "d")])
    nx.set_node_attributes(graph, {"a": 2, "b": 3, "c": 7, "d": 1}, "cost")
    view = build(fvslib.ViewSpec(kind, fvslib.Instance.from_networkx(graph), choices))
    assert words in plain(view.frames[-1].caption)


def test_iterative_rounding_of_the_edge_lp_has_the_guarantee_2():
    run = fvslib.run(fvslib.example("k5"), "iterative-rounding", "vertex-cover")
    assert (run.cost, run.lower_bound * 2, run.guarantee) == (4, 5, 2)
