"""A still as SVG, in the plain part of it that slide programs import."""

from functools import lru_cache
from html import escape

from fvslib.export.plain_text import runs
from fvslib.export.still.geometry import Point, on_dial
from fvslib.export.still.shapes import (
    SCRIPT_SCALE,
    SCRIPT_SHIFTS,
    Paint,
    Path,
    Rectangle,
    Shape,
    Still,
    Text,
    Wedge,
    short,
)
from fvslib.export.still.theme import hexadecimal


def to_svg(still: Still, points: float | None = None, paper: bool = True) -> str:
    """`points` is the width on paper. Without it, a unit of the still is a pixel."""
    box = still.bounds
    left, top, width, height = map(short, (box.left, box.top, box.width, box.height))
    size = f'width="{width}" height="{height}"'
    background = f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>'
    if points:
        size = f'width="{short(points)}pt" height="{short(points * box.height / box.width)}pt"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
            f'viewBox="{left} {top} {width} {height}" role="img" stroke-linecap="round" '
            f'stroke-linejoin="round" font-family="{still.font.families}">',
            f"<title>{_escape_xml(still.description)}</title>",
            *([background] if paper else []),
            *(_element(shape, still.font.scale) for shape in still.shapes),
            "</svg>\n",
        ]
    )


# The steps of a run, and the sheets of a class, have most of their shapes in common.
@lru_cache(maxsize=4096, typed=True)
def _element(shape: Shape, font_scale: float) -> str:
    match shape:
        case Path(parts, paint):
            end = "Z" if paint.fill else ""
            path = "".join(f"M{'L'.join(map(_point, part))}{end}" for part in parts)
            holes = ' fill-rule="evenodd"' if len(parts) > 1 else ""
            return f'<path d="{path}"{holes}{_paint_attributes(paint)}/>'
        case Wedge(centre, radius, start, stop, paint):
            first, last = (_point(on_dial(centre, radius, turns)) for turns in (start, stop))
            arc = f"A{_point((radius, radius))} 0 {int(stop - start > 0.5)} 1 {last}"
            return f'<path d="M{_point(centre)}L{first}{arc}Z"{_paint_attributes(paint)}/>'
        case Rectangle((x, y), width, _, _, paint) if shape.is_disc:
            place = f'cx="{short(x)}" cy="{short(y)}" r="{short(width / 2)}"'
            return f"<circle {place}{_paint_attributes(paint)}/>"
        case Rectangle((x, y), width, height, corner, paint):
            return (
                f'<rect x="{short(x - width / 2)}" y="{short(y - height / 2)}" '
                f'width="{short(width)}" height="{short(height)}" rx="{short(corner)}"'
                f"{_paint_attributes(paint)}/>"
            )
        case Text():
            return _text(shape, font_scale)


def _point(point: Point) -> str:
    return f"{short(point[0])},{short(point[1])}"


@lru_cache(maxsize=256)
def _paint_attributes(paint: Paint) -> str:
    filled = paint.fill and paint.fill_opacity
    attributes = f' fill="#{hexadecimal(paint.fill)}"' if filled else ' fill="none"'
    if filled and paint.fill_opacity < 1:
        attributes += f' fill-opacity="{paint.fill_opacity:g}"'
    if paint.stroke:
        attributes += f' stroke="#{hexadecimal(paint.stroke)}" stroke-width="{short(paint.width)}"'
    if paint.dashes:
        attributes += f' stroke-dasharray="{" ".join(map(short, paint.dashes))}"'
    return attributes


def _text(text: Text, font_scale: float) -> str:
    size, (x, y) = text.size * font_scale, text.baseline
    content, shifted = "", 0.0
    for words, level, italic in runs(text.markup):
        style = ' font-style="italic"' if italic else ""
        if level:
            style += f' font-size="{short(size * SCRIPT_SCALE)}"'
        if (shift := SCRIPT_SHIFTS[level] * size) != shifted:
            style, shifted = f'{style} dy="{short(shift - shifted)}"', shift
        content += f"<tspan{style}>{_escape_xml(words)}</tspan>" if style else _escape_xml(words)
    weight = ' font-weight="bold"' if text.bold else ""
    return (
        f'<text x="{short(x)}" y="{short(y)}" font-size="{short(size)}" '
        f'text-anchor="{text.anchor}" fill="#{hexadecimal(text.colour)}"{weight}>{content}</text>'
    )


def _escape_xml(text: str) -> str:
    """XML has no way to hold most control characters."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() else " " for c in text)
    return escape(text, quote=False)
