"""The mathematics again, in the Python and the HiGHS that a site gives the browser."""

import base64
import gzip
import io
import json

import pytest
from openpyxl import Workbook

from fvslib.exercises.catalogue import EXERCISES
from fvslib.lessons.course import lessons
from fvslib.session.address import NAVIGATION
from tests import brute
from tests.browser.site import inside
from tests.browser.site.hosting import Engine, about

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def engine(chromium, published, site_address):
    site = about(published)
    page = chromium.new_page()
    page.goto(f"{site_address}/files/")
    script = f"{site_address}/{site['worker']}".replace("session_worker", "python")
    yield Engine(page, script, [f"{site_address}/{f}" for f in (*site["archives"], site["course"])])
    page.close()


def test_chardet_is_fetched_when_a_file_is_first_decoded(engine):
    engine.run("import sys; from fvslib.formats.encoding import decode")
    assert engine.run("'chardet' in sys.modules") is False
    text = "Иванова Мария; Кузнецов Дмитрий"
    assert engine.run(f"decode({text!r}.encode('cp1251')).text") == text


def test_openpyxl_is_fetched_when_a_workbook_is_first_read(engine):
    book, content = Workbook(), io.BytesIO()
    for row in (("from", "to"), ("a", "b"), ("b", "c"), ("c", "a")):
        book.active.append(row)
    book.save(content)
    engine.run(
        f"import sys, pathlib, fvslib; pathlib.Path('g.xlsx').write_bytes({content.getvalue()!r})"
    )
    assert engine.run("'openpyxl' in sys.modules") is False
    assert engine.run("len(fvslib.load('g.xlsx').edges)") == 3


def test_yaml_is_fetched_when_a_lesson_first_has_front_matter(engine):
    engine.run("import sys; from fvslib.lessons.lesson_file import read_lesson")
    assert engine.run("'ruamel.yaml' in sys.modules") is False
    lesson = "---\ntitle: 'Week 3: cycles'\n---\n\nSome words.\n"
    assert engine.run(f"read_lesson({lesson!r}).document.title") == "Week 3: cycles"


def test_every_reference_value(engine):
    assert engine.run("import sys; sys.platform") == "emscripten"
    for case in brute.REFERENCE:
        wanted = {"lp": case["lp"], "optimum": case["optimum"], "unverified": []}
        assert engine.call("reference_values", case) == wanted, case["name"]
    assert engine.call("integer_value", "petersen", "strong-density") == "3"


@pytest.mark.pplpy
def test_every_lesson_stays_as_it_was_published_when_python_takes_over(engine, published):
    for key in lessons():
        script = (published / about(published)["snapshots"][key]).read_text()
        snapshot = json.loads(gzip.decompress(base64.b64decode(script.split('"')[1])))
        reply = snapshot["replies"][snapshot["places"][f"course&lesson={key}"]]
        words, unpublished = engine.call("live_lesson", key)
        assert words == inside.words_of(reply, snapshot["parts"])
        assert unpublished == [], key


@pytest.mark.pplpy
def test_every_lessons_claims_hold(engine):
    found = {key: engine.call("false_claims", key) for key in (*lessons(), "errata")}
    assert all(count for count, _ in found.values())
    assert {key: false for key, (_, false) in found.items() if false} == {}


def test_an_exercises_number_gives_the_same_graph_as_in_the_app(engine):
    for key in EXERCISES:
        for number in (1, 2, 77):
            assert engine.call("exercise", key, number) == inside.exercise(key, number), key


def test_every_tab_opens_and_every_file_on_offer_is_made(engine):
    """This fails when a view imports a package that the browser does not have."""
    walked = {page: engine.call("walk", page) for page in (*NAVIGATION["Workbench"], "exercises")}
    assert walked["compare"][0] > 3
    assert any(name.endswith(".lp") for name in walked["solve"][1])
