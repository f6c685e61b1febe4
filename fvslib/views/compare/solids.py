"""Two relaxations in space, side by side, each with the integer hull inside it."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.analysis.polyhedral.polyhedron import Vector, unit
from fvslib.analysis.polyhedral.space import Solid
from fvslib.views.compare.common import tuple_of
from fvslib.views.figures.diagram import FIGURE_SIZE, Label
from fvslib.views.figures.scene import Tone
from fvslib.views.figures.space_figure import Place, SpaceFigure, SpacePiece, space_figure
from fvslib.views.text.markup import verbatim

Coordinates = Sequence[Fraction | float]

_CUBE = 222
"""The side, in pixels, of the cube that a solid is cut to."""


class Body(NamedTuple):
    """A solid, with its optimal point if that lies in the picture, and that point's cost."""

    title: str
    tone: Tone
    solid: Solid
    optimum: Vector | None
    value: Fraction | None


def solids_figure(
    relaxations: Sequence[Body], hull: Body, axes: Sequence[str], downhill: Vector
) -> SpaceFigure:
    """`downhill` is the direction in which the cost falls fastest."""
    width, height = FIGURE_SIZE
    reach = float(max(body.solid.reach for body in (*relaxations, hull)))
    pieces: list[SpacePiece] = []
    titles = []
    for place, body in enumerate(relaxations):
        middle = (place + 0.5) * width / len(relaxations)
        half = _Half((middle, height / 2 + 10), reach)
        titles.append(Label(middle, 22, body.title, body.tone, size=16, bold=True))
        pieces += [*half.axes(axes), *half.faces(body), *half.faces(hull)]
        pieces += [*half.edges(body, 3.2), *half.edges(hull, 1.4), *half.corners(body, hull)]
        pieces += half.optimum(body, downhill)
    names = " and ".join(body.title for body in relaxations)
    return space_figure(FIGURE_SIZE, pieces, titles, f"{names}, each containing the integer hull.")


class _Half(NamedTuple):
    """One half of the figure."""

    pivot: tuple[float, float]
    reach: float

    def at(self, *points: Coordinates) -> tuple[Place, ...]:
        scaled = ([_CUBE * (float(t) / self.reach - 0.5) for t in point] for point in points)
        return tuple((a, b, c) for a, b, c in scaled)

    def axes(self, labels: Sequence[str]) -> Iterator[SpacePiece]:
        for axis, label in enumerate(labels):
            end, beyond = ([far * self.reach * t for t in unit(3, axis)] for far in (1.02, 1.1))
            yield SpacePiece("line", self.at((0, 0, 0), end), self.pivot, "faded", 1)
            if axis < 2:  # Below the floor, clear of the solids.
                beyond = [0.85 * end[0], 0.85 * end[1], -0.12 * self.reach]
            yield SpacePiece(
                "label", self.at(beyond), self.pivot, "", 14, f"x at {verbatim(label[:12])}"
            )
        yield SpacePiece("label", self.at([-0.04 * self.reach] * 3), self.pivot, "faded", 13, "0")

    def faces(self, body: Body) -> Iterator[SpacePiece]:
        for outline, is_open in body.solid.faces:
            if not is_open:
                normals = _outward_normal(outline, body.solid)
                yield SpacePiece("face", self.at(*outline), self.pivot, body.tone, normals=normals)

    def edges(self, body: Body, width: float) -> Iterator[SpacePiece]:
        solid = body.solid
        for ends, on_rim in solid.edges().items():
            beside = (face.outline for face in solid.faces if set(ends) <= set(face.outline))
            normals = tuple(n for outline in beside for n in _outward_normal(outline, solid))
            size = 1 if on_rim else width
            yield SpacePiece(
                "line", self.at(*ends), self.pivot, body.tone, size, "", normals, on_rim
            )

    def corners(self, body: Body, hull: Body) -> Iterator[SpacePiece]:
        for extreme_point in dict.fromkeys((*hull.solid.corners, *body.solid.corners)):
            owner = hull if extreme_point in hull.solid.corners else body
            text = (
                f"{tuple_of(extreme_point)} is an extreme point of "
                f"the solid drawn for {owner.title}."
            )
            yield SpacePiece("dot", self.at(extreme_point), self.pivot, owner.tone, 4.5, text)

    def optimum(self, body: Body, downhill: Vector) -> Iterator[SpacePiece]:
        if not body.optimum:
            return
        point = [float(t) for t in body.optimum]
        if length := math.hypot(*downhill):
            yield from self._arrow(point, [float(t) / length for t in downhill])
        text = f"The LP's optimal point is at {tuple_of(body.optimum)}."
        yield SpacePiece("dot", self.at(point), self.pivot, "dual", 7, text)
        below = (point[0], point[1], point[2] - 0.11 * self.reach)
        yield SpacePiece("label", self.at(below), self.pivot, "dual", 14, tuple_of(body.optimum))

    def _arrow(self, point: Sequence[float], way: Sequence[float]) -> Iterator[SpacePiece]:
        """It ends just short of the point. Its barbs are lines in space, so they turn with it."""

        def back(distance: float, aside: Sequence[float] = (0, 0, 0)) -> list[float]:
            return [p - distance * w + 0.04 * s for p, w, s in zip(point, way, aside, strict=True)]

        one = _normalise(max((_cross(way, unit(3, i)) for i in range(3)), key=_length))
        lines = [(back(0.5), back(0.07))]
        for side in (one, _cross(way, one)):
            lines.append((back(0.17, side), back(0.07)))
            lines.append((back(0.17, [-t for t in side]), back(0.07)))
        for ends in lines:
            yield SpacePiece("line", self.at(*ends), self.pivot, "dual", 2.4)


def _cross(u: Coordinates, v: Coordinates) -> Place:
    a, b, c = (float(u[i] * v[j] - u[j] * v[i]) for i, j in ((1, 2), (2, 0), (0, 1)))
    return a, b, c


def _length(way: Place) -> float:
    return math.hypot(*way)


def _normalise(way: Place) -> Place:
    length = _length(way)
    return way[0] / length, way[1] / length, way[2] / length


def _outward_normal(outline: Sequence[Vector], solid: Solid) -> tuple[Place, ...]:
    """The face's normal; or nothing if the face or the solid is flat, and so has no outside."""
    if len(outline) < 3:
        return ()

    def from_first(point: Vector) -> list[Fraction]:
        return [p - q for p, q in zip(point, outline[0], strict=True)]

    normal = _cross(from_first(outline[1]), from_first(outline[2]))
    others = (from_first(point) for face in solid.faces for point in face.outline)
    heights = (sum(n * float(t) for n, t in zip(normal, way, strict=True)) for way in others)
    inside = max(heights, key=abs)
    if abs(inside) < 1e-9:
        return ()
    a, b, c = _normalise(normal)
    return ((-a, -b, -c),) if inside > 0 else ((a, b, c),)
