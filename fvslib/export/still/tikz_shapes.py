"""Plain shapes as TikZ commands, for charts and legends."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from fvslib.export.latex_text import to_latex
from fvslib.export.still.geometry import Point
from fvslib.export.still.print_style import TYPE_SIZE
from fvslib.export.still.shapes import Paint, Path, Rectangle, Shape, Text, Wedge, short

_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_POINTS_PER_LINE = 6
_POINTS_PER_CM = 72.27 / 2.54
_FONT_SIZE = 10


@dataclass(frozen=True)
class Ruler:
    """Turns a still's pixels into TikZ's centimetres, in which y points up."""

    points_per_pixel: float
    inherits_type: bool = False
    """Whether labels take the document's sizes of type, and are not scaled."""

    def cm(self, pixels: float) -> str:
        return short(pixels * self.points_per_pixel / _POINTS_PER_CM, 3)

    def pt(self, pixels: float) -> str:
        return f"{short(pixels * self.points_per_pixel, 2)}pt"

    def point(self, point: Point) -> str:
        return _coordinates(point, self.points_per_pixel / _POINTS_PER_CM)

    def type_size(self, size: float) -> list[str]:
        """The options of a node whose text has this size."""
        if not self.inherits_type:
            return [f"scale={short(size * self.points_per_pixel / _FONT_SIZE, 2)}"]
        if size > 0.9 * TYPE_SIZE:
            return []
        return [r"font=\footnotesize" if size > 0.7 * TYPE_SIZE else r"font=\scriptsize"]

    def dashes(self, lengths: Sequence[float]) -> list[str]:
        steps = (f"{'off' if i % 2 else 'on'} {self.pt(each)}" for i, each in enumerate(lengths))
        return [f"dash pattern={' '.join(steps)}"] if lengths else []

    def route(self, parts: Iterable[tuple[Point, ...]], closed: bool) -> str:
        end = " -- cycle" if closed else ""
        return "\n  ".join("\n  -- ".join(self._lines(part)) + end for part in parts)

    def _lines(self, points: tuple[Point, ...]) -> Iterator[str]:
        for start in range(0, len(points), _POINTS_PER_LINE):
            yield " -- ".join(map(self.point, points[start : start + _POINTS_PER_LINE]))


# The slides of a run repeat the places of the vertices and of most labels.
@lru_cache(maxsize=8192)
def _coordinates(point: Point, scale: float) -> str:
    return f"({short(point[0] * scale, 3)},{short(-point[1] * scale, 3)})"


def command(shape: Shape, ruler: Ruler) -> str:
    if not isinstance(shape, Text):
        return rf"\path[{', '.join(_options(shape.paint, ruler))}] {_route(shape, ruler)};"
    content = rf"\textbf{{{to_latex(shape.markup)}}}" if shape.bold else to_latex(shape.markup)
    look = ", ".join([f"text=fvs{shape.colour}", *ruler.type_size(shape.size)])
    place = ruler.point(shape.baseline)
    return rf"\node[{look}, anchor={_ANCHORS[shape.anchor]}] at {place} {{{content}}};"


def _route(shape: Path | Rectangle | Wedge, ruler: Ruler) -> str:
    match shape:
        case Path(parts, paint):
            return ruler.route(parts, closed=bool(paint.fill))
        case Wedge(centre, radius, start, end):
            first, last, reach = short(90 - 360 * start), short(90 - 360 * end), ruler.cm(radius)
            arc = f"++({first}:{reach}) arc ({first}:{last}:{reach})"
            return f"{ruler.point(centre)} -- {arc} -- cycle"
        case Rectangle(centre, width) if shape.is_disc:
            return f"{ruler.point(centre)} circle ({ruler.cm(width / 2)})"
        case Rectangle((x, y), width, height, corner):
            start_at, size = (x - width / 2, y - height / 2), (width, height)
            return (
                f"[rounded corners={ruler.pt(corner)}] "
                f"{ruler.point(start_at)} rectangle ++{ruler.point(size)}"
            )


def _options(paint: Paint, ruler: Ruler) -> Iterator[str]:
    if paint.fill and paint.fill_opacity:
        yield f"fill=fvs{paint.fill}"
        if paint.fill_opacity < 1:
            yield f"fill opacity={paint.fill_opacity:g}"
    if paint.stroke:
        yield f"draw=fvs{paint.stroke}, line width={ruler.pt(paint.width)}"
    yield from ruler.dashes(paint.dashes)
