"""The cycles that a typed formula ranges over."""

import networkx as nx
import pytest

import fvslib
from fvslib.polyhedra.own.ranges import chordless_cycles_in, cycles_in


@pytest.mark.parametrize("seed", range(20))
def test_each_cycle_comes_once(seed):
    graph = nx.gnm_random_graph(9, 8 + seed // 2 * 2, seed=seed)
    instance, within = fvslib.Instance.from_networkx(graph), frozenset(range(seed % 2, 9))
    for ours, theirs in ((cycles_in, nx.simple_cycles), (chordless_cycles_in, nx.chordless_cycles)):
        found = list(ours(instance, within, lambda: None))
        assert len(found) == len(set(found))
        assert set(found) == set(map(frozenset, theirs(graph.subgraph(within))))


def triangles(count):
    return nx.Graph(
        [(2 * i + a, 2 * i + b) for i in range(count) for a, b in ((0, 1), (1, 2), (0, 2))]
    )


@pytest.mark.parametrize("kind", ["cycle", "chordless cycle"])
@pytest.mark.parametrize(
    ("graph", "value"),
    [
        (triangles(14), 7),
        (triangles(200), 100),
        (nx.cycle_graph(1000), 1),
        (nx.ladder_graph(24), 12),
    ],
)
def test_long_graphs_with_few_cycles_are_not_refused(kind, graph, value):
    family = fvslib.inequalities("cycles", f"for every {kind} C: x(C) >= 1")
    assert fvslib.solve(graph, family).value == value
