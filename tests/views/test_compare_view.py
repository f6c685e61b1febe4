import math
import sys
from fractions import Fraction

import networkx as nx
import pytest

import fvslib
from fvslib import Instance
from fvslib.analysis.polyhedral import double_description
from fvslib.analysis.polyhedral.containment import containments_on_graph
from fvslib.deletion.catalogue import PROBLEMS
from fvslib.jobs.tasks import Waiting, compute_here
from fvslib.model.budget import Budget
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.polyhedra.theorems import is_proven
from fvslib.render.payload import payload
from fvslib.views.blocks import Buttons, Callout, Stats, Table
from fvslib.views.build import build
from fvslib.views.compare.containment_diagram import containment_diagram
from fvslib.views.compare.view import TABS
from fvslib.views.figures.diagram import Stroke
from fvslib.views.figures.space_figure import facing_cosine
from fvslib.views.registry import lenient
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import plain
from tests import brute

MARKUP = "<b>$x$</b>"
AWKWARD = {
    "empty": Instance(),
    "path": brute.instance(3, brute.pairs("01 12")),
    "free": brute.instance(4, brute.pairs("01 02 03 12 23"), [0, 0, 10**90, Fraction(1, 10**90)]),
    "stuck": brute.instance(4, brute.pairs("01 02 03 12 23"), [math.inf] * 4, [0]),
    "named": Instance.from_networkx(nx.cycle_graph([MARKUP, "", "a" * 80])),
}
ON_THE_GRAPH = [tab for tab in TABS if tab != "growth"]


def frame_of(graph, compute=compute_here, **choices):
    graph = fvslib.example(graph) if isinstance(graph, str) else graph
    return build(ViewSpec("compare", graph, choices), compute).frames[0]


def blocks(frame, kind):
    return [block for block in (*frame.head, *frame.body) if isinstance(block, kind)]


def stats(frame):
    return {plain(stat.label): stat.value for stat in blocks(frame, Stats)[0].stats}


def rows(frame):
    lines = blocks(frame, Table)[0].lines
    return [[getattr(cell, "text", cell) for cell in line.cells] for line in lines]


@pytest.mark.parametrize("tab", ON_THE_GRAPH)
@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.slow
def test_every_tab_draws_awkward_graphs_and_keeps_names_as_text(name, tab):
    garbled = {"corner": -7, "largest": "x", "axis-2": "?", "shown": 3, "others": "held"}
    drawn = payload(build(lenient(ViewSpec("compare", AWKWARD[name], {"tab": tab, **garbled}))))
    assert drawn["frames"][0]["body"] and MARKUP not in "".join(drawn["html"])


@pytest.mark.parametrize("tab", TABS)
def test_every_tab_shows_progress_while_it_waits(tab):
    typed = {"rows": "x(V) >= 2"} if tab == "validity" else {}
    frame = frame_of("k4", lambda task: Waiting(task.title, "", 1, 60), tab=tab, **typed)
    assert blocks(frame, Waiting)


@pytest.mark.parametrize("tab", ["worst", "corners", "space", "reductions"])
def test_a_large_graph_is_refused_without_starting_a_job(tab):
    frame = frame_of(
        "grid:15" if tab == "worst" else "grid:9", lambda task: pytest.fail(task.title), tab=tab
    )
    assert "limit of" in plain(blocks(frame, Callout)[0].text)


def test_without_pplpy_corners_say_so_and_containments_sample(monkeypatch):
    monkeypatch.setattr(double_description, "find_spec", lambda name: None)
    assert "pip install pplpy" in plain(blocks(frame_of("wheel:7", tab="corners"), Callout)[0].text)
    assert not blocks(frame_of("k4", tab="space"), Buttons)
    assert "cuts it off" in frame_of("butterfly", tab="containments").caption


def test_a_pplpy_that_cannot_be_imported_is_named_as_the_cause(monkeypatch):
    monkeypatch.setattr(double_description, "find_spec", lambda name: True)
    monkeypatch.setitem(sys.modules, "ppl", None)
    with pytest.raises(fvslib.FvsError, match="pplpy is installed but cannot be imported"):
        double_description._ppl.__wrapped__()


def test_slow_relaxations_hold_up_no_other():
    slow = set(list(CATALOGUE)[:8])

    def compute(task):
        waits = task.arguments[1].key in slow
        return Waiting(task.title, "", 1, 60) if waits else compute_here(task)

    values = {row[0]: row[1] for row in rows(frame_of("k5", compute))}
    case = next(case for case in brute.REFERENCE if case["name"] == "K5")
    for key, relaxation in CATALOGUE.items():
        assert values[relaxation.title] == ("…" if key in slow else case["lp"][key])


