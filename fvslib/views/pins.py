"""Pinned results: the numbers of a view at one moment, kept beside those that it shows later.

A pin is read off the finished view, so every kind of result can be pinned in the same way.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace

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
    result = view.frames[-1]
    if pin is None:
        now = Pin(title, dict(_numbers(result)), _vertex_values(view.graph, result))
        if _is_waiting(result) or not (now.numbers or now.vertices):
            return view
        return replace(view, pin=keep_step(choose(pinned=json.dumps(now._asdict()))))
    frames = [_beside(frame, view.graph, pin, frame is result) for frame in view.frames]
    return replace(view, frames=frames, pin=keep_step(choose(pinned="")))


def _is_waiting(frame: Frame) -> bool:
    return any(isinstance(block, Waiting) for block in (*frame.head, *frame.body))


def _numbers(frame: Frame) -> Iterator[tuple[str, str]]:
    """The headline numbers by their labels; or, without any, the cells of the tables."""
    blocks = (*frame.head, *frame.body)
    if stats := [stat for block in blocks if isinstance(block, Stats) for stat in block.stats]:
        yield from ((plain(stat.label), plain(stat.value)) for stat in stats)
        return
    for table in (block for block in blocks if isinstance(block, Table)):
        for line in table.lines[: _MOST_NUMBERS // max(len(table.header), 1)]:
            cells = enumerate(line.cells[1:], 1)
            yield from (
                (_cell_key(table, line, i), plain(c)) for i, c in cells if c and isinstance(c, str)
            )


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
    return "1" if sum(part.amount for part in mark.slices) > 1 - 1e-9 else ""


def _beside(frame: Frame, graph: Instance, pin: Pin, is_result: bool) -> Frame:
    positions = [_beside(position, graph, pin, is_result) for position in frame.positions]
    shown = dict(_numbers(frame))
    head, body = (
        [_block_beside(block, pin.numbers) for block in part] for part in (frame.head, frame.body)
    )
    frame = replace(frame, head=head, body=body, positions=positions)
    if not is_result or _is_waiting(frame):
        return frame
    missing = [key for key in pin.numbers if key not in shown and "\t" not in key]
    entries = [f"{key} {pin.numbers[key]}" for key in missing[:_MOST_MISSING_SHOWN]]
    line = Paragraph(f"**Pinned:** {verbatim('; '.join([pin.title, *entries]))}.", quiet=True)
    scene = frame.scene if frame.figure else _mark_changes(frame, graph, pin.vertices)
    return replace(frame, scene=scene, body=[line, *body] if body else body)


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
        marks[v] = mark._replace(notes=(f"was {verbatim(old)}", *mark.notes), tone=tone)
    key = [Key("ring", "y", "changed since the pin")] if changed else []
    return replace(scene, marks=marks, legend=(*scene.legend, *key))
