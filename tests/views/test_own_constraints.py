"""Facets, own constraints and the CVXPY script, as a user of the app meets them."""

import json
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

import fvslib
from fvslib import ViewSpec, inequalities, relaxation
from fvslib.analysis.hull.counterexample import quick_counterexample
from fvslib.cli.main import run
from fvslib.export.links import link_code, linked_spec
from fvslib.export.result_views import view_of
from fvslib.model.budget import Budget
from fvslib.polyhedra.own.examples import STARTERS
from fvslib.render.payload import payload
from fvslib.views.blocks import Download
from fvslib.views.build import build
from fvslib.views.options.solve import SolveOptions
from fvslib.views.text.markup import plain
from tests import brute
from tests.session.client import Client

WHEEL = fvslib.example("wheel:5")
FACET = "2 x(0) + x(1) + x(2) + x(3) + x(4) + x(5) >= 3"


def choose(**choices):
    return {"type": "choose", "choices": choices}


def on_the_wheel(page, **choices):
    return Client(page).act({"type": "example", "name": "wheel:5"}).act(choose(**choices))


def words(client):
    captions = (json.dumps(frame, ensure_ascii=False) for frame in client.payload()["frames"])
    return client.text + " ".join(captions)


def typed(client):
    return client.tab.workspace.spec("solve").choice("rows", "")


def test_the_loop_on_the_wheel_keeps_what_was_typed():
    client = on_the_wheel("solve", tab="own", relaxation="strong-density", rows="x(0) >= 0")
    assert "leave the LP value at 7/4" in words(client)
    assert "7 facets, and the known families miss 1." in words(client.press("Find the facets"))
    assert "raise the LP value from 7/4 to 2" in words(client.press("Add it to the LP"))
    assert typed(client.reload()) == f"x(0) >= 0\n{FACET}"
    assert "cut off 21 of the 52 extreme points" in words(client.press("Test them further"))
    assert typed(client.press("Solve with them")) == f"x(0) >= 0\n{FACET}"
    assert "No guarantee is known" in words(client.press("Round this LP"))


def test_constraints_follow_a_rename_and_outlive_their_graph():
    formula = STARTERS["cliques"].text
    client = on_the_wheel("solve", tab="own", rows=f"{FACET}\n{formula}")
    client.act({"type": "rename", "vertex": "0", "value": "the hub"})
    assert typed(client).startswith('2 x("the hub") + x(1)')
    client.act({"type": "example", "name": "k4"})
    assert typed(client).startswith("# For another graph: 2 x") and typed(client).endswith(formula)


def test_a_mistake_is_marked_and_the_text_is_kept():
    text = 'x(0) + x("<b>") >= 1'
    client = on_the_wheel("solve", tab="own", rows=text).reload()
    assert typed(client) == text and "Line 1, column 10" in client.text
    assert '<mark>"&lt;b&gt;"</mark>' in "".join(client.payload()["html"])
    assert "left out" in client.act(choose(tab="rows")).text


@pytest.mark.parametrize("rows", ["x(V) >= 4", "x(V) <= 1", "x(0) = 2", "x({}) >= 1"])
def test_invalid_constraints_are_reported_and_crash_no_view(rows):
    common = {"relaxation": "cycle-cover", "rows": rows}
    for kind, choices in (
        ("solve", {}),
        ("solve", {"tab": "own"}),
        ("solve", {"code": True}),
        ("compare", {"tab": "validity"}),
        ("compare", {"tab": "worst"}),
        ("compare", {"tab": "corners"}),
        ("solve", {"tab": "point"}),
        *(
            ("algorithms", {"algorithm": a})
            for a in ("iterative-rounding", "simplex", "cutting-planes")
        ),
    ):
        shown = json.dumps(payload(build(ViewSpec(kind, WHEEL, common | choices))))
        if choices.get("tab", "own") in ("own", "validity", "worst") and kind != "algorithms":
            assert "ot valid" in shown or "invalid" in shown, (kind, choices)


