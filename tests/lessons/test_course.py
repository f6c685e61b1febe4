"""Every lesson runs, its numbers come out, and its claims hold."""

import re
from collections import defaultdict
from dataclasses import replace
from functools import cache
from urllib.parse import parse_qsl

import cvxpy as cp
import pytest

from fvslib import example
from fvslib.facts.values import FACTS, value_of
from fvslib.graphs.edits import move_vertex
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Stopped, compute_here
from fvslib.lessons.course import errata, glossary, lessons, notation, paper_map, places, textbooks
from fvslib.lessons.document import Slide
from fvslib.lessons.markdown.inline_rules import TERM
from fvslib.lessons.proofreading import problems_in
from fvslib.lessons.prose import to_html
from fvslib.lessons.reference import entry_for, table
from fvslib.lessons.selection import on_page, on_slide
from fvslib.session.address import TITLES
from fvslib.views.blocks import Options
from fvslib.views.build import build
from fvslib.views.options.presentation import Presentation
from fvslib.views.spec import ViewSpec
from tests.browser.driver import ROOT

TEXTS = {**lessons(), "errata": errata()}
# How many of each the paper has. A corollary is numbered after what it follows from.
PAPER = {
    "Algorithm": 1,
    "Claim": 6,
    "Conjecture": 1,
    "Figure": 6,
    "Lemma": 21,
    "Proposition": 6,
    "Question": 2,
    "Remark": 1,
    "Theorem": 6,
}
COROLLARIES = {"Corollary 2.1", "Corollary 3.1", "Corollary 5.1"}


@cache
def compute(task):
    answer = compute_here(task)
    assert not isinstance(answer, Stopped), answer
    return answer


@pytest.mark.parametrize("key", TEXTS)
@pytest.mark.slow
def test_every_number_formula_and_term_comes_out(key):
    document = TEXTS[key].document
    assert problems_in(TEXTS[key], compute) == []
    for slide in document.slides():
        blocks = document.blocks(slide)
        html = to_html(on_page(blocks) + on_slide(blocks), slide.view, compute)
        assert not re.findall(
            r'class="fault"[^>]*>[^<]*|>\?</m|\{\{|\[\[|:::|\{[Ll]esson |\$|\\\w+|@\w', html
        ), slide.title


@pytest.mark.parametrize("key", TEXTS)
def test_the_claims_hold(key):
    claims = TEXTS[key].claims
    assert claims
    assert [claim for view, claim in claims if value_of(claim, view, compute) is not True] == []


@pytest.mark.parametrize("key", TEXTS)
@pytest.mark.slow
def test_every_view_shows_what_was_asked_for(key):
    for slide in TEXTS[key].document.slides():
        if view := slide.view:
            whole = replace(view, choices={**view.choices, "panels": "all"})
            built = build(whole, compute)
            frames, options = built.frames, Presentation.of(view)
            menus = [block for block in frames[0].head if isinstance(block, Options)]
            assert all(view.choices.get(m.choice, m.chosen) == m.chosen for m in menus), slide.title
            assert frames[0].chapter == (options.start or frames[0].chapter), slide.title
            assert options.stop not in {frame.chapter for frame in frames}, slide.title
            speaks_for_itself = view.kind in ("exercise", "illustration")
            assert frames[built.place_of(view.step)].caption or speaks_for_itself, slide.title


@pytest.mark.parametrize("key", TEXTS)
def test_the_words_survive_an_emptied_picture_and_say_that_it_was_changed(key):
    for slide in TEXTS[key].document.slides():
        if slide.view and slide.view.kind != "exercise":
            emptied = replace(slide.view, graph=Instance())
            assert "{{" not in to_html(TEXTS[key].document.blocks(slide), emptied, compute)
            assert slide.is_changed(emptied)


