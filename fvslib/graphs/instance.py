"""A simple graph with exact vertex costs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from fvslib.graphs.basics import Edge, Position
from fvslib.graphs.networkx_input import listing_of
from fvslib.graphs.numbers import INFINITE, Cost, count_phrase, show

if TYPE_CHECKING:
    import networkx as nx

GRAPH_FORMAT = "fvslib"
GRAPH_VERSION = 1


@dataclass(frozen=True, repr=False)
class Instance:
    """A simple undirected graph whose vertices have exact costs. It is frozen and hashable.

    Get one from `load`, `example` or `Instance.from_networkx`. Inside the library a vertex is its
    index in `names`: 0, 1, 2 and so on. Every attribute but `names` and `labels` contains indices,
    or is indexed by them.

    Attributes
    ----------
    names : tuple
        The caller's own name for each vertex.
    edges : tuple of (int, int)
        Pairs of indices, the smaller first.
    costs : tuple of Fraction
        The cost of deleting each vertex; `math.inf` for one that cannot be deleted.
    terminals : frozenset of int
        The indices of the terminals, for subset feedback vertex set.
    positions : tuple
        Where each vertex is drawn, or None; empty if none has a position.
    notices : tuple of str
        What was skipped or assumed when the graph was read. Positions and notices take no part
        in equality, so moving a vertex never solves again.
    subdivisions : frozenset of int
        The indices of the undeletable vertices that stand for a multigraph's loops and parallel
        edges.

    Examples
    --------
    >>> import networkx as nx
    >>> graph = Instance.from_networkx(nx.Graph([("a", "b"), ("b", "c")]))
    >>> graph.names, graph.edges
    (('a', 'b', 'c'), ((0, 1), (1, 2)))
    """

    names: tuple[Hashable, ...] = ()
    edges: tuple[Edge, ...] = ()
    costs: tuple[Cost, ...] = ()
    terminals: frozenset[int] = frozenset()
    positions: tuple[Position | None, ...] = field(default=(), compare=False)
    notices: tuple[str, ...] = field(default=(), compare=False)
    subdivisions: frozenset[int] = frozenset()

    def __repr__(self) -> str:
        return f"<Instance with {self.size_in_words()}>"

    @staticmethod
    def from_networkx(
        graph: nx.Graph[Any], multigraph: bool | None = None, *, cost: str | None = None
    ) -> Instance:
        """Read a NetworkX graph, with its vertex attributes `cost`, `terminal` and `pos`.

        Parameters
        ----------
        graph : networkx.Graph
            Undirected. It is not changed, and its edge weights are ignored.
        multigraph : bool, optional
            Whether loops and parallel edges count as cycles, as they do by default. They are
            subdivided with undeletable vertices. False drops them.
        cost : str, optional
            The vertex attribute that contains the costs. By default it is "cost", or else a vertex
            weight such as "weight" or "node_weight", as in a file. "" makes every cost 1.

        Returns
        -------
        Instance

        Raises
        ------
        ChoiceError
            If no vertex has the attribute that `cost` names.
        GraphError
            If the graph is directed, a vertex is NaN, or a cost is negative or is not a number.
        LimitError
            If the graph has more than 100,000 vertices or 1,000,000 edges.

        Examples
        --------
        >>> import networkx as nx
        >>> triangle = nx.cycle_graph(3)
        >>> nx.set_node_attributes(triangle, {0: 5, 1: 7, 2: 9}, "weight")
        >>> Instance.from_networkx(triangle).costs
        (Fraction(5, 1), Fraction(7, 1), Fraction(9, 1))
        """
        return Instance(*listing_of(graph, multigraph, cost).simple_graph())

    @property
    def vertices(self) -> range:
        """The places of all vertices."""
        return range(len(self.names))

    @cached_property
    def neighbours(self) -> tuple[tuple[int, ...], ...]:
        """For each place, the places of that vertex's neighbours."""
        around: list[list[int]] = [[] for _ in self.names]
        for u, v in self.edges:
            around[u].append(v)
            around[v].append(u)
        return tuple(map(tuple, around))

    @cached_property
    def edge_set(self) -> frozenset[Edge]:
        """`edges` as a set."""
        return frozenset(self.edges)

    @cached_property
    def undeletable(self) -> frozenset[int]:
        """The places of the vertices of infinite cost."""
        # Comparing a fraction with a float is slow.
        floats = (v for v, cost in enumerate(self.costs) if type(cost) is not Fraction)
        return frozenset(v for v in floats if self.costs[v] == INFINITE)

    @cached_property
    def finite_costs(self) -> tuple[Fraction, ...]:
        """The objective: an undeletable vertex is held at x = 0, so it counts as 0."""
        return tuple(c if isinstance(c, Fraction) else Fraction(0) for c in self.costs)

    @cached_property
    def labels(self) -> tuple[str, ...]:
        """`str(name)` for each vertex. Names that print alike, as 1 and "1" do, get primes."""
        plain = [str(name) for name in self.names]
        taken, seen = set(plain), Counter[str]()
        for v, label in enumerate(plain):
            seen[label] += 1
            if seen[label] > 1:
                while label in taken:
                    label += "′"
                taken.add(label)
                plain[v] = label
        return tuple(plain)

    @cached_property
    def place(self) -> dict[str, int]:
        """The vertex that each label stands for."""
        return {label: v for v, label in enumerate(self.labels)}

    def position(self, v: int) -> Position | None:
        """Where the vertex at place `v` is drawn, if that is known."""
        return self.positions[v] if self.positions else None

    def cost_of(self, vertices: Iterable[int]) -> Fraction:
        """The total cost of the vertices at these places. An undeletable one counts as 0."""
        return sum((self.finite_costs[v] for v in vertices), Fraction(0))

    def edges_within(self, vertices: Iterable[int]) -> list[Edge]:
        """E[S], in order."""
        inside = set(vertices)
        return sorted((u, v) for u in inside for v in self.neighbours[u] if u < v and v in inside)

    def induced(self, vertices: Iterable[int]) -> Instance:
        """G[S], whose names are the places of its vertices in this graph."""
        kept = sorted(vertices)
        place = {v: i for i, v in enumerate(kept)}
        edges = tuple((place[u], place[v]) for u, v in self.edges_within(kept))
        terminals = frozenset(place[v] for v in kept if v in self.terminals)
        return Instance(tuple(kept), edges, tuple(self.costs[v] for v in kept), terminals)

    def anonymous(self) -> Instance:
        """The mathematics alone, without names or positions."""
        return replace(self, names=tuple(self.vertices), positions=(), notices=())

    def size_in_words(self) -> str:
        """Such as "5 vertices and 6 edges"."""
        vertices = count_phrase(len(self.names), "vertex", "vertices")
        return f"{vertices} and {count_phrase(len(self.edges), 'edge')}"

    def to_networkx(self) -> nx.Graph[Any]:
        """A new NetworkX graph, with the vertex attributes `cost`, `terminal` and `pos`."""
        import networkx as nx

        graph: nx.Graph[Any] = nx.Graph()
        for v, name in enumerate(self.names):
            graph.add_node(name, cost=self.costs[v], terminal=v in self.terminals)
            if position := self.position(v):
                graph.nodes[name]["pos"] = position
            if v in self.subdivisions:
                graph.nodes[name]["subdivides"] = True
        graph.add_edges_from((self.names[u], self.names[v]) for u, v in self.edges)
        return graph

    def document(self, whole_number_ids: bool = False) -> dict[str, Any]:
        """The graph file: NetworkX's node-link JSON with a format version."""
        ids = [
            name if whole_number_ids and type(name) is int and str(name) == label else label
            for name, label in zip(self.names, self.labels, strict=True)
        ]
        nodes: list[dict[str, Any]] = []
        for v in self.vertices:
            nodes.append({"id": ids[v], "cost": show(self.costs[v])})
            if v in self.terminals:
                nodes[v]["terminal"] = True
            if position := self.position(v):
                nodes[v]["pos"] = list(position)
            if v in self.subdivisions:
                nodes[v]["subdivides"] = True
        return {
            "format": GRAPH_FORMAT,
            "version": GRAPH_VERSION,
            "directed": False,
            "multigraph": False,
            "nodes": nodes,
            "edges": [{"source": ids[u], "target": ids[v]} for u, v in self.edges],
        }

    def to_dict(self) -> dict[str, Any]:
        """The graph file with the notices, as `fvs info --json` prints it."""
        return {**self.document(), "notices": list(self.notices)}
