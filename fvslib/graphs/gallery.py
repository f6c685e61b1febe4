"""Graphs to start from: the paper's figures in its layout, and families with a size."""

import math
import random
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.basics import Edge, Position, edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import points_on_circle
from fvslib.graphs.numbers import INFINITE, Cost
from fvslib.graphs.structure import degrees


@dataclass(frozen=True)
class Sizes:
    """What a family's size counts, and the sizes it has."""

    meaning: str
    least: int
    usual: int
    most: int


@dataclass(frozen=True)
class Exhibit:
    """An entry of the gallery. `make` takes the size if it has `sizes`, and then any seed."""

    title: str
    make: Callable[..., Instance]
    sizes: Sizes | None = None
    seeded: bool = False


def _graph(
    edges: Iterable[Edge] | str, positions: Sequence[Position], costs: Sequence[float] = ()
) -> Instance:
    pairs = [(int(p[0]), int(p[1])) for p in edges.split()] if isinstance(edges, str) else edges
    exact: list[Cost] = [c if c == INFINITE else Fraction(c) for c in costs or [1] * len(positions)]
    return Instance(
        tuple(range(len(positions))),
        tuple(sorted(edge(u, v) for u, v in pairs)),
        tuple(exact),
        positions=tuple((float(x), float(y)) for x, y in positions),
    )


def butterfly() -> Instance:
    """Two triangles that share a vertex."""
    return _graph("01 02 03 04 12 34", [(0, 0), (-1, 1), (-1, -1), (1, 1), (1, -1)])


def k4() -> Instance:
    """The complete graph on four vertices."""
    return _graph(combinations(range(4), 2), [(-1, 1), (1, 1), (-1, -1), (1, -1)])


def petersen() -> Instance:
    """The Petersen graph, as a pentagon round a five-pointed star."""
    edges = [p for i in range(5) for p in ((i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5))]
    return _graph(edges, points_on_circle(5, 2) + points_on_circle(5, 1))


def weak_gap() -> Instance:
    """Costs on which the orientation LP is stronger than weak density."""
    positions = [(0, 0.35), (-1.5, -1), (0, 1.6), (1.5, 1.2), (1.5, -1)]
    return _graph("01 02 03 04 12 14 23 24", positions, (20, 1, 2, 1, 3))


def strong_gap() -> Instance:
    positions = [(-1.2, 1.2), (1.2, 1.2), (-1.2, -1.2), (0, 0), (1.2, -1.2)]
    return _graph("01 02 03 13 14 23 24 34", positions, (2, 1, 1, 1, 2))


def two_butterflies() -> Instance:
    """Two butterflies, side by side."""
    one = butterfly()
    spots = [(x + shift, y) for shift in (-1.6, 1.6) for x, y in filter(None, one.positions)]
    return _graph([(u + k, v + k) for k in (0, 5) for u, v in one.edges], spots)


def linked_butterflies() -> Instance:
    """Two butterflies whose centres are joined through a new vertex."""
    wings = [(0, 0), (-0.6, 1.2), (0.6, 1.2), (-0.6, -1.2), (0.6, -1.2)]
    spots = [(x + shift, y) for shift in (-1.7, 1.7) for x, y in wings]
    graph = _graph([*two_butterflies().edges, (0, 10), (5, 10)], [*spots, (0, 0)])
    return _with_chain_costs(graph, (0, 5, 10), [range(5), range(10), range(11)])


def diamond() -> Instance:
    """K4 without one edge."""
    return _graph("01 02 03 12 23", [(0, 1), (-1.5, 0), (0, -1), (1.5, 0)])


def _with_chain_costs(
    graph: Instance, positive: Sequence[int], chain: Iterable[Iterable[int]]
) -> Instance:
    """With the costs Σ row(S_i) + χ_Z, which make the chain's point the only optimum."""
    costs = [Fraction(0 if v in positive else 1) for v in graph.vertices]
    for part in chain:
        for v, degree in degrees(graph, part).items():
            costs[v] += degree - 1
    return replace(graph, costs=tuple(costs))


def hub_chain(length: int) -> Instance:
    """Triangles on a hub. The first two make a butterfly, and each other one a longer chain."""
    ends = range(5, 2 * length + 4, 2)
    return _with_chain_costs(friendship(length + 1), (0, *ends[:-1]), map(range, ends))


def chain_with_tail() -> Instance:
    """A tail hangs on a vertex with x = 0, so tight sets have a leaf to trim."""
    hub = hub_chain(2)
    spots = [*filter(None, hub.positions), (1.9, 1.3)]
    return _with_chain_costs(_graph([*hub.edges, (2, 7)], spots), (0, 5), [range(5), range(7)])


