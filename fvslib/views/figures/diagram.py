"""A small drawing beside the graph: a chart, an inclusion diagram, an auxiliary graph.

Coordinates are pixels at the usual size, with y pointing down. Texts are markup without formulas.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from fvslib.views.figures.scene import Light, Tone

Event = Mapping[str, Any]
"""What a control asks for: its "type", and that type's fields."""

PANEL_WIDTH = 520
FIGURE_SIZE = (660, 450)
"""The size of a diagram that takes the canvas's place."""


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    tone: Tone | int = ""
    width: float = 1.5
    dashed: bool = False
    arrow: bool = False
    light: Light | None = None
    event: Event | None = None
    title: str = ""
    """What a screen reader calls it, if it has an event."""


class Box(NamedTuple):
    """A rectangle round its centre. It is a disc when `corner` is half its side."""

    x: float
    y: float
    width: float
    height: float
    text: str = ""
    tone: Tone | int = ""
    fill: Literal["paper", "tint", "solid"] = "paper"
    corner: float = 4
    light: Light | None = None
    event: Event | None = None
    size: float = 14
    title: str = ""
    """What a screen reader calls it, if it has an event and no text."""


class Label(NamedTuple):
    """A line of text whose middle is at the height y."""

    x: float
    y: float
    text: str
    tone: Tone | int = ""
    anchor: Literal["start", "middle", "end"] = "middle"
    size: float = 14
    bold: bool = False


Shape = Stroke | Box | Label


@dataclass(frozen=True)
class Diagram:
    """Shapes are painted in order. `description` is for those who cannot see them."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    description: str
    narrow: "Diagram | None" = field(default=None, kw_only=True)
    """The same content laid out for a phone."""


def disc(
    x: float,
    y: float,
    radius: float,
    text: str = "",
    tone: Tone | int = "",
    fill: Literal["paper", "tint", "solid"] = "paper",
    light: Light | None = None,
) -> Box:
    size = min(14, 1.2 * radius)
    return Box(x, y, 2 * radius, 2 * radius, text, tone, fill, radius, light, size=size)
