"""Pies, arrows and the legend, as the canvas paints them."""

import math
from collections.abc import Iterable, Iterator
from typing import Literal

from fvslib.export.still.geometry import Bounds, Point, along, clamp, on_dial
from fvslib.export.still.shapes import Paint, Path, Rectangle, Shape, Text, Wedge, disc, line
from fvslib.export.still.theme import fill_colour, line_colour, metric, tint
from fvslib.views.figures.scene import Key, Slice

Form = Literal["circle", "square", "diamond"]


def outline(centre: Point, radius: float, form: Form, paint: Paint) -> Shape:
    if form == "diamond":
        return Path((tuple(on_dial(centre, radius, i / 4) for i in range(4)),), paint)
    if form == "square":
        return Rectangle(centre, 1.8 * radius, 1.8 * radius, radius / 8, paint)
    return disc(centre, radius, paint)


def pie(
    centre: Point, radius: float, form: Form, slices: Iterable[Slice], faded: bool = False
) -> Iterator[Shape]:
    rim = Paint("paper", "faded" if faded else "ink", clamp(radius / 10, 0.9, 2))
    yield outline(centre, radius, form, rim)
    start = 0.0
    for amount, tone in (part for part in slices if part.amount > 0):
        paint = Paint(fill_colour(tone), fill_opacity=metric("faded-opacity") if faded else 1)
        yield _slice(Wedge(centre, radius, start, start + amount, paint), form)
        start += amount
    if start:
        yield outline(centre, radius, form, rim._replace(fill="paper", fill_opacity=0))


def _slice(wedge: Wedge, form: Form) -> Shape:
    centre, radius, start, end, paint = wedge
    if end - start > 0.999:
        return outline(centre, radius, form, paint)
    if form == "circle":
        return wedge
    import shapely

    from fvslib.export.still.hulls import rings_of

    fan = [on_dial(centre, 3 * radius, start + (end - start) * i / 8) for i in range(9)]
    reach, turn = (radius, 0) if form == "diamond" else (0.9 * math.sqrt(2) * radius, 1 / 8)
    whole = shapely.Polygon([on_dial(centre, reach, turn + i / 4) for i in range(4)])
    return Path(rings_of(whole & shapely.Polygon([centre, *fan])), paint)


def arrow(start: Point, end: Point, width: float, tip: float, colour: str) -> Iterator[Shape]:
    neck = 1 - tip / (math.dist(start, end) or 1)
    if neck > 0:
        yield line(start, along(start, end, neck), colour, width)
    barbs = (along(start, end, neck, side * tip * 0.52) for side in (1, -1))
    yield Path(((end, *barbs),), Paint(colour))


def legend(
    keys: Iterable[Key], under: Bounds, remark: str = "", size: float = 0, room: float = 0
) -> Iterator[Shape]:
    """The keys in centred rows below a picture, and then the remark."""
    # A document's own font may be wider than the one that we measure.
    gap = 2.2 * size
    size = size or max(15, under.width / 60)
    room, gap, sign = room or max(under.width, 30 * size), gap or size, 1.9 * size
    rows: list[list[tuple[Key, float]]] = []
    for key in keys:
        width = sign + Text((0, 0), key.text, size).width + gap if key.text else sign
        if not rows or sum(taken for _, taken in rows[-1]) + width - gap > room:
            rows.append([])
        rows[-1].append((key, width))
    for i, row in enumerate(rows):
        x = (under.left + under.right - sum(width for _, width in row) + gap) / 2
        y = under.bottom + size * (0.7 + 1.45 * i)
        for key, width in row:
            yield from _sign(key, (x + 0.8 * size, y), size / 2)
            if key.text:
                yield Text((x + sign, y), key.text, size, "quiet", anchor="start")
            x += width
    if remark:
        below = under.bottom + size * (0.7 + 1.45 * len(rows))
        yield Text((under.centre[0], below), remark, size, "quiet")


def _sign(key: Key, centre: Point, radius: float) -> Iterable[Shape]:
    colour = line_colour(key.tone)
    left, right = on_dial(centre, 1.4 * radius, 3 / 4), on_dial(centre, 1.4 * radius, 1 / 4)
    match key.shape:
        case "pie" | "disc":
            filled = Slice(1 / 3 if key.shape == "pie" else 1, key.tone)
            return pie(centre, radius, "circle", [filled])
        case "square":
            return pie(centre, radius, "square", [])
        case "diamond":
            return pie(centre, radius, "diamond", [Slice(1, key.tone)] if key.tone else [])
        case "arrow":
            return arrow(left, right, radius / 2, 1.4 * radius, colour)
        case "line":
            return [line(left, right, colour, radius / 2.5, key.tone == "faded")]
        case "ring":
            return [disc(centre, 0.85 * radius, Paint("paper", colour, radius / 2.5))]
        case "hull":
            paint = Paint(tint(colour), colour, 1.5)
            return [Rectangle(centre, 3 * radius, 2 * radius, radius, paint)]
