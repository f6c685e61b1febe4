"""A NetworkX graph is read by the same rules as the files that it is saved in."""

import json

import igraph
import networkx as nx
import numpy as np
import pytest

import fvslib
from fvslib.cli.main import run

WRITERS = {
    ".graphml": nx.write_graphml,
    ".gml": nx.write_gml,
    ".gexf": nx.write_gexf,
    ".json": lambda g, path: path.write_text(json.dumps(nx.node_link_data(g, edges="edges"))),
    ".adjacency.json": lambda g, path: path.write_text(json.dumps(nx.adjacency_data(g))),
}


@pytest.fixture(params=WRITERS)
def saved(request, tmp_path):
    def save(graph):
        WRITERS[request.param](graph, path := tmp_path / f"graph{request.param}")
        return path

    return save


def triangle(attribute, values=(5, 7, 9)):
    graph = nx.cycle_graph(3)
    nx.set_node_attributes(graph, dict(enumerate(values)), attribute)
    return graph


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("attribute", ["cost", "weight", "node_weight", "Weight"])
def test_vertex_weights_are_costs(attribute, saved):
    graph = triangle(attribute)
    assert fvslib.optimum(graph).value == fvslib.optimum(fvslib.load(saved(graph))).value == 5


def test_the_cost_attribute_can_be_chosen():
    read = fvslib.Instance.from_networkx
    assert read(triangle("toll"), cost="toll").costs == (5, 7, 9)
    assert read(triangle("weight"), cost="").costs == read(triangle("toll")).costs == (1, 1, 1)
    with pytest.raises(fvslib.ChoiceError, match='"wieght"; choose from "weight"'):
        read(triangle("weight"), cost="wieght")


@pytest.mark.parametrize("bad", [-1, float("nan")])
def test_a_bad_weight_is_an_error_and_no_reason_for_unit_costs(bad):
    with pytest.raises(fvslib.GraphError, match='vertex "1"'):
        fvslib.optimum(triangle("weight", (5, bad, 9)))


def test_loops_and_parallel_edges_are_cycles(saved):
    graph = nx.MultiGraph([(0, 1), (0, 1), (2, 2)])
    assert fvslib.optimum(graph).value == fvslib.optimum(fvslib.load(saved(graph))).value == 2
    assert fvslib.load(saved(graph), multigraph=False).edges == ((0, 1),)
    assert fvslib.Instance.from_networkx(graph, multigraph=False).edges == ((0, 1),)


def test_a_directed_graph_is_refused(saved, capsys):
    acyclic = nx.DiGraph([(0, 1), (1, 2), (0, 2)])
    with pytest.raises(fvslib.GraphError, match=r"to_undirected\(\)"):
        fvslib.optimum(acyclic)
    with pytest.raises(fvslib.FormatError, match="undirected=True"):
        fvslib.load(path := saved(acyclic))
    assert run(["info", str(path)]) == 2 and "--undirected" in capsys.readouterr().err
    assert run(["info", str(path), "--undirected"]) == 0
    assert len(fvslib.load(path, undirected=True).edges) == 3


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_a_file_with_every_arc_both_ways_is_undirected(kind, saved):
    assert fvslib.load(saved(kind(nx.path_graph(3)))).edges == ((0, 1), (1, 2))


def test_a_missing_value_is_no_vertex():
    with pytest.raises(fvslib.GraphError, match='"nan", next to "b"'):
        fvslib.optimum(nx.Graph([("a", "b"), ("b", np.nan)]))


def test_numpy_names_print_plainly():
    corners = [tuple(row) for row in np.array([[0, 0], [0, 1], [1, 1]])]
    result = fvslib.optimum(nx.cycle_graph(corners))
    assert "np." not in json.dumps(result.to_dict()) + repr(result.solution)
    assert set(result.solution) <= set(corners)


def test_an_igraph_graph_is_told_how_to_convert():
    with pytest.raises(fvslib.GraphError, match=r"igraph\.Graph.*to_networkx\(\)"):
        fvslib.optimum(igraph.Graph.Ring(3))
