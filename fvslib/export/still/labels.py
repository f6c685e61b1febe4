"""Places each label on no other label and no vertex, and nearest to the vertex that it is about.

assets/canvas/labels.js follows the same rules.
"""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from fvslib.export.still.drawing import PlacedLabel, Region
from fvslib.export.still.geometry import Bounds, Point, along, clamp, distance_to_segment
from fvslib.export.still.ground import Ground
from fvslib.export.still.shapes import Text
from fvslib.export.still.sheet import Sheet
from fvslib.export.still.theme import metric, text_colour
from fvslib.views.figures.scene import Mark, Note, Scene, is_zero, text_of
from fvslib.views.text.markup import verbatim

_SYMBOL = re.compile(r"^\w = ")
_LINE_HEIGHT = 1.04
_BETWEEN_EDGES = 8
_TURNS = sorted(range(-11, 13), key=abs)
_SMALLER = 0.8


class Spot(NamedTuple):
    """A label's centre. Its lines are flush left at `side` 1, and flush right at −1."""

    centre: Point
    side: float = 0
    penalty: float = 0


Spots = Callable[[float, float], Iterable[Spot]]
"""From a label's width and height to where it may stand, best first."""


class Request(NamedTuple):
    owners: tuple[int, ...]
    """The vertices that the label is about. No other may be nearer to it."""
    lines: list[Text]
    spots: Spots


def place_labels(
    sheet: Sheet, scene: Scene, regions: Sequence[Region]
) -> tuple[tuple[PlacedLabel, ...], int]:
    """The labels that found room, and how many did not."""
    ground = Ground(sheet, scene, regions)
    placed: list[PlacedLabel] = []
    left_out = 0
    for request in _requests(sheet, scene, regions):
        if not request.lines:
            continue
        attempts = (request._replace(lines=lines) for lines in _fallbacks(request.lines))
        lines = next(filter(None, (_clearest(sheet, ground, one) for one in attempts)), [])
        crosses_a_line = [ground.cost(line.box) > 3 for line in lines]
        for line, crosses in zip(lines, crosses_a_line, strict=True):
            ground.occupy(line.box)
            placed.append(PlacedLabel(request.owners[0], line, crosses))
        left_out += len(lines) < len(request.lines)
    return tuple(placed), left_out


def _fallbacks(lines: list[Text]) -> Iterator[list[Text]]:
    """The lines as they are; then smaller; then without the notes; then each alone, value first."""
    yield lines
    smaller = [line._replace(size=line.size * _SMALLER) for line in lines]
    yield smaller
    main = [line for line in smaller if line.role != "note"]
    if 0 < len(main) < len(lines):
        yield main
    if len(main) > 1:
        yield from ([line] for line in reversed(main))


def _clearest(sheet: Sheet, ground: Ground, request: Request) -> list[Text]:
    """The lines at the spot where they hide the least; none if no spot will do."""
    owners, lines, spots = request
    sizes = [(box.width, box.height) for box in (line.box for line in lines)]
    width = max(wide for wide, _ in sizes)
    height = sum(high for _, high in sizes) * _LINE_HEIGHT
    best: list[Bounds] = []
    least = math.inf
    for rank, spot in enumerate(spots(width, height)):
        if rank / 3 >= least:
            break
        boxes = list(_stack_boxes(sizes, spot, width, height))
        cost = rank / 3 + spot.penalty + sum(map(ground.cost, boxes))
        if cost < least and all(_belongs(sheet, box, owners) for box in boxes):
            best, least = boxes, cost
    return [line._replace(at=box.centre) for line, box in zip(lines, best, strict=False)]


def _stack_boxes(
    sizes: list[tuple[float, float]], spot: Spot, width: float, height: float
) -> Iterator[Bounds]:
    x, top = spot.centre[0], spot.centre[1] - height / 2
    for wide, high in sizes:
        room = high * _LINE_HEIGHT
        yield Bounds.around((x - spot.side * (width - wide) / 2, top + room / 2), wide, high)
        top += room


def _belongs(sheet: Sheet, box: Bounds, owners: tuple[int, ...]) -> bool:
    """Whether both the edge and the middle of a box are nearest to one of its owners."""
    own = [sheet.at[v] for v in owners]
    centre = box.centre
    reach = min(math.dist(centre, home) for home in own) + metric("label-lead")
    near = sheet.vertices_near(centre, reach + max(box.width, box.height))
    if not (rivals := [sheet.at[v] for v in near if v not in owners]):
        return True
    gap = min(map(box.distance_to, own)) + metric("label-lead")
    return all(box.distance_to(p) >= gap and math.dist(centre, p) >= reach for p in rivals)