def chain_of_five() -> Instance:
    """Laid out so that no tight set's convex hull holds another vertex."""
    edges = [(0, 1), (1, 3), (1, 9), (3, 4), (4, 5), (6, 7), (8, 9), (10, 11)]
    edges += [(2, v) for v in (0, 1, 4, 5, 6, 7, 8, 10, 11)]
    spots = [(2.5, 2.2), (0.75, 1.35), (0, 0), (3.3, 0.65), (2.4, -0.15), (1.5, -1.25)]
    spots += [(-2.8, 0.85), (-2.0, 1.35), (-0.95, 1.9), (0, 2.25), (-2.0, -0.8), (-2.8, -0.2)]
    layers = [2, 6, 7, 10, 11, 1, 8, 9, 0, 3, 4, 5]
    chain = [layers[:size] for size in (5, 8, 9, 11, 12)]
    return _with_chain_costs(_graph(edges, spots), (0, 1, 2, 4, 5), chain)


def thirds() -> Instance:
    """K_{2,3} and an edge in its larger side: strong density's optimum is not half-integral."""
    spots = [(-1.6, 0), (1.6, 0), (0, 1.5), (0, 0.3), (0, -1.2)]
    return _graph("02 03 04 12 13 14 23", spots, (5, 5, 3, 3, 3))


def almost_laminar() -> Instance:
    """Strong density's only optimum has a basis of two triangles that touch, inside the whole."""
    spots = [(0, 1.3), (-2.5, 1.3), (-1.4, -0.6), (0.6, -0.7), (2.5, 0.5), (1.7, -2.2)]
    return _graph("01 02 03 04 12 23 25 34 45", spots, (5, 3, 4, 4, 3, 2))


def heawood() -> Instance:
    """The Heawood graph: cubic, with no cycle shorter than 6."""
    chords = [(v, (v + 5) % 14) for v in range(0, 14, 2)]
    return _graph([*((v, (v + 1) % 14) for v in range(14)), *chords], points_on_circle(14, 2.4))


def with_terminal() -> Instance:
    """K4 with one dear terminal, and a triangle that may stay because it has none."""
    spots = [(0, 0), (-1.5, 0), (-2.4, 1.4), (-2.4, -1.4), (1.4, 0.9), (1.4, -0.9)]
    graph = _graph("01 02 03 12 13 23 04 05 45", spots, (1, 3, 1, 1, 1, 1))
    return replace(graph, terminals=frozenset({1}))


def two_kinds_of_round() -> Instance:
    """Algorithm 1 raises both a cycle's row and a density row here."""
    spots = [(-3, 0.9), (-3, -0.9), (-1.8, 0), (-0.6, 1.4), (-0.6, -1.4), (0.5, 0)]
    spots += [(1.7, 1.4), (1.7, -1.4), (3, -0.5)]
    return _graph("01 02 12 23 24 34 35 45 36 47 56 57 67 78", spots, (5, 4, 2, 6, 9, 7, 4, 3, 4))


def cycle_trap() -> Instance:
    """A dear triangle on a cheap 7-cycle. Raising only cycle constraints buys all of it."""
    ring_edges = [(v, (v + 1) % 7) for v in range(7)]
    spokes = [(v, 7 + (v - 1) % 3) for v in range(1, 7)]
    spots = [(0, -2.3), (-3, -0.9), (-1.8, -0.7), (-0.6, -0.7), (0.6, -0.7), (1.8, -0.7), (3, -0.9)]
    spots += [(-2, 1.3), (0, 2.3), (2, 1.3)]
    edges = [*ring_edges, *spokes, *combinations((7, 8, 9), 2)]
    graph = _graph(edges, spots, (0, 1, 1, 1, 1, 1, 1, 10, 10, 10))
    return replace(graph, names=(*range(7), "a", "b", "c"))


def three_variables() -> Instance:
    """A triangle with an undeletable tip on each side, so that its polyhedra lie in space."""
    spots = [(-1, 0.58), (1, 0.58), (0, -1.15), (0, 2.3), (2, -1.15), (-2, -1.15)]
    graph = _graph("01 02 12 03 13 14 24 05 25", spots, (2, 3, 6, INFINITE, INFINITE, INFINITE))
    return replace(graph, names=tuple("abcpqr"))


