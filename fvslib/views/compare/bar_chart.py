"""LP values as bars, each problem's on its own scale, which ends at its optimum."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.views.figures.diagram import FIGURE_SIZE, Box, Diagram, Event, Label, Shape, Stroke
from fvslib.views.figures.scene import Tone

_LEFT, _RIGHT = 262, 580


class Bar(NamedTuple):
    title: str
    value: Fraction | None
    text: str
    bound: int | None
    event: Event


class Group(NamedTuple):
    title: str
    optimum: Fraction | None
    note: str
    bars: Sequence[Bar]


def bar_chart(groups: Sequence[Group]) -> Diagram:
    width, height = FIGURE_SIZE
    step = (height - 8 * len(groups)) / sum(1 + len(group.bars) for group in groups)
    shapes: list[Shape] = []
    top = step / 2
    for group in groups:
        shapes += _group(group, top, step)
        top += step * (1 + len(group.bars)) + 8
    return Diagram(width, height, tuple(shapes), "The LP value of each relaxation, as a bar")


def _group(group: Group, top: float, step: float) -> Iterator[Shape]:
    yield Label(4, top, group.title, anchor="start", size=15, bold=True)
    if group.optimum:
        yield Label(_RIGHT, top, group.note, "good", bold=True)
    else:
        yield Label(_LEFT, top, group.note, "faded", "start")
    full = group.optimum or max((bar.value or 0 for bar in group.bars), default=0) or 1
    for place, bar in enumerate(group.bars, 1):
        y, length = top + place * step, float((bar.value or 0) / full) * (_RIGHT - _LEFT)
        yield Label(_LEFT - 8, y, bar.title, anchor="end", size=13.5)
        if length:
            middle = _LEFT + length / 2
            box = Box(middle, y, length, 0.68 * step, tone="x", fill="tint")
            yield box._replace(event=bar.event, title=bar.title)
        if group.optimum and bar.bound:
            least = _LEFT + (_RIGHT - _LEFT) / bar.bound
            yield Stroke(((least, y - 0.34 * step), (least, y + 0.34 * step)), "dual", 2.5)
        at = _LEFT if bar.value is None or not group.optimum else _RIGHT
        tone: Tone = "faded" if bar.value is None else "x"
        yield Label(max(at, _LEFT + length) + 9, y, bar.text, tone, "start", bold=tone == "x")
    if group.optimum:
        ends = (top + step / 2, top + (len(group.bars) + 0.5) * step)
        yield Stroke(tuple((_RIGHT, y) for y in ends), "good", 2.5)
