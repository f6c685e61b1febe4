import subprocess
import sys

import networkx as nx
import pytest

from fvslib import draw, example
from fvslib.export.pyvis_network import pyvis_network
from fvslib.graphs.instance import Instance
from fvslib.render.network import plain_network

GRAPHS = [Instance(), example("butterfly"), nx.florentine_families_graph(), nx.path_graph(["1", 2])]


@pytest.mark.parametrize("graph", GRAPHS)
def test_pyvis_builds_the_same_network_as_the_plain_builder(graph):
    graph = draw(graph).view.graph
    built = pyvis_network(graph)
    assert built == plain_network(graph)
    assert [node["name"] for node in built["nodes"]] == list(graph.labels)
    assert len(built["edges"]) == len(graph.edges)


@pytest.mark.slow
def test_the_libraries_that_paint_are_loaded_only_for_a_still():
    script = (
        "import sys, fvslib.export.picture, fvslib.render.payload\n"
        "heavy = {'pyvis', 'shapely', 'PIL', 'resvg_py', 'pypdfium2', 'fontTools'}\n"
        "print(*heavy & sys.modules.keys())"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    assert loaded.stdout.split() == []
