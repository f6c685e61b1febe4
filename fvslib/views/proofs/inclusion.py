"""Sets as an inclusion diagram: a line leads up from each set to the next ones that contain it."""

from collections.abc import Sequence
from typing import NamedTuple

from fvslib.analysis.points.set_families import mask_of
from fvslib.graphs.instance import Instance
from fvslib.views.blocks import as_picked, choose
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Shape, Stroke
from fvslib.views.figures.scene import Hull
from fvslib.views.text.markup import plain, set_name
from fvslib.views.text.point_words import set_light

_ROW, _BOX_HEIGHT, _LETTER, _MOST_ACROSS = 39, 25, 7.2, 8


class _Spot(NamedTuple):
    x: float
    y: float
    room: float


def inclusion_diagram(
    graph: Instance, sets: Sequence[Hull], picked: Sequence[int] | None
) -> Diagram:
    """A click on a set picks it, and another lets it go. With None, no set can be picked."""
    masks = sorted((mask_of(hull.vertices) for hull in sets), key=int.bit_count)
    inside = {mask: {m for m in masks if m != mask and not m & ~mask} for mask in masks}
    next_inside = {
        mask: [m for m in masks if m in smaller and not any(m in inside[s] for s in smaller)]
        for mask, smaller in inside.items()
    }
    spots, height = _spots(next_inside)
    shapes: list[Shape] = [
        Stroke((spots[mask][:2], spots[below][:2]), "faded")
        for mask in masks
        for below in next_inside[mask]
    ]
    for hull in sets:
        spot, chosen = spots[mask_of(hull.vertices)], set(hull.vertices) == set(picked or ())
        text = f"{hull.label} = {set_name(graph, hull.vertices)}"
        text = text if _width(text) <= spot.room else hull.label
        event = choose(set="" if chosen else as_picked(graph, hull.vertices))
        size, light = (_width(text), _BOX_HEIGHT), set_light(graph, hull.vertices)
        box = Box(
            *spot[:2], *size, text, hull.tone, "tint", 12, light, None if picked is None else event
        )
        shapes.append(box._replace(fill="solid") if chosen else box)
    return Diagram(PANEL_WIDTH, height, tuple(shapes), "Which tight sets contain which")


def _width(text: str) -> float:
    return 22 + _LETTER * len(plain(text))


def _spots(next_inside: dict[int, list[int]]) -> tuple[dict[int, _Spot], float]:
    """Each set stands a level above all that it contains, and near them."""
    level: dict[int, int] = {}
    for mask, below in next_inside.items():
        level[mask] = 1 + max((level[m] for m in below), default=-1)
    across: dict[int, float] = {}
    rows: list[list[int]] = []
    for height in range(max(level.values()) + 1):
        peers = [mask for mask in level if level[mask] == height]
        peers.sort(
            key=lambda m: sum(across[b] for b in next_inside[m]) / (len(next_inside[m]) or 1)
        )
        for start in range(0, len(peers), _MOST_ACROSS):
            rows.append(row := peers[start : start + _MOST_ACROSS])
            across |= {mask: PANEL_WIDTH * (i + 0.5) / len(row) for i, mask in enumerate(row)}
    spots = {
        mask: _Spot(across[mask], _BOX_HEIGHT / 2 + 3 + _ROW * i, PANEL_WIDTH / len(row) - 6)
        for i, row in enumerate(reversed(rows))
        for mask in row
    }
    return spots, _ROW * (len(rows) - 1) + _BOX_HEIGHT + 6
