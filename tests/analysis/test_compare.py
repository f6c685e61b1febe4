import json
import math
from fractions import Fraction
from itertools import permutations

import pytest

import fvslib
from fvslib.analysis.polyhedral.compare import compare, is_polynomial
from fvslib.analysis.polyhedral.containment import containment_difference, containments_on_graph
from fvslib.analysis.polyhedral.extreme_points import extreme_points
from fvslib.analysis.polyhedral.vertex_cover import cheapest_cover
from fvslib.analysis.polyhedral.worst_gap import worst_gap
from fvslib.cli.main import run
from fvslib.graphs.layout import with_positions
from fvslib.graphs.reductions import cover_to_fvs, cover_to_pfds
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.polyhedra.theorems import is_proven
from tests import brute


@pytest.mark.parametrize("case", brute.REFERENCE[::20], ids=lambda case: case["name"])
def test_compare_gives_the_reference_values(case):
    found = compare(brute.reference_graph(case)).to_dict()
    for part in ("lp", "optimum"):
        assert found[part] == {k: None if v == "infeasible" else v for k, v in case[part].items()}


def test_a_missing_value_says_why():
    found = compare(fvslib.example("first-figure:3"))
    assert (found.lp["cycle-cover"], found.status["cycle-cover"]) == (None, "infeasible")
    assert (found.lp["orientation"], found.optimum["pfds"]) != (None, None)
    found = compare(fvslib.example("random:300"), time_limit=0)
    assert found.status["complete-orientation"] == "too-large"
    assert (found.lp["orientation"], found.status["orientation"]) == (None, "time-limit")


def test_only_induced_density_rows_are_not_known_to_be_polynomial():
    assert {key for key, relaxation in CATALOGUE.items() if not is_polynomial(relaxation)} == {
        "strong-density",
        "weak-density",
        "weak-density+cycle-cover",
        "weak-density+two-pseudotree-cover",
    }


def test_every_proven_containment_holds_in_the_reference_values():
    for a, b in permutations(CATALOGUE, 2):
        if is_proven(CATALOGUE[a], CATALOGUE[b]):
            for case in brute.REFERENCE:
                inner, outer = (case["lp"][key] for key in (a, b))
                assert inner in (None, "infeasible") or Fraction(inner) >= Fraction(outer), (
                    a,
                    b,
                    case["name"],
                )


def test_every_proven_containment_is_observed_and_some_others_are_too():
    seen = containments_on_graph(fvslib.example("k5"), tuple(CATALOGUE.values()), Budget())
    assert all(holds for (a, b), holds in seen.items() if is_proven(CATALOGUE[a], CATALOGUE[b]))
    unproven = ("orientation+cycle-cover", "chekuri-madan")
    assert seen[unproven] and not is_proven(*map(CATALOGUE.get, unproven))
    assert not seen["weak-density", "orientation"]


@pytest.mark.parametrize(
    ("name", "inner", "outer", "rows", "complete"),
    [
        ("k5", "weak-density", "orientation", "weak-density-subgraphs", True),
        ("strong-gap", "strong-density", "strong-density-subgraphs", None, True),
        ("butterfly", "orientation", "cycle-cover", None, True),
        ("friendship:6", "weak-density", "two-pseudotree-cover", None, False),
    ],
)
def test_a_difference_is_inside_one_and_cut_off_by_a_row_of_the_other(
    name, inner, outer, rows, complete
):
    graph = fvslib.example(name)
    found = containment_difference(graph, CATALOGUE[inner], CATALOGUE[outer], Budget())
    point, row = found.point, found.cut.row
    assert found.complete == complete and max(point) <= 1
    assert brute.slack((found.cut.coefficients, row.bound), point) < 0
    if complete:
        own = "weak-density-subgraphs" if inner == "orientation" else inner
        assert all(brute.slack(r, point) >= 0 for r in brute.rows_of(graph, own))
        others = brute.rows_of(graph, rows or outer)
        nonzero = [({v: a for v, a in terms.items() if a}, bound) for terms, bound in others]
        assert (found.cut.coefficients, row.bound) in nonzero


def test_agreement_is_complete_only_when_every_corner_was_tried():
    inner, outer = CATALOGUE["weak-density"], CATALOGUE["orientation"]
    small = containment_difference(fvslib.example("butterfly"), inner, outer, Budget())
    assert (small.point, small.complete) == (None, True)
    large = containment_difference(fvslib.example("grid:4"), outer, inner, Budget())
    assert (large.point, large.complete) == (None, False)


@pytest.mark.parametrize("seed", range(15))
def test_both_reductions_keep_the_optimum_of_vertex_cover(seed):
    graph = with_positions(brute.random_graph(seed, 1, 6))
    covers = [s for s in brute.subsets(graph.vertices) if all({*e} & {*s} for e in graph.edges)]
    cost = min(sum(graph.costs[v] for v in cover) for cover in covers)
    expected = None if cost == math.inf else cost
    found = cheapest_cover(graph, Budget())
    assert found.value == expected and (expected is None or found.deleted in covers)
    assert fvslib.optimum(cover_to_fvs(graph), "fvs").value == expected
    assert fvslib.optimum(cover_to_pfds(graph), "pfds").value == expected


def test_the_reduction_of_a_clique_is_the_first_figure():
    reduced, figure = cover_to_pfds(fvslib.example("k5")), fvslib.example("first-figure:5")
    assert (reduced.edge_set, reduced.costs) == (figure.edge_set, figure.costs)
    assert len(set(cover_to_fvs(reduced).labels)) == 8 + len(reduced.edges)


@pytest.mark.parametrize(
    ("line", "call", "words"),
    [
        ("compare example:k4", compare, ["strong-density", "3/2", "4/3"]),
        (
            "extreme-points example:k4 -r cycle-cover",
            lambda graph: extreme_points(graph, "cycle-cover"),
            ["1", "1/3", "1/3", "1/3", "1/3", "1/3"],
        ),
        (
            "worst-gap example:k4 -r cycle-cover",
            lambda graph: worst_gap(graph, "cycle-cover"),
            ["gap", "3/2"],
        ),
    ],
)
def test_the_commands(capsys, line, call, words):
    assert run([*line.split(), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == call(fvslib.example("k4")).to_dict()
    assert run(line.split()) == 0
    assert words in [line.split() for line in capsys.readouterr().out.splitlines()]