def _requests(sheet: Sheet, scene: Scene, regions: Sequence[Region]) -> Iterator[Request]:
    """The most telling come first, and so get the best places."""
    marks = [scene.marks.get(v, Mark()) for v in sheet.graph.vertices]
    telling = {v for v, mark in enumerate(marks) if mark.value and not is_zero(mark.value)}
    for v in sorted(sheet.graph.vertices, key=lambda v: v not in telling):
        clear = metric("terminal-radius") if v in sheet.graph.terminals else metric("ring-radius")
        if lines := list(_vertex_lines(sheet, scene, v)):
            yield Request((v,), lines, _round(sheet.at[v], sheet.radius * clear + 4, sheet.middle))
    for region in reversed(regions):
        colour = text_colour(region.hull.tone)
        if lines := _line(sheet, region.hull.label, "hull name", colour):
            yield Request(region.hull.vertices, lines, _on_rim(region, regions, sheet.middle))
    yield from _edge_requests(sheet, scene)


def _edge_requests(sheet: Sheet, scene: Scene) -> Iterator[Request]:
    for arrow in sorted(scene.arrows, key=lambda arrow: -arrow.amount):
        lines = _line(sheet, arrow.text, "share value" if arrow.amount else "zero", "y")
        start, end = sheet.arrow_span(arrow)
        spots = _beside(sheet, arrow.tail, arrow.head, start, end, sheet.radius / 4 + 2)
        yield Request((arrow.head, arrow.tail), lines, spots)
    for tail, head, share, _, text, _ in scene.beads:
        spots = _beside(sheet, tail, head, share, share, sheet.bead_radius + 4)
        yield Request((tail, head), _line(sheet, text, "share value", "ink"), spots)
    for (u, v), note in scene.edge_notes.items():
        lines = _line(sheet, note.text, "note", _note_colour(note))
        yield Request((u, v), lines, _beside(sheet, u, v, 0.3, 0.85, 4))


def _vertex_lines(sheet: Sheet, scene: Scene, v: int) -> Iterator[Text]:
    mark = scene.marks.get(v, Mark())
    if "names" not in scene.hidden and not sheet.name_fits(v):
        colour = "quiet" if mark.tone == "faded" else "ink"
        size, bold = sheet.type_of("vertex name")
        yield Text((0, 0), sheet.name_beside(v), size, colour, bold, role="vertex name")
    value = _SYMBOL.sub("", mark.value) if sheet.has_plain_values else mark.value
    if is_zero(value):
        yield from _line(sheet, value, "zero", "quiet")
    else:
        yield from _line(sheet, value, "vertex value", text_colour(mark.value_tone))
    for note in mark.notes:
        yield from _line(sheet, text_of(note), "note", _note_colour(note))


def _note_colour(note: str | Note) -> str:
    return "dual" if isinstance(note, Note) and note.layer == "duals" else "quiet"


def _line(sheet: Sheet, text: str, role: str, colour: str) -> list[Text]:
    """A line in the theme's type for its role; or none, for an empty text."""
    if not text:
        return []
    size, bold = sheet.type_of(role)
    return [Text((0, 0), verbatim(text), size, colour, bold, role=role)]


def _round(centre: Point, reach: float, middle: Point) -> Spots:
    """All round a vertex, starting with the side that faces away from the middle."""
    step = math.pi / 12
    away = math.atan2(centre[1] - middle[1], centre[0] - middle[0])
    if math.dist(centre, middle) < reach:
        away = -math.pi / 2
    first = round(away / step)

    def spots(width: float, height: float) -> Iterator[Spot]:
        for distance in (reach, 1.5 * reach):
            for turn in _TURNS:
                cos, sin = math.cos((first + turn) * step), math.sin((first + turn) * step)
                across, down = clamp(1.5 * cos, -1, 1), clamp(1.5 * sin, -1, 1)
                x = centre[0] + cos * distance + across * width / 2
                y = centre[1] + sin * distance + down * height / 2
                yield Spot((x, y), across)

    return spots


def _beside(sheet: Sheet, tail: int, head: int, start: float, end: float, gap: float) -> Spots:
    """On either side of a stretch of an edge. One that could be read as another's comes last."""
    at, a, b = sheet.at, sheet.at[tail], sheet.at[head]
    length = math.dist(a, b) or 1
    across, down = abs(b[1] - a[1]) / length, abs(b[0] - a[0]) / length

    def spots(width: float, height: float) -> Iterator[Spot]:
        aside = gap + (across * width + down * height) / 2
        others = [
            (at[u], at[v])
            for u in (tail, head)
            for v in sheet.graph.neighbours[u]
            if v not in (tail, head)
        ]
        for part in (0.35, 0.1, 0.6, -0.1, 0.85):
            for side in (1, -1):
                centre = along(a, b, start + (end - start) * part, side * aside)
                between = any(distance_to_segment(centre, *ends) < 1.8 * aside for ends in others)
                yield Spot(centre, penalty=_BETWEEN_EDGES if between else 0)

    return spots


def _on_rim(region: Region, regions: Sequence[Region], middle: Point) -> Spots:
    """A hull's name is a tag that interrupts its outline."""
    from fvslib.export.still.hulls import rim_spots  # loads Shapely

    spots = [Spot(point) for point in rim_spots(region, regions, middle)]
    return lambda _width, _height: spots
