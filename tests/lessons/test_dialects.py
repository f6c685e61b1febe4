"""Markdown as people write it in Pandoc, Jupyter, Obsidian, Quarto, MyST and MkDocs."""

import json
import random
import re
from pathlib import Path

import pytest

from fvslib import LimitError
from fvslib.lessons.notebook import read_document
from tests.lessons.reading import Seen, page_of, problems_of, squeeze

SAMPLES = json.loads((Path(__file__).parent / "samples" / "dialects.json").read_text("utf-8"))
MARKUP = re.compile(r":::|\\[a-zA-Z]|\$\$|\[!|\[\^|\{[#.]|<!--|```")


def lesson(words):
    return f"# Cycles\n\n## One\n\n{words}\n"


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["name"])
def test_a_sample_is_shown_as_it_was_meant(sample):
    seen = Seen(page_of(sample["text"]))
    assert problems_of(sample["text"]) == [] or sample["name"] == "links"
    assert not MARKUP.findall(seen.shown)
    for text in sample.get("hides", []) + sample.get("folded", []) + sample.get("private", []):
        assert squeeze(text) not in seen.shown
    for text in sample.get("folded", []):
        assert squeeze(text) in seen.folded
    for text in sample["shows"] if sample["output"] == "page" else ():
        assert squeeze(text) in seen.shown


@pytest.mark.parametrize(
    "opening",
    [
        "---\ntitle: Cycles\ntags: [a, b]\n...\n",
        "\n\n---\r\n# a comment\r\nTitle: >\r\n  Cycles\r\n---\r\n",
        "\ufeff---\nmarp: true\n---\n# Cycles\n",
        "---\n---\n# Cycles\n",
        "---\ntitle: Cycles\n---\n# Cycles\n",
        "<!-- draft -->\n---\ntitle: 'Cycles'\n---\n",
        "+++\ntitle = 'Cycles'\ndate = 2026-01-05\n+++\n",
        "% Cycles\n% R. Stone\n% May\n",
        "% a MyST comment\n# Cycles\n",
        "Cycles\n======\n",
        "(week-3)=\n# Cycles\n",
        "[//]: # (draft)\n# Cycles {#sec-cycles .unnumbered}\n",
        "[TOC]\n\n## Cycles\n",
    ],
)
def test_every_opening_gives_the_title_once(opening):
    text = f"{opening}\nWords.\n"
    document = read_document(text.encode())
    assert [document.title] == [slide.title for slide in document.slides()] == ["Cycles"]
    assert re.fullmatch(r"Cycles(R.Stone·May|2026-01-05)?Words\.", Seen(page_of(text)).shown)


@pytest.mark.parametrize(
    "words",
    [
        "::: answer\nIt is 3.\n:::",
        ":::: {.solution}\n::: box\nSo\n:::\nIt is 3.\n::::",
        "::: answer\n::: box\nSo\n:::\nIt is 3.\n:::",
        '::: {.callout-tip collapse="true"}\n## Show\nIt is 3.\n:::',
        "::: {#sol-one}\nIt is 3.\n:::",
        ":::{admonition} Show\n:class: dropdown\nIt is 3.\n:::",
        "```{dropdown} Show\nIt is 3.\n```",
        "> [!tip]- Show\n> It is 3.",
        "> [!SOLUTION]\n> It is 3.",
        '??? note "Show"\n    It is 3.',
        "<details>\n<summary><b>Show</b></summary>\n\nIt is 3.\n</details>",
        "<details><summary>Show</summary>It is 3.</details>",
        "\\begin{solution} It is 3. \\end{solution}",
        "1. Why?\n\n   ::: answer\n   It is 3.\n   :::",
        "::: answer\nSo.[^a]\n:::\n\n[^a]: It is 3.",
        "::: anwser\nIt is 3.\n:::",
    ],
)
def test_an_answer_stays_folded(words):
    seen = Seen(page_of(lesson(f"{words}\n\nAfter.")))
    assert "Itis3." in seen.folded and "Itis3" not in seen.shown and "After." in seen.shown


