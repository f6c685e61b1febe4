"""A branch-and-bound tree, and the certificate file that proves an integer optimum with it.

The file has a solution, and a tree for each of some disjoint parts of the graph. A tree is
listed in preorder: a branching, all of its side that deletes the vertex, and then all of its
side that keeps it. As in an LP's certificate, a row is given by its witness alone.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, parse_number, show
from fvslib.model.certificate import (
    priced_row_document,
    read_field,
    read_priced_row,
    read_vertex,
    read_vertices,
)
from fvslib.model.row import PricedRow, Witness

OPTIMUM_FORMAT = "fvslib-optimum-certificate"
OPTIMUM_VERSION = 1


class Decisions(NamedTuple):
    """The choices on the way from the root to a node. Vertices are places in `graph.names`."""

    deleted: tuple[int, ...] = ()
    kept: tuple[int, ...] = ()

    def sides(self, v: int) -> tuple["Decisions", "Decisions"]:
        """The two nodes below a branching on v: one deletes it, and one keeps it."""
        return self._replace(deleted=(*self.deleted, v)), self._replace(kept=(*self.kept, v))

    def left_of(self, graph: Instance) -> Instance:
        """The instance at this node: deleted vertices lose their edges, and kept ones cost ∞."""
        gone, decided = set(self.deleted), {*self.deleted, *self.kept}
        edges = tuple(pair for pair in graph.edges if gone.isdisjoint(pair))
        costs = tuple(INFINITE if v in decided else cost for v, cost in enumerate(graph.costs))
        return replace(graph, edges=edges, costs=costs)


@dataclass(frozen=True)
class TreeNode:
    """One node of branch and bound, once its LP is solved.

    Attributes
    ----------
    outcome : str
        ``"branch"`` on `vertex`; ``"solution"`` if the LP's point is a new best solution;
        ``"bound"`` if no better solution is here; ``"infeasible"`` if `blamed` is all kept.
    bound : Fraction or None
        The cost of the deleted vertices plus the LP value of what is left, which `prices` prove.
    x : mapping
        The LP's point where it is not 0. The deleted vertices are not in it.
    """

    decisions: Decisions
    outcome: Literal["branch", "solution", "bound", "infeasible"]
    bound: Fraction | None = None
    x: Mapping[int, Fraction] = field(default_factory=dict)
    prices: tuple[PricedRow, ...] = ()
    vertex: int | None = None
    blamed: tuple[int, ...] = ()


def in_preorder(nodes: Iterable[TreeNode]) -> Iterator[TreeNode]:
    """The nodes of a whole tree, each before those below it, and the deleting side first."""
    by_decisions, stack = {node.decisions: node for node in nodes}, [Decisions()]
    while stack:
        node = by_decisions[stack.pop()]
        yield node
        if node.vertex is not None:
            stack += reversed(node.decisions.sides(node.vertex))


def open_bounds(nodes: Sequence[TreeNode]) -> list[Fraction]:
    """Map each unsolved child of these nodes to its parent's bound."""
    solved = {node.decisions for node in nodes}
    return [
        node.bound
        for node in nodes
        if node.vertex is not None and node.bound is not None
        for side in node.decisions.sides(node.vertex)
        if side not in solved
    ]


def cost_step(graph: Instance) -> Fraction:
    """The largest number of which every cost is a whole multiple; 1 if every cost is 0.

    The cost of a solution is such a multiple too, so a lower bound may be rounded up to one.
    """
    costs = graph.finite_costs
    top = math.gcd(*(cost.numerator for cost in costs)) or 1
    return Fraction(top, math.lcm(*(cost.denominator for cost in costs)))


def rounded_up_to(step: Fraction, bound: Fraction) -> Fraction:
    """The least multiple of `step` that is not below `bound`."""
    return math.ceil(bound / step) * step


def part_of(graph: Instance, vertices: Collection[int]) -> Instance:
    """G[S] with the graph's own numbering: vertices outside S are isolated and undeletable."""
    outside = set(graph.vertices).difference(vertices)
    return Decisions(deleted=tuple(outside)).left_of(graph)


class StoredNode(NamedTuple):
    """A node in the file: a branching on `vertex`, or a leaf with its dual solution."""

    vertex: int | None
    rows: tuple[tuple[str, Witness, Fraction], ...] = ()

    @staticmethod
    def of(node: TreeNode) -> "StoredNode":
        """A leaf whose kept vertices are infeasible needs no rows, since the checker sees it."""
        if node.vertex is not None:
            return StoredNode(node.vertex)
        return StoredNode(
            None, tuple((row.family, row.witness, price) for row, price in node.prices)
        )


class ProofPart(NamedTuple):
    """Some vertices, and the tree that proves the solution cheapest on them."""

    vertices: tuple[int, ...]
    tree: Sequence[StoredNode]


@dataclass(frozen=True)
class OptimumCertificate:
    """The claim that `solution` is a cheapest solution of `problem` on `graph`, at `value`."""

    graph: Instance
    problem: str
    value: Fraction
    solution: tuple[int, ...]
    parts: tuple[ProofPart, ...]

    def document(self) -> dict[str, Any]:
        """The file's content."""
        labels = self.graph.labels
        return {
            "format": OPTIMUM_FORMAT,
            "version": OPTIMUM_VERSION,
            "problem": self.problem,
            "value": show(self.value),
            "graph": self.graph.document(),
            "solution": [labels[v] for v in self.solution],
            "parts": [
                {"vertices": [labels[v] for v in vertices], "tree": list(map(self._entry, tree))}
                for vertices, tree in self.parts
            ],
        }

    def _entry(self, entry: StoredNode) -> dict[str, Any]:
        if entry.vertex is not None:
            return {"branch": self.graph.labels[entry.vertex]}
        return {"rows": [priced_row_document(self.graph, *row) for row in entry.rows]}

    @staticmethod
    def read(document: Mapping[str, Any], graph: Instance, digits: int) -> "OptimumCertificate":
        """The claim in `document` about `graph`. Raises `FormatError` where it is garbled."""
        parts = (
            ProofPart(
                read_vertices(graph, part, "vertices"),
                [_read_entry(graph, entry, digits) for entry in read_field(part, "tree", list)],
            )
            for part in read_field(document, "parts", list)
        )
        return OptimumCertificate(
            graph,
            read_field(document, "problem", str),
            parse_number(document.get("value"), "the value", digits),
            read_vertices(graph, document, "solution"),
            tuple(parts),
        )


def _read_entry(graph: Instance, entry: Any, digits: int) -> StoredNode:
    if isinstance(entry, Mapping) and "branch" in entry:
        return StoredNode(read_vertex(graph, entry["branch"]))
    rows = read_field(entry, "rows", list)
    return StoredNode(None, tuple(read_priced_row(graph, row, digits) for row in rows))
