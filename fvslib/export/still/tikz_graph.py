"""A graph as TikZ that a person can edit: move a named node, and its edges and labels follow."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from fvslib.export.latex_text import to_latex
from fvslib.export.still.drawing import PlacedLabel, SceneDrawing
from fvslib.export.still.shapes import Text, short
from fvslib.export.still.sheet import PrintSheet, Sheet
from fvslib.export.still.theme import fill_colour, line_colour, metric, tint
from fvslib.export.still.tikz_shapes import Ruler
from fvslib.views.figures.scene import Mark, Slice

_NODE_NAME = re.compile(r"[A-Za-z0-9]{1,24}")
_CENTRE = "(path picture bounding box.center)"


def styles(drawing: SceneDrawing, ruler: Ruler) -> dict[str, str]:
    """The body of each style that `commands` may use."""
    sheet, pt = drawing.sheet, ruler.pt
    radius, rim = sheet.radius, pt(min(max(sheet.radius / 10, 0.9), 2))
    body = f"draw=fvsink, fill=fvsvertex, line width={rim}"
    thin, growth = (radius * metric(name) for name in ("arrow-width", "arrow-width-per-unit"))
    ring_width = (metric("ring-radius") - 1.06) * radius + 1.5
    inner_type = [r"font=\bfseries", *ruler.type_size(0.95 * radius)]
    return {
        "vertex": f"circle, {body}, minimum size={pt(2 * radius)}",
        "undeletable": f"rectangle, rounded corners={pt(2)}, minimum size={pt(1.8 * radius)}",
        "faded": "draw=fvsfaded",
        "pie": r"path picture={\fvsslice{fvsxfill}{0}{#1}}",
        "ring": f"circle, draw=#1, line width={pt(ring_width)}, "
        f"minimum size={pt(2 * (metric('ring-radius') * radius + 2.5) - ring_width)}",
        "terminal": "fill=fvsy, rotate=45, "
        f"minimum size={pt(2**0.5 * metric('terminal-radius') * radius)}",
        "bead": f"{body}, minimum size={pt(1.8 * sheet.bead_radius)}",
        "edge": f"draw=fvsedge, line width={pt(sheet.edge_width)}",
        "marked": f"draw=#1, line width={pt(metric('marked-edge') * sheet.edge_width)}",
        "removed": f"draw=fvsfaded, dash pattern=on {pt(5)} off {pt(6)}",
        "share": f"draw=fvsy, -stealth, shorten >={pt(2)}, "
        f"line width={{{pt(thin)}+(#1)*{pt(growth)}}}",
        "hull tint": f"fill={tint('#1')}",
        "hull rim": f"draw=#1, line width={pt(metric('hull-rim'))}",
        "inner name": ", ".join(["text=fvsink", *([] if ruler.inherits_type else inner_type)]),
        "backed": "fill=fvspaper, fill opacity=0.88, text opacity=1, inner sep=0.5pt",
    } | {role: _text_style(text, ruler) for role, text in _first_of_each_role(drawing).items()}


SLICE_MACRO = (
    "% \\fvsslice{colour}{from}{to} fills a part of a node, in turns clockwise from the top.\n"
    rf"\def\fvsslice#1#2#3{{\fill[#1] {_CENTRE} -- ++({{90-360*(#2)}}:2cm)"
    "\n  arc ({90-360*(#2)}:{90-360*(#3)}:2cm) -- cycle;}"
)


def _first_of_each_role(drawing: SceneDrawing) -> dict[str, Text]:
    return {label.text.role: label.text for label in reversed(drawing.labels)}


def _text_style(text: Text, ruler: Ruler) -> str:
    options = [f"text=fvs{text.colour}", *ruler.type_size(text.size)]
    if text.bold:
        options.append(r"font=\bfseries")
    if text.role == "hull name":
        options.append("fill=fvspaper, rounded corners=3pt, inner xsep=4.5pt, minimum height=13pt")
    return ", ".join(options)


def commands(drawing: SceneDrawing, ruler: Ruler) -> Iterator[str]:
    names = _node_names(drawing.sheet)
    yield "% Vertices"
    for v, name in enumerate(names):
        yield _vertex(drawing, v, name, ruler)
    yield r"\begin{pgfonlayer}{fvsbelow}"
    yield from _section("Sets", _hulls(drawing, ruler))
    yield from _section("Edges", _edges(drawing, names, ruler))
    yield from _section("Shares", _arrows(drawing, names))
    yield from _section("Terminals and rings", _surrounds(drawing, names, ruler))
    yield r"\end{pgfonlayer}"
    yield from _section("Vertices that subdivide edges", _beads(drawing, names))
    yield from _section("Names", _inner_names(drawing, names))
    usual = _first_of_each_role(drawing)
    labels = (_label(drawing, label, names, usual, ruler) for label in drawing.labels)
    yield from _section("Labels", labels)


def _section(title: str, lines: Iterable[str]) -> list[str]:
    listed = list(lines)
    return [f"% {title}", *listed] if listed else []


def _node_names(sheet: Sheet) -> list[str]:
    """The vertices' own names, if TikZ can take them all."""
    labels = sheet.graph.labels
    if all(map(_NODE_NAME.fullmatch, labels)):
        return list(labels)
    return [f"v{v + 1}" for v in sheet.graph.vertices]


def _vertex(drawing: SceneDrawing, v: int, name: str, ruler: Ruler) -> str:
    sheet, mark = drawing.sheet, drawing.scene.marks.get(v, Mark())
    options = ["vertex"]
    if v in sheet.graph.undeletable:
        options.append("undeletable")
    if mark.tone == "faded":
        options.append("faded")
    options += _pie(mark.slices, faded=mark.tone == "faded")
    return rf"\node[{', '.join(options)}] ({name}) at {ruler.point(sheet.at[v])} {{}};"


