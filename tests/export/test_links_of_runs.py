"""The link of a run opens that very run, or is refused."""

import math
from dataclasses import replace

import networkx as nx
import pytest

import fvslib
from fvslib.export.links import linked_spec

K4 = fvslib.example("k4")
TRIANGLES = fvslib.inequalities("triangles", "for every clique K with |K| = 3: x(K) >= 1")


def any_cycle(left):
    return "cycle-cover", [u for u, _ in nx.find_cycle(left)]


def everything(left):
    return "obstruction-cover", left


def reopened(run):
    return fvslib.draw(linked_spec(fvslib.draw(run).to_link().split("view=")[1])).at(-1)


@pytest.mark.parametrize("problem", ["fvs", "pfds", "vertex-cover"])
def test_a_rules_link_replays_its_moves(problem):
    run = fvslib.primal_dual(fvslib.example("villages"), everything, problem)
    assert [stat.value for stat in reopened(run).frame.results] == [
        str(run.cost),
        str(run.lower_bound),
    ]


def test_a_link_keeps_the_threshold():
    run = fvslib.run(fvslib.example("butterfly"), "threshold-rounding", threshold="2/5")
    marks = reopened(run).frame.scene.marks
    assert run.solution == () and not any(mark.slices for mark in marks.values())


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((K4, lambda left: (TRIANGLES, list(left)[:3])), "a family of your own"),
        ((K4, everything, "pseudoforest:0"), "no run by hand for pseudoforest:0"),
        ((K4, any_cycle, "fvs", 0), "the time limit"),
        ((replace(K4, costs=(math.inf,) * 4), any_cycle), "no solution"),
        ((nx.cycle_graph(501), any_cycle), "too large"),
    ],
)
def test_a_run_that_the_app_cannot_replay_has_no_link(arguments, reason):
    picture = fvslib.draw(fvslib.primal_dual(*arguments))
    with pytest.raises(fvslib.ChoiceError, match=reason):
        picture.at(0).with_layers("costs").to_link()


def test_a_run_with_too_many_moves_has_no_link(monkeypatch):
    monkeypatch.setattr("fvslib.analysis.steering.by_hand.MOST_MOVES", 2)
    with pytest.raises(fvslib.ChoiceError, match="more than 2 moves"):
        fvslib.draw(fvslib.primal_dual(K4, any_cycle)).to_link()
