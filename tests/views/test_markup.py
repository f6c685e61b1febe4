import ast
import random
import re
from html import unescape
from pathlib import Path

import pytest

import fvslib.views
from fvslib.export.latex_text import to_latex
from fvslib.export.plain_text import to_plain
from fvslib.render.formulas import formula_html
from fvslib.render.mathml import to_html
from fvslib.views.text.glossary import formula_with_meanings, term
from fvslib.views.text.markup import invitation, plain, verbatim, with_meaning
from fvslib.views.text.spans import Bold, Formula, Invitation, Name, Term, Words, parse_markup


def test_a_term_has_its_meaning_in_the_app_and_is_only_its_words_elsewhere():
    markup = f"A **{term('pseudoforest')}** and {with_meaning('$x$', 'How <much> is $x$.')}."
    meanings = [unescape(found) for found in re.findall('data-meaning="([^"]*)"', to_html(markup))]
    assert "at most one cycle" in meanings[0]
    assert meanings[1].startswith("How &lt;much&gt; is <") and "<mi>x</mi>" in meanings[1]
    assert to_html(markup).count("<span") == to_html(markup).count("</span>")
    assert to_plain(markup) == "A pseudoforest and x."
    assert to_latex(markup) == r"A \textbf{pseudoforest} and $x$."
    assert plain(term("Load")) == "Load"


def test_a_name_cannot_pass_for_a_term():
    assert "data-meaning" not in to_html(verbatim(with_meaning("a", "b")))


def test_a_formula_explains_only_the_symbols_that_it_has():
    html = to_html(formula_with_meanings(r"\max_u d_S(u)"))
    assert "neighbours" in html and "deleted" not in html


@pytest.mark.slow
def test_every_term_that_a_view_names_is_in_the_glossary():
    for path in Path(fvslib.views.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            match node:
                case ast.Call(ast.Name("term"), [*_, ast.Constant(entry)]):
                    assert term(entry) != entry


@pytest.mark.parametrize("depth", [100, 270, 280])
def test_a_formula_that_is_nested_too_deeply_is_shown_as_typed(depth):
    assert formula_html(r"\sqrt{" * depth + "x" + "}" * depth).startswith("<code")
    assert formula_html(r"\sqrt{" * 8 + "x" + "}" * 8).count("<msqrt>") == 8


def test_a_view_s_formula_is_sanitised_like_a_lesson_s():
    html = to_html(r"$\href{javascript:x}{a} \text{<b>}$")
    assert "javascript" not in html and "<b>" not in html


def test_any_name_survives_every_nesting():
    rng = random.Random(1)
    pieces = [*"\\{}$*#1 a<\n", "**", r"\fvsname{", r"\fvsterm{a}{b}", "NAME0;"]
    for _ in range(300):
        name = "".join(rng.choices(pieces, k=rng.randint(1, 6)))
        typed = verbatim(name)
        markup = f"{typed}|**{with_meaning(f'${typed}$', typed)}**|{invitation(typed)}"
        assert parse_markup(markup) == (
            Name(name),
            Words("|"),
            Bold((Term((Formula(("", Name(name), "")),), (Name(name),)),)),
            Words("|"),
            Invitation((Words(" "), Name(name))),
        )
        assert plain(markup) == f"{name}|{name}|"
