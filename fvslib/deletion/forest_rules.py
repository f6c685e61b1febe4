"""The reductions of feedback vertex set. Each keeps some optimal solution, for any costs.

All but the first two are exchange arguments: a solution that deletes v can delete a neighbour
that costs no more instead, because that leaves v with at most one edge, and so on no cycle.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from fractions import Fraction
from itertools import combinations

from fvslib.deletion.multigraph import DOUBLE, Multigraph
from fvslib.model.budget import Budget

# The rules hold at any degree, but they seldom apply above this one, and take longer to try.
_LOW_DEGREE = 12


def reduce(graph: Multigraph, budget: Budget) -> bool:
    """Apply the rules wherever the graph has changed, and say whether it is still feasible."""
    for _ in reduce_step_by_step(graph, budget):
        pass
    return graph.feasible


def reduce_step_by_step(graph: Multigraph, budget: Budget) -> Iterator[int]:
    """Apply the rules, and yield each vertex whose surroundings have changed."""
    degree, changed = graph.degree, graph.changed
    graph.settle()
    while changed and graph.feasible:
        yield (v := changed.pop())
        if v not in degree or degree[v] > _LOW_DEGREE:
            continue
        budget.check()
        if degree[v] <= 1:
            graph.remove(v)
        elif v in graph.kept:
            _bypass(graph, v)
        elif not _exchange_with_one_neighbour(graph, v):
            _exchange_within_a_clique(graph, v)
        graph.settle()


def _bypass(graph: Multigraph, v: int) -> None:
    """A kept vertex of degree 2 is just an edge between its neighbours.

    If no two of its neighbours can stay together, it is on no cycle of any solution.
    """
    if graph.degree[v] == 2:
        one, other = graph.remove(v)
        graph.join(one, other, 1)
    elif all(graph.edges[a].get(b) == DOUBLE for a, b in combinations(graph.edges[v], 2)):
        graph.remove(v)


def _can_replace(graph: Multigraph, u: int, v: int) -> bool:
    return u not in graph.kept and graph.costs[u] <= graph.costs[v]


def _exchange_with_one_neighbour(graph: Multigraph, v: int) -> bool:
    """Decide by a neighbour u if, whenever u stays, at most one other edge at v does.

    Then v can stay. If the edge uv is double, that deletes u. Edges that lead to vertices
    with a double edge to u do not count, since those cannot stay beside u.
    """
    around, degree = graph.edges[v], graph.degree[v]
    for u, count in around.items():
        if count == DOUBLE and _can_replace(graph, u, v):
            beside_u = graph.edges[u]
            others = [edges for w, edges in around.items() if beside_u.get(w) != DOUBLE]
            if sum(others) - count <= 1:
                graph.delete(u)
                return True
        elif degree == 2 and _can_replace(graph, u, v):
            graph.keep(v)
            return True
    return False


def _exchange_within_a_clique(graph: Multigraph, v: int) -> None:
    """Keep v if at most two neighbours can stay together, and one of any two can replace v."""
    around, edges = graph.edges[v], graph.edges
    for a, b, c in combinations(around, 3):
        sides = edges[a].get(b), edges[a].get(c), edges[b].get(c)
        if DOUBLE not in sides and None in sides:
            return
    replacing = {u for u in around if _can_replace(graph, u, v)}
    if any(count == DOUBLE and u not in replacing for u, count in around.items()):
        return
    for a, b in combinations(around, 2):
        a_will_do = a in replacing and around[b] == 1
        b_will_do = b in replacing and around[a] == 1
        if not (a_will_do or b_will_do or edges[a].get(b) == DOUBLE):
            return
    graph.keep(v)


def reduce_twins(graph: Multigraph, budget: Budget) -> None:
    """Replace twins, which have the same neighbours N, by double edges between all of N.

    If two of N stay, all twins but one must go. Where deleting all of N but one costs no more,
    some optimal solution does that instead, and the twins are then leaves.
    """
    twins_of = defaultdict[frozenset[int], list[int]](list)
    for v, around in graph.edges.items():
        budget.check()
        if 2 <= len(around) == graph.degree[v] <= _LOW_DEGREE:
            twins_of[frozenset(around)].append(v)
    for neighbours, twins in twins_of.items():
        budget.check()
        if len(twins) > 1 and _are_still_twins(graph, twins, neighbours):
            instead = _cost_of_all_but_one(graph, neighbours)
            otherwise = _cost_of_all_but_one(graph, twins)
            if instead is not None and (otherwise is None or instead <= otherwise):
                for v in twins:
                    graph.remove(v)
                for u, v in combinations(sorted(neighbours), 2):
                    graph.join(u, v, DOUBLE)


def join_rival_pairs(graph: Multigraph, budget: Budget) -> None:
    """Put a double edge between a and b if some optimal solution does not keep both.

    If both stay, at most one path of one or two edges between them does. So the middle vertices
    of the others are deleted. Where those of degree 3 cost as much as a and b together, a and b
    can be deleted instead, which makes them leaves.
    """
    middles_of = defaultdict[tuple[int, int], list[int]](list)
    for v, around in graph.edges.items():
        budget.check()
        if len(around) == graph.degree[v] <= (_LOW_DEGREE if v in graph.kept else 3):
            for a, b in combinations(sorted(around), 2):
                middles_of[a, b].append(v)
    for (a, b), middles in middles_of.items():
        budget.check()
        direct = graph.edges[a].get(b, 0)
        if direct == DOUBLE or len(middles) + direct < 2 or {a, b} & graph.kept:
            continue
        # A double edge that was added meanwhile may have raised a degree.
        costs = [graph.costs[v] for v in middles if v not in graph.kept and graph.degree[v] <= 3]
        lasting_paths = direct + len(graph.kept.intersection(middles))
        paid = sum(costs) - (0 if lasting_paths else max(costs, default=0))
        if lasting_paths > 1 or paid >= graph.costs[a] + graph.costs[b]:
            graph.join(a, b, DOUBLE)


def _are_still_twins(graph: Multigraph, twins: list[int], neighbours: frozenset[int]) -> bool:
    single_edges = dict.fromkeys(neighbours, 1)
    return all(graph.edges.get(v) == single_edges for v in twins)


def _cost_of_all_but_one(graph: Multigraph, vertices: Collection[int]) -> int | Fraction | None:
    """The least cost of deleting all these vertices but one; None if two of them are kept."""
    costs = [graph.costs[v] for v in vertices if v not in graph.kept]
    if len(costs) == len(vertices):
        return sum(costs) - max(costs)
    return sum(costs) if len(costs) == len(vertices) - 1 else None
