"""Rows that only the exact search uses: of a clique, at most an edge or a triangle stays."""

from fvslib.graphs.numbers import common_scale
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.family import Query, ones


def clique_rows(query: Query, may_stay: int) -> list[Row]:
    """Broken rows x(K) ≥ |K| − `may_stay`, from cliques grown greedily, least deleted first."""
    graph = query.graph
    values, one = common_scale(query.x)
    around = [{u for u in others if values[u] < one} for others in graph.neighbours]
    cliques: dict[tuple[int, ...], None] = {}
    covered: set[int] = set()
    for v in graph.vertices:
        query.budget.check()
        if v in covered:
            continue
        clique, common = [v], around[v]
        while common:
            ranks = ((-(4 * values[u] // one), len(common & around[u]), -u) for u in common)
            clique.append(-max(ranks)[2])
            common = common & around[clique[-1]]
        if len(clique) > may_stay + 1 and sum(one - values[u] for u in clique) > may_stay * one:
            cliques[tuple(sorted(clique))] = None
            covered.update(clique)
    return [
        Row(
            "clique",
            Witness("set", clique),
            tuple(ones(map(x, clique))),
            ">=",
            len(clique) - may_stay,
        )
        for clique in cliques
    ]