def villages() -> Instance:
    """Orientation is fractional here, and Algorithm 1 has both kinds of round and a give-back."""
    spots = [(-2.3, 1.3), (0, 1.7), (2.3, 1.5), (-2.8, -0.3), (-0.7, 0), (1.5, 0)]
    spots += [(-1.9, -1.6), (0.5, -1.6), (2.7, -1.4)]
    graph = _graph("01 04 12 14 15 25 34 36 45 46 47 57 58 78", spots, (7, 4, 3, 3, 8, 9, 4, 9, 6))
    return replace(graph, names=("Ash", "Bay", "Cam", "Dee", "Elm", "Fen", "Gil", "Hay", "Ivy"))


def islands() -> Instance:
    """The main relaxations all differ here, and it is small enough to list their extreme points."""
    spots = [(-1.3, 1.8), (1.1, 1.8), (-2.2, 0.1), (0.2, 0.4), (2.6, 0.2), (0, -1.2), (2, -1.5)]
    edges = "01 02 13 14 23 25 27 34 35 46 56 57"
    graph = _graph(edges, [*spots, (-2.2, -1.6)], (7, 8, 3, 2, 2, 5, 2, 2))
    return replace(graph, names=("Arran", "Bute", "Coll", "Eigg", "Iona", "Jura", "Mull", "Skye"))


def rivers() -> Instance:
    """The main relaxations all differ here too, and its extreme points are listed without pplpy."""
    spots = [(-1.5, 0), (2.9, 0), (0, 2), (-0.1, 0), (-2.9, 0), (1.3, 0), (0, -2)]
    graph = _graph("02 03 06 12 15 16 24 25 35 46 56", spots, (4, 5, 5, 2, 2, 4, 5))
    return replace(graph, names=("Avon", "Cam", "Dee", "Exe", "Tay", "Ure", "Wye"))


def subset_gap() -> Instance:
    """K6 with four terminals, on which `search` found the ratio 13/7 for the labelling LP."""
    graph = _graph(combinations(range(6), 2), points_on_circle(6, 1.6, 180))
    return replace(graph, terminals=frozenset({1, 2, 4, 5}))


def complete(size: int) -> Instance:
    """The complete graph on `size` vertices."""
    return _graph(combinations(range(size), 2), points_on_circle(size, max(1.2, size / 5)))


def wheel(size: int) -> Instance:
    """A cycle of `size` vertices, each joined to a hub."""
    edges = [pair for i in range(1, size + 1) for pair in ((0, i), (i, i % size + 1))]
    return _graph(edges, [(0, 0), *points_on_circle(size, max(1.2, size / 6))])


