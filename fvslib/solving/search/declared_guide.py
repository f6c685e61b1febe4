"""The rows and forced choices that a problem declares, for branch and cut.

Its cover rows, one for each obstruction, hold for every problem and need no declaring.
"""

import math
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction

from fvslib.deletion.connectivity import spanning_trees
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import two_core
from fvslib.model.row import Row, Witness, x
from fvslib.model.terminals import guarded_subgraph
from fvslib.polyhedra.catalogue import FAMILIES, MAX_COEFFICIENTS
from fvslib.polyhedra.cliques import Cliques
from fvslib.polyhedra.family import Family, Query, rounded_up
from fvslib.polyhedra.obstruction_cover import ObstructionCover
from fvslib.polyhedra.orientation import Orientation
from fvslib.polyhedra.terminal_density import TerminalDensity
from fvslib.solving.search.bounding_lp import Bound
from fvslib.solving.search.branch_and_cut import SearchNode, Settled
from fvslib.solving.search.incumbent import Incumbent
from fvslib.solving.search.one_row import row_bound

_CLIQUE_TRIES = 5
# A density with a longer denominator is rounded up, which keeps its rows valid and small.
_LONGEST_DENOMINATOR = 1000


def cover_of(problem: Problem) -> Family:
    """The problem's cover rows, with its own separation if it declares one."""
    key = problem.bounding_rows.cover
    return FAMILIES[key] if key else ObstructionCover(problem)


class DeclaredGuide:
    """The guide for one part of a graph."""

    def __init__(self, incumbent: Incumbent) -> None:
        self._incumbent, self._budget = incumbent, incumbent.budget
        self._graph, self._problem = incumbent.graph, incumbent.problem
        self._declared = self._problem.bounding_rows
        self._density = density = self._declared.density
        if density is not None and density.denominator > _LONGEST_DENOMINATOR:
            steps = math.ceil(density * _LONGEST_DENOMINATOR)
            self._density = Fraction(steps, _LONGEST_DENOMINATOR)
        self.has_whole_variables = density is None or density.denominator == 1
        self._cover = cover_of(self._problem)
        self._last_x = [0.0] * len(self._graph.names)
        self._clique_tries = _CLIQUE_TRIES

    def first_bound(self) -> int:
        """The least cost of meeting each component's density row, which needs no LP."""
        total, kept = 0, self._graph.undeletable
        for row in self._density_rows(self._graph.vertices):
            gain = {at[0]: amount for (_, at), amount in row.terms if at[0] not in kept}
            total += row_bound(gain, row.bound, self._incumbent).whole
        return total

    def starting_rows(self) -> Iterable[Row]:
        """The orientation rows for the problem's density."""
        if self._density is None:
            return ()
        return Orientation(self._density).starting_rows(self._counted(self._graph.vertices))

    def settled(self, node: SearchNode) -> Settled | None:
        """The node once each vertex that cannot stay beside the kept ones is deleted."""
        graph, reductions = self._graph, self._problem.reductions
        while True:
            left = set(graph.vertices) - node.deleted
            if reductions.harmless_degree >= 1:
                left = two_core(graph, left)
            free = left & node.free
            if reductions.paths:
                self._keep_dominated(left, free)
            remainder, forced = self._problem.empty_remainder(graph), []
            for v in [*(left - free), *free]:
                self._budget.check()
                if v not in free and not remainder.keep(v):
                    return None
                if v in free and not remainder.can_keep(v):
                    forced.append(v)
            node = node._replace(free=frozenset(free)).deciding(delete=forced)
            if not forced:
                return Settled(node, list(self._density_rows(left)))

    def broken_by(self, bound: Bound) -> list[Row]:
        """Cover rows, clique rows, and for terminals the density rows of other subgraphs."""
        self._last_x = bound.x
        query = Query(self._graph, rounded_up(bound.x), self._budget, quick=True)
        rows = self._cover.separate(query)
        if self._declared.clique is not None and self._clique_tries:
            cliques = Cliques(self._declared.clique).separate(query)
            self._clique_tries = _CLIQUE_TRIES if cliques else self._clique_tries - 1
            rows += cliques
        strong = TerminalDensity()
        guarded = self._problem.uses_terminals and self._declared.acyclic
        if guarded and strong.size(self._graph) <= MAX_COEFFICIENTS:
            # The orientation rows hold for one subgraph only, so others must be tried too.
            rows += strong.separate(query)
        return rows

    def search_further(self, bound: Bound) -> list[Row]:
        """Nothing: a problem declares no rows that are slow to find."""
        return []

    def _density_rows(self, left: Collection[int]) -> Iterator[Row]:
        """Σ (d(u) − ρ) x_u ≥ |E| − ρ|V| for each component of what is left, in integers."""
        if self._density is None:
            return
        graph = self._counted(left)
        room, units = self._density.numerator, self._density.denominator
        inside = two_core(graph, left) if graph is not self._graph else set(left)
        around = {v: [u for u in graph.neighbours[v] if u in inside] for v in inside}
        for part in spanning_trees(around, self._budget):
            edges = tuple((u, v) for u in part for v in around[u] if u < v)
            excess = units * len(edges) - room * len(part)
            if edges and self._declared.acyclic:
                excess += 1
            if excess > 0:
                gains = ((u, units * len(around[u]) - room) for u in part)
                terms = tuple((x(u), gain) for u, gain in gains if gain > 0)
                yield Row("density", Witness("subgraph", (), edges), terms, ">=", excess)

    def _keep_dominated(self, left: set[int], free: set[int]) -> None:
        """Keep a vertex of degree 2 if a free one that costs no more is next on its path."""
        costs = self._incumbent.costs
        around = {v: [u for u in self._graph.neighbours[v] if u in left] for v in left}
        for v in sorted(v for v in free if len(around[v]) == 2):
            self._budget.check()
            for first in around[v]:
                last, u = v, first
                while u not in free and len(around[u]) == 2:
                    last, u = u, next(w for w in around[u] if w != last)
                if u != v and u in free and costs[u] <= costs[v]:
                    free.remove(v)
                    break

    def _counted(self, left: Collection[int]) -> Instance:
        """A subgraph whose cycles must all be broken, preferring edges with a small last x."""
        if not self._problem.uses_terminals:
            return self._graph
        edges = self._graph.edges_within(left)
        self._budget.check()
        edges.sort(key=lambda pair: self._last_x[pair[0]] + self._last_x[pair[1]])
        return guarded_subgraph(self._graph, edges)
