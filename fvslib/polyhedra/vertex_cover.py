"""The edge constraints of vertex cover: every edge loses an end."""

from collections.abc import Iterable, Iterator, Mapping

from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Witness, x
from fvslib.polyhedra.family import ExponentialFamily, Query, Rule, ones


class EdgeConstraints(ExponentialFamily):
    """They are in x alone, like the other covers, but few enough to be written out at once."""

    key = "vertex-cover"
    title = "Edge constraints"
    rules: Mapping[str, Rule] = {
        "edge": Rule("Edge #0–#1", r"x_u + x_v \ge 1", "for every edge $uv$")
    }

    def size(self, graph: Instance) -> int:
        return 2 * len(graph.edges)

    def row(self, graph: Instance, witness: Witness) -> Row:
        return self._row(witness, ones(map(x, witness.vertices)), ">=", 1)

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        is_edge = witness.vertices in graph.edge_set and not witness.edges
        return None if is_edge else "its witness is not an edge of the graph"

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        return (self.row(graph, Witness("edge", pair)) for pair in graph.edges)

    def all_rows(self, graph: Instance, budget: Budget) -> Iterable[Row]:
        return list(self.starting_rows(graph))

    def separate(self, query: Query) -> list[Row]:
        return []
