"""Greedy solutions of feedback vertex set that apply the reductions after every deletion.

Among equally good vertices, the next is on the most short cycles, and then the one whose
surroundings changed longest ago. So the deletions sweep across the graph in one front, and leave
no small pockets of cycles behind, which would each need a vertex that breaks little else.
"""

import random
from fractions import Fraction
from heapq import heapify, heappop, heappush

from fvslib.deletion.forest_rules import reduce_step_by_step
from fvslib.deletion.multigraph import Multigraph
from fvslib.solving.search.incumbent import Incumbent, Method

_MOST_FAILURES, _NEARLY = 8, Fraction(9, 10)
# At a higher degree, ties are rare, and short cycles take long to count.
_LOW_DEGREE = 4


def sweep(graph: Multigraph, incumbent: Incumbent) -> Method:
    """Sweep with ties broken at random, until several sweeps have found nothing cheaper.

    That is worthwhile where the first bound is nearly the optimum, as on a sparse regular graph.
    """
    failures, draw = 0, random.Random(0)
    while failures < _MOST_FAILURES and incumbent.bound >= _NEARLY * incumbent.cost:
        before = incumbent.cost
        yield from _sweep_once(graph.copy(), incumbent, draw)
        failures += incumbent.cost == before


def _sweep_once(left: Multigraph, incumbent: Incumbent, draw: random.Random) -> Method:
    def rank(v: int) -> tuple[float, ...]:
        return incumbent.weights[v] / max(left.degree[v] - 1, 1), *_short_cycles(left, v)

    yield 10 * len(left.edges)
    queue = [(rank(v), len(left.edges) + draw.random(), v) for v in left.free()]
    heapify(queue)
    while left.edges:
        then, turn, v = heappop(queue)
        if v not in left.edges or v in left.kept:
            continue
        if (now := rank(v)) > then:
            heappush(queue, (now, turn, v))
            continue
        left.delete(v)
        changed = set(reduce_step_by_step(left, incumbent.budget))
        yield 20 + 12 * len(changed)
        for u in changed:
            if u in left.edges and u not in left.kept:
                heappush(queue, (rank(u), len(left.deleted) + draw.random(), u))
    incumbent.offer(left.deleted)


def _short_cycles(graph: Multigraph, v: int) -> tuple[int, ...]:
    """About how many cycles of 2, 3 and 4 edges pass through v, negated to sort more first."""
    around = graph.edges[v]
    doubles = graph.degree[v] - len(around)
    if len(around) > _LOW_DEGREE or any(graph.degree[u] > _LOW_DEGREE for u in around):
        return -doubles, 0, 0
    beyond = [w for u in around for w in graph.edges[u] if w != v]
    return -doubles, -sum(w in around for w in beyond), len(set(beyond)) - len(beyond)
