from itertools import combinations

import networkx as nx
import pytest

from fvslib import example
from fvslib.views.blocks import as_picked
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec


@pytest.mark.parametrize(("problem", "cycles"), [("fvs", 0), ("pfds", 1)])
def test_the_verdict_and_the_counts_agree_with_networkx(problem, cycles):
    graph = example("butterfly")
    for deleted in (s for size in (1, 2) for s in combinations(graph.vertices, size)):
        spec = ViewSpec(
            "remainder", graph, {"problem": problem, "deleted": as_picked(graph, deleted)}
        )
        (frame,) = build(spec).frames
        left = graph.to_networkx()
        left.remove_nodes_from(deleted)
        parts = [left.subgraph(part) for part in nx.connected_components(left)]
        solved = all(len(nx.cycle_basis(part)) <= cycles for part in parts)
        counts = [int(stat.value) for stat in frame.head[0].stats]
        assert counts == [len(deleted), left.size(), len(left), len(parts)]
        assert ("bad" not in frame.scene.edges.values()) == solved
        assert ("No set is cheaper" in frame.caption) == (solved and len(deleted) == 1)
