"""Dynamic programming for a forest or an ℓ-pseudoforest, on graphs of small treewidth.

The vertices are eliminated one at a time. Those that are gone meet the rest of the graph only in
a small boundary. A table holds their cheapest solution for each state of that boundary: which of
its vertices are deleted, and which the forest has connected. A cut vertex is a boundary of one.

Where a component may keep some cycles, a tree also counts those that it has. Two components that
have their full number must not be joined, just as two vertices of one tree must not be in a
forest. So all of those count as one tree.
"""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterable
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from fvslib.deletion.multigraph import DOUBLE, Multigraph
from fvslib.solving.search.incumbent import Incumbent, Method

_WIDEST_BOUNDARY = 11
_MOST_PAIRS = 500_000
# Above the bits of its vertices, a tree has one bit for each of its cycles.
_ONE_CYCLE = 1 << (_WIDEST_BOUNDARY + 1)
_VERTICES = _ONE_CYCLE - 1

Trees = frozenset[int]
"""The connected sets of boundary vertices, as masks of bits. A lone vertex is left out."""
Choice = tuple["Choice", "Choice"] | int | None
"""Deleted vertices: two choices together, one vertex, or none. Nothing is ever copied."""
Entry = tuple[int, Choice]


class StateTable(NamedTuple):
    """`entries[deleted][trees]` is the least cost of the eliminated vertices, and their choice."""

    boundary: int
    entries: dict[int, dict[Trees, Entry]]

    def size(self) -> int:
        """The number of states."""
        return sum(map(len, self.entries.values()))

    def offer(self, deleted: int, trees: Trees, entry: Entry) -> None:
        """Keep the entry if it is the cheapest for its state."""
        states = self.entries.setdefault(deleted, {})
        if trees not in states or entry[0] < states[trees][0]:
            states[trees] = entry


_NO_TREES = Trees()
_NOTHING = StateTable(0, {0: {_NO_TREES: (0, None)}})


def elimination(graph: Multigraph, incumbent: Incumbent) -> Method:
    """Solve the graph outright, or stop early if its boundaries grow too wide."""
    boundary_of = yield from _elimination_order(graph)
    if len(boundary_of) < len(graph.edges):
        return
    most_cycles = incumbent.problem.cycles_per_component or 0
    bit, rank = _bits(boundary_of), {v: i for i, v in enumerate(boundary_of)}
    waiting, chosen = defaultdict[int, list[StateTable]](list), list(graph.deleted)
    for v, boundary in boundary_of.items():
        edges = [_edge(graph, v, u, bit) for u in graph.edges[v] if u in boundary]
        table, *others = [*sorted(waiting.pop(v, []), key=StateTable.size), *edges] or [_NOTHING]
        for other in others:
            if table.size() * other.size() > _MOST_PAIRS and _pairs(table, other) > _MOST_PAIRS:
                return
            table = yield from _join_tables(table, other, most_cycles)
        table = _without(table, v, bit[v], incumbent.costs[v])
        table = yield from _drop_dominated(table, {bit[u]: incumbent.costs[u] for u in boundary})
        if boundary:
            waiting[min(boundary, key=rank.__getitem__)].append(table)
        else:
            chosen += _vertices(table.entries[0][_NO_TREES][1])
    incumbent.offer(chosen)
    incumbent.prove(incumbent.cost)


def _elimination_order(graph: Multigraph) -> Generator[float, None, dict[int, set[int]]]:
    """Each vertex with its boundary, in order; only some if the boundaries grow too wide.

    Eliminating a vertex joins its neighbours. The next one is that which adds the fewest edges.
    """
    yield 10 * len(graph.edges)
    around = {v: set(others) for v, others in graph.edges.items()}

    def missing_edges(v: int) -> int:
        return sum([len(around[v] - around[u]) - 1 for u in around[v]])

    queue = [(0, v) for v in around]
    heapify(queue)
    boundary_of: dict[int, set[int]] = {}
    while queue:
        then, v = heappop(queue)
        if v in boundary_of or len(around[v]) > _WIDEST_BOUNDARY:
            continue
        yield 10
        if (now := missing_edges(v)) > then:
            heappush(queue, (now, v))
            continue
        boundary_of[v] = around[v]
        for u in around[v]:
            around[u] |= around[v]
            around[u] -= {u, v}
            heappush(queue, (0, u))
    return boundary_of


def _bits(boundary_of: dict[int, set[int]]) -> dict[int, int]:
    """A bit for each vertex. Two that never share a table may have the same one."""
    bit: dict[int, int] = {}
    for v in reversed(boundary_of):
        taken = {bit[u] for u in boundary_of[v]}
        bit[v] = next(1 << i for i in range(len(taken) + 1) if 1 << i not in taken)
    return bit


