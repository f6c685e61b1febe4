import math
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest

import fvslib
from fvslib.graphs.layout import at_canvas_scale, lay_out_afresh, with_positions
from fvslib.graphs.numbers import parse_cost, show
from fvslib.graphs.stress import drawing_of
from fvslib.graphs.structure import chordless_cycle, cycle_edges, two_core, with_cycles
from tests import brute


@pytest.mark.parametrize(
    ("written", "cost"),
    [
        (0.1, "1/10"),
        (np.float32(0.1), "1/10"),
        (np.int64(4), "4"),
        (" 6 / 4 ", "3/2"),
        ("1,5", "3/2"),
        ("1E-3", "1/1000"),
        ("∞", "inf"),
        (math.inf, "inf"),
        ("9" * 100, "9" * 100),
    ],
)
def test_costs_are_exact(written, cost):
    assert show(parse_cost(written, "a")) == cost


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        (-1, "negative"),
        ("1/0", "not a number"),
        (math.nan, "not a number"),
        (True, "not a number"),
        ("1,000", "ambiguous"),
        ("1e999999999", "100 digits"),
        (10**100, "100 digits"),
    ],
)
def test_bad_costs_name_the_vertex_and_the_cause(written, cause):
    with pytest.raises(fvslib.FvsError, match=f'"a".*{cause}'):
        parse_cost(written, "a")


def test_numbers_of_any_length_print():
    assert show(Fraction(10**5000, 3)) == f"1{'0' * 5000}/3"


def test_structure_agrees_with_networkx():
    for seed in range(80):
        graph = brute.random_graph(seed, 3, 11)
        part = [v for v in graph.vertices if (v + seed) % 5]
        assert two_core(graph, part) == set(nx.k_core(brute.induced(graph, part), 2))
        cycle, twice = chordless_cycle(graph, part), with_cycles(graph, part, 2)
        assert bool(cycle) != brute.may_stay(graph, part, "fvs")
        assert sorted(cycle_edges(cycle)) == graph.edges_within(cycle)
        assert brute.may_stay(graph, twice, "pfds") == brute.may_stay(graph, part, "pfds")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("petersen", nx.petersen_graph()),
        ("k5", nx.complete_graph(5)),
        ("wheel:7", nx.wheel_graph(8)),
        ("grid:3", nx.grid_2d_graph(3, 3)),
        ("friendship:4", nx.windmill_graph(4, 3)),
    ],
)
def test_the_gallery_holds_what_it_says(name, expected):
    assert nx.is_isomorphic(fvslib.example(name).to_networkx(), expected)


@pytest.mark.parametrize("name", ["nothing", "k4:3", "wheel:2", "wheel:x", "grid:3:1"])
def test_a_bad_example_is_refused(name):
    with pytest.raises(fvslib.FvsError, match=name.split(":")[0]):
        fvslib.example(name)


def test_no_two_vertices_share_a_spot():
    twins = fvslib.Instance.from_networkx(nx.complete_bipartite_graph(2, 9))
    scattered = brute.instance(9, brute.pairs("01 23 24"))
    for graph in (*map(fvslib.example, fvslib.examples()), twins, scattered):
        for positions in (with_positions(graph).positions, lay_out_afresh(graph).positions):
            assert min(math.dist(*pair) for pair in combinations(positions, 2)) > 0.3


def test_placing_a_new_vertex_moves_no_other():
    graph = fvslib.example("petersen")
    partly = replace(graph, positions=(None, *graph.positions[1:]))
    assert with_positions(partly).positions[1:] == graph.positions[1:]
    assert partly == graph and hash(partly) == hash(graph)


def test_far_off_coordinates_keep_their_shape():
    spots = ((47.0001, 8.0001), (47.0003, 8.0001), (47.0001, 8.0002))
    a, b, c = at_canvas_scale(replace(brute.instance(3, []), positions=spots)).positions
    assert math.dist(a, b) == pytest.approx(2 * math.dist(a, c)) and math.dist(a, b) > 1


@pytest.mark.parametrize("name", ["grid:10", "wheel:70", "complete:65", "friendship:40"])
def test_a_large_graph_is_tidied_with_its_vertices_apart(name):
    spots = lay_out_afresh(fvslib.example(name)).positions
    assert min(math.dist(a, b) for a, b in combinations(spots, 2)) > 0.2


@pytest.mark.parametrize(
    "spots",
    [
        ((0, 0), (0, 1e-300), (1, 1)),
        ((1e308, 1e308), (-1e308, 0), (1.7e308, -1.7e308)),
        ((1e20, 0), (1e20, 1), (1e20, 2)),
        ((0, 0), (0, 0), (0, 0)),
        ((0, 0), (5e-324, 0), (0, 5e-324)),
    ],
)
def test_a_vertex_is_placed_whatever_the_other_positions(spots):
    graph = replace(brute.instance(4, brute.pairs("01 23")), positions=(*spots, None))
    *kept, new = with_positions(graph).positions
    assert tuple(kept) == spots
    assert all(map(math.isfinite, new)) and new not in spots


@pytest.mark.slow
def test_a_large_star_is_placed_round_its_hub():
    star = fvslib.Instance.from_networkx(nx.star_graph(499))
    for positions in ((), ((0, 0), *[None] * 499)):
        spots = with_positions(replace(star, positions=positions)).positions
        assert min(math.dist(a, b) for a, b in combinations(spots, 2)) > 0.2
        assert max(math.dist(spots[0], spot) for spot in spots) < 30


def test_a_grid_is_drawn_as_a_grid_without_scipy(monkeypatch):
    for module in [name for name in sys.modules if name.startswith("scipy.")] + ["scipy"]:
        monkeypatch.setitem(sys.modules, module, None)
    drawing_of.cache_clear()
    for side in (3, 9):
        grid = lay_out_afresh(fvslib.example("grid", side))
        pairs = combinations(grid.vertices, 2)
        by_length = sorted(pairs, key=lambda pair: math.dist(*map(grid.position, pair)))
        assert set(by_length[: len(grid.edges)]) == grid.edge_set


def test_a_cycle_is_never_drawn_twisted():
    for order in permutations(range(4)):
        cycle = lay_out_afresh(
            brute.instance(4, [sorted((order[i - 1], order[i])) for i in range(4)])
        )
        across = math.dist(cycle.position(order[0]), cycle.position(order[2]))
        assert across == pytest.approx(math.sqrt(2), abs=0.05)


def test_data_that_is_not_yet_a_graph_is_told_how_to_become_one():
    import numpy as np
    import pandas as pd

    for data, advice in [
        ([(0, 1)], r"networkx\.Graph\(edges"),
        (pd.DataFrame({"source": [0], "target": [1]}), "from_pandas_edgelist"),
        (np.eye(2), "from_numpy_array"),
    ]:
        with pytest.raises(fvslib.GraphError, match=advice):
            fvslib.optimum(data)
