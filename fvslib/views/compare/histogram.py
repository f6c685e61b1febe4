"""How many extreme points have each largest coordinate. A bar stands at its exact value."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise

from fvslib.graphs.numbers import show
from fvslib.views.blocks import choose
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke
from fvslib.views.text.markup import number

_ABOVE_ONE = Fraction(11, 10)
_MARKED = (Fraction(1, 3), Fraction(1, 2))
_LEFT, _UNIT, _FLOOR, _TALLEST, _HEIGHT = 12, 440, 96, 64, 130


def bin_of(value: Fraction) -> Fraction:
    """All values above 1 share a bar."""
    return value if value <= 1 else _ABOVE_ONE


def _at(value: Fraction) -> float:
    return _LEFT + _UNIT * float(value)


def histogram(counts: Mapping[Fraction, int], chosen: str) -> Diagram:
    """`counts` is by `bin_of`. A click on a bar chooses it."""
    shapes: list[Shape] = [Stroke(((_LEFT, _FLOOR), (PANEL_WIDTH - 6, _FLOOR)), "faded", 1)]
    for mark in _MARKED:
        shapes.append(Stroke(((_at(mark), 18), (_at(mark), _FLOOR)), "dual", 1.3, dashed=True))
        shapes.append(Label(_at(mark), 8, number(mark), "dual", bold=True))
    spots = sorted(map(_at, counts))
    room = min((b - a for a, b in pairwise(spots)), default=20)
    width, top = min(max(room - 3, 3), 16), math.log1p(max(counts.values()))
    heights = {value: _TALLEST * math.log1p(count) / top for value, count in counts.items()}
    for value, height in heights.items():
        event = choose(largest=show(value), corner=0, page=0)
        bar = Box(_at(value), _FLOOR - height / 2, width, height, tone="x", corner=1, event=event)
        bar = bar._replace(title=f"Those whose largest x is {number(value)}")
        shapes.append(bar._replace(fill="solid" if chosen in ("", show(value)) else "paper"))
    shapes += _labels(counts, heights)
    axis = "extreme points by their largest x, on a log scale"
    shapes.append(Label(PANEL_WIDTH / 2, _HEIGHT - 6, axis, "faded", size=12.5))
    return Diagram(
        PANEL_WIDTH, _HEIGHT, tuple(shapes), "Extreme points by their largest coordinate"
    )


def _labels(counts: Mapping[Fraction, int], heights: Mapping[Fraction, float]) -> Iterator[Label]:
    """As many as fit: the least value first, and then the commonest."""
    taken: list[float] = []
    for value in (min(counts), *sorted(counts, key=lambda value: -counts[value]), Fraction(0)):
        if all(abs(_at(value) - other) > 32 for other in taken):
            taken.append(x := _at(value))
            yield Label(x, _FLOOR + 11, "> 1" if value > 1 else number(value), size=13)
            if value in counts:
                # Beside a dashed line, and not across it.
                count = Label(x, _FLOOR - heights[value] - 9, f"{counts[value]:,}", "x", size=12.5)
                yield count._replace(x=x - 3, anchor="end") if value in _MARKED else count
