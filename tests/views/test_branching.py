"""Branch and bound on the Algorithms page."""

import random
from fractions import Fraction

import pytest

import fvslib
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.views.algorithms import branching_story
from fvslib.views.blocks import Stats, Table
from fvslib.views.build import build
from fvslib.views.figures.diagram import Box, Diagram
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests import brute


def played(graph, key):
    choices = {"algorithm": "branch-and-bound", "relaxation": key}
    return build(ViewSpec("algorithms", graph, choices)).frames


def only(frame, kind):
    return next(block for block in frame.body if isinstance(block, kind))


def stats(frame):
    return {stat.label: stat.value for stat in only(frame, Stats).stats}


@pytest.mark.parametrize("key", CATALOGUE)
@pytest.mark.slow
def test_the_bounds_close_in_on_the_optimum_that_brute_force_finds(key):
    draw, problem = random.Random(key), CATALOGUE[key].problem.key
    edges = draw.sample([(u, v) for u in range(7) for v in range(u)], 15)
    graph = brute.instance(7, edges, [Fraction(draw.randint(2, 4), 2) for _ in range(7)], (0, 1, 2))
    best, frames = brute.optimum(graph, problem), played(graph, key)
    bounds = [Fraction(stats(frame)["Lower bound"]) for frame in frames[1:]]
    assert bounds == sorted(bounds) and bounds[-1] == best
    assert f"the optimum is {best}." in plain(frames[-1].caption)
    deleted = [v for v, mark in frames[-1].scene.marks.items() if mark.slices]
    assert brute.is_solution(graph, deleted, problem) and graph.cost_of(deleted) == best


def test_a_stronger_relaxation_shrinks_the_tree_and_the_table_says_so():
    graph = fvslib.example("petersen")
    weak, strong = played(graph, "cycle-cover"), played(graph, "strong-density")
    assert len(strong) < len(weak)
    first, *_, last = only(weak[-1], Table).lines
    assert first.cells[1:] == ("2", str(len(weak) - 2))
    assert last.cells[2] == str(len(strong) - 2)


def test_a_node_keeps_its_place_as_the_tree_grows():
    def boxes(frame):
        shapes = only(frame, Diagram).shapes
        return {(box.x, box.y) for box in shapes if isinstance(box, Box) and box.light}

    growing = [boxes(frame) for frame in played(fvslib.example("k5"), "cycle-cover")[1:]]
    assert [len(each) for each in growing[:-1]] == list(range(1, len(growing)))
    assert all(each <= growing[-1] for each in growing)


def test_a_search_that_is_cut_short_claims_no_optimum(monkeypatch):
    monkeypatch.setattr(branching_story, "MOST_NODES", 2)
    last = played(fvslib.example("k5"), "cycle-cover")[-1]
    assert "not over after 2 nodes" in plain(last.caption)
    assert Fraction(stats(last)["Lower bound"]) <= 3


def test_predict_has_one_right_answer_at_each_node():
    frames = played(fvslib.example("k5"), "cycle-cover")
    asked = [frame for frame in frames if frame.question]
    assert len(asked) > 2
    for frame in asked:
        (right,) = (guess for guess in frame.question.guesses if guess.right)
        branches = any(mark.tone == "set" for mark in frame.scene.marks.values())
        assert branches == right.title.startswith("Branch")
        assert all(mark.tone != "set" for mark in frame.question.scene.marks.values())
