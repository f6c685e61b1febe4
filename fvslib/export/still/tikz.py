"""A still as TikZ, with no TikZ library needed."""

import re
from collections.abc import Iterable
from dataclasses import replace

from fvslib.export.latex_text import self_compiling
from fvslib.export.still import tikz_graph
from fvslib.export.still.drawing import GraphStill, PanelsStill
from fvslib.export.still.geometry import Bounds
from fvslib.export.still.shapes import Still, short
from fvslib.export.still.size import Width, in_points, is_relative, usual_points
from fvslib.export.still.theme import colours
from fvslib.export.still.tikz_shapes import Ruler, command

_OPTIONS = "line cap=round, line join=round, even odd rule, inner sep=0pt"
_FONT = r"\normalfont\sffamily\fontsize{10}{12}\selectfont"
_LAYERS = r"\pgfdeclarelayer{fvsbelow}\pgfsetlayers{fvsbelow,main}"
_SETUP = f"{tikz_graph.SLICE_MACRO}\n{_LAYERS}\n"
_OUTLINED_SLICE = r"\filldraw[fill=#1, draw=fvsink, line width=0.3pt]"
_TEX_POINTS = 72.27 / 72


def to_tikz(still: Still, width: Width = None) -> str:
    r"""A file to \input, which also compiles by itself, on a page of the picture's size."""
    given = None if is_relative(width) else in_points(width)
    points, box = given or usual_points(still.bounds), still.bounds
    picture = tikz_picture(still, points)
    if is_relative(width):
        picture = f"\\resizebox{{{str(width).strip()}}}{{!}}{{%\n{picture}}}"
    return _own_page(picture, points, box)


def _own_page(picture: str, points: float, box: Bounds) -> str:
    size = f"{short(points + 1)}bp,{short(points * box.height / box.width + 2)}bp"
    page = rf"\usepackage[papersize={{{size}}},margin=0pt]{{geometry}}\topskip=0pt"
    return self_compiling(picture, "tikz,amsmath,amssymb", page)


def tikz_picture(still: Still, points: float | None = None) -> str:
    """The picture alone, `points` wide. Inside a Beamer frame, that frame must be fragile."""
    ruler = Ruler(_TEX_POINTS * (points or usual_points(still.bounds)) / still.bounds.width)
    if isinstance(still, GraphStill):
        body = _graph(still, ruler)
    else:
        body = "\n".join(command(shape, ruler) for shape in still.shapes)
    used = set(re.findall(r"fvs(\w+)", body))
    first, last = map(ruler.point, still.bounds.corners)
    return "\n".join(
        [
            rf"\begin{{tikzpicture}}[{_OPTIONS},",
            rf"    node font={_FONT}]",
            *colour_definitions(name for name in colours() if name in used),
            rf"\useasboundingbox {first} rectangle {last};",
            body,
            r"\end{tikzpicture}",
        ]
    )


def panels_tikz(still: PanelsStill, points: float) -> str:
    """A figure for print, as `to_tikz` writes a picture. It sets no font of its own."""
    ruler = Ruler(_TEX_POINTS * points / still.bounds.width, inherits_type=True)
    macro = tikz_graph.SLICE_MACRO
    if still.style.outlines_slices:
        macro = macro.replace(r"\fill[#1]", _OUTLINED_SLICE)
    body = [macro, _LAYERS]
    for panel, offset in still.panels:
        below = tuple(map(still.style.shape, panel.legend))
        graph = _graph(replace(panel, legend=below), ruler, "")
        body += [rf"\begin{{scope}}[shift={{{ruler.point(offset)}}}]", graph, r"\end{scope}"]
    body += (command(shape, ruler) for shape in still.extras)
    used = set(re.findall(r"fvs(\w+)", "".join(body)))
    greys = (
        rf"\colorlet{{fvs{name}}}{{{still.style.grey(name)}}}" for name in colours() if name in used
    )
    first, last = map(ruler.point, still.bounds.corners)
    opening = [rf"\begin{{tikzpicture}}[{_OPTIONS}]", *greys]
    opening.append(rf"\useasboundingbox {first} rectangle {last};")
    return _own_page("\n".join([*opening, *body, r"\end{tikzpicture}"]), points, still.bounds)


def colour_definitions(names: Iterable[str]) -> list[str]:
    return [rf"\definecolor{{fvs{name}}}{{HTML}}{{{colours()[name].upper()}}}" for name in names]


def _graph(still: GraphStill, ruler: Ruler, setup: str = _SETUP) -> str:
    commands = "\n".join(tikz_graph.commands(still.drawing, ruler))
    used = set(re.findall(r"(?:\[|, )([a-z ]+)(?=[],=])", commands))
    styles = [
        f"  {name}/.style={{{body}}},"
        for name, body in tikz_graph.styles(still.drawing, ruler).items()
        if name in used
    ]
    lines = [r"\tikzset{", *styles, "}", setup + commands]
    if still.legend:
        lines += ["% Below the graph", *(command(shape, ruler) for shape in still.legend)]
    return "\n".join(lines)
