import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise, product

import networkx as nx
import pytest

import fvslib
from fvslib.analysis.points import chain_search, set_search
from fvslib.analysis.points.basis import basis
from fvslib.analysis.points.chain import properties_of
from fvslib.analysis.points.lemma_point import find_lemma_point
from fvslib.analysis.points.set_families import SET_FAMILIES, WEAK_SETS, members
from fvslib.analysis.points.set_table import tabulate_tight_sets
from fvslib.analysis.points.tight_sets import tight_sets
from fvslib.analysis.points.uncrossing import uncross
from fvslib.model.budget import Budget
from tests import brute
from tests.analysis import points

CHAINS = [
    ("butterfly", {0}, 1),
    ("chain-2", {0, 5}, 2),
    ("chain-3", {0, 5, 7}, 4),
    ("chain-5", {0, 1, 2, 4, 5}, 7),
    ("chain-tail", {0, 5}, 4),
    ("two-butterflies", {0, 5}, 3),
    ("linked-butterflies", {0, 5, 10}, 4),
]


def assert_true_basis(graph, key, x, found):
    tight = points.tight_rows(graph, key, x)
    rows = [
        dict.fromkeys(part, 0) | row.coefficients
        for part, row in zip(found.sets, found.rows, strict=True)
    ]
    assert all(row in tight for row in rows)
    assert set(found.zeros) == {v for v in x if not x[v]}
    assert brute.rank(rows + points.zero_rows(x)) == len(rows) + len(found.zeros) == len(x)
    assert found.chain == all(a <= b for a, b in pairwise(found.sets))


def assert_lemma_chain(graph, x, found):
    assert found.lemma_applies and found.chain
    assert all(properties_of(graph, found.values, found.rows))
    for inner, outer in pairwise([set(), *found.sets]):
        assert min(d for _, d in brute.induced(graph, outer).degree) >= 2
        assert not brute.may_stay(graph, outer, "pfds")
        assert sum(x[v] > 0 for v in outer - inner) == 1


@pytest.mark.parametrize("key", points.SET_KEYS)
def test_tight_sets_agree_with_enumeration_on_all_small_graphs(key):
    for seed, graph in enumerate(points.small_graphs()):
        for x in (points.drawn_point(graph, seed), points.thirds_on(graph, graph.vertices)):
            found, rows = tight_sets(graph, x, key), points.tight_rows(graph, key, x)
            assert found.complete and len(set(found.sets)) == len(found.sets)
            assert set(found.sets) == {frozenset(row) for row in rows}
            kept = [
                SET_FAMILIES[k].row(graph, members(m)).coefficients for k, m in found.unpadded()
            ]
            zeros = points.zero_rows(x)
            assert brute.rank(kept + zeros) == brute.rank(rows + zeros)


@pytest.mark.parametrize("family", SET_FAMILIES.values(), ids=SET_FAMILIES)
def test_branching_finds_what_the_table_does(family):
    for seed in range(30):
        graph = brute.random_graph(seed, 5, 8)
        x = [*points.drawn_point(graph, seed).values()]
        x[0] -= seed % 7 == 0
        table = set(tabulate_tight_sets(graph, family, x))
        assert set_search.search_tight_sets(graph, family, x, Budget()) == (table, True)


def test_twenty_vertices_are_complete_and_a_longer_list_says_when_it_is_cut_off(monkeypatch):
    monkeypatch.setattr(set_search, "MOST_SETS", 100)
    twenty = tight_sets(nx.cycle_graph(20), dict.fromkeys(range(20), 1))
    lucas_number = 15_127
    assert twenty.complete and len(twenty.sets) == lucas_number - 1
    more = tight_sets(nx.cycle_graph(21), dict.fromkeys(range(21), 1))
    assert not more.complete and len(more.sets) == 100
    assert tight_sets(nx.cycle_graph(40), {}).to_dict()["complete"]


def test_long_fractions_do_not_overflow_the_table():
    hair = Fraction(1, 10**30)
    x = {0: points.THIRD + hair, 1: points.THIRD - hair, 2: points.THIRD, 3: points.THIRD}
    assert set(tight_sets(fvslib.example("k4"), x, "cycle-cover").sets) == {
        frozenset({0, 1, 2}),
        frozenset({0, 1, 3}),
    }


@pytest.mark.parametrize(("name", "positive", "count"), CHAINS)
def test_the_gallery_leads_to_its_chains(name, positive, count):
    graph = fvslib.example(name)
    x = dict(fvslib.solve(graph, "weak-density").x)
    assert x == points.thirds_on(graph, positive)
    assert len(tight_sets(graph, x).sets) == count
    found = basis(graph, x)
    assert_true_basis(graph, "weak-density", x, found)
    assert_lemma_chain(graph, x, found)


def test_the_examples_show_every_kind_of_step():
    kinds = {}
    for name, positive, _ in CHAINS:
        steps = basis(fvslib.example(name), dict.fromkeys(positive, "1/3")).steps
        kinds[name] = {step.kind for step in steps}
    assert kinds["chain-5"] == {"keep", "uncross", "drop"} and "trim" in kinds["chain-tail"]


def test_a_long_chain_needs_no_list_of_tight_sets():
    graph = fvslib.example("friendship:16")
    x = points.thirds_on(graph, {0, *range(5, 33, 2)})
    assert_lemma_chain(graph, x, basis(graph, x))


