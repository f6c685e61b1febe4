"""Whatever the page shows, the Beamer deck and the article show, and they compile."""

import random
import subprocess
import unicodedata

import pytest
from PIL import Image

from fvslib.cli.main import run
from fvslib.export.draw import picture_of
from fvslib.export.latex_text import to_latex
from fvslib.export.tables import tables_of
from fvslib.jobs.tasks import compute_here
from fvslib.lessons.lesson_file import read_lesson
from tests.lessons.reading import problems_of, squeeze
from tests.lessons.test_dialects import SAMPLES
from tests.programs import program

pytestmark = pytest.mark.slow

ATOMS = r"""x 12 \alpha ≤ é \R \bm{x} \mathscr C \mathbb{1} \cancel{x} \boxed{y} \text{a_b&c}
\text{if$x$} \textsc{Opt} \operatorname*{arg\,min}_u \lt \coloneqq \llbracket x' 50% \color{red}
\sum\limits_{\substack{a\\{[b]}}} \not= \big\{ \xrightarrow[a]{b} \sqrt[3]{x} \hspace{1em}"""
SHAPES = [
    *(r"\frac{%s}{%s}", "{%s}^{%s}", r"\left(%s\middle|%s\right.", r"\underbrace{%s}_{%s}"),
    r"\begin{cases}%s&a\\[2pt]%s&b&c\end{cases}",
    r"\begin{array}{r|}%s&%s\\\hline c\end{array}",
    r"\begin{pmatrix}%s\\ [%s]\end{pmatrix}",
]
SLIPS = [
    "^",
    "_",
    "{",
    "}",
    "&",
    "\\\\",
    r"\left",
    r"\frac",
    "#",
    r"\input{other}",
    r"\limits",
    "'",
]
WORDS = r"""50% a_b #1 R&D ~ ^ \\ [x] <y> -- Żółć «oui» „C“ Știință Þór **bold** *it* `a\b{`
~~no~~ ==yes== [web](https://example.org/a_b?c=1&d=%20#e~) note^[A_note.] \end{frame} 中"""


def formula(draw, depth=2):
    if depth and draw.random() < 0.6:
        return draw.choice(SHAPES) % (formula(draw, depth - 1), formula(draw, depth - 1))
    slip = draw.choice(SLIPS) if draw.random() < 0.1 else ""
    return f"{draw.choice(ATOMS.replace('mathscr C', 'mathscr{C}').split())} {slip} z".replace(
        "50%", r"50\%"
    )


def block(draw, depth=5):
    line = f"{' '.join(draw.sample(WORDS.split(), 3))} ${formula(draw)}$"
    environment = draw.choice(["align", "gather*", "multline", "eqnarray", "equation"])
    leaves = [
        f"So {line}",
        f"$${formula(draw)}\\tag{{$*$}}$$",
        f"\\begin{{{environment}}}{formula(draw)}\\\\{formula(draw)}\\end{{{environment}}}",
        f"| a | b |\n|:-:|--:|\n| {line} | [x] |",
        "```\n\\end{frame} % {\n\n\tx\n```",
    ]
    if not depth or draw.random() < 0.3:
        return draw.choice(leaves)
    inner = f"{line}\n\n{block(draw, depth - 1)}"
    kind = draw.choice(["- ", "7. ", "> ", "theorem", "proof", "answer", "steps", "box"])
    if not kind.endswith(" "):
        return f"::: {kind}\n{inner}\n:::"
    return kind + inner.replace("\n", "\n" + (kind if kind == "> " else " " * len(kind)))


