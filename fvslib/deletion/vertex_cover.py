"""Vertex cover: leave no edge."""

from collections.abc import Iterable
from fractions import Fraction

from fvslib.deletion.density import BoundedDensity
from fvslib.graphs.instance import Instance


class VertexCover(BoundedDensity):
    """Delete a cheapest set of vertices that contains an end of every edge.

    It is deletion to density 0, and is solved in the same way.
    """

    parameter = None

    def __init__(self) -> None:
        super().__init__(Fraction(0))
        self.key, self.title = "vertex-cover", "Vertex cover"
        self.remainder, self.obstacle = "graph with no edge", "uncovered edge"

    def obstruction(self, graph: Instance, kept: Iterable[int]) -> tuple[int, ...]:
        """The two ends of an edge."""
        edges = graph.edges_within(super().obstruction(graph, kept))
        return edges[0] if edges else ()
