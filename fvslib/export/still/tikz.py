"""A still as TikZ, with no TikZ library needed."""

from collections.abc import Iterable

from fvslib.export.latex_text import self_compiling, to_latex
from fvslib.export.still.colours import COLOURS
from fvslib.export.still.shapes import (
    Paint,
    Path,
    Point,
    Rectangle,
    Shape,
    Still,
    Text,
    Wedge,
    short,
)

_POINTS_PER_PIXEL = 0.5
_TEXT_WIDTH, _TEXT_HEIGHT = 340, 480
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_POINTS_PER_LINE = 6
_FONT = r"\normalfont\sffamily\fontsize{10}{12}\selectfont"


def to_tikz(still: Still) -> str:
    unit = _unit(still)
    width, height = (short(side * unit + 1) for side in (still.bounds.width, still.bounds.height))
    page = rf"\usepackage[papersize={{{width}pt,{height}pt}},margin=0pt]{{geometry}}\topskip=0pt"
    return self_compiling(tikz_picture(still), "tikz,amsmath,amssymb", page)


def tikz_picture(still: Still) -> str:
    """The picture alone, small enough for a page of an article."""
    unit, (first, last) = _unit(still), still.bounds.corners
    used = {
        colour.partition("!")[0]
        for shape in still.shapes
        for colour in ([shape.colour] if isinstance(shape, Text) else shape.paint[:2])
    }
    return "\n".join(
        [
            rf"\begin{{tikzpicture}}[x={unit:g}pt, y=-{unit:g}pt, line cap=round, line join=round,",
            rf"    even odd rule, inner sep=0pt, font={_FONT}]",
            *colour_definitions(name for name in COLOURS if name in used),
            rf"\useasboundingbox {_point(first)} rectangle {_point(last)};",
            *(_command(shape, unit) for shape in still.shapes),
            r"\end{tikzpicture}",
        ]
    )


def colour_definitions(names: Iterable[str]) -> list[str]:
    return [rf"\definecolor{{fvs{name}}}{{HTML}}{{{COLOURS[name].upper()}}}" for name in names]


def _unit(still: Still) -> float:
    box = still.bounds
    return round(min(_POINTS_PER_PIXEL, _TEXT_WIDTH / box.width, _TEXT_HEIGHT / box.height), 4)


def _command(shape: Shape, unit: float) -> str:
    if isinstance(shape, Text):
        content = to_latex(shape.markup)
        options = f"anchor={_ANCHORS[shape.anchor]}, scale={short(shape.size * unit / 10, 3)}"
        content = rf"\textbf{{{content}}}" if shape.bold else content
        return (
            rf"\node[text=fvs{shape.colour}, {options}] at {_point(shape.baseline)} {{{content}}};"
        )
    return rf"\path[{', '.join(_options(shape.paint, unit))}] {_route(shape, unit)};"


def _route(shape: Path | Rectangle | Wedge, unit: float) -> str:
    match shape:
        case Path(parts, paint):
            return "\n  ".join(_chain(part) + " -- cycle" * bool(paint.fill) for part in parts)
        case Wedge(centre, radius, start, end):
            first, last = short(360 * start - 90), short(360 * end - 90)
            arc = f"++({first}:{short(radius)}) arc ({first}:{last}:{short(radius)})"
            return f"{_point(centre)} -- {arc} -- cycle"
        case Rectangle(centre, width) if shape.is_disc:
            return f"{_point(centre)} circle ({short(width / 2)})"
        case Rectangle((x, y), width, height, corner):
            return (
                f"[rounded corners={short(corner * unit, 2)}pt] "
                f"{_point((x - width / 2, y - height / 2))} rectangle ++{_point((width, height))}"
            )


def _chain(points: tuple[Point, ...]) -> str:
    starts = range(0, len(points), _POINTS_PER_LINE)
    return "\n  -- ".join(
        " -- ".join(map(_point, points[i : i + _POINTS_PER_LINE])) for i in starts
    )


def _point(point: Point) -> str:
    return f"({short(point[0])},{short(point[1])})"


def _options(paint: Paint, unit: float) -> Iterable[str]:
    if paint.fill and paint.fill_opacity:
        yield f"fill=fvs{paint.fill}"
        if paint.fill_opacity < 1:
            yield f"fill opacity={paint.fill_opacity:g}"
    if paint.stroke:
        yield f"draw=fvs{paint.stroke}, line width={short(paint.width * unit, 2)}pt"
    if paint.dashed:
        yield f"dash pattern=on {short(5 * unit, 2)}pt off {short(6 * unit, 2)}pt"
