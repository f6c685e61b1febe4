"""fvs facets and fvs validate, --rows on the other commands, and the notebook on the wheel."""

import json
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import fvslib
from fvslib.cli.main import run
from fvslib.export.links import linked_spec
from fvslib.views.build import build
from fvslib.views.text.markup import plain

FACET = "2 x(0) + x(1) + x(2) + x(3) + x(4) + x(5) >= 3"
ROOT = Path(__file__).parents[2]


@pytest.fixture
def fvs(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def command(line, rows=FACET):
        Path("rows.txt").write_text(rows)
        return run(line.split()), *capsys.readouterr()

    return command


def test_a_printed_facet_can_be_validated_solved_and_verified(fvs):
    assert re.search(rf"1 +unexplained +{re.escape(FACET)}\n", fvs("facets example:wheel:5")[1])
    listed = json.loads(fvs("facets example:wheel:5 --json")[1])
    assert listed == fvslib.facets(fvslib.example("wheel:5")).to_dict()
    assert "21 of 52" in fvs("validate example:wheel:5 --rows rows.txt -r strong-density")[1]
    solve = "solve example:wheel:5 -r strong-density --rows rows.txt --certificate proof --json"
    assert json.loads(fvs(solve)[1])["value"] == "2"
    assert fvs("verify proof")[1].startswith("valid")


def test_an_invalid_family_is_named_with_a_counterexample(fvs):
    found = json.loads(fvs("validate example:k4 --rows rows.txt --json", "x(V) >= 3")[1])
    assert (found["valid"], len(found["counterexample"])) == (False, 2)
    assert "invalid" in fvs("solve example:k4 --rows rows.txt", "x(V) >= 3")[2]
    assert "infeasible" in fvs("solve example:k4 -r cycle-cover --rows rows.txt", "x(V) <= 1")[1]
    guess = "for every cycle C: x(C) >= |C| - 2"
    assert (
        "4 vertices and 4 edges" in fvs("validate example:k4 --rows rows.txt --up-to 5", guess)[1]
    )


@pytest.mark.parametrize(
    "line",
    [
        "check example:wheel:5 --point 0=1,1=1",
        "basis example:wheel:5 --point 0=1,1=1",
        "simplex example:wheel:5",
        "run example:wheel:5 iterative-rounding",
        "extreme-points example:wheel:5",
        "worst-gap example:wheel:5",
        "draw example:wheel:5 -o wheel.html",
    ],
)
@pytest.mark.slow
def test_rows_go_wherever_a_key_goes(fvs, line):
    code, printed, _ = fvs(f"{line} -r cycle-cover --rows rows.txt --json")
    assert (
        code == 0 and json.loads(printed).get("relaxation", "cycle-cover+own") == "cycle-cover+own"
    )
    assert fvs(f"{line} -r cycle-cover --rows rows.txt")[0] == 0


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("x(0) >= 1\nx(1) > 1", "line 2, column 6"),
        ("x(z) >= 1", '"z"'),
        ("# none", "no inequality"),
    ],
)
def test_a_faulty_file_gets_one_line(fvs, rows, cause):
    code, _, message = fvs("solve example:k4 --rows rows.txt", rows)
    assert code == 2 and cause in message and message.count("\n") == 1


@pytest.mark.slow
def test_the_extreme_graph_of_a_sweep_opens_with_its_value(fvs):
    printed = fvs("sweep atlas:4 -r cycle-cover --measure worst-gap --jobs 1")[1]
    spec = linked_spec(re.search(r"3/2: http://localhost:8501/compare\?view=(\S+)", printed)[1])
    assert len(spec.graph.edges) == 6 and "costs 4/3" in plain(build(spec).frames[0].caption)


@pytest.mark.slow
def test_the_notebook_on_the_wheel_runs(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    notebook = nbformat.read(ROOT / "docs" / "wheel.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600).execute()
    shown = json.dumps([cell.get("outputs") for cell in notebook.cells])
    assert "cuts off 21 of 52" in shown and "4 vertices and 6 edges" in shown
