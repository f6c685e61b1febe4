"""Rows for the integer optimum of Subset FVS: strong density, where every cycle counts."""

from dataclasses import replace

from fvslib.graphs.instance import Instance
from fvslib.model.row import Row, Witness
from fvslib.model.terminals import guarded_subgraph
from fvslib.polyhedra.density import StrongDensitySubgraphs
from fvslib.polyhedra.family import Query

_ROWS_PER_ROUND = 5


class TerminalDensity(StrongDensitySubgraphs):
    """The strong density row of each subgraph whose cycles all pass through a terminal.

    What stays of such a subgraph is a forest. The separation looks inside only one of them, of
    the edges that the point spares most. It can miss a violated row, so it is in no relaxation.
    """

    by_component = False
    key, title = "terminal-density", "Strong density, through terminals"

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        if len(guarded_subgraph(graph, witness.edges).edges) < len(witness.edges):
            return "its witness has a cycle through no terminal"
        return super().flaw(graph, witness)

    def separate(self, query: Query) -> list[Row]:
        edges = sorted(query.graph.edges, key=lambda pair: query.x[pair[0]] + query.x[pair[1]])
        within = replace(query, graph=guarded_subgraph(query.graph, edges))
        return super().separate(within)[:_ROWS_PER_ROUND]
