"""A line chart whose lines are named at their ends, so that colour carries nothing alone."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from fvslib.views.figures.diagram import PANEL_WIDTH, Diagram, Label, Shape, Stroke, disc
from fvslib.views.figures.scene import Tone
from fvslib.views.text.markup import number

_TOP, _BOTTOM, _LINE_HEIGHT = 10, 36, 16
_MOST_DOTS = 30


class Series(NamedTuple):
    name: str
    points: Sequence[tuple[int | Fraction, Fraction]]
    tone: Tone | int = ""
    dashed: bool = False


def ticks(low: Fraction, high: Fraction, most: int, whole: bool = False) -> list[Fraction]:
    """Round values from at most `low` to at least `high`.

    >>> [str(tick) for tick in ticks(Fraction(0), Fraction(4, 3), 4)]
    ['0', '1/2', '1', '3/2']
    """
    span = (high - low or Fraction(1)) / most
    unit = Fraction(10) ** math.floor(math.log10(span.numerator) - math.log10(span.denominator))
    step = next(unit * factor for factor in (1, 2, 5, 10, 20) if unit * factor >= span)
    step = max(step, Fraction(1)) if whole else step
    first = math.floor(low / step)
    return [i * step for i in range(first, max(math.ceil(high / step), first + 1) + 1)]


def thin_points(points: Sequence[tuple[int, Fraction]]) -> list[tuple[int, Fraction]]:
    """Enough of a long line's points to draw it, the last two among them."""
    return [*points[: -2 : 1 + len(points) // _MOST_DOTS], *points[-2:]]


def _tick_text(value: Fraction) -> str:
    return number(value) if len(number(value)) < 8 else f"{float(value):.3g}"


def _height(line: Series, x: Fraction) -> Fraction:
    (x0, y0), (x1, y1) = next(pair for pair in pairwise(line.points) if x <= pair[1][0])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def line_chart(
    series: Sequence[Series],
    across: str,
    x_range: tuple[int, int | Fraction],
    y_range: tuple[Fraction, Fraction],
    size: tuple[float, float] = (PANEL_WIDTH, 190),
    name_room: int | None = None,
    cursor: Fraction | None = None,
) -> Diagram:
    """Ranges and the room for names, in letters, are given so that growing lines move no axis.

    With a `cursor`, the horizontal axis is continuous, and that place on it is marked on each line.
    """
    width, height = size
    levels = ticks(*y_range, most=int(height // 42))
    texts = list(map(_tick_text, levels))
    left = 14 + 8 * max(map(len, texts))
    name_room = name_room or min(max((len(line.name) for line in series), default=0), 26)
    right = width - 12 - 6.8 * name_room

    def at(x: int | Fraction, y: Fraction) -> tuple[float, float]:
        along = float((x - x_range[0]) / (x_range[1] - x_range[0] or 1))
        up = float((y - levels[0]) / (levels[-1] - levels[0]))
        return left + along * (right - left), _TOP + (1 - up) * (height - _TOP - _BOTTOM)

    shapes: list[Shape] = []
    for level, text in zip(levels, texts, strict=True):
        y = at(x_range[0], level)[1]
        shapes.append(Stroke(((left, y), (right, y)), "faded", 0.6))
        shapes.append(Label(left - 8, y, text, "faded", "end", 13))
    for mark in ticks(Fraction(x_range[0]), Fraction(x_range[1]), 10, whole=cursor is None):
        if x_range[0] <= mark <= x_range[1]:
            x = at(mark, levels[0])[0]
            shapes.append(Label(x, height - 24, _tick_text(mark), "faded", size=13))
    shapes.append(Label((left + right) / 2, height - 8, across, "faded", size=13))
    drawn = [(line, tuple(at(*point) for point in line.points)) for line in series if line.points]
    for line, points in drawn:
        shapes.append(Stroke(points, line.tone, 2.2, line.dashed))
        dotted = () if line.dashed else points if len(points) <= _MOST_DOTS else points[-1:]
        shapes += [disc(x, y, 3, tone=line.tone, fill="solid") for x, y in dotted]
    if cursor is not None:
        shapes.append(Stroke((at(cursor, levels[0]), at(cursor, levels[-1])), "set", 1.5))
        for line, _ in drawn:
            shapes.append(disc(*at(cursor, _height(line, cursor)), 6, tone=line.tone, fill="solid"))
    lowest = math.inf
    for place, (line, points) in enumerate(sorted(drawn, key=lambda entry: -entry[1][-1][1]), 1):
        room_above = 7 + _LINE_HEIGHT * (len(drawn) - place)
        lowest = max(min(points[-1][1], lowest - _LINE_HEIGHT), room_above)
        shapes.append(Label(right + 10, lowest, line.name, line.tone, "start", 13, True))
    names = ", ".join(line.name for line in series)
    return Diagram(width, height, tuple(shapes), f"{names}, against {across}")
