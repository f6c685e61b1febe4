"""`sensitivity` against fresh solves, and against brute force."""

import json
import math
import random
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx
import pytest

import fvslib
from fvslib.cli.main import run
from fvslib.graphs.edits import with_cost
from tests import brute

KEYS = ["cycle-cover", "strong-density", "orientation", "weak-density+cycle-cover"]


def cheapest(graph, problem):
    subsets = (s for k in range(len(graph.names) + 1) for s in combinations(graph.vertices, k))
    return min(graph.cost_of(s) for s in subsets if problem.is_solved_by(graph, s))


def check_pieces(graph, v, pieces, value_of):
    assert pieces[0].cost == 0
    assert all(a.cost < b.cost and a.slope > b.slope for a, b in pairwise(pieces))
    ends = [*(piece.cost for piece in pieces[1:]), pieces[-1].cost + 10**6]
    for piece, end in zip(pieces, ends, strict=True):
        assert piece.slope == piece.x[graph.names[v]]
        # The function is concave, so it is this line if it agrees at both ends and in the middle.
        for cost in (piece.cost, (piece.cost + end) / 2, end):
            priced = with_cost(graph, v, cost)
            paid = sum(c * x for c, x in zip(priced.finite_costs, piece.x.values(), strict=True))
            assert piece.value + piece.slope * (cost - piece.cost) == paid == value_of(priced)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_the_pieces_are_maximal_and_agree_with_solving_afresh(seed):
    draw, key = random.Random(seed), KEYS[seed % len(KEYS)]
    graph = fvslib.example(f"random:8:{seed}")
    costs = [Fraction(draw.randint(0, 9), draw.randint(1, 3)) for _ in graph.names]
    costs[draw.randrange(8)] = math.inf
    graph, v = replace(graph, costs=tuple(costs)), draw.randrange(8)
    found = fvslib.sensitivity(graph, key, graph.names[v])
    check_pieces(graph, v, found.lp, lambda priced: fvslib.solve(priced, key).value)
    check_pieces(graph, v, found.optimum, lambda g: cheapest(g, found.relaxation.problem))
    finite = with_cost(graph, v, Fraction(1))
    assert all(fvslib.check(finite, key, piece.x).feasible for piece in found.lp)


def test_a_vertex_that_must_be_deleted_has_no_flat_piece():
    triangle = replace(brute.instance(3, brute.pairs("01 12 02")), costs=(1, math.inf, math.inf))
    found = fvslib.sensitivity(triangle, "cycle-cover", 0)
    assert [(p.cost, p.value, p.slope) for p in (*found.lp, *found.optimum)] == [(0, 0, 1)] * 2


def test_an_infeasible_graph_has_no_pieces():
    graph = replace(fvslib.example("k4"), costs=(Fraction(1), *[math.inf] * 3))
    found = fvslib.sensitivity(graph, "cycle-cover", 0)
    assert (found.lp, found.optimum) == ((), ())


def test_it_speaks_in_the_callers_names_and_takes_own_constraints():
    graph = nx.cycle_graph([("a", 1), "b", 3])
    mine = fvslib.relaxation("cycle-cover", fvslib.inequalities("mine", "x(b) >= 1/4"))
    found = fvslib.sensitivity(graph, mine, "b")
    assert [(p.cost, p.slope) for p in found.lp] == [(0, 1), (1, Fraction(1, 4))]
    assert set(found.lp[0].x) == set(graph)
    assert "breakpoint" in fvslib.draw(found).frame.caption
    with pytest.raises(fvslib.GraphError, match="no vertex"):
        fvslib.sensitivity(graph, "cycle-cover", "z")
    with pytest.raises(fvslib.LimitError, match="time limit"):
        fvslib.sensitivity(fvslib.example("petersen"), "strong-density", 0, time_limit=0)


def test_the_command_prints_what_the_function_gives(tmp_path, capsys):
    fvslib.save(fvslib.example("k4"), path := tmp_path / "k4.json")
    arguments = ["sensitivity", str(path), "-r", "cycle-cover", "--vertex"]
    assert run([*arguments, "0", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed == fvslib.sensitivity(fvslib.load(path), "cycle-cover", 0).to_dict()
    assert printed["optimum"][-1]["cost"] == "1" and printed["optimum"][-1]["x"]["0"] == "0"
    assert run([*arguments, "0"]) == 0 and "3/2" in capsys.readouterr().out
    assert run([*arguments, "nobody"]) == 2
