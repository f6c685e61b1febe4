"""The rows and forced choices of feedback vertex set, for branch and cut.

The shares y of an edge add up to 1 if both its ends stay. Beside the paper's orientation and
cycle rows, two kinds of row hold for each clique K, and they close most of the gap on networks
with many triangles:

- at most two of K stay: x(K) ≥ |K| − 2;
- if two stay, so does the edge between them: x(K) + y(the edges of K) ≥ |K| − 1.

An orientation allows a cycle in each component. So for small sets S there is also a form of the
strong density row: each tree within S has a vertex more than it has edges. For any edge uv in S,
y(the other edges in S) ≤ the number of the other vertices of S that stay.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import permutations

from fvslib.deletion.forest_rules import reduce
from fvslib.deletion.multigraph import DOUBLE, Multigraph
from fvslib.model.budget import Budget
from fvslib.model.row import Row, Variable, Witness, x, y
from fvslib.polyhedra.family import ones
from fvslib.solving.search.bounding_lp import Bound
from fvslib.solving.search.branch_and_cut import SearchNode, Settled

# A row that is violated by less than this is not worth its place in the LP.
_VIOLATION = 0.02
_TINY = 1e-6
_LARGEST_SET = 20


class ForestGuide:
    """The guide for one reduced graph, which it never changes."""

    has_whole_variables = True

    def __init__(self, graph: Multigraph, budget: Budget) -> None:
        self._graph, self._budget = graph, budget
        self._last_stays = dict.fromkeys(graph.edges, 1.0)

    def starting_rows(self) -> Iterator[Row]:
        """The orientation rows, and one more: a forest has a root, whose load is 0."""
        every_load = []
        for u, around in self._graph.edges.items():
            yield from (self._clique_edge_row((u, v)) for v in around if u < v)
            load = ones([x(u), *self._shares_at(u)])
            yield Row("orientation", Witness("load", (u,)), tuple(load), "<=", 1)
            every_load += load
        most = len(self._graph.edges) - 1
        yield Row("orientation", Witness("loads", ()), tuple(every_load), "<=", most)

    def settled(self, node: SearchNode) -> Settled | None:
        """The node after the reductions.

        Its forest is rooted at the kept vertex with most neighbours that stayed in the last LP.
        """
        left = self._graph.copy()
        for v in self._graph.free():
            if v in node.deleted:
                left.delete(v)
            elif v not in node.free:
                left.keep(v)
        if not reduce(left, self._budget):
            return None
        stays = self._last_stays
        root = max(
            left.kept, key=lambda u: sum([stays.get(v, 0) for v in left.edges[u]]), default=None
        )
        decided = SearchNode(node.bound, frozenset(left.deleted), frozenset(left.free()))
        return Settled(decided, zeros=[] if root is None else self._shares_at(root))

    def broken_by(self, bound: Bound) -> Iterator[Row]:
        """Cycle rows and both kinds of clique row."""
        stays, shares = self._support(bound)
        self._last_stays = stays
        for cycle in self._light_cycles(shares, bound.x):
            yield _cover_row("cycle", cycle, 1)
        for u, around in shares.items():
            self._budget.check()
            for v in around:
                if u < v and (common := around.keys() & shares[v].keys()):
                    yield from self._clique_rows(u, v, common, stays, shares)

    def search_further(self, bound: Bound) -> Iterator[Row]:
        """Density rows. Each set grows from an edge, by the vertex that violates its row most."""
        stays, shares = self._support(bound)
        covered: set[int] = set()
        for u, around in shares.items():
            self._budget.check()
            if u in covered or sum(around.values()) < stays[u] + _TINY:
                continue
            v = max(around, key=lambda v: (round(stays[v] - around[v], 3), around[v]))
            inside, gain, excess = [u, v], dict[int, float](), 0.0
            most, size = _VIOLATION, 0
            for w in inside:
                for other, share in shares[w].items():
                    if share > _TINY and other not in inside:
                        gain[other] = gain.get(other, -stays[other]) + share
                if w != u and gain and len(inside) < _LARGEST_SET:
                    inside.append(best := max(gain, key=gain.__getitem__))
                    excess += gain.pop(best)
                    if excess > most + _TINY:
                        most, size = excess, len(inside)
            covered.update(inside[: size or _LARGEST_SET // 4])
            if size:
                yield self._density_row(u, v, inside[2:size])

    def _support(self, bound: Bound) -> tuple[dict[int, float], dict[int, dict[int, float]]]:
        """How much of each vertex stays at the LP's point, and the total share of each edge."""
        stays = {v: 1 - bound.x[v] for v in self._graph.edges if bound.x[v] < 1 - _TINY}
        shares = {u: {v: 0.0 for v in self._graph.edges[u] if v in stays} for u in stays}
        for (_, (u, v)), amount in bound.others.items():
            if u in stays and v in stays:
                shares[u][v] = shares[v][u] = shares[u][v] + amount
        return stays, shares

    def _shares_at(self, u: int) -> list[Variable]:
        return [y(v, u) for v, count in self._graph.edges[u].items() if count != DOUBLE]

    def _clique_edge_row(self, clique: Sequence[int]) -> Row:
        """The ends of a double edge never both stay, so it has no shares."""
        edges, ordered = self._graph.edges, tuple(sorted(clique))
        shares = (y(u, v) for u, v in permutations(ordered, 2) if edges[u][v] != DOUBLE)
        terms = ones([*map(x, ordered), *shares])
        return Row("orientation", Witness("clique", ordered), tuple(terms), ">=", len(clique) - 1)

    def _clique_rows(
        self,
        u: int,
        v: int,
        common: set[int],
        stays: Mapping[int, float],
        shares: Mapping[int, Mapping[int, float]],
    ) -> Iterator[Row]:
        """Grow the edge uv greedily into a clique, once for each kind of row."""
        clique, candidates = [u, v], common
        while candidates:
            clique.append(max(candidates, key=stays.__getitem__))
            candidates = candidates & shares[clique[-1]].keys()
        if sum(map(stays.__getitem__, clique)) > 2 + _VIOLATION:
            yield _cover_row("clique", clique, len(clique) - 2)
        clique, excess = [u, v], stays[u] + stays[v] - shares[u][v] - 1
        gain = {w: stays[w] - shares[w][u] - shares[w][v] for w in common}
        while gain and gain[best := max(gain, key=gain.__getitem__)] > _TINY:
            clique.append(best)
            excess += gain[best]
            gain = {w: amount - shares[best][w] for w, amount in gain.items() if w in shares[best]}
        if excess > _VIOLATION:
            yield self._clique_edge_row(clique)

    def _density_row(self, u: int, v: int, others: list[int]) -> Row:
        edges, inside = self._graph.edges, {u, v, *others}
        pairs = ((a, b) for a in sorted(inside) for b in edges[a] if b in inside)
        shares = (y(a, b) for a, b in pairs if edges[a][b] != DOUBLE and {a, b} != {u, v})
        witness = Witness("set", (u, v, *sorted(others)))
        terms = ones([*map(x, others), *shares])
        return Row("orientation", witness, tuple(terms), "<=", len(others))

    def _light_cycles(
        self, around: Mapping[int, Iterable[int]], amount: Sequence[float]
    ) -> Iterator[list[int]]:
        """Violated cycles that one edge closes in a lightest spanning forest, few at a vertex."""
        parent: dict[int, int] = {}
        depth = Counter[int]()
        found = []
        for start in sorted(around, key=amount.__getitem__):
            queue = [(0.0, 0, start, start)]
            while queue:
                _, level, u, above = heappop(queue)
                if u in parent:
                    continue
                self._budget.check()
                parent[u], depth[u] = above, level
                for v in around[u]:
                    if v not in parent:
                        heappush(queue, (amount[u] + amount[v], level + 1, v, u))
                    elif v != above and (cycle := _closed_cycle(u, v, parent, depth, amount)):
                        found.append(cycle)
        covered: set[int] = set()
        for cycle in sorted(found, key=lambda cycle: (sum(amount[v] for v in cycle), len(cycle))):
            if not covered.issuperset(cycle):
                covered.update(cycle)
                yield cycle


def _closed_cycle(
    u: int, v: int, parent: Mapping[int, int], depth: Mapping[int, int], amount: Sequence[float]
) -> list[int]:
    """The cycle that the edge uv closes in a tree, if it is violated."""
    cycle, weight = [u, v], amount[u] + amount[v]
    while weight < 1 - _VIOLATION:
        if depth[u] < depth[v]:
            u, v = v, u
        u = parent[u]
        if u == v:
            return cycle
        cycle.append(u)
        weight += amount[u]
    return []


def _cover_row(kind: str, vertices: Iterable[int], least: int) -> Row:
    ordered = tuple(sorted(vertices))
    return Row("cover", Witness(kind, ordered), tuple(ones(map(x, ordered))), ">=", least)
