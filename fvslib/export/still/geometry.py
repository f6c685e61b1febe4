"""Points and boxes. Lengths are pixels, and y points down."""

import math
from collections.abc import Iterable
from typing import NamedTuple

Point = tuple[float, float]


class Bounds(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @staticmethod
    def of(points: Iterable[Point], margin: float = 0) -> "Bounds":
        xs, ys = zip(*(list(points) or [(0, 0)]), strict=True)
        return Bounds(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)

    @staticmethod
    def around(centre: Point, width: float, height: float) -> "Bounds":
        x, y = centre
        return Bounds(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @property
    def corners(self) -> tuple[Point, Point]:
        return (self.left, self.top), (self.right, self.bottom)

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def distance_to(self, point: Point) -> float:
        x, y = point
        return math.hypot(x - clamp(x, self.left, self.right), y - clamp(y, self.top, self.bottom))


def along(a: Point, b: Point, share: float, aside: float = 0) -> Point:
    """The point `share` of the way from a to b, then `aside` to the left of that direction."""
    length, dx, dy = math.dist(a, b) or 1, b[0] - a[0], b[1] - a[1]
    return a[0] + dx * share + dy / length * aside, a[1] + dy * share - dx / length * aside


def distance_to_segment(p: Point, a: Point, b: Point) -> float:
    projected = (p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1])
    return math.dist(p, along(a, b, clamp(projected / (math.dist(a, b) ** 2 or 1), 0, 1)))


def on_dial(centre: Point, radius: float, turns: float) -> Point:
    """The point that is `turns` of a full circle clockwise from the top."""
    angle = math.tau * turns
    return centre[0] + radius * math.sin(angle), centre[1] - radius * math.cos(angle)


def clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def typical_spacing(points: Iterable[Point]) -> float:
    """The distance to the nearest neighbour that the closer third of the points have."""
    spots = set(points)
    nearest = sorted(min((math.dist(p, q) for q in spots if q != p), default=1) for p in spots)
    return nearest[len(nearest) // 3] if nearest else 1