def test_a_wrong_formula_gets_its_smallest_counterexample_drawn():
    guess = "for every cycle C with |C| >= 5: x(C) >= 2"
    client = Client("compare").act({"type": "example", "name": "k4"})
    client.act(choose(tab="validity", rows=guess, **{"up-to": 4}))
    assert "not a proof" in words(client)
    assert "Not valid in general" in words(client.act(choose(**{"up-to": 5})))
    assert "Not valid on this graph" in words(client.press("Load this graph"))
    assert client.tab.workspace.graph.size_in_words() == "5 vertices and 5 edges"


@pytest.mark.parametrize("key", STARTERS)
def test_every_starter_is_typeset(key):
    spec = ViewSpec("solve", WHEEL, {"tab": "own", "rows": STARTERS[key].text})
    html = "".join(payload(build(spec))["html"])
    assert "Your text was read as" in html and "for every" in html and "merror" not in html


def test_python_rows_and_a_python_rule_travel_in_a_link_as_data():
    def wheel(graph):
        yield {**dict.fromkeys(graph, 1), 0: 2}, 3

    mix = relaxation("orientation", inequalities("wheel", wheel))
    for chosen in (mix, mix.own[0]):
        solution = fvslib.solve(WHEEL, chosen)
        spec = linked_spec(link_code(view_of(solution)[0]))
        assert SolveOptions.of(spec).problem.key == "fvs"
        assert fvslib.solve(spec.graph, SolveOptions.of(spec).lp).value == solution.value
    run = fvslib.run(WHEEL, lambda graph, x: sorted(graph)[-2:], mix)
    replayed = build(linked_spec(link_code(view_of(run)[0])))
    assert "{2, 3, 4, 5}" in plain(replayed.frames[-1].caption)
    assert fvslib.draw(run).steps == len(replayed.frames)


def test_results_with_own_rows_can_be_drawn():
    family = inequalities("wheel", FACET)
    mix, point = relaxation("strong-density", family), {0: 1, 1: 1}
    for result in (
        fvslib.facets(WHEEL),
        fvslib.validate(WHEEL, family),
        fvslib.check(WHEEL, mix, point),
        fvslib.basis(WHEEL, point, mix),
        fvslib.extreme_points(WHEEL, mix),
        fvslib.worst_gap(WHEEL, mix),
    ):
        spec = view_of(result)[0]
        assert build(spec).frames[0].caption
        assert spec.choices.get("rows") == (None if isinstance(result, fvslib.Facets) else FACET)


def test_the_user_picks_what_rounding_buys():
    spec = ViewSpec("algorithms", fvslib.example("butterfly"), {"algorithm": "iterative-rounding"})
    [menu] = [block for block in build(spec).frames[0].body if hasattr(block, "titles")]
    picked = next(key for key, title in menu.titles.items() if plain(title).startswith("3: x = 0"))
    last = build(replace(spec, choices={**spec.choices, "ties": picked})).frames[-1]
    assert "{3}" in plain(last.caption) and "at most 3 times the optimum" in plain(last.caption)


def run_script(graph, **choices):
    view = build(ViewSpec("solve", graph, {"code": True, **choices}))
    [script] = [block.content for block in view.frames[0].body if isinstance(block, Download)]
    names = {}
    exec(script, names)
    return names["problem"].value


@pytest.mark.parametrize("key", [*fvslib.relaxations(), "orientation:4/3", "pseudoforest-cover:2"])
@pytest.mark.slow
def test_the_script_gives_the_lps_value(key):
    edges = brute.pairs("01 02 03 12 14 24 34" if "subgraphs" in key else "01 02 03 04 12 14 23 24")
    graph = brute.instance(6, edges, [20, 1, Fraction(5, 2), 1, "inf", 1], [1]).to_networkx()
    graph = fvslib.Instance.from_networkx(nx.relabel_nodes(graph, {0: 'a"\nb', 1: "x"}))
    value = fvslib.solve(graph, key).value
    assert value and run_script(graph, relaxation=key) == pytest.approx(float(value))


def test_the_script_of_a_larger_graph_and_of_own_constraints():
    graph = fvslib.example("random:20")
    value = fvslib.solve(graph, "strong-density").value
    assert run_script(graph, relaxation="strong-density") == pytest.approx(float(value))
    assert run_script(WHEEL, relaxation="cycle-cover", rows=FACET) == pytest.approx(2)


