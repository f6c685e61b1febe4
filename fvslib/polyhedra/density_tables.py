"""The largest f over all vertex sets of a sparse graph, by eliminating one vertex at a time.

f(S) adds up the weights of the edges inside S, of either sign, less the prices of its vertices.
To eliminate v, make a table of the best that v can do for each choice of its neighbours. That
table then ties the neighbours together. The work is exponential only in how many are tied at once.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fvslib.graphs.basics import Edge

_MOST_ENTRIES, _MOST_LONG_ENTRIES = 2**21, 2**17
"""In all tables together: of machine integers, and of Python's, which are slower."""


class _Stage(NamedTuple):
    """`losses[0]` is what leaving the vertex out loses, and `losses[1]` what taking it in does.

    Each has an entry for every choice of the `neighbours`, read as a binary number.
    """

    vertex: int
    neighbours: tuple[int, ...]
    losses: NDArray[Any]

    def decision(self, chosen: int) -> tuple[int, int]:
        """The vertex's bit if it is better taken in, or else 0; and what the other choice loses."""
        place = 0
        for u in self.neighbours:
            place = 2 * place + (chosen >> u & 1)
        without, with_it = self.losses[:, place].tolist()
        return (1 << self.vertex, without) if without else (0, with_it)


class EliminationTables(NamedTuple):
    maximum: int
    stages: list[_Stage]

    def sets_down_to(self, least: int) -> Iterator[tuple[int, int]]:
        """Every set with f ≥ `least`, as bits, with its f. The first attains the maximum.

        Vertices are decided in the reverse order of their elimination, so no branch is in vain.
        """
        stages = self.stages[::-1]
        masks = [sum(1 << u for u in stage.neighbours) for stage in stages]
        known: list[dict[int, tuple[int, int]]] = [{} for _ in stages]
        waiting = [(0, 0, self.maximum)] if self.maximum >= least else []
        while waiting:
            decided, chosen, value = waiting.pop()
            for place in range(decided, len(stages)):
                around = chosen & masks[place]
                if around not in known[place]:
                    known[place][around] = stages[place].decision(around)
                best, loss = known[place][around]
                chosen |= best
                if value - loss >= least:
                    waiting.append((place + 1, chosen ^ 1 << stages[place].vertex, value - loss))
            yield chosen, value


def build_elimination_tables(
    price: Mapping[int, int], weight: Mapping[Edge, int]
) -> EliminationTables | None:
    """The tables, or None if they would be too large.

    >>> build_elimination_tables({0: 1, 1: 1, 2: 5}, {(0, 1): 3, (1, 2): 4, (0, 2): -1}).maximum
    1
    """
    fits = sum(map(abs, [*price.values(), *weight.values()])) < 2**61
    order = _order(price, weight, _MOST_ENTRIES if fits else _MOST_LONG_ENTRIES)
    if order is None:
        return None
    kind, rank = np.int64 if fits else object, {v: place for place, v in enumerate(order)}
    # A table waits at the first of its vertices to be eliminated. Its axes are in that order.
    tables: dict[int, list[tuple[tuple[int, ...], NDArray[Any]]]]
    tables = {v: [((v,), np.array([0, -price[v]], kind))] for v in order}
    for pair, w in weight.items():
        ends = tuple(sorted(pair, key=rank.__getitem__))
        tables[ends[0]].append((ends, np.array([[0, 0], [0, w]], kind)))
    maximum, stages = 0, []
    for v in order:
        axes = sorted({u for scope, _ in tables[v] for u in scope}, key=rank.__getitem__)
        total = np.zeros((2,) * len(axes), kind)
        for scope, table in tables.pop(v):
            total += table.reshape([2 if u in scope else 1 for u in axes])
        total = total.reshape(2, -1)
        best = np.maximum(total[0], total[1])
        stages.append(_Stage(v, tuple(axes[1:]), best - total))
        if len(axes) > 1:
            tables[axes[1]].append((tuple(axes[1:]), best))
        else:
            maximum += best.item()
    return EliminationTables(maximum, stages)


def _order(price: Mapping[int, int], weight: Mapping[Edge, int], most: int) -> list[int] | None:
    """A minimum-degree elimination order; None if its tables would exceed `most` entries."""
    tied = {v: set[int]() for v in price}
    for u, v in weight:
        tied[u].add(v)
        tied[v].add(u)
    order, entries = [], 0
    while tied:
        v = min(tied, key=lambda u: len(tied[u]))
        neighbours = tied.pop(v)
        entries += 2 << len(neighbours)
        if entries > most:
            return None
        for u in neighbours:
            tied[u] = (tied[u] | neighbours) - {u, v}
        order.append(v)
    return order
