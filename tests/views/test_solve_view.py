"""What the workbench says of an LP, and where its buttons lead."""

import json
import re
from fractions import Fraction

import pytest

import fvslib
from fvslib import ViewSpec, example
from fvslib.export.plain_text import to_plain
from fvslib.export.tables import blocks_of
from fvslib.jobs.tasks import CANCELLED, Waiting, compute_here
from fvslib.model.budget import Budget
from fvslib.session.workspace import Workspace
from fvslib.views.blocks import Buttons, Card, Fold, Menu, Stats
from fvslib.views.build import build
from tests.session.client import Client, apply_event

K4 = example("k4")


def frame_of(kind, graph, compute=compute_here, **choices):
    return build(ViewSpec(kind, graph, choices), compute).frames[-1]


def buttons(frame):
    rows = (block for block in blocks_of(frame) if isinstance(block, Buttons))
    return {to_plain(button.text): button.event for row in rows for button in row.buttons}


def stats(frame):
    (block,) = (block for block in frame.head if isinstance(block, Stats))
    return {to_plain(stat.label): stat.value for stat in block.stats}


def arrival(graph, event):
    return frame_of(event["kind"], graph, **event["choices"])


@pytest.mark.parametrize("key", ["orientation", "weak-density+cycle-cover", "complete-orientation"])
def test_the_kinds_of_constraint_add_up_to_the_lp_value(key):
    graph = example("weak-gap")
    folds = [b for b in frame_of("solve", graph, relaxation=key).body if isinstance(b, Fold)]
    shares = (fold.badge.replace("adds ", "").replace("takes away ", "-") for fold in folds)
    solution = fvslib.solve(graph, key)
    assert sum(map(Fraction, shares)) == solution.value
    assert sum(int(fold.summary.split()[0]) for fold in folds) == len(solution.prices)


def test_only_the_constraints_of_the_edge_that_is_drawn_are_listed():
    choices, listed = {"relaxation": "complete-orientation"}, 0
    for u, v in K4.edges:
        frame = frame_of("solve", K4, **choices, edge=json.dumps([str(u), str(v)]))
        titles = [to_plain(block.title) for block in blocks_of(frame) if isinstance(block, Card)]
        assert all(title.endswith(f" = {u}–{v}") for title in titles)
        listed += len(titles)
    assert listed == len(fvslib.solve(K4, "complete-orientation").prices)


def test_the_certificate_under_share_is_valid():
    (file,) = build(ViewSpec("solve", K4, {"relaxation": "strong-density"})).files
    assert fvslib.verify(json.loads(file.content())).valid


def test_a_negative_x_is_called_negative():
    caption = to_plain(frame_of("solve", K4, tab="point", point='{"0": "-1/2"}').caption)
    assert "may not be negative, but it is −1/2" in caption


def test_a_problem_with_a_parameter_has_a_menu_for_it():
    workspace = Workspace.of(ViewSpec("solve", K4))
    for problem, optimum in (("density:3/2", "0"), ("density:5/4", "1"), ("pseudoforest:2", "1")):
        apply_event(workspace, "solve", {"type": "choose", "choices": {"problem": problem}})
        view = build(spec := workspace.spec("solve"))
        assert [m.chosen for m in view.controls if isinstance(m, Menu)][:2] == [problem, problem]
        assert stats(view.frames[0])["LP value"] == str(
            fvslib.solve(K4, spec.choices["relaxation"]).value
        )
        assert stats(view.frames[0])["Integer optimum"] == optimum


@pytest.mark.parametrize(
    ("answer", "words"),
    [(Waiting("", "", 1, 60), "still being solved"), (CANCELLED, "was stopped before")],
)
def test_an_lp_that_is_not_solved_is_not_said_to_have_no_optimum(answer, words):
    frame = frame_of("compare", K4, lambda _: answer, shown="orientation")
    assert words in frame.caption and "no optimal point" not in frame.caption


@pytest.mark.parametrize(
    ("kind", "choices"),
    [
        ("solve", {}),
        ("solve", {"tab": "point", "point": '{"0": 1}', "relaxation": "weak-density"}),
        ("algorithms", {"algorithm": "iterative-rounding"}),
        ("algorithms", {"algorithm": "cutting-planes"}),
        ("algorithms", {"algorithm": "side-by-side"}),
        ("proofs", {"tab": "basis"}),
        *(("compare", {"tab": tab}) for tab in ("values", "worst", "corners", "containments")),
    ],
)
def test_every_time_out_offers_more_time(kind, choices):
    frame = frame_of(kind, example("k5"), lambda task: task.run(Budget(0)), **choices)
    assert buttons(frame)["Allow 10 minutes"]["choices"] == {"patient": True}


def test_cutting_planes_can_go_on_or_jump_to_the_end():
    graph, choices = example("petersen"), {"algorithm": "cutting-planes", "oracle": False}
    short = build(ViewSpec("algorithms", graph, {**choices, "rounds": 2})).frames
    offers, value = buttons(short[-1]), fvslib.solve(graph, "cycle-cover").value
    more = offers["Continue with more rounds"]
    longer = build(ViewSpec("algorithms", graph, {**choices, **more["choices"]})).frames
    assert more["stay"] and longer[2].caption == short[2].caption and len(longer) > len(short)
    end = frame_of("algorithms", graph, **choices, **offers["Jump to the end"]["choices"])
    assert all(f"{value} is the LP value" in frame.caption for frame in (longer[-1], end))


def test_iterative_rounding_says_which_problem_it_solves():
    frames = build(ViewSpec("algorithms", K4, {"algorithm": "iterative-rounding"})).frames
    assert "pseudoforest deletion" in to_plain(frames[0].caption)
    assert "leaves a pseudoforest" in to_plain(frames[-1].caption)


def test_a_separating_point_opens_in_try_a_point():
    graph = example("k5")
    frame = frame_of("compare", graph, tab="containments", other="orientation")
    verdicts = {
        title: stats(arrival(graph, buttons(frame)[title]))["Feasible"]
        for title in ("Weak density", "Orientation")
    }
    assert verdicts == {"Weak density": "yes", "Orientation": "no"}


def test_the_worst_costs_give_solve_the_promised_ratio():
    frame = frame_of("compare", example("weak-gap"), tab="worst", relaxation="cycle-cover")
    event = buttons(frame)["Apply these costs"]
    workspace = Workspace.of(
        ViewSpec("compare", example("weak-gap"), {"relaxation": "cycle-cover"})
    )
    apply_event(workspace, "compare", event)
    (there,) = build(workspace.spec("solve")).frames
    assert stats(there)["Ratio"] == stats(frame)["Worst ratio"] != "1"


def test_a_jump_does_not_arrive_at_a_point_that_was_typed_earlier():
    client = Client("solve").act({"type": "choose", "choices": {"tab": "point", "point": "{}"}})
    assert "Not feasible" in client.text
    client.go("compare").act({"type": "choose", "choices": {"shown": "strong-density"}})
    cost = re.search(r"It costs (\S+)\.", client.text)[1]
    text = client.press("Open it in Solve").text
    assert "Not feasible" not in text and f"every point costs at least {cost}." in text


def test_a_chart_s_point_opens_as_that_relaxation_s_optimum():
    frame = frame_of("compare", K4, shown="strong-density")
    value = re.search(r"It costs (\S+)\.", frame.caption)[1]
    assert stats(arrival(K4, buttons(frame)["Open it in Solve"]))["LP value"] == value