@pytest.mark.parametrize("key", points.SET_KEYS)
@pytest.mark.slow
def test_a_chain_is_found_exactly_when_one_exists(key):
    outcomes = set()
    for seed, graph in enumerate(points.small_graphs()):
        candidates = [dict(enumerate(map(Fraction, x))) for x in product((0, 1), repeat=4)]
        if len(graph.names) != 4:
            candidates = [points.solved_point(graph, key, seed)] if len(graph.edges) > 5 else []
        for x in (x for x in candidates if points.is_extreme(graph, key, x)):
            found = basis(graph, x, key)
            assert_true_basis(graph, key, x, found)
            assert found.chain == points.has_chain_basis(graph, key, x) != found.no_chain
            assert found.chain or any(step.kind == "blocked" for step in found.steps)
            outcomes.add(found.chain)
    assert outcomes == {True, False}


def test_the_search_finds_a_chain_that_uncrossing_misses():
    graph, x = brute.instance(5, brute.pairs("12 13 23 34")), {0: 1, 1: 1, 2: 0, 3: 0, 4: 1}
    found = basis(graph, x, "strong-density")
    assert found.steps[-1].crossing and found.chain
    assert_true_basis(graph, "strong-density", x, found)


def test_the_diamond_has_no_chain_and_an_edge_is_to_blame():
    graph, x = fvslib.example("diamond"), {0: 1, 1: 1, 2: 1, 3: 0}
    found = basis(graph, x)
    assert_true_basis(graph, "weak-density", x, found)
    assert found.no_chain and not found.chain and not found.lemma_applies
    pair = next(step.pair for step in found.steps if step.kind == "blocked")
    assert [pair.weight(edge) for edge in pair.between] == [-1] and pair.gain == -1


def test_a_search_that_gives_up_does_not_say_that_no_chain_exists(monkeypatch):
    graph = fvslib.example("thirds")
    x = fvslib.solve(graph, "strong-density").x
    assert list(x.values()) == [0, 0, 2 * points.THIRD, 2 * points.THIRD, points.THIRD]
    assert basis(graph, x, "strong-density").no_chain
    monkeypatch.setattr(chain_search, "_MOST_WORK", 0)
    found = basis(graph, x, "strong-density")
    assert not found.chain and not found.no_chain


def test_the_six_properties_can_fail():
    graph = fvslib.example("chain-tail")
    x = tuple(points.thirds_on(graph, {0, 5}).values())
    rows = [WEAK_SETS.row(graph, part) for part in ([0, 1, 2], [0, 1, 2, 7], [0, 3, 4])]
    assert not any(properties_of(graph, x, rows)[:5])
    assert not properties_of(graph, x, rows[:2]).new_positives


def test_uncrossing_follows_the_edges_between():
    for seed in range(30):
        graph = brute.random_graph(seed, 5, 7)
        x = points.drawn_point(graph, seed)
        a, b = {v for v in x if (v + seed) % 3}, {v for v in x if (v * seed) % 4 < 2}
        pair = uncross(graph, WEAK_SETS, tuple(x.values()), a, b)
        rows = [brute.density_row(brute.induced(graph, s), 0) for s in (a, b, a & b, a | b)]
        assert list(pair.shortfalls) == [-brute.slack(row, x) for row in rows]
        assert pair.gain == sum(1 - x[u] - x[v] for u, v in pair.between)
        assert set(pair.mismatch) == {v for edge in pair.between for v in edge}


@pytest.mark.parametrize(
    ("x", "cause"),
    [({}, "not feasible"), ({0: -1}, "not feasible"), ({0: "1/2"}, "not an extreme")],
)
def test_only_an_extreme_point_has_a_basis(x, cause):
    with pytest.raises(fvslib.FvsError, match=cause):
        basis(fvslib.example("butterfly"), x)


def test_rows_that_are_no_sets_have_a_basis_but_no_tight_sets():
    graph = fvslib.example("k4")
    found = basis(graph, x := fvslib.solve(graph, "complete-orientation").x, "complete-orientation")
    assert brute.rank([row.coefficients for row in found.rows] + points.zero_rows(x)) == 4
    with pytest.raises(fvslib.FvsError, match="choose from cycle-cover"):
        tight_sets(graph, x, "orientation")


@pytest.mark.parametrize(
    "name", ["chain-5", "friendship:5", "two-butterflies", "linked-butterflies"]
)
def test_a_point_for_the_lemma_comes_with_costs_that_reach_it(name):
    graph = fvslib.example(name)
    found = find_lemma_point(graph, Budget())
    x = dict(fvslib.solve(replace(graph, costs=found.costs), "weak-density").x)
    assert tuple(x.values()) == found.values and 0 < max(x.values()) < Fraction(1, 2)
    assert_lemma_chain(graph, x, basis(graph, x))


def test_the_search_proves_that_there_is_no_such_point():
    with_one = [g for g in points.small_graphs() if find_lemma_point(g, Budget()).values]
    butterfly = fvslib.example("butterfly")
    assert [nx.is_isomorphic(g.to_networkx(), butterfly.to_networkx()) for g in with_one] == [True]
    held = replace(butterfly, costs=(math.inf, *butterfly.costs[1:]))
    for graph in (held, brute.instance(6, combinations(range(6), 2))):
        assert find_lemma_point(graph, Budget()).exhausted
    assert not find_lemma_point(butterfly, Budget(0)).exhausted


def test_the_bound_of_a_deleted_vertex_is_listed_once_under_strong_density():
    graph = brute.instance(6, brute.pairs("01 12 23 34 45"))
    kept = [members(mask) for _, mask in tight_sets(graph, {0: 1}, "strong-density").unpadded()]
    assert len([inside for inside in kept if 0 in inside and 1 not in inside]) == 1
