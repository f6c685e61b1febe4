from fractions import Fraction
from html.parser import HTMLParser

import networkx as nx
import pytest

from fvslib import FvsError, Instance, example
from fvslib.facts.values import value_of
from fvslib.jobs.tasks import Waiting, compute_here
from fvslib.lessons.plain_markdown import to_markdown
from fvslib.lessons.prose import to_html
from fvslib.views.spec import ViewSpec

K4 = ViewSpec("solve", example("k4"), {"relaxation": "cycle-cover"})
K5_POINT = ViewSpec("proofs", example("k5"), {"point": '{"0": "2/3", "1": "2/3", "2": "1/3"}'})


class Page(HTMLParser):
    """What a browser would make of some HTML."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), {}, ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes |= attrs

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(
    ("expression", "view", "value"),
    [
        ("lp", K4, Fraction(4, 3)),
        ('lp("strong-density") - lp', K4, Fraction(1, 6)),
        ("optimum / lp == ratio == 3/2", K4, True),
        ("optimum(pfds)", K4, 1),
        ("optimum", ViewSpec("remainder", example("k4")), 2),
        ("1 < 2 < 2", None, False),
        ("-x(0) * edges", K4, -2),
        ("b(0, 1, 2) + b + degree(0)", K4, 5),
        ("density", K4, Fraction(3, 2)),
        ('cost("becker-geiger")', K4, 2),
        ("f", K5_POINT, 0),
        ("f(3, 4)", K5_POINT, -1),
        ("support + largest_x", K5_POINT, Fraction(11, 3)),
        ("feasible", K5_POINT, True),
        ("not feasible(orientation)", K5_POINT, True),
    ],
)
def test_facts(expression, view, value):
    assert value_of(expression, view, compute_here) == value


@pytest.mark.parametrize(
    ("expression", "reason"),
    [
        ("lq", 'no fact "lq"'),
        ("_view", 'no fact "_view"'),
        ("lp.numerator", "not allowed"),
        ("2 ** 8", "not allowed"),
        ("0.5", "not allowed"),
        ("lp(cycle-cover)", "in quotes"),
        ("x", "missing a required argument"),
        ("x(9)", '"9"'),
        ("1 / (b - 2)", "divides by 0"),
        ("solution + 1", "not a number"),
        ("lp +", "not an expression"),
        ("1 + " * 60 + "1", "200 characters"),
    ],
)
def test_a_bad_expression_says_why_and_spoils_nothing_else(expression, reason):
    with pytest.raises(FvsError, match=reason):
        value_of(expression, K4, compute_here)
    page = Page(to_html(f"A {{{{ {expression} }}}} B {{{{ lp }}}}", K4))
    assert page.text.strip() == "A ? B 4/3"
    assert reason in page.attributes["title"]


def test_numbers_follow_the_view_in_words_and_in_formulas():
    text = "{{ lp }} and ${{ lp }}$"
    k5 = ViewSpec("solve", example("k5"), K4.choices)
    assert [Page(to_html(text, view)).text.strip() for view in (K4, k5)] == [
        "4/3 and 43",
        "5/3 and 53",
    ]
    assert to_markdown(text, k5) == r"5/3 and ${\frac{5}{3}}$"
    assert Page(to_html(text, K4, lambda _: Waiting("", "", 0, 1))).text.strip() == "… and …"


def test_an_instance_with_no_solution_has_no_number():
    triangle = nx.cycle_graph(3)
    nx.set_node_attributes(triangle, "inf", "cost")
    view = ViewSpec("solve", Instance.from_networkx(triangle), K4.choices)
    assert "infeasible" in Page(to_html("{{ lp }}", view)).attributes["title"]


@pytest.mark.parametrize(
    "text",
    [
        "<script>x</script> <b>x</b>",
        "![picture](picture.png)",
        "[x](javascript:void(0)) [y](data:text/html,x) [z](//elsewhere)",
        r"$\text{<b>x</b>}$ $\text{&lt;b&gt;}$",
        r"$\href{picture.png}{x} \style{background:url(picture.png)}{x} \class{view}{x}$",
        r'$\hspace{1" title="x} \color{x" title="x}{y}$',
        "::: box <b>x</b>\ny\n:::",
        "[[<b>x</b>]] {{ '<b>' }} [[x|<b>]]",
    ],
)
def test_markup_in_a_notebook_stays_text(text):
    page = Page(to_html(text))
    assert not page.tags & {"script", "b", "img", "a"}
    assert not page.attributes.keys() & {"href", "src", "style"}
    assert page.attributes.get("title") != "x"
    assert "<b>" not in to_markdown(text) and "![" not in to_markdown(text)


def test_a_vertex_name_stays_text():
    name = "</script><b>*x*$"
    graph = Instance.from_networkx(nx.relabel_nodes(example("butterfly").to_networkx(), {0: name}))
    page = Page(to_html("{{ solution }}", ViewSpec("solve", graph, K4.choices)))
    assert page.text.strip() == f"{{{name}}}"


@pytest.mark.parametrize("latex", ["x^", r"\left(", r"\newcommand{\a}"])
def test_a_broken_formula_is_shown_as_typed(latex):
    assert Page(to_html(f"${latex}$")).text.strip() == latex


def test_terms_answers_and_links():
    html = to_html("[[Pseudoforests]]\n\n::: answer\nYes\n:::\n\n[go](https://example.org)")
    assert "at most one cycle" in html
    assert '<details class="answer"><summary>Answer</summary>' in html
    assert Page(html).attributes["rel"] == "noopener noreferrer"
    assert Page(to_html("It costs $5 or $6.")).text.strip() == "It costs $5 or $6."


@pytest.mark.parametrize("environment", ["aligned", "align*", "gathered", "gather*"])
def test_a_formula_of_two_lines_keeps_them(environment):
    html = to_html(rf"$$\begin{{{environment}}} a = b \\ c = d \end{{{environment}}}$$")
    assert html.count("<mtr>") == 2


@pytest.mark.parametrize("latex", [r"\frac{1", r"\nosuch{x}", "a & b"])
def test_a_mistyped_formula_is_marked_and_shown_as_typed(latex):
    page = Page(to_html(f"${latex}$"))
    assert page.text.strip() == latex and "cannot be read" in page.attributes["title"]