def printed(folder, markdown, ending):
    (folder / "lesson.md").write_text(markdown, encoding="utf-8")
    assert run(["export", str(folder / "lesson.md"), "-o", str(folder / f"main{ending}")]) == 0
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "-jobname=main"]
    done = subprocess.run([*command, f"main{ending}"], cwd=folder, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout.decode("latin-1")[-1500:]
    command = [program("pdftotext"), "-raw", "main.pdf", "-"]
    text = subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout.decode()
    return squeeze(unicodedata.normalize("NFC", text))


def test_the_samples_are_in_the_deck(tmp_path):
    samples = [sample for sample in SAMPLES if sample["text"].startswith("# Cycles\n\n## One")]
    text = printed(tmp_path, "\n".join(sample["text"] for sample in samples), ".beamer.tex")
    for sample in samples:
        for private in sample.get("private", []):
            assert squeeze(private) not in text
        if sample["output"] == "beamer":
            assert [one for one in sample["shows"] if squeeze(one) not in text] == []
            assert [one for one in sample.get("hides", []) if squeeze(one) in text] == []


@pytest.mark.parametrize(("seed", "ending"), [(0, ".beamer.tex"), (1, ".tex")])
def test_a_generated_lesson_compiles_and_reads_no_file(tmp_path, seed, ending):
    draw = random.Random(seed)
    (tmp_path / "other.tex").write_text("PRIVATE")
    parts = (f"## Part ${formula(draw, 1)}$ & co\n\n{block(draw)}\n\nEnd{n}.\n" for n in range(25))
    markdown = "# 100% $x$\n" + "\n".join(parts)
    assert len(problems_of(markdown)) < markdown.count("$") / 6
    text = printed(tmp_path, markdown, ending)
    assert "PRIVATE" not in text and all(f"End{n}." in text for n in range(25))


def test_a_deck_has_the_pictures_and_the_tables_that_the_words_refer_to(tmp_path):
    Image.new("RGB", (40, 30), "red").save(tmp_path / "my wheel.gif")
    view = '```view\ngraph = "k4"\nrelaxation = "cycle-cover"\npanels = ["constraints"]\n```'
    text = printed(tmp_path, f"# T\n## A\n![wheel](my%20wheel.gif)\n{view}", ".beamer.tex")
    assert "Picture" not in text and b"/Subtype /Image" in (tmp_path / "main.pdf").read_bytes()
    assert "x0+x1+x2" in text


def test_a_long_panel_goes_on_over_several_frames(tmp_path):
    triangles = " ".join(f"a{n}-b{n}-c{n}-a{n}" for n in range(10))
    view = f'```view\nedges = "{triangles}"\nrelaxation = "cycle-cover"\npanels = ["all"]\n```'
    text = printed(tmp_path, f"# T\n{view}", ".beamer.tex")
    assert [n for n in range(10) if f"xa{n}+xb{n}+xc{n}" not in text] == []


def test_steps_are_uncovered_one_by_one(tmp_path):
    steps = [
        "- Ash\n- Birch",
        "Cedar",
        r"$$\begin{aligned} a &= \text{Elm} \\ &= \begin{cases} \text{Fir} & 1 \\ 2 \end{cases}"
        r"\end{aligned}$$",
        "| Tree | b |\n|-|-|\n| Oak | Pine |",
    ]
    blocks = "\n\n".join(steps)
    printed(tmp_path, f"# T\n## A\nGiven.\n\n::: steps\n{blocks}\n:::", ".beamer.tex")
    command = [program("pdftotext"), "main.pdf", "-"]
    pages = subprocess.check_output(command, cwd=tmp_path, text=True).split("\f")
    words = ["Given", "Ash", "Birch", "Cedar", "Elm", "Fir"]
    seen = [[word for word in words if word in page] for page in pages if "Given" in page]
    assert seen == [words[:count] for count in range(1, 7)]
    assert [("Oak" in page, "Pine" in page) for page in pages if "Tree" in page] == [
        (False, False),
        (True, True),
    ]


def test_a_runs_long_panel_is_not_cut(tmp_path):
    fields = 'kind="algorithms"\nalgorithm="half-rounding"\ngraph="wheel:16"\npanels=["all"]'
    markdown = f"# T\n```view\n{fields}\n```"
    assert "continued" in printed(tmp_path, markdown, ".beamer.tex")
    deck = (tmp_path / "main.beamer.tex").read_text(encoding="utf-8")
    frames = picture_of(read_lesson(markdown).cover, compute_here).view.frames
    longest = max((one for frame in frames for one in tables_of(frame)), key=lambda t: len(t.lines))
    assert len(longest.lines) > 24 and r"\vdots" not in deck
    assert [line for line in longest.lines if to_latex(line.cells[0]) not in deck] == []
