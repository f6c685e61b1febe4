"""A small drawing of a graph other than the one on the canvas."""

from collections.abc import Collection, Iterator

from fvslib.graphs.instance import Instance
from fvslib.views.figures.diagram import Box, Shape, Stroke, disc
from fvslib.views.figures.scene import Light
from fvslib.views.figures.short_names import short_names
from fvslib.views.text.markup import verbatim

_NAMED_FROM_RADIUS = 7


def sketch(
    graph: Instance, frame: Box, deleted: Collection[int] | None, old: int
) -> Iterator[Shape]:
    """The graph inside `frame`. Vertices from `old` on are new, and the user's canvas has none."""
    places = [graph.position(v) or (0.0, 0.0) for v in graph.vertices]
    if not places:
        return
    radius = max(min(frame.width / 26, 0.13 * frame.width / max(old, 1) ** 0.5, 16), 2.5)
    spans = [(min(axis), max(axis)) for axis in zip(*places, strict=True)]
    rooms = (frame.width - 2 * radius - 12, frame.height - 2 * radius - 12)
    scale = min(room / (high - low or 1) for room, (low, high) in zip(rooms, spans, strict=True))
    middle = [(low + high) / 2 for low, high in spans]
    at = [(frame.x + (x - middle[0]) * scale, frame.y - (y - middle[1]) * scale) for x, y in places]
    gone = set(deleted or ())
    for u, v in sorted(graph.edges, key=gone.isdisjoint):
        if deleted is not None and gone.isdisjoint((u, v)):
            yield Stroke((at[u], at[v]), "good", 2.2)
        else:
            yield Stroke((at[u], at[v]), "faded", 1.1)
    for v in graph.vertices[old:]:
        yield Box(*at[v], radius, radius, tone="y", fill="tint", corner=1)
    for v, short in enumerate(short_names(graph.labels[:old])):
        text = verbatim(short) if radius >= _NAMED_FROM_RADIUS else ""
        shape = disc(*at[v], radius, text, light=Light((v,)))
        shape = shape._replace(tone="x", fill="solid") if v in gone else shape
        yield shape._replace(corner=2) if v in graph.undeletable else shape
