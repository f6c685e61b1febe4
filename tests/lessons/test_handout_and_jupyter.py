"""Handouts and Jupyter notebooks."""

import json
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import fvslib
from fvslib.lessons.course import lessons
from fvslib.lessons.document import Document
from fvslib.lessons.handout import handout_html
from fvslib.lessons.jupyter import jupyter_notebook
from tests.export.test_files import Tags
from tests.export.test_links import GRAPH

ROOT = Path(__file__).parents[2]
NOTES = Document(
    "<img src=x> notes",
    (
        "The LP gives {{ lp }}. <script>1</script> [More](course?lesson=cycles)",
        fvslib.ViewSpec("solve", fvslib.example("butterfly"), {"note": "'); 1/0 #\n"}),
        fvslib.ViewSpec("algorithms", GRAPH, step=2),
    ),
)


def test_a_handout_holds_the_numbers_and_the_views_and_no_markup_of_the_users():
    page = handout_html(NOTES)
    tags = Tags(page).found
    assert '<span class="live">1/3</span>' in page
    assert [tag for tag, _ in tags if tag in {"a", "img", "script"}] == ["script"] * 4
    views = json.loads(re.search(r'id="content">(.*?)</script>', page)[1])["views"]
    assert [view["step"] for view in views] == [0, 2]


@pytest.mark.parametrize("key", lessons())
def test_a_lessons_cells_make_its_own_views_again(key):
    document = lessons()[key].document
    specs = [slide.view for slide in document.slides() if slide.view]
    cells = json.loads(jupyter_notebook(Document("Views", tuple(specs))))["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"][1:]
    for source, spec in zip(code, specs, strict=True):
        exec(source.removesuffix("fvslib.draw(view)"), names := {"fvslib": fvslib})
        assert names["view"] == spec


@pytest.mark.slow
def test_an_exported_notebook_and_the_example_in_the_docs_run_in_jupyter(tmp_path):
    notebook = nbformat.reads(jupyter_notebook(NOTES), as_version=4)
    nbformat.validate(notebook)
    words = "".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert "The LP gives 1/3." in words and "<" not in words and "course?" not in words
    examples = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs/exports.md").read_text("utf-8"))
    notebook.cells += map(nbformat.v4.new_code_cell, examples)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [
        out.data for cell in notebook.cells for out in cell.get("outputs", ()) if "data" in out
    ]
    pictures = [data for data in shown if "text/html" in data]
    # The notebook's two views and the docs' two pictures; and the widget with its still.
    assert (len(pictures), len(shown)) == (4, 6)
    assert all(data["text/html"].startswith("<iframe") for data in pictures)
    assert all("<svg" in data["image/svg+xml"] for data in pictures)
    assert "$v_0$" in (tmp_path / "figure.tex").read_text("utf-8")
    assert (tmp_path / "butterfly.tex").read_text("utf-8").count("x = 1/3") == 1


def test_a_printed_run_is_a_strip_of_its_rounds_and_an_lp_keeps_its_constraints():
    graph = fvslib.example("wheel:5")
    lp = fvslib.ViewSpec("solve", graph, {"relaxation": "cycle-cover", "panels": '["constraints"]'})
    page = handout_html(Document("Runs", (fvslib.ViewSpec("algorithms", graph), lp)))
    strip, still = re.findall(r"<figure.*?</figure>", page.partition("</main>")[0], re.DOTALL)
    assert re.findall(r"<b>Round (\d)", strip) == ["1", "2"] and strip.count("<svg") == 4
    assert "≥" in still.partition("<figcaption>")[2]
