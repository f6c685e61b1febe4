"""The course's lemmas that no algorithm of the library relies on, checked by brute force.

Each test follows the statement or the construction in the lesson.
"""

import random
from fractions import Fraction
from itertools import combinations, product

import networkx as nx
import pytest

from fvslib import check

SEEDS = range(12)


def subsets(items):
    items = list(items)
    return [set(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size)]


def random_graph(seed, vertices=6):
    return nx.gnm_random_graph(vertices, random.Random(seed).randint(5, 10), seed)


def surplus(graph, inside):
    return graph.subgraph(inside).number_of_edges() - len(inside)


def violation(edges, inside, x):
    return sum(1 - x[u] - x[v] for u, v in edges) - sum(1 - x[u] for u in inside)


def nullity(graph, inside, cycles_allowed):
    parts = nx.connected_components(graph.subgraph(inside))
    return sum(max(surplus(graph, part) + 1 - cycles_allowed, 0) for part in parts)


def minimal_solutions(graph, cycles_allowed):
    found = [s for s in subsets(graph) if not nullity(graph, set(graph) - s, cycles_allowed)]
    return [solution for solution in found if not any(other < solution for other in found)]


def test_capping_preserves_strong_density():
    capped = 0
    for graph in nx.graph_atlas_g()[8:19]:
        rows = [(graph.subgraph(s).edges, s) for s in subsets(graph) if graph.subgraph(s).edges]
        rows = [(list(edges), inside) for edges, inside in rows]
        for x in product((0, 0.5, 1, 2.5), repeat=len(graph)):
            if max(x) > 1 and all(violation(*row, x) <= -1 for row in rows):
                capped += 1
                assert all(violation(*row, [min(v, 1) for v in x]) <= -1 for row in rows)
    assert capped > 100


@pytest.mark.parametrize("seed", SEEDS)
def test_the_best_skeleton_is_a_lightest_steiner_tree(seed):
    rng, graph = random.Random(seed), nx.connected_watts_strogatz_graph(8, 3, 0.6, seed=seed)
    graph.add_edges_from(rng.sample(list(combinations(graph, 2)), 2))
    x, given = [rng.randint(0, 5) for _ in graph], set(rng.sample(list(graph), 4))
    entering = dict(nx.all_pairs_dijkstra_path_length(graph, weight=lambda u, v, _: x[v]))

    def skeleton(keys):
        complete = nx.Graph()
        complete.add_weighted_edges_from(
            (u, v, entering[u][v] - x[v]) for u, v in combinations(keys, 2)
        )
        return sum(x[u] for u in keys) + nx.minimum_spanning_tree(complete).size("weight")

    supersets = [given | others for others in subsets(set(graph) - given)]
    lightest = min(sum(x[u] for u in s) for s in supersets if nx.is_connected(graph.subgraph(s)))
    assert min(skeleton(s) for s in supersets if len(s) <= 2 * len(given) - 2) == lightest


@pytest.mark.parametrize("seed", SEEDS)
def test_a_cut_with_a_forced_edge_finds_the_worst_subgraph_that_contains_it(seed):
    rng, graph = random.Random(seed), nx.gnm_random_graph(5, 6, seed)
    x = [Fraction(rng.randint(0, 4), 4) for _ in graph]
    weight = {(u, v): 1 - x[u] - x[v] for u, v in graph.edges}
    for forced in graph.edges:
        others = [edge for edge in graph.edges if edge != forced]
        offered = [edge for edge in others if weight[edge] >= 0]
        network = nx.DiGraph([("source", forced)])  # An arc with no capacity has an infinite one.
        network.add_edges_from(("source", edge, {"capacity": weight[edge]}) for edge in offered)
        network.add_edges_from((edge, end) for edge in (forced, *offered) for end in edge)
        network.add_edges_from((u, "sink", {"capacity": 1 - x[u]}) for u in graph)
        constant = weight[forced] + sum(weight[edge] for edge in offered)
        edge_sets = [{forced, *chosen} for chosen in subsets(others)]
        worst = max(violation(edges, set().union(*edges), x) for edges in edge_sets)
        assert constant - nx.minimum_cut_value(network, "source", "sink") == worst


