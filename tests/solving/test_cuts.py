"""The cuts of branch and cut, checked against every integer point."""

import random
from itertools import combinations, product

import networkx as nx
import pytest

import fvslib
from fvslib.deletion.multigraph import Multigraph
from fvslib.model.budget import Budget
from fvslib.model.row import x, y
from fvslib.solving.program import Constraint
from fvslib.solving.search.bounding_lp import Bound
from fvslib.solving.search.forest_guide import ForestGuide
from fvslib.solving.search.parity_cuts import ParityCuts
from tests import brute


def total(row, point):
    return sum(a * point[j] for j, a in zip(row.columns, row.coefficients, strict=True))


def test_the_edges_of_an_odd_cycle_give_its_odd_cycle_inequality():
    edges = [Constraint((v, (v + 1) % 7), (1, 1), 1, False) for v in range(7)]
    cuts = ParityCuts(edges, [0.5] * 7).find(range(7), Budget())
    assert cuts == [Constraint(tuple(range(7)), (1,) * 7, 4, False)]


def test_an_even_cycle_gives_no_cut():
    edges = [Constraint((v, (v + 1) % 6), (1, 1), 1, False) for v in range(6)]
    assert ParityCuts(edges, [0.5] * 6).find(range(6), Budget()) == []


def test_a_parity_cut_removes_the_point_and_no_integer_solution():
    checked = 0
    for seed in range(150):
        draw = random.Random(seed)
        point = [draw.choice([0, 0.25, 0.5, 0.5, 0.5, 0.75, 1]) for _ in range(7)]
        rows = []
        while len(rows) < 5:
            columns = tuple(draw.sample(range(7), 3))
            row = Constraint(columns, tuple(draw.choices([1, 1, -1, 2, -3], k=3)), 0, False)
            if (value := total(row, point)) % 1 == 0:
                rows.append(row._replace(bound=int(value)))
        corners = product((0, 1), repeat=7)
        solutions = [v for v in corners if all(total(row, v) >= row.bound for row in rows)]
        for cut in ParityCuts(rows, point).find(range(7), Budget()):
            assert total(cut, point) < cut.bound
            assert all(total(cut, v) >= cut.bound for v in solutions), seed
            checked += bool(solutions)
    assert checked >= 30


def rooted_forests(graph):
    """Each induced forest as a point, with every edge's share at the end further from the root."""
    whole = nx.Graph(graph.edges)
    for size in range(len(whole) + 1):
        for kept in combinations(whole, size):
            forest = whole.subgraph(kept)
            if not kept or nx.is_forest(forest):
                point = {x(v): 1 for v in whole if v not in kept}
                yield point | {y(u, v): 1 for u, v in nx.dfs_edges(forest)}


def test_every_forest_meets_the_rows_that_are_separated():
    kinds = set()
    for seed in range(12):
        draw, graph = random.Random(seed), brute.random_graph(seed, 6, 7, costs=(1,))
        guide = ForestGuide(Multigraph.of(graph, [1] * len(graph.names), Budget()), Budget())
        amounts = [draw.random() / 2 for _ in graph.vertices]
        shares = {y(u, v): draw.random() for u, v in graph.edges}
        bound = Bound(0, {}, amounts, shares, 0)
        rows = [*guide.broken_by(bound), *guide.search_further(bound)]
        kinds.update(row.witness.kind for row in rows)
        for point, row in product(rooted_forests(graph), rows):
            value = sum(a * point.get(variable, 0) for variable, a in row.terms)
            assert row.sign * value >= row.sign * row.bound, (seed, row)
    assert kinds == {"set", "cycle", "clique"}


@pytest.mark.parametrize("seed", range(4))
def test_vertex_cover_with_parity_cuts_is_the_complement_of_a_largest_independent_set(seed):
    graph = nx.random_regular_graph(5, 36, seed)
    _, independent = nx.max_weight_clique(nx.complement(graph), weight=None)
    assert fvslib.optimum(graph, "vertex-cover").value == 36 - independent
