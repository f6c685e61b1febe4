"""A scene as a pyvis network that stands by itself, for users to restyle."""

import base64
from typing import Any

from pyvis.network import Network

from fvslib.export.still import glyphs
from fvslib.export.still.geometry import Bounds
from fvslib.export.still.shapes import Still
from fvslib.export.still.sheet import Sheet
from fvslib.export.still.svg import to_svg
from fvslib.export.still.theme import hexadecimal, line_colour
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.views.figures.scene import Arrow, Mark, Scene, text_of

_SPREAD = 1.5
_PIE_RADIUS = 40


def pyvis_picture(graph: Instance, scene: Scene) -> Network:
    """Nothing has a title: pyvis's page would run the HTML in it, and names are users' text."""
    sheet, names = Sheet.of(graph), graph.labels
    # Told that it is directed, pyvis skips a search for repeats that takes quadratic time.
    network = Network(directed=True, cdn_resources="in_line")
    for v, (x, y) in enumerate(sheet.at):
        mark = scene.marks.get(v, Mark())
        name = "" if "names" in scene.hidden else names[v]
        lines = [name, mark.value, *map(text_of, mark.notes)]
        network.add_node(
            names[v],
            label="\n".join(filter(None, lines)) or " ",
            shape="image",
            image=_pie(mark, "square" if v in graph.undeletable else "circle"),
            size=sheet.radius,
            x=round(x * _SPREAD),
            y=round(y * _SPREAD),
        )
    arrows = {(arrow.tail, arrow.head): arrow for arrow in scene.arrows}
    for u, v in graph.edges:
        network.add_edge(names[u], names[v], **_edge_look(graph, scene, arrows, (u, v)))
    network.toggle_physics(False)
    network.options.edges.smooth.enabled = False
    return network


def _pie(mark: Mark, form: glyphs.Form) -> str:
    shapes = glyphs.pie((0, 0), _PIE_RADIUS, form, mark.slices, mark.tone == "faded")
    svg = to_svg(Still(tuple(shapes), Bounds.of([(0, 0)], _PIE_RADIUS + 2), ""), paper=False)
    return f"data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}"


def _edge_look(
    graph: Instance, scene: Scene, arrows: dict[Edge, Arrow], pair: Edge
) -> dict[str, Any]:
    tone, (u, v) = scene.edges.get(pair, ""), pair
    heads, texts = {}, []
    for end, arc in (("to", (u, v)), ("from", (v, u))):
        arrow = arrows.get(arc, Arrow(*arc, 0, ""))
        heads[end] = {"enabled": arrow.amount > 0, "scaleFactor": 0.4 + min(arrow.amount, 1)}
        if arrow.text:
            texts.append(f"{arrow.text} to {graph.labels[arrow.head]}")
    if pair in scene.edge_notes:
        texts.append(scene.edge_notes[pair].text)
    return {
        "arrows": heads,
        "label": "\n".join(texts),
        "color": f"#{hexadecimal(line_colour(tone) if tone else 'edge')}",
        "width": 1.5 if tone in ("", "faded") else 3,
        "dashes": tone == "faded",
    }
