"""Solids in space as a Plotly figure, to turn with the mouse."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from typing import Any

from fvslib.views.compare.common import tuple_of
from fvslib.views.compare.wireframe import EYE, Body, Place, Space
from fvslib.views.line_chart import ticks
from fvslib.views.markup import number

Trace = dict[str, Any]
Colours = Mapping[str, str]
"""A colour for each tone."""

_WIDTHS = (9, 6, 3)
_ARROW_HEAD = 0.09


def space_plot(space: Space, colours: Colours) -> dict[str, Any]:
    traces = [
        {**trace, "legendgroup": body.title}
        for body, width in zip(space.bodies, _WIDTHS, strict=False)
        for trace in _body(body, colours[body.tone], width, space.reach)
    ]
    if arrow := space.objective():
        traces += _arrows([arrow], colours["dual"], 7, space.reach)
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "top", "bgcolor": "rgba(0,0,0,0)"}
    axes = {f"{key}axis": _axis(space, i, colours) for i, key in enumerate("xyz")}
    camera = {
        "eye": dict(zip("xyz", EYE, strict=True)),
        "center": {"x": 0, "y": 0, "z": -0.1},
    }
    layout = {
        "scene": {**axes, "aspectmode": "cube", "camera": camera},
        "margin": dict.fromkeys("lrtb", 0),
        "legend": legend,
        "font": {"size": 13},
        # Keeps the user's camera while the solids change.
        "uirevision": "space",
    }
    return {"data": traces, "layout": layout}


def _axis(space: Space, axis: int, colours: Colours) -> dict[str, Any]:
    top = max(body.solid.reach for body in space.bodies)
    marks = [mark for mark in ticks(0 * top, top, 3) if mark <= top]
    return {
        "title": {"text": f"<i>x</i> at {escape(space.axes[axis][:16], quote=False)}"},
        "range": [-0.06 * space.reach, 1.04 * space.reach],
        "tickvals": list(map(float, marks)),
        "ticktext": list(map(number, marks)),
        "gridcolor": colours["faded"],
        "zerolinecolor": colours["faded"],
        "showbackground": False,
        "showspikes": False,
    }


def _trace(kind: str, places: Sequence[Place | None], **style: object) -> Trace:
    """None breaks a line."""
    xyz = {key: [p and float(p[i]) for p in places] for i, key in enumerate("xyz")}
    return {"type": kind, **xyz, "showlegend": False, "hoverinfo": "skip", **style}


def _lines(pairs: Iterable[tuple[Place, Place]], **line: object) -> Trace:
    places = [place for pair in pairs for place in (*pair, None)]
    return _trace("scatter3d", places, mode="lines", line=line)


def _arrows(
    pairs: Sequence[tuple[Place, Place]], colour: str, width: int, reach: float
) -> list[Trace]:
    ways = [[float(b) - float(a) for a, b in zip(*pair, strict=True)] for pair in pairs]
    steps = {key: [way[i] / math.hypot(*way) for way in ways] for i, key in enumerate("uvw")}
    look = {"colorscale": [[0, colour], [1, colour]], "showscale": False, "anchor": "tip"}
    size = {"sizemode": "raw", "sizeref": _ARROW_HEAD * reach}
    heads = _trace("cone", [head for _, head in pairs], **steps, **look, **size)
    return [_lines(pairs, color=colour, width=width), heads] if pairs else []


def _body(body: Body, colour: str, width: int, reach: float) -> Iterator[Trace]:
    solid, edges = body.solid, body.solid.edges()
    fans = [
        (outline[0], outline[i - 1], outline[i])
        for outline, is_open in solid.faces
        for i in range(2, 0 if is_open else len(outline))
    ]
    corners = {key: list(range(i, 3 * len(fans), 3)) for i, key in enumerate("ijk")}
    places = [place for fan in fans for place in fan]
    yield _trace("mesh3d", places, **corners, color=colour, opacity=0.13, flatshading=True)
    true_edges = _lines((pair for pair, rim in edges.items() if not rim), color=colour, width=width)
    yield {**true_edges, "name": body.title, "showlegend": True}
    yield _lines((pair for pair, rim in edges.items() if rim), color=colour, width=2, dash="dash")
    yield from _arrows(solid.arrows(), colour, width, reach)
    labels = {"text": list(map(tuple_of, solid.corners)), "hoverinfo": "text"}
    yield _trace(
        "scatter3d", solid.corners, mode="markers", marker={"color": colour, "size": 3}, **labels
    )
    if body.optimum and body.value is not None:
        marker = {"color": colour, "size": 3 + width, "symbol": "diamond"}
        text = [f"{body.title}: optimum at {tuple_of(body.optimum)}, cost {number(body.value)}"]
        yield _trace(
            "scatter3d", [body.optimum], mode="markers", marker=marker, text=text, hoverinfo="text"
        )
