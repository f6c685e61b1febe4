"""Eliminating vertices gives the same sets as trying them all, and as branching."""

import random
from fractions import Fraction

import pytest

import fvslib
from fvslib.analysis.points import set_search
from fvslib.analysis.points.set_families import SET_FAMILIES
from fvslib.analysis.points.set_table import tabulate_tight_sets
from fvslib.model.budget import Budget
from fvslib.polyhedra import density_cut
from fvslib.polyhedra.density_tables import build_elimination_tables
from fvslib.polyhedra.family import Query
from tests import brute


@pytest.mark.parametrize("unit", [1, 10**30])
def test_the_sets_near_the_maximum_are_all_found(unit):
    for seed in range(20):
        graph, draw = brute.random_graph(seed, 3, 8), random.Random(seed)
        price = {v: draw.randint(-1, 4) * unit for v in graph.vertices}
        weight = {pair: draw.randint(-3, 4) * unit for pair in graph.edges}
        values = {
            sum(1 << v for v in s): sum(weight[e] for e in graph.edges_within(s))
            - sum(price[v] for v in s)
            for s in brute.subsets(graph.vertices)
        }
        tables, top = build_elimination_tables(price, weight), max(values.values())
        found = list(tables.sets_down_to(top - 2 * unit))
        assert tables.maximum == found[0][1] == top
        assert sorted(found) == sorted(pair for pair in values.items() if pair[1] >= top - 2 * unit)


@pytest.mark.parametrize("key", ["weak-density", "strong-density"])
def test_separation_and_tight_sets_by_tables_agree_with_enumeration(key, monkeypatch):
    monkeypatch.setattr(density_cut, "_BRANCHES_BEFORE_TABLES", 0)
    monkeypatch.setattr(density_cut, "_LEAST_VERTICES_FOR_TABLES", 0)
    verdicts = set()
    for seed in range(40):
        graph, draw = brute.random_graph(seed, 5, 7), random.Random(seed)
        x = tuple(
            Fraction(draw.choice([0, 0, 0, 1, 3, 4] if seed % 2 else [0, 1, 2, 3, 3, 4]), 4)
            for _ in graph.vertices
        )
        inside = all(brute.slack(row, x) >= 0 for row in brute.rows_of(graph, key))
        sets = density_cut.violated_sets(Query(graph, x, Budget()), key == "strong-density", True)
        found = [SET_FAMILIES[key].row(graph, each) for each in sets]
        assert inside == (not found) and all(row.slack(x) < 0 for row in found)
        verdicts.add(inside)
        searched = set_search.search_tight_sets(graph, SET_FAMILIES[key], x, Budget())
        assert searched == (set(tabulate_tight_sets(graph, SET_FAMILIES[key], x)), True)
    assert verdicts == {True, False}


def test_a_dense_graph_has_no_tables():
    graph = fvslib.Instance.from_networkx(brute.nx.complete_graph(30))
    assert (
        build_elimination_tables(dict.fromkeys(graph.vertices, 1), dict.fromkeys(graph.edges, 1))
        is None
    )
