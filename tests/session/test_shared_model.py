"""One problem, relaxation and set of own constraints for all the pages of the workbench."""

import json
from pathlib import Path

import networkx as nx
import pytest

import fvslib
from fvslib import ViewSpec
from fvslib.export.links import encode_link, link_code
from fvslib.lessons.lesson_file import read_lesson
from fvslib.session.workspace import Workspace
from fvslib.views.options.compare import CompareOptions
from fvslib.views.registry import Kind
from tests.session.client import Client

K4 = fvslib.example("k4")
VALID = "x(V) >= 2"
VERTEX_COVER = {
    "algorithm": "primal-dual",
    "rows": "for every edge u v: x(u) + x(v) >= 1",
    "rows-alone": True,
    "relaxes": "density:0",
}


def choose(**choices):
    return {"type": "choose", "choices": choices}


def released_link(kind, choices):
    document = {**ViewSpec(kind, K4).to_dict(), "choices": choices}
    del document["minor"]
    return f"{kind}?view={encode_link(document)}"


@pytest.fixture
def own():
    """Solve on K4, where the user's constraint raises the LP value from 4/3 to 2."""
    client = Client("solve").act({"type": "example", "name": "k4"})
    return client.act(choose(relaxation="cycle-cover"), choose(rows=VALID))


def test_a_relaxation_is_chosen_once_and_undone_anywhere(own):
    own.act(choose(relaxation="strong-density")).go("proofs")
    assert own.tab.cells["proofs"].spec.choices["relaxation"] == "strong-density"
    own.act({"type": "undo"}).reload().go("solve")
    assert own.tab.workspace.model.choices == {"relaxation": "cycle-cover", "rows": VALID}


def test_own_constraints_reach_the_simplex_method_and_branch_and_bound(own):
    own.press("See its basis and edges")
    answers = own.tab.cells["algorithms"].computation.answers.values()
    (walk,) = (answer for answer in answers if hasattr(answer, "pivots"))
    assert walk.last.cost == 2 and own.messages == []
    own.act(choose(algorithm="branch-and-bound"))
    answers = own.tab.cells["algorithms"].computation.answers.values()
    assert next(one for one in answers if isinstance(one, tuple))[0].bound == 2
    assert "not valid" in own.act(choose(rows="x(V) >= 3")).text


@pytest.mark.parametrize("seed", range(4))
def test_branch_and_bound_with_own_constraints_finds_the_optimum(seed):
    graph = fvslib.example(f"random:8:{seed}")
    choices = {"algorithm": "branch-and-bound", "problem": "fvs", "rows-alone": True}
    spec = ViewSpec("algorithms", graph, {**choices, "rows": "for every cycle C: x(C) >= 1"})
    answers = (
        Client(f"algorithms?view={link_code(spec)}").tab.cells["algorithms"].computation.answers
    )
    tree = next(one for one in answers.values() if isinstance(one, tuple))
    assert min(n.bound for n in tree if n.outcome == "solution") == fvslib.optimum(graph).value


def test_applying_the_worst_costs_keeps_the_constraints(own):
    own.act({"type": "cost", "vertex": "0", "value": "7"}).go("compare").act(choose(tab="worst"))
    assert own.press("Apply these costs").tab.workspace.model.family.text == VALID


def test_a_view_that_cannot_show_the_model_says_so_and_offers_the_nearest(own):
    own.go("algorithms").act(choose(algorithm="threshold-rounding"))
    assert "Threshold rounding cannot use your own constraints" in own.text
    assert own.tab.workspace.model.relaxation.key == "cycle-cover"
    own.press("Use “Orientation” for pseudoforest deletion, and set your constraints aside")
    assert "Density reached" in own.text
    assert own.go("solve").press("Use them").tab.workspace.model.family.text == VALID


def test_a_jump_that_changes_the_model_says_so(own):
    own.go("compare").act(choose(shown="weak-density")).press("Open it in Solve")
    assert "now works on pseudoforest deletion" in own.messages[0]
    assert own.act({"type": "undo"}).tab.workspace.model.relaxation.key == "cycle-cover"


@pytest.mark.parametrize(
    "key", ["orientation:1/2", "orientation:0", "chekuri-madan-subset", "pseudoforest-cover:2"]
)
def test_iterative_rounding_plays_every_problem(key):
    client = Client("algorithms").act({"type": "example", "name": "k5"})
    client.act({"type": "terminal", "vertex": "0", "value": True}, choose(relaxation=key))
    assert "Cost so far" in client.act(choose(algorithm="iterative-rounding")).reload().text


@pytest.mark.parametrize(
    "rows",
    [
        "for every vertex v: x(v) <= 1/2",
        "for every vertex v: x(v) <= 1/3",
        "x(0) = 1/2",
        "x(V) = 1",
    ],
)
def test_the_simplex_view_draws_three_variables_with_any_constraints(rows):
    triangle = ViewSpec("algorithms", nx.cycle_graph(3), {"algorithm": "simplex", "rows": rows})
    assert "optimal" in fvslib.draw(triangle).view.frames[-1].caption


