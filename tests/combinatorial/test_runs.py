"""Every algorithm against the definitions, on seeded graphs with zero, fractional and ∞ costs."""

import json
import math
import random
from fractions import Fraction

import networkx as nx
import pytest

import fvslib
from fvslib.combinatorial.nullity import NULLITY_FAMILIES, dependent_edges, nullity_row
from fvslib.combinatorial.ties import Tie
from fvslib.model.budget import Budget
from fvslib.model.steps import Buy, Discount, Prune, Raise, SetAside, Solve
from fvslib.solving.rounding import THRESHOLDS
from fvslib.solving.run import COMBINATORIAL, run_algorithm
from tests import brute

WITH_DUALS = [key for key, entry in COMBINATORIAL.items() if entry.has_dual]
COVERED = {"cycle-cover": "fvs", "two-pseudotree-cover": "pfds", "vertex-cover": "vertex-cover"}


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


def factor_of(run):
    if run.algorithm == "primal-dual-cycles":
        return 2 * math.ceil(math.log2(len(run.graph.names)))
    return 2


def nullity(graph, members, family):
    part = brute.induced(graph, members)
    sizes = [(len(part.edges(piece)), len(piece)) for piece in nx.connected_components(part)]
    if family == "forest-nullity":
        return sum(edges - vertices + 1 for edges, vertices in sizes)
    return sum(max(0, edges - vertices) for edges, vertices in sizes)


def row_of(graph, family, members):
    if family.endswith("nullity"):
        whole = nullity(graph, members, family)
        return {v: whole - nullity(graph, set(members) - {v}, family) for v in members}, whole
    if family.endswith("cover"):
        assert not brute.may_stay(graph, members, COVERED[family])
        return dict.fromkeys(members, 1), 1
    return brute.density_row(brute.induced(graph, members), family == "strong-density")


@pytest.mark.parametrize("algorithm", COMBINATORIAL)
@pytest.mark.slow
def test_the_solution_is_minimal_and_within_its_factor_of_the_optimum(algorithm):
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
        assert (run.lower_bound or 0) <= best <= run.cost <= factor_of(run) * best
        for v in run.solution:
            assert not brute.is_solution(graph, set(run.solution) - {v}, run.problem)
    assert "done" in statuses


@pytest.mark.parametrize("algorithm", WITH_DUALS)
@pytest.mark.slow
def test_the_duals_are_feasible_after_every_step_and_pay_for_the_solution(algorithm):
    for run in runs(algorithm, GRAPHS + ([] if "matroid" in algorithm else LARGER)):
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
                if isinstance(step, Buy) and algorithm != "local-ratio":
                    assert set(step.tied) == {v for v in rates if rates[v] and owed[v] == 0}
                left -= set(step.vertices)
        if run.status == "done":
            assert run.cost <= factor_of(run) * value and value == run.lower_bound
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
                assert sorted(map(sorted, step.tied)) == sorted(map(sorted, hanging))
            elif isinstance(step, Prune | Buy):
                left -= set(step.vertices)


def subdivided(seed):
    """Paths of degree 2 between the branch vertices, some of them side by side."""
    draw = random.Random(seed)
    edges, size = [], 6
    for u, v in [*nx.random_regular_graph(3, size, seed).edges, draw.sample(range(size), 2)]:
        inner = range(size, size + draw.randint(0, 2))
        edges += nx.utils.pairwise([u, *inner, v])
        size += len(inner)
    return brute.instance(size, edges, [draw.randint(1, 4) for _ in range(size)])


def test_the_cycles_on_offer_are_exactly_those_with_the_fewest_branch_vertices():
    with_high_girth = [fvslib.example("petersen"), fvslib.example("heawood")]
    for run in runs("primal-dual-cycles", [*GRAPHS, *map(subdivided, range(20)), *with_high_girth]):
        left = set(run.graph.vertices)
        for step in run.steps:
            if isinstance(step, Raise):
                rest = brute.induced(run.graph, left)
                cycles = [(sum(rest.degree(v) > 2 for v in c), c) for c in nx.simple_cycles(rest)]
                fewest = min(cycles)[0]
                best = [sorted(cycle) for count, cycle in cycles if count == fewest]
                assert sorted(map(sorted, step.tied)) == sorted(best) and step.vertices in step.tied
                assert all(nx.is_path(rest, [*cycle, cycle[0]]) for cycle in step.tied)
                assert len(set(run.solution) & set(step.vertices)) <= max(1, fewest)
            elif isinstance(step, Prune | Buy):
                left -= set(step.vertices)


