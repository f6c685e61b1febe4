"""The simplex method and the separation that it relies on, against rows listed by brute force."""

import json
import random
from fractions import Fraction
from itertools import pairwise, product

import networkx as nx
import pytest

import fvslib
from fvslib.analysis.pivoting import listing
from fvslib.analysis.pivoting.method import Move, walk
from fvslib.analysis.pivoting.solid import solid
from fvslib.analysis.points.separator import Separator
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import CATALOGUE, FAMILIES, relaxation_named
from fvslib.polyhedra.family import ExponentialFamily, Query
from fvslib.polyhedra.own.functions import inequalities
from tests import brute

pytestmark = pytest.mark.slow

IN_X = [
    key
    for key, relaxation in CATALOGUE.items()
    if all(isinstance(family, ExponentialFamily) for family in relaxation.families)
]
SEPARATED = [key for key, family in FAMILIES.items() if isinstance(family, ExponentialFamily)]
SMALL = [g for seed in range(40) if len((g := brute.random_graph(seed, 4, 7)).edges) <= 9][:10]


@pytest.fixture(params=["listed", "separated"])
def either_way(request, monkeypatch):
    if request.param == "separated":
        monkeypatch.setattr(listing, "MOST_VERTICES", 0)


def all_rows(graph, key):
    rows = [row for part in key.split("+") for row in brute.rows_of(graph, part)]
    rows += [({v: 1}, 0) for v in graph.vertices]
    return rows + [({v: -1}, 0) for v in graph.undeletable]


def rank_of_tight(rows, *points):
    return brute.rank(row[0] for row in rows if all(brute.slack(row, x) == 0 for x in points))


def assert_walks_on_edges(graph, rows, corners):
    size = len(graph.names)
    for x in corners:
        assert min(brute.slack(row, x) for row in rows) >= 0
        assert rank_of_tight(rows, x) == size
    for before, after in pairwise(corners):
        assert rank_of_tight(rows, before, after) == size - 1


@pytest.mark.parametrize("family", SEPARATED)
def test_separation_is_exact_outside_the_unit_cube(family):
    values = [Fraction(sixths, 6) for sixths in (0, 0, 0, 2, 3, 4, 6, 6, 7, 9, 12, 300)]
    verdicts = set()
    for seed, graph in enumerate(SMALL):
        rows, draw = brute.rows_of(graph, family), random.Random(seed)
        written = list(FAMILIES[family].starting_rows(graph))
        for _ in range(20):
            x = [draw.choice(values) for _ in graph.vertices]
            x[draw.choice(graph.vertices)] = draw.choice(values[-4:])
            point = {variable: x[variable.at[0]] for row in written for variable, _ in row.terms}
            found = FAMILIES[family].separate(Query(graph, x, Budget()))
            for row in found:
                assert sum(a * x[variable.at[0]] for variable, a in row.terms) < row.bound
            outside = bool(found) or any(row.slack(point) < 0 for row in written)
            assert outside == any(brute.slack(row, x) < 0 for row in rows)
            verdicts.add(outside)
    assert True in verdicts


@pytest.mark.parametrize("key", CATALOGUE)
def test_the_values_are_the_reference_values(key):
    cases = brute.REFERENCE if key in IN_X else brute.REFERENCE[::15]
    for case in cases:
        expected = case["lp"][key]
        result = fvslib.simplex(brute.reference_graph(case), key)
        assert result.value == (None if expected == "infeasible" else Fraction(expected))


@pytest.mark.parametrize("key", IN_X)
def test_the_path_runs_downhill_along_edges_from_a_minimal_solution(key, either_way):
    problem = CATALOGUE[key].problem.key
    for graph in SMALL:
        result = fvslib.simplex(graph, key)
        assert result.value == fvslib.solve(graph, key).value
        if result.status == "infeasible":
            assert not brute.may_stay(graph, result.obstruction, problem) and not result.path
            continue
        assert_walks_on_edges(graph, all_rows(graph, key), result.path)
        costs = [sum(graph.finite_costs[v] * x[v] for v in x) for x in result.path]
        assert costs == sorted(set(costs), reverse=True) and costs[-1] == result.value
        first = {v for v, value in result.path[0].items() if value}
        assert set(result.path[0].values()) <= {0, 1} and brute.is_solution(graph, first, problem)
        assert not any(brute.is_solution(graph, first - {v}, problem) for v in first)


@pytest.mark.parametrize("key", IN_X)
def test_any_edge_may_be_taken_and_an_unbounded_one_is_truly_unbounded(key, either_way):
    for seed, graph in enumerate(SMALL[:5]):
        rows, draw, moves = all_rows(graph, key), random.Random(seed), []
        result = walk(graph, CATALOGUE[key], None, moves, None, Budget())
        for _ in range(4 if result.last else 0):
            moves.append(Move(len(moves), draw.choice(result.bases[len(moves)].basis)))
            result = walk(graph, CATALOGUE[key], None, moves, None, Budget())
        assert [p.released for p in result.pivots[: len(moves)]] == [m.released for m in moves]
        assert result.value == fvslib.solve(graph, key).value
        assert_walks_on_edges(graph, rows, result.corners)
        for pivot in result.pivots:
            falling = [row for row in rows if brute.slack((row[0], 0), pivot.direction) < 0]
            assert (pivot.length is None) == (not falling)
            if falling:
                end = pivot.point_at(pivot.length)
                assert min(brute.slack(row, end) for row in falling) == 0
                assert {result.constraints[i].slack(end) for i in pivot.tied} == {0}


