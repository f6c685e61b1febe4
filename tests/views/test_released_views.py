"""What version 1 of links, notebooks and lessons can say about a view goes on meaning the same.

The sample was made with the first release. If a frame is put into one of its stories, the stored
steps must be mapped in `fvslib/upgrade/views.py`.
"""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from fvslib import ViewSpec, example
from fvslib.views.build import build
from fvslib.views.chapters import Chapter
from fvslib.views.registry import lenient

RELEASED = json.loads((Path(__file__).parent / "views-version-1.json").read_text())


@pytest.mark.parametrize("kind", RELEASED["choices"])
def test_every_released_choice_is_still_read(kind):
    for name, values in RELEASED["choices"][kind].items():
        for value in values:
            spec = ViewSpec(kind, example("butterfly"), {name: value})
            assert name in spec.choices and lenient(spec).choices == spec.choices


@pytest.mark.parametrize("story", RELEASED["stories"], ids=lambda story: str(story["choices"]))
def test_a_released_step_shows_the_same_moment(story):
    spec = ViewSpec(story["kind"], example(story["graph"]), story["choices"])
    view, is_renamed = build(spec), story["choices"].get("tab") == "support"
    assert len(view.frames) == len(story["steps"]) + 2 * is_renamed
    for step, (chapter, filled, hulls) in enumerate(story["steps"]):
        frame = view.frames[ViewSpec(spec.kind, spec.graph, story["choices"], step).step]
        amounts = {v: sum(s.amount for s in mark.slices) for v, mark in frame.scene.marks.items()}
        assert not chapter or frame.chapter.id == replace(spec, choices={"start": chapter}).choice(
            "start", ""
        )
        assert sorted(v for v, amount in amounts.items() if amount > 0.999) == filled
        # A step of uncrossing has since gained the intersection and the union of its two sets.
        shown = [each for each in frame.scene.sets if not {"∩", "∪"} & set(each.label)]
        sets = sorted(sorted(each.vertices) for each in shown)
        # Of more than four crossing sets, only some were drawn then.
        assert sets == hulls or (len(sets) > 4 and hulls and all(each in sets for each in hulls))


@pytest.mark.parametrize(
    ("choices", "step", "begins"),
    [
        ({}, 0, "**1. "),
        ({}, 6, "**8. "),
        ({}, 8, "**Theorem 3."),
        ({}, 9, "**7. "),
        ({"only-step": 6}, 0, "**8. "),
        ({"start": "Suppose every x < 1/3"}, 3, "**8. "),
        ({"stop": "Defects"}, 2, "**Theorem 3."),
    ],
)
def test_the_support_tab_numbered_two_frames_last(choices, step, begins):
    spec = ViewSpec("proofs", example("butterfly"), {"tab": "support", **choices}, step)
    view = build(spec)
    assert view.frames[view.place_of(spec.step)].caption.startswith(begins)


def test_a_chapter_is_named_by_its_id_or_its_first_title():
    for start in ("analysis", "Why 2"):
        view = build(ViewSpec("algorithms", example("two-kinds-of-round"), {"start": start}))
        assert {frame.chapter for frame in view.frames} == {Chapter.ANALYSIS}
