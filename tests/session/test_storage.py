"""Work survives reloads, restarts, other tabs and shared links."""

import json
from pathlib import Path

import pytest

import fvslib
from fvslib.export.links import link_code
from fvslib.session.storage import NOTEBOOK, WORKSPACE
from fvslib.views.registry import showcase
from fvslib.views.spec import ViewSpec
from tests.session.client import Client, upload

DATA = Path(__file__).parents[1] / "data"
K4 = {"type": "example", "name": "k4"}
UNDO = {"type": "undo"}


def add(name):
    return {"type": "add", "vertex": name, "at": [5, len(name)]}


def dial(vertex, value):
    return {"type": "assign", "choice": "point", "vertex": vertex, "value": value}


def point(client):
    return client.tab.workspace.spec("solve").entries("point")


def test_each_page_opens_on_its_own_example_until_a_graph_is_taken_up():
    client = Client("graph")
    for page in ("proofs", "solve"):
        assert client.go(page).tab.own.graph == fvslib.example(showcase(page))
    assert not client.tab.own.past
    mine = client.act(add("mine")).tab.own.graph.document()
    assert client.reload().go("proofs").tab.own.graph.document() == mine


@pytest.mark.parametrize("told", ["at once", "by its reload"])
def test_an_older_tab_does_not_bury_a_newer_graph(told):
    browser = {}
    older = Client("solve", browser).act(K4)
    Client("graph", browser).act(add("new"))
    older = older.hear(WORKSPACE) if told == "at once" else older.reload()
    older.act({"type": "choose", "choices": {"tab": "values"}})
    assert "new" in Client("graph", dict(browser)).names

    older.act(add("other"))
    third = Client("graph", browser)
    assert "other" in third.names and "new" in third.act(UNDO).names
    assert older.act(UNDO).names == ["0", "1", "2", "3"]


def test_a_point_follows_its_vertices_and_has_its_own_undo():
    client = Client("solve").act(K4, add("x"), dial("0", "1/3"), dial("1", "1"))
    client.act({"type": "rename", "vertex": "0", "value": "hub"}, {"type": "delete", "vertex": "1"})
    assert point(client.act(add("1"))) == {"hub": "1/3"}
    assert point(client.reload().act(UNDO, UNDO, UNDO)) == {"0": "1/3", "1": "1"}
    assert point(client.act(UNDO)) == {"0": "1/3"} and "x" in client.names
    assert point(client.act({"type": "redo"})) == {"0": "1/3", "1": "1"}
    # On another page the point is out of sight, so Undo goes on to the edit before it.
    assert "x" not in client.go("graph").act(UNDO).names


def test_a_jump_arrives_at_what_it_promised():
    client = Client("solve").act(K4, dial("0", "1/3") | {"choices": {"tab": "point"}})
    jump = {"type": "page", "kind": "solve", "choices": {"relaxation": "cycle-cover"}}
    client.go("compare").act(jump)
    assert client.address == "solve"
    assert client.tab.own.spec("solve").choices == {"relaxation": "cycle-cover"}
    assert point(client.act(UNDO)) == {"0": "1/3"}


def test_a_shared_link_keeps_the_visitors_changes_and_spares_their_own_graph():
    client = Client("graph").act(K4, add("mine"))
    own = client.stored["shared"][WORKSPACE]
    link = f"?view={link_code(ViewSpec('solve', fvslib.example('petersen'), {'tab': 'point'}))}"
    assert client.go(link).address.startswith("solve?view=")
    assert point(client.act(dial("3", "1/2")).reload()) == {"3": "1/2"}
    assert len(client.go("graph").reload().names) == 10
    assert point(client.go("solve")) == {"3": "1/2"}
    assert client.stored["shared"][WORKSPACE] == own
    assert client.press("Leave").names[-1] == "mine"

    client.go(link).act(add("theirs")).reload()
    assert client.address == "solve" and client.tab.visit is None
    assert client.act(UNDO, UNDO).names[-1] == "mine"


def test_a_damaged_link_is_named_and_changes_nothing():
    client = Client("graph").act(K4).go("solve?view=1.abc")
    assert "damaged or cut short" in client.messages[0] and len(client.names) == 4


def test_replacing_a_graph_that_the_stored_history_cannot_hold_warns():
    path = "".join(f"{v} {v + 1}\n" for v in range(700)).encode()
    client = Client("graph").act(upload("upload-graph", "path.txt", path))
    assert "only until you reload" not in " ".join(client.messages)
    assert "only until you reload" in client.act(K4).messages[0]
    assert client.act(UNDO).tab.own.graph.size_in_words() == "701 vertices and 700 edges"


@pytest.mark.parametrize("key", [WORKSPACE, NOTEBOOK])
def test_unreadable_work_is_set_aside_and_said(key):
    client = Client("graph", {key: "{broken"})
    assert "could not be opened" in client.messages[0]
    assert client.stored["shared"][f"{key}.unreadable"] == "{broken"


def test_a_changed_figure_of_a_lesson_outlives_a_page_switch_and_a_restart():
    client = Client("course?lesson=cycles")
    first = client.names
    client.act(add("mine")).go("graph").go("course?lesson=cycles").restart_server()
    assert client.names == [*first, "mine"] and "picture changed" in client.text
    assert client.act({"type": "reset"}).names == first


def test_the_frozen_store_of_a_browser_opens_whole():
    stored = json.loads((DATA / "browser-store-v1.json").read_text(encoding="utf-8"))
    client = Client("solve", stored["shared"])
    client.stored["tab"] = stored["tab"]
    assert len(client.reload().names) == 10 and point(client) == {"3": "1/2"}
    assert point(client.press("Leave")) == {"0": "1/3"}
    assert point(client.act(UNDO)) == {}
    assert "mine" in client.go("notebook").names
    assert client.act({"type": "reset"}).names == ["0", "1", "2", "3"]
    assert "1 of " in client.go("course").text
