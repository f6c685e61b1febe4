"""Weak and strong density, over induced sets and over subgraphs.

A pseudoforest has no more edges than vertices, and a forest with an edge has fewer. Deleting u
removes one vertex and at most d(u) edges, so it lowers |E| − |V| by at most d(u) − 1.

The paper's Theorem 2 and Corollary 2.1 are about weak density, and its Conjecture 1 about strong.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import ClassVar

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Variable, Witness, x
from fvslib.polyhedra.cycle_cover import light_cycles
from fvslib.polyhedra.density_climb import local_optima
from fvslib.polyhedra.density_cut import violated_sets
from fvslib.polyhedra.family import MOST_LISTED, ExponentialFamily, Query, Rule, subsets

_ROWS_PER_ROUND = 40
_SET_LEGEND = "$E[S]$ is the edges inside $S$, and $d_S(u)$ counts those at $u$."
_SUBGRAPH_LEGEND = "$d_H(u)$ counts the edges of $H$ at $u$."


class Density(ExponentialFamily):
    strong: ClassVar[bool]
    induced: ClassVar[bool]
    by_component = True

    @property
    def extra(self) -> int:
        """What the right side adds to edges minus vertices."""
        return 1 if self.strong else 0

    def size(self, graph: Instance) -> int:
        # As many rows as vertices meet at an extreme point, and each may hold every vertex.
        return len(graph.names) * (len(graph.names) + len(graph.edges))

    def row(self, graph: Instance, witness: Witness) -> Row:
        if self.induced:
            inside = set(witness.vertices)
            degrees = [len(inside.intersection(graph.neighbours[u])) for u in witness.vertices]
        else:
            at = Counter(chain.from_iterable(witness.edges))
            degrees = [at[u] for u in witness.vertices]
        return self._of_degrees(witness, degrees)

    def _of_degrees(self, witness: Witness, degrees: Sequence[int]) -> Row:
        terms = tuple(filter(None, map(_term, witness.vertices, degrees)))
        return Row(self.key, witness, terms, ">=", sum(degrees) // 2 - len(degrees) + self.extra)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        inside, ends = graph.edges_within(witness.vertices), {*chain.from_iterable(witness.edges)}
        if not set(witness.edges) <= set(() if self.induced else inside):
            return "its witness has an edge that does not belong to it"
        if self.strong and not (inside if self.induced else witness.edges):
            return "its witness spans no edge"
        if self.strong and not self.induced and ends != set(witness.vertices):
            return "its witness has a vertex that none of its edges touches"
        return None

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        """In the weak families a single vertex gives −x_u ≥ −1."""
        if not self.strong:
            for v in graph.vertices:
                yield self.row(graph, Witness(self._kind, (v,)))

    def all_rows(self, graph: Instance, budget: Budget) -> Iterable[Row] | None:
        if len(graph.names if self.induced else graph.edges) > MOST_LISTED:
            return None
        if self.induced:
            witnesses = [Witness("set", vertices) for vertices in subsets(graph.vertices)]
        else:
            witnesses = [Witness("subgraph", _ends(edges), edges) for edges in subsets(graph.edges)]
        rows = (self.row(graph, each) for each in witnesses if not self.flaw(graph, each))
        return dict.fromkeys([*self.starting_rows(graph), *rows])

    def separate(self, query: Query) -> list[Row]:
        graph = query.graph
        if not graph.edges:
            return []
        guesses = local_optima(query, self.induced, -self.extra, _ROWS_PER_ROUND)
        if self.strong:
            guesses += light_cycles(query)
        if (rows := self._violated(query, guesses)) or query.quick:
            return rows
        proven = list(islice(violated_sets(query, self.strong, self.induced), _ROWS_PER_ROUND))
        # Only an x above 1 makes a violated set that no connected piece of it explains.
        return self._violated(query, proven) or [
            self.row(graph, Witness(self._kind, tuple(sorted(found)))) for found in proven
        ]

    @property
    def _kind(self) -> str:
        return next(iter(self.rules))

    def _violated(self, query: Query, sets: Iterable[Iterable[int]]) -> list[Row]:
        """The most violated rows among the connected, pruned pieces of the sets."""
        values, one = common_scale(query.x)
        graph = query.graph
        if not self.induced:
            useful = tuple((u, v) for u, v in graph.edges if values[u] + values[v] < one)
            graph = Instance(graph.names, useful, graph.costs)
        around = [sum(1 << u for u in others) for others in graph.neighbours]
        pieces = dict(piece for vertices in sets for piece in _pieces(around, vertices))
        scored = []
        for piece, degrees in pieces.items():
            query.budget.check()
            left = sum((degree - 1) * values[u] for u, degree in zip(piece, degrees, strict=True))
            shortfall = (sum(degrees) // 2 - len(piece) + self.extra) * one - left
            if shortfall > 0:
                scored.append((-shortfall // len(piece), piece))
        rows = []
        for _, piece in sorted(scored)[:_ROWS_PER_ROUND]:
            edges = () if self.induced else tuple(graph.edges_within(piece))
            rows.append(self._of_degrees(Witness(self._kind, piece, edges), pieces[piece]))
        return rows


# Thousands of rows share these few terms, which spares the garbage collector.
@lru_cache(maxsize=2**14)
def _term(u: int, degree: int) -> tuple[Variable, int] | None:
    return None if degree == 1 else (x(u), degree - 1)


def _pieces(
    around: Sequence[int], vertices: Iterable[int]
) -> Iterator[tuple[tuple[int, ...], list[int]]]:
    """The components of a pruned set, each with its degrees.

    Neighbours are the bits of a number here, since this runs for every guess of every round.
    """
    members = sorted(vertices)
    while True:
        inside = sum([1 << u for u in members])
        degree = {u: (around[u] & inside).bit_count() for u in members}
        if min(degree.values(), default=2) >= 2:
            break
        members = [u for u in members if degree[u] >= 2]
    while members:
        reached, before = 1 << members[0], 0
        while reached != before:
            before = reached
            for u in members:
                if reached >> u & 1:
                    reached |= around[u] & inside
        piece = tuple([u for u in members if reached >> u & 1])
        members = [u for u in members if not reached >> u & 1]
        yield piece, [degree[u] for u in piece]


def _ends(edges: Iterable[Edge]) -> tuple[int, ...]:
    return tuple(sorted({*chain.from_iterable(edges)}))


class WeakDensity(Density):
    key = "weak-density"
    title = "Weak density"
    strong = False
    induced = True
    legend = _SET_LEGEND
    rules: Mapping[str, Rule] = {
        "set": Rule(
            "Weak density",
            r"\sum_{u \in S} (d_S(u) - 1) x_u \ge |E[S]| - |S|",
            "for every vertex set $S$",
        )
    }


class StrongDensity(Density):
    key = "strong-density"
    title = "Strong density"
    strong = True
    induced = True
    legend = _SET_LEGEND
    rules: Mapping[str, Rule] = {
        "set": Rule(
            "Strong density",
            r"\sum_{u \in S} (d_S(u) - 1) x_u \ge |E[S]| - |S| + 1",
            "for every $S$ with an edge",
        )
    }


class WeakDensitySubgraphs(Density):
    key = "weak-density-subgraphs"
    title = "Weak density, all subgraphs"
    strong = False
    induced = False
    legend = _SUBGRAPH_LEGEND
    rules: Mapping[str, Rule] = {
        "subgraph": Rule(
            "Weak density",
            r"\sum_{u \in V(H)} (d_H(u) - 1) x_u \ge |E(H)| - |V(H)|",
            "for every subgraph $H$",
        )
    }


class StrongDensitySubgraphs(Density):
    key = "strong-density-subgraphs"
    title = "Strong density, all subgraphs"
    strong = True
    induced = False
    legend = _SUBGRAPH_LEGEND
    rules: Mapping[str, Rule] = {
        "subgraph": Rule(
            "Strong density",
            r"\sum_{u \in V(H)} (d_H(u) - 1) x_u \ge |E(H)| - |V(H)| + 1",
            "for every subgraph $H$ made of one or more edges",
        )
    }
