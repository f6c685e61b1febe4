"""Predict calls an answer right exactly when the algorithm could have chosen it."""

import re
from dataclasses import replace

import networkx as nx
import pytest

import fvslib
from fvslib.model.steps import Buy, Confirm, GiveBack, Raise
from fvslib.render.payload import payload
from fvslib.views.build import build
from fvslib.views.options.algorithms import ALGORITHMS, SIDE_BY_SIDE
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests import brute

GRAPHS = [
    fvslib.example("two-kinds-of-round"),
    fvslib.example("friendship:3"),
    *(brute.random_graph(seed, 6, 9, costs=(0, 1, 1, 2, 3)) for seed in range(4)),
]


def view_of(graph, algorithm, **choices):
    return build(ViewSpec("algorithms", graph, {"algorithm": algorithm, **choices}))


def questions(graph, algorithm, words="", **choices):
    asked = (frame.question for frame in view_of(graph, algorithm, **choices).frames)
    return [question for question in asked if question and words in question.text]


def right_ones(question):
    return [guess for guess in question.guesses if guess.right]


@pytest.mark.parametrize("algorithm", [key for key in ALGORITHMS if key != SIDE_BY_SIDE])
def test_every_player_asks_and_a_wrong_answer_is_shown_on_the_graph(algorithm):
    hostile = replace(fvslib.example("weak-gap"), names=("</script><b>x", "a_b$", "**", "#1", "\\"))
    for graph in (GRAPHS[0], hostile, fvslib.example("wheel:32")):
        if len(graph.names) > 30 and algorithm in (
            "simplex",
            "cutting-planes",
            "iterative-rounding",
        ):
            continue
        view = view_of(graph, algorithm)
        asked = [frame.question for frame in view.frames if frame.question]
        assert asked and all(right_ones(question) for question in asked)
        for guess in (guess for question in asked for guess in question.guesses):
            assert guess.right or guess.marks or guess.edges, plain(guess.title)
        assert not re.search("<b>x|fvsname", "".join(payload(view)["html"]))


@pytest.mark.parametrize(
    "algorithm", ["primal-dual", "primal-dual-cycles", "primal-dual-matroid", "becker-geiger"]
)
def test_the_right_vertices_are_the_tied_ones_and_reverse_delete_is_foreseen(algorithm):
    for graph in GRAPHS:
        steps = fvslib.run(graph, algorithm).trace
        asked = questions(graph, algorithm, "Which vertex")
        assert [{guess.vertex for guess in right_ones(question)} for question in asked] == [
            set(step.tied) for step in steps if isinstance(step, Buy)
        ]
        given_back = [q.guesses[0].right for q in questions(graph, algorithm, "given back")]
        looked_at = [step for step in steps if isinstance(step, Confirm | GiveBack)]
        assert given_back == [isinstance(step, GiveBack) for step in looked_at]


@pytest.mark.parametrize(
    "algorithm", ["primal-dual", "primal-dual-cycles", "primal-dual-pseudoforest"]
)
def test_a_constraint_is_right_exactly_when_it_is_tied(algorithm):
    for graph in GRAPHS:
        raised = [step for step in fvslib.run(graph, algorithm).trace if isinstance(step, Raise)]
        for step, question in zip(raised, questions(graph, algorithm, "is raised"), strict=True):
            tied = [set(members) for members in step.tied]
            for guess in question.guesses:
                expected = set(guess.light.vertices) in tied if guess.light else not tied
                assert guess.right == expected


def test_the_blocking_constraints_are_those_tight_at_the_end_of_a_falling_edge():
    graph = fvslib.example("k5")
    walk = fvslib.simplex(graph, "cycle-cover")
    first = questions(graph, "simplex")[0]
    pivot, triangles = walk.pivots[0], nx.simple_cycles(nx.complete_graph(5), 3)
    end = pivot.point_at(pivot.length)
    blocking = [
        sorted(cycle)
        for cycle in triangles
        if sum(end[v] for v in cycle) == 1 and sum(pivot.direction[v] for v in cycle) < 0
    ]
    assert sorted(sorted(guess.light.vertices) for guess in right_ones(first)) == sorted(blocking)


def test_cutting_planes_ask_until_no_constraint_is_violated():
    asked = questions(fvslib.example("k4"), "cutting-planes", relaxation="cycle-cover")
    assert [question.guesses[-1].right for question in asked] == [False] * (len(asked) - 1) + [True]


def test_a_lesson_or_a_link_can_turn_it_on():
    assert payload(view_of(GRAPHS[0], "primal-dual", predict=True))["predicting"]
    assert not payload(view_of(GRAPHS[0], "primal-dual"))["predicting"]
