"""Costs, terminals and positions, from attributes, second tables and workbooks."""

import io
from fractions import Fraction
from pathlib import Path

import openpyxl
import pytest

from fvslib.errors import ChoiceError, FormatError, GraphError
from fvslib.formats.files import load, read_graph, with_cost_table
from fvslib.graphs.numbers import INFINITE, show

TRIANGLE = read_graph("a b\nb c\nc a").graph
GML = """graph [ node [ id 1 weight 2 age 30 size 9 town "x" graphics [ x 1 y 2 w 50 ] ]
node [ id 2 weight 0.1 age 40 size 9 ] edge [ source 1 target 2 weight 7 ] ]"""


def costs(graph):
    return " ".join(map(show, graph.costs))


def workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_the_first_version_of_the_graph_file_still_opens():
    graph = load(Path(__file__).parent / "samples" / "version-1.json")
    assert graph.names == ("Zürich", "b", 7, "alone")
    assert graph.edges == ((0, 1), (1, 2), (0, 2))
    assert graph.costs == (Fraction(3, 2), INFINITE, Fraction(1, 10), 1)
    assert graph.terminals == {0}
    assert graph.positions == ((0, 1), (-0.5, 0), None, None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p edge 2 1\nn 2 5\ne 1 2 9\n", "1 5"),
        ("p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", "1 1"),
        ("2 1 10\n3 2\n5 1\n", "3 5"),
        ("2 1 111\n8 3 2 9\n8 5 1 9\n", "3 5"),
        ("2 1 1\n2 9\n1 9\n", "1 1"),
        ("graph { a; { node [cost=2]; b; a } c [width=3]; a -- d [cost=9] }", "1 2 1 1"),
        ('{"nodes": [{"id": 1, "Cost": 0.1, "weight": 4}, {"id": 2, "size": 5}]}', "1/10 1"),
        ('{"nodes": [{"id": 1, "weight": "heavy"}, {"id": 2, "weight": 5}]}', "1 1"),
        (
            '<graphml><key id="d" for="node" attr.name="cost"><default>4</default></key>'
            '<key id="e" for="edge" attr.name="cost"><default>9</default></key><graph>'
            '<node id="a"><data key="d">0.1</data></node><node id="b"/></graph></graphml>',
            "1/10 4",
        ),
        (
            '<gexf><graph><attributes class="node"><attribute id="0" title="cost"/></attributes>'
            '<nodes><node id="a"><attvalues><attvalue for="0" value="3"/></attvalues></node>'
            '<node id="b"><viz:size value="8"/></node></nodes></graph></gexf>',
            "3 1",
        ),
    ],
)
def test_costs_come_from_vertices_alone(text, expected):
    assert costs(read_graph(text, undirected=True).graph) == expected


def test_another_attribute_can_be_chosen():
    reading = read_graph(GML)
    assert (costs(reading.graph), reading.cost_attribute) == ("2 1/10", "weight")
    assert reading.attributes == ("weight", "age")
    assert costs(read_graph(GML, cost_attribute="age").graph) == "30 40"
    assert costs(read_graph(GML, cost_attribute="").graph) == "1 1"
    with pytest.raises(ChoiceError, match='choose from "weight", "age"'):
        read_graph(GML, cost_attribute="price")
    with pytest.raises(GraphError, match=r'^line 1: the cost of vertex "1" is "x"'):
        read_graph(GML, cost_attribute="town")


@pytest.mark.parametrize(
    ("text", "position"),
    [
        (GML, (1, 2)),
        ('graph { a [pos="1,2!"] }', (1, 2)),
        ('*Vertices 1\n1 "a" 0.25 0.5 0.5', (0.25, -0.5)),
        ('<gexf><graph><node id="a"><viz:position x="1" y="2"/></node></graph></gexf>', (1, 2)),
        (
            '<graphml><graph><node id="a"><data key="d"><y:Geometry x="0" y="10" width="2" '
            'height="4"/></data></node></graph></graphml>',
            (1, -12),
        ),
    ],
)
def test_positions_are_kept_with_y_upwards(text, position):
    assert read_graph(text).graph.position(0) == position


@pytest.mark.parametrize(
    "table",
    [
        "a 2\nb 1/2\nc inf",
        "vertex,cost\nc,inf\na,2\nb,0.5\n",
        "My costs;\n\nKnoten;Preis\na;2\nb;0,5\nc;∞\n",
        "Id,Label,Size,Weight\n0,a,9,2\n1,b,9,.5\n2,c,9,inf\n",
        workbook([("name", "cost"), ("a", 2), ("b", 0.5), ("c", "inf")]),
    ],
    ids=range(5),
)
def test_a_second_table_gives_costs(table):
    assert costs(with_cost_table(TRIANGLE, table)) == "2 1/2 inf"


@pytest.mark.parametrize("spelled", ["1,200.5", "1.200,5", "1 200,5", "1'200.5", "１２００．５"])
def test_thousands_are_read_where_they_are_plain(spelled):
    table = f"vertex;cost\n;(euros)\na;{spelled}\nb;1.200\n"
    beside = 1200 if spelled.endswith(",5") else Fraction(6, 5)
    assert with_cost_table(read_graph("a b").graph, table).costs == (1200.5, beside)


def test_a_table_that_does_not_match_says_so():
    graph = with_cost_table(TRIANGLE, "id,cost,terminal\na,2,yes\nz,3,no")
    assert (costs(graph), graph.terminals) == ("2 1 1", {0})
    assert '"z"' in graph.notices[0]
    assert "2 vertices" in graph.notices[1]


