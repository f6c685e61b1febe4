"""Where a graph's vertices stand in a still, and how large they are."""

import math
from dataclasses import dataclass

from fvslib.errors import LimitError
from fvslib.export.still.shapes import Bounds, Point, clamp
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import (
    MAX_DRAWN_EDGES,
    MAX_DRAWN_VERTICES,
    at_canvas_scale,
    drawable,
    placed,
)
from fvslib.views.markup import revealed, verbatim
from fvslib.views.scene import Arrow

_USUAL_SIZE = (460, 310)
_LARGEST_SIDE = 2600
_LEAST_SPACING, _MOST_SPACING = 84, 190


@dataclass(frozen=True)
class Sheet:
    graph: Instance
    at: tuple[Point, ...]
    radius: float

    @staticmethod
    def of(graph: Instance) -> "Sheet":
        """Nobody can zoom into a still, so it grows until the labels have room."""
        check_drawable(graph)
        points = [(p[0], -p[1]) for p in placed(at_canvas_scale(graph)).positions if p]
        box, spacing = Bounds.of(points), _spacing(points)
        width, height = box.width or 1e-9, box.height or 1e-9
        fitted = min(_USUAL_SIZE[0] / width, _USUAL_SIZE[1] / height)
        scale = clamp(fitted, _LEAST_SPACING / spacing, _MOST_SPACING / spacing)
        scale = min(scale, _LARGEST_SIDE / max(width, height))
        at = tuple(((x - box.left) * scale, (y - box.top) * scale) for x, y in points)
        return Sheet(graph, at, clamp(0.22 * spacing * scale, 5, 21))

    @property
    def middle(self) -> Point:
        box = Bounds.of(self.at)
        return box.right / 2, box.bottom / 2

    @property
    def text_size(self) -> float:
        return clamp(self.radius * 0.95, 11, 20)

    @property
    def bead_radius(self) -> float:
        return self.radius * 0.48

    def name_fits(self, v: int) -> bool:
        """Whether a vertex's name is written inside it."""
        return self.radius >= 7.5 and len(self.graph.labels[v]) <= (3 if self.radius >= 12 else 2)

    def span(self, arrow: Arrow) -> tuple[float, float]:
        """Where on its edge an arrow starts and ends, as shares of the way from tail to head."""
        length = math.dist(self.at[arrow.tail], self.at[arrow.head]) or 1
        end = 1 - (self.radius + 3) / length
        return min(max(0.54, end - 3.4 * self.radius / length), end), end


def check_drawable(graph: Instance) -> None:
    if not drawable(graph):
        raise LimitError(
            f"a picture holds up to {MAX_DRAWN_VERTICES} vertices and {MAX_DRAWN_EDGES:,} "
            f"edges, and this graph has {graph.size_in_words()}; export its tables instead"
        )


def literal(text: str) -> str:
    """A scene's text, which is never a formula, as markup."""
    return verbatim(revealed(text))


def _spacing(points: list[Point]) -> float:
    """The distance to the nearest neighbour that the closer third of the points have."""
    spots = set(points)
    nearest = sorted(min((math.dist(p, q) for q in spots if q != p), default=1) for p in spots)
    return nearest[len(nearest) // 3] if nearest else 1
