"""Costs go to the vertices that their writer meant, and likely slips are pointed out."""

import pytest

import fvslib
from fvslib.formats.choices import ReadingChoices
from fvslib.formats.edge_list import read_edge_list
from fvslib.formats.preview import preview_graph

SIDE_BY_SIDE = "u,v,,node,price\na,b,,c,9\nb,c,,a,2\nc,a,,b,3\n"


@pytest.fixture
def read(tmp_path):
    def loaded(text, **choices):
        (tmp_path / "graph.txt").write_text(text)
        return fvslib.load(tmp_path / "graph.txt", **choices)

    return loaded


def costs(graph):
    return dict(zip(graph.labels, graph.costs, strict=True))


def test_mathematica_gives_weights_in_the_order_of_first_appearance(read):
    graph = read("Graph[{3 <-> 1, 1 <-> 2, 2 <-> 3}, VertexWeight -> {5, 6, 7}]")
    assert costs(graph) == {"3": 5, "1": 6, "2": 7}


def test_a_column_beside_a_list_of_vertices_is_theirs(read):
    assert any('"price" was not used' in notice for notice in read(SIDE_BY_SIDE).notices)
    assert costs(read(SIDE_BY_SIDE, cost_attribute="price")) == {"c": 9, "a": 2, "b": 3}


@pytest.mark.parametrize(("one", "other"), [("B", "b"), ("b", "ｂ"), ("b", "b."), ("2", "2.0")])
def test_names_that_nearly_agree_stay_distinct_and_are_pointed_out(read, one, other):
    text = f"source,target\nx,{one}\n{other},y\ny,x"
    for graph in (read(text), read_edge_list(text)):
        assert graph.names == ("x", one, other, "y")
        assert f'Names stay as typed, so "{one}" and "{other}" differ.' in graph.notices


@pytest.mark.parametrize(
    "text",
    [
        "From,To,,Town,Cost\na,b,,c,9\nb,c,,a,2\nc,a,,b,3\n",
        "From,To,Town,Cost\na,b,c,9\nb,c,a,2\nc,a,b,3\n",
        "Town,Cost,,From,To\nc,9,,a,b\na,2,,b,c\nb,3,,c,a\n",
    ],
)
@pytest.mark.parametrize("chosen", [None, "Cost"])
def test_a_list_of_vertices_beside_the_edges_may_have_any_heading(read, text, chosen):
    assert costs(read(text, cost_attribute=chosen)) == {"a": 2, "b": 3, "c": 9}


def test_the_numbers_of_the_rows_are_no_list_of_vertices(read):
    assert set(read("no,weight,source,target\n1,5,1,2\n2,6,2,3\n3,7,3,1\n").costs) == {1}


def test_a_directed_dot_file_is_not_previewed_as_a_table():
    preview = preview_graph("digraph { a; b;\na -> b; b -> c;\nc -> a; d; }", "", ReadingChoices())
    assert preview.question == "undirected" and not preview.excerpt.is_table