CUTS_OFF_THE_OPTIMUM = "x(hub) >= 1"


def expensive_hub():
    """A wheel whose cheapest solutions keep the hub. Rounding with the row above deletes it."""
    graph = nx.relabel_nodes(nx.wheel_graph(6), dict(enumerate(["hub", *"abcde"])))
    graph.nodes["hub"]["cost"] = 10
    return fvslib.Instance.from_networkx(graph)


def test_rounding_claims_no_bound_from_rows_that_only_its_own_solution_satisfies():
    mix = relaxation("cycle-cover", inequalities("mine", CUTS_OFF_THE_OPTIMUM))
    with pytest.warns(fvslib.FvsWarning, match="invalid"):
        run = fvslib.run(expensive_hub(), "iterative-rounding", mix)
    assert "hub" in run.solution and run.lower_bound is None


@pytest.mark.parametrize(
    ("page", "choices"),
    [
        ("solve", {}),
        ("solve", {"tab": "costs"}),
        ("algorithms", {"algorithm": "iterative-rounding"}),
        ("algorithms", {"algorithm": "branch-and-bound"}),
        ("compare", {"tab": "values"}),
        ("compare", {"tab": "worst"}),
    ],
)
def test_every_view_that_gives_a_bound_says_when_the_rows_are_invalid(page, choices):
    model = {"relaxation": "cycle-cover", "rows": CUTS_OFF_THE_OPTIMUM}
    shown = words(
        Client(f"{page}?view={link_code(ViewSpec(page, expensive_hub(), model | choices))}")
    )
    assert "Your constraints are not valid" in shown
    assert "o solution costs less than" not in shown and "x(0)" not in shown


@pytest.mark.parametrize(
    ("kind", "choices"),
    [
        *(("solve", {"tab": tab}) for tab in ("rows", "dual", "values", "point", "costs")),
        *(("algorithms", {"algorithm": one}) for one in ("simplex", "cutting-planes")),
        ("compare", {"tab": "corners"}),
        ("glance", {"panels": "numbers"}),
    ],
)
def test_each_view_of_the_lp_says_once_that_a_constraint_is_invalid(kind, choices):
    def warnings_in_frames(rows):
        model = {"relaxation": "cycle-cover", "rows": rows}
        view = build(ViewSpec(kind, fvslib.example("butterfly"), model | choices))
        return {repr((one.caption, one.body)).count("are not valid") for one in view.frames}

    # The first spares the optimal solution {0}, and the second does not.
    assert warnings_in_frames("x(0) >= 1") == warnings_in_frames("x(1, 2, 3) >= 2") == {1}
    assert warnings_in_frames("x(V) >= 1") == {0}


def test_an_lp_above_the_optimum_has_no_ratio_and_no_gap():
    spec = ViewSpec("solve", WHEEL, {"relaxation": "strong-density", "rows": "x(V) >= 5"})
    [stats] = (block.stats for block in build(spec).frames[0].head if hasattr(block, "stats"))
    assert [plain(stat.value) for stat in stats] == ["5", "2", "–", "–"]


def test_a_family_too_large_to_test_is_tried_on_the_optimum():
    def demands_everything(graph, x):
        return [(dict.fromkeys(graph, 1), len(x))] if sum(x.values()) < len(x) else []

    family = relaxation(inequalities("all", separate=demands_everything))
    found = quick_counterexample(fvslib.example("wheel:20"), family, Budget())
    assert len(found.deleted) == 2


@pytest.mark.parametrize("command", ["simplex", "extreme-points", "sensitivity --vertex 0"])
def test_commands_note_an_invalid_constraint(command, tmp_path, capsys):
    (rows := tmp_path / "rows.txt").write_text("x(1, 2, 3) >= 2")
    run([*command.split(), "example:butterfly", "-r", "cycle-cover", "--rows", str(rows)])
    assert 'is invalid for fvs: deleting "0"' in capsys.readouterr().err
