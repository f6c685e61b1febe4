"""`draw`, `fvs draw`, and users' text in each kind of file."""

import csv
import io
import json
import re
import warnings
from fractions import Fraction
from html.parser import HTMLParser

import networkx as nx
import pytest

import fvslib
from fvslib.cli.main import run
from fvslib.export.kinds import EXPORTS
from fvslib.export.latex_text import escape_latex
from tests.export.test_stills import texts

NAMES = ["</script><b>x", "a_b$", "=1+1", "%\\input{x}#", "**中\x07**"]
GRAPH = nx.complete_graph(NAMES)


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


@pytest.fixture(scope="module")
def picture():
    return fvslib.draw(GRAPH, "strong-density")


def test_names_stay_text_in_svg_and_csv(picture):
    assert set(texts(picture.to_svg())) >= {name.replace("\x07", " ") for name in NAMES}
    rows = list(csv.reader(io.StringIO(picture.to_csv().removeprefix("\ufeff"))))
    assert {row[0] for row in rows[1:]} == {*NAMES, "'=1+1"} - {"=1+1"}
    assert sum(Fraction(row[2]) for row in rows[1:]) == fvslib.solve(GRAPH, "strong-density").value


def test_names_stay_text_in_html_which_names_no_other_file(picture):
    ((tag, frame),) = Tags(picture._repr_html_()).found
    assert tag == "iframe"
    for page in (picture.to_html(), frame["srcdoc"]):
        tags = Tags(page).found
        assert [tag for tag, _ in tags if tag in {"b", "script"}] == ["script"] * 4
        assert {a[key] for _, a in tags for key in ("src", "href") if key in a} == {"data:,"}
        content = json.loads(re.search(r'id="content">(.*?)</script>', page)[1])
        assert [node["name"] for node in content["views"][0]["network"]["nodes"]] == NAMES


@pytest.mark.parametrize("kind", ["tikz", "beamer", "latex-table", "latex-lp"])
def test_names_stay_text_in_latex(picture, kind):
    text = EXPORTS[kind].make(picture, 0)
    assert r"a\_b\$" in text and r"\%\textbackslash{}input\{x\}\#" in text
    bare = re.sub(r"%.*", "", re.sub(r"\\[^a-zA-Z]", "", text))
    assert r"\input" not in bare
    assert bare.count("{") == bare.count("}") and bare.count("$") % 2 == 0
    assert re.sub(r"Umathchar .\\else", "", bare).isascii()


@pytest.mark.parametrize(
    ("text", "latex"),
    [("--", "-{}-"), ("S₁", r"S\textsubscript{1}"), ("e\u0301", r"\'{e}"), ("[a", "{[}a")],
)
def test_text_prints_as_typed(text, latex):
    assert escape_latex(text) == latex


def test_a_table_is_exported_whole_though_the_panel_turns_its_pages():
    picture = fvslib.draw(nx.cycle_graph(130), "orientation")
    assert [len(picture.to_csv(table).splitlines()) for table in (0, 1)] == [131, 131]
    assert picture.to_latex_table().count(r"\tabularnewline") == 131


def test_a_spec_may_hold_a_networkx_graph():
    picture = fvslib.draw(fvslib.ViewSpec("solve", GRAPH, {"relaxation": "strong-density"}))
    assert picture.to_svg() == fvslib.draw(GRAPH, "strong-density").to_svg()


def test_a_run_has_a_slide_and_a_still_for_each_step():
    picture = fvslib.draw(fvslib.run(GRAPH, "primal-dual"))
    assert picture.to_beamer().count(r"\begin{frame}") == picture.steps > 5
    assert picture.to_svg() == picture.at(-1).to_svg() != picture.at(0).to_svg()
    with pytest.raises(fvslib.FvsError, match="no step"):
        picture.at(picture.steps)


@pytest.mark.parametrize("find", [fvslib.optimum, lambda g: fvslib.solve(g, "cycle-cover", True)])
def test_a_deletion_is_drawn_as_it_was_found(find):
    result = find(nx.petersen_graph())
    deleted = {v for v, mark in fvslib.draw(result).frame.scene.marks.items() if mark.slices}
    assert deleted == set(getattr(result, "solution", None) or (v for v in result.x if result.x[v]))