@pytest.mark.parametrize("problem", ["fvs", "pfds"])
@pytest.mark.slow
def test_the_diagram_says_exactly_what_is_proven_and_what_is_observed(problem):
    members = tuple(r for r in CATALOGUE.values() if r.problem == PROBLEMS[problem])
    seen = containments_on_graph(fvslib.example("strong-gap"), members, Budget())
    shapes = containment_diagram(members, seen, *members[:2]).shapes
    arrows = [s for s in shapes if isinstance(s, Stroke) and s.event]
    solid, every = (
        nx.DiGraph([tuple(s.event["choices"].values()) for s in arrows if s.dashed <= dashed])
        for dashed in (False, True)
    )
    for (a, b), holds in seen.items():
        assert nx.has_path(solid, a, b) == is_proven(CATALOGUE[a], CATALOGUE[b])
        assert nx.has_path(every, a, b) == holds


@pytest.mark.parametrize(
    ("graph", "pair", "words"),
    [
        ("k5", ("weak-density", "orientation"), "cuts it off"),
        ("k5", ("orientation", "weak-density"), "cuts it off"),
        ("butterfly", ("weak-density", "orientation"), "agree on this graph"),
        ("k5", ("orientation", "weak-density-subgraphs"), "That is a theorem"),
        ("friendship:6", ("weak-density", "orientation"), "there may be one"),
    ],
)
def test_a_pair_differs_agrees_or_is_undecided(graph, pair, words):
    assert words in frame_of(graph, tab="containments", relaxation=pair[0], other=pair[1]).caption


@pytest.mark.parametrize(
    ("ticked", "value", "ratio", "bound"),
    [
        ("", "0", "∞", "–"),
        ("weak-density", "1", "2", "–"),
        ("weak-density cycle-cover", "4/3", "3/2", "≤ 2"),
        ("orientation complete-orientation chekuri-madan", "3/2", "4/3", "≤ 2"),
    ],
)
def test_the_builder_solves_the_mix(ticked, value, ratio, bound):
    choices = {"with-cycle-cover": False} | {f"with-{key}": True for key in ticked.split()}
    found = stats(frame_of("k4", tab="builder", **choices))
    assert (found["LP value"], found["Ratio"], found["Integrality gap"]) == (value, ratio, bound)


def test_the_first_figure_climbs_towards_two():
    for size, _, _, ratio, *_ in rows(frame_of("k4", tab="growth"))[1:]:
        assert Fraction(ratio) == 2 - Fraction(2, int(size))


@pytest.mark.pplpy
def test_each_half_of_the_space_holds_one_relaxation_round_the_hull():
    figure = frame_of("k4", tab="space", others="held").figure
    halves = {}
    for piece in figure.pieces:
        if piece.kind == "face":
            halves.setdefault(piece.pivot, set()).add(piece.tone)
    assert list(halves.values()) == [{"x", "good"}, {"y", "good"}]


@pytest.mark.pplpy
def test_the_face_nearest_to_zero_faces_the_eye():
    pieces = frame_of(AWKWARD["named"], tab="space").figure.pieces
    faces = [p for p in pieces if p.kind == "face" and p.tone == "y" and len(p.places) == 3]
    (slope,) = faces  # On a triangle, cycle cover has the one constraint x + y + z >= 1.
    assert slope.normals[0] == pytest.approx([-(3**-0.5)] * 3) and facing_cosine(slope) > 0


def listed_values(frame):
    lines = blocks(frame, Table)[0].lines
    return [(plain(getattr(a, "text", a)), plain(b)) for a, b, *_ in (one.cells for one in lines)]


def test_the_values_begin_with_a_chosen_problem_that_is_not_the_papers():
    listed = listed_values(frame_of("k4", problem="vertex-cover"))
    assert listed[:2] == [("Vertex cover", "3"), ("Edge LP", "2")]
    assert listed[2:] == listed_values(frame_of("k4"))
    assert "It costs 2" in frame_of("k4", problem="vertex-cover", shown="vertex-cover").caption


@pytest.mark.parametrize(("bound", "is_valid"), [("2", True), ("3", False)])
def test_the_values_include_the_lp_with_the_users_constraints(bound, is_valid):
    frame = frame_of("k4", relaxation="cycle-cover", rows=f"x(V) >= {bound}")
    listed = dict(listed_values(frame))
    assert (listed["Cycle cover"], listed["Cycle cover + your constraints"]) == ("4/3", bound)
    assert ("not valid" not in frame.caption) == is_valid
