"""Local ratio's picture: each vertex's cost as a bar, with the layers peeled off it stacked."""

from fractions import Fraction

from fvslib.views.algorithms.board import Board
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape
from fvslib.views.figures.scene import Light
from fvslib.views.text.markup import number, verbatim

_HEIGHT, _TOP, _FLOOR = 290, 20, 240
_ROOM_FOR_TEXT, _LETTER = 15, 7


def _fit_cost_label(cost: Fraction, column: float) -> str:
    """A cost that would run into the next bar's is rounded, and says so."""
    exact, rounded = number(cost), f"≈{float(cost):.2g}"
    return rounded if len(exact) > max(column / _LETTER, len(rounded)) else exact


def layer_diagram(board: Board) -> Diagram:
    graph = board.graph
    tallest = max((graph.finite_costs[v] for v in board.owed), default=Fraction(0)) or Fraction(1)
    column = min(PANEL_WIDTH / max(len(board.owed), 1), 64)
    width, size = column * 0.78, min(13, column * 0.6)
    shapes: list[Shape] = []

    def height(amount: Fraction) -> float:
        return float(amount / tallest) * (_FLOOR - _TOP)

    for i, v in enumerate(board.owed):
        x, whole, floor = (i + 0.5) * column, height(graph.finite_costs[v]), float(_FLOOR)
        shapes.append(
            Box(x, floor - whole / 2, width, whole, tone="faded", corner=0, light=Light((v,)))
        )
        shapes.append(
            Label(x, floor - whole - 10, _fit_cost_label(graph.finite_costs[v], column), size=size)
        )
        label = verbatim(graph.labels[v][: max(int(column // 8), 2)])
        shapes.append(
            Label(x, floor + 13, label, "x" if v in board.bought else "", size=size, bold=True)
        )
        for place, entry in enumerate(board.ledger):
            if thick := height(entry.rates.get(v, 0) * entry.step.amount):
                text = str(place + 1) if thick >= _ROOM_FOR_TEXT else ""
                light = Light(tuple(entry.rates), hull=True)
                shapes.append(
                    Box(
                        x, floor - thick / 2, width, thick, text, place, "tint", 0, light, size=size
                    )
                )
                floor -= thick
    key = "Each bar is a vertex's cost. Its layers carry the number of their round."
    shapes.append(Label(0, _HEIGHT - 12, key, "faded", "start", 13))
    return Diagram(PANEL_WIDTH, _HEIGHT, tuple(shapes), "The layers of each vertex's cost")