def grid(size: int) -> Instance:
    """The square grid with `size` vertices on a side."""
    cells = range(size * size)
    across = [(v, v + 1) for v in cells if (v + 1) % size]
    down = [(v, v + size) for v in cells if v + size in cells]
    return _graph(across + down, [(v % size, -(v // size)) for v in cells])


def friendship(size: int) -> Instance:
    """`size` triangles that share one vertex."""
    edges = [p for i in range(1, 2 * size, 2) for p in ((0, i), (0, i + 1), (i, i + 1))]
    return _graph(edges, [(0, 0), *points_on_circle(2 * size, max(1.3, size / 3), 90 + 90 / size)])


def first_figure(size: int) -> Instance:
    """K_n, and an undeletable triangle with one extreme point joined to all of it."""
    extreme_point, radius = size, max(1.3, size / 5)
    triangle = combinations(range(size, size + 3), 2)
    edges = [*combinations(range(size), 2), *((v, extreme_point) for v in range(size)), *triangle]
    clique = points_on_circle(size, radius, 180 / size)
    beside = [(2.2 * radius, 0), (3 * radius, 0.55 * radius), (3 * radius, -0.55 * radius)]
    return _graph(edges, clique + beside, [1] * size + [INFINITE] * 3)


def seeded_random(size: int, seed: int = 0) -> Instance:
    """G(n, m) with m = 2n and costs 1 to 9."""
    # Python promises the same stream on every version only for random() itself.
    draw = random.Random(seed).random
    edges: set[Edge] = set()
    while len(edges) < min(2 * size, math.comb(size, 2)):
        if (u := int(draw() * size)) != (v := int(draw() * size)):
            edges.add(edge(u, v))
    costs = [1 + int(draw() * 9) for _ in range(size)]
    return replace(_graph(edges, [(0, 0)] * size, costs), positions=())


GALLERY = {
    "butterfly": Exhibit("Butterfly", butterfly),
    "k4": Exhibit("K4", k4),
    "k5": Exhibit("K5", lambda: complete(5)),
    "petersen": Exhibit("Petersen graph", petersen),
    "villages": Exhibit("Nine villages", villages),
    "islands": Exhibit("Eight islands", islands),
    "rivers": Exhibit("Seven rivers", rivers),
    "two-butterflies": Exhibit("Two butterflies", two_butterflies),
    "linked-butterflies": Exhibit("Linked butterflies", linked_butterflies),
    "diamond": Exhibit("Diamond", diamond),
    "chain-2": Exhibit("Chain of length 2", lambda: hub_chain(2)),
    "chain-3": Exhibit("Chain of length 3", lambda: hub_chain(3)),
    "chain-5": Exhibit("Chain of length 5", chain_of_five),
    "chain-tail": Exhibit("Chain with a tail", chain_with_tail),
    "weak-gap": Exhibit("Orientation beats weak density", weak_gap),
    "strong-gap": Exhibit("Subgraphs beat strong density", strong_gap),
    "thirds": Exhibit("Strong density in thirds", thirds),
    "almost-laminar": Exhibit("An almost laminar basis", almost_laminar),
    "two-kinds-of-round": Exhibit("A run of Algorithm 1", two_kinds_of_round),
    "cycle-trap": Exhibit("Cycles alone do badly", cycle_trap),
    "three-variables": Exhibit("Three variables", three_variables),
    "heawood": Exhibit("Heawood graph", heawood),
    "terminals": Exhibit("A graph with a terminal", with_terminal),
    "subset-gap": Exhibit("A large gap for Subset FVS", subset_gap),
    "first-figure": Exhibit(
        "The paper's first figure", first_figure, Sizes("vertices in the clique", 2, 5, 100)
    ),
    "complete": Exhibit("Complete", complete, Sizes("vertices", 1, 6, 200)),
    "wheel": Exhibit("Wheel", wheel, Sizes("spokes", 3, 6, 10_000)),
    "grid": Exhibit("Grid", grid, Sizes("vertices on a side", 1, 4, 300)),
    "friendship": Exhibit("Friendship", friendship, Sizes("triangles", 1, 3, 10_000)),
    "random": Exhibit("Random", seeded_random, Sizes("vertices", 1, 12, 100_000), seeded=True),
}


def examples() -> tuple[str, ...]:
    """The names of the gallery's graphs, which `example` takes.

    Returns
    -------
    tuple of str

    Examples
    --------
    >>> examples()[:3]
    ('butterfly', 'k4', 'k5')
    """
    return tuple(GALLERY)


def example(name: str, size: int | None = None, seed: int | None = None) -> Instance:
    """A graph from the gallery: one of the paper's figures, or a member of a family.

    Parameters
    ----------
    name : str
        One of `examples()`. A size and a seed may follow it, as in "random:30:7".
    size : int, optional
        For a family, such as the number of a wheel's spokes.
    seed : int, optional
        For "random". A seed gives the same graph on every machine.

    Returns
    -------
    Instance
        In most examples the vertices are named 0, 1, 2 and so on.

    Raises
    ------
    ChoiceError
        If there is no such example, or it does not come in that size.

    Examples
    --------
    >>> example("wheel", 8) == example("wheel:8")
    True
    >>> example("random:30:7")
    <Instance with 30 vertices and 60 edges>
    """
    key, *suffixes = str(name).strip().lower().split(":")
    if key not in GALLERY:
        raise ChoiceError(
            f"there is no example {quote_text(key)}; choose from {', '.join(GALLERY)}"
        )
    exhibit = GALLERY[key]
    if not all(suffix.isdecimal() and len(suffix) < 20 for suffix in suffixes):
        raise ChoiceError(f"{quote_text(name)}: a size or a seed is an integer, as in wheel:8")
    if exhibit.sizes is None:
        if suffixes or size is not None or seed is not None:
            raise ChoiceError(f"the example {key} has no size")
        return exhibit.make()
    numbers = [int(suffix) for suffix in suffixes] or [exhibit.sizes.usual]
    if size is not None:
        numbers[0] = size
    if seed is not None:
        numbers[1:] = [seed]
    if len(numbers) > (2 if exhibit.seeded else 1):
        allowed = "a size and a seed" if exhibit.seeded else "a size"
        raise ChoiceError(f"the example {key} takes only {allowed}")
    if numbers[0] not in range(exhibit.sizes.least, exhibit.sizes.most + 1):
        raise ChoiceError(
            f"the size of {key} counts its {exhibit.sizes.meaning}, "
            f"from {exhibit.sizes.least} to {exhibit.sizes.most:,}, not {numbers[0]}"
        )
    return exhibit.make(*numbers)
