"""Facets and validity against brute force, and listing extreme points without pplpy."""

import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

import fvslib
from fvslib import inequalities, relaxation
from fvslib.analysis.hull import counterexample
from fvslib.analysis.hull.facets import explaining_families
from fvslib.analysis.polyhedral import double_description
from fvslib.deletion.catalogue import problem_named
from fvslib.model.budget import Budget
from fvslib.polyhedra.own.examples import STARTERS
from tests import brute

PROBLEMS = ("fvs", "pfds", "subset-fvs")
WHEEL = fvslib.example("wheel:5")


@pytest.fixture
def without_pplpy(monkeypatch):
    monkeypatch.setattr(double_description, "has_pplpy", lambda: False)


def solutions(graph, problem):
    return [set(s) for s in brute.subsets(graph.vertices) if brute.is_solution(graph, s, problem)]


def facets_by_brute_force(graph, problem):
    """Every hyperplane a·x = 1 through enough minimal solutions and axes, if it is valid."""
    every, size = solutions(graph, problem), len(graph.names)
    least = [[v in s for v in graph.vertices] for s in every if not any(t < s for t in every)]
    equations = [(point, 1) for point in least] + [(axis, 0) for axis in np.eye(size)]
    found = set()
    for chosen in combinations(equations, size):
        matrix = np.array([left for left, _ in chosen], dtype=float)
        if abs(np.linalg.det(matrix)) > 0.5:
            a = np.linalg.solve(matrix, [right for _, right in chosen])
            if a.min() > -1e-9 and (np.array(least) @ a).min() > 1 - 1e-9:
                found.add(tuple(Fraction(entry).limit_denominator(100) for entry in a))
    return found


def scaled(graph, coefficients, bound):
    return tuple(Fraction(coefficients.get(v, 0)) / bound for v in graph.vertices)


@pytest.mark.parametrize("plain", [False, True], ids=["as installed", "without pplpy"])
@pytest.mark.parametrize("problem", PROBLEMS)
@pytest.mark.slow
def test_facets_agree_with_brute_force(problem, plain, request):
    if plain:
        request.getfixturevalue("without_pplpy")
    for seed in range(8):
        graph = brute.random_graph(seed, 4, 6 if seed < 3 else 5, costs=[1])
        found = fvslib.facets(graph, problem).facets
        listed = sorted(scaled(graph, a, bound) for a, bound, _ in found)
        assert listed == sorted(facets_by_brute_force(graph, problem))
        assert all(math.gcd(*map(int, a.values()), int(bound)) == 1 for a, bound, _ in found)


@pytest.mark.parametrize(
    ("problem", "families"),
    [
        ("fvs", ("cycle-cover", "strong-density", "strong-density-subgraphs")),
        ("pfds", ("two-pseudotree-cover", "weak-density", "weak-density-subgraphs")),
    ],
)
def test_a_facet_is_labelled_with_the_first_family_that_has_it(problem, families):
    labels, bipartite = set(), brute.nx.complete_bipartite_graph(3, 3).edges
    subdivided_k4 = brute.pairs("01 02 03 12 13 24 34")
    theta = brute.pairs("02 12 03 13 04 14 05 15")
    for edges in (bipartite, subdivided_k4, theta, brute.nx.wheel_graph(5).edges):
        graph = brute.instance(max(map(max, edges)) + 1, edges)
        rows = {
            key: {scaled(graph, *row) for row in brute.rows_of(graph, key) if row[1] > 0}
            for key in families
        }
        for a, bound, family in fvslib.facets(graph, problem).facets:
            having = (key for key in families if scaled(graph, a, bound) in rows[key])
            assert family == next(having, None)
            labels.add(family)
    assert {families[0], None} <= labels


@pytest.mark.pplpy
def test_a_facets_label_is_the_first_lp_that_reaches_its_bound():
    graph, labels = fvslib.Instance.from_networkx(brute.nx.petersen_graph()), set()
    for problem in map(problem_named, ("fvs", "pfds")):
        for [(row, bound), *_], family in fvslib.facets(graph, problem.key).classes:
            dear = replace(graph, costs=tuple(map(Fraction, row)))
            reaching = (
                key
                for key in explaining_families(problem)
                if fvslib.solve(dear, key).value == bound
            )
            assert family == next(reaching, None)
            labels.add(family)
    assert {"strong-density", "weak-density"} <= labels


def test_the_facets_close_the_gap():
    graph = brute.random_graph(5, 7, 7, costs=[1])
    for problem in ("fvs", "pseudoforest:2", "density:3/2"):
        hull = inequalities("hull", fvslib.facets(graph, problem).facets)
        assert fvslib.worst_gap(graph, relaxation(hull, problem=problem)).gap == 1


