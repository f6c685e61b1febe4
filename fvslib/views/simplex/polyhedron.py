"""The polyhedron of three variables, first seen from the side of its cheap extreme points."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from operator import mul

from fvslib.analysis.pivoting.solid import SolidFace, ThreeVariableSolid
from fvslib.analysis.points.given_point import Values
from fvslib.views.figures.diagram import PANEL_WIDTH, Label
from fvslib.views.figures.scene import Tone
from fvslib.views.figures.space_figure import Place, SpaceFigure, SpacePiece, space_figure
from fvslib.views.simplex.moment import PivotState, tag
from fvslib.views.text.markup import number, verbatim
from fvslib.views.text.point_words import inequality_light

_EYE = (-2.2, -0.42)
_HEIGHT = 270
_CENTRE = (PANEL_WIDTH / 2, _HEIGHT / 2 + 8)
_SIDE_PIXELS = 178
_WAY_OUT_PIXELS = 44
_MOST_PRICED_CORNERS = 6

Coordinates = Sequence[Fraction | float]


def polyhedron_figure(moment: PivotState, solid: ThreeVariableSolid) -> SpaceFigure:
    drawing = _Drawing(moment, solid)
    pieces = [*drawing.faces(), *drawing.axes(), *drawing.walked(), *drawing.corners()]
    description = (
        "The polyhedron. Each face belongs to one constraint, and the point lies on the faces of "
        "its tight constraints."
    )
    placed = [piece._replace(eye=_EYE) for piece in pieces]
    return space_figure((PANEL_WIDTH, _HEIGHT), placed, _key(moment), description)


def _key(moment: PivotState) -> list[Label]:
    lines: list[tuple[str, Tone]] = [("● the point x", "x"), ("■ tight faces", "set")]
    if moment.is_blocked:
        lines.append(("■ blocking face", "bad"))
    elif moment.basic.improving and not moment.moving:
        lines.append(("▬ downhill edge", "good"))
    return [
        Label(0, 14 + 19 * place, text, tone, "start", 13)
        for place, (text, tone) in enumerate(lines)
    ]


class _Drawing:
    def __init__(self, moment: PivotState, solid: ThreeVariableSolid) -> None:
        self.moment, self.solid, self.variables = moment, solid, moment.variables
        # Own constraints can flatten the polyhedron to a segment or a point, which has no face.
        outlines = (point for face in solid.faces for point in face.outline)
        self.extent = float(max(map(max, outlines), default=solid.reach))

    def place(self, point: Coordinates, lowered: float = 0) -> Place:
        a, b, c = (_SIDE_PIXELS * (float(value) / self.extent - 0.5) for value in point)
        return a, b, c - lowered

    def place_of(self, values: Values, lowered: float = 0) -> Place:
        return self.place([values[v] for v in self.variables], lowered)

    def _number_of(self, face: SolidFace) -> int | None:
        """The walk's number for a face's constraint, if it has met that constraint."""
        for constraint, row in enumerate(self.moment.walk.constraints):
            normal = [row.coefficients.get(v, 0) for v in self.variables]
            if all(
                sum(map(mul, normal, extreme_point)) == row.row.bound
                for extreme_point in face.outline
            ):
                return constraint
        return None

    def _tone(self, constraint: int | None) -> Tone:
        moment, pivot = self.moment, self.moment.moving
        if pivot and constraint == pivot.blocking and moment.is_blocked:
            return "bad"
        if constraint in moment.basic.basis and not (pivot and constraint == pivot.released):
            return "set"
        return "faded"

    def faces(self) -> Iterator[SpacePiece]:
        for face in self.solid.faces:
            a, b, c = (-face.constraint.coefficients.get(v, 0) for v in self.variables)
            length = math.hypot(a, b, c)
            normals = ((a / length, b / length, c / length),)
            constraint = self._number_of(face)
            tone, light = (
                self._tone(constraint),
                inequality_light(self.moment.graph, face.constraint),
            )
            outline = tuple(map(self.place, face.outline))
            yield SpacePiece("face", outline, _CENTRE, tone, normals=normals, light=light)
            for one, other in pairwise((*face.outline, face.outline[0])):
                on_the_cut = self.solid.reach in one and self.solid.reach in other
                if not on_the_cut:
                    ends = (self.place(one), self.place(other))
                    yield SpacePiece("line", ends, _CENTRE, size=1.2, normals=normals)
            if constraint is not None:
                middle = [sum(axis) / len(outline) for axis in zip(*face.outline, strict=True)]
                yield SpacePiece(
                    "label", (self.place(middle),), _CENTRE, tone, 14, tag(constraint), normals
                )

    def axes(self) -> Iterator[SpacePiece]:
        for axis, v in enumerate(self.variables):
            end = [0.85 * self.extent if i == axis else 0 for i in range(3)]
            ends = (self.place((0, 0, 0)), self.place(end))
            yield SpacePiece("line", ends, _CENTRE, "faded", 0.8, dashed=True)
            beyond = self.place([1.12 * value for value in end])
            text = f"x({verbatim(self.moment.graph.labels[v][:8])})"
            yield SpacePiece("label", (beyond,), _CENTRE, "faded", 14, text)

    def walked(self) -> Iterator[SpacePiece]:
        """The path so far; and at an extreme point, the start of each edge that leaves it."""
        moment, basic = self.moment, self.moment.basic
        visited = [each.values for each in moment.walk.bases[: moment.place + 1]]
        path = tuple(self.place_of(values) for values in (*visited, moment.values))
        if len(set(path)) > 1:
            yield SpacePiece("line", path, _CENTRE, "x", 4)
        if moment.moving:
            return
        for constraint, slope, edge in zip(basic.basis, basic.slopes, basic.edges, strict=True):
            rates = [float(edge[v]) for v in self.variables]
            share = _WAY_OUT_PIXELS / math.hypot(*rates)
            a, b, c = (at + share * rate for at, rate in zip(path[-1], rates, strict=True))
            tone: Tone = "good" if slope < 0 else ""
            event = moment.letting_go(constraint)
            text = f"Release {tag(constraint)}"
            yield SpacePiece(
                "line",
                (path[-1], (a, b, c)),
                _CENTRE,
                tone,
                6 if slope < 0 else 3.5,
                text,
                event=event,
            )

    def corners(self) -> Iterator[SpacePiece]:
        moment = self.moment
        costs = [moment.graph.finite_costs[v] for v in self.variables]
        here = tuple(moment.values[v] for v in self.variables)
        for extreme_point in self.solid.corners:
            cost = f"cost {number(sum(map(mul, costs, extreme_point)))}"
            meaning = f"({', '.join(map(number, extreme_point))}), {cost}"
            yield SpacePiece("dot", (self.place(extreme_point),), _CENTRE, "", 4, meaning)
            if extreme_point != here and len(self.solid.corners) <= _MOST_PRICED_CORNERS:
                yield SpacePiece("label", (self.place(extreme_point, -15),), _CENTRE, "", 12, cost)
        meaning = f"({', '.join(map(number, here))}), cost {number(moment.cost)}"
        yield SpacePiece("dot", (self.place(here),), _CENTRE, "x", 8, meaning)
