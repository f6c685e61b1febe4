"""Pinned results: the numbers of a view at one moment, kept beside those that it shows later.

A pin is read off the finished view, so every kind of result can be pinned in the same way.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice

from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Waiting
from fvslib.views.blocks import (
    Block,
    Button,
    Frame,
    Line,
    Paragraph,
    Stat,
    Stats,
    Table,
    Tagged,
    View,
    choose,
    keep_step,
)
from fvslib.views.figures.scene import Key, Mark, Scene, is_zero
from fvslib.views.options.pin import Pin
from fvslib.views.text.markup import plain, verbatim

_X_IS = "x = "
_MOST_NUMBERS = 200
_MOST_MISSING_SHOWN = 4


def with_pin(view: View, pin: Pin | None, title: str) -> View:
    """The view beside its pin; or, if it has none, with the event that pins its result.

    The result of a story is its last frame. `title` says what would be pinned.
    """
    result, is_story = view.frames[-1], len(view.frames) > 1
    if pin is None:
        numbers = _headline_numbers(result) or ({} if is_story else _table_numbers(result))
        now = Pin(title, numbers, _vertex_values(view.graph, result))
        if _is_waiting(result) or not (now.numbers or now.vertices):
            return view
        return replace(view, pin=keep_step(choose(pinned=json.dumps(now._asdict()))))
    summary: list[Block] = [] if _is_waiting(result) else [_pin_line(pin, result)]
    if result.results:
        summary.append(_block_beside(Stats(result.results), pin.numbers))
    frames = [_beside(frame, view.graph, pin, frame is result, summary) for frame in view.frames]
    return replace(view, frames=frames, pin=keep_step(choose(pinned="")))


def _is_waiting(frame: Frame) -> bool:
    return any(isinstance(block, Waiting) for block in (*frame.head, *frame.body))


def _headline_numbers(frame: Frame) -> dict[str, str]:
    """By their labels. A formula, such as a gap that grows with n, is no result of this graph."""
    blocks = (block for block in (*frame.head, *frame.body) if isinstance(block, Stats))
    stats = frame.results or [stat for block in blocks for stat in block.stats]
    return {plain(stat.label): plain(stat.value) for stat in stats if "$" not in stat.value}


def _table_numbers(frame: Frame) -> dict[str, str]:
    """The cells of the tables whose first column has a heading, and so names the lines."""
    cells = (
        (_cell_key(table, line, column), plain(cell))
        for table in frame.body
        if isinstance(table, Table) and table.header and table.header[0]
        for line in table.lines
        for column, cell in enumerate(line.cells)
        if column and cell and isinstance(cell, str) and "$" not in cell
    )
    return dict(islice(cells, _MOST_NUMBERS))


def _cell_key(table: Table, line: Line, column: int) -> str:
    first = line.cells[0]
    row = first if isinstance(first, str) else first.text if isinstance(first, Button) else ""
    return "\t".join(map(plain, (*table.header[:1], row, *table.header[column : column + 1])))


def _vertex_values(graph: Instance, frame: Frame) -> dict[str, str]:
    """The x of each vertex that has one, where a deleted vertex has 1."""
    values = {graph.labels[v]: _value(mark) for v, mark in frame.scene.marks.items()}
    return {label: value for label, value in values.items() if value}


def _value(mark: Mark) -> str:
    if mark.value.startswith(_X_IS):
        return "" if is_zero(mark.value) else plain(mark.value).removeprefix(_X_IS)
    return "1" if sum(part.amount for part in mark.slices if part.tone == "x") > 1 - 1e-9 else ""


def _pin_line(pin: Pin, result: Frame) -> Paragraph:
    """What was pinned, with those of its numbers that have no counterpart here."""
    shown = _headline_numbers(result)
    missing = [key for key in pin.numbers if key not in shown and "\t" not in key]
    entries = [f"{key} {pin.numbers[key]}" for key in missing[:_MOST_MISSING_SHOWN]]
    return Paragraph(f"**Pinned:** {verbatim('; '.join([pin.title, *entries]))}.", quiet=True)


def _beside(
    frame: Frame, graph: Instance, pin: Pin, is_result: bool, summary: Sequence[Block]
) -> Frame:
    """Only the result is compared with the pin. The other steps of a story show the summary."""
    positions = [_beside(one, graph, pin, is_result, summary) for one in frame.positions]
    if is_result and not _is_waiting(frame):
        frame = replace(
            frame,
            head=[_block_beside(block, pin.numbers) for block in frame.head],
            body=[_block_beside(block, pin.numbers) for block in frame.body],
            scene=frame.scene if frame.figure else _mark_changes(frame, graph, pin.vertices),
        )
    return replace(frame, body=[*summary, *frame.body], positions=positions)


def _block_beside(block: Block, pinned: Mapping[str, str]) -> Block:
    if isinstance(block, Stats):
        return Stats(tuple(_stat_beside(stat, pinned) for stat in block.stats))
    if isinstance(block, Table):
        return replace(block, lines=tuple(_line_beside(block, one, pinned) for one in block.lines))
    return block


def _stat_beside(stat: Stat, pinned: Mapping[str, str]) -> Stat:
    if (old := pinned.get(plain(stat.label))) is None:
        return stat
    note = f"pinned: {verbatim(old)}"
    return stat._replace(note=note if old == plain(stat.value) else f"**{note}**")


def _line_beside(table: Table, line: Line, pinned: Mapping[str, str]) -> Line:
    cells = list(line.cells)
    for column, cell in enumerate(cells[1:], 1):
        old = pinned.get(_cell_key(table, line, column))
        if isinstance(cell, str) and old is not None and old != plain(cell):
            cells[column] = Tagged(cell, f"was {verbatim(old)}", "y")
    return line._replace(cells=tuple(cells))


def _mark_changes(frame: Frame, graph: Instance, pinned: Mapping[str, str]) -> Scene:
    scene, now = frame.scene, _vertex_values(graph, frame)
    marks = dict(scene.marks)
    changed = [v for v, label in enumerate(graph.labels) if now.get(label) != pinned.get(label)]
    for v in changed:
        mark, old = marks.get(v, Mark()), pinned.get(graph.labels[v], "0")
        if not mark.value.startswith(_X_IS):
            old = {"0": "kept", "1": "deleted"}.get(old, old)
        tone = "y" if mark.tone in ("", "faded") else mark.tone
        marks[v] = mark._replace(notes=(f"was {old}", *mark.notes), tone=tone)
    key = Key("ring", "y", "changed since the pin")
    return replace(scene, marks=marks, legend=(*scene.legend, key))