@pytest.mark.parametrize(
    "words",
    [
        '::: theorem {#thm-weak title="Weak $P_{D}$"}\nA bound.\n:::',
        '::: {.theorem #thm-weak name="Weak $P_{D}$"}\nA bound.\n:::',
        "::: {#thm-weak}\n## Weak $P_{D}$\nA bound.\n:::",
        "```{prf:theorem} Weak $P_{D}$\n:label: thm-weak\n\nA bound.\n```",
        "> [!theorem] Weak $P_{D}$ {#thm-weak}\n> A bound.",
        "\\begin{thm}[Weak $P_{D}$]\\label{thm-weak}\nA bound.\n\\end{thm}",
    ],
)
def test_a_theorem_is_a_numbered_box(words):
    cited = r"@thm-weak, [@thm-weak], \ref{thm-weak}, {prf:ref}`thm-weak`, [](#thm-weak)"
    text = lesson(f"::: lemma\nFirst.\n:::\n\n{words}\n\n## Two\n\n{cited}")
    assert problems_of(text) == []
    assert Seen(page_of(text)).shown == squeeze(
        "Cycles One Lemma 1 First. Theorem 2 (Weak PD) A bound. Two "
        "Theorem 2, Theorem 2, 2, Theorem 2, Theorem 2"
    )
    assert page_of(text).count('href="#one"') == 5


@pytest.mark.parametrize(
    ("words", "shown", "formulas"),
    [
        ("From 5$ to 6$, or US$ 7 and US$ 8.", "From 5$ to 6$, or US$ 7 and US$ 8.", 0),
        ("Pay $5/$6 or $ 5 or $ 6.", "Pay $5/$6 or $ 5 or $ 6.", 0),
        (r"Pay $5 or $\alpha$.", "Pay $5 or α.", 1),
        ("So $x $, $ y$, $2x$ and $a$$b$.", "So x, y, 2x and ab.", 5),
        ("So $$\nx\n+ y\n$$ holds.", "So x+y holds.", 1),
        ("> So\n> $$\n> x\n> - y\n> $$", "So x−y", 1),
        ("- So\n  $$\n  x\n\n  = y\n  $$", "So x=y", 1),
        ("So \\begin{equation}x\\end{equation} and\n\\[y \\tag{P}\\]", "So x (1) and y (P)", 2),
        (
            "\\begin{align}a&=b\\label{p}\\\\c&=d\\notag\\\\e&=f\\label{q}\\end{align}\\eqref{q}",
            "a=b(1) c=d e=f(2) (2)",
            1,
        ),
        ("$$x$$ {#eq-x}\n\nSee @eq-x.", "x (1) See (1).", 1),
        ("```{math}\n:label: a\nx\n```\nSee {eq}`a`.", "x (1) See (1).", 1),
        ("| $|V|$ | b |\n|-|-|\n| $5 | $6 |\n| `a|b` | \\(|S|\\) |", "|V| b $5 $6 a|b |S|", 2),
        (
            "\\let\\e\\varepsilon\n\\DeclareMathOperator*{\\am}{arg\\,min}\n$\\am_u \\e$",
            "argminuε",
            1,
        ),
        ("::: {.hidden}\n$$\n\\def\\o{\\mathrm{OPT}}\n$$\n:::\nThe \\o{} is $\\o$.", None, 1),
        (r"$\text{50\% of \{a\} and \textbf{b}}$", "50% of {a} and b", 1),
        (r"$\cases{1&a\\0&b} \smash[b]{x} \text{Erd\H{o}s}$", "{1a0b x Erdős", 1),
        (
            "Pages 3--4 --- [so]{.mark} 100%% ^a1b2c3\n\nTerm\n: Meaning",
            "Pages 3–4—so100%% TermMeaning",
            0,
        ),
        (r"$\bigl\{ x \bigr\} \Big\lvert y$", "{x}|y", 1),
    ],
)
def test_formulas_and_dollars(words, shown, formulas):
    page = page_of(lesson(words))
    assert problems_of(lesson(words)) == [] and page.count("<math") == formulas
    assert shown is None or Seen(page).shown == squeeze(f"Cycles One {shown}")


