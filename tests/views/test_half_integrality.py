"""The perturbation proof for vertex cover: every point that it shows is feasible."""

import random
from fractions import Fraction

import networkx as nx

import fvslib
from fvslib.analysis.proofs.half_integrality import perturbations, sample_point
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests import brute

HALVES = {0, Fraction(1, 2), 1}


def is_feasible(graph, x):
    covered = all(x[u] + x[v] >= 1 for u, v in graph.edges)
    return covered and min(x) >= 0 and not any(x[v] for v in graph.undeletable)


def cost(graph, x):
    return sum(c * a for c, a in zip(graph.finite_costs, x, strict=True))


def test_both_directions_are_feasible_and_the_walk_ends_at_halves_at_no_greater_cost():
    steps = 0
    for seed in range(40):
        graph, draw = brute.random_graph(seed), random.Random(seed)
        if graph.edges_within(graph.undeletable):
            continue
        x = tuple(a and a + Fraction(draw.choice([0, 0, 1, 5]), 7) for a in sample_point(graph))
        assert is_feasible(graph, x)
        for line in perturbations(graph, x):
            assert line.least < 0 < line.most and line.values == x
            assert is_feasible(graph, line.at(line.least)) and is_feasible(
                graph, line.at(line.most)
            )
            assert cost(graph, line.at(line.downhill)) <= cost(graph, x)
            x, steps = line.at(line.downhill), steps + 1
        assert set(x) <= HALVES
    assert steps > 40


def frames_at(point=""):
    graph = fvslib.Instance.from_networkx(nx.cycle_graph(5))
    return build(ViewSpec("proofs", graph, {"tab": "vertex-cover", "point": point})).frames


def values_in(frame):
    return [Fraction(mark.value.removeprefix("x = ")) for mark in frame.scene.marks.values()]


def test_the_page_slides_through_the_point_and_ends_half_integral():
    frames = frames_at()
    (sliding,) = (frame for frame in frames if frame.positions)
    low, high = values_in(sliding.positions[0]), values_in(sliding.positions[-1])
    assert low != high
    assert [(a + b) / 2 for a, b in zip(low, high, strict=True)] == values_in(frames[0])
    assert set(values_in(frames[-1])) <= HALVES


def test_an_infeasible_point_is_shown_its_edge_and_a_half_integral_one_stays():
    (frame,) = frames_at('{"0": "1/3", "2": "1", "3": "1", "4": "1"}')
    assert "on the edge 0–1, 1/3 + 0 < 1" in plain(frame.caption)
    assert "nothing to move" in frames_at('{"0": "1", "2": "1", "3": "1"}')[-1].caption
