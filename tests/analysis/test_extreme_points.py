import math
import os
import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from operator import mul

import igraph
import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

import fvslib
from fvslib.analysis.polyhedral import double_description
from fvslib.analysis.polyhedral.extreme_points import extreme_points
from fvslib.analysis.polyhedral.space import integer_solid, relaxation_solid
from fvslib.analysis.polyhedral.symmetry import Symmetry
from fvslib.analysis.polyhedral.worst_gap import worst_gap
from fvslib.deletion.catalogue import FVS
from fvslib.errors import FvsError, LimitError
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.polyhedra.relaxation import variables_of
from tests import brute

IN_X = [
    "cycle-cover",
    "two-pseudotree-cover",
    "weak-density",
    "strong-density",
    "weak-density-subgraphs",
    "strong-density-subgraphs",
]
DIAMOND = brute.instance(4, brute.pairs("01 02 03 12 23"))


def corners_by_bases(graph, key):
    """Every choice of n rows that meet in one feasible point."""
    size = len(graph.names)
    rows = {(*(a.get(v, 0) for v in range(size)), b) for a, b in brute.rows_of(graph, key)}
    rows |= {(*(int(u == v) for u in range(size)), 0) for v in range(size)}
    table = np.array([row for row in rows if min(row[:-1]) < 0 or row[-1] >= 0], dtype=float)
    bases = table[np.array(list(combinations(range(len(table)), size)))]
    bases = bases[abs(np.linalg.det(bases[:, :, :-1])) > 0.5]
    points = np.linalg.solve(bases[:, :, :-1], bases[:, :, -1:])[:, :, 0]
    inside = points[(points @ table[:, :-1].T >= table[:, -1] - 1e-9).all(axis=1)]
    return {tuple(Fraction(a).limit_denominator(100) for a in p) for p in np.unique(inside, axis=0)}


@pytest.mark.parametrize("key", IN_X)
@pytest.mark.parametrize("edges", ["01 02 03 12 13 23", "01 02 03 12 23", "01 12 02", "01 12 23"])
def test_corners_are_the_feasible_bases(key, edges):
    graph = brute.instance(4, brute.pairs(edges))
    found = extreme_points(graph, key)
    assert sorted(found.corners) == sorted(corners_by_bases(graph, key))
    assert sum(size for _, size in found.classes) == len(found.corners)


@pytest.mark.parametrize(
    ("key", "edges"),
    [
        ("orientation", "01 02 03 12 23"),
        ("orientation", "01 02 03 12 13 23"),
        ("complete-orientation", "01 02"),
        ("complete-orientation", "01 23"),
        ("complete-orientation", "01"),
    ],
)
@pytest.mark.pplpy
def test_a_projection_is_what_eliminating_the_other_variables_gives(key, edges):
    graph, ppl = brute.instance(4, brute.pairs(edges)), double_description._ppl()
    rows = CATALOGUE[key].starting_rows(graph, Budget())
    column = {variable: ppl.Variable(j) for j, variable in enumerate(variables_of(graph, rows))}
    body = ppl.C_Polyhedron(len(column))
    for variable in column.values():
        body.add_constraint(variable >= 0)
    for row in rows:
        left = sum((a * column[variable] for variable, a in row.terms), ppl.Linear_Expression(0))
        body.add_constraint(row.sign * (left - row.bound) >= 0)
    body.remove_higher_space_dimensions(4)
    found, generators = extreme_points(graph, key), list(body.minimized_generators())
    assert set(found.corners) == {
        tuple(Fraction(int(a), int(g.divisor())) for a in g.coefficients())
        for g in generators
        if g.is_point()
    }
    assert set(found.directions) == {g.coefficients() for g in generators if g.is_ray()}


@pytest.mark.parametrize("key", CATALOGUE)
@pytest.mark.slow
def test_the_cheapest_corner_has_the_reference_value(key):
    small = [case for case in brute.REFERENCE if len(case["costs"]) <= 5]
    for case in [*small[:3], *[case for case in small if case["terminals"]][:2]]:
        graph = brute.reference_graph(case)
        corners = extreme_points(graph, key).corners
        allowed = [c for c in corners if not any(c[v] for v in graph.undeletable)]
        values = [sum(map(mul, graph.finite_costs, corner)) for corner in allowed]
        expected = case["lp"][key]
        assert (str(min(values)) if values else "infeasible") == (expected or "infeasible")


@pytest.mark.parametrize("seed", range(8))
def test_strong_density_has_a_ray_where_a_vertex_is_near_every_edge(seed):
    graph = brute.random_graph(seed, 4, 6)
    rays = extreme_points(graph, "strong-density").directions
    near = [{u, *graph.neighbours[u]} for u in graph.vertices]
    expected = {u for u in graph.vertices if all(near[u] & set(e) for e in graph.edges)}
    assert {ray.index(1) for ray in rays if sum(ray) == 1} == expected


def test_known_corners_in_the_callers_names():
    graph = nx.complete_bipartite_graph("ab", "cde")
    graph.add_edge("c", "d")
    graph.nodes["c"]["cost"] = math.inf
    found = extreme_points(graph, "strong-density")
    assert {
        "a": 0,
        "b": 0,
        "c": Fraction(2, 3),
        "d": Fraction(2, 3),
        "e": Fraction(1, 3),
    } in found.points
    assert {"a": "0", "b": "0", "c": "2/3", "d": "2/3", "e": "1/3"} in found.to_dict()["points"]


@pytest.mark.parametrize("key", CATALOGUE)
def test_the_empty_graph_has_one_corner(key):
    assert extreme_points(nx.Graph(), key).to_dict()["points"] == [{}]
    assert worst_gap(nx.path_graph(3), key).gap == worst_gap(nx.Graph(), key).gap == 1


