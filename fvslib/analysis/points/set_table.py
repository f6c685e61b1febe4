"""The tight sets of a small graph, from a table with an entry for every vertex set."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fvslib.analysis.points.given_point import Values
from fvslib.analysis.points.set_families import SetFamily
from fvslib.deletion.catalogue import PFDS
from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import common_scale

MOST_VERTICES = 20


def tabulate_tight_sets(graph: Instance, sets: SetFamily, values: Values) -> list[int]:
    """Every non-empty tight set, as a mask."""
    x, one = common_scale(values)
    if sets.covers:
        # A set holds an obstruction when one of its subsets has that many edges to spare.
        least = 1 if sets.covers == PFDS else 0
        spare = _totals([-1] * len(x), dict.fromkeys(graph.edges, 1)) >= least
        spare[0] = False
        tight = _with_supersets(spare) & (_totals(x, {}) == one)
    else:
        weights = {(u, v): one - x[u] - x[v] for u, v in graph.edges}
        tight = _totals([value - one for value in x], weights) == -sets.extra * one
        if sets.extra:
            tight &= _totals([0] * len(x), dict.fromkeys(graph.edges, 1)) > 0
    tight[0] = False
    masks: list[int] = np.flatnonzero(tight).tolist()
    return masks


def _totals(at_vertex: Sequence[int], at_edge: Mapping[Edge, int]) -> NDArray[Any]:
    """For each set, the sum over its vertices and its edges. Each vertex doubles the table."""
    fits = sum(map(abs, [*at_vertex, *at_edge.values()])) < 2**62
    table = np.zeros(1, np.int64 if fits else object)
    for v, own in enumerate(at_vertex):
        gain = np.full(1, own, table.dtype)
        for u in range(v):
            gain = np.concatenate([gain, gain + at_edge.get((u, v), 0)])
        table = np.concatenate([table, table + gain])
    return table


def _with_supersets(marked: NDArray[np.bool_]) -> NDArray[np.bool_]:
    for v in range(len(marked).bit_length() - 1):
        halves = marked.reshape(-1, 2, 1 << v)
        halves[:, 1] |= halves[:, 0]
    return marked
