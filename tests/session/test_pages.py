"""The pages as a session draws them, with no browser."""

import json
import re
import subprocess
import sys
from html import unescape

import pytest

import fvslib
from fvslib.exercises.options import LAST_NUMBER
from fvslib.lessons.course import lessons
from fvslib.lessons.document import Document
from fvslib.session.address import TITLES
from fvslib.session.pages.notebook import LIVE_BUDGET
from fvslib.session.storage import NOTEBOOK
from tests.session.client import Client, upload

HOSTILE = "<img src=x onerror=alert(1)>"


@pytest.mark.slow
def test_every_page_is_drawn_without_the_libraries_that_a_browser_lacks():
    script = """
import pkgutil, sys, importlib
for package in ("session", "views", "render"):
    root = importlib.import_module("fvslib." + package)
    for module in pkgutil.walk_packages(root.__path__, root.__name__ + "."):
        importlib.import_module(module.name)
print(*sorted({"streamlit", "cvxpy", "pyvis", "scipy", "shapely", "PIL"} & sys.modules.keys()))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == []


@pytest.mark.parametrize("page", TITLES)
def test_a_page_has_its_title_and_links_only_to_pages(page):
    client = Client(page)
    links = re.findall(r'<a [^>]*?href="([^"?:]*)[?"]', client.parts[client.reply["html"]])
    assert client.reply["title"] == TITLES[page] and set(links) == set(TITLES)


def test_home_leads_from_deleting_by_hand_to_the_lp():
    client = Client()
    client.act(*({"type": "toggle", "choice": "deleted", "vertex": name} for name in "abcd"))
    graph = client.tab.cells["home"].spec.graph
    best, bound = fvslib.optimum(graph, "fvs").value, fvslib.solve(graph, "cycle-cover").value
    assert f"you deleted 4 vertices. The minimum is {best}." in client.text
    assert bound < best and f"pays only {bound}" in client.press("Watch the LP do it").text


def test_progress_is_kept_for_every_tab_and_leads_on():
    browser, (key, lesson) = {}, list(lessons().items())[1]
    first, second, *rest = lesson.document.slides()
    Client("course", browser).send({"type": "slide-read", "lesson": key, "slide": first.id})
    client = Client("course", browser)
    assert f"1 of {2 + len(rest)} parts read" in client.text
    assert (
        f'slide={second.id}" class="button primary">Continue' in client.parts[client.reply["html"]]
    )
    assert "parts read" not in client.press("Forget it").text


@pytest.mark.parametrize("page", ["course", "reference"])
def test_a_search_finds_a_definition_first_and_keeps_the_query_as_text(page):
    client = Client(page).send({"type": "search", "value": "PSEUDOFOREST"})
    results = re.findall(r'<li><a href="([^"]*)"', client.parts[client.reply["html"]])
    first = client.parts[client.reply["html"]].split('class="results prose">')[1]
    assert first.startswith("<li><b>pseudoforest") and client.query["q"] == "PSEUDOFOREST"
    found = unescape(next(one for one in results if one.startswith("course")))
    assert "pseudoforest" in client.go(found).text.lower()
    assert HOSTILE in client.go(page).send({"type": "search", "value": HOSTILE}).text
    assert HOSTILE not in client.parts[client.reply["html"]]


def test_an_exercise_and_its_address_agree_at_every_number():
    client = Client(f"exercises?kind=orient&number={LAST_NUMBER}")
    assert not client.messages
    field = {"type": "choose", "choice": "seed", "number": True}
    for typed in (str(LAST_NUMBER + 1), "-1", "2.5", ""):
        assert client.act(field | {"value": typed}).messages
        assert client.query == {"kind": "orient", "number": str(LAST_NUMBER)}
    assert client.act(field | {"value": "7"}).query["number"] == "7"
    assert "does not exist" in client.go("exercises?kind=orinet").messages[0]


def notebook_with_a_view():
    client = Client("algorithms").act({"type": "example", "name": "k4"}, {"type": "keep"})
    return client.go("notebook")


def test_a_cell_keeps_its_step_and_what_reset_goes_back_to():
    client = notebook_with_a_view()
    client.act({"type": "add", "vertex": "new", "at": [3, 3]}).act({"type": "step", "step": 2})
    other = Client("notebook", client.stored["shared"])
    assert other.names[-1] == "new" and other.reply["views"]["note 0"]["step"] == 2
    other.act({"type": "reset"})
    assert other.names == client.hear(NOTEBOOK).names == ["0", "1", "2", "3"]
    assert client.reply["views"]["note 0"]["step"] == 0


def test_a_file_holds_what_was_done_just_before_it_was_asked_for():
    client, cost = notebook_with_a_view(), {"type": "cost", "vertex": "0", "value": "17/5"}
    title = {"type": "notebook-title", "value": "New title"}
    name, content = client.act(cost, title, {"type": "notebook-save"}).file
    saved = Document.from_text(content.decode())
    assert (name, saved.title) == ("new-title.fvsnb.json", "New title")
    assert str(saved.cells[0].graph.costs[0]) == "17/5"
    export = {"type": "export-document", "kind": "jupyter"}
    assert b"23/7" in client.act(cost | {"value": "23/7"}, export).file[1]
    assert not client.exchange().reply["files"]


def test_typing_goes_on_in_the_same_cell_after_a_restart():
    client = notebook_with_a_view().press("Text above")
    write = {"type": "notebook-write", "cell": client.tab.editing}
    client.send(write | {"value": "One"}).restart_server().send(write | {"value": "One, two"})
    assert client.tab.notebook.document.cells[0] == "One, two" and "Done" in client.text


def test_a_copied_lesson_is_sought_where_it_landed():
    client = notebook_with_a_view().go("course?lesson=cycles").press("Copy to my notebook")
    first = client.tab.notebook.now.entries[1]
    assert client.reply["sought"][1] == f"cell-{first.id}"
    assert first.content == lessons()["cycles"].document.cells[0]


def test_cells_past_the_budget_wait_for_a_click():
    view = f'```view\nkind = "graph"\ngraph = "random:{LIVE_BUDGET // 4}"\n```\n'
    client = Client("notebook").send(upload("notebook-open", "l.md", f"# L\n{view * 2}".encode()))
    assert len(client.reply["views"]) == 1 and "waits for you" in client.text
    assert len(client.press("Show it").reply["views"]) == 2


def test_a_notebook_that_cannot_be_opened_leaves_the_old_one():
    client = notebook_with_a_view()
    newer = json.loads(client.stored["shared"][NOTEBOOK]) | {"version": 99}
    client.send(upload("notebook-open", "newer.json", json.dumps(newer).encode()))
    assert "upgrade fvslib" in client.messages[0] and len(client.names) == 4


def test_each_exercise_has_its_own_entry_in_the_history():
    client = Client("exercises")
    first, entries = client.address, client.reply["pagesVisited"]
    assert client.press("Hint").reply["pagesVisited"] == entries
    assert client.press("Another").reply["pagesVisited"] == entries + 1
    client.send({"type": "go", "address": first, "replace": True})
    assert (client.address, client.reply["pagesVisited"]) == (first, entries + 1)
