"""What every view says, on the graphs where sentences most easily go wrong."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

import fvslib
from fvslib.export.latex_text import to_latex
from fvslib.export.plain_text import to_plain
from fvslib.export.tables import blocks_of, diagrams_of
from fvslib.render.mathml import to_html
from fvslib.views.blocks import Callout, Heading, Paragraph
from fvslib.views.build import build
from fvslib.views.compare.view import TABS as COMPARE_TABS
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.options.algorithms import ALGORITHMS
from fvslib.views.options.proofs import PROOFS_TABS as PROOF_TABS
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import invitation, verbatim
from tests import brute

VIEWS = [
    ("graph", {}),
    ("solve", {"relaxation": "chekuri-madan-subset"}),
    ("solve", {"integer": True}),
    *(("solve", {"tab": tab}) for tab in ("rows", "dual", "values", "point")),
    *(("algorithms", {"algorithm": algorithm}) for algorithm in ALGORITHMS),
    *(("proofs", {"tab": tab}) for tab in PROOF_TABS),
    *(("compare", {"tab": tab}) for tab in COMPARE_TABS if tab != "growth"),
]
GRAPHS = {
    "empty": fvslib.Instance(),
    "one vertex": brute.instance(1, []),
    "path": brute.instance(4, [(0, 1), (1, 2), (2, 3)]),
    "butterfly": fvslib.example("butterfly"),
}


@cache
def printed_words(graph):
    texts = set()
    for kind, choices in VIEWS:
        for frame in build(ViewSpec(kind, GRAPHS[graph], choices)).frames:
            words = (b for b in blocks_of(frame) if isinstance(b, Heading | Paragraph | Callout))
            texts |= {
                frame.caption,
                *(b.text for b in words),
                *(k.text for k in frame.scene.legend),
            }
            for block in blocks_of(frame):
                texts |= {
                    *getattr(block, "header", ()),
                    *(s.label for s in getattr(block, "stats", ())),
                }
            shapes = (shape for diagram in diagrams_of(frame) for shape in diagram.shapes)
            texts |= {verbatim(getattr(shape, "text", "")) for shape in shapes}
    return sorted(map(to_plain, texts))


@pytest.mark.parametrize("graph", GRAPHS)
@pytest.mark.slow
def test_paper_never_asks_for_a_click(graph):
    asking = re.compile(r"(?i)\b(click|drag|tick)\b|\bpoint at (a|one|any)\b|\bplay to\b")
    assert list(filter(asking.search, printed_words(graph))) == []


@pytest.mark.parametrize("graph", GRAPHS)
def test_counts_of_none_and_of_one_read_as_english(graph):
    clumsy = re.compile(
        r"\b(all|are only|the) 1 (?!that )"
        r"|(?<![\d/,.–])(?<!= )\b1 (constraints|sets|points|vertices|edges|zeros)\b"
        r"|\b0 (zeros|tight constraints|constraints was)|, and [^,.]+, and [^,.]+, and "
    )
    assert list(filter(clumsy.search, printed_words(graph))) == []


def test_the_workbench_uses_the_textbook_s_words():
    private = re.compile(
        r"(?i)\b(prices?|corners?|folded|padded|(?-i:Alike)|proven bound|short story)\b"
    )
    assert list(filter(private.search, printed_words("butterfly"))) == []


def test_an_invitation_is_for_the_screen_alone():
    markup = "A bar." + invitation("Choose **Draw**.")
    assert to_html(markup) == 'A bar.<span class="invitation"> Choose <b>Draw</b>.</span>'
    assert to_latex(markup) == to_plain(markup) == "A bar."


def test_a_long_name_in_a_formula_keeps_both_its_ends():
    markup = f"$x_{{{verbatim('Northern terminus of the railway, platform 2')}}}$"
    assert ">Northern…atform 2<" in to_html(markup)
    assert "Northern terminus of the railway, platform 2" in to_plain(markup)


def test_a_huge_cost_is_rounded_above_its_bar_and_a_small_one_is_not():
    graph = replace(GRAPHS["butterfly"], costs=(Fraction(10**12), *[Fraction(1, 997)] * 4))
    [layers] = diagrams_of(
        build(ViewSpec("algorithms", graph, {"algorithm": "local-ratio"})).frames[0]
    )
    assert {"≈1e+12", "1/997"} <= {shape.text for shape in layers.shapes}


def test_the_word_deleted_is_written_only_where_it_cannot_be_a_neighbours():
    small, crowded = (deletion_scene(fvslib.example(f"grid:{n}"), [5]).marks[5] for n in (4, 5))
    assert (small.value, crowded.value) == ("deleted", "")
    assert small.slices == crowded.slices
