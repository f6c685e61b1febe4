"""The rows that bound the exact search: orientation, cover, density and clique rows."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import components, pruned
from fvslib.model.budget import Budget
from fvslib.model.problem import Problem
from fvslib.model.row import ZERO, Row, Witness
from fvslib.model.terminals import guarded_subgraph
from fvslib.polyhedra.catalogue import MAX_COEFFICIENTS, ORIENTATION, SEARCH_FAMILIES
from fvslib.polyhedra.cliques import clique_rows
from fvslib.polyhedra.family import Query, rounded_up

_CLIQUE_TRIES, _DENSITY_ROWS = 5, 5


class SearchRows:
    def __init__(self, graph: Instance, problem: Problem, budget: Budget) -> None:
        self._graph, self._problem, self._budget = graph, problem, budget
        self._cover, self._density = SEARCH_FAMILIES[problem.key]
        self._x = [0.0] * len(graph.names)
        self._clique_tries = 0 if problem.uses_terminals else _CLIQUE_TRIES

    def starting(self) -> list[Row]:
        return list(ORIENTATION.starting_rows(self._strict(self._graph.vertices)))

    def of_what_is_left(self, left: Collection[int]) -> list[Row]:
        """The density row of each component, which counts the degrees that are left."""
        graph = self._strict(left)
        parts = components(graph, pruned(graph, left))
        witnesses = (Witness("subgraph", tuple(p), tuple(graph.edges_within(p))) for p in parts)
        return [self._density.row(graph, witness) for witness in witnesses]

    def density_bound(self, costs: Sequence[int]) -> int:
        """The least cost of meeting each component's density row, which needs no LP."""
        total = ZERO
        for row in self.of_what_is_left(self._graph.vertices):
            kept = self._graph.undeletable
            alike = Counter((costs[at[0]], a) for (_, at), a in row.terms if at[0] not in kept)
            missing = row.bound
            for price, offer in sorted((Fraction(c, a), a * k) for (c, a), k in alike.items()):
                total += price * max(0, min(offer, missing))
                missing -= offer
        return math.ceil(total)

    def broken_by(self, x: Sequence[float]) -> list[Row]:
        self._x = list(x)
        query = Query(self._graph, rounded_up(x), self._budget, quick=True)
        rows = self._cover.separate(query)
        if self._clique_tries:
            cliques = clique_rows(query, may_stay=2 + self._problem.cycles_allowed)
            self._clique_tries = _CLIQUE_TRIES if cliques else self._clique_tries - 1
            rows += cliques
        if self._problem.uses_terminals and self._density.size(self._graph) <= MAX_COEFFICIENTS:
            # The orientation rows hold for one subgraph only, so others must be tried too.
            within = replace(query, graph=self._strict(self._graph.vertices))
            rows += self._density.separate(within)[:_DENSITY_ROWS]
        return rows

    def _strict(self, left: Collection[int]) -> Instance:
        """A subgraph in which every cycle counts, of the edges that the last x spares most."""
        if not self._problem.uses_terminals:
            return self._graph
        edges = self._graph.edges_within(left)
        return guarded_subgraph(
            self._graph, sorted(edges, key=lambda e: self._x[e[0]] + self._x[e[1]])
        )
