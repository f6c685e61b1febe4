"""The inputs of a feature: graphs of six families, and the files that are made of them."""

import json
import math
import random
from collections.abc import Callable
from itertools import cycle, islice
from pathlib import Path
from typing import Any, NamedTuple

import networkx as nx

from fvslib.graphs.instance import Instance


def chain_of_triangles(size: int) -> "nx.Graph[Any]":
    graph: nx.Graph[Any] = nx.path_graph(size | 1)
    graph.add_edges_from((v, v + 2) for v in range(0, len(graph) - 2, 2))
    return graph


FAMILIES: dict[str, Callable[[int], "nx.Graph[Any]"]] = {
    "geometric": lambda n: nx.Graph(nx.random_geometric_graph(n, (1.6 / n) ** 0.5, seed=n).edges),
    "power-law": lambda n: nx.barabasi_albert_graph(n, 2, seed=n),
    # With as many edges as the others, so that ten times the size is ten times the input.
    "dense": lambda n: nx.gnp_random_graph(min(n, round((7 * n) ** 0.5)), 0.6, seed=n),
    "torus": lambda n: nx.grid_2d_graph(side := max(math.isqrt(n), 3), max(n // side, 2), True),
    "triangles": chain_of_triangles,
    "components": lambda n: nx.disjoint_union_all([nx.complete_graph(4)] * (n // 4)),
}
COSTS: dict[str, Callable[[random.Random], float]] = {
    "unit": lambda _: 1,
    "integer": lambda rng: rng.randint(1, 50),
    "float": lambda rng: 0.1 + rng.random(),
}

_VERTICES_OF_SMALL_GRAPHS = range(8, 15)
_FIGURES = (
    'view\nrelaxation = "orientation"\npanels = ["numbers"]',
    'view\nkind = "algorithms"\nalgorithm = "primal-dual"',
    'question\nask = "What is the value of the cycle LP?"\nanswer = \'lp("cycle-cover")\'',
)
_SECTION = r"""
## Part {number}

::: lemma {{#lem-{number}}}
Every [[feedback vertex set]] $F$ satisfies
$$\sum_{{v \in F}} (d(v) - 1) \ge |E| - |V| + 1.$$
:::

The graph below has {{{{ edges }}}} edges, so **@lem-{number}** bounds $|F|$ from below.

```{figure}
edges = {edges}
costs = {{{costs}}}
```
"""


class Sample(NamedTuple):
    """A family of graphs, a kind of costs, and a size in the unit of the feature."""

    family: str
    costs: str
    size: int

    def graph(self) -> Instance:
        """A graph with about `size` vertices."""
        return self._graph_of(self.size, random.Random(self.size))

    def small_graphs(self) -> list[Instance]:
        """`size` graphs that would fit on a slide."""
        sizes, rng = islice(cycle(_VERTICES_OF_SMALL_GRAPHS), self.size), random.Random(self.size)
        return [self._graph_of(vertices, rng) for vertices in sizes]

    def write_lesson(self) -> None:
        """Write lesson.md, with `size` sections. Each has a lemma, and a figure or a question."""
        sections = ["# A lecture\n"]
        for number, graph in enumerate(self.small_graphs()):
            edges = json.dumps([[f"v{u}", f"v{v}"] for u, v in graph.edges])
            linked = (v for v in graph.vertices if graph.neighbours[v])
            costs = ", ".join(f'v{v} = "{graph.costs[v]}"' for v in linked)
            figure = _FIGURES[number % len(_FIGURES)]
            sections.append(_SECTION.format(number=number, figure=figure, edges=edges, costs=costs))
        Path("lesson.md").write_text("".join(sections), encoding="utf-8")

    def _graph_of(self, vertices: int, rng: random.Random) -> Instance:
        graph = nx.convert_node_labels_to_integers(FAMILIES[self.family](vertices))
        for v in graph:
            graph.nodes[v]["cost"] = COSTS[self.costs](rng)
        return Instance.from_networkx(graph)