@pytest.mark.parametrize("seed", range(25))
def test_symmetry_is_the_whole_automorphism_group(seed):
    graph = brute.random_graph(seed, 2, 6)
    graph = replace(graph, terminals=frozenset(range(seed % 3 // 2)))
    colours = [v in graph.terminals for v in graph.vertices]
    expected = igraph.Graph(len(graph.names), graph.edges).count_automorphisms(color=colours)
    assert len(Symmetry(graph).orbit(tuple(graph.vertices))) == expected


@pytest.mark.parametrize(
    ("name", "key", "gap"),
    [
        ("butterfly", "weak-density", 3),
        ("k5", "cycle-cover", Fraction(9, 5)),
        ("k5", "strong-density", Fraction(3, 2)),
        ("k4", "chekuri-madan", Fraction(3, 2)),
        pytest.param("petersen", "orientation", 2, marks=pytest.mark.pplpy),
    ],
)
def test_the_worst_costs_reach_the_gap(name, key, gap):
    worst = worst_gap(fvslib.example(name), key)
    graph = replace(fvslib.example(name), costs=tuple(worst.costs.values()))
    best = brute.optimum(graph, CATALOGUE[key].problem.key)
    assert worst.gap == gap == best / fvslib.solve(graph, key).value


@pytest.mark.parametrize("key", [*IN_X, "complete-orientation"])
@pytest.mark.parametrize("seed", [1, 5])
@pytest.mark.slow
def test_the_worst_gap_is_the_worst_over_the_corners(key, seed):
    graph, problem = brute.random_graph(seed, 5, 5, costs=(1,)), CATALOGUE[key].problem.key
    solutions = [s for s in brute.subsets(graph.vertices) if brute.is_solution(graph, s, problem)]
    rows = [[-(v in s) for v in graph.vertices] for s in solutions]
    corners = [np.array(c, dtype=float) for c, _ in extreme_points(graph, key).classes]
    least = 1 if () in solutions else min(linprog(c, rows, [-1] * len(rows)).fun for c in corners)
    assert worst_gap(graph, key).gap == pytest.approx(1 / least)


@pytest.mark.parametrize("key", CATALOGUE)
def test_a_large_graph_is_refused_with_the_limit(key):
    for call in (extreme_points, worst_gap):
        with pytest.raises(LimitError, match=r"limit of \d+ vertices"):
            call(fvslib.example("grid:20"), key)


def test_a_part_of_the_list_is_no_answer():
    for call in (extreme_points, worst_gap):
        with pytest.raises(LimitError, match="time"):
            call(DIAMOND, "weak-density", time_limit=0)


def test_without_pplpy_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setattr(double_description, "find_spec", lambda name: None)
    with pytest.raises(FvsError, match="pip install pplpy"):
        extreme_points(brute.nx.wheel_graph(8), "weak-density")


def test_it_works_in_a_thread_and_leaves_signals_alone():
    script = """
import os, signal, threading, fvslib
from fvslib.analysis.polyhedral.extreme_points import extreme_points
signal.signal(signal.SIGHUP, signal.SIG_IGN)
work = lambda: print(len(extreme_points(fvslib.example("k4"), "cycle-cover").rays))
thread = threading.Thread(target=work); thread.start(); thread.join()
os.kill(os.getpid(), signal.SIGHUP)
print("alive")
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, env=os.environ)
    assert done.stdout.split() == [b"4", b"alive"]


@pytest.mark.pplpy
def test_shadows_of_a_triangle():
    triangle, axes = fvslib.example("complete:3"), (0, 1, 2)
    cover = relaxation_solid(triangle, CATALOGUE["cycle-cover"], axes, None, Budget())
    assert set(cover.corners) == set(cover.rays) == {(1, 0, 0), (0, 1, 0), (0, 0, 1)}
    assert {start for start, _ in cover.arrows()} == set(cover.corners)
    assert sorted(face.open for face in cover.faces) == [False] * 4 + [True] * 3
    hull = integer_solid(triangle, FVS, axes, None, Budget())
    assert (len(hull.corners), len(hull.edges()), len(hull.faces), hull.arrows()) == (7, 12, 7, [])


@pytest.mark.pplpy
def test_slices_of_the_butterfly_can_be_solid_flat_or_empty():
    graph, zeros, half = fvslib.example("butterfly"), (Fraction(0),) * 5, (Fraction(1, 2),) * 5
    weak = relaxation_solid(graph, CATALOGUE["weak-density"], (0, 1, 3), zeros, Budget())
    assert (Fraction(1, 3), 0, 0) in weak.corners and (0, 0, 0) not in weak.corners
    flat = integer_solid(graph, FVS, (0, 1, 2), zeros, Budget())
    assert set(flat.corners) == {(1, a, b) for a in (0, 1) for b in (0, 1)}
    assert len(flat.edges()) == 4
    assert len(integer_solid(graph, FVS, (0, 1, 2), half, Budget()).corners) == 7
    empty = integer_solid(fvslib.example("complete:6"), FVS, (0, 1, 2), (0,) * 6, Budget())
    assert (empty.corners, empty.faces) == ((), ())


@pytest.mark.pplpy
def test_importing_pplpy_leaves_the_rounding_of_floats_alone(monkeypatch):
    import ctypes

    c_library = ctypes.CDLL(None)
    before = c_library.fegetround()

    def import_like_version_0_9(name):
        # The constant for rounding upwards on x86, or else that on ARM.
        assert c_library.fesetround(0x800) == 0 or c_library.fesetround(0x400000) == 0

    monkeypatch.setattr(double_description, "import_module", import_like_version_0_9)
    try:
        double_description._ppl.__wrapped__()
        assert float("2.3") == 2.3 and c_library.fegetround() == before
    finally:
        c_library.fesetround(before)
