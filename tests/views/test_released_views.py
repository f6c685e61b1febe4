"""What version 1 of links, notebooks and lessons can say about a view goes on meaning the same.

The sample was made with the first release. A frame that is put into one of its stories later needs
`edition=2`, so that the stored steps pass over it.
"""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from fvslib import ViewSpec, example
from fvslib.views.blocks import Frame, View
from fvslib.views.build import build
from fvslib.views.chapters import Chapter, chapter_named
from fvslib.views.figures.scene import Scene
from fvslib.views.registry import lenient

RELEASED = json.loads((Path(__file__).parent / "views-version-1.json").read_text())


@pytest.mark.parametrize("kind", RELEASED["choices"])
def test_every_released_choice_is_still_read(kind):
    for name, values in RELEASED["choices"][kind].items():
        for value in values:
            spec = ViewSpec(kind, example("butterfly"), {name: value})
            assert lenient(spec).choices == {name: value}


@pytest.mark.parametrize("story", RELEASED["stories"], ids=lambda story: str(story["choices"]))
def test_a_released_step_shows_the_same_moment(story):
    view = build(ViewSpec(story["kind"], example(story["graph"]), story["choices"]))
    assert sum(frame.edition == 1 for frame in view.frames) == len(story["steps"])
    for step, (chapter, filled, hulls) in enumerate(story["steps"]):
        frame = view.frames[view.place_of(step)]
        amounts = {v: sum(s.amount for s in mark.slices) for v, mark in frame.scene.marks.items()}
        assert frame.chapter == (chapter_named(chapter) or frame.chapter)
        assert sorted(v for v, amount in amounts.items() if amount > 0.999) == filled
        # A step of uncrossing has since gained the intersection and the union of its two sets.
        shown = [each for each in frame.scene.sets if not {"∩", "∪"} & set(each.label)]
        sets = sorted(sorted(each.vertices) for each in shown)
        # Of more than four crossing sets, only some were drawn then.
        assert sets == hulls or (len(sets) > 4 and hulls and all(each in sets for each in hulls))


def test_steps_pass_over_frames_that_were_put_in_later():
    editions = {"new start": 2, "a": 1, "newer": 3, "b": 1, "new": 2, "c": 1}
    frames = [replace(Frame(Scene(), name), edition=e) for name, e in editions.items()]
    view = View(example("k4"), frames)
    by_step = [frames[view.place_of(step)].caption for step in range(6)]
    assert by_step == ["a", "b", "c", "new start", "new", "newer"]
    assert [view.place_of(view.step_at(place)) for place in range(6)] == list(range(6))
    assert view.place_of(99) == 5


def test_a_chapter_is_named_by_its_id_or_its_first_title():
    for start in ("analysis", "Why 2"):
        view = build(ViewSpec("algorithms", example("two-kinds-of-round"), {"start": start}))
        assert {frame.chapter for frame in view.frames} == {Chapter.ANALYSIS}
