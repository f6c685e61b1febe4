"""Typed text, answers and notebooks outlast what a user does next."""

import json

import pytest

import fvslib
from fvslib.export.links import link_code
from fvslib.views.options.solve import SolveOptions
from tests.session.client import Client, upload


def choose(**choices):
    return {"type": "choose", "choices": choices}


def test_a_refused_edge_list_stays_in_its_box_until_it_is_mended():
    typed = "a b\nMiami New York"
    client = Client("graph").act({"type": "edge-list", "value": typed})
    client.act({"type": "add", "vertex": "new", "at": [9, 9]}).go("solve").go("graph").reload()
    assert f'data-value="{typed}"' in "".join(client.payload()["html"])
    assert "not applied" in client.text
    assert "refused-edges" not in client.tab.cells["graph"].shown_spec(0).choices
    client.act({"type": "edge-list", "value": 'a b\nMiami "New York"'})
    assert client.names == ["a", "b", "Miami", "New York"] and "not applied" not in client.text


def test_replacing_ones_own_graph_says_how_to_get_it_back():
    client = Client("graph").act({"type": "example", "name": "k4"})
    assert client.messages == []
    client.act({"type": "edge-list", "value": "a-b-c-a"}, {"type": "example", "name": "k5"})
    assert client.messages == ["Undo brings back the graph that was here."]


@pytest.fixture
def typing():
    client = Client("solve").act({"type": "example", "name": "wheel:5"})
    return client.act(choose(relaxation="strong-density", tab="own", rows="x(V) >= 1"))


def rows_on(client, kind):
    return client.tab.workspace.spec(kind).choices["rows"]


def test_a_button_takes_along_what_was_typed_after_it_was_drawn(typing):
    typing.tab.workspace.choose("solve", {"rows": "x(V) >= 5"})
    typing.press("Test them further")
    assert rows_on(typing, "compare") == "x(V) >= 5" and "Not valid" in typing.text
    typing.act(choose(rows="x(V) >= 2"))
    assert rows_on(typing, "solve") == "x(V) >= 2"


def test_rounding_ones_own_constraints_alone_leads_back_to_the_same_lp(typing):
    before = typing.act(choose(**{"rows-alone": True})).tab.workspace.spec("solve").choices
    after = typing.press("Round this LP").press("Edit them").tab.workspace.spec("solve").choices
    assert after == before


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("x(0) >= 1", "That is not a solution"),
        ("x(0) >= 0", "which is not a solution"),
        ("2 x(0) >= 3", "no constraints"),
    ],
)
def test_a_point_that_is_no_solution_is_never_called_one(typing, rows, words):
    text = typing.act(choose(rows=rows, tab="values", **{"rows-alone": True})).text
    assert words in " ".join(text.split()) and "Only your constraints" in text


def test_formulas_stay_when_a_shared_graph_is_kept(typing):
    link = Client("solve").act({"type": "example", "name": "k4"}).tab.cells["solve"].spec
    typing.go(f"solve?view={link_code(link)}").send({"type": "keep-visit"})
    assert len(typing.names) == 4 and rows_on(typing, "solve") == "x(V) >= 1"


def test_an_answer_is_there_again_after_a_look_at_other_exercises():
    client = Client("exercises?kind=cheapest-fvs&number=1")
    client.act({"type": "toggle", "choice": "answer", "vertex": "b"}).press("Another")
    assert client.tab.workspace.spec("exercise").listed("answer") == []
    client.act(choose(exercise="pivot")).reload().go("exercises?kind=cheapest-fvs&number=1")
    assert client.tab.workspace.spec("exercise").listed("answer") == ["b"]


@pytest.mark.parametrize(
    "replacing", [{"type": "notebook-new"}, upload("notebook-open", "other.md", b"# Other")]
)
def test_undo_brings_a_replaced_notebook_back_after_a_reload(replacing):
    client = Client("notebook").send({"type": "notebook-write", "cell": 0, "value": "My words"})
    assert "My words" not in client.send(replacing).reload().text
    assert "My words" in client.press("Undo").text


def test_a_notebook_takes_an_exercise_on_ones_own_graph_and_a_bare_picture():
    client = Client("graph").act({"type": "edge-list", "value": "p-q-r-p-s-q"}).go("notebook")
    assert client.press("Exercise on my graph").names == ["p", "q", "r", "s"]
    client.press("Solve").press("Picture only")
    assert "LP value" not in client.text
    assert "LP value" in client.press("Show its panels").text


def test_predict_does_not_count_as_a_change_after_a_reload():
    client = Client("course?lesson=primal-dual&slide=watch-the-costs-fill-up&present=1")
    assert "picture changed" not in client.act(choose(predict=True)).reload().text


def test_the_first_pivot_from_an_optimal_point_is_stepped_into():
    client = Client("solve").act({"type": "example", "name": "k4"})
    client.act(choose(relaxation="cycle-cover")).press("See its basis and edges")
    assert len(client.payload()["frames"]) == 1
    (walk,) = client.tab.cells["algorithms"].computation.answers.values()
    letting_go = choose(moves=json.dumps([[0, walk.bases[0].basis[0], None]]))
    client.act({**letting_go, "stay": True, "step": 1})
    assert client.reply["views"]["algorithms"]["step"] == 1


def test_a_picture_from_python_opens_in_the_app_at_its_step():
    picture = fvslib.draw(fvslib.run(fvslib.example("petersen"), "primal-dual")).at(2)
    client = Client(picture.to_link("https://example.edu/").removeprefix("https://example.edu/"))
    assert len(client.names) == 10 and client.reply["views"]["algorithms"]["step"] == 2


def test_typed_constraints_join_a_mix_from_compare(typing):
    typing.go("compare").act(
        choose(tab="builder", **{"with-cycle-cover": True, "with-strong-density": True})
    )
    shown = SolveOptions.of(typing.press("Add your own").tab.workspace.spec("solve"))
    assert shown.model.rows.text.strip() == "x(V) >= 1" and len(shown.lp.families) == 3
