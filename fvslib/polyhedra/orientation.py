"""Orientation: a graph is a pseudoforest when its edges can point so that no vertex gets two."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from fvslib.graphs.instance import Instance
from fvslib.model.row import Row, Witness, x, y
from fvslib.polyhedra.family import CompactFamily, Rule, ones


class Orientation(CompactFamily):
    key = "orientation"
    rules: ClassVar[Mapping[str, Rule]] = {
        "edge": Rule(
            "Edge #0–#1", r"x_u + x_v + y_{v \to u} + y_{u \to v} \ge 1", "for every edge $uv$"
        ),
        "load": Rule("Load of #0", r"x_u + \sum_{v} y_{v \to u} \le 1", "for every vertex $u$"),
    }
    legend = (
        r"$y_{v \to u}$ is the share of the edge $uv$ that points to $u$ (the paper's $y_{e,u}$). "
        "The left side of a vertex's row is its load."
    )
    symbols: ClassVar[Mapping[str, str]] = {"y": r"y_{#0 \to #1}"}
    picture = "orientation"
    interior = True

    def size(self, graph: Instance) -> int:
        return 6 * len(graph.edges) + len(graph.names)

    def starting_rows(self, graph: Instance) -> Iterator[Row]:
        for u, v in graph.edges:
            covered = ones([x(u), x(v), y(v, u), y(u, v)])
            yield self._row(Witness("edge", (u, v), ((u, v),)), covered, ">=", 1)
        for u in graph.vertices:
            load = ones([x(u), *(y(v, u) for v in graph.neighbours[u])])
            yield self._row(Witness("load", (u,)), load, "<=", 1)