def test_only_a_change_to_what_the_words_speak_of_is_marked():
    view = ViewSpec("solve", example("k4"), {"relaxation": "cycle-cover"})
    slide = Slide("", "The LP pays 4/3.", view)

    def changed_by(**choices):
        return slide.is_changed(replace(view, choices={**view.choices, **choices}))

    assert changed_by(relaxation="strong-density")
    assert changed_by(point='{"0": "1"}')
    assert not changed_by(tab="values", point="")
    assert not slide.is_changed(replace(view, graph=move_vertex(view.graph, 0, (9, 9)), step=3))


def test_the_map_has_every_item_of_the_paper_and_a_slide_for_each():
    numbered = {f"{kind} {n}" for kind, count in PAPER.items() for n in range(1, count + 1)}
    assert set(table("paper")) == numbered | COROLLARIES
    assert [item for item in table("paper") if not places(item)] == []


def test_the_reference_tables_come_out():
    for text in (notation(), glossary(), paper_map(), textbooks()):
        html = to_html(text)
        assert html.count("<tr>") == len(re.findall(r"^\| ", text, re.MULTILINE))
        assert not re.findall(r'class="fault"|\$|\\\w+|\{[Ll]esson', html)


def test_links_lead_somewhere():
    documents = [lesson.document for lesson in TEXTS.values()]
    texts = [on_page(one.blocks(slide)) for one in documents for slide in one.slides()]
    html = "".join(to_html(text) for text in (*texts, paper_map(), textbooks()))
    addresses = re.findall(r'href="([^"#][^"]*)"', html)
    assert len(addresses) > len(table("paper"))
    for address in addresses:
        page, _, query = address.replace("&amp;", "&").partition("?")
        asked = dict(parse_qsl(query))
        assert page in TITLES
        if "lesson" in asked:
            ids = [slide.id for slide in lessons()[asked["lesson"]].document.slides()]
            assert asked.get("slide", ids[0]) in ids, address


def test_a_term_is_taught_before_it_is_used():
    """Bold type introduces a term. One that is never introduced relies on its tip alone."""
    taught, used = {}, defaultdict(list)
    slides = [slide for lesson in lessons().values() for slide in lesson.document.slides()]
    for place, slide in enumerate(slides):
        for bold in re.findall(r"\*\*(.+?)\*\*", slide.text, re.DOTALL):
            if entry := entry_for(bold.removeprefix(r"$\alpha$-")):
                taught.setdefault(entry[0], place)
        for words, name in TERM.findall(slide.text):
            used[entry_for(name or words)[0]].append(place)
    assert [term for term in taught if min(used[term], default=len(slides)) < taught[term]] == []
    assert [term for term in table("glossary") if term not in taught and not used[term]] == []


def test_the_guide_for_lecturers_lists_every_fact():
    guide = (ROOT / "docs" / "lesson-reference.md").read_text(encoding="utf-8")
    assert [fact for fact in FACTS if not re.search(rf"`{fact}[`(]", guide)] == []


def test_complete_orientation_as_printed_pays_for_an_isolated_vertex():
    """The third erratum, from the paper's own rows, on a triangle and the isolated vertex 3."""
    edges, x = [(0, 1), (0, 2), (1, 2)], cp.Variable(4, nonneg=True)
    rows = []
    for f in edges:
        y = {arc: cp.Variable(nonneg=True) for e in edges for arc in (e, e[::-1])}
        rows += [x[v] + x[w] + y[v, w] + y[w, v] >= 1 for v, w in edges]
        rows += [x[v] + sum(y[arc] for arc in y if arc[0] == v) >= 1 for v in range(4)]
        spent = cp.sum(x) - x[f[0]] - x[f[1]] + sum(y[arc] for arc in y if set(arc) != set(f))
        rows.append(spent <= 4 - 2)
    (slide,) = (s for s in errata().document.slides() if s.title.startswith("3."))
    printed = cp.Problem(cp.Minimize(cp.sum(x)), rows).solve(solver=cp.HIGHS)
    assert printed == pytest.approx(float(value_of("lp + 1", slide.view, compute)))
