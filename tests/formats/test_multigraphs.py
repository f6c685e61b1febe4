"""Loops, parallel edges and directions in files, and every problem on multigraphs."""

import random
import re
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

import fvslib
from fvslib.formats.edge_list import read_paths
from fvslib.formats.files import read_graph
from fvslib.formats.graph_file import graph_from_document
from fvslib.views.build import build


@pytest.mark.parametrize(
    ("text", "by_default", "if_counted"),
    [
        ("a b\nb a\n", 0, 1),
        ("a b\nb b\n", 1, 1),
        ("a: a, b\nb: a\n", 1, 1),
        ("1 1 0\n1 0 1\n0 1 1\n", 0, 2),
        ("[[1, 1, 0], [1, 0, 1], [0, 1, 1]]", 0, 2),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", 0, 1),
        ("*Vertices 2\n*Matrix\n1 1\n1 0\n", 0, 1),
        ("G = nx.MultiGraph([(0, 1), (0, 1)])", 1, 1),
        ("G = nx.Graph([(0, 1), (0, 1)])", 0, 1),
        ("graph { a -- b -- a }", 0, 1),
    ],
)
def test_what_counts_as_a_cycle(text, by_default, if_counted):
    optima = [
        fvslib.optimum(read_graph(text, multigraph=m).graph).value for m in (None, True, False)
    ]
    assert optima == [by_default, if_counted, 0]


@pytest.mark.parametrize(
    "text",
    [
        "digraph { a -> b }",
        "*Vertices 2\n*Arcs\n1 2\n",
        "p sp 2 1\na 1 2 5\n",
        "2 1 0\n2\n\n",
        "# Directed graph\n1 2\n",
        "Source,Target,Type\na,b,Directed\n",
        "G = nx.DiGraph([(0, 1)])",
        "&AO\n",
    ],
)
def test_a_file_that_is_flagged_as_directed_asks(text):
    with pytest.raises(fvslib.FormatError, match="--undirected"):
        read_graph(text)
    assert read_graph(text, undirected=True).graph.edges == ((0, 1),)


@pytest.mark.parametrize("text", ["a -> b\nb -> c\na -> c", "0 1 1\n0 0 1\n0 0 0"])
def test_typed_arrows_and_matrices_need_no_answer(text):
    assert len(read_graph(text).graph.edges) == 3


def test_stored_graphs_keep_their_meaning():
    stored = {
        "nodes": ["a", "b"],
        "edges": ["ab", "ab", "bb"],
        "multigraph": True,
        "directed": True,
    }
    stored["edges"] = list(map(list, stored["edges"]))
    assert graph_from_document(stored).edges == read_paths("a-b-a b-b").edges == ((0, 1),)


def is_allowed(problem, kept):
    parts = [kept.subgraph(part) for part in nx.connected_components(kept)]
    if problem == "subset-fvs":
        at_terminal = kept.edges(0, keys=True) if 0 in kept else []
        return not any(nx.has_path(nx.restricted_view(kept, [], [e]), *e[:2]) for e in at_terminal)
    if problem.startswith("density"):
        subsets = (s for size in range(1, 6) for s in combinations(kept, size))
        return all(kept.subgraph(s).size() <= Fraction(problem[8:]) * len(s) for s in subsets)
    cycles = {"fvs": 0, "pfds": 1, "pseudoforest:2": 2}[problem]
    return all(part.size() - len(part) + 1 <= cycles for part in parts)


@pytest.mark.slow
@pytest.mark.parametrize(
    "problem",
    ["fvs", "pfds", "subset-fvs", "pseudoforest:2", "density:0", "density:1/3", "density:1"],
)
def test_optima_agree_with_brute_force(problem):
    rng = random.Random(problem)
    for _ in range(15):
        graph = nx.MultiGraph()
        graph.add_nodes_from((v, {"cost": rng.randint(1, 9), "terminal": not v}) for v in range(5))
        graph.add_edges_from(rng.choices(range(5), k=2) for _ in range(rng.randint(3, 9)))
        best = min(
            sum(graph.nodes[v]["cost"] for v in gone)
            for size in range(6)
            for gone in combinations(graph, size)
            if is_allowed(problem, graph.subgraph(set(graph) - set(gone)))
        )
        result = fvslib.optimum(graph, problem, certificate=True)
        assert result.value == best and fvslib.verify(result).valid, graph.edges


@pytest.mark.parametrize("problem", ["density:1/2", "density:3/2", "density:2"])
def test_other_densities_are_refused(problem):
    with pytest.raises(fvslib.GraphError, match="multigraph=False"):
        fvslib.optimum(nx.MultiGraph([(0, 1)] * 6), problem)


def test_the_lp_of_vertex_cover_counts_parallel_edges_once():
    graph = nx.MultiGraph([(0, 1), (0, 1)])
    assert fvslib.solve(graph, "orientation:0").value == 1
    assert fvslib.check(graph, "orientation:0", {0: 1}).feasible
    assert fvslib.worst_gap(graph, "orientation:0").gap == 1


def test_a_page_solves_a_multigraph_or_offers_a_problem_that_it_can_solve():
    graph = fvslib.Instance.from_networkx(nx.MultiGraph([(0, 1), (0, 1), (2, 2)]))
    shown = build(fvslib.ViewSpec("solve", graph, {"problem": "density:0"}))
    assert shown.graph == graph
    assert re.findall(r"fvsname\{(\d)", shown.frames[0].caption) in (["0", "2"], ["1", "2"])
    refusal = build(fvslib.ViewSpec("solve", graph, {"problem": "density:2"})).frames[0]
    assert "parallel edges" in refusal.caption
    assert refusal.body[0].buttons[0].event["choices"] == {"problem": "fvs"}


@pytest.mark.parametrize("ending", [".json", ".graphml", ".gml", ".dot"])
def test_a_saved_multigraph_is_still_one(ending, tmp_path):
    graph = fvslib.load(Path(__file__).parent / "samples" / "version-1-multigraph.json")
    fvslib.save(graph, path := tmp_path / f"g{ending}")
    assert fvslib.load(path) == graph
    assert fvslib.optimum(graph.to_networkx(), "density:0").value == 2
