"""The values of x as bars, largest first, with the line above which a vertex is deleted."""

from collections.abc import Sequence
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke
from fvslib.views.figures.scene import Light
from fvslib.views.text.markup import number, verbatim

_LEFT, _RIGHT, _TOP, _BASE = 28, PANEL_WIDTH - 72, 10, 124
_NAMED_FROM_WIDTH = 20
_LETTER_WIDTH = 8


def threshold_chart(graph: Instance, values: Sequence[Fraction], threshold: Fraction) -> Diagram:
    top = max(Fraction(1, 2), *values)

    def height(value: Fraction) -> float:
        return float(value / top) * (_BASE - _TOP)

    slot = (_RIGHT - _LEFT) / len(values)
    shapes: list[Shape] = [Label(0, _TOP, "x", "x", "start", 15, True)]
    for place, v in enumerate(sorted(graph.vertices, key=lambda v: -values[v])):
        middle, tall = _LEFT + slot * (place + 0.5), height(values[v])
        if values[v]:
            bar = Box(middle, _BASE - tall / 2, min(0.7 * slot, 44), tall, tone="x", corner=0)
            deleted = values[v] > threshold
            shapes.append(bar._replace(fill="solid" if deleted else "tint", light=Light((v,))))
        if slot >= _NAMED_FROM_WIDTH:
            letters = int(slot / _LETTER_WIDTH)
            shapes.append(Label(middle, _BASE + 13, verbatim(graph.labels[v][:letters]), size=13))
            if values[v] and len(text := number(values[v])) <= letters:
                shapes.append(Label(middle, _BASE + 30, text, "x", size=13))
    line = _BASE - height(threshold)
    shapes += [
        Stroke(((_LEFT, _BASE), (_RIGHT, _BASE)), "faded", 1),
        Stroke(((_LEFT, line), (_RIGHT, line)), "set", 2, dashed=True),
        Label(_RIGHT + 6, line, f"ε = {number(threshold)}", "set", "start", bold=True),
    ]
    description = "The x of each vertex as a bar. Those above the line at ε are deleted."
    return Diagram(PANEL_WIDTH, _BASE + 40, tuple(shapes), description)