def _edge(graph: Multigraph, u: int, v: int, bit: dict[int, int]) -> StateTable:
    """The table of one edge: it connects its ends unless one of them is deleted."""
    table = StateTable(bit[u] | bit[v], {})
    undeletable = sum(bit[end] for end in (u, v) if end in graph.kept)
    for deleted in (bit[u], bit[v], table.boundary):
        if not deleted & undeletable:
            table.offer(deleted, _NO_TREES, (0, None))
    if graph.edges[u][v] != DOUBLE:
        table.offer(0, Trees([table.boundary]), (0, None))
    return table


def _pairs(one: StateTable, other: StateTable) -> int:
    """How many pairs of states delete the same shared vertices. It bounds their joined table."""
    shared, partners = one.boundary & other.boundary, Counter[int]()
    for deleted, states in other.entries.items():
        partners[deleted & shared] += len(states)
    return sum(len(states) * partners[deleted & shared] for deleted, states in one.entries.items())


def _join_tables(
    one: StateTable, other: StateTable, most_cycles: int
) -> Generator[float, None, StateTable]:
    """Every pair of states that delete the same shared vertices and are feasible together."""
    shared, table = one.boundary & other.boundary, StateTable(one.boundary | other.boundary, {})
    agreeing = defaultdict[int, list[tuple[int, Trees, Entry]]](list)
    for deleted, states in other.entries.items():
        agreeing[deleted & shared] += [(deleted, *state) for state in states.items()]
    for deleted, states in one.entries.items():
        partners = agreeing[deleted & shared]
        for trees, (cost, choice) in states.items():
            yield 1 + 2.5 * len(partners)
            for also_deleted, other_trees, (other_cost, other_choice) in partners:
                if (merged := _merge_forests(trees, other_trees, most_cycles)) is not None:
                    both = choice if other_choice is None else (choice, other_choice)
                    table.offer(deleted | also_deleted, merged, (cost + other_cost, both))
    return table


def _merge_forests(trees: Trees, others: Trees, most_cycles: int) -> Trees | None:
    """The trees of two forests together; None if they close a cycle too many."""
    for tree in others:
        apart, grown, cycles, vertices = [], tree, 0, tree & _VERTICES
        for old in trees:
            if common := old & vertices:
                grown |= old
                cycles += common.bit_count() - 1 + (old > _VERTICES and _cycles(old))
            else:
                apart.append(old)
        if cycles or tree > _VERTICES:
            if (cycles := cycles + _cycles(tree)) > most_cycles:
                return None
            grown |= (_ONE_CYCLE << cycles) - _ONE_CYCLE
            if cycles == most_cycles:
                grown |= sum(old for old in apart if _cycles(old) == cycles)
                apart = [old for old in apart if _cycles(old) < cycles]
        trees = Trees([*apart, grown])
    return trees


def _cycles(tree: int) -> int:
    return (tree // _ONE_CYCLE).bit_count()


def _less(trees: Trees, bit: int) -> Trees:
    """The trees once a vertex has left the boundary."""
    smaller = [tree & ~bit for tree in trees]
    return Trees([tree for tree in smaller if tree & _VERTICES and tree.bit_count() > 1])


def _without(table: StateTable, v: int, bit: int, cost_of_v: int) -> StateTable:
    """Take v off the boundary, and pay for it in the states that delete it."""
    smaller = StateTable(table.boundary & ~bit, {})
    for deleted, states in table.entries.items():
        for trees, (cost, choice) in states.items():
            if deleted & bit:
                smaller.offer(deleted & ~bit, trees, (cost + cost_of_v, (choice, v)))
            else:
                smaller.offer(deleted, _less(trees, bit), (cost, choice))
    return smaller


def _drop_dominated(table: StateTable, costs: dict[int, int]) -> Generator[float, None, StateTable]:
    """Drop a state if another connects no more and costs no more, however the rest is solved.

    The other may also delete one more boundary vertex, whose cost it must then make up for.
    """
    useful = StateTable(table.boundary, {})
    for deleted, states in table.entries.items():
        rivals = [
            (cost + extra, trees)
            for bit, extra in costs.items()
            if not deleted & bit
            for trees, (cost, _) in table.entries.get(deleted | bit, {}).items()
        ]
        for trees, entry in sorted(states.items(), key=_cheap_and_loose_first):
            yield 6 + 0.1 * len(rivals)
            if not any(cost <= entry[0] and _lies_within(rival, trees) for cost, rival in rivals):
                useful.offer(deleted, trees, entry)
                rivals.append((entry[0], trees))
    return useful


def _cheap_and_loose_first(state: tuple[Trees, Entry]) -> tuple[int, int]:
    trees, (cost, _) = state
    return cost, sum(trees).bit_count() - len(trees)


def _lies_within(trees: Trees, larger: Trees) -> bool:
    for tree in trees:
        for other in larger:
            # Two parts with several cycles each could have more together than the whole has.
            if tree & other == tree and (tree < 2 * _ONE_CYCLE or tree == other):
                break
        else:
            return False
    return True


def _vertices(choice: Choice) -> Iterable[int]:
    choices = [choice]
    for each in choices:
        if isinstance(each, tuple):
            choices += each
        elif each is not None:
            yield each
