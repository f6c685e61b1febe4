"""The notebook widget's side in the kernel. tests/browser/test_jupyter.py drives the whole."""

import json

import networkx as nx
import pytest

import fvslib
from fvslib.session.inline import InlineJobs


@pytest.fixture
def editor(monkeypatch):
    monkeypatch.setattr("fvslib.ui.widget.shared_pool", InlineJobs)
    editor = fvslib.widget(nx.path_graph([(0, 0), "b", 3]), "cycle-cover")
    editor.sent = []
    editor.send = editor.sent.append
    return editor


def exchange(editor, client, *events):
    start = {"address": "", "tab": {}, "shared": {}, "done": 0}
    message = {"client": client, "start": start, "events": list(enumerate(events, 1))}
    editor._receive(editor, {"message": message, "from": client}, [])
    return json.loads(editor.sent[-1]["reply"])


def test_the_work_survives_a_reload_and_observers_hear_of_edits(editor):
    heard = []
    editor.observe(lambda change: heard.append(len(change.new.edges)), "graph")
    exchange(
        editor, "first", {"type": "connect", "vertex": "(0, 0)", "other": "3", "view": "solve"}
    )
    assert exchange(editor, "reloaded")["address"] == "solve"
    assert editor.graph.names == ((0, 0), "b", 3) and heard == [3]
    assert fvslib.draw(editor.view).title == "Cycle cover LP"


def test_assigning_a_graph_shows_it_and_undo_brings_back_the_last(editor):
    editor.graph = nx.complete_graph(4)
    assert editor.sent == [{}] and len(editor.graph.edges) == 6
    exchange(editor, "first", {"type": "undo", "view": "solve"})
    assert len(editor.graph.edges) == 2
    with pytest.raises(fvslib.FvsError):
        editor.graph = "k4"


@pytest.mark.parametrize("page", ["graph", "solve", "algorithms", "proofs", "compare"])
def test_every_page_opens_on_an_empty_canvas(page, editor):
    empty = fvslib.widget(page=page)
    empty.sent = []
    empty.send = empty.sent.append
    assert list(exchange(empty, "first")["views"]) == [page] and not empty.graph.names
