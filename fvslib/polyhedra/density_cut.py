"""The exact search for a violated density row.

A row's shortfall is f_x(S) = Σ_{uv ∈ E[S]} (1 − x_u − x_v) − Σ_{u ∈ S} (1 − x_u): edges have
weights and vertices have prices. With no negative weight, a minimum cut maximises it. Over
subgraphs, negative edges are simply left out. Over induced sets they count, so the cut is only
an upper bound, and we branch on the ends of negative edges until it is exact. Where that takes
long, and the graph is sparse, `density_tables` finds the maximum instead.
"""

from collections.abc import Iterable, Iterator
from copy import copy
from fractions import Fraction
from itertools import count

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.model.row import ZERO
from fvslib.polyhedra.density_tables import EliminationTables, build_elimination_tables
from fvslib.polyhedra.family import Query

_BRANCHES_BEFORE_TABLES, _LEAST_VERTICES_FOR_TABLES = 16, 21


class Cut:
    """A maximum flow, kept as a split of each positive edge's weight between its two ends.

    A vertex has room for as much weight as its price. Weight that cannot be moved to a vertex
    with room overflows; the overflow is max f, and the vertices that it reaches attain it.
    """

    def __init__(self, price: dict[int, int], weight: dict[Edge, int]) -> None:
        self.price, self.room = dict(price), dict(price)
        self.held: dict[int, dict[int, int]] = {v: {} for v in price}
        self.negative: dict[int, dict[int, int]] = {v: {} for v in price}
        self.forced: frozenset[int] = frozenset()
        self.prepaid = 0
        for (u, v), w in weight.items():
            if w < 0:
                self.negative[u][v] = self.negative[v][u] = w
            elif w > 0:
                self.held[u][v] = max(0, min(w, self.room[u]))
                self.held[v][u] = w - self.held[u][v]
                self.room[u] -= self.held[u][v]
                self.room[v] -= self.held[v][u]

    def _copy(self) -> "Cut":
        twin = copy(self)
        twin.price, twin.room = dict(self.price), dict(self.room)
        twin.held = {v: dict(shares) for v, shares in self.held.items()}
        return twin

    def including(self, *vertices: int) -> "Cut":
        """The subproblem in which the set must contain these vertices."""
        twin = self._copy()
        for v in vertices:
            twin.forced |= {v}
            twin.prepaid += twin.price[v]
            twin._add_price(v, -twin.price[v])
            for u, w in self.negative[v].items():
                if u in twin.price and u not in twin.forced:
                    twin._add_price(u, -w)
        return twin

    def excluding(self, v: int) -> "Cut":
        """The subproblem in which the set must not contain v."""
        twin = self._copy()
        del twin.price[v], twin.room[v]
        for u in twin.held.pop(v):
            twin.room[u] += twin.held[u].pop(v)
        return twin

    def _add_price(self, v: int, amount: int) -> None:
        self.price[v] += amount
        self.room[v] += amount

    def maximum(self) -> tuple[int, set[int]]:
        """The largest f and a set that attains it, counting negative edges only at forced ends."""
        stuck: set[int] = set()
        for v in self.room:
            while self.room[v] < 0 and v not in stuck:
                self._drain(v, stuck)
        return -sum(self.room[v] for v in stuck) - self.prepaid, stuck | self.forced

    def _drain(self, source: int, stuck: set[int]) -> None:
        """Augment towards the nearest vertex with spare capacity, or mark all reached as stuck."""
        came_from, queue = {source: source}, [source]
        for u in queue:
            for v, share in self.held[u].items():
                if share and v not in came_from and v not in stuck:
                    came_from[v] = u
                    if self.room[v] > 0:
                        self._push(came_from, source, v)
                        return
                    queue.append(v)
        stuck.update(queue)

    def _push(self, came_from: dict[int, int], source: int, sink: int) -> None:
        steps, v = [], sink
        while v != source:
            steps.append((came_from[v], v))
            v = came_from[v]
        amount = min(-self.room[source], self.room[sink], *(self.held[u][v] for u, v in steps))
        for u, v in steps:
            self.held[u][v] -= amount
            self.held[v][u] += amount
        self.room[source] += amount
        self.room[sink] -= amount

    def tables(self) -> EliminationTables | None:
        """Elimination tables for this subproblem, counting every negative edge, not `prepaid`."""
        weight = {
            (u, v): share + self.held[v][u]
            for u in self.held
            for v, share in self.held[u].items()
            if u < v
        }
        free = self.price.keys() - self.forced
        weight |= {
            (u, v): w for u in free for v, w in self.negative[u].items() if u < v and v in free
        }
        return build_elimination_tables(self.price, weight)

    def uncounted(self, vertices: set[int]) -> dict[int, int]:
        """At each vertex of a set, the negative weight inside the set that `maximum` left out."""
        free = vertices - self.forced
        return {v: sum(w for u, w in self.negative[v].items() if u in free) for v in sorted(free)}


