"""Complete orientation: for each edge g, a forest can be oriented towards the ends of g.

This is the paper's Lemma 21, but isolated vertices are left out of V. With them the LP gives 2
on a triangle plus a lone vertex.
"""

from collections.abc import Iterator, Mapping

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.model.row import Row, Variable, Witness, x
from fvslib.polyhedra.family import CompactFamily, Rule, ones


def share(g: Edge, tail: int, head: int) -> Variable:
    """In the orientation that belongs to g, the share of an edge that points to `head`."""
    return Variable("y-for-edge", (*g, tail, head))


class CompleteOrientation(CompactFamily):
    key = "complete-orientation"
    title = "Complete orientation"
    rules: Mapping[str, Rule] = {
        "edge": Rule(
            "Edge #2–#3, for g = #0–#1",
            r"x_u + x_v + y^g_{v \to u} + y^g_{u \to v} \ge 1",
            "for all edges $uv$ and $g$",
        ),
        "leave": Rule(
            "Leaving #2, for g = #0–#1",
            r"x_u + \sum_{v} y^g_{u \to v} \ge 1",
            "for every vertex $u$ and edge $g$",
        ),
        "total": Rule(
            "Total for g = #0–#1",
            r"\sum_{u \notin g} x_u + \sum_{uv \ne g} (y^g_{v \to u} + y^g_{u \to v}) \le |V| - 2",
            "for every edge $g$",
        ),
    }
    legend = (
        r"Each edge $g$ has an orientation of its own: $y^g_{v \to u}$ is the share of $uv$ that "
        "points to $u$. Isolated vertices are left out of $V$."
    )
    symbols: Mapping[str, str] = {"y-for-edge": r"y^{#0,#1}_{#2 \to #3}"}
    picture = "complete-orientation"

    def size(self, graph: Instance) -> int:
        edges = len(graph.edges)
        return edges * (8 * edges + 2 * min(len(graph.names), 2 * edges))

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        vertices = [v for v in graph.vertices if graph.neighbours[v]]
        for g in graph.edges:
            total = [x(v) for v in vertices if v not in g]
            for u, v in graph.edges:
                shares = [share(g, v, u), share(g, u, v)]
                witness = Witness("edge", (*g, u, v), ((u, v),))
                yield self._row(witness, ones([x(u), x(v), *shares]), ">=", 1)
                if (u, v) != g:
                    total += shares
            for u in vertices:
                leaving = [x(u), *(share(g, u, v) for v in graph.neighbours[u])]
                yield self._row(Witness("leave", (*g, u)), ones(leaving), ">=", 1)
            yield self._row(Witness("total", g, (g,)), ones(total), "<=", len(vertices) - 2)
