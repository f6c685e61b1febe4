"""Occupancy grid for placing labels."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from PIL import Image, ImageDraw

from fvslib.export.still.drawing import Region
from fvslib.export.still.geometry import Bounds, Point, along
from fvslib.export.still.sheet import Sheet
from fvslib.export.still.theme import metric
from fvslib.graphs.basics import Edge
from fvslib.views.figures.scene import Scene

_CELL, _MARGIN = 3, 420
_LINE, _ARROW, _TAKEN = 1, 6, 255


class Ground:
    def __init__(self, sheet: Sheet, scene: Scene, regions: Iterable[Region]) -> None:
        at, image = sheet.at, _edges_image(sheet.at, sheet.graph.edges).copy()
        pen = ImageDraw.Draw(image)
        for ring in (ring for region in regions for ring in region.rings):
            pen.line([_cell(point) for point in (*ring, ring[0])], _LINE)
        for arrow in (arrow for arrow in scene.arrows if arrow.amount):
            ends = (along(at[arrow.tail], at[arrow.head], part) for part in sheet.arrow_span(arrow))
            pen.line([_cell(end) for end in ends], _ARROW, round(sheet.radius / 2 / _CELL))
        for v in sheet.graph.terminals:
            pen.circle(_cell(at[v]), sheet.radius * metric("ring-radius") / _CELL, _ARROW)
        for bead in scene.beads:
            centre = along(at[bead.tail], at[bead.head], bead.along)
            pen.circle(_cell(centre), sheet.bead_radius / _CELL, _TAKEN)
        for centre in at:
            pen.circle(_cell(centre), sheet.radius / _CELL, _TAKEN)
        self._cells = np.array(image)

    def cost(self, box: Bounds) -> float:
        """How much of the lines a box would hide. It is infinite on a vertex or a label."""
        cells = self._cells[_patch(box)]
        hidden = cells.tobytes()
        return float("inf") if _TAKEN in hidden else sum(hidden)

    def occupy(self, box: Bounds) -> None:
        self._cells[_patch(box)] = _TAKEN


# Every step of a run has the same edges.
@lru_cache(maxsize=1)
def _edges_image(at: tuple[Point, ...], edges: tuple[Edge, ...]) -> Image.Image:
    box = Bounds.of(at, _MARGIN)
    image = Image.new("L", (int(box.width / _CELL), int(box.height / _CELL)))
    pen = ImageDraw.Draw(image)
    for u, v in edges:
        pen.line([_cell(at[u]), _cell(at[v])], _LINE)
    return image


def _cell(point: Point) -> tuple[int, int]:
    return max(int((point[0] + _MARGIN) / _CELL), 0), max(int((point[1] + _MARGIN) / _CELL), 0)


def _patch(box: Bounds) -> tuple[slice, slice]:
    left, top, right, bottom = [int((at + _MARGIN) / _CELL) if at > -_MARGIN else 0 for at in box]
    return slice(top, bottom + 1), slice(left, right + 1)
