"""The scenes on which both renderers are tested, and the rules that both must keep."""

import math
from itertools import combinations

import networkx as nx
import shapely

import fvslib
from fvslib.export.picture import Picture
from fvslib.graphs.layout import with_positions
from fvslib.views.blocks import Frame, View
from fvslib.views.figures.scene import Arrow, Hull, Mark, Scene, Slice

EVERY_LAYER = ("zeros", "costs", "shares", "loads", "duals")

# Written out, so that a theme with good and bad swapped cannot pass.
ORANGE, BLUE, GREEN, RED, PURPLE = "f5a623", "0b62a4", "00795a", "c22f2f", "a8458a"
WHITE, DARK_ORANGE, PURPLE_TINT = "ffffff", "b84e00", "f0dfeb"


def picture_of_scene(graph, scene):
    graph = with_positions(fvslib.Instance.from_networkx(graph))
    return Picture(fvslib.ViewSpec("graph", graph), View(graph, [Frame(scene)]), is_part=True)


def sampler():
    """A square with one of everything."""
    square = nx.cycle_graph(4)
    nx.set_node_attributes(square, dict(enumerate([(0, 0), (2, 0), (2, 2), (0, 2)])), "pos")
    scene = Scene(
        marks={0: Mark((Slice(1 / 4),), "x = 1/4")},
        edges={(1, 2): "good", (0, 3): "bad"},
        arrows=(Arrow(0, 1, 1, ""),),
        hulls=(Hull((2, 3), "S"),),
    )
    return picture_of_scene(square, scene)


def check_sampler(image, at, radius, boxes, zoom=1):
    """`at` has the vertices' centres, and `boxes` each label's, all before the zoom."""
    image = image.convert("RGB")

    def is_painted(point, colour):
        pixel = image.getpixel((round(point[0] * zoom - 0.5), round(point[1] * zoom - 0.5)))
        return math.dist(pixel, bytes.fromhex(colour)) < 24

    def holds(box, colour):
        patch = image.crop([round(side * zoom) for side in box])
        near = (n for n, c in patch.getcolors(10**6) if math.dist(c, bytes.fromhex(colour)) < 40)
        return sum(near) > 5

    def moved(v, across, down):
        return at[v][0] + across * radius, at[v][1] + down * radius

    assert is_painted(moved(0, 0.55, -0.5), ORANGE), "the pie's first quarter"
    assert is_painted(moved(0, -0.55, 0.5), WHITE), "the rest of the pie"
    assert is_painted(moved(1, -1.75, 0.17), BLUE), "the arrow's head"
    assert is_painted(moved(0, 1.75, 0.17), WHITE), "no arrow at the other end"
    assert is_painted(moved(1, 0, -3), GREEN), "a good edge"
    assert is_painted(moved(0, 0, -3), RED), "a bad edge"
    assert is_painted(moved(3, 3, 0.6), PURPLE_TINT), "the inside of the hull"
    assert is_painted(moved(3, 3, 2.6), WHITE), "the outside of the hull"
    assert holds(boxes["x = 1/4"], DARK_ORANGE), "the value"
    left, top, right, bottom = boxes["S"]
    assert holds(boxes["S"], PURPLE), "the hull's name"
    x, y = (left + right) / 2, (top + bottom) / 2
    beside_the_letter = [(left + 3, y), (right - 3, y), (x, top + 2.5), (x, bottom - 2.5)]
    assert all(is_painted(point, WHITE) for point in beside_the_letter), "the name is not struck"


def named(graph):
    names = [*nx.florentine_families_graph(), *nx.les_miserables_graph()]
    graph = nx.relabel_nodes(graph, dict(zip(graph, names, strict=False)))
    nx.set_node_attributes(graph, {v: 1 + len(v) % 4 for v in graph}, "cost")
    return graph


def crowded_pictures():
    """Solutions and LP points on graphs with long names, with few layers and with all."""
    graphs = [nx.florentine_families_graph(), named(nx.karate_club_graph())]
    graphs += [named(nx.gnm_random_graph(n, 3 * n // 2, seed=n)) for n in range(6, 18, 2)]
    graphs += [named(nx.wheel_graph(9)), named(nx.grid_2d_graph(3, 4))]
    for graph in graphs:
        point = fvslib.draw(graph, "orientation")
        yield from (point, point.with_layers(*EVERY_LAYER), fvslib.draw(fvslib.optimum(graph)))


def check_labels(labels, at, radius):
    """Each label is its text, its box, and the vertices that it may be about."""
    centres = [shapely.Point(point) for point in at]
    boxes = [shapely.box(*box) for _, box, _ in labels]
    for (text, _, owners), box in zip(labels, boxes, strict=True):
        for part in (box, box.centroid):
            gaps = list(part.distance(centres))
            assert gaps.index(min(gaps)) in owners, f"{text} is nearer to another vertex"
        assert min(box.distance(centres)) > radius - 3, f"{text} is on a vertex"
    assert not any(a.buffer(-1).intersects(b) for a, b in combinations(boxes, 2))


def owners_of(picture, text, role, owner):
    """Who a label may be about, checked against what the scene says of that vertex."""
    graph, scene = picture.view.graph, picture.frame.scene
    if role == "vertex name":
        return {graph.place[text]}
    if role == "vertex value":
        assert scene.marks[owner].value.endswith(text)
        return {owner}
    if text.startswith(("x = ", "load", "cost")):
        return {owner}
    return {owner, *graph.neighbours[owner]}
