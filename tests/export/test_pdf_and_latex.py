"""Figures on paper: the PDF, and the LaTeX exports as pdflatex sets them."""

import re
import subprocess
from dataclasses import replace

import networkx as nx
import pytest
from PIL import Image

import fvslib
from fvslib.cli.main import run
from fvslib.exercises.catalogue import EXERCISES, puzzle
from fvslib.lessons.article import article_body, article_file
from fvslib.lessons.beamer import lesson_beamer
from fvslib.lessons.course import lessons
from fvslib.lessons.document import Document
from fvslib.lessons.handout import handout_html
from fvslib.render.mathml import to_html
from tests.export import scenes
from tests.export.test_files import GRAPH
from tests.export.test_stills import check_sampler
from tests.programs import program

pytestmark = pytest.mark.slow


def compiled(folder, latex):
    """The PDF of a document, which must have no error and nothing sticking out."""
    (folder / "main.tex").write_text(latex, encoding="utf-8")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "main.tex"]
    log = subprocess.run(command, cwd=folder, capture_output=True, check=False).stdout.decode(
        "latin-1"
    )
    assert "Output written" in log and "\n!" not in log, log[-1500:]
    assert not re.findall(r"Overfull \\[hv]box \((?:[3-9]|\d\d+)\.\d+pt.*", log)
    return folder / "main.pdf"


def image_of(pdf):
    command = [program("pdftoppm"), "-png", "-singlefile", "-scale-to", "1200", pdf, pdf]
    subprocess.run(command, check=True)
    return Image.open(f"{pdf}.png")


def pages_of(pdf):
    text = subprocess.run([program("pdftotext"), pdf, "-"], capture_output=True, check=True).stdout
    return [" ".join(page.split()) for page in text.decode().split("\f")[:-1]]


def test_a_pdf_has_the_pixels_of_the_picture_and_the_width_that_was_asked_for(tmp_path):
    scenes.sampler().save(tmp_path / "figure.pdf", width="2in")
    assert b"/MediaBox [ 0 0 144 " in (tmp_path / "figure.pdf").read_bytes()
    check_sampler(image_of(tmp_path / "figure.pdf"))


def test_the_command_takes_layers_a_width_and_no_legend(tmp_path):
    graph, pdf = "example:butterfly", tmp_path / "figure.pdf"
    arguments = ["draw", graph, "-r", "orientation", "-o", str(pdf), "--width", "8cm"]
    assert run(arguments) == 0
    (usual,) = pages_of(pdf)
    assert run([*arguments, "--layers", "loads", "--no-legend"]) == 0
    (chosen,) = pages_of(pdf)
    assert "how much is deleted" in usual and "load" not in usual
    assert "how much is deleted" not in chosen and chosen.count("load") == 5


@pytest.mark.parametrize("width", ["wide", "0cm", -3, True, "8 furlongs", r"\linewidth", 1e400])
def test_what_is_no_width_is_refused(width):
    with pytest.raises(fvslib.ChoiceError, match="the width is"):
        scenes.sampler().to_pdf(width=width)


@pytest.mark.parametrize("name", ["東京", "חיפה", "القاهرة"])
def test_a_pdf_that_would_misprint_a_name_is_refused_and_svg_has_the_name(name):
    picture = fvslib.draw(nx.cycle_graph([name, "Ζάκυνθος", "Київ"]))
    with pytest.raises(fvslib.LimitError, match=f"{name}.*SVG"):
        picture.to_pdf()
    assert name in picture.to_svg()


def test_a_png_is_refused_only_for_letters_that_no_font_has():
    assert fvslib.draw(nx.cycle_graph(["חיפה", "Ζάκυνθος", "Київ"])).to_png()[1:4] == b"PNG"
    # A rare ideograph, which even the large East Asian fonts lack.
    with pytest.raises(fvslib.LimitError, match=r"\U00030001.*SVG"):
        fvslib.draw(nx.cycle_graph(["\U00030001", "b", "c"])).to_png()


def test_tikz_sets_the_same_picture(tmp_path):
    image = image_of(compiled(tmp_path, scenes.sampler().to_tikz(width="20cm")))
    check_sampler(image)


def test_in_tikz_the_edges_and_labels_follow_a_node_that_is_moved():
    tikz = fvslib.draw(nx.florentine_families_graph(), "orientation").to_tikz(legend=False)
    commands = tikz[tikz.index("% Vertices") :].splitlines()
    assert r"\draw[edge] (Acciaiuoli) -- (Medici);" in commands
    placed_by_numbers = [line for line in commands if re.search(r" \([-\d.]+,[-\d.]+\)", line)]
    assert len(placed_by_numbers) == 15
    assert all(line.startswith(r"\node[vertex") for line in placed_by_numbers)


