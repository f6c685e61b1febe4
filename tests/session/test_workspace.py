import math
from fractions import Fraction
from pathlib import Path

import pytest

import fvslib
from fvslib.session.workspace import Workspace
from tests.session.client import apply_event

EDITS = [
    {"type": "add", "vertex": "new", "at": [3, 0], "other": "3"},
    {"type": "connect", "vertex": "new", "other": "4"},
    {"type": "rename", "vertex": "0", "value": " hub "},
    {"type": "cost", "vertex": "hub", "value": "1.5"},
    {"type": "undeletable", "vertex": "3", "value": True},
    {"type": "move", "vertex": "2", "at": [-2, -2]},
    {"type": "disconnect", "vertex": "3", "other": "4"},
    {"type": "delete", "vertex": "1"},
]


def edited():
    work = Workspace()
    for event in EDITS:
        apply_event(work, "graph", event)
    return work


def test_edits_do_what_they_say_and_move_nothing_else():
    graph = edited().graph.to_networkx()
    assert dict(graph.nodes(data="cost")) == {
        "hub": Fraction(3, 2),
        2: 1,
        3: math.inf,
        4: 1,
        "new": 1,
    }
    spots = {"hub": (0, 0), 2: (-2, -2), 3: (1, 1), 4: (1, -1), "new": (3, 0)}
    assert dict(graph.nodes(data="pos")) == spots
    assert (set(graph["hub"]), set(graph["new"]), len(graph.edges)) == ({2, 3, 4}, {3, 4}, 5)


def test_undo_and_redo_walk_the_whole_history_after_a_reload():
    work = Workspace.from_text(edited().to_text())
    for action, expected in (("undo", Workspace()), ("redo", edited())):
        for _ in EDITS:
            apply_event(work, "graph", {"type": action})
        assert work.graph.document() == expected.graph.document()


def test_the_edge_list_keeps_costs_and_places():
    work = edited()
    apply_event(work, "graph", {"type": "edge-list", "value": "3 hub\nhub fresh\nalone"})
    graph = work.graph.to_networkx()
    assert dict(graph.nodes(data="cost")) == {
        "hub": Fraction(3, 2),
        3: math.inf,
        "fresh": 1,
        "alone": 1,
    }
    assert graph.nodes[3]["pos"] == (1, 1) and all(work.graph.positions)


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        ({"type": "edge-list", "value": "0 1\n1 2 three"}, "line 2"),
        ({"type": "cost", "vertex": "0", "value": "-2"}, "negative"),
        ({"type": "rename", "vertex": "0", "value": "1"}, "already"),
        ({"type": "rename", "vertex": "0", "value": " "}, "needs a name"),
        ({"type": "delete", "vertex": "9"}, "no vertex"),
        ({"type": "add", "vertex": "5", "at": [0, 2], "other": "9"}, "no vertex"),
    ],
)
def test_a_refused_edit_changes_nothing(event, cause):
    work = Workspace()
    with pytest.raises(fvslib.FvsError, match=cause):
        apply_event(work, "graph", event)
    assert work.to_text() == Workspace().to_text()


def test_the_frozen_version_1_workspace_opens_whole():
    work = Workspace.from_text(
        (Path(__file__).parents[1] / "data" / "workspace-v1.json").read_text()
    )
    assert work.graph.document() == edited().graph.document()
    assert (len(work.past), work.model.choices) == (len(EDITS), {"relaxation": "strong-density"})


@pytest.mark.parametrize(
    "change", [('"version":2,"writer"', '"version":9,"writer"'), ('"past"', '"x"'), ("{", "[")]
)
def test_a_damaged_workspace_is_refused(change):
    with pytest.raises(fvslib.FvsError):
        Workspace.from_text(Workspace().to_text().replace(*change))


def test_a_vertex_that_may_be_deleted_again_gets_its_cost_back():
    work, mark = edited(), {"type": "undeletable", "vertex": "hub"}
    apply_event(work, "graph", {**mark, "value": True})
    apply_event(work, "graph", {"type": "cost", "vertex": "2", "value": "9"})
    apply_event(work, "graph", {**mark, "value": False})
    assert work.graph.costs[work.graph.place["hub"]] == Fraction(3, 2)
