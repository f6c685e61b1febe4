"""Sets as soft regions that enclose their members and no other vertex. A chain nests."""

import math
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

import networkx as nx
import shapely
from shapely.geometry.base import BaseGeometry

from fvslib.export.still.shapes import Paint, Path
from fvslib.export.still.sheet import Sheet
from fvslib.views.scene import Hull

_MOST_LINKED = 40
_CHAIN_WIDTH = 28


class Region(NamedTuple):
    hull: Hull
    area: BaseGeometry


class _Layer(NamedTuple):
    hull: Hull
    members: frozenset[int]
    depth: int
    skeleton: BaseGeometry


def regions(sheet: Sheet, hulls: Iterable[Hull]) -> list[Region]:
    """Outermost first."""
    layers: list[_Layer] = []
    for hull in sorted((h for h in hulls if h.vertices), key=lambda h: len(h.vertices)):
        members = frozenset(hull.vertices)
        # Crossing sets get different widths too, or their rims would run together.
        depth = max((layer.depth + 1 for layer in layers if layer.members & members), default=0)
        inner = [layer.skeleton for layer in layers if layer.members <= members]
        skeleton = shapely.union_all([_skeleton(sheet, members), *inner])
        layers.append(_Layer(hull, members, depth, skeleton))
    deepest = max((layer.depth for layer in layers), default=0)
    return [Region(layer.hull, _area(sheet, layer, deepest)) for layer in reversed(layers)]


def filled(area: BaseGeometry, paint: Paint) -> Path:
    rings = shapely.get_rings(shapely.get_parts(area))
    return Path(tuple(tuple((x, y) for x, y in ring.coords[:-1]) for ring in rings), paint)


def _spots(sheet: Sheet, vertices: Iterable[int]) -> shapely.MultiPoint:
    return shapely.MultiPoint([sheet.at[v] for v in vertices])


def _skeleton(sheet: Sheet, members: frozenset[int]) -> BaseGeometry:
    """The convex hull if no stranger is in it; else the set's edges, linked into one piece."""
    spots, strangers = _spots(sheet, members), _spots(sheet, set(sheet.graph.vertices) - members)
    if not spots.convex_hull.dwithin(strangers, 1.6 * sheet.radius):
        return spots.convex_hull

    def segment(u: int, v: int) -> shapely.LineString:
        return shapely.LineString([sheet.at[u], sheet.at[v]])

    def length(u: int, v: int) -> float:
        blocked = segment(u, v).dwithin(strangers, 2.5 * sheet.radius)
        return math.dist(sheet.at[u], sheet.at[v]) * (9 if blocked else 1)

    links = sheet.graph.edges_within(members)
    if len(members) <= _MOST_LINKED:
        pairs: nx.Graph[int] = nx.Graph()
        pairs.add_weighted_edges_from((u, v, length(u, v)) for u, v in combinations(members, 2))
        pairs.add_edges_from(links, weight=0)
        links += nx.minimum_spanning_tree(pairs).edges
    lines = shapely.union_all([segment(u, v) for u, v in links])
    faces = shapely.get_parts(shapely.polygonize([lines]))
    return shapely.union_all([spots, lines, *(f for f in faces if not f.intersects(strangers))])


def _area(sheet: Sheet, layer: _Layer, deepest: int) -> BaseGeometry:
    radius = sheet.radius
    step = max(min(0.42 * radius, _CHAIN_WIDTH / (deepest or 1)), 5.5)
    pad = 1.2 * radius + 4 + layer.depth * step
    grown = layer.skeleton.buffer(pad + radius).buffer(-radius)
    # Inner sets keep further from a stranger than outer ones, so the rims nest there too.
    clearance = 1.25 * radius + 3 + 4 * (deepest - layer.depth)
    strangers = _spots(sheet, set(sheet.graph.vertices) - layer.members)
    carved = (grown - strangers.buffer(clearance)).buffer(-radius / 3).buffer(radius / 3)
    own = _spots(sheet, layer.members).buffer(radius + 3) - strangers.buffer(radius / 2)
    return (carved | own).simplify(0.12)
