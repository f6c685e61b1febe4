"""Branch and cut, for any problem. A guide supplies the problem's rows and forced choices.

The bounds come from the paper's LP: orientation rows, with lazy cover rows and parity cuts. They
are proven in integers, so no rounding error can cut off a branch.
"""

from collections.abc import Collection, Generator, Iterable
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple, Protocol

from fvslib.model.row import Row, Variable
from fvslib.solving.search.bounding_lp import PRECISION, Bound, BoundingLP
from fvslib.solving.search.incumbent import Incumbent, Method

_ROOT_ROUNDS, _NODE_ROUNDS = 20, 2
# The cuts that are slow to find wait this long at the root, since the others gain more at first.
_QUICK_ROUNDS = 2
_MOST_CUTS = 700
_WHOLE, _NEARLY_DELETED = 1e-6, 0.9


class SearchNode(NamedTuple):
    """The solutions that delete all of `deleted`, and otherwise only some of `free`."""

    bound: int
    deleted: frozenset[int]
    free: frozenset[int]

    def deciding(self, delete: Iterable[int] = (), keep: Iterable[int] = ()) -> "SearchNode":
        """The node with these free vertices decided."""
        deleted = self.deleted.union(delete)
        return SearchNode(self.bound, deleted, self.free.difference(deleted, keep))


class Settled(NamedTuple):
    """A node after its reductions, with what it adds to the LP."""

    node: SearchNode
    rows: Collection[Row] = ()
    """Valid rows that suit this node."""
    zeros: Collection[Variable] = ()
    """Variables other than x that every solution of this node can hold at 0."""


class Guide(Protocol):
    """What branch and cut needs to know of a problem."""

    has_whole_variables: bool
    """Whether each solution meets all the rows at once with variables that are 0 or 1."""

    def starting_rows(self) -> Iterable[Row]:
        """The rows that are written out. They mention every variable other than x."""

    def settled(self, node: SearchNode) -> Settled | None:
        """Apply reductions that keep the node's optimum. Return None if it is infeasible."""

    def broken_by(self, bound: Bound) -> Iterable[Row]:
        """Rows that a quick search finds violated at the LP's point."""

    def search_further(self, bound: Bound) -> Iterable[Row]:
        """More violated rows, which only some graphs repay the search for."""


