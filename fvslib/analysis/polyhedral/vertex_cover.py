"""A cheapest vertex cover, found without the reductions, so that it can be set beside them."""

from typing import cast

from fvslib.errors import LimitError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.model.budget import Budget
from fvslib.model.results import Optimum

MAX_VERTICES = 60


def check_coverable(graph: Instance) -> None:
    if len(graph.names) > MAX_VERTICES:
        raise LimitError(
            f"the reductions are shown up to the limit of {MAX_VERTICES} vertices, and this graph "
            f"has {len(graph.names):,}; use a part of it"
        )


def cheapest_cover(graph: Instance, budget: Budget) -> Optimum:
    """What a cover leaves is independent: a clique of the complement."""
    check_coverable(graph)
    budget.check()
    if stuck := graph.edges_within(graph.undeletable):
        return Optimum(graph=graph, problem="vertex-cover", status="infeasible", blamed=stuck[0])
    import networkx as nx

    forced = {u for v in graph.undeletable for u in graph.neighbours[v]}
    free = [v for v in graph.vertices if v not in forced and v not in graph.undeletable]
    apart: nx.Graph[int] = nx.complete_graph(free)
    apart.remove_edges_from(graph.edges)
    weights, _ = common_scale(graph.finite_costs)
    nx.set_node_attributes(apart, {v: weights[v] for v in free}, "weight")
    kept = set(cast("list[int]", nx.max_weight_clique(apart, weight="weight")[0]))
    for v in free:
        if kept.isdisjoint(graph.neighbours[v]):
            kept.add(v)
    cover = tuple(sorted(forced.union(free) - kept))
    value = graph.cost_of(cover)
    return Optimum(
        graph=graph, problem="vertex-cover", status="optimal", value=value, deleted=cover
    )
