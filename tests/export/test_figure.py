"""Figures for print: greys, true sizes, formulas on request, and panels."""

import io
import math
import re
import shlex
import subprocess
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image, ImageChops

import fvslib
from fvslib.cli.main import run
from fvslib.export.still.shapes import font_file
from tests.export.test_pdf_and_latex import compiled, image_of
from tests.programs import program

BUTTERFLY = fvslib.example("butterfly")
DOLLARS = nx.cycle_graph(["$v_0$", "5$ & 6%", r"\bad"])


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iter(f"{{http://www.w3.org/2000/svg}}{tag}"))


def texts(svg):
    return ["".join(each.itertext()) for each in elements(svg, "text")]


@pytest.fixture(scope="module")
def panels():
    points = [fvslib.solve(BUTTERFLY, key) for key in ("weak-density", "orientation")]
    return fvslib.figure(*points, labels={0: "$v_0$"}, captions=["Weak", "$P_1$ & 5%"], font_size=9)


@pytest.mark.parametrize("width", [9, 14])
def test_the_width_changes_the_graphs_and_not_the_type(panels, width):
    svg = panels.to_svg(width=width)
    root = ElementTree.fromstring(svg)
    points = float(root.get("width").removesuffix("pt"))
    assert points == pytest.approx(width * 72 / 2.54, abs=0.6)
    per_pixel = points / float(root.get("viewBox").split()[2])
    sizes = {float(each.get("font-size")) * per_pixel for each in elements(svg, "text")}
    assert max(sizes) == pytest.approx(9, abs=0.02)
    words = texts(svg)
    assert "1/3" in words and "(a) Weak" in words and not any("x =" in each for each in words)
    assert sum("how much is deleted" in each for each in words) == 1


def test_panels_have_a_common_scale():
    def path(length):
        graph = nx.path_graph(2)
        nx.set_node_attributes(graph, {0: (0, 0), 1: (length, 0)}, "pos")
        return graph

    circles = elements(fvslib.figure(path(1), path(2)).to_svg(), "circle")
    a, b, c, d = (float(each.get("cx")) for each in circles)
    assert math.isclose(d - c, 2 * (b - a), abs_tol=0.3) and len({c.get("r") for c in circles}) == 1


@pytest.mark.slow
def test_there_is_no_colour_and_sets_of_different_colours_get_different_dashes():
    graph = fvslib.example("chain-3")
    story = fvslib.draw(fvslib.basis(graph, fvslib.solve(graph, "weak-density").x))
    frames = story.view.frames
    step = max(range(len(frames)), key=lambda i: len({h.tone for h in frames[i].scene.hulls}))
    figure = fvslib.figure(story.at(step))
    red, green, blue = Image.open(io.BytesIO(figure.to_png())).convert("RGB").split()
    assert not any(ImageChops.difference(red, other).getbbox() for other in (green, blue))
    rims = [p for p in elements(figure.to_svg(), "path") if p.get("stroke-width") == "2.1"]
    tones = {hull.tone for hull in frames[step].scene.hulls}
    assert len({rim.get("stroke-dasharray") for rim in rims}) == len(tones) > 1


def test_names_are_formulas_only_on_request():
    assert r"\$v\_0\$" in fvslib.figure(DOLLARS).to_tikz()
    tikz = fvslib.figure(DOLLARS, math_names=True).to_tikz()
    assert "{$v_0$}" in tikz and r"5\$ \& 6\%" in tikz and r"\bad" not in tikz


@pytest.mark.slow
def test_tikz_takes_the_documents_font_and_draws_the_edges_of_every_panel(panels, tmp_path):
    panels.save(tmp_path / "figure.tex", width="10cm")
    preamble = r"\documentclass[12pt]{article}\usepackage{tikz,amsmath,amssymb}\pagestyle{empty}"
    document = preamble + r"\begin{document}\noindent\input{figure.tex}\end{document}"
    pdf = compiled(tmp_path, document)
    fonts = subprocess.check_output([program("pdffonts"), pdf], text=True)
    assert "CMR12" in fonts and "CMSS" not in fonts
    ink = sum(image_of(pdf).convert("L").histogram()[:200])
    without_edges = re.sub(r"(?m)^\\draw\[edge\].*\n", "", (tmp_path / "figure.tex").read_text())
    (tmp_path / "figure.tex").write_text(without_edges)
    assert sum(image_of(compiled(tmp_path, document)).convert("L").histogram()[:200]) < ink


def test_the_command_and_a_font_of_ones_own(tmp_path):
    out = tmp_path / "figure.svg"
    assert run(shlex.split(f"draw example:k4 -r cycle-cover --panel strong-density -o {out}")) == 0
    assert {"(a)", "(b)", "1/3", "1/2"} <= set(texts(out.read_text()))
    assert b"STIX" in fvslib.figure(BUTTERFLY).to_pdf()
    assert b"STIX" not in fvslib.figure(BUTTERFLY, font=font_file()).to_pdf()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"labels": {9: "$v$"}}, "not a vertex"),
        ({"labels": {0: r"$\input{x}$"}}, "cannot be read"),
        ({"captions": ["a", "b"]}, "one for each"),
        ({"font_size": 0}, "4 to 48"),
        ({"font": __file__}, "not a TrueType font"),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(fvslib.FvsError, match=cause):
        fvslib.figure(BUTTERFLY, **arguments)


@pytest.mark.slow
def test_panels_take_more_rows_rather_than_lose_their_labels():
    families = nx.florentine_families_graph()
    panels = [fvslib.draw(families, "orientation")] * 3
    svg = fvslib.figure(*panels).to_svg(width="16cm")
    assert "no room" not in svg and all(svg.count(f">{name}<") >= 3 for name in (*families, "2/3"))
    wide, high = map(float, re.search(r'viewBox="\S+ \S+ (\S+) (\S+)"', svg).groups())
    assert 16 * high / wide < 24  # It fits a page.
    assert "no room" in fvslib.figure(*panels, columns=3).to_svg(width="16cm")
