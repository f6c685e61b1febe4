"""The Chekuri–Madan labelling rows, with every edge subdivided.

An edge uv becomes u, a pivot, a terminal, a pivot, v. Without the terminals the graph falls
into stars, each a vertex and its pivots. So a star's labels are its own edges and the root's.
The root itself is left out, which is the same as hanging it on a new vertex of cost 0.
"""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from fvslib.graphs.instance import Edge, Instance, edge
from fvslib.model.row import Row, Variable, Witness, x
from fvslib.polyhedra.family import CompactFamily, Rule, ones

Label = Edge | None
"""The terminal on an edge, or None for the root."""


def labels_at(graph: Instance, u: int) -> list[Label]:
    return [*(edge(u, v) for v in graph.neighbours[u]), None]


def vertex_label(u: int, label: Label) -> Variable:
    return Variable("z", (u, *label)) if label else Variable("z-root", (u,))


def pivot_label(u: int, v: int, label: Label) -> Variable:
    """The label of the pivot beside u on the edge uv."""
    return Variable("z-pivot", (u, v, *label)) if label else Variable("z-pivot-root", (u, v))


class Labelling(CompactFamily):
    key = "chekuri-madan"
    rules: ClassVar[Mapping[str, Rule]] = {
        "vertex": Rule("Labels of #0", r"x_u + \sum_{i} z_{u,i} = 1", "for every vertex $u$"),
        "pivot": Rule(
            "Labels of #0's pivot towards #1", r"\sum_{i} z_{p,i} = 1", "for every pivot $p$"
        ),
        "terminal": Rule(
            "Terminal on #0–#1", r"z_{p,e} + z_{q,e} = 1", "for the pivots $p, q$ of every edge $e$"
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
    symbols: ClassVar[Mapping[str, str]] = {
        "z": r"z_{#0,\,#1\text{–}#2}",
        "z-root": r"z_{#0,\,r}",
        "z-pivot": r"z_{p(#0,#1),\,#2\text{–}#3}",
        "z-pivot-root": r"z_{p(#0,#1),\,r}",
    }
    picture = "labels"

    def size(self, graph: Instance) -> int:
        if len(graph.edges) > 100_000:
            return 28 * len(graph.edges)
        return sum(6 * (len(around) + 1) ** 2 for around in graph.neighbours)

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        for u in graph.vertices:
            labels = labels_at(graph, u)
            taken = [x(u), *(vertex_label(u, label) for label in labels)]
            yield self._row(Witness("vertex", (u,)), ones(taken), "=", 1)
            for v in graph.neighbours[u]:
                yield from self._pivot_rows(u, v, labels)
        for u, v in graph.edges:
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
