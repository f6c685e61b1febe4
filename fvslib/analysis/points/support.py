"""The support graph H(y): an edge of G is joined to each end that takes a share of it."""

from dataclasses import dataclass
from fractions import Fraction

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import search_trees
from fvslib.model.row import ZERO, Point, x, y

Node = int | Edge
"""A vertex or an edge of G."""


@dataclass(frozen=True)
class Component:
    vertices: tuple[int, ...]
    edges: tuple[Edge, ...]
    links: tuple[tuple[Edge, int], ...]
    """Each edge of G with each end that takes a share of it."""
    positive: tuple[int, ...]
    slack: tuple[int, ...]
    """The vertices whose load is below 1."""

    @property
    def size(self) -> int:
        return len(self.vertices) + len(self.edges)

    @property
    def is_tree(self) -> bool:
        return len(self.links) == self.size - 1

    @property
    def defect(self) -> int:
        return len(self.positive) + len(self.slack)

    @property
    def tight(self) -> bool:
        return not self.slack

    @property
    def dyad(self) -> bool:
        return self.tight and self.size == 2

    @property
    def interesting(self) -> bool:
        return self.tight and not self.dyad and self.defect <= 1

    @property
    def leaves(self) -> tuple[Edge, ...]:
        """The edges of G that point to one end only."""
        linked = set(self.links)
        return tuple(e for e in self.edges if ((e, e[0]) in linked) != ((e, e[1]) in linked))

    def equation(self) -> tuple[dict[int, int], int]:
        """Its edge rows less its load rows. Every y cancels: coefficients of x, and right side."""
        total = dict.fromkeys(self.vertices, -1)
        for end in (end for pair in self.edges for end in pair):
            total[end] = total.get(end, 0) + 1
        return total, len(self.edges) - len(self.vertices)

    @property
    def forced(self) -> Fraction | None:
        """(|L| − 1)/(2|L| − 1), if it has the shape for which the proof derives that bound."""
        leaves = len(self.leaves)
        shaped = self.is_tree and leaves >= 2 and self.equation()[1] == leaves - 1
        return Fraction(leaves - 1, 2 * leaves - 1) if self.interesting and shaped else None


@dataclass(frozen=True)
class SupportGraph:
    components: tuple[Component, ...]
    """Largest first."""
    zero_shares: int
    """m_0."""

    @property
    def is_forest(self) -> bool:
        return all(component.is_tree for component in self.components)

    @property
    def defects(self) -> int:
        return sum(component.defect for component in self.components)

    @property
    def dyads(self) -> int:
        return sum(component.dyad for component in self.components)


def share_of(point: Point, pair: Edge, end: int) -> Fraction:
    return point.get(y(sum(pair) - end, end), ZERO)


def support_graph(graph: Instance, point: Point) -> SupportGraph:
    size = len(graph.names)
    links = [
        (end, size + i) for i, e in enumerate(graph.edges) for end in e if share_of(point, e, end)
    ]
    incidence = Instance(tuple(range(size + len(graph.edges))), tuple(links))
    found = [
        _component(
            graph,
            point,
            tuple(sorted(v for v in tree if v < size)),
            tuple(graph.edges[v - size] for v in sorted(tree) if v >= size),
        )
        for tree in search_trees(incidence, incidence.vertices)
    ]
    found.sort(key=lambda component: -component.size)
    return SupportGraph(tuple(found), 2 * len(graph.edges) - len(links))


def _component(
    graph: Instance, point: Point, vertices: tuple[int, ...], edges: tuple[Edge, ...]
) -> Component:
    links = tuple((pair, end) for pair in edges for end in pair if share_of(point, pair, end))
    load = {v: point.get(x(v), ZERO) for v in vertices}
    for pair, end in links:
        load[end] += share_of(point, pair, end)
    positive = tuple(v for v in vertices if point.get(x(v)))
    return Component(vertices, edges, links, positive, tuple(v for v in vertices if load[v] < 1))
