"""Find a worse graph, and the dialog for the file of a sweep or a search."""

import gzip
import json
from fractions import Fraction
from pathlib import Path

import pytest

import fvslib
from fvslib.analysis.sweeps import overview
from fvslib.session.pages import sweep_results
from tests.session.client import Client, upload

SAMPLES = Path(__file__).parents[1] / "analysis" / "samples"


def opened(name="sweep-with-costs-version-1.jsonl", content=None):
    content = (SAMPLES / name).read_bytes() if content is None else content
    return Client("compare").send(upload("results-open", name, content))


def ratio(graph, key):
    return fvslib.optimum(graph).value / fvslib.solve(graph, key).value


@pytest.mark.slow
def test_the_search_beats_the_butterfly_and_undo_brings_that_back():
    choices = {"tab": "search", "relaxation": "cycle-cover"}
    client = Client("compare").act({"type": "example", "name": "butterfly", "choices": choices})
    assert "Start the search" in client.text
    client.act({"type": "choose", "choices": {"rounds": 2}})
    assert "This graph is worse than yours" in client.text and "15/7" in client.text
    assert len(client.tab.workspace.graph.names) == 5
    client.press("Open it in Solve")
    assert ratio(client.tab.workspace.graph, "cycle-cover") == Fraction(15, 7)
    assert len(client.act({"type": "undo"}).tab.workspace.graph.names) == 5


@pytest.mark.slow
def test_worst_costs_on_a_large_graph_are_called_a_lower_bound():
    choices = {"tab": "worst", "relaxation": "cycle-cover"}
    client = Client("compare").act({"type": "example", "name": "wheel:10", "choices": choices})
    assert "a lower bound" in client.text and "No other costs" not in client.text


def test_an_extreme_graph_opens_with_its_costs_and_goes_into_the_notebook():
    client = opened().send({"type": "results-column", "axis": "shown", "value": "optimum"})
    client.press("To notebook")
    text, view = client.tab.notebook.document.cells
    assert "fvs sweep GRAPHS -r cycle-cover --measure gap" in text
    client.press("Open")
    assert client.tab.address.page == "solve"
    assert client.tab.workspace.graph.costs == view.graph.costs == fvslib.example("villages").costs
    assert "Greatest optimum" in client.go("compare").press("Show results").text


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir()))
def test_every_stored_output_opens_even_while_it_is_being_written(name):
    client = opened(name, (SAMPLES / name).read_bytes() + b'{"graph6": "C')
    assert "prove nothing about other graphs" in client.text and "Least" in client.text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_has_saved_again_reads_the_same(encoding, tmp_path):
    clean = SAMPLES / "search-version-1.jsonl"
    text = clean.read_text().replace("\n", "\r\n") + "\r\n"
    (tmp_path / "saved.jsonl.gz").write_bytes(gzip.compress(text.encode(encoding)))
    saved = fvslib.load_results(tmp_path / "saved.jsonl.gz")
    assert saved.records == fvslib.load_results(clean).records


@pytest.mark.parametrize("content", [b"", b"a b\n", b'{"format": "fvslib-sweep"}\n', b"\xff\xfe"])
def test_another_file_is_refused(content):
    client = opened("other.txt", content)
    assert client.tab.dialog is None and "a sweep or a search" in client.tab.notice.text


def test_a_sample_of_a_large_file_keeps_all_counts_and_the_extremes(monkeypatch):
    monkeypatch.setattr(overview, "_MOST_ROWS", 5)
    line = json.loads((SAMPLES / "search-version-1.jsonl").read_text().splitlines()[0])
    records = [line | {"value": str(i), "vertex_costs": [str(i)] * 5} for i in range(200)]
    found = overview.overview_of(fvslib.Results(tuple(records)))
    assert found.is_sample and sum(found.counts["value"].values()) == 200
    greatest = [found.entries[i].numbers["value"] for i in found.greatest["value"]]
    assert greatest == [199, 198, 197, 196]


def test_opened_results_outlast_a_reload():
    client = opened()
    for _ in range(2):
        client.reload()
    client.press("Show results").press("Open")
    assert len(client.tab.workspace.graph.names) == 4


def test_the_first_version_of_stored_results_opens():
    client = Client("compare")
    client.stored["tab"]["fvslib.results"] = (
        SAMPLES.parents[1] / "data" / "opened-results-v1.json"
    ).read_text()
    client.reload()
    assert "Greatest gap" in client.press("Show results").text


def test_results_too_large_to_store_say_so_and_do_not_bring_older_ones_back(monkeypatch):
    client = opened()
    monkeypatch.setattr(sweep_results, "_LONGEST_STORED", 10)
    name = "search-version-1.jsonl"
    assert (
        "too large" in client.send(upload("results-open", name, (SAMPLES / name).read_bytes())).text
    )
    client.reload()
    assert "Show results" not in client.text
