"""The one door through which every graph enters: it checks limits and makes the graph simple."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from fvslib.errors import GraphError, LimitError, quoted
from fvslib.graphs.instance import Edge, Instance, Position, edge
from fvslib.graphs.numbers import INFINITE, Cost, counted, parse_cost

if TYPE_CHECKING:
    import networkx as nx

GraphLike: TypeAlias = "Instance | nx.Graph[Any]"

MAX_VERTICES = 100_000
MAX_EDGES = 1_000_000
DIRECTIONS_IGNORED = "Edge directions were ignored."
WEIGHTS_UNUSED = "Edge weights were not used: costs belong to vertices."
_UNIT = Fraction(1)


def check_size(vertices: int, edges: int) -> None:
    """Refuse a graph past the limits, whether its size is declared or real."""
    for count, limit, what in ((vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            raise LimitError(f"the graph is past the limit of {limit:,} {what}; use a part of it")


class GraphBuilder:
    """Collects vertices and edges as a file gives them, loops and repeats included."""

    def __init__(self, multigraph: bool = False) -> None:
        self._multigraph = self._repeats_are_cycles = multigraph
        self._place: dict[Hashable, int] = {}
        self._costs: list[Cost] = []
        self._positions: dict[int, Position] = {}
        self._terminals: set[int] = set()
        self._edges: dict[Edge, None] = {}
        self._repeats: list[Edge] = []
        self._loops: list[int] = []
        self._notices: dict[str, None] = {}
        self.listed_edges = 0

    def __contains__(self, name: Hashable) -> bool:
        return name in self._place

    def __len__(self) -> int:
        return len(self._place)

    def notice(self, text: str) -> None:
        self._notices[text] = None

    def vertex(self, name: Hashable) -> int:
        if (v := self._place.get(name)) is None:
            check_size(len(self._place) + 1, 0)
            v = self._place[name] = len(self._place)
            self._costs.append(_UNIT)
        return v

    def describe(self, name: Hashable, attributes: Mapping[str, Any]) -> None:
        """Add a vertex with its `cost`, `terminal` and `pos`, each optional."""
        v = self.vertex(name)
        if attributes.get("cost") is not None:
            self._costs[v] = parse_cost(attributes["cost"], name)
        if _is_terminal(attributes.get("terminal"), name):
            self._terminals.add(v)
        if attributes.get("pos") is not None:
            if position := as_position(attributes["pos"]):
                self._positions[v] = position
            else:
                self.notice("Positions that are not two numbers were ignored.")

    def edge(self, first: Hashable, second: Hashable) -> None:
        # Loops and repeats count towards the limit too, since they take memory.
        self.listed_edges += 1
        if self.listed_edges > MAX_EDGES:
            check_size(0, self.listed_edges)
        u, v = self.vertex(first), self.vertex(second)
        if u == v:
            self._loops.append(u)
        elif (pair := edge(u, v)) in self._edges:
            self._repeats.append(pair)
        else:
            self._edges[pair] = None

    def rename(self, names: Iterable[Hashable]) -> None:
        """Give the vertices new, distinct names, in the order that they were added."""
        self._place = {name: v for v, name in enumerate(names)}

    def build(self) -> Instance:
        if self._multigraph:
            self._subdivide()
        if self._repeats:
            self.notice(f"Merged {counted(len(self._repeats), 'repeated edge')}.")
        if self._loops:
            self.notice(f"Dropped {counted(len(self._loops), 'loop')}.")
        return Instance(
            tuple(self._place),
            tuple(self._edges),
            tuple(self._costs),
            frozenset(self._terminals),
            tuple(map(self._positions.get, range(len(self._place)))) if self._positions else (),
            tuple(self._notices),
        )

    def _subdivide(self) -> None:
        """Turn loops and repeats into cycles through undeletable vertices: no optimum changes."""
        names, taken = list(self._place), set(map(str, self._place))
        fresh = (name for i in range(1, 3 * MAX_VERTICES) if (name := f"s{i}") not in taken)
        repeats, self._repeats = (
            (self._repeats, []) if self._repeats_are_cycles else ([], self._repeats)
        )
        loops, self._loops = self._loops, []
        check_size(len(names) + len(repeats) + 2 * len(loops), 0)
        self.listed_edges = len(self._edges)
        for u, v in repeats + [(u, u) for u in loops]:
            inner = [next(fresh) for _ in range(2 if u == v else 1)]
            for name in inner:
                self._costs[self.vertex(name)] = INFINITE
            for a, b in zip([names[u], *inner], [*inner, names[v]], strict=True):
                self.edge(a, b)
        for count, what in ((len(repeats), "repeated edge"), (len(loops), "loop")):
            if count:
                self.notice(f"Subdivided {counted(count, what)} with undeletable vertices.")


def _is_terminal(value: object, name: Hashable) -> bool:
    # Python refuses to print a huge whole number.
    spelled = str(value).strip().lower() if type(value) is not int or abs(value) < 10**9 else "…"
    if spelled not in {"true", "1", "1.0", "yes", "false", "0", "0.0", "no", "none", ""}:
        raise GraphError(
            f"vertex {quoted(name)} has terminal = {quoted(spelled)}; write true or false"
        )
    return spelled in {"true", "1", "1.0", "yes"}


def as_position(value: Any) -> Position | None:
    """Two finite numbers, or None."""
    try:
        x, y = (float(part) for part in (value.split(",", 2) if isinstance(value, str) else value))
    except (TypeError, ValueError, OverflowError):
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None


def from_networkx(graph: nx.Graph[Any], multigraph: bool = False) -> Instance:
    check_size(len(graph), graph.number_of_edges())
    builder = GraphBuilder(multigraph)
    for name, attributes in graph.nodes(data=True):
        builder.describe(name, attributes)
    for u, v, attributes in graph.edges(data=True):
        builder.edge(u, v)
        if "weight" in attributes:
            builder.notice(WEIGHTS_UNUSED)
    if graph.is_directed():
        builder.notice(DIRECTIONS_IGNORED)
    return builder.build()


def as_instance(graph: GraphLike) -> Instance:
    """What every public function does with its first argument."""
    if isinstance(graph, Instance):
        return graph
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise GraphError(
            f"expected an Instance or a networkx.Graph, not {type(graph).__name__}; "
            "read a file with fvslib.load"
        )
    return from_networkx(graph)
