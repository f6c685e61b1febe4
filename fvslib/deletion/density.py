"""Deleting down to a density: leave no set S with more than ρ|S| edges.

After Chandrasekaran, Chekuri and Kulkarni, arXiv:2503.08828.
"""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from fvslib.deletion.kernel import Reductions
from fvslib.deletion.problem import BoundingRows, Parameter, Problem, Remainder, multigraph_error
from fvslib.graphs.basics import edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.graphs.structure import components, path_to_root


class BoundedDensity(Problem):
    """Delete a cheapest set, so that every set S that stays has |E[S]| ≤ ρ|S|.

    ρ = 0 is vertex cover, and ρ = 1 is pseudoforest deletion.
    """

    parameter: Parameter | None = Parameter(
        "ρ", "the most edges per vertex that any set may keep", whole=False
    )

    def __init__(self, density: Fraction) -> None:
        self.density = density
        self.key = f"density:{show(density)}"
        self.title = f"Deletion to density {show(density)}"
        self.remainder = f"graph of density at most {show(density)}"
        self.obstacle = f"subgraph of density above {show(density)}"
        self.bounding_rows = BoundingRows(
            cover="two-pseudotree-cover" if density == 1 else None,
            density=density,
            clique=math.floor(2 * density + 1),
        )
        self.reductions = Reductions(harmless_degree=math.floor(density), components=True)

    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """A connected set S with more than ρ|S| edges."""
        self.check_simple(graph)
        orientation = _Orientation(graph, self.density)
        for v in sorted(kept):
            if crowded := orientation.add(v):
                return tuple(sorted(crowded))
        return ()

    def empty_remainder(self, graph: Instance) -> Remainder:
        return _Orientation(graph, self.density)

    def simple_equivalent(self, graph: Instance) -> Instance:
        """Below density 1/2 no edge may stay, so parallel edges count once."""
        inner = {v for v in graph.subdivisions & graph.undeletable if len(graph.neighbours[v]) == 2}
        # Density 1 is pseudoforest deletion, which depends only on the cycles.
        if not inner or self.density == 1:
            return graph
        if self.density >= Fraction(1, 2):
            raise multigraph_error(self)
        edges = dict.fromkeys(pair for pair in graph.edges if inner.isdisjoint(pair))
        for path in components(graph, inner):
            ends = {u for v in path for u in graph.neighbours[v]} - inner
            # A loop becomes an edge to an undeletable vertex, which forces its end to be deleted.
            first, second, *_ = *sorted(ends), *sorted(path)
            edges[edge(first, second)] = None
        return replace(graph, edges=tuple(edges), subdivisions=frozenset())

    def with_parameter(self, value: Fraction) -> Problem:
        return BoundedDensity(value)


class _Orientation:
    """The kept vertices, with each edge shared between its ends so that no load is above ρ.

    Such shares exist exactly when no set is too dense. With ρ = p/q, an edge is q whole units,
    and a vertex has room for p.
    """

    def __init__(self, graph: Instance, density: Fraction) -> None:
        self._neighbours = graph.neighbours
        self._capacity, self._units = density.numerator, density.denominator
        self._room: dict[int, int] = {}
        self._share: dict[int, dict[int, int]] = {}
        """`_share[v][u]` is how much of the edge uv is at v."""

    def can_keep(self, v: int) -> bool:
        if self.add(v):
            return False
        self._remove(v)
        return True

    def keep(self, v: int) -> bool:
        return not self.add(v)

    def add(self, v: int) -> list[int]:
        """Keep v, or else give a set with v that is too dense. The list is empty if v is kept."""
        around = [u for u in self._neighbours[v] if u in self._room]
        self._share[v] = dict.fromkeys(around, self._units)
        self._room[v] = self._capacity - self._units * len(around)
        for u in around:
            self._share[u][v] = 0
        while self._room[v] < 0:
            if full := self._unload(v):
                self._remove(v)
                return full
        return []

    def _unload(self, start: int) -> list[int]:
        """Pass load along a path to a vertex with room, or else give all that it can reach."""
        parent, reached = {start: start}, [start]
        for v in reached:
            for u, share in self._share[v].items():
                if share and u not in parent:
                    parent[u] = v
                    reached.append(u)
                    if self._room[u] > 0:
                        self._pass_along(path_to_root(parent, u))
                        return []
        return reached

    def _pass_along(self, path: list[int]) -> None:
        """Move as much load as fits from the end of the path to its beginning."""
        steps = list(zip(path[1:], path, strict=False))
        shares = [self._share[giver][taker] for giver, taker in steps]
        amount = min(self._room[path[0]], -self._room[path[-1]], *shares)
        for giver, taker in steps:
            self._share[giver][taker] -= amount
            self._share[taker][giver] += amount
        self._room[path[0]] -= amount
        self._room[path[-1]] += amount

    def _remove(self, v: int) -> None:
        for u in self._share.pop(v):
            self._room[u] += self._share[u].pop(v)
        del self._room[v]
