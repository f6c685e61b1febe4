"""The simplex explorer says what the walk does, and its buttons steer the walk."""

import re
from dataclasses import replace
from fractions import Fraction
from html import unescape

import pytest

import fvslib
from fvslib.render.payload import payload
from fvslib.session.workspace import Workspace
from fvslib.views.blocks import Button, Buttons, Table
from fvslib.views.build import build
from fvslib.views.figures.space_figure import SpaceFigure
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests import brute
from tests.session.client import apply_event

THREE = fvslib.example("three-variables")


def frames(graph, **choices):
    return build(ViewSpec("algorithms", graph, {"algorithm": "simplex", **choices})).frames


def blocks(frame, kind):
    return [block for block in (*frame.head, *frame.body) if isinstance(block, kind)]


def buttons(frame):
    cells = [cell for table in blocks(frame, Table) for line in table.lines for cell in line.cells]
    listed = [button for block in blocks(frame, Buttons) for button in block.buttons]
    return [cell for cell in (*cells, *listed) if isinstance(cell, Button)]


def x_of(frame):
    marks = frame.scene.marks
    return [Fraction(marks[v].value.replace("−", "-").split()[-1] or 0) for v in range(3)]


@pytest.mark.parametrize("key", fvslib.relaxations())
def test_it_plays_to_the_lp_value(key):
    graph = replace(fvslib.example("weak-gap"), terminals=frozenset({1}))
    caption = plain(frames(graph, relaxation=key)[-1].caption)
    assert "optimal" in caption and f"cost {fvslib.solve(graph, key).value}" in caption


@pytest.mark.parametrize("dictionary", [False, True])
@pytest.mark.slow
def test_it_can_be_told_on_any_graph(dictionary):
    hostile = replace(THREE, names=("</script><b>x", "a_b$", "**", "#1", "\\", "}"))
    for graph in (hostile, fvslib.example("random:11"), *map(brute.random_graph, range(3))):
        choices = {"algorithm": "simplex", "relaxation": "strong-density", "dictionary": dictionary}
        html = "".join(payload(build(ViewSpec("algorithms", graph, choices)))["html"])
        assert "<b>x" not in html and "fvsname" not in html
        if graph is not hostile:
            assert not re.search(r"[$\\]|\*\*", unescape(re.sub("<[^>]*>", "", html)))


def test_sliding_is_feasible_up_to_the_block_and_not_beyond():
    rows = brute.rows_of(THREE, "cycle-cover")
    stops = frames(THREE)[1].positions
    slacks = [min(brute.slack(row, [*x_of(stop), 0, 0, 0]) for row in rows) for stop in stops]
    assert set(slacks[:-1]) == {0} and slacks[-1] < 0
    assert "blocks" in stops[-2].caption and "Too far" in stops[-1].caption
    for stop in stops[:-1]:
        cost = sum(c * value for c, value in zip(THREE.costs, x_of(stop), strict=False))
        assert f"**{cost}**" in stop.caption


def test_the_user_may_go_uphill_along_an_unbounded_edge_and_still_ends_at_the_optimum():
    uphill = buttons(frames(THREE)[0])[1]
    told = frames(THREE, **uphill.event["choices"])
    assert "unbounded edge" in told[1].caption and x_of(told[1])[1] > 1
    assert x_of(told[2]) == x_of(told[0]) and x_of(told[-1]) == [1, 1, 0]


def test_a_choice_keeps_the_frames_before_it_even_after_skipped_pivots():
    graph = fvslib.example("petersen")
    told = frames(graph, relaxation="strong-density")
    assert any("We skip" in frame.caption for frame in told)
    chosen = frames(graph, relaxation="strong-density", **buttons(told[-1])[0].event["choices"])
    assert [f.caption for f in chosen[: len(told)]] == [f.caption for f in told]
    assert "We release" in chosen[len(told)].caption


def test_only_three_variables_get_a_polyhedron_and_the_point_lies_on_its_marked_faces():
    (figure,) = blocks(frames(THREE)[0], SpaceFigure)
    faces = [piece for piece in figure.pieces if piece.kind == "face"]
    marked = sorted(sorted(face.light.vertices) for face in faces if face.tone == "set")
    assert len(faces) == 6 and marked == [[0], [0, 1, 3], [0, 2, 5]]
    assert not blocks(frames(fvslib.example("k4"))[0], SpaceFigure)


def test_a_start_that_is_not_extreme_or_not_feasible_is_called_so():
    assert "not an extreme point" in frames(THREE, point='{"a":1,"b":1,"c":1}')[0].caption
    (refusal,) = frames(THREE, point='{"a":1}')
    assert "not feasible" in plain(refusal.body[0].text)


@pytest.mark.parametrize("key", ["orientation", "strong-density", "complete-orientation"])
def test_solve_leads_to_the_basis_of_its_own_point(key):
    graph = fvslib.example("strong-gap")
    (solved,) = build(ViewSpec("solve", graph, {"relaxation": key})).frames
    (event,) = (b.event for b in buttons(solved) if b.event.get("kind") == "algorithms")
    apply_event(
        workspace := Workspace.of(ViewSpec("solve", graph, {"relaxation": key})), "solve", event
    )
    first = build(workspace.spec("algorithms")).frames[0]
    fills = [[frame.scene.marks[v].slices for v in graph.vertices] for frame in (solved, first)]
    assert fills[0] == fills[1] and "optimal" in plain(first.caption)
