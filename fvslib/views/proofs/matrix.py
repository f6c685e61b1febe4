"""Rows as a matrix with a column for each vertex. A row's band has its hull's colour."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.inequality import Inequality
from fvslib.graphs.instance import Instance
from fvslib.views.blocks import Block, Buttons, keep_step, paginate
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke
from fvslib.views.figures.scene import Tone
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number, verbatim
from fvslib.views.text.point_words import inequality_light

_LINE, _NAMES, _BOUNDS, _MOST_COLUMNS, _MOST_ROWS, _LETTER = 27, 70, 48, 14, 20, 10


class MatrixRow(NamedTuple):
    """A constraint with its name, in the colour of its set."""

    label: str
    row: Inequality
    tone: Tone | int
    settled: bool = True
    """False for a row that is being tried, or that has been dropped."""


def pager_keeping_step(pager: Sequence[Block]) -> list[Block]:
    """A pager that keeps the player's place."""
    return [
        replace(block, buttons=tuple(replace(b, event=keep_step(b.event)) for b in block.buttons))
        for block in pager
        if isinstance(block, Buttons)
    ]


def short_name(graph: Instance, v: int, letters: int) -> str:
    """A name in so many letters: its beginning, or its end if another name begins the same."""
    label, kept = graph.labels[v], max(letters - 1, 1)
    if len(label) <= letters:
        return verbatim(label)
    if sum(other.startswith(label[:kept]) for other in graph.labels) == 1:
        return verbatim(f"{label[:kept]}…")
    return verbatim(f"…{label[-kept:]}")


def matrix(
    spec: ViewSpec,
    values: Values,
    columns: Sequence[int],
    rows: Sequence[MatrixRow],
    marked: Sequence[int] = (),
) -> list[Block]:
    """Columns where x = 0 are grey. `marked` columns are outlined."""
    column_page, column_pager = paginate(columns, spec, "columns-page", _MOST_COLUMNS)
    row_page, row_pager = paginate(rows, spec, "matrix-page", _MOST_ROWS)
    step = max((PANEL_WIDTH - _NAMES - _BOUNDS) / max(len(column_page), 1), 28)
    across = {v: _NAMES + step * (i + 0.5) for i, (_, v) in enumerate(column_page)}
    width, height = _NAMES + step * len(across) + _BOUNDS, _LINE * (len(row_page) + 2)
    shapes = _header(spec.graph, values, across, max(int(step / _LETTER), 3))
    for i, (_, row) in enumerate(row_page):
        shapes += _line(spec.graph, values, across, row, width, _LINE * (i + 2.5))
    for v in (v for v in marked if v in across):
        left, right = across[v] - step / 2 + 2, across[v] + step / 2 - 2
        corners = ((left, 1), (right, 1), (right, height - 1), (left, height - 1), (left, 1))
        shapes.append(Stroke(corners, "bad"))
    diagram = Diagram(max(width, PANEL_WIDTH), height, tuple(shapes), "The rows, as a matrix")
    return [diagram, *pager_keeping_step(column_pager), *pager_keeping_step(row_pager)]


def _header(graph: Instance, values: Values, across: dict[int, float], letters: int) -> list[Shape]:
    shapes: list[Shape] = [
        Label(10, _LINE * 0.5, "vertex", "faded", "start"),
        Label(10, _LINE * 1.4, "x", "x", "start"),
    ]
    for v, x in across.items():
        value = number(values[v]) if len(number(values[v])) <= letters + 1 else "…"
        shapes.append(Label(x, _LINE * 0.5, short_name(graph, v, letters), size=15, bold=True))
        shapes.append(Label(x, _LINE * 1.4, value, "x" if values[v] else "faded"))
    return shapes


def _line(
    graph: Instance,
    values: Values,
    across: dict[int, float],
    entry: MatrixRow,
    width: float,
    y: float,
) -> list[Shape]:
    label, row, tone, settled = entry
    light = inequality_light(graph, row)
    coefficients, inside = row.coefficients, set(row.vertices)
    return [
        Box(
            width / 2,
            y,
            width - 3,
            _LINE - 4,
            "",
            tone,
            "tint" if settled else "paper",
            light=light,
        ),
        Label(10, y, label, tone, "start", 15, bold=True),
        *(
            Label(x, y, number(coefficients.get(v, 0)), "" if values[v] else "faded", size=15)
            if v in inside or v in coefficients
            else Label(x, y, "·", "faded")
            for v, x in across.items()
        ),
        Label(width - 10, y, f"≥ {number(row.row.bound)}", anchor="end", size=15),
    ]
