"""A lesson's figure: the illustrations, and the panels that any view can leave out."""

import json

import pytest

from fvslib import FvsError, example
from fvslib.export.tables import blocks_of
from fvslib.jobs.tasks import Stopped, Waiting
from fvslib.lessons.lesson_file import read_lesson
from fvslib.views.blocks import Buttons, Callout, Card, Fold, Heading, Stats
from fvslib.views.build import build
from fvslib.views.registry import rename_vertices
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain


def figure(**fields):
    toml = "\n".join(f"{name} = {json.dumps(value)}" for name, value in fields.items())
    return read_lesson(f"# Title\n```view\n{toml}\n```").document.cells[1]


def kinds_of_block(spec, *compute):
    frames = build(spec, *compute).frames
    return {type(block) for frame in frames for block in blocks_of(frame)}


def test_a_figure_shows_only_the_panels_that_its_writer_asks_for():
    assert kinds_of_block(figure(graph="k4")) == set()
    assert not build(figure(graph="k4")).controls
    asked = kinds_of_block(figure(graph="k4", panels=["numbers", "constraints"]))
    assert asked - {Heading, Fold} == {Stats, Card}
    everything = kinds_of_block(ViewSpec("solve", example("k4")))
    assert kinds_of_block(figure(graph="k4", panels=["all"])) == everything > asked
    with pytest.raises(FvsError, match='no panel "number"; did you mean "numbers"'):
        figure(graph="k4", panels=["number"])


def test_a_calm_figure_still_shows_progress_and_failure():
    calm = figure(graph="k4")
    assert Waiting in kinds_of_block(calm, lambda _: Waiting("Working", "", 1, 60))
    assert {Callout, Buttons} <= kinds_of_block(calm, lambda _: Stopped("Cancelled.", True))


def test_a_sketch_draws_what_was_written_and_follows_its_vertices():
    spec = figure(
        kind="illustration", edges="a-b-c-a", arrows="c-b-a", sets="$S: a b", marked="a-c"
    )
    scene = build(spec).frames[0].scene
    assert [(arrow.tail, arrow.head) for arrow in scene.arrows] == [(2, 1), (1, 0)]
    assert [(hull.label, hull.vertices) for hull in scene.hulls] == [("$S", (0, 1))]
    assert set(scene.edges) == {(0, 2)}
    after = rename_vertices("illustration", spec.choices, {"a": "z", "b": "b"})
    assert (after["arrows"], after["sets"]) == ("b-z", "$S: z b")
    with pytest.raises(FvsError, match='no edge joins "a" and "c"'):
        figure(kind="illustration", edges="a-b-c", arrows="a-c")


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"subject": "edge-count", "deleted": ["c", "d"]}, "is left with 1 edge"),
        ({"subject": "edge-count", "deleted": ["a", "c", "d"]}, "not minimal"),
        (
            {"subject": "edge-count", "deleted": ["c"], "problem": "pfds"},
            "k = 3, |F| = 1 and t = 1",
        ),
        ({"subject": "labelling", "deleted": ["c"]}, "A cycle is left"),
        (
            {"subject": "complete-orientation", "deleted": ["c", "d"]},
            "deletions use 2 of the budget and the units sent use 2",
        ),
        ({"subject": "half-edges", "sets": "A: a b c; B: a b c d e f"}, "m = 1 join"),
        ({"subject": "half-edges", "sets": "A: a b c; B: a b c d"}, "fails at vertex d"),
        ({"subject": "half-edges"}, "needs two sets"),
    ],
)
def test_a_construction_is_computed_on_the_graph(fields, words):
    spec = figure(kind="illustration", edges="a-b-c-a c-d d-e-f-d", **fields)
    assert words in plain(build(spec).frames[0].caption)


def test_a_figure_can_show_one_step_without_its_caption():
    proof = {"kind": "proofs", "graph": "almost-laminar", "tab": "strong-density", "only-step": 3}
    (frame,) = build(figure(**proof, panels=["no-caption"])).frames
    assert not frame.caption
    assert [hull.vertices for hull in frame.scene.sets] == [(0, 1, 2), (0, 3, 4), (*range(6),)]
