"""Drawing a connected graph so that distances on the page are close to those in the graph.

The stress of a drawing is Σ (distance on the page / distance in the graph − 1)², over all pairs
of vertices. NetworkX's `kamada_kawai_layout` lowers it too, but needs SciPy, which a browser
lacks, and takes seconds at 300 vertices. Every loop here has a fixed number of rounds.
"""

import math
from collections import deque
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from fvslib.graphs.basics import CANVAS_ASPECT, Edge, Position

_Array = NDArray[np.float64]
_Places = NDArray[np.intp]
_SMALL = 60
_ROOM_FOR_LABELS = 0.95
_MOST_CLEARED, _MOST_ON_A_CIRCLE = 30, 9
_WANTED_CLEARANCE, _LEAST_CLEARANCE = 0.3, 0.24
"""The distance from a vertex to an edge that does not end there."""


@lru_cache(maxsize=64)
def drawing_of(size: int, edges: tuple[Edge, ...]) -> tuple[Position, ...]:
    """A drawing with little stress, lying on its long side, in the positive quadrant."""
    wanted = _graph_distances(size, edges)
    points = _downhill(wanted, edges) if size <= _SMALL else _majorise_stress(wanted)
    points -= points.mean(axis=0)
    points = _on_its_long_side(points, edges[0])
    tails, heads = np.array(edges).T
    points /= np.median(np.linalg.norm(points[tails] - points[heads], axis=1))
    points = _spread_apart(points)
    width, height = np.ptp(points, axis=0)
    if size > 12:
        points[:, 0] *= np.clip(CANVAS_ASPECT * height / width, 1, 1.3)
    if size <= _MOST_CLEARED:
        points = _clear_of_edges(points, tails, heads)
    return tuple((float(x), float(y)) for x, y in points - points.min(axis=0))


def _on_its_long_side(points: _Array, first_edge: Edge) -> _Array:
    """A drawing with no long side, such as a grid's, is turned so that one edge is level."""
    _, (long, short), axes = np.linalg.svd(points, full_matrices=False)
    if short > 0.999 * long:
        x, y = points[first_edge[1]] - points[first_edge[0]]
        axes = np.array([[x, y], [-y, x]])
    turned: _Array = points @ axes.T
    return turned


def _graph_distances(size: int, edges: tuple[Edge, ...]) -> _Array:
    """By Floyd and Warshall's method."""
    distance = np.full((size, size), size, dtype=np.int16)
    tails, heads = np.array(edges).T
    distance[tails, heads] = distance[heads, tails] = 1
    np.fill_diagonal(distance, 0)
    for via in range(size):
        np.minimum(distance, distance[:, via, None] + distance[via], out=distance)
    return distance.astype(float)


def _page_distances(points: _Array) -> _Array:
    """Between all pairs. None is quite 0, so that they can divide."""
    # |p − q|² = |p|² + |q|² − 2 p·q, as one product of matrices.
    squares, ones = (points**2).sum(axis=1), np.ones(len(points))
    left, right = np.c_[squares, ones, points], np.c_[ones, squares, -2 * points]
    distance: _Array = left @ right.T
    np.maximum(distance, 1e-12, out=distance)
    np.fill_diagonal(distance, 1)
    return np.sqrt(distance, out=distance)


def _repulsion(points: _Array, strength: _Array) -> _Array:
    """For each point p, the sum of strength(p, q) · (p − q) over the points q."""
    force: _Array = strength.sum(axis=1)[:, None] * points - strength @ points
    return force


def _downhill(wanted: _Array, edges: tuple[Edge, ...]) -> _Array:
    """Kamada and Kawai's drawing: start with the vertices on a circle, and go downhill."""
    size = len(wanted)
    inverse = 1 / (wanted + np.eye(size))

    def stress_and_gradient(flat: _Array) -> tuple[float, _Array]:
        points = flat.reshape(size, 2)
        distance = _page_distances(points)
        error = distance * inverse - 1
        gradient = 2 * _repulsion(points, error * inverse / distance)
        return float((error**2).sum()) / 2, gradient.ravel()

    order = list(dict.fromkeys(v for pair in edges for v in pair))
    angles = 2 * math.pi * np.argsort(order) / size
    start = np.c_[np.cos(angles), np.sin(angles)]
    points = _minimise(stress_and_gradient, start.ravel())
    # From a circle even a cycle can get stuck twisted, so a second start competes.
    rival = _minimise(stress_and_gradient, _classically_scaled(wanted).ravel())
    is_much_better = stress_and_gradient(rival)[0] < 0.7 * stress_and_gradient(points)[0] - 1e-3
    return (rival if is_much_better else points).reshape(size, 2)


