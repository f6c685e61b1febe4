"""Edits in lessons, the file that holds all of a student's work, and links opened again."""

from pathlib import Path

import pytest

import fvslib
from fvslib.export.links import link_code, link_to
from fvslib.graphs.layout import with_positions
from fvslib.lessons.course import use_course
from fvslib.lessons.lesson_file import read_lesson
from fvslib.session.inline import InlineJobs
from fvslib.site.engine.site_host import site_host
from fvslib.views.spec import ViewSpec
from tests.session.client import Client, upload

DATA = Path(__file__).parents[1] / "data"
LESSON = "course?lesson=mine"
K4 = ["0", "1", "2", "3"]


def add(name):
    return {"type": "add", "vertex": name, "at": [5, len(name)]}


@pytest.fixture
def publish(monkeypatch):
    """Makes the course one lesson with one figure."""

    def edition(heading="A figure", graph="k4"):
        text = f'# Mine\nWords.\n\n## {heading}\nMore.\n\n```view\ngraph = "{graph}"\n```\n'
        use_course({"mine": read_lesson(text)})

    edition()
    yield edition
    use_course(None)


def test_an_edit_in_a_lesson_outlasts_its_tab_and_reset_reaches_the_other_tabs(publish):
    browser = {}
    first = Client(LESSON, browser).act(add("mine"))
    second = Client(LESSON, browser)
    assert second.names == [*K4, "mine"]
    second.act({"type": "reset"})
    [key] = [key for key in browser if key.startswith("fvslib.figure.")]
    assert first.hear(key).names == Client(LESSON, browser).names == K4


def test_an_edit_follows_a_reworded_heading(publish):
    browser = {}
    Client(LESSON, browser).act(add("mine"))
    publish(heading="Other words")
    later = Client(LESSON, browser)
    assert later.names == [*K4, "mine"] and "has changed since" not in later.text


def test_an_edit_to_a_changed_figure_is_kept_and_offered(publish):
    browser = {}
    Client(LESSON, browser).act(add("mine"))
    publish(graph="k5")
    later = Client(LESSON, browser).act(add("newer"))
    assert len(later.names) == 6
    assert later.press("Open it").names == [*K4, "mine"]
    publish()
    assert Client(LESSON, browser).names == [*K4, "mine"]
    assert "has changed since" not in Client(LESSON, browser).press("Discard it").text


def saved_work():
    client = Client("graph").act({"type": "example", "name": "k4"}, add("bench"), {"type": "keep"})
    client.go(LESSON).act(add("lesson"))
    client.send({"type": "slide-read", "lesson": "mine", "slide": "a-figure"})
    return client.send({"type": "my-work"}).press("Save all my work").file[1]


@pytest.mark.parametrize("source", [saved_work, (DATA / "work-v1.json").read_bytes])
def test_one_file_carries_all_work_to_another_browser_and_can_be_undone(publish, source):
    browser = {}
    client = Client("graph", browser).act(add("here")).go(LESSON).act(add("there"))
    client.send({"type": "slide-read", "lesson": "mine", "slide": "mine"})
    assert client.send(upload("restore-work", "work.json", source())).names == [*K4, "lesson"]
    later = Client("graph", browser)
    assert later.names == later.go("notebook").names == [*K4, "bench"]
    assert "✓ read" in later.go("course").text
    later.send({"type": "my-work"}).press("Undo the last restore")
    assert later.go("graph").names[-1] == "here" and later.go(LESSON).names == [*K4, "there"]


@pytest.mark.parametrize(
    "content",
    [
        b"\xff\xfe",
        b"0 1\n1 2\n",
        b'{"format": "fvslib-work", "version": 2}',
        b'{"format": "fvslib-work", "version": 1, "stored": {"fvslib.progress": 1}}',
        b'{"format": "fvslib-work", "version": 1, "stored": {"fvslib.notebook": "{"}}',
    ],
)
def test_a_wrong_file_is_named_and_changes_nothing(content):
    client = Client("graph").act(add("mine"))
    before = dict(client.stored["shared"])
    client.send(upload("restore-work", "wrong.json", content))
    assert "wrong.json" in client.messages[0] and client.stored["shared"] == before


