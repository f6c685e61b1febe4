"""What links and lessons written for the first release rely on: slides, terms and facts."""

import json
import re
from pathlib import Path

import pytest

from fvslib import example
from fvslib.facts.values import value_of
from fvslib.jobs.tasks import compute_here
from fvslib.lessons.course import lessons, locate, use_course
from fvslib.lessons.document import Document
from fvslib.lessons.prose import to_html
from fvslib.lessons.reference import entry_for
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain

SAMPLE = Path(__file__).with_name("samples") / "released-course.json"
RELEASED = json.loads(SAMPLE.read_text(encoding="utf-8"))


@pytest.mark.parametrize("key", RELEASED["slides"])
def test_a_released_number_leads_to_the_same_slide(key):
    for number, released in enumerate(RELEASED["slides"][key], 1):
        holder, index = locate(key, str(number))
        assert lessons()[holder].document.slides()[index].id == released["id"], released["title"]
        assert locate(key, released["id"]) == (holder, index)
        if holder != key:  # It has moved, and no slide of another lesson may be taken for it.
            ids = [slide.id for one in lessons().values() for slide in one.document.slides()]
            assert ids.count(released["id"]) == 1


def test_an_address_that_is_out_of_range_leads_to_the_nearest_slide():
    last = len(lessons()["density"].document.slides()) - 1
    assert locate("density", "999") == ("density", last)
    for slide in ("", "0", "-3", "no-such-slide", "²", "9" * 5000):
        assert locate("density", slide) == ("density", 0)
    assert locate("densty", "1") is None


def test_every_released_term_is_still_explained():
    assert [term for term in RELEASED["terms"] if not entry_for(term)] == []


def test_every_released_fact_keeps_its_value():
    view = ViewSpec("solve", example("butterfly"), {"relaxation": "weak-density"})
    values = {fact: plain(str(value_of(fact, view, compute_here))) for fact in RELEASED["facts"]}
    # The sample has each vertex name in hexadecimal, between two private-use characters.
    assert values == {
        fact: re.sub("\ue000(.*?)\ue001", lambda name: bytes.fromhex(name[1]).decode(), value)
        for fact, value in RELEASED["facts"].items()
    }


def test_a_users_slides_get_unique_ids_from_their_headings():
    document = Document("", ("# Plan", "## Plan", "## 7", "## New words {#old}", "Loose words"))
    slides = document.slides()
    assert [slide.id for slide in slides] == ["plan", "plan-2", "slide-7", "old", "slide"]
    assert slides[3].title == "New words"
    assert to_html(slides[3].text).strip() == "<h2>New words</h2>"


def test_a_lesson_needs_only_earlier_ones_and_has_a_part_and_a_cover():
    keys = list(lessons())
    for place, lesson in enumerate(lessons().values()):
        assert set(lesson.needs) <= set(keys[:place]), keys[place]
        assert lesson.part
        assert lesson.cover
        assert lesson.cover.kind != "exercise", keys[place]
        assert 5 <= lesson.minutes <= 45, keys[place]


def test_every_released_slide_id_is_still_in_its_lesson_and_in_the_same_order():
    released = json.loads(SAMPLE.with_name("released-slide-ids.json").read_text(encoding="utf-8"))
    for key, ids in released.items():
        now = [slide.id for slide in lessons()[key].document.slides()]
        assert [one for one in now if one in ids] == ids, key


def test_finding_a_lessons_start_parses_no_other_lessons_slides(monkeypatch):
    use_course(None)  # It forgets the ids that earlier tests have looked up.
    asked, slides = set(), Document.slides
    monkeypatch.setattr(Document, "slides", lambda one: asked.add(one.title) or slides(one))
    assert locate("cycles", "") == ("cycles", 0)
    assert asked <= {lessons()["cycles"].document.title}
