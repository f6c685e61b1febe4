import csv
import dataclasses
import random
from fractions import Fraction

import igraph
import pytest

import fvslib
from fvslib.model.budget import Budget
from fvslib.model.problem import PROBLEMS
from fvslib.solving.optimum import find_optimum
from tests import brute

every_problem = pytest.mark.parametrize("problem", PROBLEMS)


@every_problem
def test_every_reference_optimum(problem):
    for case in brute.REFERENCE:
        best = fvslib.optimum(brute.reference_graph(case), problem).to_dict()
        assert (best["value"] or best["status"]) == case["optimum"][problem], case["name"]


@every_problem
@pytest.mark.parametrize(
    "costs", [brute.MIXED_COSTS, (1, 10**12), (10**12, 10**12 + 1), (1, 10**30, 10**30 + 1, 10**90)]
)
def test_against_brute_force(problem, costs):
    for seed in range(40):
        graph = brute.random_graph(seed, 5, 10, costs)
        best = fvslib.optimum(graph, problem)
        assert best.value == brute.optimum(graph, problem)
        if best.status == "optimal":
            assert brute.is_solution(graph, best.solution, problem)
            assert sum(graph.costs[v] for v in best.solution) == best.value
            for v in best.solution:
                assert not brute.is_solution(graph, set(best.solution) - {v}, problem)


@pytest.mark.parametrize("seed", range(12))
def test_against_igraph(seed):
    graph = fvslib.example("random", 26 + seed, seed)
    if seed % 2:
        graph = dataclasses.replace(graph, costs=(Fraction(1),) * len(graph.names))
    peer = igraph.Graph(len(graph.names), graph.edges)
    theirs = peer.feedback_vertex_set(weights=[float(cost) for cost in graph.costs])
    assert fvslib.optimum(graph).value == graph.cost_of(theirs)


def test_huge_costs_rank_solutions_as_moderate_ones_do():
    draw, graph = random.Random(0), fvslib.example("random", 40)
    dear = [draw.random() < 0.6 for _ in graph.vertices]

    def counts(unit):
        costs = tuple(Fraction(unit if is_dear else 1) for is_dear in dear)
        return divmod(fvslib.optimum(dataclasses.replace(graph, costs=costs)).value, unit)

    assert counts(10**12) == counts(10**40) == counts(100)


@every_problem
def test_every_moment_of_the_search_has_true_bounds(problem):
    graph = dataclasses.replace(fvslib.example("random", 50, 3), terminals=frozenset(range(12)))
    value, stopped = fvslib.optimum(graph, problem).value, 0
    for nodes in range(1, 12):
        reports = iter(range(nodes - 1, -1, -1))
        budget = Budget(None, lambda _, left=reports: next(left, 0) or budget.cancel())  # noqa: B023
        best = find_optimum(graph, PROBLEMS[problem], budget)
        assert best.lower_bound <= value <= best.upper_bound == graph.cost_of(best.deleted)
        assert brute.is_solution(graph, best.deleted, problem)
        stopped += best.status == "time-limit"
    assert stopped


@pytest.mark.skipif(
    not brute.SHARED.exists(), reason="the PACE instances are not beside the checkout"
)
def test_pace_instances_have_their_published_optima():
    with (brute.SHARED / "graphs" / "pace.csv").open() as table:
        cases = [case for case in csv.DictReader(table) if int(case["edges"]) < 170]
    for case in cases:
        graph = fvslib.load(brute.SHARED / "graphs" / "pace" / case["file"])
        assert fvslib.optimum(graph, time_limit=None).value == int(case["optimum"]), case["file"]