def _minimise(function: Callable[[_Array], tuple[float, _Array]], point: _Array) -> _Array:
    """A local minimum of a function that gives its value and gradient, by limited-memory BFGS."""
    value, gradient = function(point)
    history: deque[tuple[_Array, _Array]] = deque(maxlen=10)
    for _ in range(150):
        if np.abs(gradient).max() < 1e-4:
            break
        move = -_newton_step(gradient, history)
        for _ in range(10):
            new_value, new_gradient = function(point + move)
            if new_value <= value + 1e-3 * (gradient @ move):
                break
            move /= 2
        else:
            break
        if move @ (new_gradient - gradient) > 0:
            history.append((move, new_gradient - gradient))
        point, value, gradient = point + move, new_value, new_gradient
    return point


def _newton_step(gradient: _Array, history: Sequence[tuple[_Array, _Array]]) -> _Array:
    """The gradient over the curvature that the last moves, and their changes of gradient, show."""
    if not history:
        return gradient / math.sqrt(gradient @ gradient)
    step, shares = gradient.copy(), []
    for move, change in reversed(history):
        shares.append((move @ step) / (move @ change))
        step -= shares[-1] * change
    move, change = history[-1]
    step *= (move @ change) / (change @ change)
    for move, change in history:
        step += (shares.pop() - (change @ step) / (move @ change)) * move
    return step


def _classically_scaled(wanted: _Array) -> _Array:
    """The points whose inner products best fit the distances, a little shaken to part twins."""
    centring = np.eye(len(wanted)) - 1 / len(wanted)
    spread, axes = np.linalg.eigh(centring @ (wanted**2 / -2) @ centring)
    points: _Array = axes[:, -2:] * np.sqrt(np.abs(spread[-2:]))
    return points + np.random.default_rng(0).normal(scale=1e-2, size=points.shape)


def _majorise_stress(wanted: _Array) -> _Array:
    """For a large graph: start from classical scaling, and lower the stress by majorisation."""
    size, unit = len(wanted), np.eye(len(wanted))
    points = _classically_scaled(wanted)
    weight = (1 - unit) / (wanted + unit) ** 2
    inverse = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / size)
    pull = weight * wanted
    for _ in range(80):
        points = inverse @ _repulsion(points, pull / _page_distances(points))
    return points


def _spread_apart(points: _Array) -> _Array:
    """Low stress crowds hubs, and puts twins on one spot. Push them apart."""
    points = points + np.random.default_rng(0).normal(scale=1e-3, size=points.shape)
    for _ in range(60):
        push = np.maximum(_ROOM_FOR_LABELS / _page_distances(points) - 1, 0)
        if push.max() < 1e-4:
            break
        points += _repulsion(points, push) / 3
    return points


def _clear_of_edges(points: _Array, tails: _Places, heads: _Places) -> _Array:
    """Stress ignores edges, and often runs one through a third vertex. Push the two apart.

    If that fails on a small graph, its vertices go on a circle, where no edge comes near one.
    """
    best, moved = points, points.copy()
    best_clearance = 0.0
    for _ in range(60):
        away, along = _offsets_from_edges(moved, tails, heads)
        distance = np.linalg.norm(away, axis=2)
        if distance.min() > best_clearance:
            best, best_clearance = moved.copy(), distance.min()
        if best_clearance >= _LEAST_CLEARANCE:
            return best
        push = away * (np.maximum(_WANTED_CLEARANCE / (distance + 1e-12) - 1, 0) / 2)[..., None]
        moved += push.sum(axis=1)
        np.subtract.at(moved, tails, (push * (1 - along)).sum(axis=0))
        np.subtract.at(moved, heads, (push * along).sum(axis=0))
        crowding = np.maximum(_ROOM_FOR_LABELS / _page_distances(moved) - 1, 0)
        np.fill_diagonal(crowding, 0)
        moved += _repulsion(moved, crowding) / 3
    if len(points) > _MOST_ON_A_CIRCLE:
        return best
    centred = points - points.mean(axis=0)
    ranks = np.argsort(np.argsort(np.arctan2(centred[:, 1], centred[:, 0])))
    angles = 2 * math.pi * ranks / len(points)
    circle: _Array = np.c_[np.cos(angles), np.sin(angles)] / (2 * math.sin(math.pi / len(points)))
    return circle


def _offsets_from_edges(points: _Array, tails: _Places, heads: _Places) -> tuple[_Array, _Array]:
    """For each vertex and edge: the vector from the edge's nearest point, and how far along it is.

    An edge's own ends count as far away from it.
    """
    direction, relative = points[heads] - points[tails], points[:, None] - points[tails]
    lengths = (direction**2).sum(axis=1)
    along = np.clip((relative * direction).sum(axis=2) / lengths, 0, 1)[..., None]
    away = relative - along * direction
    for ends in (tails, heads):
        away[ends, np.arange(len(ends))] = 1
    return away, along
