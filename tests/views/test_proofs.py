import json
import math
import re
from dataclasses import replace
from fractions import Fraction
from html import unescape

import pytest

import fvslib
from fvslib.jobs.tasks import Stopped, Waiting
from fvslib.render.payload import payload
from fvslib.session.workspace import Workspace
from fvslib.views.blocks import Buttons
from fvslib.views.build import build
from fvslib.views.figures.diagram import Diagram
from fvslib.views.options.proofs import PROOFS_TABS as TABS
from fvslib.views.options.proofs import THEOREMS
from fvslib.views.spec import ViewSpec
from tests import brute
from tests.session.client import Client, apply_event

HOSTILE = ("<img src=x>", "a_b$", "=1+1", "**#1\\frac{", "a very long name indeed", "%", "{")
K5_POINT = json.dumps({0: "2/3", 1: "2/3", 2: "1/3"})


def spec_of(graph, tab, **choices):
    graph = fvslib.example(graph) if isinstance(graph, str) else graph
    return ViewSpec("solve" if tab == "point" else "proofs", graph, {"tab": tab, **choices})


def text_of(spec, *compute):
    html = " ".join(payload(build(spec, *compute))["html"])
    return unescape(re.sub("<[^>]*>", "", html)).replace("\u00a0", " ").replace("\u200b", "")


def pressed(spec, text):
    """The spec after a click on one of the first frame's buttons."""
    rows = (block for block in build(spec).frames[0].body if isinstance(block, Buttons))
    event = next(button.event for row in rows for button in row.buttons if button.text == text)
    apply_event(workspace := Workspace.of(spec), spec.kind, event)
    return workspace.spec(spec.kind)


@pytest.mark.parametrize("tab", [*TABS, "point"])
@pytest.mark.slow
def test_every_tab_has_something_to_say_on_awkward_graphs(tab):
    graphs = [
        fvslib.Instance(),
        brute.instance(1, []),
        brute.instance(4, brute.pairs("01 12 23")),
        replace(fvslib.example("k4"), costs=(math.inf,) * 4),
        replace(fvslib.example("chain-2"), names=HOSTILE),
        replace(fvslib.example("k5"), names=HOSTILE[:5]),
        *map(brute.random_graph, range(2)),
    ]
    for graph in graphs:
        keys = ("weak-density", "strong-density", "weak-density+cycle-cover", "orientation")
        for key in [tab] if tab in keys else keys:
            spec = spec_of(graph, tab, relaxation=key, set=json.dumps(graph.labels[:3]))
            view = build(replace(spec, stored=True))
            assert all(frame.caption and frame.body for frame in view.frames)
            html = "".join(payload(view)["html"])
            assert "<img" not in html and "fvsname" not in html
            if graph.names[:1] != HOSTILE[:1]:
                assert not re.search(r"[$\\]|\*\*", re.sub("<[^>]*>", "", html))


# The proof of half-integrality has no job to wait for.
@pytest.mark.parametrize("tab", [tab for tab in (*TABS, "point") if tab != "vertex-cover"])
@pytest.mark.parametrize("answer", [Waiting("Working", "", 1, 60), Stopped("Cancelled.", True)])
def test_a_tab_shows_progress_and_keeps_its_tab_bar(tab, answer):
    for point in ("", '{"0": "1/3"}'):
        text = text_of(spec_of("butterfly", tab, point=point), lambda task: answer)
        assert ("Working" if isinstance(answer, Waiting) else "Try again") in text
        assert ("Try a point" if tab == "point" else "Explore") in text


@pytest.mark.parametrize("key", fvslib.relaxations())
def test_any_relaxation_takes_a_point_and_gives_a_basis(key):
    broken = build(spec_of("terminals", "point", relaxation=key, point="{}")).frames[0]
    assert "Not feasible" in broken.caption and broken.scene.hulls[0].tone == "bad"
    # With costs in general position the optimal x is unique, and therefore extreme.
    costs = tuple(1 + Fraction(1, prime) for prime in (7, 11, 13, 17, 19, 23))
    graph = replace(fvslib.example("terminals"), costs=costs)
    text = text_of(spec_of(graph, "basis", relaxation=key))
    assert "6 of 6" in text and "not extreme" not in text
    optimal = fvslib.solve(graph, key).x
    halfway_to_ones = {str(v): str((optimal.get(v, 0) + Fraction(1)) / 2) for v in graph.names}
    text = text_of(spec_of(graph, "basis", relaxation=key, point=json.dumps(halfway_to_ones)))
    assert "not extreme" in text and "6 of 6" not in text


def test_try_a_point_gives_its_reasons():
    text = text_of(spec_of("k5", "point", relaxation="orientation", point=K5_POINT))
    assert "less 1 edge" in text and "left side is 11/3, below 4" in text
    half = spec_of("butterfly", "point", point='{"0": "1/2"}', set='["0", "1", "2"]')
    assert "midpoint" in text_of(half) and "slack 1/2" in text_of(half)
    assert pressed(half, "Go to the first point").assigned("point") == {0: "1/3"}
    text = text_of(spec_of("butterfly", "point", point='{"0": "1/3", "4": "some"}'))
    assert 'vertex "4" is "some", not a number' in text
    summed = text_of(spec_of("k4", "point", relaxation="complete-orientation", point="{}"))
    assert "A sum of" in summed


