"""Looking for an extreme point of weak density at which the chain lemma applies.

At such a point each set of the chain brings in exactly one positive vertex. So the point can be
built by adding the vertices in some order, each with the least x that keeps the rows among those
so far. Conversely, any order that keeps every x below 1/2 ends at such a point. We search the
orders, so running out of them proves that there is none.
"""

import random
from contextlib import suppress
from fractions import Fraction
from itertools import count
from typing import NamedTuple

from fvslib.analysis.points.basis import find_basis
from fvslib.analysis.points.given_point import Values, support_of
from fvslib.analysis.points.set_families import WEAK_SETS
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, Cost, common_scale
from fvslib.graphs.structure import degrees, two_core
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.model.row import ZERO
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.polyhedra.density_cut import Cut

Partial = dict[int, Fraction]

# The smallest set of a chain is two or more cycles through one vertex.
_LEAST_HUB_DEGREE = 4
# A longer chain shows more, so the first point found does not end the search.
_LEAST_ATTEMPTS = 12
_HALF = Fraction(1, 2)


class LemmaPoint(NamedTuple):
    """A point other than 0, with costs that make it the only optimum; or else none was found."""

    values: Values | None = None
    costs: tuple[Cost, ...] = ()
    exhausted: bool = False
    """Whether it is proven that there is none."""


def find_lemma_point(graph: Instance, budget: Budget) -> LemmaPoint:
    core = two_core(graph, graph.vertices)
    if max(degrees(graph, core).values(), default=0) < _LEAST_HUB_DEGREE:
        return LemmaPoint(exhausted=True)
    dead: set[frozenset[tuple[int, Fraction]]] = set()
    found: list[Values] = []
    with suppress(OutOfTimeError):
        for attempt in count():
            budget.report(f"Trying orders of the vertices: {len(dead):,} beginnings ruled out")
            if (placed := _descend(graph, core, dead, attempt, budget)) is not None:
                found.append(tuple(placed.get(v, ZERO) for v in graph.vertices))
            if frozenset() in dead or (found and attempt >= _LEAST_ATTEMPTS):
                break
    if not found:
        return LemmaPoint(exhausted=frozenset() in dead)
    longest = max(found, key=lambda values: len(support_of(values)))
    return LemmaPoint(longest, _costs(graph, longest))


def _descend(
    graph: Instance,
    core: set[int],
    dead: set[frozenset[tuple[int, Fraction]]],
    attempt: int,
    budget: Budget,
) -> Partial | None:
    """A short depth-first search. Starting afresh keeps an early mistake from costing much."""
    draw = random.Random(attempt).random
    path: list[tuple[Partial, Partial]] = [({}, dict.fromkeys(sorted(core), ZERO))]
    for _ in range(6 * len(core)):
        placed, needs = path[-1]
        if not needs:
            return placed
        ways = [v for v in needs if frozenset((*placed.items(), (v, needs[v]))) not in dead]
        if not ways:
            dead.add(frozenset(path.pop()[0].items()))
            if not path:
                break
            continue
        # Vertices of low degree are the likeliest zeros, but an early hub gives a longer chain.
        v = min(
            ways, key=lambda u: (0.2 + draw()) * (1 if attempt % 2 else len(graph.neighbours[u]))
        )
        placed = {**placed, v: needs[v]}
        if (after := _needs(graph, placed, needs, budget)) is None:
            dead.add(frozenset(placed.items()))
        else:
            path.append((placed, after))
    return None


def _needs(graph: Instance, placed: Partial, before: Partial, budget: Budget) -> Partial | None:
    """The least x of each vertex to come; None if one is too much, since needs only grow."""
    needs, around = {}, graph.neighbours[next(reversed(placed))]
    degree = sum(u in placed for u in around)
    for v in (v for v in before if v not in placed):
        budget.check()
        # The newest vertex changes nothing while it is a leaf.
        is_leaf = degree + (v in around) < 2
        needs[v] = before[v] if is_leaf else _least(graph, placed, v, before[v])
        if needs[v] >= _HALF or (needs[v] and v in graph.undeletable):
            return None
    return needs


def _least(graph: Instance, placed: Partial, v: int, need: Fraction) -> Fraction:
    """Raise x_v from `need` until no row breaks, or it reaches 1/2."""
    while need < _HALF and sum(u in placed for u in graph.neighbours[v]) > 1:
        numerators, one = common_scale([*placed.values(), need])
        x = dict(zip([*placed, v], numerators, strict=True))
        weights = {(a, b): one - x[a] - x[b] for a, b in graph.edges_within(x)}
        shortfall, worst = Cut({u: one - x[u] for u in x}, weights).maximum()
        if shortfall <= 0:
            break
        need += Fraction(shortfall, one * (len(worst.intersection(graph.neighbours[v])) - 1))
    return need


def _costs(graph: Instance, values: Values) -> tuple[Cost, ...]:
    """The sum of a basis's rows: an objective that only this point makes least."""
    rows = [
        r.coefficients for r in find_basis(graph, CATALOGUE[WEAK_SETS.key], values, Budget()).rows
    ]
    return tuple(
        INFINITE if v in graph.undeletable else Fraction(sum(r.get(v, 0) for r in rows) + (not x))
        for v, x in enumerate(values)
    )