def violated_sets(
    query: Query, strong: bool, induced: bool, by: Fraction = ZERO
) -> Iterator[set[int]]:
    """Sets with f_x(S) > 0, or if `strong` with an edge and f_x(S) > −1. None only if none exists.

    When not `induced`, f counts only the edges of positive weight. With `by`, only the sets
    that fall short by more than that are given.
    """
    graph = query.graph
    x, one = common_scale(query.x)
    # Dropping a vertex with x = 1 never lowers f. Nor does one with x > 1, unless it is alone.
    vertices = [v for v in graph.vertices if x[v] < one or (induced and x[v] > one)]
    weight = {(u, v): one - x[u] - x[v] for u, v in graph.edges_within(vertices)}
    if not induced:
        weight = {pair: w for pair, w in weight.items() if w > 0}
    whole = Cut({v: one - x[v] for v in vertices}, weight)
    # A lone vertex with x > 1 can break the row of any edge, even one at a vertex with x = 1.
    if strong and any(x[v] > one for v in vertices):
        weight = {(u, v): one - x[u] - x[v] for u, v in graph.edges}
        whole = Cut({v: one - x[v] for v in graph.vertices}, weight)
    threshold = int(by * one) - (one if strong else 0)
    for cut in _with_an_edge(graph, whole, weight) if strong else [whole]:
        if found := _above(cut, threshold, query):
            yield found


def _with_an_edge(graph: Instance, cut: Cut, edges: Iterable[Edge]) -> Iterator[Cut]:
    """Split the sets that span an edge by the first edge that they span."""
    allowed = set(edges)
    for u in sorted(cut.price, key=lambda v: -len(graph.neighbours[v])):
        cut.maximum()
        with_u = cut.including(u)
        for v in graph.neighbours[u]:
            if v in with_u.price and (min(u, v), max(u, v)) in allowed:
                with_u.maximum()
                yield with_u.including(v)
                with_u = with_u.excluding(v)
        # In the sets that remain u has no edge, so it raises f only if its price is negative.
        if cut.price[u] >= 0:
            cut = cut.excluding(u)


def _above(start: Cut, threshold: int, query: Query) -> set[int]:
    """A set with f above the threshold, by branch and bound; empty if there is none."""
    open_cuts = [start]
    for branches in count():
        if not open_cuts:
            break
        query.budget.check()
        is_hard = branches == _BRANCHES_BEFORE_TABLES
        if (
            is_hard
            and len(start.price) >= _LEAST_VERTICES_FOR_TABLES
            and (tables := start.tables())
        ):
            best = next(tables.sets_down_to(threshold + start.prepaid + 1), None)
            return {v for v in start.price if best[0] >> v & 1} | start.forced if best else set()
        cut = open_cuts.pop()
        bound, vertices = cut.maximum()
        if bound > threshold:
            uncounted = cut.uncounted(vertices)
            if bound + sum(uncounted.values()) // 2 > threshold:
                return vertices
            worst = min(uncounted, key=uncounted.__getitem__)
            open_cuts += [cut.excluding(worst), cut.including(worst)]
    return set()