def test_every_figure_fits_a_frame_of_a_deck_that_inputs_it(tmp_path):
    tall = nx.path_graph(9)
    nx.set_node_attributes(tall, {v: (0, v) for v in tall}, "pos")
    subset = fvslib.draw(fvslib.example("terminals"), "chekuri-madan-subset", layers=["labels"])
    figures = [
        fvslib.draw(nx.florentine_families_graph(), "orientation").to_tikz(),
        fvslib.draw(GRAPH, "strong-density", layers=scenes.EVERY_LAYER).to_tikz(),
        fvslib.draw(tall).to_tikz(),
        fvslib.draw(fvslib.compare(fvslib.example("butterfly"))).to_tikz(),
        subset.to_tikz(width=r"0.5\linewidth"),
    ]
    frames = ""
    for place, figure in enumerate(figures):
        (tmp_path / f"figure{place}.tex").write_text(figure, encoding="utf-8")
        frames += rf"\begin{{frame}}{{A title}}\input{{figure{place}}}\end{{frame}}"
    preamble = r"\documentclass[aspectratio=169]{beamer}\usepackage{tikz}"
    pages = pages_of(compiled(tmp_path, rf"{preamble}\begin{{document}}{frames}\end{{document}}"))
    assert len(pages) == 5 and "Lamberteschi" in pages[0] and "</script>" in pages[1]


def test_the_slides_of_a_run_compile(tmp_path):
    picture = fvslib.draw(fvslib.run(fvslib.example("butterfly"), "primal-dual"))
    assert len(pages_of(compiled(tmp_path, picture.to_beamer()))) == picture.steps


@pytest.mark.parametrize("kind", ["to_latex_table", "to_latex_lp"])
def test_a_table_and_an_lp_compile(tmp_path, kind):
    latex = getattr(fvslib.draw(GRAPH, "strong-density"), kind)()
    assert "=1+1" in "".join(pages_of(compiled(tmp_path, latex)))


@pytest.mark.parametrize(
    ("graph", "key", "value"),
    [
        (nx.path_graph(3), "cycle-cover", 0),
        (nx.empty_graph(0), "orientation", 0),
        (nx.complete_graph(4), "strong-density", 1.5),
    ],
)
def test_glpk_solves_an_lp_file_even_with_no_constraints(tmp_path, graph, key, value):
    fvslib.draw(graph, key).save(tmp_path / "model.lp")
    command = [program("glpsol"), "--lp", "model.lp", "-o", "answer.txt"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    assert f"cost = {value} (MINimum)" in (tmp_path / "answer.txt").read_text()


LECTURE = Document(
    "Costs & 100%",
    (
        "## The bound for $\\gamma$\n\\newcommand{\\half}{\\frac{1}{2}}\n\n"
        "The LP gives {{ lp }}, and $x < \\half$. Why?\n\n::: answer\n- [By] duality.\n:::\n\n"
        "| a | b |\n|---|---|\n| 1 | 2 |\n\n"
        "$$\\begin{align*} a &= b \\\\ c &= d \\end{align*}$$\n\n"
        "$\\input{other}$ $\\text{\\input{other}}$ $\\begin{input}{other}$ $x % y$ \\end{frame}",
        fvslib.ViewSpec("solve", fvslib.example("butterfly"), {"layers": "loads"}),
        "## Your turn",
        fvslib.ViewSpec("exercise", fvslib.Instance(), {"exercise": "light-cycle", "seed": 2}),
    ),
)


def test_a_notebook_is_one_deck_in_which_an_answer_follows_its_question(tmp_path):
    (tmp_path / "other.tex").write_text("PRIVATE")
    title, asked, answered, *rest = pages_of(compiled(tmp_path, lesson_beamer(LECTURE)))
    assert title == "Costs & 100%"
    assert "The LP gives 1/3" in asked and "load 1" in asked and "duality" not in asked
    assert "Why?" in answered and "[By] duality" in answered
    assert "PRIVATE" not in "".join([answered, *rest])
    assert "A solution" in rest[-1] and "A solution" not in rest[-2] and "Your turn" in rest[-2]


def test_the_words_of_the_whole_course_compile(tmp_path):
    texts = (
        replace(one.document, cells=tuple(c for c in one.document.cells if isinstance(c, str)))
        for one in lessons().values()
    )
    latex = article_file("The course", "", map(article_body, texts))
    assert r"\texttt{\textbackslash" not in latex, "a formula was taken for something else"
    assert len(pages_of(compiled(tmp_path, latex))) > 10


@pytest.mark.parametrize("kind", EXERCISES)
def test_a_handout_prints_an_exercises_question_and_keeps_its_answer_for_the_end(kind):
    spec = fvslib.ViewSpec("exercise", fvslib.Instance(), {"exercise": kind, "seed": 1})
    printed = handout_html(Document("Sheet", (spec,))).partition("</main>")[0]
    asked, answers = printed.split('<section class="answers">')
    question, worked = to_html(puzzle(kind, 1).question), to_html(puzzle(kind, 1).worked)
    assert question in asked and worked not in asked and worked in answers
