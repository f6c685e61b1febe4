"""Inputs that tempt a reader to invent a graph, each with its right result."""

import io
import json
import re
from pathlib import Path

import openpyxl
import pytest

from fvslib.errors import FormatError
from fvslib.formats.files import read_graph, with_cost_table
from fvslib.graphs.numbers import show
from fvslib.lessons.lesson_file import read_lesson

CASES = [
    case
    for name in ("misread-inputs.json", "unexplained-inputs.json")
    for case in json.loads((Path(__file__).parent / "samples" / name).read_bytes())
]
CAUSES = re.compile(
    "Mermaid|TikZ|draw.io|GDF|Tulip|KONECT|table of vertices|incidence matrix|wrong length"
    "|more than one way|which two columns"
)


def workbook(sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def graph_of(case, name):
    text = case["text"]
    match case.get("via"):
        case "lesson":
            return read_lesson(text).document.cells[-1].graph
        case "costs":
            return with_cost_table(read_graph(case["graph"]).graph, text, name)
        case "xlsx":
            return read_graph(workbook(json.loads(text)), name).graph
    return read_graph(text, name, undirected=True).graph


@pytest.mark.parametrize("case", CASES, ids=[f"{i} {c['kind'][:30]}" for i, c in enumerate(CASES)])
def test_an_input_is_read_rightly_or_refused_by_its_cause(case):
    try:
        graph = graph_of(case, case["file"])
    except FormatError as error:
        if not (case.get("may_refuse") and CAUSES.search(str(error))):
            raise
        return
    assert (len(graph.names), len(graph.edges)) == (case["vertices"], case["edges"])
    assert sorted(graph.labels) == case.get("names", sorted(graph.labels))
    costs = dict(zip(graph.labels, map(show, graph.costs), strict=True))
    assert costs == case.get("costs", costs)
