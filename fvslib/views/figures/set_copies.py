"""Sets that cross or nest deeply, each shown on a small copy of the graph instead of as a hull."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from fvslib.graphs.basics import Edge, Position
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.views.figures.diagram import Box, Diagram, Label, Shape, Stroke
from fvslib.views.figures.layers import Layer
from fvslib.views.figures.scene import Hull, Key, Light, Scene
from fvslib.views.figures.short_names import short_names
from fvslib.views.text.markup import plain, set_name, verbatim

WIDTH, HEIGHT = 150, 132
_TITLE, _MARGIN, _LARGEST_RADIUS, _LEAST_RADIUS_WITH_NAME = 22, 13, 10.5, 7
_MOST_NESTED_HULLS, _MOST_COPIES, _MOST_SHAPES, _LONGEST_TITLE = 3, 24, 6000, 21
_SHORT_TITLE = 9


class SetCopy(NamedTuple):
    """A small picture of one set, and what pointing at it lights in the main picture."""

    diagram: Diagram
    light: Light
    layer: Layer | None


def with_sets(graph: Instance, scene: Scene, sets: Iterable[Hull], always: bool = False) -> Scene:
    """The scene with these sets: as hulls where those can be read, and otherwise as copies.

    With `always` there are copies in any case, so that a story keeps its layout from step to step.
    """
    listed = tuple(sets)
    hulls = tuple(hull for hull in listed if hull.vertices)
    is_readable = can_be_hulls(hulls)
    if not hulls or (is_readable and not always):
        return replace(scene, hulls=hulls)
    room = min(max(_MOST_SHAPES // (len(graph.names) + len(graph.edges)), 2), _MOST_COPIES)
    meaning = "what a set adds to the one before" if _is_chain(listed[:room]) else "in the set"
    if len(listed) > room:
        meaning += f" (the first {room} of {len(listed)} sets)"
    return replace(
        scene,
        hulls=hulls if is_readable else (),
        copies=listed[:room],
        legend=(*scene.legend, Key("disc", listed[0].tone, meaning)),
    )


def can_be_hulls(hulls: Iterable[Hull]) -> bool:
    """Whether no two of the sets cross, and few enough nest for their outlines to be read."""
    sets = [frozenset(hull.vertices) for hull in hulls]
    if any(a & b and a - b and b - a for a, b in combinations(sets, 2)):
        return False
    return all(sum(inner <= outer for outer in sets) <= _MOST_NESTED_HULLS for inner in sets)


def _is_chain(sets: Sequence[Hull]) -> bool:
    return len(sets) > 1 and all(
        set() < set(inner.vertices) < set(outer.vertices) for inner, outer in pairwise(sets)
    )


def copies_of(graph: Instance, scene: Scene) -> list[SetCopy]:
    """A picture for each of the scene's `copies`. In a chain, each shows the layer that it adds."""
    if not scene.copies:
        return []
    positions = tuple(position or (0, 0) for position in with_positions(graph).positions)
    blamed = frozenset(pair for pair, tone in scene.edges.items() if tone == "bad")
    # The title of a set in a layer is its number, which leaves no room for what it adds.
    layered = _is_chain(scene.copies) and not scene.copies[0].layer
    return [
        _copy(graph, positions, hull, scene.copies[:place] if layered else (), blamed)
        for place, hull in enumerate(scene.copies)
    ]


def copies_in_a_grid(copies: Sequence[SetCopy], middle: float, top: float) -> Diagram:
    """All the copies as one diagram for paper, in rows that are centred on `middle`."""
    columns = 3 if len(copies) in (5, 6, 9) else min(len(copies), 4)
    shapes: list[Shape] = []
    for place, (diagram, *_) in enumerate(copies):
        row, column = divmod(place, columns)
        dx, dy = middle + (column - columns / 2) * (WIDTH + 6), top + row * (HEIGHT + 6)
        for shape in diagram.shapes:
            if isinstance(shape, Stroke):
                points = tuple((x + dx, y + dy) for x, y in shape.points)
                shapes.append(shape._replace(points=points))
            else:
                shapes.append(shape._replace(x=shape.x + dx, y=shape.y + dy))
    return Diagram(0, 0, tuple(shapes), "")


