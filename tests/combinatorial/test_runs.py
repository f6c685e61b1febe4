"""Every algorithm against the definitions, on seeded graphs with zero, fractional and ∞ costs."""

import json
import random
from fractions import Fraction

import networkx as nx
import pytest

import fvslib
from fvslib.combinatorial.ties import Tie
from fvslib.model.budget import Budget
from fvslib.model.steps import Buy, Discount, Prune, Raise, SetAside, Solve
from fvslib.solving.rounding import THRESHOLDS
from fvslib.solving.run import COMBINATORIAL, run_algorithm
from tests import brute

WITH_DUALS = [key for key, entry in COMBINATORIAL.items() if entry.has_dual]


def hanging_cycles(seed):
    """A small core with triangles hung on it, so that semi-disjoint cycles are common."""
    draw = random.Random(seed)
    edges, size = list(nx.gnm_random_graph(4, draw.randint(2, 6), seed).edges), 4
    for _ in range(3):
        hub = draw.randrange(size)
        edges, size = [*edges, (hub, size), (hub, size + 1), (size, size + 1)], size + 2
    return brute.instance(size, edges, [draw.choice(brute.MIXED_COSTS) for _ in range(size)])


GRAPHS = [brute.random_graph(seed, 3, 9) for seed in range(70)] + [*map(hanging_cycles, range(30))]
LARGER = [brute.random_graph(seed, 20, 60) for seed in range(15)]


def runs(algorithm, graphs):
    """Each graph as it comes, and with random wishes on its ties."""
    for graph in graphs:
        draw = random.Random(len(graph.edges))
        wishes = [(i, what) for i in range(9) for what in ("vertex", "set")]
        ties = tuple(Tie(i, what, draw.choice(graph.vertices)) for i, what in wishes)
        yield fvslib.run(graph, algorithm)
        yield run_algorithm(graph, algorithm, None, ties, Budget())


def row_of(graph, family, members):
    if family.endswith("cover"):
        assert not brute.may_stay(graph, members, "fvs" if family == "cycle-cover" else "pfds")
        return dict.fromkeys(members, 1), 1
    return brute.density_row(brute.induced(graph, members), family == "strong-density")


@pytest.mark.parametrize("algorithm", COMBINATORIAL)
def test_the_solution_is_minimal_and_within_twice_the_optimum(algorithm):
    statuses = set()
    for run in runs(algorithm, GRAPHS[::2]):
        graph, best = run.graph, brute.optimum(run.graph, run.problem)
        statuses.add(run.status)
        if best is None:
            assert (run.status, run.cost, run.solution) == ("infeasible", None, ())
            assert set(run.blamed) <= graph.undeletable
            assert not brute.may_stay(graph, run.blamed, run.problem)
            continue
        assert brute.is_solution(graph, run.solution, run.problem)
        assert (run.lower_bound or 0) <= best <= run.cost <= 2 * best
        for v in run.solution:
            assert not brute.is_solution(graph, set(run.solution) - {v}, run.problem)
    assert "done" in statuses


@pytest.mark.parametrize("algorithm", WITH_DUALS)
def test_the_duals_are_feasible_after_every_step_and_pay_for_the_solution(algorithm):
    for run in runs(algorithm, GRAPHS + LARGER):
        graph, left, value = run.graph, set(run.graph.vertices), 0
        owed = list(graph.costs)
        for step in run.steps:
            if isinstance(step, Raise):
                rates, bound = row_of(graph, step.family, step.vertices or left)
                assert step.amount >= 0 and step.bound == bound and set(rates) <= left
                owed = [debt - rates.get(v, 0) * step.amount for v, debt in enumerate(owed)]
                value += bound * step.amount
                assert min(owed) >= 0
            elif isinstance(step, Prune | SetAside | Buy):
                assert not isinstance(step, Buy) or all(owed[v] == 0 for v in step.vertices)
                left -= set(step.vertices)
        if run.status == "done":
            assert run.cost <= 2 * value and value == run.lower_bound
            assert value == sum(row_of(graph, *dual[:2])[1] * dual.value for dual in run.duals)