def _pie(slices: Iterable[Slice], faded: bool = False) -> list[str]:
    parts = [part for part in slices if part.amount > 0]
    if len(parts) == 1 and parts[0].tone == "x" and not faded:
        return [f"pie={_amount(parts[0].amount)}"]
    fills, start = "", 0.0
    for amount, tone in parts:
        colour = f"fvs{fill_colour(tone)}" + ("!30" if faded else "")
        fills += rf"\fvsslice{{{colour}}}{{{_amount(start)}}}{{{_amount(start + amount)}}}"
        start += amount
    return [f"path picture={{{fills}}}"] if fills else []


@lru_cache(maxsize=4096)
def _amount(amount: float) -> str:
    """A share from 0 to 1: as a fraction if it is a simple one."""
    amount = min(max(amount, 0), 1)
    simple = Fraction(amount).limit_denominator(100)
    return str(simple) if abs(simple - amount) < 1e-9 else short(amount, 3)


def _hulls(drawing: SceneDrawing, ruler: Ruler) -> Iterator[str]:
    for style in ("hull tint", "hull rim"):
        for hull, rings in drawing.regions:
            colour = line_colour(hull.tone)
            look = _stroke(style, colour, drawing, ruler)
            yield rf"\path[{look}] {ruler.route(rings, closed=True)};"


def _stroke(style: str, colour: str, drawing: SceneDrawing, ruler: Ruler) -> str:
    """A style in a colour; in print, with the dashes that stand for that colour."""
    sheet = drawing.sheet
    dashes = sheet.style.dashes.get(colour, ()) if isinstance(sheet, PrintSheet) else ()
    return ", ".join([f"{style}=fvs{colour}", *ruler.dashes(dashes)])


def _edges(drawing: SceneDrawing, names: list[str], ruler: Ruler) -> Iterator[str]:
    for (u, v), tone in drawing.edges:
        marked = f"edge, {_stroke('marked', tone, drawing, ruler)}"
        look = {"": "edge", "faded": "edge, removed"}.get(tone, marked)
        yield rf"\draw[{look}] ({names[u]}) -- ({names[v]});"


def _arrows(drawing: SceneDrawing, names: list[str]) -> Iterator[str]:
    for arrow in (arrow for arrow in drawing.scene.arrows if arrow.amount):
        start, _ = drawing.sheet.arrow_span(arrow)
        share = f"share={_amount(arrow.amount)}"
        tail = _on_edge(names[arrow.tail], names[arrow.head], start)
        yield rf"\draw[{share}] {tail} -- ({names[arrow.head]});"


def _on_edge(tail: str, head: str, share: float) -> str:
    weights = f"{tail}={short(1 - share, 2)},{head}={short(share, 2)}"
    return f"(barycentric cs:{weights})"


def _surrounds(drawing: SceneDrawing, names: list[str], ruler: Ruler) -> Iterator[str]:
    graph = drawing.sheet.graph
    for v, name in enumerate(names):
        tone = drawing.scene.marks.get(v, Mark()).tone
        if v in graph.terminals:
            faded = ", opacity=0.3" if tone == "faded" else ""
            yield rf"\node[terminal{faded}] at ({name}) {{}};"
        if tone not in ("", "faded"):
            square = ", rectangle" if v in graph.undeletable else ""
            yield rf"\node[{_stroke('ring', tone, drawing, ruler)}{square}] at ({name}) {{}};"


def _beads(drawing: SceneDrawing, names: list[str]) -> Iterator[str]:
    for bead in drawing.scene.beads:
        options = ["bead", *(["rotate=45, scale=0.8"] if bead.terminal else []), *_pie(bead.slices)]
        place = _on_edge(names[bead.tail], names[bead.head], bead.along)
        yield rf"\node[{', '.join(options)}] at {place} {{}};"


def _inner_names(drawing: SceneDrawing, names: list[str]) -> Iterator[str]:
    sheet = drawing.sheet
    for v in sheet.graph.vertices:
        if sheet.name_fits(v) and "names" not in drawing.scene.hidden:
            options = ["inner name"]
            if (shrink := sheet.name_size(v) / (0.95 * sheet.radius)) < 0.99:
                options.append(f"scale={short(shrink, 2)}")
            if drawing.scene.marks.get(v, Mark()).tone == "faded":
                options.append("text=fvsedge")
            text = to_latex(sheet.name_inside(v))
            yield rf"\node[{', '.join(options)}] at ({names[v]}) {{{text}}};"


def _label(
    drawing: SceneDrawing,
    label: PlacedLabel,
    names: list[str],
    usual: dict[str, Text],
    ruler: Ruler,
) -> str:
    text, home = label.text, drawing.sheet.at[label.owner]
    options = [text.role]
    if text.colour != usual[text.role].colour:
        options.append(f"text=fvs{text.colour}")
    if text.size != usual[text.role].size:
        relative = [f"scale={short(text.size / usual[text.role].size, 2)}"]
        options += (ruler.type_size(text.size) or ["font="]) if ruler.inherits_type else relative
    if text.role == "hull name":
        options.append(f"draw=fvs{text.colour}")
    elif label.crosses_a_line:
        options.append("backed")
    shift = ruler.point((text.at[0] - home[0], text.at[1] - home[1]))
    place = f"([shift={{{shift}}}]{names[label.owner]}.center)"
    return rf"\node[{', '.join(options)}] at {place} {{{to_latex(text.markup)}}};"
