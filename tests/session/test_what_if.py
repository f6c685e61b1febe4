"""Dragging a cost, pinning a result, and editing the graph in the middle of a run."""

import json
import math
from dataclasses import replace
from fractions import Fraction

import pytest

import fvslib
from fvslib import ViewSpec
from fvslib.export.links import link_code
from fvslib.graphs.edits import with_cost
from fvslib.views.blocks import Slider, Stats
from fvslib.views.build import build
from fvslib.views.text.markup import plain
from tests.session.client import Client

WHEEL = fvslib.example("wheel:5")


def choose(**choices):
    return {"type": "choose", "choices": choices}


def cost(vertex, value, **more):
    return {"type": "cost", "vertex": vertex, "value": value, **more}


def on(page, example, **choices):
    return Client(page).act({"type": "example", "name": example}, choose(**choices))


def frames(client):
    return build(client.tab.cells[client.tab.address.page].spec).frames


def stats(frame):
    blocks = (block for block in (*frame.head, *frame.body) if isinstance(block, Stats))
    return {plain(stat.label): stat for block in blocks for stat in block.stats}


def pin(client):
    return client.act(client.payload()["pin"])


@pytest.mark.slow
def test_every_stop_shows_the_values_of_a_fresh_solve():
    choices = {"tab": "costs", "relaxation": "strong-density", "vertex": "1"}
    (frame,) = build(ViewSpec("solve", WHEEL, choices)).frames
    seen = set()
    for position in frame.positions:
        (slider,) = (block for block in position.body if isinstance(block, Slider))
        priced = with_cost(WHEEL, 1, Fraction(slider.chosen))
        seen.add(Fraction(slider.chosen))
        shown = {label: plain(stat.value) for label, stat in stats(position).items()}
        assert shown["LP value"] == str(fvslib.solve(priced, "strong-density").value)
        assert shown["Integer optimum"] == str(fvslib.optimum(priced).value)
    assert {piece.cost for piece in fvslib.sensitivity(WHEEL, "strong-density", 1).lp} <= seen


def test_letting_go_of_a_cost_asks_for_no_new_solve_and_is_undone():
    client = on("solve", "wheel:5", tab="costs", relaxation="cycle-cover")
    dial, tasks = (
        client.payload()["gesture"]["dial"],
        set(client.tab.cells["solve"].computation.answers),
    )
    client.act({**dial, "value": dial["stops"][3]})
    assert set(client.tab.cells["solve"].computation.answers) == tasks
    assert client.payload()["gesture"]["dial"] == {**dial, "place": 3}
    assert client.act({"type": "undo"}).tab.workspace.graph == WHEEL


@pytest.mark.parametrize("tab", ["rows", "costs"])
@pytest.mark.parametrize("costs", [(math.inf,) * 6, WHEEL.costs])
def test_share_offers_pictures_whether_or_not_the_lp_is_feasible(tab, costs):
    spec = ViewSpec("solve", replace(WHEEL, costs=costs), {"tab": tab})
    client = Client(f"solve?view={link_code(spec)}").act({"type": "export"})
    assert b"<svg" in client.press("SVG").file[1]


def test_pinned_numbers_stay_beside_the_new_ones_and_changes_are_marked():
    client = pin(on("solve", "k4", relaxation="cycle-cover")).act(cost("0", "5"))
    client.act({"type": "rename", "vertex": "0", "value": "hub"}).reload()
    (frame,) = frames(client)
    assert [plain(text) for text in stats(frame)["LP value"][1:3]] == ["3/2", "pinned: 4/3"]
    assert all(mark.notes[0] == "was 1/3" for mark in frame.scene.marks.values())
    client.act(cost("hub", "1"))
    assert not any(mark.tone for mark in frames(client)[0].scene.marks.values())
    client.act(choose(relaxation="strong-density"))
    assert "Pinned: Cycle cover" in client.text and "pinned: 4/3" in client.text
    assert "inned" not in pin(client).text


def test_a_pin_shows_in_a_bare_figure_and_in_its_link():
    figure = ViewSpec("solve", WHEEL, {"relaxation": "cycle-cover", "panels": "[]"})
    client = pin(Client(f"solve?view={link_code(figure)}"))
    shared = link_code(client.tab.cells["solve"].shown_spec(0))
    assert (
        f"pinned: {fvslib.solve(WHEEL, 'cycle-cover').value}" in Client(f"solve?view={shared}").text
    )


def test_a_pin_from_a_link_stays_text():
    hostile = "<img src=x> $y$ **b**"
    pinned = json.dumps(
        {"title": hostile, "numbers": {"LP value": hostile}, "vertices": {"0": hostile}}
    )
    client = Client(f"solve?view={link_code(ViewSpec('solve', WHEEL, {'pinned': pinned}))}")
    assert "<img" not in fvslib.draw(client.tab.cells["solve"].spec).to_svg()
    assert client.text.count(hostile) == 2 and "<img" not in "".join(client.payload()["html"])


def test_a_run_and_a_table_can_be_pinned():
    before = set(fvslib.run(WHEEL, "primal-dual").deleted)
    client = pin(on("algorithms", "wheel:5", algorithm="primal-dual")).act(cost("0", "50"))
    after = set(fvslib.run(client.tab.workspace.graph, "primal-dual").deleted)
    marks = frames(client)[-1].scene.marks
    marked = {v for v, mark in marks.items() if mark.tone == "y"}
    assert all(marks[v].notes[0] == "was deleted" for v in before - after)
    assert plain(stats(frames(client)[0])["Cost at the end"].note) == f"pinned: {len(before)}"
    assert marked == before ^ after != set()
    table = pin(on("algorithms", "wheel:5", algorithm="side-by-side"))
    assert "was " not in table.text and "was 2" in table.act(cost("0", "50")).text


@pytest.mark.parametrize("algorithm", ["primal-dual", "iterative-rounding", "cutting-planes"])
def test_an_edit_keeps_the_player_in_its_round(algorithm):
    client = on("algorithms", "two-kinds-of-round", algorithm=algorithm)
    step = next(i for i, frame in enumerate(frames(client)) if frame.round == 1)
    # The second edit is made before the answer to the first has been seen.
    client.act({"type": "delete", "vertex": "8", "step": step}, cost("4", "10", step=step))
    now = client.reload().reply["views"]["algorithms"]["step"]
    assert frames(client)[now].round == 1 and frames(client)[now - 1].round == 0
    client.act({"type": "example", "name": "petersen", "step": now})
    assert client.reply["views"]["algorithms"]["step"] == 0


def test_an_edit_that_shortens_the_run_stays_in_the_chapter():
    client = on("algorithms", "two-kinds-of-round", algorithm="primal-dual")
    step = next(i for i, frame in enumerate(frames(client)) if frame.round == 3)
    client.act(*({"type": "delete", "vertex": v, "step": step} for v in "567"))
    now, story = client.reply["views"]["algorithms"]["step"], frames(client)
    assert story[now].chapter == story[0].chapter != story[now + 1].chapter
