"""Several scenes as one figure for print: at a common scale, lettered, and with one legend."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from string import ascii_lowercase
from typing import NamedTuple

from fvslib.export.still import glyphs
from fvslib.export.still.drawing import GraphStill, Panel, PanelsStill
from fvslib.export.still.geometry import Bounds, Point, typical_spacing
from fvslib.export.still.print_style import SMALL_TYPE, TYPE_SIZE, PrintStyle
from fvslib.export.still.scenes import scene_still
from fvslib.export.still.shapes import Font, Path, Shape, Text, bounds_of
from fvslib.export.still.sheet import PrintSheet, canvas_points
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.views.figures.scene import Key, Scene

_WORD = re.compile(r"(?:\$[^$]+\$|\S)+")
_GAP = 1.2 * TYPE_SIZE
_RADIUS, _RADIUS_WITHOUT_NAME = 0.8 * TYPE_SIZE, 0.55 * TYPE_SIZE
_SPACINGS = [TYPE_SIZE * each for each in (4.2, 5, 6, 7.5)]
"""Between near vertices, when no width is given. The first with room for all labels is taken."""
_TIGHT_SPACINGS = [TYPE_SIZE * each for each in (3, 3.4, 3.8)]
_LEAST_SPACING, _MOST_SPACING, _BISECTIONS = 0.5 * TYPE_SIZE, 12 * TYPE_SIZE, 7
_MOST_WIDTH = 46 * TYPE_SIZE
"""That of a page's text, in type of 10 points."""


class PanelContent(NamedTuple):
    """What a panel shows. Names and the caption are markup."""

    graph: Instance
    scene: Scene
    names: tuple[str, ...]
    caption: str
    keys: Sequence[Key]


@dataclass(frozen=True)
class _Layout:
    stills: list[GraphStill]
    captions: list[list[Text]]
    """The lines of each, centred on x = 0."""
    columns: int

    @property
    def column_widths(self) -> list[float]:
        widths = [
            max([still.bounds.width, *(line.width for line in lines)])
            for still, lines in zip(self.stills, self.captions, strict=True)
        ]
        return [max(widths[column :: self.columns]) for column in range(self.columns)]

    @property
    def width(self) -> float:
        return sum(self.column_widths) + _GAP * (self.columns - 1)

    @property
    def left_out(self) -> int:
        return sum(still.drawing.left_out for still in self.stills)


def panels_still(
    contents: Sequence[PanelContent], columns: range, width: float | None, legend: bool, font: Font
) -> PanelsStill:
    """`width` is in pixels. The type keeps its size, and the graphs grow or shrink to fill it.

    Of the counts in `columns`, the first that leaves room for the most labels is taken.
    """
    style = PrintStyle.for_scenes([content.scene for content in contents])
    room, layouts = width or _MOST_WIDTH, list[_Layout]()
    for count in columns:
        if width and not layouts:
            layout = _fit(contents, style, count, width)
        else:  # With more rows, graphs that filled the width would be too tall for a page.
            spacings = (*_TIGHT_SPACINGS, *_SPACINGS) if layouts else _SPACINGS
            layout = _compact(contents, style, count, room, spacings)
        layouts.append(layout)
        if not layout.left_out and layout.width <= room:
            break
    layout = min(layouts, key=lambda each: (each.width > room, each.left_out))
    width = max(width or 0, layout.width)
    panels, captions, bottom = _arrange(layout, width)
    keys = dict.fromkeys(style.key(key) for content in contents for key in content.keys)
    remark = f"There was no room for {count_phrase(layout.left_out, 'more label')}."
    under = Bounds(0, 0, width, bottom)
    below = glyphs.legend(
        keys if legend else (),
        under,
        remark if layout.left_out else "",
        SMALL_TYPE * TYPE_SIZE,
        width,
    )
    extras = tuple(map(style.shape, (*captions, *below)))
    shapes = [_translate(shape, offset) for still, offset in panels for shape in still.shapes]
    box = Bounds.of([*under.corners, *(bounds_of(extras, 0).corners if extras else ())])
    box = box._replace(bottom=box.bottom + 3)
    description = " ".join(still.description for still in layout.stills)
    return PanelsStill(
        (*shapes, *extras), box, description, tuple(panels), extras, style, font=font
    )


