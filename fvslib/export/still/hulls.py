"""Sets as soft regions that enclose their members and no other vertex. A chain nests."""

import math
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

import networkx as nx
import shapely
from shapely.geometry.base import BaseGeometry

from fvslib.export.still.drawing import Region
from fvslib.export.still.geometry import Point
from fvslib.export.still.sheet import Sheet
from fvslib.export.still.theme import metric
from fvslib.views.figures.scene import Hull

_MOST_LINKED = 40
_RIM_STOPS = 48


class _Nested(NamedTuple):
    hull: Hull
    members: frozenset[int]
    depth: int
    skeleton: BaseGeometry


def regions(sheet: Sheet, hulls: Iterable[Hull]) -> list[Region]:
    """Outermost first."""
    nested: list[_Nested] = []
    for hull in sorted((h for h in hulls if h.vertices), key=lambda h: len(h.vertices)):
        members = frozenset(hull.vertices)
        # Crossing sets get different widths too, or their rims would run together.
        depth = max((entry.depth + 1 for entry in nested if entry.members & members), default=0)
        inner = [entry.skeleton for entry in nested if entry.members <= members]
        skeleton = shapely.union_all([_skeleton(sheet, members), *inner])
        nested.append(_Nested(hull, members, depth, skeleton))
    deepest = max((entry.depth for entry in nested), default=0)
    return [
        Region(entry.hull, rings_of(_area(sheet, entry, deepest))) for entry in reversed(nested)
    ]


def rings_of(area: BaseGeometry) -> tuple[tuple[Point, ...], ...]:
    rings = shapely.get_rings(shapely.get_parts(area))
    return tuple(tuple((x, y) for x, y in ring.coords[:-1]) for ring in rings)


def rim_spots(region: Region, regions: Iterable[Region], middle: Point) -> list[Point]:
    """Places for a hull's name: on its own rim, and first where no other rim is near."""
    rim, others = _rim(region), [_rim(other) for other in regions if other is not region]
    stops = [rim.interpolate(i / _RIM_STOPS, normalized=True) for i in range(_RIM_STOPS)]

    def room(stop: shapely.Point) -> tuple[int, float]:
        gap = min([30, *(stop.distance(other) for other in others)])
        return round(gap / 4), math.dist((stop.x, stop.y), middle)

    return [(stop.x, stop.y) for stop in sorted(stops, key=room, reverse=True)]


def _rim(region: Region) -> shapely.MultiLineString:
    return shapely.MultiLineString([(*ring, ring[0]) for ring in region.rings])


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


def _area(sheet: Sheet, entry: _Nested, deepest: int) -> BaseGeometry:
    radius = sheet.radius
    step = min(metric("hull-step") * radius, metric("hull-chain-width") / (deepest or 1))
    step = max(step, metric("hull-least-step"))
    pad = metric("hull-pad") * radius + 4 + entry.depth * step
    grown = entry.skeleton.buffer(pad + radius).buffer(-radius)
    # Inner sets keep further from a stranger than outer ones, so the rims nest there too.
    clearance = metric("hull-clearance") * radius + 4 + 4 * (deepest - entry.depth)
    strangers = _spots(sheet, set(sheet.graph.vertices) - entry.members)
    carved = (grown - strangers.buffer(clearance)).buffer(-radius / 3).buffer(radius / 3)
    own = _spots(sheet, entry.members).buffer(radius + 3) - strangers.buffer(radius / 2)
    return (carved | own).simplify(0.12)
