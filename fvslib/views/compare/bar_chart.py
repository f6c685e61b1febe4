"""LP values as bars, each problem's on its own scale, which ends at its optimum."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.views.figures.diagram import FIGURE_SIZE, Box, Diagram, Event, Label, Shape, Stroke
from fvslib.views.figures.scene import Tone

_DESCRIPTION = "The LP value of each relaxation, as a bar"
_LEFT, _RIGHT = 262, 580
_NARROW_WIDTH, _NARROW_RIGHT, _NARROW_STEP = 350, 290, 34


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
    return Diagram(width, height, tuple(shapes), _DESCRIPTION, narrow=_narrow_chart(groups))


def _narrow_chart(groups: Sequence[Group]) -> Diagram:
    """For a phone, where each title stands above its bar."""
    shapes: list[Shape] = []
    y = 12.0
    for group in groups:
        shapes.append(Label(4, y, group.title, anchor="start", size=15, bold=True))
        shapes.append(Label(4, y + 18, group.note, "good" if group.optimum else "faded", "start"))
        y += 18
        for bar in group.bars:
            y += _NARROW_STEP
            shapes.append(Label(4, y - 15, bar.title, anchor="start", size=13.5))
            shapes += _bar(group, bar, y, 12, 4, _NARROW_RIGHT)
        if group.optimum:
            ends = (y - (len(group.bars) - 0.7) * _NARROW_STEP, y + 8)
            shapes.append(Stroke(tuple((_NARROW_RIGHT, end) for end in ends), "good", 2.5))
        y += _NARROW_STEP
    return Diagram(_NARROW_WIDTH, y - _NARROW_STEP / 2, tuple(shapes), _DESCRIPTION)


def _group(group: Group, top: float, step: float) -> Iterator[Shape]:
    yield Label(4, top, group.title, anchor="start", size=15, bold=True)
    if group.optimum:
        yield Label(_RIGHT, top, group.note, "good", bold=True)
    else:
        yield Label(_LEFT, top, group.note, "faded", "start")
    for place, bar in enumerate(group.bars, 1):
        y = top + place * step
        yield Label(_LEFT - 8, y, bar.title, anchor="end", size=13.5)
        yield from _bar(group, bar, y, 0.68 * step, _LEFT, _RIGHT)
    if group.optimum:
        ends = (top + step / 2, top + (len(group.bars) + 0.5) * step)
        yield Stroke(tuple((_RIGHT, y) for y in ends), "good", 2.5)


def _bar(
    group: Group, bar: Bar, y: float, height: float, left: float, right: float
) -> Iterator[Shape]:
    """One bar with its bound and its value. The optimum is at `right`."""
    full = group.optimum or max((one.value or 0 for one in group.bars), default=0) or 1
    length = float(min((bar.value or 0) / full, 1)) * (right - left)
    if length:
        box = Box(left + length / 2, y, length, height, tone="x", fill="tint")
        yield box._replace(event=bar.event, title=bar.title)
    if group.optimum and bar.bound:
        least = left + (right - left) / bar.bound
        yield Stroke(((least, y - height / 2), (least, y + height / 2)), "dual", 2.5)
    at = left if bar.value is None or not group.optimum else right
    tone: Tone = "faded" if bar.value is None else "x"
    yield Label(max(at, left + length) + 9, y, bar.text, tone, "start", bold=tone == "x")
