"""A lesson or a notebook for Jupyter: words as Markdown, and each view as code that draws it."""

import json
import re
from collections.abc import Iterable, Iterator

from fvslib.export.draw import with_answer_cache
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.lessons.document import Document
from fvslib.lessons.plain_markdown import to_markdown
from fvslib.lessons.selection import on_page
from fvslib.views.spec import ViewSpec

_LINE_LENGTH = 88
_START = """# Each cell below draws a view. Edit its graph or its choices, and run it again.
# After a cell has run, view.graph goes into fvslib.solve, fvslib.run and the rest.
# The numbers in the text are those of the graphs as they were exported.
import fvslib"""
_METADATA = {
    "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
    "language_info": {"name": "python"},
}


def jupyter_notebook(document: Document, compute: Compute = compute_here) -> str:
    """The text of an .ipynb file. Its numbers are computed now, and its views when it is run."""
    cells: list[dict[str, object]] = [
        {"id": f"cell-{place}", "cell_type": kind, "metadata": {}, "source": text.splitlines(True)}
        | ({"execution_count": None, "outputs": []} if kind == "code" else {})
        for place, (kind, text) in enumerate(_cells(document, with_answer_cache(compute, {})))
    ]
    notebook = {"nbformat": 4, "nbformat_minor": 5, "metadata": _METADATA, "cells": cells}
    return json.dumps(notebook, indent=1) + "\n"


def _cells(document: Document, compute: Compute) -> Iterator[tuple[str, str]]:
    document = document.for_readers()
    slides = document.slides()
    yield "code", _START
    if not (slides and slides[0].title == document.title):
        yield "markdown", "# " + re.sub(r"[^\w\s]", lambda c: f"&#{ord(c[0])};", document.title)
    for slide in slides:
        if slide.text:
            blocks = on_page(document.blocks(slide), document.shows_notes)
            yield "markdown", to_markdown(blocks, slide.view, compute)
        for view in filter(None, (slide.view, slide.second)):
            yield "code", _drawing_code(view)


def _drawing_code(spec: ViewSpec) -> str:
    """Everything goes through `repr`, so no name or choice can become code."""
    view = spec.to_dict()
    graph, choices = spec.graph.document(whole_number_ids=True), view.pop("choices")
    del view["graph"]
    return "\n".join(
        [
            "nodes = [",
            *_wrap_items(map(repr, graph["nodes"])),
            "]",
            "edges = [",
            *_wrap_items(repr([edge["source"], edge["target"]]) for edge in graph["edges"]),
            "]",
            "view = fvslib.ViewSpec.from_dict({",
            *_wrap_items(f"{key!r}: {value!r}" for key, value in view.items()),
            "    'graph': {'nodes': nodes, 'edges': edges},",
            f"    'choices': {choices!r},",
            "})",
            "fvslib.draw(view)",
        ]
    )


def _wrap_items(items: Iterable[str]) -> list[str]:
    lines: list[str] = []
    for item in items:
        if not lines or len(lines[-1]) + len(item) + 2 > _LINE_LENGTH:
            lines.append("   ")
        lines[-1] += f" {item},"
    return lines