def test_cycles_alone_buy_the_whole_dear_triangle_where_algorithm_1_is_optimal():
    graph = fvslib.example("cycle-trap")
    assert {run.cost for run in runs("primal-dual-cycles", [graph])} == {30}
    assert fvslib.run(graph, "primal-dual").cost == brute.optimum(graph, "fvs") == 12


@pytest.mark.parametrize("problem", NULLITY_FAMILIES)
def test_a_nullity_constraint_is_valid_and_charges_a_minimal_solution_at_most_twice(problem):
    for graph in GRAPHS[::3]:
        graph = brute.instance(len(graph.names), graph.edges)
        bound, drops = nullity_row(graph, graph.vertices, problem)
        assert (drops, bound) == row_of(graph, NULLITY_FAMILIES[problem], graph.vertices)
        extra = dependent_edges(graph, graph.vertices, problem)
        rest = brute.instance(len(graph.names), set(graph.edges) - set(extra))
        assert len(extra) == bound and brute.may_stay(rest, rest.vertices, problem.key)
        every = map(frozenset, brute.subsets(graph.vertices))
        solutions = {s for s in every if brute.is_solution(graph, s, problem.key)}
        for solution in solutions:
            if not any(solution - {v} in solutions for v in solution):
                assert bound <= sum(drops[v] for v in solution) <= 2 * bound


@pytest.mark.parametrize("rho", ["0", "1/2", "1", "3/2"])
@pytest.mark.slow
def test_threshold_rounding_keeps_both_of_its_promises(rho):
    def density(graph, vertices):
        sets = filter(None, brute.subsets(vertices))
        return max((Fraction(len(graph.edges_within(s)), len(s)) for s in sets), default=0)

    for graph, threshold in zip(
        GRAPHS[:30], [Fraction(1, n) for n in (3, 4, 10)] * 10, strict=True
    ):
        key = f"orientation:{rho}"
        run = fvslib.run(graph, "threshold-rounding", key, threshold=threshold)
        assert (run.status == "infeasible") == (density(graph, graph.undeletable) > Fraction(rho))
        if run.status == "done":
            assert run.lower_bound == fvslib.solve(graph, key).value
            assert run.cost <= run.lower_bound / threshold
            assert run.density == density(graph, set(graph.vertices) - set(run.solution))
            assert run.density <= Fraction(rho) / (1 - 2 * threshold)


def test_threshold_rounding_deletes_only_above_the_threshold_and_may_miss_the_density():
    butterfly = fvslib.example("butterfly")
    assert fvslib.run(butterfly, "threshold-rounding").solution == (0,)
    missed = fvslib.run(butterfly, "threshold-rounding", threshold="1/3").to_dict()
    assert (missed["solution"], missed["density"], missed["threshold"]) == ([], "6/5", "1/3")


@pytest.mark.parametrize(
    ("algorithm", "threshold"),
    [("threshold-rounding", bad) for bad in (0, "1/2", "a third")] + [("primal-dual", "1/4")],
)
def test_a_bad_threshold_is_refused(algorithm, threshold):
    with pytest.raises(fvslib.FvsError, match="threshold"):
        fvslib.run(fvslib.example("k4"), algorithm, threshold=threshold)


def test_becker_geiger_buys_the_least_cost_per_edge():
    for run in runs("becker-geiger", GRAPHS + LARGER):
        rest, cost = brute.induced(run.graph, run.graph.vertices), list(run.graph.costs)
        for step in run.steps:
            if isinstance(step, Buy):
                before, (v,) = dict(rest.degree), step.vertices
                ratio = cost[v] / before[v]
                assert ratio == min(cost[u] / degree for u, degree in before.items())
                assert set(step.tied) == {u for u in before if cost[u] / before[u] == ratio}
            if isinstance(step, Discount):
                assert step.amount == ratio
                for u in set(rest) - run.graph.undeletable:
                    assert step.vertices.count(u) == before[u] - rest.degree(u)
                    cost[u] -= ratio * step.vertices.count(u)
            elif isinstance(step, Prune | Buy):
                rest.remove_nodes_from(step.vertices)


@pytest.mark.parametrize("key", THRESHOLDS)
@pytest.mark.slow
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
        if graph.edges and run.problem == "vertex-cover":
            continue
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
        (["iterative-rounding", "cycles"], "no relaxation"),
        (["threshold-rounding", "weak-density"], "no guarantee"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, cause):
    with pytest.raises(fvslib.FvsError, match=cause):
        fvslib.run(fvslib.example("k4"), *arguments)
