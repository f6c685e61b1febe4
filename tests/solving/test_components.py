"""A large graph's components are solved apart, and the answers are those of the whole LP."""

import random
from fractions import Fraction

import networkx as nx
import pytest

import fvslib
from fvslib.model.steps import Solve
from tests import brute

CASES = [case for case in brute.REFERENCE if all(cost != "inf" for cost in case["costs"])][:16]


@pytest.fixture(scope="module")
def union():
    """The reference graphs side by side, with their vertices shuffled together."""
    parts = [brute.reference_graph(case).to_networkx() for case in CASES]
    whole = nx.disjoint_union_all(parts)
    shuffled = nx.Graph()
    shuffled.add_nodes_from(random.Random(0).sample(list(whole.nodes(data=True)), len(whole)))
    shuffled.add_edges_from(whole.edges)
    assert len(shuffled) > 80
    return shuffled


@pytest.mark.slow
@pytest.mark.parametrize(
    "key",
    [
        "strong-density",
        "weak-density",
        "weak-density-subgraphs",
        "orientation+cycle-cover",
        "orientation+two-pseudotree-cover",
    ],
)
def test_the_value_is_the_sum_of_the_reference_values_and_is_proven(union, key):
    solution = fvslib.solve(union, key)
    assert solution.value == sum(Fraction(case["lp"][key]) for case in CASES)
    assert fvslib.verify(solution).valid


@pytest.mark.slow
def test_each_round_of_rounding_has_the_lp_value_of_what_is_left(union):
    run, left = fvslib.run(union, "iterative-rounding", "orientation"), union.copy()
    for step in run.steps:
        if isinstance(step, Solve):
            costs = (
                Fraction(left.nodes[v]["cost"]) * x
                for v, x in zip(step.vertices, step.x, strict=True)
            )
            assert step.value == sum(costs) == fvslib.solve(left, "orientation").value
        else:
            left.remove_nodes_from(step.vertices)
    assert brute.is_solution(run.graph, run.deleted, "pfds")
