"""Making a graph simple, within the limits. Every graph from outside passes through here."""

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.errors import GraphError, quote_text
from fvslib.graphs.basics import (
    MAX_EDGES,
    MAX_VERTICES,
    Edge,
    Position,
    as_position,
    check_size,
    edge,
)
from fvslib.graphs.numbers import INFINITE, Cost, count_phrase, parse_cost

DIRECTIONS_IGNORED = "Edge directions were ignored."
WEIGHTS_UNUSED = "Edge weights were not used: costs belong to vertices."
_UNIT = Fraction(1)


class Fields(NamedTuple):
    """The arguments of `Instance`, in order."""

    names: tuple[Hashable, ...]
    edges: tuple[Edge, ...]
    costs: tuple[Cost, ...]
    terminals: frozenset[int]
    positions: tuple[Position | None, ...]
    notices: tuple[str, ...]
    subdivisions: frozenset[int]


class Listing:
    """Vertices and edges as a file or a NetworkX graph lists them, loops and repeats included.

    A loop or a repeat that counts as a cycle is subdivided with undeletable vertices, and any other
    is dropped. Either way a notice says so. With `multigraph` None, loops count, and repeats count
    if the source declares a multigraph.
    """

    def __init__(self, multigraph: bool | None = False) -> None:
        self._multigraph = multigraph
        self._repeats_are_cycles = bool(multigraph)
        self._subdivisions: set[int] = set()
        self._diagonal_entries = 0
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
        """Record something that was skipped or assumed. Each notice is kept once."""
        self._notices[text] = None

    def vertex(self, name: Hashable) -> int:
        """The place of a vertex, which is added with cost 1 if it is new."""
        if (v := self._place.get(name)) is None:
            check_size(len(self._place) + 1, 0)
            v = self._place[name] = len(self._place)
            self._costs.append(_UNIT)
        return v

    def describe(self, name: Hashable, attributes: Mapping[str, Any]) -> None:
        """Add a vertex with its `cost`, `terminal`, `pos` and `subdivides`, each optional."""
        v = self.vertex(name)
        if attributes.get("cost") is not None:
            self._costs[v] = parse_cost(attributes["cost"], name)
        if _is_terminal(attributes.get("terminal"), name):
            self._terminals.add(v)
        if attributes.get("subdivides") in (True, "true", "1"):
            self._subdivisions.add(v)
        if attributes.get("pos") is not None:
            if position := as_position(attributes["pos"]):
                self._positions[v] = position
            else:
                self.notice("Positions that are not two numbers were ignored.")

    def edge(self, first: Hashable, second: Hashable) -> None:
        """Add an edge, and those of its ends that are new."""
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

    def declare_multigraph(self, is_multigraph: bool = True) -> None:
        """Record whether the source means its repeats as parallel edges. The user overrides it."""
        if self._multigraph is None:
            self._repeats_are_cycles = is_multigraph

    def add_diagonal_entry(self, name: Hashable) -> None:
        """Add a non-zero entry on a matrix's diagonal, which is a loop only if the user says so."""
        if self._multigraph:
            self.edge(name, name)
        else:
            self._diagonal_entries += 1

    @property
    def has_loops_or_repeats(self) -> bool:
        return bool(self._loops or self._repeats or self._diagonal_entries or self._subdivisions)

    def rename(self, names: Iterable[Hashable]) -> None:
        """Give the vertices new, distinct names, in the order that they were added."""
        self._place = {name: v for v, name in enumerate(names)}

    def simple_graph(self) -> Fields:
        """The fields of an `Instance`, once loops and repeats are subdivided or dropped."""
        if self._multigraph is not False and (self._loops or self._repeats):
            self._subdivide()
        if self._repeats:
            self.notice(f"Merged {count_phrase(len(self._repeats), 'repeated edge')}.")
        if dropped := len(self._loops) + self._diagonal_entries:
            self.notice(f"Dropped {count_phrase(dropped, 'loop')}.")
        return Fields(
            tuple(self._place),
            tuple(self._edges),
            tuple(self._costs),
            frozenset(self._terminals),
            tuple(map(self._positions.get, range(len(self._place)))) if self._positions else (),
            tuple(self._notices),
            frozenset(self._subdivisions),
        )

    def _subdivide(self) -> None:
        """Turn loops and repeats into cycles through undeletable vertices."""
        names, taken = list(self._place), set(map(str, self._place))
        fresh = (name for i in range(1, 3 * MAX_VERTICES) if (name := f"s{i}") not in taken)
        repeats: list[Edge] = []
        if self._repeats_are_cycles:
            repeats, self._repeats = self._repeats, []
        loops, self._loops = self._loops, []
        check_size(len(names) + len(repeats) + 2 * len(loops), 0)
        self.listed_edges = len(self._edges)
        for u, v in repeats + [(u, u) for u in loops]:
            inner = [next(fresh) for _ in range(2 if u == v else 1)]
            for name in inner:
                self.describe(name, {"cost": INFINITE, "subdivides": True})
            for a, b in zip([names[u], *inner], [*inner, names[v]], strict=True):
                self.edge(a, b)
        for count, what in ((len(repeats), "repeated edge"), (len(loops), "loop")):
            if count:
                self.notice(f"Subdivided {count_phrase(count, what)} with undeletable vertices.")


def _is_terminal(value: object, name: Hashable) -> bool:
    # Python refuses to print a huge integer.
    spelled = str(value).strip().lower() if type(value) is not int or abs(value) < 10**9 else "…"
    if spelled not in {"true", "1", "1.0", "yes", "false", "0", "0.0", "no", "none", ""}:
        raise GraphError(
            f"vertex {quote_text(name)} has terminal = {quote_text(spelled)}; write true or false"
        )
    return spelled in {"true", "1", "1.0", "yes"}
