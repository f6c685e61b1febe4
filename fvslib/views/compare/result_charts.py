"""A histogram and a scatter plot of the values in a sweep or a search."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.graphs.numbers import count_phrase
from fvslib.views.compare.common import short_number
from fvslib.views.figures.diagram import Box, Diagram, Event, Label, Shape, Stroke, disc
from fvslib.views.text.markup import verbatim

_WIDTH, _HEIGHT = 420, 230
_LEFT, _RIGHT, _TOP, _BOTTOM = 52, 400, 26, 184
_MOST_EXACT_BARS, _BINS = 10, 24
_DOT_GRID = 5


class Dot(NamedTuple):
    x: Fraction
    y: Fraction
    graphs: int
    event: Event


class _Axis(NamedTuple):
    """From values to pixels."""

    low: Fraction
    high: Fraction
    start: float
    stop: float

    def at(self, value: Fraction) -> float:
        share = (value - self.low) / (self.high - self.low) if self.high > self.low else 0.5
        return self.start + float(share) * (self.stop - self.start)

    def ticks(self) -> list[Fraction]:
        """Up to six round values, or the only value that there is."""
        if not (span := self.high - self.low):
            return [self.low]
        power = Fraction(10) ** (len(str(span.numerator)) - len(str(span.denominator)) - 2)
        steps = (power * each * ten for ten in (1, 10, 100, 1000) for each in (1, 2, 5))
        is_integer = self.low.denominator == self.high.denominator == 1 and span > 2
        step = next(s for s in steps if span / s <= 5 and (s >= 1 or not is_integer))
        return [step * i for i in range(math.ceil(self.low / step), self.high // step + 1)]


def _tick_text(value: Fraction) -> str:
    return f"{float(value):.6g}" if abs(value) < 10**300 else "huge"


def _baseline(name: str) -> Iterator[Shape]:
    yield Stroke(((_LEFT - 8, _BOTTOM), (_RIGHT + 12, _BOTTOM)), "faded", 1)
    yield Label((_LEFT + _RIGHT) / 2, _HEIGHT - 9, verbatim(name[:40]), bold=True)


def value_histogram(name: str, counts: Mapping[Fraction, int]) -> Diagram:
    """A bar for each value if they are few, and otherwise for each of equal intervals."""
    axis, shapes = _Axis(min(counts), max(counts), _LEFT, _RIGHT), list(_baseline(name))
    if is_exact := len(counts) <= _MOST_EXACT_BARS:
        bars = [counts[value] for value in sorted(counts)]
    else:
        bins = Counter[int]()
        for value, count in counts.items():
            bins[min((value - axis.low) * _BINS // (axis.high - axis.low), _BINS - 1)] += count
        bars = [bins[i] for i in range(_BINS)]
    room, tallest = (_RIGHT - _LEFT) / len(bars), max(bars)
    middles = [_LEFT + room * (i + 0.5) for i in range(len(bars))]
    for x, count in zip(middles, bars, strict=True):
        if count:
            # The rare extreme values matter most, so every bar is tall enough to see.
            height = max((_BOTTOM - _TOP) * count / tallest, 3)
            shapes.append(
                Box(x, _BOTTOM - height / 2, min(room - 3, 44), height, "", "x", "solid", 1)
            )
            if is_exact or count == tallest:
                shapes.append(Label(x, _BOTTOM - height - 10, f"{count:,}", "faded", size=12))
    if is_exact:
        ticks = zip(middles, map(short_number, sorted(counts)), strict=True)
    else:
        ticks = zip(map(axis.at, axis.ticks()), map(_tick_text, axis.ticks()), strict=True)
    shapes += (
        Label(x, _BOTTOM + 13, text, size=min(13, 1.7 * max(room, 34) / len(text)))
        for x, text in ticks
    )
    shapes.append(Label(4, _TOP - 16, "graphs", "faded", "start", 12))
    return Diagram(_WIDTH, _HEIGHT, tuple(shapes), f"How many graphs have each {verbatim(name)}")


def scatter_plot(across: str, up: str, dots: Sequence[Dot]) -> Diagram:
    """Dots that would cover each other are drawn as one, which is larger."""
    xs = _Axis(min(d.x for d in dots), max(d.x for d in dots), _LEFT + 6, _RIGHT)
    ys = _Axis(min(d.y for d in dots), max(d.y for d in dots), _BOTTOM - 10, _TOP + 6)
    shapes = list(_baseline(across))
    shapes += (Label(xs.at(x), _BOTTOM + 13, _tick_text(x), size=13) for x in xs.ticks())
    for y in ys.ticks():
        shapes.append(Stroke(((_LEFT - 4, ys.at(y)), (_RIGHT + 12, ys.at(y))), "faded", 0.5))
        shapes.append(Label(_LEFT - 8, ys.at(y), _tick_text(y), anchor="end", size=13))
    shapes.append(Label(4, _TOP - 16, verbatim(up[:40]), anchor="start", bold=True))
    cells: dict[tuple[int, int], list[Dot]] = {}
    for dot in dots:
        cell = round(xs.at(dot.x) / _DOT_GRID), round(ys.at(dot.y) / _DOT_GRID)
        cells.setdefault(cell, []).append(dot)
    for group in cells.values():
        first, graphs = group[0], sum(dot.graphs for dot in group)
        mark = disc(
            xs.at(first.x), ys.at(first.y), min(3.5 + math.log10(graphs) * 1.5, 8), "", "y", "tint"
        )
        title = (
            f"{count_phrase(graphs, 'graph')} at {short_number(first.x)}, {short_number(first.y)}"
        )
        shapes.append(mark._replace(event=first.event, title=title))
    return Diagram(_WIDTH, _HEIGHT, tuple(shapes), f"{verbatim(up)} against {verbatim(across)}")