def test_a_density_row_is_raised_only_on_a_pruned_graph_with_no_semi_disjoint_cycle():
    for run in runs("primal-dual", GRAPHS):
        left = set(run.graph.vertices)
        for step in run.steps:
            if isinstance(step, Raise):
                rest = brute.induced(run.graph, left)
                cycles = nx.simple_cycles(rest)
                hanging = [set(c) for c in cycles if sum(rest.degree(v) > 2 for v in c) <= 1]
                assert min(degree for _, degree in rest.degree) >= 2
                assert set(step.vertices) in hanging if step.vertices else not hanging
            elif isinstance(step, Prune | Buy):
                left -= set(step.vertices)


def test_becker_geiger_buys_the_least_cost_per_edge():
    for run in runs("becker-geiger", GRAPHS + LARGER):
        rest, cost = brute.induced(run.graph, run.graph.vertices), list(run.graph.costs)
        for step in run.steps:
            if isinstance(step, Buy):
                before, (v,) = dict(rest.degree), step.vertices
                ratio = cost[v] / before[v]
                assert ratio == min(cost[u] / degree for u, degree in before.items())
            if isinstance(step, Discount):
                assert step.amount == ratio
                for u in set(rest) - run.graph.undeletable:
                    assert step.vertices.count(u) == before[u] - rest.degree(u)
                    cost[u] -= ratio * step.vertices.count(u)
            elif isinstance(step, Prune | Buy):
                rest.remove_nodes_from(step.vertices)


@pytest.mark.parametrize("key", THRESHOLDS)
def test_rounding_reaches_its_threshold_in_every_round(key):
    for graph in GRAPHS[1::6]:
        run = fvslib.run(graph, "iterative-rounding", key)
        assert run.lower_bound == fvslib.solve(graph, key).value
        if run.status == "done":
            assert brute.is_solution(graph, run.solution, run.problem)
            assert run.cost <= run.lower_bound / THRESHOLDS[key]
            assert all(max(s.x) >= THRESHOLDS[key] for s in run.steps if isinstance(s, Solve))


@pytest.mark.parametrize("algorithm", fvslib.algorithms())
def test_a_time_limit_still_gives_a_solution_and_a_true_bound(algorithm):
    run = fvslib.run(fvslib.example("k5"), algorithm, time_limit=0)
    assert (run.status, run.lower_bound) == ("time-limit", 0)
    assert brute.is_solution(run.graph, run.solution, run.problem)


@pytest.mark.parametrize("algorithm", fvslib.algorithms())
def test_nothing_to_delete_and_nothing_deletable(algorithm):
    for graph in (nx.Graph(), nx.path_graph(4), nx.empty_graph(2)):
        run = fvslib.run(graph, algorithm)
        assert (run.status, run.cost, run.solution) == ("done", 0, ())
    solid = brute.instance(4, brute.pairs("01 02 03 12 13 23"), ["inf"] * 4)
    assert fvslib.run(solid, algorithm).to_dict()["obstruction"]


def test_the_callers_names_come_back():
    graph = nx.Graph([((0, 0), "b"), ("b", "c"), ("c", (0, 0)), ("c", "leaf")])
    nx.set_node_attributes(graph, {(0, 0): Fraction(1, 2)}, "cost")
    run = fvslib.run(graph, "primal-dual")
    assert run.solution == ((0, 0),) and run.steps[0] == Prune(("leaf",))
    assert json.loads(json.dumps(run.to_dict()))["duals"] == [
        {"family": "cycle-cover", "set": ["(0, 0)", "b", "c"], "value": "1/2"}
    ]


def test_a_wish_decides_a_tie():
    def first_bought(*ties):
        run = run_algorithm(fvslib.example("butterfly"), "primal-dual", None, ties, Budget())
        return next(step.vertices for step in run.steps if isinstance(step, Buy))

    assert first_bought(Tie(0, "set", 4), Tie(0, "vertex", 3)) == (3,)
    assert first_bought(Tie(0, "set", 1), Tie(0, "vertex", 3)) == first_bought()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["greedy"], "no algorithm"),
        (["primal-dual", "orientation"], "takes no relaxation"),
        (["iterative-rounding", "cycle-cover"], "no guarantee"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(fvslib.FvsError, match=cause):
        fvslib.run(fvslib.example("k4"), *arguments)
