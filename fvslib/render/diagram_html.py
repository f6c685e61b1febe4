"""A diagram as inline SVG. The style sheet gives its tones their colours."""

import math
from collections.abc import Iterable
from functools import lru_cache

from fvslib.render.attributes import data, highlight_attributes
from fvslib.render.mathml import to_attribute
from fvslib.views.figures.diagram import Box, Diagram, Label, Shape, Stroke

_PALETTE_SIZE = 8


def render_diagram(diagram: Diagram) -> str:
    return (
        f'<svg class="diagram" viewBox="0 0 {diagram.width:g} {diagram.height:g}" role="group" '
        f'style="--width:{diagram.width:g}" aria-label="{to_attribute(diagram.description)}">'
        f"{''.join(map(shape_html, diagram.shapes))}</svg>"
    )


def arrow_head(stroke: Stroke) -> list[tuple[float, float]]:
    """The corners of the triangle at a stroke's end."""
    (x0, y0), (x, y) = stroke.points[-2:]
    angle, length = math.atan2(y - y0, x - x0), 6 + 2 * stroke.width
    barbs = (angle - 0.45, angle + 0.45)
    return [(x, y), *((x - length * math.cos(a), y - length * math.sin(a)) for a in barbs)]


def shape_html(shape: Shape) -> str:
    if isinstance(shape, Label):
        return _label(shape)
    live = highlight_attributes(shape.light)
    if shape.event:
        live = (live or ' tabindex="0"') + ' role="button"' + data("event", shape.event)
        if shape.title:
            live += f' aria-label="{to_attribute(shape.title)}"'
    inner = _stroke(shape) if isinstance(shape, Stroke) else _box(shape)
    return f'<g class="{_tone_class(shape)}"{live}>{inner}</g>'


def _tone_class(shape: Shape) -> str:
    return f"tone-{shape.tone % _PALETTE_SIZE if isinstance(shape.tone, int) else shape.tone}"


# A matrix repeats most of its entries from one frame to the next.
@lru_cache(maxsize=4096)
def _label(label: Label) -> str:
    return _text(label, f' class="{_tone_class(label)}"')


def points_attribute(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _stroke(stroke: Stroke) -> str:
    dashes = ' stroke-dasharray="6 5"' if stroke.dashed else ""
    points = points_attribute(stroke.points)
    line = f'<polyline points="{points}" stroke-width="{stroke.width:g}"{dashes}/>'
    head = f'<polygon points="{points_attribute(arrow_head(stroke))}"/>' if stroke.arrow else ""
    return line + head


def _box(box: Box) -> str:
    outline = (
        f'<rect class="{box.fill}" x="{box.x - box.width / 2:.1f}" '
        f'y="{box.y - box.height / 2:.1f}" width="{box.width:.1f}" height="{box.height:.1f}" '
        f'rx="{box.corner:g}"/>'
    )
    return outline + (_text(Label(box.x, box.y, box.text, size=box.size)) if box.text else "")


def _text(label: Label, attributes: str = "") -> str:
    if label.bold:
        attributes += ' font-weight="600"'
    return (
        f'<text x="{label.x:.1f}" y="{label.y:.1f}" font-size="{label.size:g}" '
        f'text-anchor="{label.anchor}"{attributes}>{to_attribute(label.text)}</text>'
    )
