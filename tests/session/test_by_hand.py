"""A primal–dual run by hand, through the events that the browser sends."""

import json
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import fvslib
from fvslib.render.payload import payload
from fvslib.session.workspace import Workspace
from fvslib.views.blocks import Buttons, Callout, Slider, Stats, Table, Tagged
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests.session.client import apply_event

FROZEN = json.loads(Path(__file__).with_name("hand-moves-version-1.json").read_text())


def three_petals():
    """A cheap triangle abc, with a more expensive triangle on each of its vertices."""
    graph = nx.Graph(
        map(tuple, ["ab", "bc", "ca", "ad", "de", "ea", "bf", "fg", "gb", "ch", "hi", "ic"])
    )
    nx.set_node_attributes(graph, {v: 1 if v in "abc" else 2 for v in graph}, "cost")
    return fvslib.Instance.from_networkx(graph)


class Hand:
    def __init__(self, graph, **choices):
        self.work = Workspace()
        self.work.open(graph)
        self.send({"type": "choose", "choices": {"hand": "[]", **choices}})

    def send(self, event, **fields):
        apply_event(self.work, "algorithms", {**event, **fields})
        self.view = build(self.work.spec("algorithms"))
        self.frame = self.view.frames[-1]
        return self

    def blocks(self, kind, frame=None):
        frame = frame or self.frame
        return [block for block in (*frame.head, *frame.body) if isinstance(block, kind)]

    def click(self, labels):
        for label in labels:
            self.send(self.view.gesture.click, vertex=label)
        return self

    def drag(self, stop):
        return self.send(self.blocks(Slider)[0].event, value=stop)

    def press(self, text):
        buttons = (button for row in self.blocks(Buttons) for button in row.buttons)
        return self.send(next(button.event for button in buttons if plain(button.text) == text))

    def bound(self, frame=None):
        return Fraction(self.blocks(Stats, frame)[0].stats[0].value)

    def refusal(self):
        return " ".join(plain(block.text) for block in self.blocks(Callout))

    def table(self, place):
        return [
            [cell.tag if isinstance(cell, Tagged) else plain(cell) for cell in line.cells]
            for line in self.blocks(Table)[place].lines
        ]


def test_a_bad_choice_loses_the_factor_and_the_end_says_why():
    hand = Hand(three_petals()).click("abc").drag("tight").press("Buy b").press("Buy a")
    hand.press("Buy c").click("dabc")
    assert "the factor 2 is lost" in plain(hand.frame.caption)
    assert [line[1:3] for line in hand.table(0)] == [["3", "1"], ["3", "3"], ["3", ""], ["", "3"]]
    assert hand.table(1) == [["S1: Cycle on {a, b, c}", "1", "3\u00a0×"]]


def test_the_drag_ends_exactly_where_the_first_vertex_is_tight():
    hand = Hand(three_petals()).press("All that is left").press("Strong density")
    assert hand.bound() == 0
    last = hand.frame.positions[-1]
    assert hand.blocks(Slider, last)[0].titles["tight"] == "1/3"
    assert hand.bound(last) == Fraction(4, 3) == hand.drag("tight").bound()
    assert hand.drag("1/10").bound() == Fraction(2, 5)
    assert hand.click("ade").drag("tight").bound() == Fraction(2, 5) + Fraction(7, 10)
    assert hand.press("Undo my move").bound() == Fraction(2, 5)


def test_an_own_constraint_is_raised_if_valid_and_refused_if_not():
    rows = "x(a) + x(b) + x(c) + x(d) + x(e) + x(f) + x(g) >= 2\nx(a) + x(b) >= 1"
    hand = Hand(three_petals(), rows=rows).click("abcdefg").press("Your own").drag("tight")
    assert hand.bound() == 2
    assert "false bound" in hand.press("Undo my move").click("ab").refusal()


def test_moves_follow_a_rename_and_a_cost_and_stop_where_they_are_no_longer_allowed():
    hand = Hand(three_petals()).click("ade").drag("tight").press("Buy a")
    hand.send({"type": "rename", "vertex": "a", "value": "<b>$"})
    assert hand.send({"type": "cost", "vertex": "<b>$", "value": "3/2"}).bound() == Fraction(3, 2)
    assert "<b>$" not in "".join(payload(hand.view)["html"])
    hand.send({"type": "cost", "vertex": "<b>$", "value": "5"})
    assert "still has 3 to pay" in hand.refusal() and hand.bound() == 2
    assert not hand.click("bfg").refusal()


def test_an_edge_is_chosen_with_one_click_and_stopping_short_reaches_the_lp_value():
    hand = Hand(
        fvslib.Instance.from_networkx(nx.cycle_graph(3)),
        problem="vertex-cover",
        algorithm="primal-dual-vertex-cover",
    )
    for u, v in ("01", "12", "20"):
        hand.send(hand.view.gesture.edge, vertex=u, other=v).drag("1/2")
    assert hand.bound() == Fraction(3, 2)


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", ["primal-dual", "local-ratio", "primal-dual-matroid"])
def test_every_frame_can_be_taken_over_and_every_wrong_answer_tried(algorithm):
    spec = ViewSpec("algorithms", three_petals(), {"algorithm": algorithm})
    frames = build(spec).frames
    wrong = [g for f in frames if f.question for g in f.question.guesses if not g.right]
    assert wrong
    for frame in frames:
        hand = Hand(spec.graph, algorithm=algorithm).send(frame.take_over)
        assert hand.view.steered and not hand.refusal()
    for guess in wrong:
        hand = Hand(spec.graph, algorithm=algorithm).send(guess.attempt)
        shown = " ".join(frame.caption for frame in hand.view.frames[-2:])
        assert hand.blocks(Slider) or hand.refusal() or "stays bought" in shown


def test_a_figure_of_one_chapter_without_panels_still_has_the_controls():
    choices = {"hand": "[]", "stop": "rounds", "panels": "[]"}
    frame = build(ViewSpec("algorithms", three_petals(), choices)).frames[-1]
    assert any(isinstance(block, Buttons) for block in frame.body)


def test_the_run_of_a_rule_is_drawn_as_its_moves():
    def middle_first(left):
        return "cycle-cover", "abc" if {*"abc"} <= {*left} else [u for u, _ in nx.find_cycle(left)]

    run = fvslib.primal_dual(three_petals(), middle_first)
    picture = fvslib.draw(run)
    for view in (picture.view, build(replace(picture.spec))):
        assert "You pay 3 and prove the bound 1," in plain(view.frames[-1].caption)


def test_stored_moves_keep_their_meaning():
    hand = Hand(three_petals(), hand=json.dumps(FROZEN["hand"]))
    assert hand.table(0)[0][1:3] == [FROZEN["cost"], FROZEN["bound"]]


def test_a_click_buys_a_tight_vertex_unless_a_set_is_being_chosen():
    hand = Hand(three_petals()).click("abc").drag("tight").click("a")
    assert [stat.value for stat in hand.blocks(Stats)[0].stats] == ["1", "1"]
    assert "You have chosen vertices f, b" in plain(hand.click("fb").frame.caption)
