"""Clique inequalities for the integer search, which bound how many vertices of a clique stay."""

from itertools import combinations

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.family import ExponentialFamily, Query, Rule, ones


class Cliques(ExponentialFamily):
    """x(K) ≥ |K| − `may_stay` for each clique K.

    Its separation is greedy and can miss a violated row, so it is part of no relaxation.
    """

    key, title = "clique", "Clique"

    def __init__(self, may_stay: int) -> None:
        self.may_stay = may_stay
        rule = rf"\sum_{{u \in K}} x_u \ge |K| - {may_stay}"
        self.rules = {"set": Rule("Clique", rule, "for every clique $K$")}

    def size(self, graph: Instance) -> int:
        return len(graph.edges)

    def row(self, graph: Instance, witness: Witness) -> Row:
        clique = witness.vertices
        return self._row(witness, ones(map(x, clique)), ">=", len(clique) - self.may_stay)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        joined = graph.edge_set.issuperset(combinations(sorted(witness.vertices), 2))
        return None if joined and not witness.edges else "its witness is not a clique of the graph"

    def separate(self, query: Query) -> list[Row]:
        """Grow a clique from each vertex: the least deleted first, then the best connected."""
        graph = query.graph
        values, one = common_scale(query.x)
        around = [{u for u in others if values[u] < one} for others in graph.neighbours]
        rows, covered = [], set[int]()
        for v in graph.vertices:
            query.budget.check()
            if v in covered:
                continue
            clique, common = [v], around[v]
            while common:
                ranks = {u: (4 * values[u] // one, -len(common & around[u]), u) for u in common}
                clique.append(min(common, key=ranks.__getitem__))
                common = common & around[clique[-1]]
            staying = sum(one - values[u] for u in clique)
            if len(clique) > self.may_stay + 1 and staying > self.may_stay * one:
                rows.append(self.row(graph, Witness("set", tuple(sorted(clique)))))
                covered.update(clique)
        return rows
