"""Places each text where it touches no other text and no vertex, and as few lines as it can."""

import math
import re
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import shapely
from PIL import Image, ImageDraw

from fvslib.export.still.colours import text_colour
from fvslib.export.still.hulls import Region, filled
from fvslib.export.still.shapes import Bounds, Paint, Point, Rectangle, Shape, Text, along, clamp
from fvslib.export.still.sheet import Sheet, literal
from fvslib.views.scene import Mark, Scene

Spots = Callable[[float, float], list[Point]]
"""From a label's width and height to where its centre may stand, best first."""

_CELL, _MARGIN = 3, 420
_LINE, _ARROW, _TAKEN = 1, 6, 255
_LONGEST_NAME, _RIM_STOPS = 32, 48
_ZERO = re.compile(r"(\w = )?0?")


class _Ground:
    """A coarse bitmap of what already stands in the picture."""

    def __init__(self, sheet: Sheet, scene: Scene, regions: Sequence[Region]) -> None:
        at, box = sheet.at, Bounds.of(sheet.at, _MARGIN)
        image = Image.new("L", (int(box.width / _CELL), int(box.height / _CELL)))
        pen = ImageDraw.Draw(image)
        rims = (ring for region in regions for ring in filled(region.area, Paint()).parts)
        for points in (*((at[u], at[v]) for u, v in sheet.graph.edges), *(r + r[:1] for r in rims)):
            pen.line([self._cell(point) for point in points], _LINE)
        for arrow in (arrow for arrow in scene.arrows if arrow.amount):
            ends = [along(at[arrow.tail], at[arrow.head], share) for share in sheet.span(arrow)]
            pen.line([self._cell(end) for end in ends], _ARROW, round(sheet.radius / 2 / _CELL))
        for bead in scene.beads:
            centre = along(at[bead.tail], at[bead.head], bead.along)
            pen.circle(self._cell(centre), sheet.bead_radius / _CELL, _TAKEN)
        for centre in at:
            pen.circle(self._cell(centre), sheet.radius / _CELL, _TAKEN)
        self._cells = np.array(image)

    @staticmethod
    def _cell(point: Point) -> tuple[int, int]:
        return max(int((point[0] + _MARGIN) / _CELL), 0), max(int((point[1] + _MARGIN) / _CELL), 0)

    def place(self, lines: Sequence[Text], spots: Spots) -> Iterator[Shape]:
        """The lines, one above the other, at the clearest spot. Nothing is ever left out."""
        if not (lines := [line for line in lines if line.width]):
            return
        width, height = max(t.width for t in lines) + 2, sum(t.size for t in lines) * 1.02

        def patch(spot: Point) -> tuple[slice, slice]:
            left, top = self._cell((spot[0] - width / 2, spot[1] - height / 2))
            right, bottom = self._cell((spot[0] + width / 2, spot[1] + height / 2))
            return slice(top, bottom + 1), slice(left, right + 1)

        ranked = enumerate(spots(width, height))
        _, (x, y) = min((self._cells[patch(spot)].sum() + rank / 3, spot) for rank, spot in ranked)
        crosses_a_line = 3 < self._cells[patch((x, y))].sum() < _TAKEN
        self._cells[patch((x, y))] = _TAKEN
        y -= height / 2
        for text in lines:
            centre = (x, y + text.size * 0.51)
            if crosses_a_line:
                backing = Paint("paper", fill_opacity=0.85)
                yield Rectangle(centre, text.width, text.size * 0.8, 3, backing)
            yield text._replace(at=centre)
            y += text.size * 1.02


