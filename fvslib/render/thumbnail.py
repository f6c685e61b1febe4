"""A scene as a small picture with no text, for an index. The style sheet colours its tones."""

import math
from itertools import combinations

from fvslib.graphs.basics import Position
from fvslib.graphs.instance import Instance
from fvslib.render.elements import Html, element
from fvslib.views.figures.scene import Mark, Scene

_WIDTH, _HEIGHT, _MARGIN = 240, 150, 24


def thumbnail(graph: Instance, scene: Scene) -> Html:
    at = _fit_positions(graph)
    nearest = min((math.dist(p, q) for p, q in combinations(at, 2)), default=_WIDTH)
    radius = min(max(0.33 * nearest, 3.5), 11)

    def lines(edges: list[tuple[int, int]]) -> str:
        return "".join(f"M{_point(at[u])}L{_point(at[v])}" for u, v in edges)

    # A set is a thick band along its edges, wider for a larger set so that a chain shows as rings.
    by_size = sorted(scene.hulls, key=lambda hull: -len(hull.vertices))
    hulls = [
        element(
            "path",
            d=lines([*graph.edges_within(hull.vertices), *((v, v) for v in hull.vertices)]),
            class_=f"set tone-{hull.tone}",
            stroke_width=round(2 * radius + 8 + 12 * (len(by_size) - 1 - place) / len(by_size)),
        )
        for place, hull in enumerate(by_size)
    ]
    edges = [
        element("path", d=lines([pair]), class_=f"edge tone-{scene.edges.get(pair, '')}")
        for pair in graph.edges
    ]
    vertices = [_vertex(at[v], radius, scene.marks.get(v, Mark())) for v in graph.vertices]
    box = f"0 0 {_WIDTH} {_HEIGHT}"
    return element(
        "svg", hulls, edges, vertices, viewBox=box, class_="thumbnail", aria_hidden="true"
    )


def _fit_positions(graph: Instance) -> list[Position]:
    spots = [graph.position(v) or (0.0, 0.0) for v in graph.vertices]
    if not spots:
        return []
    across, up = zip(*spots, strict=True)
    width, height = max(across) - min(across), max(up) - min(up)
    scale = min((_WIDTH - 2 * _MARGIN) / (width or 1), (_HEIGHT - 2 * _MARGIN) / (height or 1))
    middle = min(across) + width / 2, min(up) + height / 2
    return [
        (_WIDTH / 2 + scale * (x - middle[0]), _HEIGHT / 2 - scale * (y - middle[1]))
        for x, y in spots
    ]


def _vertex(centre: Position, radius: float, mark: Mark) -> list[Html]:
    """A slice of the pie is a dash along a circle of half the radius, as wide as the radius."""
    x, y = (f"{coordinate:.1f}" for coordinate in centre)
    shapes, start = [element("circle", cx=x, cy=y, r=f"{radius:.1f}", class_="disc")], 0.0
    for piece in mark.slices:
        shapes.append(
            element(
                "circle",
                cx=x,
                cy=y,
                r=f"{radius / 2:.2f}",
                class_=f"slice tone-{piece.tone}",
                pathLength=1,
                stroke_width=f"{radius - 1:.1f}",
                stroke_dasharray=f"0 {start:.3f} {piece.amount:.3f} 1",
                transform=f"rotate(-90 {x} {y})",
            )
        )
        start += piece.amount
    return shapes


def _point(position: Position) -> str:
    return f"{position[0]:.1f} {position[1]:.1f}"