def test_a_link_that_is_opened_again_shows_what_was_shared():
    spec = ViewSpec("solve", fvslib.example("k4"), {"relaxation": "cycle-cover"})
    link = f"solve?view={link_code(spec)}"
    client = Client(link).act({"type": "choose", "choices": {"relaxation": "orientation"}})
    assert client.reload().tab.workspace.spec("solve").choices["relaxation"] == "orientation"
    client.send({"type": "go", "address": link, "afresh": True})
    assert client.tab.workspace.spec("solve").choices["relaxation"] == "cycle-cover"


def test_a_long_code_goes_in_the_fragment_and_a_short_one_keeps_its_form():
    assert "/graph?view=1." in link_to(ViewSpec("graph", fvslib.example("k4")))
    large = ViewSpec("graph", with_positions(fvslib.example("random:500")))
    address, code = link_to(large, "https://example.org").split("#view=")
    assert address == "https://example.org/graph" and len(code) > 8_190
    client = Client(f"graph#view={code}")
    assert len(client.tab.workspace.graph.names) == 500 and client.address == f"graph#view={code}"


def test_try_it_again_by_hand_restarts_the_puzzle():
    client = Client("")
    client.act(*({"type": "toggle", "choice": "deleted", "vertex": name} for name in "abcd"))
    client.press("Watch the LP do it").press("Try it again by hand")
    assert "Skip to the LP" in client.text and "Skip to the LP" in client.reload().text


def test_compare_opens_on_a_site_with_a_graph_whose_extreme_points_it_can_list():
    graph = Client("compare", host=site_host(InlineJobs(), {})).tab.own.graph
    keys = ("cycle-cover", "strong-density", "weak-density", "orientation")
    assert len(graph.names) == 7 and len({fvslib.solve(graph, key).value for key in keys}) == 4


PRACTICE = "exercises?kind=next-tight&number=1"


def enter(value):
    return {"type": "choose", "choices": {"second": value}}


def entered(client):
    return client.tab.workspace.spec("exercise").choices.get("second", "")


def test_a_practice_answer_outlasts_its_tab_whatever_other_tabs_store():
    browser = {}
    bench = Client("graph", browser)
    practice = Client(PRACTICE, browser).act(enter("2/3"))
    bench.act(add("mine"))
    assert entered(Client(PRACTICE, browser)) == "2/3"
    assert entered(Client("exercises?kind=next-tight&number=2", browser)) == ""
    Client(PRACTICE, browser).press("Clear")
    assert entered(practice.reload()) == ""


def test_a_practice_answer_outlasts_a_shared_link_and_does_not_replace_the_shared_one():
    browser = {}
    graph_link = f"solve?view={link_code(ViewSpec('solve', fvslib.example('k4')))}"
    client = Client(graph_link, browser).go(PRACTICE).act(enter("2/3"))
    assert entered(client.send({"type": "leave-visit"})) == "2/3"
    theirs = ViewSpec("exercise", fvslib.example("k4"), {"exercise": "next-tight", "second": "5"})
    assert entered(Client(f"exercises?view={link_code(theirs)}", browser)) == "5"
    assert entered(Client(PRACTICE, browser)) == "2/3"


def saved_practice():
    client = Client(PRACTICE).act(enter("2/3"))
    return client.send({"type": "my-work"}).press("Save all my work").file[1]


@pytest.mark.parametrize("source", [saved_practice, (DATA / "work-practice-v1.json").read_bytes])
def test_the_file_has_the_practice_answers_of_a_student_without_a_graph(source):
    client = Client(PRACTICE).act(enter("7"))
    assert entered(client.send(upload("restore-work", "work.json", source()))) == "2/3"
    assert entered(client.send({"type": "my-work"}).press("Undo the last restore")) == "7"


def test_the_camera_is_fitted_to_a_restored_graph():
    there, here = (Client("solve").act({"type": "example", "name": key}) for key in ("k4", "k5"))
    before = here.reply["views"]["solve"]["framing"]
    here.send(upload("restore-work", *there.send({"type": "save-work"}).file))
    assert here.names == K4 and here.reply["views"]["solve"]["framing"] != before
