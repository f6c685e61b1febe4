"""The shapes of a still. Lengths are pixels, y points down, and colours are named by the theme."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from fvslib.export.plain_text import runs
from fvslib.export.still.geometry import Bounds, Point
from fvslib.render.resources import package_folder

if TYPE_CHECKING:
    from PIL.ImageFont import FreeTypeFont

FONT_SCALE = 0.86
"""DejaVu Sans is large for its size. So scaled, it takes the room of the app's font, or TeX's."""
SCRIPT_SCALE = 0.72
SCRIPT_SHIFTS = {"": 0.0, "_": 0.2, "^": -0.36}


class Paint(NamedTuple):
    fill: str = ""
    stroke: str = ""
    width: float = 1
    dashed: bool = False
    fill_opacity: float = 1
    pattern: tuple[float, ...] = ()

    @property
    def dashes(self) -> tuple[float, ...]:
        """The lengths of dashes and gaps, in turn."""
        return self.pattern or ((5, 6) if self.dashed else ())


class Path(NamedTuple):
    """Lines through points; or, when filled, rings of which the inner ones are holes."""

    parts: tuple[tuple[Point, ...], ...]
    paint: Paint


class Rectangle(NamedTuple):
    """Round its centre. It is a disc when `corner` is half of both sides."""

    centre: Point
    width: float
    height: float
    corner: float
    paint: Paint

    @property
    def is_disc(self) -> bool:
        return self.width == self.height <= 2 * self.corner


class Wedge(NamedTuple):
    """A part of a disc, in turns clockwise from the top."""

    centre: Point
    radius: float
    start: float
    end: float
    paint: Paint


class Text(NamedTuple):
    """A line of markup, whose middle is at the height of `at`."""

    at: Point
    markup: str
    size: float
    colour: str = "ink"
    bold: bool = False
    anchor: Literal["start", "middle", "end"] = "middle"
    role: str = ""
    """What kind of label it is, which names its style in TikZ."""

    @property
    def width(self) -> float:
        return text_width(self.markup) * self.size * (1.13 if self.bold else 1)

    @property
    def box(self) -> Bounds:
        """The room that it takes. A hull's name has a tag round it."""
        to_middle = {"start": 0.5, "middle": 0, "end": -0.5}[self.anchor] * self.width
        centre = (self.at[0] + to_middle, self.at[1])
        if self.role == "hull name":
            return Bounds.around(centre, self.width + 0.8 * self.size, 1.3 * self.size)
        return Bounds.around(centre, self.width + 2, self.size)

    @property
    def baseline(self) -> Point:
        return self.at[0], self.at[1] + 0.32 * self.size


Shape = Path | Rectangle | Wedge | Text


class Font(NamedTuple):
    """`families` is as in CSS. Type is set at `scale` times its size."""

    families: str
    file: str
    scale: float = 1


def usual_font() -> Font:
    return Font("DejaVu Sans, Verdana, sans-serif", font_file(), FONT_SCALE)


@dataclass(frozen=True)
class Still:
    """Shapes are painted in order. `description` is for those who cannot see them."""

    shapes: tuple[Shape, ...]
    bounds: Bounds
    description: str
    font: Font = field(default_factory=usual_font, kw_only=True)


def disc(centre: Point, radius: float, paint: Paint) -> Rectangle:
    return Rectangle(centre, 2 * radius, 2 * radius, radius, paint)


def line(a: Point, b: Point, colour: str, width: float, dashed: bool = False) -> Path:
    return Path(((a, b),), Paint(stroke=colour, width=width, dashed=dashed))


def short(number: float, digits: int = 1) -> str:
    """A coordinate, in no more characters than it needs."""
    return f"{round(number, digits) + 0.0:.10g}"


def bounds_of(shapes: Iterable[Shape], margin: float) -> Bounds:
    return Bounds.of((point for shape in shapes for point in _reach(shape)), margin)


def _reach(shape: Shape) -> Iterable[Point]:
    match shape:
        case Path():
            return (point for part in shape.parts for point in part)
        case Wedge():
            return Bounds.of([shape.centre], shape.radius).corners
        case Rectangle(centre, width, height):
            return Bounds.around(centre, width, height).corners
        case Text():
            return shape.box.corners


@cache
def font_file() -> str:
    return str(package_folder("ziafont") / "fonts" / "DejaVuSans.ttf")


@cache
def _font() -> "FreeTypeFont":
    from PIL import ImageFont

    return ImageFont.truetype(font_file(), 100, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=20_000)
def text_width(markup: str) -> float:
    def length(text: str) -> float:
        # The font has no ideographs, and measures its narrower stand-in for them.
        wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
        return _font().getlength(text) / 100 + 0.4 * wide

    widths = (length(text) * (SCRIPT_SCALE if level else 1) for text, level, _ in runs(markup))
    return FONT_SCALE * sum(widths)
