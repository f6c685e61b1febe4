"""Sets as soft regions that enclose their members and no other vertex. A chain nests."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple, cast

import networkx as nx
import numpy as np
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
    return tuple(tuple(map(tuple, shapely.get_coordinates(ring)[:-1].tolist())) for ring in rings)


def rim_spots(region: Region, regions: Iterable[Region], middle: Point) -> list[Point]:
    """Places for a hull's name: on its own rim, and first where no other rim is near."""
    rim, others = _rim(region), [_rim(other) for other in regions if other is not region]
    stops = shapely.line_interpolate_point(rim, np.arange(_RIM_STOPS) / _RIM_STOPS, normalized=True)
    gaps = np.full(_RIM_STOPS, 30.0)
    for other in others:
        gaps = np.minimum(gaps, shapely.distance(stops, other))
    room = {
        (x, y): (round(gap / 4), math.dist((x, y), middle))
        for (x, y), gap in zip(shapely.get_coordinates(stops).tolist(), gaps.tolist(), strict=True)
    }
    return sorted(room, key=room.__getitem__, reverse=True)


# Each hull's name is placed against the rims of all the others.
@lru_cache(maxsize=64)
def _rim(region: Region) -> shapely.MultiLineString:
    return shapely.MultiLineString([np.array([*ring, ring[0]]) for ring in region.rings])


def _spots(sheet: Sheet, vertices: Iterable[int]) -> shapely.MultiPoint:
    points = np.array([sheet.at[v] for v in vertices]).reshape(-1, 2)
    return (
        cast("shapely.MultiPoint", shapely.multipoints(points))
        if len(points)
        else shapely.MultiPoint()
    )


def _skeleton(sheet: Sheet, members: frozenset[int]) -> BaseGeometry:
    """The convex hull if no stranger is in it; else the set's edges, linked into one piece."""
    spots, strangers = _spots(sheet, members), _spots(sheet, set(sheet.graph.vertices) - members)
    # The edges of a large set would cover its convex hull anyway, and `_area` cuts strangers out.
    if len(members) > _MOST_LINKED or not spots.convex_hull.dwithin(strangers, 1.6 * sheet.radius):
        return spots.convex_hull

    def segments(pairs: Iterable[tuple[int, int]]) -> Any:
        return shapely.linestrings([[sheet.at[u], sheet.at[v]] for u, v in pairs])

    if len(members) == 1:
        return spots
    pairs = list(combinations(members, 2))
    straight = segments(pairs)
    is_blocked = shapely.dwithin(straight, strangers, 2.5 * sheet.radius)
    lengths = shapely.length(straight) * (1 + 8 * is_blocked)
    links = sheet.graph.edges_within(members)
    complete: nx.Graph[int] = nx.Graph()
    complete.add_weighted_edges_from((*pair, w) for pair, w in zip(pairs, lengths, strict=True))
    complete.add_edges_from(links, weight=0)
    lines = shapely.union_all(segments([*links, *nx.minimum_spanning_tree(complete).edges]))
    faces = shapely.get_parts(shapely.polygonize([lines]))
    return shapely.union_all([spots, lines, *faces[~shapely.intersects(faces, strangers)]])


def _area(sheet: Sheet, entry: _Nested, deepest: int) -> BaseGeometry:
    radius = sheet.radius
    step = min(metric("hull-step") * radius, metric("hull-chain-width") / (deepest or 1))
    step = max(step, metric("hull-least-step"))
    pad = metric("hull-pad") * radius + 4 + entry.depth * step
    segments = 16 if len(sheet.at) <= _MOST_LINKED else 4

    def grow(shape: BaseGeometry, by: float) -> BaseGeometry:
        return shape.buffer(by, quad_segs=segments)

    grown = grow(grow(entry.skeleton, pad + radius), -radius)
    # Inner sets keep further from a stranger than outer ones, so the rims nest there too.
    clearance = metric("hull-clearance") * radius + 4 + 4 * (deepest - entry.depth)
    strangers = shapely.get_parts(_spots(sheet, set(sheet.graph.vertices) - entry.members))

    def without_strangers(area: BaseGeometry, distance: float) -> BaseGeometry:
        shapely.prepare(area)
        near = strangers[shapely.dwithin(area, strangers, distance)]
        return area - grow(shapely.MultiPoint(near), distance)

    carved = grow(grow(without_strangers(grown, clearance), -radius / 3), radius / 3)
    # Most members lie well inside, and only the others need a disc of their own.
    discs = shapely.buffer(
        shapely.get_parts(_spots(sheet, entry.members)), radius + 3, quad_segs=segments
    )
    shapely.prepare(carved)
    own = shapely.union_all(discs[~shapely.contains(carved, discs)])
    return (carved | without_strangers(own, radius / 2)).simplify(0.12)
