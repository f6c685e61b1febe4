"""Markdown, to the notebook, and back."""

import html
import random
import re
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from fvslib import Instance, ViewSpec
from fvslib.graphs.layout import with_positions
from fvslib.lessons.course import own_texts
from fvslib.lessons.document import Document
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.markdown_writer import lesson_source
from tests.session.client import Client, upload

LESSON = """---
title: Wheels
exam: June
dual: y
---

<!-- Ask about the hub. -->

```graph
# Our running example
name = "ours"
edges = "a-b-c-a c-d-e-c"
```

## One

The optimum is {{ optimum(fvs) }}.

::: notes
Wait here.
:::

```view
# The first look
relaxation = "cycle-cover"
claims = ["lp <= optimum"]
```

```view
graph = "ours"
costs = {a = 5}
beside = true
```

## Another graph

```view
graph = "k4"
```
"""


def notebook():
    return Client("notebook").send(upload("notebook-open", "wheels.md", LESSON.encode()))


def saved(client):
    return client.press("Save as Markdown").file[1].decode()


def graphs_in(markdown):
    return [
        cell.graph for cell in read_lesson(markdown).document.cells if not isinstance(cell, str)
    ]


def test_a_file_comes_back_from_the_notebook_as_it_was_typed():
    assert saved(notebook().reload()) == LESSON


def test_every_lesson_of_the_course_comes_back():
    for text in own_texts().values():
        stored = Document.from_text(read_lesson(text).document.to_text())
        assert lesson_source(stored).split() == text.split()


def test_an_edit_goes_into_its_own_block_and_keeps_the_rest():
    client = notebook().act({"type": "cost", "vertex": "c", "value": "3/2"})
    text = saved(client.act({"type": "move", "vertex": "a", "at": [7, 9]}))
    first, second, _ = graphs_in(text)
    assert (first.costs[2], second.costs[2]) == (Fraction(3, 2), 1)
    assert first.position(0) == client.tab.notebook.document.slides()[1].view.graph.position(0)
    assert all(kept in text for kept in ("# The first look", 'claims = ["lp <= optimum"]', "Wait"))
    assert text.count("edges =") == 1


def test_an_edit_is_applied_to_all_figures_of_a_named_graph_and_undone():
    client = notebook()
    assert "Apply this edit" not in client.text
    client.act({"type": "cost", "vertex": "c", "value": "7"}, {"type": "delete", "vertex": "e"})
    text = saved(client.press("Apply this edit to all 2 figures of “ours”"))
    first, second, other = graphs_in(text)
    assert (first.costs, second.costs, len(other.names)) == ((1, 1, 7, 1), (5, 1, 7, 1), 4)
    assert text.partition("## One")[2] == LESSON.partition("## One")[2]
    assert "Apply this edit" not in client.text
    assert len(graphs_in(saved(client.press("Undo")))[1].names) == 5


def test_retyping_a_graph_block_changes_its_figures():
    client = notebook()
    entry = client.tab.notebook.now.entries[0]
    client.send(
        {
            "type": "notebook-write",
            "cell": entry.id,
            "value": entry.content.replace("c-d-e-c", "c-d"),
        }
    )
    assert client.names == list("abcd")


def test_a_picture_is_copied_as_a_block_that_gives_it_again():
    client = Client("algorithms").act({"type": "example", "name": "petersen"})
    client.act({"type": "cost", "vertex": "3", "value": "inf"}, {"type": "export", "step": 2})
    assert "Copy as a lesson block" in client.text
    block = re.search(r"<textarea[^>]*>(.*?)</textarea>", client.parts[client.reply["html"]], re.S)
    view = read_lesson(f"# T\n{html.unescape(block[1])}").cover
    shown = client.tab.cells["algorithms"].spec.graph
    assert (view.kind, view.step, view.graph.costs) == ("algorithms", 2, shown.costs)
    assert [view.graph.position(v) for v in range(10)] == [
        pytest.approx(p, abs=1e-3) for p in shown.positions
    ]


@pytest.mark.parametrize("seed", range(8))
def test_any_notebook_survives_as_markdown(seed):
    draw = random.Random(seed)
    names = draw.sample(
        ["a", "b", "10", "2", "x y", "p-q", 'say "hi"', "ü", "a,b", "#", "\\", "```"], 6
    )
    source = nx.relabel_nodes(nx.gnp_random_graph(6, 0.5, seed), dict(enumerate(names)))
    nx.set_node_attributes(source, {v: draw.choice([1, "3/2", "inf", 0]) for v in names}, "cost")
    graph = replace(with_positions(Instance.from_networkx(source)), terminals=frozenset({seed % 6}))
    view = ViewSpec("solve", graph, {"relaxation": "cycle-cover", "panels": "[]"})
    before = Document("Mine", ("First.", "Second.", view, "## Third", view))
    after = read_lesson(lesson_source(before)).document
    assert after.title == "Mine"
    assert [one.view for one in after.slides()] == [one.view for one in before.slides()]