def test_a_view_that_meets_a_fault_keeps_its_menus_and_offers_a_reset(own, monkeypatch):
    view = Kind.view
    monkeypatch.setattr(
        Kind, "view", lambda *given: 1 / 0 if "dictionary" in given[1].choices else view(*given)
    )
    own.go("algorithms")
    with pytest.raises(AssertionError):  # The client refuses a page that reports a fault.
        own.act(choose(algorithm="simplex", dictionary=True))
    assert "internal error" in own.text and 'aria-label="Algorithm"' in own.parts[own.reply["html"]]
    assert "Lower bound" in own.press("Reset this view").text
    assert own.tab.workspace.model.rows.text == VALID and own.tab.workspace.graph == K4


def test_changing_the_point_of_a_proof_leads_back_to_the_proof():
    client = Client("proofs").act({"type": "example", "name": "k4"}, choose(tab="strong-density"))
    client.press("Change the point").act(choose(point='{"0": "1", "1": "1"}'))
    choices = client.press("Back to the proof, at this point").tab.cells["proofs"].spec.choices
    assert (choices["tab"], choices["point"]) == ("strong-density", '{"0": "1", "1": "1"}')


@pytest.mark.parametrize("taking", ["edit", "keep"])
def test_a_figure_s_presentation_stays_with_its_link(taking):
    figure = ViewSpec("solve", K4, {"relaxation": "cycle-cover", "panels": "[]"})
    client = Client(f"solve?view={link_code(figure)}").reload()
    assert "LP value" not in client.text
    if taking == "keep":
        client.press("Keep")
    else:
        client.act({"type": "cost", "vertex": "0", "value": "2"})
    assert "LP value" in client.reload().text and "Relaxation" in client.text
    assert "panels" not in json.dumps(client.stored)


def test_options_that_cannot_be_honoured_are_an_error_in_a_lesson_and_said_in_a_link():
    fields = "\n".join(f"{name} = {json.dumps(value)}" for name, value in VERTEX_COVER.items())
    with pytest.raises(fvslib.FvsError, match=r"line 2.*is for feedback vertex set"):
        read_lesson(f'# A\n```view\nkind = "algorithms"\ngraph = "k4"\n{fields}\n```')
    assert "is for feedback vertex set" in Client(released_link("algorithms", VERTEX_COVER)).text
    (message,) = Client(released_link("solve", {"relaxation": "newer"})).messages
    assert "could not be restored" in message and '"newer"' in message


def test_a_released_link_does_not_wake_a_relaxation_that_it_did_not_use():
    link = released_link("algorithms", {"algorithm": "local-ratio", "relaxation": "weak-density"})
    assert len(Client(link).payload()["frames"]) > 1


def test_a_released_workspace_gets_one_model_and_loses_no_typed_text():
    document = json.loads((Path(__file__).parents[1] / "data" / "workspace-v1.json").read_text())
    document["choices"] = {
        "compare": {"tab": "validity", "rows": "x(V) >= 1"},
        "solve": {"relaxation": "cycle-cover", "rows": VALID, "panels": "[]", "tab": "own"},
        "proofs": {"tab": "support"},
    }
    work = Workspace.from_text(json.dumps(document))
    assert work.model.relaxation.key == "cycle-cover" and work.model.family.lines() == [VALID]
    assert "# x(V) >= 1" in work.model.rows.text
    assert (work.choices["solve"], work.choices["proofs"]) == (
        {"tab": "own"},
        {"tab": "orientation"},
    )


def test_the_frozen_version_2_workspace_opens_whole():
    work = Workspace.from_text(
        (Path(__file__).parents[1] / "data" / "workspace-v2.json").read_text()
    )
    assert work.spec("solve").choices == {"relaxation": "cycle-cover", "rows": VALID, "tab": "own"}
    work.undo("solve")
    assert (work.graph.edges, work.model.choices) == (K4.edges, {"relaxation": "cycle-cover"})


def test_a_stored_workspace_names_a_relaxation_that_it_cannot_restore():
    document = json.loads((Path(__file__).parents[1] / "data" / "workspace-v1.json").read_text())
    document["choices"] = {"solve": {"relaxation": "newer"}}
    (message,) = Client("solve", {"fvslib.workspace": json.dumps(document)}).messages
    assert "could not be restored" in message and '"newer"' in message


@pytest.mark.parametrize("page", ["solve", "algorithms", "proofs"])
def test_a_multigraph_stays_editable_under_vertex_cover(page):
    graph = fvslib.Instance.from_networkx(nx.MultiGraph(["ab", "ab", "bc", "cc"]))
    link = link_code(fvslib.ViewSpec("solve", graph, {"problem": "vertex-cover"}))
    client = Client(f"solve?view={link}").press("Keep").go(page)
    assert client.reply["views"][page]["tool"] and "adds no constraint" in str(client.payload())
    assert len(client.payload()["network"]["edges"]) == len(graph.edges)
    assert client.tab.cells[page].shown_spec(0).graph.subdivisions == graph.subdivisions


def test_compare_opens_its_tabs_on_choices_that_suit_the_model():
    client = Client("compare").act(choose(relaxation="cycle-cover")).act(choose(tab="growth"))
    assert "undeletable cycle" not in client.text and "Open results" not in client.text
    assert "Open results" in client.act(choose(tab="search")).text
    options = CompareOptions.of(client.act(choose(tab="space")).tab.workspace.spec("compare"))
    assert options.b != options.relaxation
