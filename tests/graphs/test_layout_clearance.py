"""The automatic layout keeps every edge away from the vertices that it does not join."""

from itertools import combinations

import networkx as nx
import pytest

from fvslib import Instance
from fvslib.graphs.layout import lay_out_afresh


def distance_to_segment(point, start, end):
    along = min(max(((point - start) / (end - start)).real, 0), 1)
    return abs(point - start - along * (end - start))


@pytest.mark.slow
def test_no_edge_passes_through_a_third_vertex_on_any_connected_graph_up_to_7_vertices():
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) >= 3 and nx.is_connected(graph)]
    assert len(graphs) == 994
    for drawn in graphs:
        graph = lay_out_afresh(Instance.from_networkx(drawn))
        at = [complex(*position) for position in graph.positions]
        closest_pair = min(abs(p - q) for p, q in combinations(at, 2))
        clearance = min(
            distance_to_segment(at[w], at[u], at[v])
            for u, v in graph.edges
            for w in graph.vertices
            if w not in (u, v)
        )
        # A vertex's radius is drawn as about a sixth of the usual distance between neighbours.
        assert clearance > 0.2 * closest_pair > 0.14, graph.edges
