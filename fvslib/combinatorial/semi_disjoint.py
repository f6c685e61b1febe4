"""Semi-disjoint cycles: those with at most one vertex of degree above 2."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise

from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import around_cycle

Cycle = tuple[int, ...]


def semi_disjoint_cycles(
    graph: Instance, degree: Mapping[int, int], through: Iterable[int]
) -> Iterator[Cycle]:
    """Those through one of these vertices where it has degree 2, in a pruned graph. O(n + m)."""
    seen: set[int] = set()
    for start in through:
        if degree.get(start) == 2 and start not in seen:
            path, ends = [start], set()
            seen.add(start)
            for u in path:
                for v in graph.neighbours[u]:
                    if degree.get(v, 0) > 2:
                        ends.add(v)
                    elif v in degree and v not in seen:
                        seen.add(v)
                        path.append(v)
            if len(ends) <= 1:
                yield around_cycle(graph, [*path, *ends])


def figure_eights(cycles: Sequence[Cycle], degree: Mapping[int, int]) -> list[tuple[int, ...]]:
    """Unions of two of the cycles that share a vertex. Each such cycle is in one or two of them."""
    hanging = defaultdict(list)
    for cycle in cycles:
        hanging[max(cycle, key=degree.__getitem__)].append(cycle)
    return [tuple(sorted({*a, *b})) for loops in hanging.values() for a, b in pairwise(loops)]
