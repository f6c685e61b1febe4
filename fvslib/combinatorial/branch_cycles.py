"""The cycles with the fewest branch vertices: those whose degree is 3 or more.

In a pruned graph, the vertices of degree 2 form paths between branch vertices. A breadth-first
search that takes each such path in one step finds the cycles.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations, islice, product

from fvslib.combinatorial.semi_disjoint import Cycle
from fvslib.graphs.instance import Instance

Path = tuple[int, ...]


def branch_vertices(degree: Mapping[int, int], cycle: Cycle) -> list[int]:
    """The vertices of the cycle whose degree is 3 or more."""
    return [v for v in cycle if degree[v] > 2]


def most_branch_vertices(vertices: int) -> int:
    """2⌈log₂ n⌉: every pruned graph on n vertices has a cycle with at most so many.

    >>> most_branch_vertices(8), most_branch_vertices(9)
    (6, 8)
    """
    return 2 * (vertices - 1).bit_length()


def fewest_branch_cycles(graph: Instance, degree: Mapping[int, int], most: int) -> list[Cycle]:
    """Up to `most` of them, shortest first, in a pruned graph with no semi-disjoint cycle.

    `degree` has the vertices that are left. O(n · m) at worst, and O(m) with small degrees and
    short cycles.
    """
    links = {v: list(_links(graph, degree, v)) for v in degree if degree[v] > 2}
    fewest = most_branch_vertices(len(degree))
    found: list[Cycle] = []
    for root in links:
        allowed = fewest if len(found) < most else fewest - 1
        for count, cycle in islice(_first_cycles(links, root, allowed), most):
            if count < fewest:
                fewest, found = count, []
            if count == fewest and len(found) < most:
                found.append(cycle)
    return sorted(found, key=lambda cycle: (len(cycle), cycle))


def _links(graph: Instance, degree: Mapping[int, int], start: int) -> Iterator[Path]:
    """The way from a branch vertex to the next, along each of its edges. The start is left out."""
    for first in graph.neighbours[start]:
        if first in degree:
            path = [start, first]
            while degree[path[-1]] == 2:
                onward = (v for v in graph.neighbours[path[-1]] if v in degree and v != path[-2])
                path.append(next(onward))
            yield tuple(path[1:])


def _first_cycles(
    links: Mapping[int, list[Path]], root: int, allowed: int
) -> Iterator[tuple[int, Cycle]]:
    """The cycles that close first in a search from the root, each with its branch vertices' count.

    Only branch vertices after the root are entered, so that each cycle has one root. Two paths
    that meet may have begun alike, but then a cycle with fewer is found from another root.
    """
    level: dict[int, Path] = {root: (root,)}
    for depth in range((allowed + 1) // 2):
        arrivals: dict[int, list[Path]] = defaultdict(list)
        for end, path in level.items():
            for link in links[end]:
                turns_back = len(path) > 1 and link[0] == path[-2]
                if link[-1] > root and not turns_back:
                    arrivals[link[-1]].append(path + link)
        # A path that arrives on its own level closes an odd cycle, and does so from both sides.
        odd = [
            pair
            for end, paths in arrivals.items()
            if end in level
            for pair in product([level[end]], paths)
            if pair[0][1] < pair[1][1]
        ]
        if any(end in level for end in arrivals):
            yield from ((2 * depth + 1, _close_cycle(*pair)) for pair in odd)
            return
        if meetings := [paths for paths in arrivals.values() if len(paths) > 1]:
            pairs = (pair for paths in meetings for pair in combinations(paths, 2))
            simple = (pair for pair in pairs if pair[0][1] != pair[1][1])
            if 2 * depth + 2 <= allowed:
                yield from ((2 * depth + 2, _close_cycle(*pair)) for pair in simple)
            return
        level = {end: path for end, (path,) in arrivals.items()}


def _close_cycle(there: Path, back: Path) -> Cycle:
    """Two paths with the same ends as a cycle, from its least vertex to the lesser neighbour."""
    cycle = there + back[-2:0:-1]
    least = cycle.index(min(cycle))
    forwards = cycle[least:] + cycle[:least]
    return min(forwards, forwards[:1] + forwards[:0:-1])
