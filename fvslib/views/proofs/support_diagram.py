"""The support graph H(y), each component as a tree that grows to the right, in a box of its own."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import networkx as nx

from fvslib.analysis.points.support import Component, Node
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke, disc
from fvslib.views.figures.scene import Light
from fvslib.views.proofs.matrix import short_name

MOST_NODES = 150
"""A larger component is only named."""

_LINE, _TITLE, _GAP, _LETTER, _MOST_LETTERS = 29, 22, 6, 6.1, 7
_ROOMY_HEIGHT, _MOST_ZOOM = 240, 1.5


class _Tree(NamedTuple):
    spots: dict[Node, tuple[float, float]]
    width: float
    height: float


def _widths(graph: Instance) -> tuple[float, float]:
    """The width of a vertex's node and of an edge's."""
    letters = min(max(map(len, graph.labels)), _MOST_LETTERS)
    return max(25, 9 + 8 * letters), max(42, 12 + 15 * letters)


def kind_of(component: Component) -> str:
    """What the proof calls a tree of this shape."""
    if component.dyad:
        return "dyad"
    return "tight" if component.tight else "not tight"


def component_light(component: Component) -> Light:
    """The vertices and edges of the graph that are the tree's nodes."""
    return Light(component.vertices, component.edges)


def support_diagram(
    graph: Instance,
    components: Sequence[Component],
    picked: Collection[int],
    judged: bool,
) -> Diagram:
    """Once the components are `judged`, each shows its defect and its kind."""
    titles = [f"{kind_of(one)}, defect {one.defect}" for one in components]
    step = sum(_widths(graph)) / 2 + 16
    trees = [
        _tree(one, step, _LETTER * len(title) + 14)
        for one, title in zip(components, titles, strict=True)
    ]
    width = max(PANEL_WIDTH, *(tree.width + 2 for tree in trees))
    shapes: list[Shape] = []
    left, top, bottom, used = 1.0, 1.0, 0.0, 0.0
    for component, title, tree in zip(components, titles, trees, strict=True):
        if left + tree.width > width:
            left, top = 1, bottom + _GAP
        middle = (left + tree.width / 2, top + tree.height / 2)
        shapes.append(
            Box(
                *middle,
                tree.width,
                tree.height,
                "",
                "faded",
                corner=8,
                light=component_light(component),
            )
        )
        size = count_phrase(component.size, "node")
        shapes.append(Label(left + 7, top + 12, title if judged else size, "", "start", 13))
        spots = {node: (left + x, top + y) for node, (x, y) in tree.spots.items()}
        shapes += _shapes(graph, component, spots, picked) if spots else []
        left, bottom = left + tree.width + _GAP, max(bottom, top + tree.height)
        used = max(used, left - _GAP)
    zoom = max(1, min(width / (used + 1), _ROOMY_HEIGHT / bottom, _MOST_ZOOM))
    enlarged = tuple(_enlarge(shape, zoom) for shape in shapes)
    return Diagram(width, zoom * bottom + 2, enlarged, "The components of the support graph")


def _enlarge(shape: Shape, zoom: float) -> Shape:
    if isinstance(shape, Stroke):
        points = tuple((zoom * x, zoom * y) for x, y in shape.points)
        return shape._replace(points=points, width=zoom * shape.width)
    if isinstance(shape, Box):
        sides = (zoom * side for side in (shape.width, shape.height, shape.corner))
        shape = shape._replace(width=next(sides), height=next(sides), corner=next(sides))
    return shape._replace(x=zoom * shape.x, y=zoom * shape.y, size=zoom * shape.size)


def _tree(component: Component, step: float, least_width: float) -> _Tree:
    if component.size > MOST_NODES:
        return _Tree({}, least_width, _TITLE + 4)
    tree: nx.Graph[Node] = nx.Graph()
    tree.add_nodes_from([*component.vertices, *component.edges])
    tree.add_edges_from(component.links)
    reach = {node: max(far.values()) for node, far in nx.all_pairs_shortest_path_length(tree)}
    # From an end a tree needs fewer lines, and from its centre half the width.
    fits = step * (max(reach.values()) + 1.5) <= PANEL_WIDTH
    root = (max if fits else min)(reach, key=reach.__getitem__)
    children = dict(nx.bfs_successors(tree, root))
    spots: dict[Node, tuple[float, float]] = {}

    def place(node: Node, depth: int, line: int) -> int:
        end = line
        for child in children.get(node, ()):
            end = place(child, depth + 1, end)
        end = max(end, line + 1)
        spots[node] = (step * (depth + 0.5) + _GAP + 4, _TITLE + _LINE * (line + end) / 2)
        return end

    lines = place(root, 0, 0)
    return _Tree(
        spots, max(step * (reach[root] + 1) + 2 * _GAP + 8, least_width), _TITLE + _LINE * lines + 3
    )


def _shapes(
    graph: Instance,
    component: Component,
    spots: dict[Node, tuple[float, float]],
    picked: Collection[int],
) -> list[Shape]:
    shapes: list[Shape] = [
        Stroke((spots[pair], spots[end]), "y", 2.5, light=Light((end,), (pair,)))
        for pair, end in component.links
    ]
    vertex_width, edge_width = _widths(graph)
    for pair in component.edges:
        text = "–".join(short_name(graph, end, _MOST_LETTERS) for end in pair)
        shapes.append(
            Box(*spots[pair], edge_width, 21, text, "y", light=Light((), (pair,)), size=13)
        )
    for v in component.vertices:
        node = disc(*spots[v], 12.5, short_name(graph, v, _MOST_LETTERS), light=Light((v,)))
        node = node._replace(width=vertex_width)
        if v in component.positive:
            node = node._replace(tone="x", fill="tint")
        shapes.append(node._replace(tone="set", fill="solid") if v in picked else node)
    return shapes
