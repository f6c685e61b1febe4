"""A scene laid out on a sheet: what SVG, PNG and PDF paint, and what TikZ writes by name."""

from dataclasses import dataclass
from typing import NamedTuple

from fvslib.export.still.geometry import Point
from fvslib.export.still.print_style import PrintStyle
from fvslib.export.still.shapes import Shape, Still, Text
from fvslib.export.still.sheet import Sheet
from fvslib.graphs.basics import Edge
from fvslib.views.figures.scene import Hull, Scene, Tone


class Region(NamedTuple):
    """The area of a hull, as rings of which the inner ones are holes."""

    hull: Hull
    rings: tuple[tuple[Point, ...], ...]


class PlacedLabel(NamedTuple):
    """A line of text, and the vertex that it moves with."""

    owner: int
    text: Text
    crosses_a_line: bool = False


@dataclass(frozen=True)
class SceneDrawing:
    sheet: Sheet
    scene: Scene
    """Only the layers that are on."""
    regions: tuple[Region, ...]
    labels: tuple[PlacedLabel, ...]
    left_out: int
    """How many labels found no room."""

    @property
    def edges(self) -> list[tuple[Edge, Tone]]:
        """In the order of painting: the marked ones last."""
        toned = [(pair, self.scene.edges.get(pair, "")) for pair in self.sheet.graph.edges]
        return sorted(toned, key=lambda entry: entry[1] not in ("", "faded"))


@dataclass(frozen=True)
class GraphStill(Still):
    """A still that remembers what its shapes stand for."""

    drawing: SceneDrawing
    legend: tuple[Shape, ...]


class Panel(NamedTuple):
    still: GraphStill
    offset: Point


@dataclass(frozen=True)
class PanelsStill(Still):
    """A figure for print. Its shapes are those of the panels, moved, and then the `extras`."""

    panels: tuple[Panel, ...]
    extras: tuple[Shape, ...]
    """The captions and the legend."""
    style: PrintStyle