def labels(sheet: Sheet, scene: Scene, regions: Sequence[Region]) -> Iterator[Shape]:
    """The most telling come first, and so get the best places."""
    ground, at, middle = _Ground(sheet, scene, regions), sheet.at, sheet.middle
    size, marks = sheet.text_size, [scene.marks.get(v, Mark()) for v in sheet.graph.vertices]

    def of_vertices(zero: bool) -> Iterator[Shape]:
        for v, mark in enumerate(marks):
            if bool(_ZERO.fullmatch(mark.value)) == zero:
                reach = sheet.radius * (1.55 if v in sheet.graph.terminals else 1.15) + 4
                spots = _round(at[v], reach, middle)
                yield from ground.place(_vertex_lines(sheet, v, mark), spots)

    yield from of_vertices(zero=False)
    for arrow in scene.arrows:
        text = Text((0, 0), literal(arrow.text), size * 0.85, "y", bool(arrow.amount))
        spots = _beside(at[arrow.tail], at[arrow.head], *sheet.span(arrow), sheet.radius / 4 + 2)
        yield from ground.place([text], spots)
    for bead in scene.beads:
        spots = _beside(at[bead.tail], at[bead.head], bead.along, bead.along, sheet.bead_radius + 4)
        yield from ground.place([Text((0, 0), literal(bead.text), size * 0.85, bold=True)], spots)
    yield from of_vertices(zero=True)
    for region in reversed(regions):
        text = Text((0, 0), literal(region.hull.label), size, text_colour(region.hull.tone), True)
        others = [
            other for other in regions if other is not region and other.area.intersects(region.area)
        ]
        yield from ground.place([text], _on_rim(region, others, middle))


def _vertex_lines(sheet: Sheet, v: int, mark: Mark) -> list[Text]:
    size, name = sheet.text_size, "" if sheet.name_fits(v) else sheet.graph.labels[v]
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 1]}…"
    value = Text((0, 0), literal(mark.value), size * 1.1, text_colour(mark.value_tone), True)
    if _ZERO.fullmatch(mark.value):
        value = Text((0, 0), value.markup, size * 0.85, "quiet")
    note_size = size * (0.75 if mark.value else 0.9)
    return [
        value,
        Text((0, 0), literal(name), size * 0.8, "quiet" if mark.tone == "faded" else "ink", True),
        *(Text((0, 0), literal(note), note_size, "quiet") for note in mark.notes),
    ]


def _outside(point: Point, angle: float, reach: float, width: float, height: float) -> Point:
    cos, sin = math.cos(angle), math.sin(angle)
    return (
        point[0] + cos * reach + clamp(1.5 * cos, -1, 1) * width / 2,
        point[1] + sin * reach + clamp(1.5 * sin, -1, 1) * height / 2,
    )


def _away(point: Point, middle: Point) -> float:
    return math.atan2(point[1] - middle[1], point[0] - middle[0])


def _round(centre: Point, reach: float, middle: Point) -> Spots:
    """All round a vertex, starting with the side that faces away from the middle."""
    step = math.pi / 8
    first = -4 if math.dist(centre, middle) < reach else round(_away(centre, middle) / step)
    angles = [(first + turn) * step for turn in sorted(range(-7, 9), key=abs)]
    return lambda width, height: [
        _outside(centre, angle, reach * far, width, height) for far in (1, 1.6) for angle in angles
    ]


def _beside(a: Point, b: Point, start: float, end: float, gap: float) -> Spots:
    """On either side of a stretch of an edge."""
    length = math.dist(a, b) or 1
    across, down = abs(b[1] - a[1]) / length, abs(b[0] - a[0]) / length
    return lambda width, height: [
        along(
            a, b, start + (end - start) * part, side * (gap + (across * width + down * height) / 2)
        )
        for part in (0.35, 0.1, 0.6, -0.1)
        for side in (1, -1)
    ]


def _on_rim(region: Region, others: Sequence[Region], middle: Point) -> Spots:
    """Just outside a lone rim. Among several, on the rim itself, far from the others."""
    boundary, centre = region.area.boundary, (region.area.centroid.x, region.area.centroid.y)
    stops = [boundary.interpolate(i / _RIM_STOPS, normalized=True) for i in range(_RIM_STOPS)]

    def room(stop: shapely.Point) -> tuple[int, float]:
        gaps = (stop.distance(other.area.boundary) for other in others)
        return round(min([*gaps, 30]) / 4), math.dist((stop.x, stop.y), middle)

    rim = [(stop.x, stop.y) for stop in sorted(stops, key=room, reverse=True)]
    if others:
        return lambda *_: rim
    return lambda width, height: [_outside(p, _away(p, centre), 4, width, height) for p in rim]