@pytest.mark.parametrize(
    ("make", "title"),
    [
        (lambda g: fvslib.check(g, "orientation", {0: "1/3"}), "Orientation LP"),
        (lambda g: fvslib.tight_sets(g, {0: "1/3"}), "Proofs: Tight"),
        (lambda g: fvslib.basis(g, {0: "1/3"}), "Proofs: .*asis"),
        (fvslib.compare, "Compare: All LP values"),
        (lambda g: fvslib.extreme_points(g, "weak-density"), "Compare: Extreme points"),
        (lambda g: fvslib.worst_gap(g, "weak-density"), "Compare: Worst"),
    ],
)
def test_every_kind_of_result_has_a_picture(make, title):
    picture = fvslib.draw(make(fvslib.example("butterfly")))
    assert re.match(title, picture.title)
    assert any("1/3" in text for text in texts(picture.to_svg()))


@pytest.mark.parametrize(
    ("arguments", "inside"),
    [
        ("-o g.svg", b"<svg"),
        ("-o G.PNG", b"\x89PNG"),
        ("-r orientation -o g.tex", b"x = 1/3"),
        ("-r orientation --integer -o g.svg", b"deleted"),
        ("-r orientation -o g.lp", b"Minimize"),
        ("-r orientation -o g.lp.tex", b"minimise"),
        ("-r orientation --table 1 -o g.csv", b"y to u"),
        ("--algorithm primal-dual -o g.html", b"importmap"),
        ("--algorithm iterative-rounding -r orientation --as beamer -o g.tex", b"{beamer}"),
        ("--algorithm primal-dual --step 2 --diagram 0 -o g.svg", b"dual bound"),
    ],
)
@pytest.mark.slow
def test_the_command_writes_what_the_name_asks_for(arguments, inside, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(["draw", "example:butterfly", *arguments.split()]) == 0
    assert inside in (tmp_path / arguments.split()[-1]).read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o g.docx", "end it in one of .svg"),
        ("-o g.lp", "name a relaxation"),
        ("--integer -o g.svg", "goes with -r"),
        ("--algorithm best -o g.svg", "no algorithm"),
        ("--step 1 -o g.svg", "has 1 step"),
        ("-o missing/g.svg", "cannot write"),
    ],
)
def test_the_command_refuses_in_one_line(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert run(["draw", "example:k4", *arguments.split()]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line and not list(tmp_path.iterdir())


def test_draw_keeps_to_its_time_limit():
    spec = fvslib.ViewSpec("solve", nx.petersen_graph(), {"relaxation": "strong-density"})
    for arguments in ([spec], [spec.graph, "weak-density"]):
        with pytest.warns(fvslib.FvsWarning, match="time limit"):
            assert "x = " not in fvslib.draw(*arguments, time_limit=0).to_svg()
    assert "x = " in fvslib.draw(spec, time_limit=None).to_svg()
    with pytest.raises(fvslib.ChoiceError, match="time limit"):
        fvslib.draw(spec, time_limit=-1)


def test_a_pyvis_network_has_the_graph_its_values_and_no_html():
    solution = fvslib.solve(GRAPH, "orientation")
    network = fvslib.draw(solution, layers=["zeros"]).to_pyvis()
    labels = {node["id"]: node["label"] for node in network.nodes}
    assert labels == {name: f"{name}\nx = {value}" for name, value in solution.x.items()}
    assert nx.utils.edges_equal([(e["from"], e["to"]) for e in network.edges], GRAPH.edges)
    arrows = [end["enabled"] for edge in network.edges for end in edge["arrows"].values()]
    assert sum(arrows) == sum(share.value > 0 for share in solution.y)
    assert "</script><b>" not in network.generate_html()


def test_an_export_that_cannot_be_written_leaves_the_old_file(picture, tmp_path):
    resource = pytest.importorskip("resource")
    path, usual = tmp_path / "figure.svg", resource.getrlimit(resource.RLIMIT_FSIZE)
    path.write_text("old")
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, usual[1]))
    try:
        with pytest.raises(fvslib.FormatError):
            picture.save(path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_slides_keep_to_the_time_limit_of_draw():
    run = fvslib.run(fvslib.example("petersen"), "primal-dual")
    with warnings.catch_warnings(action="ignore"):
        hurried = fvslib.draw(run, time_limit=0)
    with pytest.raises(fvslib.LimitError, match="time limit"):
        hurried.to_beamer()
