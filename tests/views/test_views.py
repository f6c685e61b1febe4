import json
import re
from dataclasses import replace
from html import unescape

import pytest

import fvslib
from fvslib.export.tables import tables_of
from fvslib.jobs.tasks import Stopped, Waiting
from fvslib.render.payload import payload
from fvslib.views.build import build
from fvslib.views.registry import lenient
from fvslib.views.spec import ViewSpec
from tests import brute

BUTTERFLY = fvslib.example("butterfly")
HOSTILE = ("</script><b>x", "a_b$", "=1+1", "**#1\\frac{", "NAME0;\\fvsname{")


def html_of(spec, *compute):
    return "".join(payload(build(spec, *compute))["html"])


def text_of(spec, *compute):
    return unescape(re.sub("<[^>]*>", "", html_of(spec, *compute))).replace("\u00a0", " ")


def solve_specs(graph, key):
    choices = [{"tab": "rows"}, {"tab": "dual"}, {"tab": "values"}, {"integer": True}]
    return [ViewSpec("solve", graph, {"relaxation": key, **choice}) for choice in choices]


@pytest.mark.parametrize("key", fvslib.relaxations())
@pytest.mark.slow
def test_the_picture_is_the_solution_and_no_formula_is_left_raw(key):
    graphs = [
        BUTTERFLY,
        fvslib.Instance(),
        brute.instance(2, []),
        *map(brute.random_graph, range(4)),
    ]
    for graph in graphs:
        specs = solve_specs(graph, key)
        marks = build(specs[0]).frames[0].scene.marks
        for v, value in fvslib.solve(graph, key).x.items():
            assert marks[v].slices[0].amount == float(value)
            assert marks[v].value.removeprefix("x = ") == str(value)
        for spec in specs:
            assert not re.search(r"[$\\]|\*\*|#\d|NAME", text_of(spec))


@pytest.mark.parametrize("key", fvslib.relaxations())
@pytest.mark.slow
def test_names_stay_text(key):
    graph = replace(BUTTERFLY, names=HOSTILE)
    for spec in [*solve_specs(graph, key), ViewSpec("graph", graph)]:
        assert "</script>" not in html_of(spec) and "<b>x" not in html_of(spec)
    shown = text_of(solve_specs(graph, key)[2])
    assert all(name in shown for name in HOSTILE)


@pytest.mark.parametrize("key", fvslib.relaxations())
def test_every_line_of_primal_and_dual_has_a_zero_side(key):
    spec = ViewSpec("solve", fvslib.example("weak-gap"), {"relaxation": key, "tab": "dual"})
    tables = tables_of(build(spec).frames[0])
    objectives, *lines = (line for table in tables for line in table.lines)
    assert {cell.tag for cell in objectives.cells} == {f"= {fvslib.solve(spec.graph, key).value}"}
    assert lines and all({"tight", "= 0"} & {cell.tag for cell in line.cells} for line in lines)


def test_the_headline_is_computed():
    spec = ViewSpec("solve", fvslib.example("k4"), {"relaxation": "weak-density+cycle-cover"})
    assert [stat.value for stat in build(spec).frames[0].head[0].stats] == [
        "4/3",
        "2",
        "3/2",
        "≤ 2",
    ]


def test_the_orientation_shown_is_the_chosen_edges():
    choices = {"relaxation": "complete-orientation", "edge": '["3", "4"]'}
    scene = build(ViewSpec("solve", BUTTERFLY, choices)).frames[0].scene
    point = fvslib.solve(BUTTERFLY, "complete-orientation").point
    expected = {
        at[2:]: str(v) for (kind, at), v in point.items() if kind != "x" and at[:2] == (3, 4)
    }
    assert {(a.tail, a.head): a.text for a in scene.arrows if a.amount} == expected


def test_waiting_and_failure_are_said():
    spec = ViewSpec("solve", BUTTERFLY)
    assert "round 7" in text_of(spec, lambda task: Waiting(task.title, "round 7", 2, 60))
    assert "It died.Try again" in text_of(spec, lambda _: Stopped("It died.", retry=True))


@pytest.mark.slow
def test_a_graph_too_large_to_draw_gets_tables_and_a_refusal_gets_a_way_out():
    spec = ViewSpec("solve", fvslib.example("friendship", 400), {"tab": "values"})
    data = payload(build(spec))
    assert "500 vertices" in data["undrawn"] and not data["network"]["nodes"]
    assert "1 to 60 of 801" in text_of(spec)
    assert "Use Cycle cover" in text_of(
        replace(spec, choices={"relaxation": "cycle-cover-compact"})
    )


def test_a_spec_survives_json_and_garbled_choices_fall_back():
    graph = replace(BUTTERFLY, names=HOSTILE)
    spec = ViewSpec("solve", graph, {"relaxation": "gone", "tab": 3, "rows-page": 99}, 2)
    again = ViewSpec.from_dict(json.loads(json.dumps(spec.to_dict())))
    assert again == spec and again.graph.positions == graph.positions
    assert html_of(lenient(again)) == html_of(ViewSpec("solve", graph))
    with pytest.raises(fvslib.FvsError, match="version"):
        ViewSpec.from_dict({**spec.to_dict(), "version": 2})