def test_blands_rule_and_the_last_slopes_are_optimal_dual_variables():
    result = fvslib.simplex(fvslib.example("random:14:3"), "strong-density")
    assert not result.complete and any(pivot.length == 0 for pivot in result.pivots)
    for pivot in result.pivots:
        slopes = zip(pivot.origin.basis, pivot.origin.slopes, strict=True)
        assert pivot.released == min(number for number, slope in slopes if slope < 0)
        assert pivot.blocking == min(pivot.tied)
    duals = [(result.constraints[i], result.last.slope(i)) for i in result.last.basis]
    assert min(dual for _, dual in duals) >= 0
    assert sum(row.row.bound * dual for row, dual in duals) == result.value
    for v, cost in enumerate(result.graph.costs):
        assert sum(row.coefficients.get(v, 0) * dual for row, dual in duals) == cost


def test_a_point_that_is_not_extreme_slides_to_one_that_costs_no_more():
    graph, relaxation = fvslib.example("k4"), relaxation_named("cycle-cover")
    first = walk(graph, relaxation, (Fraction(2, 3),) * 4, (), None, Budget()).bases[0]
    assert first.cost <= Fraction(8, 3)
    assert not Separator(graph, relaxation, Budget()).separate(first.values)
    assert rank_of_tight(all_rows(graph, "cycle-cover"), first.values) == 4


@pytest.mark.parametrize(
    ("rows", "value"),
    [
        ([({0: 2, 1: 1}, 0), (dict.fromkeys(range(4), 1), 2)], 2),
        ([({0: 1, 3: -1}, 1)], 2),  # This one cuts off the minimal solution {2, 3}.
        ([({0: -1, 1: -1, 2: -1}, 0)], None),
    ],
)
def test_a_users_own_constraints_valid_or_not(rows, value):
    mix = fvslib.relaxation("cycle-cover", inequalities("mine", lambda graph: rows))
    graph = fvslib.example("k4")
    result = fvslib.simplex(graph, relaxation=mix)
    assert (result.value, result.status) == (value, "optimal" if value else "infeasible")
    assert_walks_on_edges(graph, all_rows(graph, "cycle-cover") + rows, result.path)


@pytest.mark.parametrize("key", ["strong-density+cycle-cover", "orientation:3/2"])
def test_a_mix_and_a_density(key):
    for graph in (fvslib.example("k5"), fvslib.example("wheel:5")):
        assert fvslib.simplex(graph, key).value == fvslib.solve(graph, key).value


def test_the_solid_of_three_variables_has_the_corners_and_faces_of_the_polyhedron(either_way):
    edges = brute.pairs("01 02 12 03 13 14 24 05 25")
    graph = brute.instance(6, edges, [1, 1, 1, "inf", "inf", "inf"])
    for key in ("cycle-cover", "weak-density"):
        rows, shape = all_rows(graph, key), solid(graph, CATALOGUE[key], Budget())
        values = [Fraction(twelfths, 12) for twelfths in range(0, 13, 2)]
        distinct = {(tuple(a.get(v, 0) for v in range(3)), bound) for a, bound in rows}
        small = [(dict(enumerate(a)), bound) for a, bound in distinct]
        inside = (
            x for x in product(values, repeat=3) if all(brute.slack(r, x) >= 0 for r in small)
        )
        assert set(shape.corners) == {x for x in inside if rank_of_tight(small, x) == 3}
        for face in shape.faces:
            assert all(face.constraint.slack((*x, 0, 0, 0)) == 0 for x in face.outline)


def test_a_start_and_the_callers_names():
    graph = nx.relabel_nodes(nx.complete_graph(4), {0: (0, 0), 1: "b"})
    halves = {(0, 0): "1/2", "b": "1/2", 2: "1/2"}
    result = fvslib.simplex(graph, "cycle-cover", halves)
    assert result.path[0] == {**dict.fromkeys(halves, Fraction(1, 2)), 3: 0}
    assert fvslib.simplex(graph, "cycle-cover", start=["b", 3]).path[0]["b"] == 1
    document = json.loads(json.dumps(result.to_dict()))
    assert (document["value"], document["path"][-1]["(0, 0)"]) == ("4/3", "1/3")


@pytest.mark.parametrize(
    ("start", "cause"),
    [({0: 1}, "not feasible"), ([0, 1, 2], "not an extreme point"), ({9: 1}, "not a vertex")],
)
def test_a_bad_start_names_its_cause(start, cause):
    with pytest.raises(fvslib.FvsError, match=cause):
        fvslib.simplex(fvslib.example("k4"), "cycle-cover", start)


def test_nothing_to_delete_and_no_time():
    for graph in (nx.Graph(), nx.path_graph(3)):
        result = fvslib.simplex(graph, "strong-density")
        assert (result.value, len(result.path)) == (0, 1)
    result = fvslib.simplex(fvslib.example("k5"), "strong-density", time_limit=0)
    assert (result.status, result.value) == ("time-limit", None)