@pytest.mark.parametrize("cycles_allowed", [0, 1])
def test_the_count_loses_one_edge_for_each_vertex_with_a_pendant_tree(cycles_allowed):
    with_pendant_tree = 0
    for seed in SEEDS:
        graph = random_graph(seed)
        graph.add_edges_from([(seed % 6, "p"), ("p", "q"), ("q", seed % 6)])
        graph = nx.k_core(graph, 2)
        for solution in minimal_solutions(graph, cycles_allowed):
            rest = nx.connected_components(graph.subgraph(set(graph) - solution))
            trees = [part for part in rest if surplus(graph, part) < 0]
            ends = [[v for _, v in nx.edge_boundary(graph, tree)] for tree in trees]
            carriers = {pair[0] for pair in ends if len(pair) == 2 and pair[0] == pair[1]}
            left, right = sum(graph.degree[v] - 1 for v in solution), 2 * surplus(graph, graph)
            assert right == left + nx.cut_size(graph, solution) - len(solution) - 2 * len(trees)
            assert left <= right + len(carriers)
            with_pendant_tree += bool(carriers)
    assert with_pendant_tree


@pytest.mark.parametrize("seed", SEEDS)
def test_the_formulas_for_the_marginal_nullity(seed):
    graph = random_graph(seed, 8)
    for u in graph:
        component, rest = nx.node_connected_component(graph, u), set(graph) - {u}
        pieces = list(nx.connected_components(graph.subgraph(component - {u})))
        trees = sum(surplus(graph, piece) < 0 for piece in pieces)
        for_forests, for_pseudoforests = (
            nullity(graph, set(graph), allowed) - nullity(graph, rest, allowed)
            for allowed in (0, 1)
        )
        assert for_forests == graph.degree[u] - len(pieces)
        has_cycle = surplus(graph, component) >= 0
        assert for_pseudoforests == (graph.degree[u] - 1 - trees if has_cycle else 0)


def local_ratio(graph, costs):
    graph = nx.k_core(graph, 2)
    if not graph:
        return set()
    cycles = (c for c in nx.cycle_basis(graph) if sum(graph.degree[u] > 2 for u in c) <= 1)
    layer = dict.fromkeys(next(cycles, ()), 1) or {u: d - 1 for u, d in graph.degree}
    epsilon, chosen = min((Fraction(costs[u], rate), u) for u, rate in layer.items())
    left = {u: costs[u] - epsilon * layer.get(u, 0) for u in graph}
    solution = local_ratio(nx.Graph(graph.subgraph(set(graph) - {chosen})), left)
    return solution | {chosen} if nullity(graph, set(graph) - solution, 0) else solution


@pytest.mark.parametrize("seed", SEEDS)
def test_the_recursive_local_ratio_algorithm_is_minimal_and_within_two(seed):
    rng, graph = random.Random(seed), random_graph(seed)
    costs, minimal = {u: rng.randint(0, 9) for u in graph}, minimal_solutions(graph, 0)
    solution = local_ratio(graph, costs)
    assert solution in minimal
    assert sum(map(costs.get, solution)) <= 2 * min(sum(map(costs.get, s)) for s in minimal)


def test_uncrossing_reduces_the_number_of_incomparable_sets():
    chain = [{0}, {0, 1, 2}, {0, 1, 2, 3}]

    def incomparable(chosen):
        return [member for member in chain if not (member <= chosen or chosen <= member)]

    for chosen in subsets(range(5)):
        for member in incomparable(chosen):
            after = map(incomparable, (chosen & member, chosen | member))
            assert max(map(len, after)) < len(incomparable(chosen))


@pytest.mark.slow
def test_complete_orientation_allows_exactly_the_points_of_the_strong_subgraph_constraints():
    rng, graph, verdicts = random.Random(0), nx.wheel_graph(5), []
    edge_sets = [edges for edges in subsets(graph.edges) if edges]
    for _ in range(30):
        x = {u: Fraction(rng.choice((0, 1, 2, 2, 3, 3, 4, 5)), 4) for u in graph}
        holds = max(x.values()) <= 1 and all(
            violation(edges, set().union(*edges), x) <= -1 for edges in edge_sets
        )
        assert check(graph, "complete-orientation", x).feasible == holds
        verdicts.append(holds)
    assert 3 <= sum(verdicts) <= 27