# The frames of a story repeat most of their sets.
@lru_cache(maxsize=256)
def _copy(
    graph: Instance,
    positions: tuple[Position, ...],
    hull: Hull,
    inner: tuple[Hull, ...],
    blamed: frozenset[Edge],
) -> SetCopy:
    at, radius = _fit(positions)
    inside = set(hull.vertices)
    layer_tones = {v: each.tone for each in reversed(inner) for v in each.vertices}
    added = inside.difference(layer_tones)
    edges = graph.edges_within(inside)
    shapes: list[Shape] = [
        Stroke((at[u], at[v]), "faded", 0.6) for u, v in graph.edges if not {u, v} <= inside
    ]
    for u, v in edges:
        if (u, v) in blamed:
            shapes.append(Stroke((at[u], at[v]), "bad", 3, dashed=True))
        elif added.isdisjoint((u, v)):
            shapes.append(Stroke((at[u], at[v]), "", 1.4))
        else:
            shapes.append(Stroke((at[u], at[v]), hull.tone, min(radius / 3 + 0.4, 2.8)))
    names = short_names(graph.labels) if radius >= _LEAST_RADIUS_WITH_NAME else ()
    for v, (x, y) in enumerate(at):
        side = 2 * radius if v in inside else radius
        corner = 1 if v in graph.undeletable else side / 2
        text = verbatim(names[v]) if names and v in inside else ""
        dot = Box(x, y, side, side, text, "faded", "paper", corner, size=1.3 * radius)
        if v in added:
            dot = dot._replace(tone=hull.tone, fill="solid")
        elif v in inside:
            dot = dot._replace(tone=layer_tones[v], fill="tint")
        shapes.append(dot)
    title = _title(graph, hull, inner, added)
    shapes.append(
        Label(
            WIDTH / 2,
            _TITLE / 2,
            title,
            hull.tone,
            size=17 if len(plain(title)) <= _SHORT_TITLE else 14,
            bold=True,
        )
    )
    description = f"{hull.label or 'A set'} = {set_name(graph, inside)}"
    light = Light(hull.vertices, tuple(edges), hull=bool(inside))
    return SetCopy(Diagram(WIDTH, HEIGHT, tuple(shapes), description), light, hull.layer)


def _title(graph: Instance, hull: Hull, inner: Sequence[Hull], added: set[int]) -> str:
    if not hull.vertices:
        return f"{hull.label} = ∅"
    if not (inner and hull.label):
        return hull.label
    title = f"{hull.label} adds {set_name(graph, added)}"
    return title if len(plain(title)) <= _LONGEST_TITLE else f"{hull.label} adds {len(added)} more"


def _fit(positions: Sequence[Position]) -> tuple[list[Position], float]:
    """The positions inside a copy, and the radius at which no two vertices overlap."""
    xs, ys = zip(*positions, strict=True)
    width, height = max(xs) - min(xs), max(ys) - min(ys)
    room_x, room_y = WIDTH - 2 * _MARGIN, HEIGHT - _TITLE - 2 * _MARGIN
    scale = 1 / (max(width / room_x, height / room_y) or 1)
    middle_x, middle_y = min(xs) + width / 2, min(ys) + height / 2
    at = [
        (WIDTH / 2 + scale * (x - middle_x), (HEIGHT + _TITLE) / 2 - scale * (y - middle_y))
        for x, y in positions
    ]
    closest = min((math.dist(p, q) for p, q in combinations(at[:60], 2)), default=WIDTH)
    return at, min(max(0.42 * closest, 2), _LARGEST_RADIUS)
