"""Where a graph's vertices stand in a still, and how large they are."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from fvslib.errors import LimitError
from fvslib.export.still.geometry import Bounds, Point, clamp, typical_spacing
from fvslib.export.still.print_style import SMALL_TYPE, TYPE_SIZE, PrintStyle
from fvslib.export.still.shapes import Text
from fvslib.export.still.theme import metric
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import (
    MAX_DRAWN_EDGES,
    MAX_DRAWN_VERTICES,
    at_canvas_scale,
    drawable,
    with_positions,
)
from fvslib.render.names import short_names
from fvslib.views.figures.scene import Arrow
from fvslib.views.text.markup import verbatim

_USUAL_SIZE = (460, 290)
_LARGEST_SIDE = 2600
_LEAST_SPACING, _MOST_SPACING = 64, 190
_MOST_LETTERS_INSIDE = 4
_GROWTH, _MOST_GROWTHS = 1.22, 4


@dataclass(frozen=True)
class Sheet:
    graph: Instance
    at: tuple[Point, ...]
    radius: float

    @staticmethod
    def of(graph: Instance) -> "Sheet":
        points = canvas_points(graph)
        box, apart = Bounds.of(points), typical_spacing(points)
        width, height = box.width or 1e-9, box.height or 1e-9
        fitted = min(_USUAL_SIZE[0] / width, _USUAL_SIZE[1] / height)
        scale = clamp(fitted, _LEAST_SPACING / apart, _MOST_SPACING / apart)
        scale = min(scale, _LARGEST_SIDE / max(width, height))
        at = tuple((x * scale, y * scale) for x, y in points)
        return Sheet(graph, at, clamp(metric("vertex-radius") * apart * scale, 5, 21))

    def roomier(self) -> list["Sheet"]:
        """Sheets with the vertices ever further apart, since nobody can zoom into a still."""
        box = Bounds.of(self.at)
        factors = (_GROWTH**times for times in range(1, _MOST_GROWTHS + 1))
        return [
            replace(self, at=tuple((x * factor, y * factor) for x, y in self.at))
            for factor in factors
            if max(box.width, box.height) * factor <= _LARGEST_SIDE
        ]

    @cached_property
    def middle(self) -> Point:
        return Bounds.of(self.at).centre

    def vertices_near(self, point: Point, distance: float) -> list[int]:
        """The vertices that are at most this far from a point."""
        near: list[int] = np.flatnonzero(abs(self._complex - complex(*point)) <= distance).tolist()
        return near

    @cached_property
    def _complex(self) -> NDArray[np.complex128]:
        return np.array([complex(*point) for point in self.at])

    @cached_property
    def short_names(self) -> list[str]:
        return short_names(self.graph.labels)

    @cached_property
    def text_size(self) -> float:
        return clamp(self.radius * metric("text-size"), 11, 20)

    @property
    def edge_width(self) -> float:
        return clamp(self.radius * metric("edge-width"), 1, 2.2)

    @property
    def bead_radius(self) -> float:
        return self.radius * metric("bead-radius")

    @cached_property
    def has_long_names(self) -> bool:
        return (
            sum(len(name) > _MOST_LETTERS_INSIDE for name in self.graph.labels) > len(self.at) / 2
        )

    def name_inside(self, v: int) -> str:
        """A vertex's name as markup, if it is written inside the vertex."""
        return verbatim(self.graph.labels[v])

    def name_beside(self, v: int) -> str:
        return verbatim(self.short_names[v])

    def type_of(self, role: str) -> tuple[float, bool]:
        """The size of a kind of label, and whether it is bold."""
        name = role.replace(" ", "-")
        return self.text_size * metric(f"{name}-size"), metric(f"{name}-weight") >= 600

    @property
    def has_plain_values(self) -> bool:
        """Whether "x = 1/3" is written "1/3"."""
        return len(self.at) > metric("most-with-symbols")

    def name_fits(self, v: int) -> bool:
        """Whether a vertex's name is written inside it. Among long names, a short one is not."""
        if self.has_long_names or self.radius < 7.5:
            return False
        most = _MOST_LETTERS_INSIDE if self.radius >= 14.5 else 3 if self.radius >= 12 else 2
        return len(self.graph.labels[v]) <= most

    def name_size(self, v: int) -> float:
        """The size of a name that is written inside its vertex."""
        name = Text((0, 0), verbatim(self.graph.labels[v]), self.radius, bold=True)
        return self.radius * min(0.95, 1.7 * self.radius / (name.width or 1))

    def arrow_width(self, amount: float) -> float:
        share = metric("arrow-width") + metric("arrow-width-per-unit") * min(amount, 1)
        return max(self.radius * share, 1.2)

    def arrow_span(self, arrow: Arrow) -> tuple[float, float]:
        """Where on its edge an arrow starts and ends, as shares of the way from tail to head."""
        length = math.dist(self.at[arrow.tail], self.at[arrow.head]) or 1
        end = 1 - (self.radius + 3) / length
        return min(max(0.54, end - metric("arrow-length") * self.radius / length), end), end


@dataclass(frozen=True)
class PrintSheet(Sheet):
    """A panel of a figure for print, whose type has the document's size. Names are markup."""

    style: PrintStyle
    names: tuple[str, ...]
    names_inside: bool

    def name_inside(self, v: int) -> str:
        return self.names[v]

    name_beside = name_inside

    def name_fits(self, v: int) -> bool:
        return self.names_inside

    def name_size(self, v: int) -> float:
        return TYPE_SIZE

    def type_of(self, role: str) -> tuple[float, bool]:
        return TYPE_SIZE * (SMALL_TYPE if role in ("note", "share value") else 1), False

    @property
    def has_plain_values(self) -> bool:
        return True


def canvas_points(graph: Instance) -> list[Point]:
    """The vertices' positions with y pointing down, and the top left at the origin."""
    check_drawable(graph)
    points = [(p[0], -p[1]) for p in with_positions(at_canvas_scale(graph)).positions if p]
    box = Bounds.of(points)
    return [(x - box.left, y - box.top) for x, y in points]


def check_drawable(graph: Instance) -> None:
    if not drawable(graph):
        raise LimitError(
            f"a picture can have at most {MAX_DRAWN_VERTICES} vertices and {MAX_DRAWN_EDGES:,} "
            f"edges, and this graph has {graph.size_in_words()}; export its tables instead"
        )
