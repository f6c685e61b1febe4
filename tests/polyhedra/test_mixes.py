"""Mixes of families, keys with a parameter, and the ways of naming a relaxation."""

import math
import pickle
from fractions import Fraction
from itertools import permutations

import networkx as nx
import pytest

import fvslib
from fvslib.deletion.catalogue import FVS, PROBLEMS, problem_named
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import FAMILIES, families_for, mix_of, relaxation_named
from fvslib.polyhedra.family import ExponentialFamily
from fvslib.polyhedra.theorems import is_valid_for
from tests import brute

K4 = fvslib.example("k4")


def linprog_value(graph, rows):
    from scipy.optimize import linprog

    matrix = [[-row.get(v, 0) for v in graph.vertices] for row, _ in rows]
    return linprog(graph.costs, matrix, [-bound for _, bound in rows]).fun


@pytest.mark.parametrize(
    "key", ["strong-density+cycle-cover", "two-pseudotree-cover+weak-density-subgraphs"]
)
def test_a_mix_has_the_rows_of_its_parts(key):
    for seed in range(5):
        graph = brute.random_graph(seed, 4, 5, costs=(1, 2, 5))
        rows = [row for part in key.split("+") for row in brute.rows_of(graph, part)]
        solution = fvslib.solve(graph, key)
        assert float(solution.value) == pytest.approx(linprog_value(graph, rows))
        assert solution.key == key and fvslib.verify(solution).valid


@pytest.mark.parametrize("density", ["0", "1/2", "1", "3/2", "2"])
@pytest.mark.slow
def test_orientation_for_a_density(density):
    rho = Fraction(density)
    for seed in range(4):
        graph = brute.random_graph(seed, 5, 5, costs=(1, 2, 5))
        # By max-flow min-cut, no edge set may need more than its ends have room for.
        parts = [nx.Graph(edges) for edges in brute.subsets(graph.edges)]
        parts += [brute.induced(graph, [v]) for v in graph.vertices if rho]
        rows = [({u: d - rho for u, d in p.degree}, len(p.edges) - rho * len(p)) for p in parts]
        solution = fvslib.solve(graph, f"orientation:{density}")
        assert float(solution.value) == pytest.approx(linprog_value(graph, rows))
        assert fvslib.verify(solution).valid
        whole = fvslib.solve(graph, f"orientation:{density}", integer=True)
        assert whole.value == fvslib.optimum(graph, f"density:{density}").value


def test_rows_are_valid_for_a_problem_only_if_all_its_solutions_are_theirs():
    keys = [*PROBLEMS, "pseudoforest:0", "pseudoforest:2", "density:1/2", "density:1", "density:2"]
    graphs = [brute.random_graph(seed, 3, 7, costs=[1]) for seed in range(40)]
    for rows_of, problem in permutations(map(problem_named, keys), 2):
        if is_valid_for(rows_of, problem):
            for graph in graphs:
                assert problem.obstruction(graph, graph.vertices) or rows_of.is_solved_by(graph, [])
    assert all(is_valid_for(problem, FVS) for problem in PROBLEMS.values())


def test_the_key_of_any_family_reads_back_as_that_family():
    for problem in PROBLEMS.values():
        for family in families_for(problem):
            assert relaxation_named(mix_of(problem, [family]).key).families == (family,)


def test_a_relaxation_goes_wherever_a_key_goes():
    mix = pickle.loads(pickle.dumps(fvslib.relaxation("weak-density", "cycle-cover")))
    thirds = dict.fromkeys(range(4), "1/3")
    assert mix == relaxation_named("weak-density+cycle-cover")
    assert fvslib.solve(K4, mix) == fvslib.solve(K4, relaxation=mix.key)
    assert fvslib.check(K4, relaxation=mix, point=thirds).extreme
    assert len(fvslib.basis(K4, thirds, relaxation=mix).sets) == 4
    assert len(fvslib.tight_sets(K4, thirds, mix).sets) == 4


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: fvslib.solve(K4, "orientation+cycle_cover"), '"cycle_cover"'),
        (lambda: fvslib.solve(K4, "orientation+"), 'no relaxation ""'),
        (lambda: fvslib.solve(K4, "orientation+chekuri-madan-subset"), "pfds and subset-fvs"),
        (lambda: fvslib.solve(K4, "chekuri-madan+chekuri-madan-subset"), "same variables"),
        (lambda: fvslib.solve(K4, "orientation:-1"), "0 or more"),
        (lambda: fvslib.solve(K4, "orientation:1.33333333333"), "such as 4/3"),
        (lambda: fvslib.solve(K4, "cycle-cover:2"), "takes no number"),
        (lambda: fvslib.solve(K4), "name a relaxation"),
        (lambda: fvslib.relaxation("cycle-cover", problem="pfds"), "not valid for pfds"),
        (lambda: fvslib.relaxation("orientation", problem="pseudoforest:2"), "not valid"),
        (lambda: fvslib.relaxation(lambda graph: []), "inequalities"),
    ],
)
def test_a_bad_mix_is_refused_with_its_cause(call, cause):
    with pytest.raises(fvslib.FvsError, match=cause):
        call()


@pytest.mark.parametrize(
    "key", [k for k, f in FAMILIES.items() if isinstance(f, ExponentialFamily)]
)
@pytest.mark.slow
def test_the_listed_rows_are_the_family(key):
    for seed in range(4):
        graph = brute.random_graph(seed, 5, 5, costs=(1, 2, 5))
        rows = FAMILIES[key].all_rows(graph, Budget())
        listed = [({v.at[0]: a for v, a in row.terms}, row.bound) for row in rows]
        expected = linprog_value(graph, [({}, 0), *brute.rows_of(graph, key)])
        assert linprog_value(graph, [({}, 0), *listed]) == pytest.approx(expected)


@pytest.mark.parametrize("key", [*fvslib.relaxations(), "orientation:3/2"])
@pytest.mark.slow
def test_the_cvxpy_problem_has_the_lps_optimum(key):
    stuck = brute.instance(13, nx.complete_graph(5).edges, [math.inf] * 5, [0])
    for graph in (brute.random_graph(3, 6, 6), brute.random_graph(1, 13, 13, (1, 2)), stuck):
        value = fvslib.solve(graph, key).value
        found = fvslib.to_cvxpy(graph, key, partial=True).solve(solver="HIGHS")
        assert found == pytest.approx(math.inf if value is None else float(value))


def test_jupyter_shows_a_short_table_in_which_names_stay_text():
    graph = nx.relabel_nodes(nx.wheel_graph(60), {0: "<b>hub</b>"})
    html = fvslib.solve(graph, "orientation")._repr_html_()
    assert "&lt;b&gt;hub" in html and "<b>" not in html and len(html) < 3000
    assert ">3/2<" in fvslib.solve(K4, "strong-density")._repr_html_()
