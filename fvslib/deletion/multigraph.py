"""A feedback vertex set instance that shrinks as its vertices are deleted or kept."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget

DOUBLE = 2


@dataclass(slots=True)
class Multigraph:
    """What is left to decide. A vertex is deleted, kept or free.

    A tree of kept vertices is contracted into one of them, which can make double edges. A
    double edge is a cycle, so a third edge beside it would change nothing and is left out.

    Attributes
    ----------
    edges : dict
        ``edges[u][v]`` is 1, or 2 for a double edge. Its keys are the vertices that are left.
    deleted : list of int
        The vertices deleted so far. All others that have left the graph stay in the forest.
    feasible : bool
        False once the kept vertices have closed a cycle.
    changed : set of int
        The vertices at which a reduction may have become possible.
    """

    costs: Sequence[int | Fraction]
    edges: dict[int, dict[int, int]]
    degree: dict[int, int]
    kept: set[int] = field(default_factory=set)
    deleted: list[int] = field(default_factory=list)
    feasible: bool = True
    changed: set[int] = field(default_factory=set)
    _unsettled: list[Edge] = field(default_factory=list)

    @staticmethod
    def of(graph: Instance, costs: Sequence[int | Fraction], budget: Budget) -> "Multigraph":
        """The graph with its undeletable vertices kept, before any reduction."""
        edges = {}
        for v, around in enumerate(graph.neighbours):
            budget.check()
            edges[v] = dict.fromkeys(around, 1)
        degree = {v: len(around) for v, around in edges.items()}
        multigraph = Multigraph(costs, edges, degree, changed=set(edges))
        for v in sorted(graph.undeletable):
            multigraph.keep(v)
        return multigraph

    def copy(self) -> "Multigraph":
        """An independent copy of a graph in which `settle` has nothing to do."""
        edges = {v: around.copy() for v, around in self.edges.items()}
        return Multigraph(self.costs, edges, self.degree.copy(), set(self.kept), self.deleted[:])

    def free(self) -> list[int]:
        """The vertices that are still undecided."""
        return [v for v in self.edges if v not in self.kept]

    def delete(self, v: int) -> None:
        """Put the free vertex v into the solution."""
        self.deleted.append(v)
        self.remove(v)

    def keep(self, v: int) -> None:
        """Decide that v stays. `settle` draws the consequences."""
        self.kept.add(v)
        self.changed.add(v)
        for u, count in self.edges[v].items():
            if count == DOUBLE or u in self.kept:
                self._unsettled.append((u, v))

    def remove(self, v: int) -> dict[int, int]:
        """Take v out of the graph, and give the edges that it had."""
        around = self.edges.pop(v)
        del self.degree[v]
        self.kept.discard(v)
        for u, count in around.items():
            del self.edges[u][v]
            self.degree[u] -= count
        self.changed.update(around)
        return around

    def join(self, u: int, v: int, count: int) -> None:
        """Add that many edges between u and v."""
        before = self.edges[u].get(v, 0)
        self._set_edges(u, v, min(DOUBLE, before + count))
        if self.edges[u][v] == DOUBLE != before:
            self.changed.update(self.edges[u].keys() & self.edges[v].keys())
        if u in self.kept or v in self.kept:
            self._unsettled.append((u, v))

    def cut(self, u: int, v: int) -> None:
        """Remove the edges between u and v."""
        self._set_edges(u, v, 0)
        del self.edges[u][v], self.edges[v][u]
        self.changed.update((u, v))

    def settle(self) -> None:
        """Contract kept neighbours, and delete each vertex with a double edge to a kept one."""
        while self._unsettled:
            u, v = self._unsettled.pop()
            if u not in self.edges or v not in self.edges[u]:
                continue
            both_kept = u in self.kept and v in self.kept
            if self.edges[u][v] != DOUBLE:
                if both_kept:
                    self._contract(u, v)
            elif both_kept:
                self.feasible = False
            else:
                self.delete(u if v in self.kept else v)

    def _contract(self, u: int, v: int) -> None:
        small, large = (u, v) if self.degree[u] < self.degree[v] else (v, u)
        for other, count in self.remove(small).items():
            if other != large:
                self.join(large, other, count)

    def _set_edges(self, u: int, v: int, count: int) -> None:
        added = count - self.edges[u].get(v, 0)
        self.edges[u][v] = self.edges[v][u] = count
        self.degree[u] += added
        self.degree[v] += added
