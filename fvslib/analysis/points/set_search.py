"""The tight sets of a graph that is too large for a table, by branching on its vertices."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate, islice

from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.inequality import Inequality
from fvslib.analysis.points.set_families import SetFamily, mask_of, members
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.polyhedra.density_cut import Cut
from fvslib.polyhedra.density_tables import build_elimination_tables
from fvslib.polyhedra.family import Query

MOST_SETS = 5_000
# A branch takes time in proportion to the size of the graph.
_MOST_WORK = 3_000_000
_NEARLY = 1 - Fraction(1, 2**40)


def search_tight_sets(
    graph: Instance, sets: SetFamily, values: Values, budget: Budget
) -> tuple[set[int], bool]:
    """Tight sets as masks, and whether they are all."""
    found: set[int] = set()
    branches = (_cover_branches if sets.covers else _density_branches)(graph, sets, values)
    with suppress(OutOfTimeError):
        found.update(_nearly_broken(graph, sets, values, budget))
        for mask in islice(branches, _MOST_WORK // (len(values) + len(graph.edges))):
            budget.check()
            if mask:
                found.add(mask)
            if len(found) >= MOST_SETS:
                break
        return found, next(branches, None) is None
    return found, False


def _nearly_broken(graph: Instance, sets: SetFamily, values: Values, budget: Budget) -> list[int]:
    """The tight rows that separation finds just below x, so that a short list has those."""
    query = Query(graph, [max(value, Fraction(0)) * _NEARLY for value in values], budget)
    rows = map(Inequality, [*sets.family.starting_rows(graph), *sets.family.separate(query)])
    return [mask_of(row.vertices) for row in rows if not row.slack(values)]


def _density_branches(graph: Instance, sets: SetFamily, values: Values) -> Iterator[int]:
    """For each branch, the tight set at which it ends, or 0. A minimum cut bounds f_x on it.

    On a sparse graph, tables give the largest f_x on a branch exactly, and far sooner.
    """
    x, one = common_scale(values)
    weights = {(u, v): one - x[u] - x[v] for u, v in graph.edges}
    prices = {v: one - x[v] for v in graph.vertices}
    if tables := build_elimination_tables(prices, weights):
        for mask, value in tables.sets_down_to(-sets.extra * one):
            tight = value == -sets.extra * one
            yield mask if tight and (not sets.extra or sets.has_row(graph, members(mask))) else 0
        return
    order = sorted(graph.vertices, key=lambda v: -len(graph.neighbours[v]))
    waiting = [(0, Cut(prices, weights))]
    while waiting:
        decided, cut = waiting.pop()
        room = cut.maximum()[0] + sets.extra * one
        if room >= 0 and decided < len(order):
            v = order[decided]
            waiting += [(decided + 1, cut.including(v)), (decided + 1, cut.excluding(v))]
        tight = room == 0 and decided == len(order) and sets.has_row(graph, cut.forced)
        yield mask_of(cut.forced) if tight else 0


def _cover_branches(graph: Instance, sets: SetFamily, values: Values) -> Iterator[int]:
    """Likewise. A branch ends when it can no longer weigh 1, or keep an obstruction."""
    x, one = common_scale(values)
    order = sorted(graph.vertices, key=lambda v: -abs(x[v]))
    most = [*accumulate((max(x[v], 0) for v in reversed(order)), initial=0)][::-1]
    least = [*accumulate((min(x[v], 0) for v in reversed(order)), initial=0)][::-1]
    waiting = [(0, mask_of(order), 0)]
    while waiting:
        decided, kept, weight = waiting.pop()
        alive = least[decided] <= one - weight <= most[decided]
        alive = alive and sets.has_row(graph, members(kept))
        if alive and decided < len(order):
            v = order[decided]
            waiting += [(decided + 1, kept, weight + x[v]), (decided + 1, kept ^ 1 << v, weight)]
        yield kept if alive and decided == len(order) else 0