def test_the_chain_is_built_with_growing_rank_and_ends_in_the_count():
    frames = build(spec_of("chain-5", "basis")).frames
    chapters = list(dict.fromkeys(frame.chapter for frame in frames))
    assert chapters == ["The basis", "Uncross", "Prune", "Six properties", "Count"]
    ranks = [int(frame.head[1].stats[0].value.split()[0]) for frame in frames[1:]]
    assert ranks == sorted(ranks) and set(ranks) == set(range(7, 13))
    assert [len(hull.vertices) for hull in frames[0].scene.sets][::4] == [5, 12]
    assert "fails" not in text_of(spec_of("chain-5", "basis"))


def test_no_chain_is_said_with_the_edge_to_blame():
    spec = spec_of("diamond", "basis", point='{"0": 1, "1": 1, "2": 1}')
    assert "No chain basis exists" in text_of(spec) and "supermodularity fails" in text_of(spec)
    assert "bad" in build(spec).frames[0].scene.edges.values()
    assert "An exhaustive search shows" in text_of(pressed(spec, "Look for such a point"))
    assert "not extreme" in text_of(spec_of("butterfly", "basis", point='{"0": "1/2"}'))


def test_the_button_finds_costs_for_which_the_lemma_applies():
    graph = replace(fvslib.example("friendship:3"), costs=fvslib.example("random:7").costs)
    spec = spec_of(graph, "basis", point='{"0": 1}')
    spec = pressed(pressed(spec, "Look for such a point"), "Set the costs that reach it")
    assert "the chain lemma guarantees one" in text_of(spec)


def test_redundant_sets_are_hidden_until_asked_for():
    spec = spec_of("chain-tail", "tight")
    assert len(build(spec).frames[0].scene.hulls) == 2
    assert len(build(pressed(spec, "Show the 2 redundant sets")).frames[0].scene.sets) == 4


def test_uncrossing_names_what_fails():
    spec = spec_of(
        "k5", "uncross", point=K5_POINT, a='["0", "2", "3", "4"]', b='["1", "2", "3", "4"]'
    )
    frame = build(spec).frames[0]
    assert frame.scene.edges == {(0, 1): "bad"} and "do not uncross" in frame.caption
    assert "fails in 2 columns" in text_of(spec) and "4/3 > 1" in text_of(spec)
    assert "A ∩ B is empty" in text_of(spec_of("two-butterflies", "uncross"))


def broken_steps(spec):
    """The numbers of the claims that a guided proof marks as false at its point."""
    frames = build(spec).frames
    return [step for step, frame in enumerate(frames) if "Fails here" in frame.body[0].text]


def test_the_orientation_proof_is_told_as_a_contradiction():
    spec = pressed(spec_of("k5", "orientation"), "The paper's butterfly")
    frames = build(spec).frames
    assert {a.text for a in frames[1].scene.arrows if (a.tail, a.head) == (2, 1)} == {"2/3"}
    assert "contradiction" in frames[-1].caption and broken_steps(spec) == []
    assert "No y is feasible with this x" in text_of(spec_of("k5", "support", point=K5_POINT))


@pytest.mark.parametrize(
    ("graph", "tab", "point", "steps"),
    [
        ("chain-5", "weak-density", "", [6]),
        ("diamond", "weak-density", '{"0": 1, "1": 1, "2": 1}', [2, 3, 4, 6]),
        ("butterfly", "strong-density", '{"0": 1}', [4, 7]),
        ("k4", "strong-density", '{"0": "1/2", "1": "1/2", "2": "1/2"}', [2, 3, 4, 6, 7]),
    ],
)
def test_a_guided_proof_marks_the_steps_that_break(graph, tab, point, steps):
    assert broken_steps(spec_of(graph, tab, point=point)) == steps


@pytest.mark.parametrize("tab", [tab for tab in THEOREMS if tab != "vertex-cover"])
def test_a_guided_proof_opens_with_its_theorem_and_plays_to_the_end_on_any_graph(tab):
    graphs = [brute.random_graph(seed) for seed in range(8)]
    for graph in (g for g in graphs if fvslib.optimum(g, "pfds").value):
        frames = build(spec_of(graph, tab)).frames
        assert "The conclusion holds here" in frames[0].body[0].text
        assert len(frames) == len(frames[0].body[1].lines) + 2
        assert "some x is at least" in frames[-1].caption
        # The claims of the proofs by uncrossing contradict each other, so one must fail.
        assert tab == "orientation" or broken_steps(spec_of(graph, tab))


def test_the_page_opens_on_a_theorem_and_a_stored_view_on_its_tight_sets():
    assert "The conclusion holds here" in Client("proofs").text
    stored = build(ViewSpec("proofs", fvslib.example("chain-5")))
    assert stored.frames[0].caption.startswith("A set is")


def test_a_whole_number_point_draws_one_interesting_tree_and_no_lone_nodes():
    spec = spec_of("k5", "orientation", point='{"0": 1, "1": 1}')
    assert {4} <= set(broken_steps(spec))
    for frame in build(spec).frames:
        for diagram in (block for block in frame.body if isinstance(block, Diagram)):
            assert sum("defect" in getattr(shape, "text", "") for shape in diagram.shapes) <= 3
