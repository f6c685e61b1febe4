"""The tutorial notebook runs, from conjecture to figure."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient


@pytest.mark.slow
def test_the_tutorial_refutes_half_integrality_and_writes_a_figure(tmp_path):
    notebook = nbformat.read(Path(__file__).parents[1] / "docs" / "counterexample.ipynb", 4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    assert re.search(r"\{\d+/[3-9]\}", (tmp_path / "counterexample.tex").read_text())
    pictures = [out for cell in notebook.cells for out in cell.get("outputs", ())]
    assert sum("image/png" in out.get("data", ()) for out in pictures) == 2
