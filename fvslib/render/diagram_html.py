"""A diagram as inline SVG. The style sheet gives its tones their colours."""

import math
from collections.abc import Iterable
from functools import lru_cache

from fvslib.render.attributes import highlight_attributes
from fvslib.render.elements import Html, element, join_html
from fvslib.views.figures.diagram import Box, Diagram, Label, Shape, Stroke
from fvslib.views.figures.set_copies import SetCopy
from fvslib.views.text.markup import plain

_PALETTE_SIZE = 8


def render_diagram(diagram: Diagram) -> Html:
    if diagram.narrow:
        return join_html(_svg(diagram, "diagram wide"), _svg(diagram.narrow, "diagram narrow"))
    return _svg(diagram, "diagram")


@lru_cache(maxsize=256)
def render_copy(copy: SetCopy) -> Html:
    """A small copy of the graph. Pointing anywhere at it lights its set."""
    picture = _svg(copy.diagram, "diagram")
    return element(
        "div", picture, class_="copy", data_layer=copy.layer, **highlight_attributes(copy.light)
    )


def _svg(diagram: Diagram, look: str) -> Html:
    return element(
        "svg",
        *map(shape_html, diagram.shapes),
        class_=look,
        viewBox=f"0 0 {diagram.width:g} {diagram.height:g}",
        role="group",
        style=f"--width:{diagram.width:g}",
        aria_label=plain(diagram.description),
    )


def arrow_head(stroke: Stroke) -> list[tuple[float, float]]:
    """The corners of the triangle at a stroke's end."""
    (x0, y0), (x, y) = stroke.points[-2:]
    angle, length = math.atan2(y - y0, x - x0), 6 + 2 * stroke.width
    barbs = (angle - 0.45, angle + 0.45)
    return [(x, y), *((x - length * math.cos(a), y - length * math.sin(a)) for a in barbs)]


def shape_html(shape: Shape) -> Html:
    if isinstance(shape, Label):
        return _label(shape)
    live = highlight_attributes(shape.light)
    if shape.event:
        live |= {
            "tabindex": 0,
            "role": "button",
            "data_event": shape.event,
            "aria_label": plain(shape.title) or None,
        }
    inner = _stroke(shape) if isinstance(shape, Stroke) else _box(shape)
    return element("g", inner, class_=_tone_class(shape), **live)


def _tone_class(shape: Shape) -> str:
    return f"tone-{shape.tone % _PALETTE_SIZE if isinstance(shape.tone, int) else shape.tone}"


# A matrix repeats most of its entries from one frame to the next.
@lru_cache(maxsize=4096)
def _label(label: Label) -> Html:
    return _text(label, _tone_class(label))


def points_attribute(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _stroke(stroke: Stroke) -> Html:
    line = element(
        "polyline",
        points=points_attribute(stroke.points),
        stroke_width=f"{stroke.width:g}",
        stroke_dasharray="6 5" if stroke.dashed else None,
    )
    head = element("polygon", points=points_attribute(arrow_head(stroke))) if stroke.arrow else None
    return join_html(line, head)


def _box(box: Box) -> Html:
    outline = element(
        "rect",
        class_=box.fill,
        x=f"{box.x - box.width / 2:.1f}",
        y=f"{box.y - box.height / 2:.1f}",
        width=f"{box.width:.1f}",
        height=f"{box.height:.1f}",
        rx=f"{box.corner:g}",
    )
    text = _text(Label(box.x, box.y, box.text, size=box.size)) if box.text else None
    return join_html(outline, text)


def _text(label: Label, tone_class: str | None = None) -> Html:
    return element(
        "text",
        plain(label.text),
        x=f"{label.x:.1f}",
        y=f"{label.y:.1f}",
        font_size=f"{label.size:g}",
        text_anchor=label.anchor,
        class_=tone_class,
        font_weight=600 if label.bold else None,
    )