def test_the_wheels_facet_cuts_off_21_of_52_extreme_points():
    [facet] = fvslib.facets(WHEEL).unexplained
    assert (list(facet.coefficients.values()), facet.bound) == ([2, 1, 1, 1, 1, 1], 3)
    found = fvslib.validate(WHEEL, inequalities("wheel", [facet]), relaxation="strong-density")
    assert (found.valid, found.facets, len(found.cut_off), found.extreme_points) == (
        True,
        1,
        21,
        52,
    )
    assert found.gap_before > found.gap_after == 1


@pytest.mark.parametrize("most_listed", [14, 0], ids=["by table", "by optimising"])
def test_validity_agrees_with_brute_force(most_listed, monkeypatch):
    monkeypatch.setattr(counterexample, "MAX_LISTED_VERTICES", most_listed)
    verdicts = set()
    for seed in range(45):
        graph, draw, problem = (
            brute.random_graph(seed, 4, 6),
            random.Random(seed),
            PROBLEMS[seed % 3],
        )
        row = {v: draw.choice([-1, 0, 1, 1, 2, 3]) for v in graph.vertices}
        sides = [sum(row[v] for v in s) for s in solutions(graph, problem)]
        bound = min(sides, default=0) + draw.randint(0, 1)
        found = fvslib.validate(graph, inequalities("mine", [(row, bound)]), problem)
        assert found.valid == all(side >= bound for side in sides)
        verdicts.add(found.valid)
        if not found.valid:
            assert brute.is_solution(graph, found.counterexample, problem)
            assert sum(row[v] for v in found.counterexample) == found.violated.left_side < bound
    assert verdicts == {True, False}


def test_the_rows_that_count_as_facets_are_the_facets():
    family = inequalities("all", "\n".join(each.text for each in STARTERS.values()))
    for seed in range(6):
        graph = brute.random_graph(seed, 5, 5, costs=[1])
        rows = [({v.at[0]: a for v, a in r.terms}, r.bound) for r in family.listed(graph, Budget())]
        facets = facets_by_brute_force(graph, "fvs")
        expected = sum(b > 0 and scaled(graph, a, b) in facets for a, b in rows)
        expected += sum(b == 0 and len(a) == 1 and min(a.values()) > 0 for a, b in rows)
        assert fvslib.validate(graph, family).facets == expected


@pytest.mark.parametrize("key", STARTERS)
@pytest.mark.slow
def test_every_starter_passes_on_the_small_graphs(key):
    _, problem, text = STARTERS[key]
    found = fvslib.validate(WHEEL, inequalities("mine", text), problem, up_to=5)
    assert found.valid and found.graphs_checked >= 52


def test_the_smallest_counterexample_is_found():
    guess = inequalities("guess", STARTERS["wheels"].text.replace("(ceil(|C|/2) - 1)", "1"))
    assert fvslib.validate(fvslib.example("k4"), guess, up_to=5).valid
    found = fvslib.validate(fvslib.example("k4"), guess, up_to=6)
    assert sorted(map(len, found.counterexample_graph.neighbours)) == [3, 3, 3, 3, 3, 5]
    assert brute.is_solution(found.counterexample_graph, found.counterexample, "fvs")
    assert fvslib.validate(WHEEL, "cycle-cover", "pfds", up_to=4).counterexample == ()


def test_own_rows_break_the_graphs_symmetry():
    lopsided = relaxation("cycle-cover", inequalities("mine", "2 x(0) + 2 x(1) + x(2) + x(3) >= 2"))
    graph = fvslib.example("k4")
    found = fvslib.extreme_points(graph, lopsided)
    assert sum(size for _, size in found.classes) == len(found.points)
    assert all(fvslib.check(graph, lopsided, point).extreme for point in found.points)
    worst = fvslib.worst_gap(graph, lopsided)
    dear = replace(graph, costs=worst.prices)
    assert fvslib.optimum(dear).value / fvslib.solve(dear, lopsided).value == worst.gap


@pytest.mark.pplpy
@pytest.mark.parametrize("key", ["strong-density", "orientation", "cycle-cover"])
def test_plain_python_lists_the_same_points_and_rays_as_pplpy(key, request):
    graphs = [brute.random_graph(seed, 4, 6) for seed in range(4)]
    expected = [fvslib.extreme_points(graph, key) for graph in graphs]
    request.getfixturevalue("without_pplpy")
    assert [fvslib.extreme_points(graph, key) for graph in graphs] == expected


def test_the_limits_of_facets_are_named(without_pplpy):
    with pytest.raises(fvslib.LimitError, match=r"limit of 7 vertices.*pip install pplpy"):
        fvslib.facets(fvslib.example("wheel:7"))
    with pytest.raises(fvslib.LimitError, match="limit of 10 vertices"):
        fvslib.facets(fvslib.example("wheel:10"))
