"""The order of one problem's relaxations: strongest on top, each arrow to a larger polyhedron."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations

import networkx as nx

from fvslib.polyhedra.relaxation import Relaxation
from fvslib.polyhedra.theorems import is_proven
from fvslib.views.blocks import choose
from fvslib.views.figures.diagram import PANEL_WIDTH, Box, Diagram, Label, Shape, Stroke

Pair = tuple[str, str]
Spot = tuple[float, float]

_ROW, _BOX_HEIGHT, _TEXT, _LETTER = 58, 22, 12, 5.45
_BENDS = (0, 20, -20, 36, -36, 60, -60, 90, -90, 130, -130)


def containment_diagram(
    members: Sequence[Relaxation], seen: Mapping[Pair, bool], a: Relaxation, b: Relaxation
) -> Diagram:
    order: nx.DiGraph[str] = nx.DiGraph()
    order.add_nodes_from(member.key for member in members)
    order.add_edges_from((p.key, q.key) for p, q in permutations(members, 2) if is_proven(p, q))
    proven = _fewest(order, [], list(reversed(list(order.edges))))
    boxes = _boxes(members, order, proven, a, b)

    def length(pair: Pair) -> float:
        return math.dist(boxes[pair[0]][:2], boxes[pair[1]][:2])

    held = [pair for pair, holds in seen.items() if holds and not order.has_edge(*pair)]
    dashed = _fewest(order, proven, sorted(held, key=length, reverse=True))
    shapes: list[Shape] = []
    for pair in (*proven, *dashed):
        path = _route(boxes, pair, beside=pair[::-1] in (*proven, *dashed))
        event, is_dashed = choose(relaxation=pair[0], other=pair[1]), pair in dashed
        arrow = Stroke(path, "y" if is_dashed else "good", 1.8, is_dashed, True)
        shapes.append(arrow._replace(event=event, title=f"{pair[0]} lies in {pair[1]}"))
    bottom = max(box.y for box in boxes.values()) + 28
    shapes += [*boxes.values(), *_legend(bottom)]
    return Diagram(PANEL_WIDTH, bottom + 10, tuple(shapes), "Which relaxation lies in which")


def _fewest(order: "nx.DiGraph[str]", given: list[Pair], arrows: list[Pair]) -> list[Pair]:
    """Drop each arrow in turn that follows from the others."""
    drawn: nx.DiGraph[str] = nx.DiGraph([*given, *arrows])
    drawn.add_nodes_from(order)
    for pair in arrows:
        drawn.remove_edge(*pair)
        if not nx.has_path(drawn, *pair):
            drawn.add_edge(*pair)
    return [pair for pair in arrows if drawn.has_edge(*pair)]


def _boxes(
    members: Sequence[Relaxation],
    order: "nx.DiGraph[str]",
    arrows: list[Pair],
    a: Relaxation,
    b: Relaxation,
) -> dict[str, Box]:
    classes = nx.condensation(order)
    rows = [
        [member for member in members if classes.graph["mapping"][member.key] in generation]
        for generation in nx.topological_generations(classes)
    ]
    boxes: dict[str, Box] = {}

    def pull(member: Relaxation) -> float:
        """Towards the boxes above that point to it; in the top row, by where it points."""
        twins = classes.nodes[classes.graph["mapping"][member.key]]["members"]
        above = [boxes[p].x for p, q in arrows if q in twins and p in boxes]
        below = [list(order).index(q) for p, q in arrows if p in twins]
        return sum(above) / len(above) + len(twins) if above else min(below, default=0)

    letters = {b: "B: ", a: "A: "}
    texts = {member: letters.get(member, "") + member.title for member in members}
    for depth, row in enumerate(rows):
        widths = {member: 12 + _LETTER * len(texts[member]) for member in sorted(row, key=pull)}
        gap = (PANEL_WIDTH - 4 - sum(widths.values())) / max(len(row) - 1, 1)
        gap = min(gap, 70)
        left = (PANEL_WIDTH - sum(widths.values()) - gap * (len(row) - 1)) / 2
        for member, width in widths.items():
            chosen = member in (a, b)
            boxes[member.key] = Box(
                *(left + width / 2, 16 + depth * _ROW, width, _BOX_HEIGHT, texts[member]),
                tone="x" if chosen else "faded",
                fill="tint" if chosen else "paper",
                event=choose(relaxation=member.key, other=(b if member == a else a).key),
                size=_TEXT,
            )
            left += width + gap
    return boxes


def _inside(box: Box, spot: Spot) -> bool:
    return abs(spot[0] - box.x) < box.width / 2 + 2 and abs(spot[1] - box.y) < box.height / 2 + 2


def _route(boxes: Mapping[str, Box], pair: Pair, beside: bool) -> tuple[Spot, ...]:
    """The straightest curve that misses the other boxes, beside any arrow that comes back."""
    start, end = boxes[pair[0]], boxes[pair[1]]
    span = math.dist(start[:2], end[:2])
    across = ((start.y - end.y) / span, (end.x - start.x) / span)

    def curve(bend: float) -> list[Spot]:
        times = (i / 120 for i in range(121))
        spots = (
            (
                start.x + t * (end.x - start.x) + off * across[0],
                start.y + t * (end.y - start.y) + off * across[1],
            )
            for t in times
            for off in [(5 if beside else 0) + 4 * bend * t * (1 - t)]
        )
        return [spot for spot in spots if not _inside(start, spot) and not _inside(end, spot)]

    def faults(path: list[Spot]) -> int:
        hidden = sum(_inside(box, spot) for box in boxes.values() for spot in path)
        outside = sum(not 0 <= x <= PANEL_WIDTH or y < 0 for x, y in path)
        too_short = len(path) < 2 or math.dist(path[0], path[-1]) < 14
        return 1000 if too_short else hidden + outside

    path = min(map(curve, _BENDS), key=faults)
    return (*path[:-1:4], path[-1])


def _legend(y: float) -> Iterator[Shape]:
    yield Stroke(((30, y), (62, y)), "good", 1.8, arrow=True)
    yield Label(70, y, "lies in: proven for every graph", "good", "start", 13)
    yield Stroke(((270, y), (302, y)), "y", 1.8, dashed=True, arrow=True)
    yield Label(310, y, "only observed, on this graph", "y", "start", 13)
