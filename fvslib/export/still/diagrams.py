"""A chart or other diagram as a still."""

from collections.abc import Iterator

from fvslib.export.plain_text import to_plain
from fvslib.export.still.geometry import Bounds
from fvslib.export.still.shapes import Paint, Path, Rectangle, Shape, Still, Text, bounds_of
from fvslib.export.still.theme import line_colour, text_colour, tint
from fvslib.render.diagram_html import arrow_head
from fvslib.views.figures.diagram import Box, Diagram, Label, Stroke


def diagram_still(diagram: Diagram) -> Still:
    shapes = tuple(shape for part in diagram.shapes for shape in _shapes(part))
    box = Bounds.of([(0, 0), (diagram.width, diagram.height), *bounds_of(shapes, 2).corners])
    return Still(shapes, box, to_plain(diagram.description))


def _shapes(part: Stroke | Box | Label) -> Iterator[Shape]:
    colour = line_colour(part.tone)
    if isinstance(part, Label):
        ink = text_colour(part.tone)
        yield Text((part.x, part.y), part.text, part.size, ink, part.bold, part.anchor)
    elif isinstance(part, Box):
        yield from _box(part, colour)
    elif len(part.points) > 1:
        colour = "edge" if part.tone == "" else colour
        yield Path((part.points,), Paint(stroke=colour, width=part.width, dashed=part.dashed))
        if part.arrow:
            yield Path((tuple(arrow_head(part)),), Paint(colour))


def _box(box: Box, colour: str) -> Iterator[Shape]:
    centre, corner = (box.x, box.y), min(box.corner, box.width / 2, box.height / 2)
    solid = box.fill == "solid"
    fill = {"paper": "paper", "tint": tint(colour), "solid": colour}[box.fill]
    yield Rectangle(centre, box.width, box.height, corner, Paint(fill, colour, 1.5))
    if box.text:
        yield Text(centre, box.text, box.size, "paper" if solid else "ink")
