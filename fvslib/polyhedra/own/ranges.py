"""The vertex sets that a typed formula can range over, each given once."""

from collections.abc import Callable, Iterator

from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import two_core
from fvslib.polyhedra.family import subsets

VertexSet = frozenset[int]
Tick = Callable[[], None]
"""Called for each step of a search, so that the caller can stop one that is too long."""


def sets_in(graph: Instance, within: VertexSet, tick: Tick) -> Iterator[VertexSet]:
    """Every set that is not empty."""
    return map(frozenset, subsets(sorted(within)))


def cliques_in(graph: Instance, within: VertexSet, tick: Tick) -> Iterator[VertexSet]:
    """Every clique, from single vertices up."""
    waiting = [(frozenset[int](), sorted(within))]
    while waiting:
        clique, candidates = waiting.pop()
        allowed = set(candidates)
        for v in candidates:
            tick()
            yield clique | {v}
            later = sorted(u for u in graph.neighbours[v] if u > v and u in allowed)
            waiting.append((clique | {v}, later))


def cycles_in(graph: Instance, within: VertexSet, tick: Tick) -> Iterator[VertexSet]:
    """The vertex set of every cycle. Paths with the same vertices and ends are followed once."""
    core, found = two_core(graph, within), set[int]()
    for least in sorted(core):
        # A path is its vertices, as the bits of a number, and its end.
        paths = [(1 << least, least)]
        seen = set(paths)
        while paths:
            path, end = paths.pop()
            for v in graph.neighbours[end]:
                tick()
                longer = (path | 1 << v, v)
                if v == least and path.bit_count() >= 3 and path not in found:
                    found.add(path)
                    yield frozenset(u for u in core if path >> u & 1)
                elif v > least and v in core and longer[0] != path and longer not in seen:
                    seen.add(longer)
                    paths.append(longer)


def chordless_cycles_in(graph: Instance, within: VertexSet, tick: Tick) -> Iterator[VertexSet]:
    """Every cycle whose vertices span no other edge."""
    core = two_core(graph, within)
    for least in sorted(core):
        paths: list[tuple[int, ...]] = [
            (least, v) for v in graph.neighbours[least] if v > least and v in core
        ]
        while paths:
            path = paths.pop()
            inner = set(path[1:-1])
            for v in graph.neighbours[path[-1]]:
                tick()
                around = graph.neighbours[v]
                if v <= least or v not in core or v in inner or not inner.isdisjoint(around):
                    continue
                if least not in around:
                    paths.append((*path, v))
                elif path[1] < v:
                    yield frozenset((*path, v))


SET_RANGES = {
    "set": sets_in,
    "clique": cliques_in,
    "cycle": cycles_in,
    "chordless cycle": chordless_cycles_in,
}
