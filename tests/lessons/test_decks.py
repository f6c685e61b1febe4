"""What a lecturer's deck can hold: named graphs, macros, bracketed formulas and pictures."""

import json
import re

import pytest

from fvslib import FvsError, example
from fvslib.lessons.document import MAX_PICTURES_LENGTH, Document
from fvslib.lessons.handout import handout_html
from fvslib.lessons.jupyter import jupyter_notebook
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.macros import expand_macros, macros_in
from fvslib.lessons.notebook import read_document
from fvslib.lessons.plain_markdown import to_markdown
from fvslib.lessons.prose import to_html
from fvslib.session.notebook import Notebook
from tests.lessons.reading import problems_of
from tests.lessons.test_prose import Page

PICTURE = "data:image/png;base64," + "iVBO" * 10_000
DECK = rf"""# Wheels

\newcommand{{\cost}}[1]{{\gamma(#1)}}

```graph
name = "ours"
edges = "a-b-c-a c-d-e-c"
costs = {{c = 3}}
```

## One

Here \( \cost{{F}} \ge {{{{ optimum(fvs) }}}} \). ![A wheel]({PICTURE})

```view
kind = "remainder"
```

```graph
graph = "k4"
```

```view
kind = "remainder"
```

```view
kind = "remainder"
graph = "ours"
costs = {{a = 5}}
```
"""


def test_a_graph_is_named_once():
    first, second, third = (one.view.graph for one in read_lesson(DECK).document.slides()[1:])
    assert (first.labels, first.costs) == (tuple("abcde"), (1, 1, 3, 1, 1))
    assert second == example("k4")
    assert (third.edges, third.costs) == (first.edges, (5, 1, 3, 1, 1))


@pytest.mark.parametrize(
    ("block", "reason"),
    [
        ("```view\nkind = 'solve'\n```", "line 2.*give either graph"),
        ("```graph\nedge = 'a-b'\n```", 'line 2.*no field "edge"'),
        ("```lesson\ncover = 'none'\n```", "not the id of a slide"),
    ],
)
def test_a_faulty_block_is_named(block, reason):
    (problem,) = problems_of(f"# Title\n{block}")
    assert re.search(reason, str(problem))


def test_macros_and_pictures_survive_copying_saving_and_exporting():
    notebook = Notebook()
    notebook.take_in(read_document(DECK.encode()))
    saved = read_document(notebook.document.to_text().encode())
    handout = handout_html(saved)
    assert "<mi>γ</mi>" in handout and f'<img src="{PICTURE}"' in handout
    assert "newcommand" not in handout
    cells = "".join("".join(c["source"]) for c in json.loads(jupyter_notebook(saved))["cells"])
    assert r"$\gamma(F) \ge {2}$" in cells and f"![A wheel]({PICTURE})" in cells


@pytest.mark.parametrize(
    ("definitions", "formula", "meant"),
    [
        (r"\def\R{\mathbb{R}}", r"\R \Rightarrow \R", r"\mathbb{R} \Rightarrow \mathbb{R}"),
        (r"\def\pair#1#2{(#1,#2)}", r"\pair a{b_{1}}", "(a,b_{1})"),
        (r"\newcommand\atmost[1]{\le#1}", r"\atmost{x}", r"\le x"),
        (r"\newcommand{\d}[2][V]{d_{#1}(#2)}", r"\d{u} \d[S]{u}", "d_{V}(u) d_{S}(u)"),
        (r"\DeclareMathOperator{\opt}{opt} \def\o{2\opt}", r"\o", r"2\operatorname{opt}"),
        (r"\def\a{1} \renewcommand{\a}{2}", r"\a \\a", r"2 \\a"),
        (r"`\def\a{1}`", r"\a", r"\a"),
    ],
)
def test_macros_expand_as_in_latex(definitions, formula, meant):
    assert expand_macros(formula, macros_in(definitions)) == meant


@pytest.mark.parametrize(
    ("definition", "reason"),
    [
        (r"\def\a{\a\a}", "too long"),
        (r"\def\a{\a}", "too long"),
        (r"\newcommand{\a}[1]{#1}", "lacks an argument"),
        (r"\def\a{#2}", "no argument #2"),
    ],
)
def test_a_macro_that_cannot_be_expanded_says_why(definition, reason):
    page = Page(to_html(rf"$${definition}$$ Then $\a$."))
    assert page.text.strip() == r"Then \a."
    assert reason in page.attributes["title"]


def test_brackets_hold_formulas_but_not_in_code():
    assert to_html(r"\( x \) and \[a \\[2pt] b\]") == to_html(r"$x$ and $$a \\[2pt] b$$")
    assert to_html("\\[\nx\n+ y\n\\]") == to_html("$$\nx\n+ y\n$$")
    assert to_html(r"`\(x\)`") == "<p><code>\\(x\\)</code></p>\n"


@pytest.mark.parametrize(
    "text",
    [
        "![x](https://example.org/picture.png)",
        "![x](picture)",
        "![x](data:text/html;base64,AAAA)",
        "[x](data:image/svg+xml;base64,AAAA)",
        "![x][far]\n\n[far]: https://example.org/picture.png",
    ],
)
def test_nothing_is_fetched_and_data_is_never_a_link(text):
    assert not Page(to_html(text)).attributes.keys() & {"src", "href"}
    assert "![" not in to_markdown(text)


def test_too_many_pictures_are_refused_with_the_limit():
    with pytest.raises(FvsError, match=r"1\.5 MB of pictures"):
        Document("", (f"![]({PICTURE})",) * (MAX_PICTURES_LENGTH // len(PICTURE) + 1))
