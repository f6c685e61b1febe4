"""Where vertices stand. A unit is about one edge's length, and y points up."""

import math
from dataclasses import replace

from fvslib.graphs.basics import CANVAS_ASPECT, Position
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components

MAX_DRAWN_VERTICES, MAX_DRAWN_EDGES = 500, 10_000


def drawable(graph: Instance) -> bool:
    """Whether the graph is small enough to be drawn."""
    return len(graph.names) <= MAX_DRAWN_VERTICES and len(graph.edges) <= MAX_DRAWN_EDGES


def points_on_circle(size: int, radius: float = 1, start: float = 90) -> list[Position]:
    """Points spread clockwise round a circle, the first at `start` degrees."""
    angles = (math.radians(start - 360 * i / size) for i in range(size))
    return [(round(radius * math.cos(a), 3), round(radius * math.sin(a), 3)) for a in angles]


def lay_out_afresh(graph: Instance) -> Instance:
    """The graph laid out afresh, the same way every time, with components side by side."""
    if not drawable(graph):
        return graph
    parts = sorted(components(graph, graph.vertices), key=len, reverse=True)
    drawings = [_component_drawing(graph.induced(part)) for part in parts]
    boxes = [(max(x for x, _ in d) + 1, max(y for _, y in d) + 1) for d in drawings]
    side = math.sqrt(sum(width * height for width, height in boxes))
    _, corners = min(_pack_in_rows(boxes, side * tenths / 10) for tenths in range(8, 25))
    positions = {
        v: (round(left + x, 3), round(-top - y, 3))
        for part, drawing, (left, top) in zip(parts, drawings, corners, strict=True)
        for v, (x, y) in zip(part, drawing, strict=True)
    }
    return replace(graph, positions=tuple(positions[v] for v in graph.vertices))


def _pack_in_rows(boxes: list[Position], shelf: float) -> tuple[float, list[Position]]:
    """Boxes in rows of about this width: the height of canvas that they need, and their corners."""
    corners, left, top, tallest, widest = [], 0.0, 0.0, 0.0, 0.0
    for width, height in boxes:
        if left and left + width > shelf:
            left, top, tallest = 0.0, top + tallest, 0.0
        corners.append((left, top))
        left, tallest, widest = left + width, max(tallest, height), max(widest, left + width)
    return max(widest / CANVAS_ASPECT, top + tallest), corners


def _component_drawing(graph: Instance) -> list[Position]:
    if len(graph.names) <= 2:
        return [(float(v), 0.0) for v in graph.vertices]
    # NumPy loads only for a graph that needs it, which keeps the command quick to start.
    from fvslib.graphs.stress import drawing_of

    return list(drawing_of(len(graph.names), graph.edges))


def with_positions(graph: Instance) -> Instance:
    """The graph with a position for every vertex. Those that have one keep it.

    The work is bounded whatever the graph and its positions, so a server may call it. A graph
    that is too large to draw comes back as it is.
    """
    known = {v: position for v in graph.vertices if (position := graph.position(v))}
    if len(known) == len(graph.names) or not drawable(graph):
        return graph
    if not known:
        return lay_out_afresh(graph)
    from fvslib.graphs.free_spots import spots_for_the_rest

    positions = known | spots_for_the_rest(graph, known)
    return replace(graph, positions=tuple(positions[v] for v in graph.vertices))


def at_canvas_scale(graph: Instance) -> Instance:
    """The same picture in coordinates that the canvas can hold, whatever units its file used."""
    known = [position for position in graph.positions if position]
    if not known:
        return graph
    left, bottom = min(x for x, _ in known), min(y for _, y in known)
    extent = max(max(x - left, y - bottom) for x, y in known)
    if (extent == 0 and len(known) > 1) or math.isinf(extent):
        return replace(graph, positions=())
    if (extent == 0 or 0.5 <= extent <= 5000) and max(abs(left), abs(bottom)) <= 1e5:
        return graph
    size, extent = math.sqrt(len(known)), extent or 1
    moved = (
        p and ((p[0] - left) / extent * size, (p[1] - bottom) / extent * size)
        for p in graph.positions
    )
    return replace(graph, positions=tuple(moved))
