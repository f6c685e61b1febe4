import json
import re
from pathlib import Path

import pytest

from fvslib import ChoiceError, FormatError, FvsWarning, ViewSpec, draw, example
from fvslib.lessons.lesson_file import read_lesson
from fvslib.render.panel_html import render
from fvslib.session.workspace import Workspace
from fvslib.views.blocks import Menu, NumberField, Switch, choice_event
from fvslib.views.build import build
from fvslib.views.options.reference import reference
from fvslib.views.options.solve import SolveOptions
from fvslib.views.registry import KINDS, for_another_graph, lenient, rename_vertices, showcase
from tests.session.client import apply_event

BUTTERFLY = example("butterfly")
TYPOS = [
    ("solve", {"relaxation": "strong_density"}, 'did you mean "strong-density"'),
    ("solve", {"tab": "Dual"}, 'did you mean "dual"'),
    ("solve", {"integer": "yes"}, "integer must be true or false"),
    ("solve", {"point": '{"z": "1"}'}, 'no vertex "z"'),
    ("solve", {"edge": '["1", "3"]'}, 'no edge joins "1" and "3"'),
    ("remainder", {"problem": "pfd"}, 'did you mean "pfds"'),
    ("algorithms", {"algorithm": "local_ratio"}, 'did you mean "local-ratio"'),
    ("algorithms", {"start": "Reverse-delete"}, 'did you mean "reverse-delete"'),
    ("compare", {"tab": "builder", "with-cycle-covr": True}, 'did you mean "cycle-cover"'),
    ("algorithms", {"ties": "[[0, 1]]"}, "ties must list"),
    ("exercise", {"seed": "3"}, "seed must be an integer"),
]


@pytest.mark.parametrize(("kind", "choices", "message"), TYPOS)
def test_a_typo_is_named_but_a_stored_view_opens(kind, choices, message):
    spec = ViewSpec(kind, BUTTERFLY, choices)
    with pytest.raises(ChoiceError, match=re.escape(message)):
        draw(spec)
    with pytest.warns(FvsWarning, match=re.escape(message)):
        stored = build(ViewSpec.from_dict(spec.to_dict()))
    assert stored.frames[0].caption == build(lenient(spec)).frames[0].caption


def test_an_unknown_option_warns_and_an_unknown_kind_is_refused():
    with pytest.warns(FvsWarning, match='no option "relaxtion"; did you mean "relaxation"'):
        draw(ViewSpec("solve", BUTTERFLY, {"relaxtion": "cycle-cover"}))
    with pytest.raises(ChoiceError, match='did you mean "proofs"'):
        draw(ViewSpec("proof", BUTTERFLY))


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('kind = "algorithms"\nalgorithm = "local_ratio"', 'did you mean "local-ratio"'),
        ('kind = "proofs"\ntab = "bases"', 'did you mean "basis"'),
        ("intger = true", "did you mean integer"),
        ("stepp = 2", "did you mean step"),
    ],
)
def test_a_lesson_with_a_typo_is_refused_with_its_line(lines, message):
    with pytest.raises(FormatError, match=f"line 2.*{message}"):
        read_lesson(f'# Title\n```view\ngraph = "k4"\n{lines}\n```')


def test_a_lesson_with_a_field_of_its_own_only_warns():
    (problem,) = read_lesson('# Title\n```view\ngraph = "k4"\nremark = "week 3"\n```').problems
    assert problem.line == 2 and 'no option "remark"' in problem.text


def test_options_follow_their_vertices():
    names = {"0": "1", "1": "0", "2": "wing"}
    choices = {"point": '{"0": "1/3", "3": "1"}', "a": '["2", "4"]', "edge": '["0", "2"]'}
    moved = {
        name: json.loads(text) for name, text in rename_vertices("proofs", choices, names).items()
    }
    assert moved == {"point": {"1": "1/3"}, "a": ["wing"], "edge": ["1", "wing"]}
    assert rename_vertices("solve", {"edge": '["0", "3"]', "point": ""}, names) == {"point": ""}
    assert rename_vertices("compare", {"axis-1": "2", "axis-2": "3"}, names) == {"axis-1": "wing"}
    ties = rename_vertices("algorithms", {"ties": '[[0, "set", "2"], [1, "vertex", "4"]]'}, names)
    assert json.loads(ties["ties"]) == [[0, "set", "wing"]]
    assert rename_vertices("exercise", {"answer": '["2"]'}, names) == {"answer": '["2"]'}


def test_another_graph_keeps_only_what_is_not_about_this_one():
    choices = {"tab": "corners", "corner": 3, "page": 2, "axis-1": "0", "other": "orientation"}
    assert for_another_graph("compare", choices) == {"tab": "corners", "other": "orientation"}


def chosen(kind, *events):
    workspace = Workspace.of(ViewSpec(kind, BUTTERFLY))
    for choices in events:
        apply_event(workspace, kind, {"type": "choose", "choices": choices})
    return workspace.spec(kind)


def test_each_problem_remembers_its_relaxation():
    events = [{"problem": "fvs"}, {"relaxation": "strong-density"}, {"problem": "pfds"}]
    keys = [SolveOptions.of(chosen("solve", *events[:n])).lp.key for n in (1, 2, 3)]
    assert keys == ["cycle-cover", "strong-density", "orientation"]
    assert SolveOptions.of(chosen("solve", *events, events[0])).lp.key == "strong-density"


def test_another_exercise_or_run_starts_afresh():
    assert chosen("exercise", {"answer": "[]"}, {"seed": 1}).choices["answer"] == "[]"
    assert chosen("exercise", {"answer": "[]"}, {"seed": 2}).choices["answer"] == ""
    assert chosen("algorithms", {"ties": "[]"}, {"algorithm": "local-ratio"}).choices["ties"] == ""


@pytest.mark.parametrize("kind", KINDS)
def test_every_entry_of_a_menu_is_a_choice_that_the_menu_then_shows(kind):
    controls = KINDS[kind].controls(ViewSpec(kind, example(showcase(kind))))
    for menu in (block for block in controls if isinstance(block, Menu)):
        for key in menu.titles:
            spec = chosen(kind, {menu.event["choice"]: key})
            assert lenient(spec) == spec
            now = [b for b in KINDS[kind].controls(spec) if getattr(b, "label", "") == menu.label]
            assert now[0].chosen == key


def test_the_lesson_writer_s_reference_is_up_to_date():
    page = (Path(__file__).parents[2] / "docs" / "view-options.md").read_text(encoding="utf-8")
    assert page == reference(), "python -m fvslib.views.options.reference > docs/view-options.md"


def test_controls_carry_their_events_and_labels():
    titles, groups = {"a": "A", "b": "B", "c": "C"}, {"a": "More"}
    menu = render(Menu("Problem", titles, "b", choice_event("problem"), groups))
    assert re.findall(r'(?:optgroup label|option value)="(\w+)"', menu) == ["b", "c", "More", "a"]
    assert 'data-value="b"' in menu
    assert " checked" in render(Switch("On", True, choice_event("on")))
    assert " checked" not in render(Switch("On", False, choice_event("on")))
    assert "&quot;number&quot;:true" in render(NumberField("Number", 3, 0, 9, choice_event("seed")))