def test_an_empty_cell_leaves_a_cost_as_it_was():
    graph = with_cost_table(TRIANGLE, "a,2\nb,3\nc,4")
    assert costs(with_cost_table(graph, "id,cost\na,\nb,5\n")) == "2 5 4"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("a,1\nb,-2", "^line 2: .*negative"),
        ("a,1\na,2", "^line 2: .*twice"),
        ("a;1,200", "^line 1: .*is ambiguous"),
        ("x,1", "no vertex of this graph"),
        ("source,target\na,b", "table of edges"),
        ("id,age,height\na,1,2", "call the column"),
    ],
)
def test_a_bad_table_is_refused(table, message):
    with pytest.raises((FormatError, GraphError), match=message):
        with_cost_table(TRIANGLE, table)


def test_a_workbook_holds_edges_and_their_costs():
    edges = [("Roads",), (), (None, "From", "To"), (None, 1, "007"), (None, "007", 2.5)]
    vertices = [("id", "cost"), (1, 0.1 + 0.2), ("007", 3)]
    reading = read_graph(workbook(vertices, edges))
    assert (reading.graph.names, costs(reading.graph)) == (("1", "007", "2.5"), "3/10 3 1")
    assert (reading.graph_count, reading.cost_attribute) == (1, "cost")


ROADS = [("Ayr", "Bath", 3), ("Bath", "Cork", 5), ("Cork", "Ayr", 7)]
TOWNS = {
    "two columns": [("Town", "Cost"), ("Ayr", 9), ("Bath", 2), ("Cork", 2)],
    "more columns": [("Town", "Size", "Cost"), ("Ayr", 3, 9), ("Bath", 5, 2), ("Cork", 7, 2)],
    "a title": [
        ("Sites",),
        ("Land", "Site", "Weight"),
        ("S", "Ayr", 9),
        ("E", "Bath", 2),
        ("I", "Cork", 2),
    ],
}


@pytest.mark.parametrize("towns", TOWNS)
@pytest.mark.parametrize("header", [[("From", "To", "km")], [("Town", "Next town", "km")], []])
@pytest.mark.parametrize("order", [1, -1])
def test_a_sheet_of_costs_is_known_by_its_names_whatever_its_heading(towns, header, order):
    sheets = [[("My thesis data",)], header + ROADS, TOWNS[towns]]
    reading = read_graph(workbook(*sheets[::order]))
    assert (costs(reading.graph), reading.graph_count) == ("9 2 2", 1)


def test_the_sheet_with_the_costs_is_found_among_other_sheets_of_vertices():
    places = [("Name", "x", "y"), ("Ayr", 0, 0), ("Bath", 1, 0), ("Cork", 0, 1)]
    content = workbook(ROADS, places, TOWNS["two columns"])
    assert costs(read_graph(content).graph) == "9 2 2"
    assert costs(with_cost_table(read_graph(workbook(ROADS)).graph, content)) == "9 2 2"


def test_a_column_of_such_a_sheet_can_be_chosen():
    content = workbook(ROADS, [("Town", "Toll"), ("Ayr", 9), ("Bath", 2), ("Cork", 2)])
    assert read_graph(content).attributes == ("Toll",)
    assert costs(read_graph(content, cost_attribute="Toll").graph) == "9 2 2"


@pytest.mark.parametrize("other", [ROADS[:2], [("Ayr", "Hull", 1), ("Bath", "Kew", 2)]])
def test_a_second_sheet_of_weighted_edges_stays_a_graph(other):
    header = [("From", "To", "Weight")]
    reading = read_graph(workbook(header + ROADS, header + other))
    assert (costs(reading.graph), reading.graph_count) == ("1 1 1", 2)


@pytest.mark.parametrize(
    "other",
    [[(1, 3), (2, 1), (3, 4)], [(None, 1, 2), (1, 0, 1), (2, 1, 0)], [("p", "q"), (1, 3), (2, 1)]],
)
def test_a_second_sheet_of_numbers_stays_a_graph(other):
    reading = read_graph(workbook([(1, 2), (2, 3), (3, 1)], other))
    assert set(reading.graph.costs) == {1} and reading.graph_count == 2


@pytest.mark.parametrize(
    "content",
    [
        "A_\nBw\n",
        "graph { a -- b } graph { a -- b -- c -- a }",
        workbook(
            [("a", "b")], [(None, "a", "b", "c"), ("a", 0, 1, 1), ("b", 1, 0, 1), ("c", 1, 1, 0)]
        ),
    ],
    ids=["graph6", "dot", "xlsx"],
)
def test_a_collection_lets_the_user_pick(content):
    first, second = read_graph(content), read_graph(content, index=1)
    assert (first.graph_count, len(first.graph.edges), len(second.graph.edges)) == (2, 1, 3)
    assert first.graph.notices[0] == "The file contains 2 graphs; this is the first."
    with pytest.raises(ChoiceError, match="has 2 graphs"):
        read_graph(content, index=2)


@pytest.mark.parametrize(
    ("text", "added"),
    [
        ("a b\nb a\nb b\n", 3),
        ("a: b\nb: a\n", 0),
        ("a: b b\nb: a a\n", 1),
        ("0 1\n1 0\n0 1\n", 2),
        ("2 1\n2\n1\n", 0),
        ("strict graph { a -- b -- a }", 0),
    ],
)
def test_a_multigraph_subdivides_only_true_repeats(text, added):
    graph = read_graph(text, multigraph=True).graph
    assert (len(graph.names), len(graph.undeletable)) == (2 + added, added)