def _compact(
    contents: Sequence[PanelContent],
    style: PrintStyle,
    columns: int,
    width: float,
    spacings: Sequence[float],
) -> _Layout:
    """With the least of the spacings that has room for all labels, unless that is too wide."""
    for spacing in spacings:
        if (layout := _lay_out(contents, style, columns, spacing)).width > width:
            return _fit(contents, style, columns, width)
        if not layout.left_out:
            break
    return layout


def _fit(
    contents: Sequence[PanelContent], style: PrintStyle, columns: int, width: float
) -> _Layout:
    low, high = _LEAST_SPACING, _MOST_SPACING
    fitting = None
    for _ in range(_BISECTIONS):
        spacing = (low * high) ** 0.5
        if (layout := _lay_out(contents, style, columns, spacing)).width <= width:
            fitting, low = layout, spacing
        else:
            high = spacing
    return fitting or layout


def _lay_out(
    contents: Sequence[PanelContent], style: PrintStyle, columns: int, spacing: float
) -> _Layout:
    points = [canvas_points(content.graph) for content in contents]
    scale = spacing / min(map(typical_spacing, points))
    inside = [spacing >= 2.6 * _RADIUS and _names_fit(content) for content in contents]
    radius = _RADIUS if any(inside) else min(_RADIUS_WITHOUT_NAME, 0.3 * spacing)
    stills = []
    for content, spots, names_fit in zip(contents, points, inside, strict=True):
        at = tuple((x * scale, y * scale) for x, y in spots)
        sheet = PrintSheet(content.graph, at, radius, style, content.names, names_fit)
        still = scene_still(sheet, style.scene(content.scene))
        stills.append(replace(still, shapes=tuple(map(style.shape, still.shapes))))
    letters = [f"({letter})" if len(contents) > 1 else "" for letter in ascii_lowercase]
    captions = [
        _wrap(f"{letter} {content.caption}".strip(), still.bounds.width)
        for letter, content, still in zip(letters, contents, stills, strict=False)
    ]
    return _Layout(stills, captions, columns)


def _names_fit(content: PanelContent) -> bool:
    widths = (Text((0, 0), name, TYPE_SIZE).width for name in content.names)
    return "names" not in content.scene.hidden and max(widths, default=0) <= 1.6 * _RADIUS


def _wrap(caption: str, width: float) -> list[Text]:
    lines: list[Text] = []
    for word in _WORD.findall(caption):
        if (
            lines
            and (longer := lines[-1]._replace(markup=f"{lines[-1].markup} {word}")).width <= width
        ):
            lines[-1] = longer
        else:
            lines.append(Text((0, 1.2 * TYPE_SIZE * (len(lines) + 0.6)), word, TYPE_SIZE))
    return lines


def _arrange(layout: _Layout, width: float) -> tuple[list[Panel], list[Shape], float]:
    """The panels, their captions and the bottom. In a row, the graphs' middles are level."""
    panels: list[Panel] = []
    captions: list[Shape] = []
    widths, top = layout.column_widths, 0.0
    for start in range(0, len(layout.stills), layout.columns):
        row = slice(start, start + layout.columns)
        stills = layout.stills[row]
        level = top + max(s.drawing.sheet.middle[1] - s.bounds.top for s in stills)
        bottom = level + max(s.bounds.bottom - s.drawing.sheet.middle[1] for s in stills)
        for still, lines, x in zip(
            stills, layout.captions[row], _centres(widths, width), strict=False
        ):
            offset = x - still.bounds.centre[0], level - still.drawing.sheet.middle[1]
            panels.append(Panel(still, offset))
            captions += (_translate(line, (x, bottom)) for line in lines)
        top = bottom + 1.2 * TYPE_SIZE * max(map(len, layout.captions[row])) + _GAP / 3
    return panels, captions, top


def _centres(widths: list[float], whole: float) -> Iterator[float]:
    left = (whole - sum(widths) - _GAP * (len(widths) - 1)) / 2
    for width in widths:
        yield left + width / 2
        left += width + _GAP


def _translate(shape: Shape, by: Point) -> Shape:
    def move(point: Point) -> Point:
        return point[0] + by[0], point[1] + by[1]

    if isinstance(shape, Path):
        return shape._replace(parts=tuple(tuple(map(move, part)) for part in shape.parts))
    if isinstance(shape, Text):
        return shape._replace(at=move(shape.at))
    return shape._replace(centre=move(shape.centre))