@pytest.mark.parametrize(
    ("words", "named"),
    [
        ("::: anwser\nIt pays 1.\n:::", "anwser"),
        ("::: box\nOpen.", "never closed"),
        ("<!-- open", "never closed"),
        ("{{ optimun }}", "optimun"),
        ("$x = {{ optimun }}$", "optimun"),
        ("{{lp}}", "{{lp}}"),
        (r"$\fracc{1}{2}$", r"\fracc is not"),
        ("[[pseudoforrest]]", "pseudoforrest"),
        ("[week 2](week2.md)", "week2.md"),
        ("![a wheel](wheel.png)", "wheel.png"),
        ("> A [!notes]", "callout"),
        ("[@smith2020]", "smith2020"),
        (r"\cite{smith}", "cite"),
        ("Tight.[^none]", "footnote"),
        ("<span>red", "HTML"),
        ("```mermaid\na --> b\n```", "mermaid"),
        ("```view\ngraph = 'k44'\n```", 'no example "k44"'),
        ("```graph\nedge = 'a-b'\n```", 'no field "edge"'),
        ("```view\ngraph = 'k4'\nclaims = ['lp > optimum']\n```", "does not hold"),
    ],
)
def test_a_problem_is_named_with_its_line(words, named):
    before = (
        "---\ntitle: T\n---\n<!-- two\nlines -->\n```view\ngraph='k4'\n```\n## A\n$$\nx\n$$\n\n"
    )
    (problem,) = problems_of(before + words)
    assert named in problem.text and problem.line == 14


@pytest.mark.parametrize("words", ["::: box\n" * 30, "word " * 10**6], ids=["deep", "long"])
def test_a_lesson_past_a_limit_is_refused(words):
    with pytest.raises(LimitError, match=r"up to|at most"):
        read_document(lesson(words).encode())


def test_a_pandoc_title_block_shifts_no_line():
    assert [one.line for one in problems_of("% T\n\n[[nope]]\n```view\n```")] == [3, 4]


def test_a_long_section_goes_on_in_another_cell():
    text = lesson("\n\n".join(f"Paragraph {n} {'word ' * 200}" for n in range(50)))
    assert re.findall(r"Paragraph (\d+)", page_of(text)) == [str(n) for n in range(50)]


def test_one_bad_view_leaves_the_others():
    views = (f"## {name}\n```view\ngraph = '{name}'\n```\n" for name in ("k4", "k44", "k5"))
    slides = read_document(f"# T\n{''.join(views)}".encode()).slides()
    assert [bool(slide.view) for slide in slides] == [False, True, False, True]


def test_a_jupyter_notebook_is_a_lesson():
    cells = [
        {"cell_type": "markdown", "source": ["# Cycles\n", "![a](attachment:a.png)"]}
        | {"attachments": {"a.png": {"image/png": "iVBO"}}},
        {"cell_type": "code", "source": "%%time\nx = 1"},
        {
            "cell_type": "markdown",
            "source": "Ask",
            "metadata": {"slideshow": {"slide_type": "notes"}},
        },
    ]
    page = page_of(json.dumps({"nbformat": 4, "cells": cells}))
    assert "data:image/png;base64,iVBO" in page and Seen(page).shown == "Cycles%%timex=1"


def test_no_mixture_of_markup_is_a_fault():
    pieces = [line for sample in SAMPLES for line in sample["text"].split("\n")]
    pieces += ["::: notes", ":::", "> ", "- ", "    ", "<!--", "-->", "```", "```{note}", "</div>"]
    pieces += ["<details>", "!!! tip", "```view\ngraph='k4'\n```", "[^1]: [^1]", "{show a}"]
    draw = random.Random(0)
    for _ in range(200):
        text = "# T\n" + "".join(draw.choice(pieces) + draw.choice("\n\n\n ") for _ in range(12))
        assert "T" in Seen(page_of(text)).shown
        assert read_document(text.encode()).for_readers().slides()


def test_mysts_formula_between_colons_is_a_displayed_formula():
    written = "# T\n:::{math}\n:label: e\n\nx_1 * y_1 * z\n:::\nSee {eq}`e`."
    assert page_of(written) == page_of("# T\n$$x_1 * y_1 * z \\label{e}$$\n\nSee \\eqref{e}.")
