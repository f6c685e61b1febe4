"""Getting an `Instance`: from vertices and edges one at a time, or from a caller's graph."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeAlias

from fvslib.graphs.basics import as_position, check_size
from fvslib.graphs.instance import Instance
from fvslib.graphs.listing import Listing

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["GraphBuilder", "GraphLike", "as_instance", "as_position", "check_size"]

GraphLike: TypeAlias = "Instance | nx.Graph[Any]"


class GraphBuilder(Listing):
    """Builds an `Instance` from vertices and edges that are given by name.

    >>> builder = GraphBuilder()
    >>> builder.edge("a", "b")
    >>> builder.edge("b", "a")
    >>> builder.build().notices
    ('Merged 1 repeated edge.',)
    """

    def build(self) -> Instance:
        return Instance(*self.simple_graph())


def as_instance(graph: GraphLike) -> Instance:
    """What every public function does with its first argument."""
    return graph if isinstance(graph, Instance) else Instance.from_networkx(graph)
