"""Each reduction of feedback vertex set alone, on weighted multigraphs, against brute force."""

import math
import random
from itertools import combinations

import pytest

from fvslib.deletion import forest_rules
from fvslib.deletion.catalogue import FVS
from fvslib.deletion.kernel import kernel
from fvslib.deletion.multigraph import Multigraph
from fvslib.model.budget import Budget
from tests import brute


def cheapest(graph):
    """The least cost of a multigraph's deletions so far and still to come."""
    if not graph.feasible:
        return math.inf
    costs = []
    for deleted in brute.subsets(graph.free()):
        tree = {v: {v} for v in graph.edges if v not in deleted}
        for u, v in combinations(list(tree), 2):
            if count := graph.edges[u].get(v):
                if count == 2 or v in tree[u]:
                    break
                tree |= dict.fromkeys(tree[u] | tree[v], tree[u] | tree[v])
        else:
            costs.append(sum(graph.costs[v] for v in (*deleted, *graph.deleted)))
    return min(costs, default=math.inf)


def multigraph(seed, twins=0):
    draw = random.Random(seed)
    size = draw.randint(4, 7 - twins // 2)
    costs = [draw.choice([1, 1, 1, 2, 3]) for _ in range(size + twins)]
    graph = Multigraph.of(brute.instance(size + twins, []), costs, Budget())
    for u, v in combinations(range(size), 2):
        if count := draw.choice([0, 0, 0, 1, 1, 1, 1, 2]):
            graph.join(u, v, count)
    for u in draw.sample(range(size), draw.randint(2, 3)):
        for v in range(size, size + twins):
            graph.join(u, v, 1)
    for v in draw.sample(range(size + twins), draw.randint(0, 2)):
        graph.keep(v)
    return graph


def state(graph):
    return len(graph.edges), len(graph.kept)


@pytest.mark.parametrize("rule", ["_exchange_with_one_neighbour", "_exchange_within_a_clique"])
def test_an_exchange_keeps_the_optimum(rule):
    applied = 0
    for seed in range(500):
        graph = multigraph(seed)
        value = cheapest(graph)
        graph.settle()
        assert cheapest(graph) == value
        for v in graph.free() if graph.feasible else ():
            changed = graph.copy()
            getattr(forest_rules, rule)(changed, v)
            if state(changed) != state(graph):
                applied += graph.degree[v] > 2
                assert cheapest(changed) == value, seed
    assert applied > 100


def test_twins_keep_the_optimum():
    applied = 0
    for seed in range(300):
        graph = multigraph(seed, twins=2 + seed % 2)
        graph.settle()
        if graph.feasible:
            value, before = cheapest(graph), state(graph)
            forest_rules.reduce_twins(graph, Budget())
            applied += state(graph) != before
            assert cheapest(graph) == value, seed
    assert applied > 50


def test_all_rules_together_keep_the_optimum():
    for seed in range(300):
        graph = multigraph(seed, twins=seed % 3)
        value = cheapest(graph)
        forest_rules.reduce(graph, Budget())
        assert cheapest(graph) == value, seed


def test_bridges_are_cut_and_double_edges_are_not():
    prisms = brute.nx.disjoint_union_all([brute.nx.circular_ladder_graph(4)] * 3)
    edges = [*prisms.edges, (0, 8), (9, 16), (9, 24), (16, 24)]
    parts = kernel(
        brute.instance(25, edges, [*range(1, 25), "inf"]), FVS.reductions, Budget()
    ).parts
    assert [len(part.names) for part in parts] == [8, 17]


def test_a_double_edge_between_rivals_keeps_the_optimum():
    applied = 0
    for seed in range(500):
        graph = multigraph(seed, twins=1 + seed % 4)
        graph.settle()
        if graph.feasible:
            value, before = cheapest(graph), sum(graph.degree.values())
            forest_rules.join_rival_pairs(graph, Budget())
            applied += sum(graph.degree.values()) > before
            assert cheapest(graph) == value, seed
            forest_rules.reduce(graph, Budget())
            assert cheapest(graph) == value, seed
    assert applied > 100
