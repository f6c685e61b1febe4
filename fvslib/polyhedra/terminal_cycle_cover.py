"""Every cycle through a terminal loses a vertex."""

from collections.abc import Mapping
from typing import ClassVar

from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import around_cycle, pruned
from fvslib.model.row import Row, Witness
from fvslib.polyhedra.cycle_cover import CycleCover, shortest_cycle
from fvslib.polyhedra.family import Query, Rule
from fvslib.polyhedra.shortest_paths import path_tree, vertex_lengths


class TerminalCycleCover(CycleCover):
    key = "terminal-cycle-cover"
    rules: ClassVar[Mapping[str, Rule]] = {
        "cycle": Rule(
            "Cycle", r"\sum_{u \in C} x_u \ge 1", "for every cycle $C$ through a terminal"
        )
    }

    def flaw(self, graph: Instance, witness: Witness) -> str | None:
        if graph.terminals.isdisjoint(witness.vertices):
            return "its witness passes through no terminal"
        return super().flaw(graph, witness)

    def separate(self, query: Query) -> list[Row]:
        """The shortest cycle through each terminal. It has no chord, which would cut it short."""
        graph = query.graph
        length, limit = vertex_lengths(query.x)
        within = pruned(graph, (v for v in graph.vertices if length[v] < limit))
        cycles = {}
        for root in sorted(within & graph.terminals):
            query.budget.check()
            tree = path_tree(graph, within, length, root, limit, radius=(limit + length[root]) // 2)
            if cycle := shortest_cycle(graph, tree, length, limit)[1]:
                cycles[around_cycle(graph, cycle)] = None
        return [self.row(graph, Witness("cycle", cycle)) for cycle in cycles]
