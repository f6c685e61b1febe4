"""The Chekuri–Madan labelling rows: the paper's Figure 5, and for FVS its Figure 6.

A subdivided edge uv becomes u, a pivot, a terminal, a pivot, v. Without these new terminals the
graph falls into regions, and a region's labels are the subdivided edges at it, and the root's.
The root itself is left out, which is the same as hanging it on a new vertex of cost 0.
"""

from collections.abc import Collection, Iterator, Mapping

from fvslib.graphs.basics import Edge, edge
from fvslib.graphs.instance import Instance
from fvslib.model.row import Row, Variable, Witness, x
from fvslib.model.terminals import regions
from fvslib.polyhedra.family import CompactFamily, Rule, ones

Label = Edge | None
"""The terminal on an edge, or None for the root."""


def vertex_label(u: int, label: Label) -> Variable:
    return Variable("z", (u, *label)) if label else Variable("z-root", (u,))


def pivot_label(u: int, v: int, label: Label) -> Variable:
    """The label of the pivot beside u on the edge uv."""
    return Variable("z-pivot", (u, v, *label)) if label else Variable("z-pivot-root", (u, v))


class Labelling(CompactFamily):
    """For feedback vertex set: every edge is subdivided, so each vertex is a region."""

    key = "chekuri-madan"
    title = "Labelling"
    rules: Mapping[str, Rule] = {
        "vertex": Rule("Labels of #0", r"x_u + \sum_{i} z_{u,i} = 1", "for every vertex $u$"),
        "pivot": Rule(
            "Labels of #0's pivot towards #1", r"\sum_{i} z_{p,i} = 1", "for every pivot $p$"
        ),
        "terminal": Rule(
            "Terminal on #0–#1",
            r"z_{p,e} + z_{q,e} = 1",
            "for the pivots $p, q$ of every subdivided edge $e$",
        ),
        "to-vertex": Rule(
            "From #0's pivot towards #1, to #0",
            r"x_u + z_{u,i} - z_{p,i} \ge 0",
            "for every pivot $p$ beside $u$, and label $i$",
        ),
        "to-pivot": Rule("From #0 to its pivot towards #1", r"z_{p,i} - z_{u,i} \ge 0", "likewise"),
    }
    legend = (
        "Each edge is subdivided by a pivot, a terminal and a pivot, all undeletable; $p(u,v)$ is "
        "the pivot beside $u$. $z_{u,i}$ is how much $u$ takes the label $i$: one of its edges, "
        "or the root $r$."
    )
    symbols: Mapping[str, str] = {
        "z": r"z_{#0,\,#1\text{–}#2}",
        "z-root": r"z_{#0,\,r}",
        "z-pivot": r"z_{p(#0,#1),\,#2\text{–}#3}",
        "z-pivot-root": r"z_{p(#0,#1),\,r}",
    }
    picture = "labels"
    interior = True

    def guarded(self, graph: Instance) -> Collection[int]:
        """The vertices that no cycle may pass through."""
        return graph.vertices

    def subdivided(self, graph: Instance) -> list[Edge]:
        guarded = self.guarded(graph)
        return [(u, v) for u, v in graph.edges if u in guarded or v in guarded]

    def labels(self, graph: Instance) -> list[list[Label]]:
        """The labels that each vertex, and each pivot beside it, may take."""
        guarded, found = self.guarded(graph), dict[int, list[Label]]()
        for region in regions(graph, guarded):
            arcs = ((u, v) for u in region for v in graph.neighbours[u])
            labels = [*(edge(u, v) for u, v in arcs if u in guarded or v in guarded), None]
            found |= dict.fromkeys(region, labels)
        return [found[v] for v in graph.vertices]

    def size(self, graph: Instance) -> int:
        # Every edge has rows, and counting them on a huge graph would delay the refusal.
        if len(graph.edges) > 85_000:
            return 12 * len(graph.edges)
        at_vertices = zip(self.labels(graph), graph.neighbours, strict=True)
        return sum(6 * len(labels) * (len(around) + 1) for labels, around in at_vertices)

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        subdivided = dict.fromkeys(self.subdivided(graph))
        for u, labels in enumerate(self.labels(graph)):
            taken = [x(u), *(vertex_label(u, label) for label in labels)]
            yield self._row(Witness("vertex", (u,)), ones(taken), "=", 1)
            for v in graph.neighbours[u]:
                rows = self._pivot_rows if edge(u, v) in subdivided else self._spreading_rows
                yield from rows(u, v, labels)
        for u, v in subdivided:
            pivots = [pivot_label(u, v, (u, v)), pivot_label(v, u, (u, v))]
            yield self._row(Witness("terminal", (u, v), ((u, v),)), ones(pivots), "=", 1)

    def _pivot_rows(self, u: int, v: int, labels: list[Label]) -> Iterator[Row]:
        taken = [pivot_label(u, v, label) for label in labels]
        yield self._row(Witness("pivot", (u, v)), ones(taken), "=", 1)
        for label, at_pivot in zip(labels, taken, strict=True):
            at_vertex, named = vertex_label(u, label), (label,) if label else ()
            inwards = [(x(u), 1), (at_vertex, 1), (at_pivot, -1)]
            yield self._row(Witness("to-vertex", (u, v), named), inwards, ">=", 0)
            outwards = [(at_pivot, 1), (at_vertex, -1)]
            yield self._row(Witness("to-pivot", (u, v), named), outwards, ">=", 0)

    def _spreading_rows(self, u: int, v: int, labels: list[Label]) -> Iterator[Row]:
        for label in labels:
            terms = [(x(u), 1), (vertex_label(u, label), 1), (vertex_label(v, label), -1)]
            yield self._row(Witness("spread", (u, v), (label,) if label else ()), terms, ">=", 0)


class SubsetLabelling(Labelling):
    """For subset feedback vertex set: only the edges at the graph's terminals are subdivided."""

    key = "chekuri-madan-subset"
    title = "Labelling with terminals"
    rules: Mapping[str, Rule] = {
        **Labelling.rules,
        "spread": Rule(
            "From #1 to #0",
            r"x_u + z_{u,i} - z_{v,i} \ge 0",
            "along every other edge $uv$, both ways",
        ),
    }
    legend = (
        "Each edge at a terminal is subdivided by a pivot, a new terminal and a pivot, all "
        "undeletable; $p(u,v)$ is the pivot beside $u$. $z_{u,i}$ is how much $u$ takes the label "
        "$i$: a subdivided edge that it reaches without crossing another, or the root $r$."
    )
    picture = "subset-labels"

    def guarded(self, graph: Instance) -> Collection[int]:
        return graph.terminals
