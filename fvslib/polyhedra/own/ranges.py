"""The vertex sets that a typed formula can range over, each given once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from typing import Any

from fvslib.graphs.instance import Instance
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
    """The vertex set of every cycle."""
    return _cycles(graph, within, tick, chordless=False)


def chordless_cycles_in(graph: Instance, within: VertexSet, tick: Tick) -> Iterator[VertexSet]:
    """Every cycle whose vertices span no other edge."""
    return _cycles(graph, within, tick, chordless=True)


def _cycles(graph: Instance, within: VertexSet, tick: Tick, chordless: bool) -> Iterator[VertexSet]:
    """A cycle lies in one block. List those through a block's first vertex, then delete it."""
    blocks = sorted(_blocks(graph, within))
    while blocks:
        block = heappop(blocks)
        place = {v: i for i, v in enumerate(block)}
        around = []
        for v in block:
            tick()
            around.append(sum(1 << place[u] for u in graph.neighbours[v] if u in place))
        for cycle in _cycles_through_first(around, tick, chordless):
            yield frozenset(block[i] for i in _members(cycle))
        for smaller in _blocks(graph, block[1:]):
            heappush(blocks, smaller)


def _blocks(graph: Instance, vertices: Iterable[int]) -> list[list[int]]:
    """The 2-connected components that contain a cycle, each in order."""
    import networkx as nx

    found: Iterable[Any] = nx.biconnected_components(nx.Graph(graph.edges_within(vertices)))
    return [sorted(block) for block in found if len(block) > 2]


def _cycles_through_first(around: Sequence[int], tick: Tick, chordless: bool) -> Iterator[int]:
    """Sets are the bits of a number. Paths with the same vertices and end are followed once."""
    found, seen = set[int](), set[tuple[int, int]]()
    for second in _members(around[0]):
        # Closing only at a later neighbour takes each cycle in one direction.
        closers = around[0] >> second + 1 << second + 1
        barred = 1 | (around[0] ^ closers if chordless else 1 << second)
        paths = [(1 | 1 << second, second, ~barred)] if closers else []
        while paths:
            path, end, free = paths.pop()
            if closers >> end & 1:
                if path not in found:
                    found.add(path)
                    yield path
                if chordless:
                    continue
            steps = around[end] & free
            free &= ~steps if chordless else free
            if steps.bit_count() > 1:
                steps ^= _dead_ends(around, steps & ~closers, closers & free, free, tick)
            for v in _members(steps):
                tick()
                if (longer := (path | 1 << v, v)) not in seen:
                    seen.add(longer)
                    paths.append((*longer, free & ~(1 << v)))


def _dead_ends(around: Sequence[int], steps: int, goals: int, free: int, tick: Tick) -> int:
    """The steps from which no path through free vertices leads to a goal."""
    waiting, unreached = goals, free & ~goals
    while steps and waiting:
        tick()
        v = next(_members(waiting))
        steps &= ~around[v]
        waiting ^= 1 << v | around[v] & unreached
        unreached &= ~around[v]
    return steps


def _members(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


SET_RANGES = {
    "set": sets_in,
    "clique": cliques_in,
    "cycle": cycles_in,
    "chordless cycle": chordless_cycles_in,
}