class BranchAndCut:
    """Take the open node with the least bound, and dive from it by deleting.

    Attributes
    ----------
    is_weak : bool
        Whether the root's LP proved no more than was known, and its lazy rows added nothing.
    has_stalled : bool
        Whether the root's rounds of cuts are over, or one has closed under a third of the gap.
    """

    def __init__(self, incumbent: Incumbent, guide: Guide) -> None:
        self._incumbent, self._guide = incumbent, guide
        self.is_weak, self._at_root = False, True
        self.has_stalled = False
        self._root_values: list[int] = []
        self._open: list[tuple[int, int, SearchNode]] = []
        self._order = count()

    def turns(self) -> Method:
        """The search, with one LP in each turn."""
        incumbent, graph = self._incumbent, self._incumbent.graph
        # The first LP is one long turn, so the other methods get their share before it.
        yield 20_000 + 0.02 * len(graph.edges) ** 2
        lp = BoundingLP(incumbent, self._guide.starting_rows())
        self._push(SearchNode(0, frozenset(), frozenset(graph.vertices) - graph.undeletable))
        while self._open:
            node: SearchNode | None = heappop(self._open)[2]
            while node and node.bound < incumbent.cost:
                node = yield from self._explore(lp, node)
        incumbent.prove(incumbent.cost)

    def _push(self, node: SearchNode) -> None:
        heappush(self._open, (node.bound, -next(self._order), node))

    def _explore(
        self, lp: BoundingLP, node: SearchNode
    ) -> Generator[float, None, SearchNode | None]:
        """Close a node, or split it: one part joins the open nodes, the other is returned."""
        incumbent = self._incumbent
        spare = incumbent.cost - incumbent.cost_of(node.deleted)
        too_expensive = [v for v in node.free if incumbent.costs[v] >= spare]
        if spare <= 0 or not (settled := self._guide.settled(node.deciding(keep=too_expensive))):
            return None
        node = settled.node
        if not node.free:
            incumbent.offer(node.deleted)
            return None
        lp.add(settled.rows)
        known, values = incumbent.bound, self._root_values if self._at_root else []
        for _ in range(_ROOT_ROUNDS if self._at_root else _NODE_ROUNDS):
            bound = lp.bound(node.deleted, node.free, settled.zeros)
            values.append(bound.value)
            node = node._replace(bound=max(node.bound, bound.whole))
            incumbent.prove(min(node.bound, self._open[0][0]) if self._open else node.bound)
            if node.bound < incumbent.cost:
                self._round(bound)
            if len(values) > 1 and self._at_root:
                gap = (incumbent.cost - node.bound) * PRECISION
                self.has_stalled |= values[-1] - values[-2] < gap // 2
            yield bound.work + 10 * len(incumbent.graph.edges)
            if node.bound >= incumbent.cost or not (yield from self._cut(lp, bound, values)):
                break
        if self._at_root:
            self._at_root, self.has_stalled = False, True
            self.is_weak = node.bound <= known and values[-1] - values[0] < PRECISION // 100
        return self._split(node, bound) if node.bound < incumbent.cost else None

    def _slow_cuts_pay(self) -> bool:
        """Whether the root's later rounds gained a fifth of what it still lacks."""
        quick, last = self._root_values[: _QUICK_ROUNDS + 1][-1], self._root_values[-1]
        return self._at_root or 5 * (last - quick) > max(self._missing(last), PRECISION // 4)

    def _missing(self, value: int) -> int:
        """How far the LP's value must rise to close a node."""
        return (self._incumbent.cost - 1) * PRECISION - value

    def _cut(self, lp: BoundingLP, bound: Bound, values: list[int]) -> Generator[float, None, bool]:
        """Add rows that the LP's point violates, and say whether another round is worthwhile."""
        # Thousands of cuts at once would make one turn of a dense graph last for seconds.
        most_cuts = max(_MOST_CUTS, 2 * len(self._incumbent.graph.names))
        added = lp.add(self._guide.broken_by(bound), most_cuts)
        is_early = self._at_root and added and len(values) <= _QUICK_ROUNDS
        if self._slow_cuts_pay() and not is_early:
            added += lp.add(self._guide.search_further(bound), most_cuts)
            if self._guide.has_whole_variables:
                more, work = lp.add_parity_cuts()
                added += more
                yield work
        # The rounds end once two of them have closed under a twentieth of what is left.
        is_slow = len(values) > 5 and 20 * (values[-1] - values[-3]) < self._missing(values[-1])
        return added > 0 and not is_slow

    def _round(self, bound: Bound) -> None:
        self._incumbent.offer_hint(bound.x)
        self._incumbent.offer_order(lambda v: (bound.x[v], -bound.reduced.get(v, 0)))

    def _split(self, node: SearchNode, bound: Bound) -> SearchNode:
        # Going against a reduced cost that is larger than the room leaves no better solution.
        room = self._missing(bound.value)
        keep = [v for v, reduced in bound.reduced.items() if reduced > room]
        delete = [v for v, reduced in bound.reduced.items() if -reduced > room]
        node = node.deciding(delete, keep)
        if not node.free or any(_WHOLE < bound.x[v] < 1 - _WHOLE for v in keep + delete):
            return node
        weights, neighbours = self._incumbent.weights, self._incumbent.graph.neighbours

        def doubt(v: int) -> tuple[float, float]:
            fraction = round(min(bound.x[v], 1 - bound.x[v]), 4)
            staying = sum([bound.x[u] < _NEARLY_DELETED for u in neighbours[v]])
            return fraction * weights[v] * staying, weights[v]

        v = max(sorted(node.free), key=doubt)
        self._push(node.deciding(keep=[v]))
        return node.deciding(delete=[v])
