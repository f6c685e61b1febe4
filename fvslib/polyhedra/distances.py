"""The compact cycle cover LP: every path between the ends of an edge has x-length at least 1.

This is the paper's Lemma 19.
"""

from collections.abc import Iterator, Mapping

from fvslib.graphs.basics import edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import edges_on_cycles
from fvslib.model.row import Row, Variable, Witness, x
from fvslib.polyhedra.family import CompactFamily, Rule


def distance(s: int, t: int, v: int) -> Variable:
    """At most the x-length of a path from s to v that avoids the edge st, s itself not counted."""
    return Variable("distance", (s, t, v))


class Distances(CompactFamily):
    key = "cycle-cover-compact"
    title = "Cycle cover by distances"
    rules: Mapping[str, Rule] = {
        "start": Rule(
            "Start at #0, avoiding #0–#1",
            r"\ell^{s,t}_s = 0",
            "for every edge $st$ on a cycle, from each end $s$",
        ),
        "close": Rule("Cycle from #0 to #1", r"\ell^{s,t}_t + x_s \ge 1", "likewise"),
        "step": Rule(
            "Step #2 to #3, avoiding #0–#1",
            r"\ell^{s,t}_u + x_v - \ell^{s,t}_v \ge 0",
            "along every other edge $uv$, both ways",
        ),
    }
    legend = (
        r"$\ell^{s,t}_v$ is at most the distance from $s$ to $v$ without the edge $st$, where "
        "entering a vertex costs its $x$ (the paper's $d$)."
    )
    symbols: Mapping[str, str] = {"distance": r"\ell^{#0,#1}_{#2}"}
    picture = "distances"

    def size(self, graph: Instance) -> int:
        edges = len(graph.edges)
        # Finding the bridges of a huge graph would take longer than refusing it may.
        return 12 * edges * (len(edges_on_cycles(graph)) if edges < 20_000 else edges)

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        arcs = [arc for u, v in graph.edges for arc in ((u, v), (v, u))]
        for s, t in self._starts(graph):
            pair, to = edge(s, t), [distance(s, t, v) for v in graph.vertices]
            yield self._row(Witness("start", (s, t), (pair,)), [(to[s], 1)], "=", 0)
            yield self._row(Witness("close", (s, t), (pair,)), [(to[t], 1), (x(s), 1)], ">=", 1)
            for u, v in arcs:
                if edge(u, v) != pair:
                    witness = Witness("step", (s, t, u, v), (edge(u, v),))
                    yield self._row(witness, [(to[u], 1), (x(v), 1), (to[v], -1)], ">=", 0)

    def _starts(self, graph: Instance) -> list[tuple[int, int]]:
        return [arc for u, v in edges_on_cycles(graph) for arc in ((u, v), (v, u))]


class TerminalDistances(Distances):
    """The rows that start at a terminal, which cover exactly the cycles through terminals."""

    def size(self, graph: Instance) -> int:
        return 6 * len(graph.edges) * sum(len(graph.neighbours[s]) for s in graph.terminals)

    def _starts(self, graph: Instance) -> list[tuple[int, int]]:
        return [(s, t) for s, t in super()._starts(graph) if s in graph.terminals]
