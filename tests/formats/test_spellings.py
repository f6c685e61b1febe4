"""One graph, written in every way that programs print it and people type it."""

import json
import pickle
import random
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pytest

from fvslib.cli.main import run
from fvslib.errors import ChoiceError, FormatError, LimitError
from fvslib.formats.edge_list import read_edge_list, read_paths
from fvslib.formats.files import ReadingChoices, load, read_graph, with_cost_table
from fvslib.formats.preview import preview_graph
from fvslib.graphs.numbers import show
from tests.formats.test_misread import workbook


def each(pattern, graph, gap=", "):
    return gap.join(pattern.format(u=u, v=v, i=i) for i, (u, v) in enumerate(graph.edges, 1))


def lines(pattern, graph):
    return each(pattern, graph, "\n") + "\n"


def rows(graph):
    return [[int(u in graph[v]) for u in sorted(graph)] for v in sorted(graph)]


def triangle(graph):
    return "\n".join(" ".join(map(str, row[: i + 1])) for i, row in enumerate(rows(graph)))


def ends(graph):
    return [list(column) for column in zip(*graph.edges, strict=True)]


def braces(value):
    return str(value).replace("[", "{").replace("]", "}")


# The vertices are numbered from 1.
NAMED = {
    "EdgeView": lambda g: f">>> G.edges\n{g.edges!r}",
    "with data": lambda g: str([(u, v, {"weight": 2.5}) for u, v in g.edges]),
    "script": lambda g: (
        "import networkx as nx\nG = nx.Graph()\n" + lines("G.add_edge({u}, {v})", g)
    ),
    "dict of sets": lambda g: f"graph = { {v: set(g[v]) for v in g} }",
    "dict of dicts": lambda g: str(nx.to_dict_of_dicts(g)),
    "weights by edge": lambda g: str(dict.fromkeys(g.edges, 3)),
    "frozensets": lambda g: str(set(map(frozenset, g.edges))),
    "numpy": lambda g: repr(np.array(g.edges)),
    "numpy printed": lambda g: str(np.array(g.edges)),
    "numpy scalars": lambda g: str([tuple(pair) for pair in np.array(g.edges)]),
    "two rows": lambda g: f"edge_index = torch.tensor({ends(g)}, dtype=torch.long)",
    "sage": lambda g: f"sage: G = Graph([{each('({u}, {v}, None)', g)}])",
    "mathematica": lambda g: f'Graph[{{{each("{u} <-> {v}", g)}}}, VertexLabels -> "Name"]',
    "full form": lambda g: f"Graph[Range[{len(g)}], {{{each('UndirectedEdge[{u}, {v}]', g)}}}]",
    "maple": lambda g: f"with(GraphTheory):\nG := Graph({len(g)}, {{{each('{{{u},{v}}}', g)}}}):",
    "matlab": lambda g: "s = {};\nt = {};\nG = graph(s, t);".format(*ends(g)).replace("],", "]"),
    "matlab rows": lambda g: f"E = [{each('{u} {v}', g, '; ')}];",
    "sets": lambda g: f"V = {{1, ..., {len(g)}}}\nE = {{{each('{{{u}, {v}}}', g)}}}",
    "latex": lambda g: "$E = \\{" + each("\\{{{u},{v}\\}}", g) + "\\}$",
    "dashes": lambda g: each("{u}–{v}", g, "; "),
    "spaced dashes": lambda g: each("{u} - {v}", g),
    "pairs": lambda g: each("{u} {v}", g),
    "bullets": lambda g: lines("* {u} -- {v}", g),
    "numbered": lambda g: lines("{i}) {u} {v}", g),
    "weights after": lambda g: lines("{u} -- {v} (4)", g),
    "counts in words": lambda g: f"{len(g)} vertices, {g.size()} edges\n" + lines("{u} {v}", g),
    "headings": lambda g: f"Vertices: {str(list(g))[1:-1]}\nEdges: {each('{u}-{v}', g)}",
    "row numbers": lambda g: "No.;Anfang;Ende\n" + lines("{i};{u};{v}", g),
    "relation": lambda g: lines("{u} knows {v}", g),
    "leda": lambda g: (
        f"LEDA.GRAPH\nvoid\nvoid\n-2\n{len(g)}\n"
        + "|{}|\n" * len(g)
        + f"{g.size()}\n{lines('{u} {v} 0 |{{}}|', g)}"
    ),
    "steinlib": lambda g: f"SECTION Graph\nNodes {len(g)}\n{lines('E {u} {v} 1', g)}END\nEOF",
    "tsplib": lambda g: (
        f"NAME : g\nTYPE : HCP\nDIMENSION : {len(g)}\nEDGE_DATA_FORMAT : ADJ_LIST\n"
        "EDGE_DATA_SECTION\n" + "".join(f"{v} {' '.join(map(str, g[v]))} -1\n" for v in g) + "-1"
    ),
    "benchmark": lambda g: (
        f"NAME: g\nNODES: {len(g)}\nADIACENT_LOWER_TRIANGULAR_MATRIX\n{triangle(g)}"
    ),
}
# The vertices come back numbered from 0.
UNNAMED = {
    "array": lambda g: f"A = np.array({rows(g)}, dtype=int)",
    "adjacency graph": lambda g: f"AdjacencyGraph[{braces(rows(g))}]",
    "lists": lambda g: f"adj = {[[u - 1 for u in g[v]] for v in sorted(g)]}",
    "triangle": triangle,
    "graph6": lambda g: f"Graph({nx.to_graph6_bytes(g, header=False).decode().strip()!r})",
    "igraph": lambda g: str(igraph.Graph([(u - 1, v - 1) for u, v in g.edges])),
}


def edge_set(graph):
    return {frozenset((graph.labels[u], graph.labels[v])) for u, v in graph.edges}


@pytest.mark.parametrize("kind", NAMED | UNNAMED)
def test_a_random_graph_comes_back(kind):
    rng = random.Random(kind)
    for _ in range(15):
        size = rng.randint(4, 10)
        graph = nx.cycle_graph(range(1, size + 1))
        graph.add_edges_from(rng.sample(range(1, size + 1), 2) for _ in range(size))
        text, shift = (NAMED[kind](graph), 0) if kind in NAMED else (UNNAMED[kind](graph), 1)
        reading = read_graph(text)
        wanted = {frozenset((str(u - shift), str(v - shift))) for u, v in graph.edges}
        assert (len(reading.graph.names), edge_set(reading.graph)) == (size, wanted), text
        assert read_graph(text, format=reading.format).graph == reading.graph


def costs(graph):
    return " ".join(f"{name}={show(graph.costs[v])}" for name, v in sorted(graph.place.items()))


PATH = '[["a", "b"], ["b", "c"]]'


@pytest.mark.parametrize(
    "text",
    [
        f"edges = {PATH}\ncosts = {{'c': float('inf'), 'a': 2, 'b': Fraction(1, 2)}}",
        f"G = nx.Graph({PATH})\nG.add_node('a', cost=2)\nG.nodes['b']['cost'] = .5\n"
        "nx.set_node_attributes(G, {'c': inf}, 'cost')",
        "Graph[{a, b, c}, {a <-> b, b <-> c}, VertexWeight -> {2, 1/2, Infinity}]",
        f'{{"nodes": ["a", "b", "c"], "edges": {PATH}, "weights": [2, 0.5, "inf"]}}',
        f'{{"edges": {PATH}, "costs": {{"a": 2, "b": 0.5, "c": "inf"}}}}',
        f'{{"nodes": {{"a": 2, "b": 0.5, "c": "inf"}}, "edges": {PATH}}}',
        '{"a": {"cost": 2, "neighbors": ["b"]}, "b": {"cost": 0.5, "neighbors": []}, '
        '"c": {"cost": "inf", "neighbors": ["b"]}}',
        "source,target,source cost,target cost\na,b,2,0.5\nb,c,0.5,inf\n",
        "from,to,,vertex,cost\na,b,,c,inf\nb,c,,a,2\n,,,b,0.5\n",
        "from,to,cost\na,,2\nb,,0.5\nc,,inf\na,b,\nb,c,\n",
        'vertex,cost,neighbours\na,2,b\nb,0.5,"a, c"\nc,inf,\n',
        ",a,b,c,cost\na,0,1,0,2\nb,1,0,1,0.5\nc,0,1,0,inf\n",
        "a b\nb c\n\na 2\nb 0.5\nc inf\n",
        "edges:\na-b-c\ncosts:\na = 2\nb = 1/2\nc = inf\n",
        workbook(
            {
                "All": [
                    ["from", "to"],
                    *json.loads(PATH),
                    [],
                    ["vertex", "cost"],
                    ["a", 2],
                    ["b", 0.5],
                    ["c", "inf"],
                ]
            }
        ),
    ],
    ids=range(15),
)
def test_costs_beside_the_edges_are_kept(text):
    graph = read_graph(text).graph
    assert (costs(graph), len(graph.edges)) == ("a=2 b=1/2 c=inf", 2)


def test_a_row_of_costs_may_follow_the_counts():
    assert costs(read_graph("3 2\n7 8 9\n1 2\n2 3\n").graph) == "1=7 2=8 3=9"


def test_a_column_of_costs_beside_whole_edges_is_offered_and_not_taken():
    text = "from,to,cost\na,b,2\na,c,2\nb,c,5\n"
    graph = read_graph(text).graph
    assert costs(graph) == "a=1 b=1 c=1" and "cost attribute" in graph.notices[-1]
    assert costs(read_graph(text, cost_attribute="cost").graph) == "a=2 b=5 c=1"
    with pytest.raises(FormatError, match=r'^line 5: vertex "b" has the cost "6" here, but "5"'):
        read_graph(text + "b,d,6\n", cost_attribute="cost")


def test_a_point_beside_both_decimal_marks_is_refused():
    with pytest.raises(FormatError, match=r'^line 1: the cost "1\.200" is ambiguous'):
        with_cost_table(read_graph("a-b-c").graph, "a;1.200\nb;3,5\nc;0.5")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a-b-c, c-d; e", "a|b b|c c|d"),
        ("a - b,b – c", "a|b b|c"),
        ("1-2,2-3,3-1", "1|2 2|3 1|3"),
        ("0,0-0,1-1,1 0,0-1,1", "0,0|0,1 0,1|1,1 0,0|1,1"),
        ("0,0-0,1, 0,1-1,1", "0,0|0,1 0,1|1,1"),
        ("s-0,1-t", "0,1|s 0,1|t"),
        ('"Jean-Luc"-b-c', "Jean-Luc|b b|c"),
    ],
)
def test_paste_the_edge_box_and_lessons_read_paths_alike(text, edges):
    wanted = {frozenset(pair.split("|")) for pair in edges.split()}
    for graph in (read_graph(text).graph, read_edge_list(text), read_paths(text)):
        assert edge_set(graph) == wanted


def test_the_edge_box_takes_a_path_below_its_edges():
    assert len(read_edge_list("a b\nb c\nc-d-e-a\nb-d, d-a\n").edges) == 7


TRIPS = "Day,Driver,Start,Stop\nMon,Ann,Ash,Box\nTue,Bob,Box,Cob\nWed,Ann,Cob,Ash\n"


def test_the_columns_the_header_and_the_sheet_can_be_chosen(tmp_path, capsys):
    assert read_graph(TRIPS, ends=("driver", "Start")).graph.names[:2] == ("Ann", "Ash")
    assert read_graph(TRIPS, ends=(3, 4), header=True).graph.names == ("Ash", "Box", "Cob")
    assert read_graph("from,to\na,b\n", header=False).graph.names == ("from", "to", "a", "b")
    book = tmp_path / "book.xlsx"
    book.write_bytes(
        workbook({"One": [["a", "b"]], "Trips": [r.split(",") for r in TRIPS.split()]})
    )
    assert load(book, sheet="trips", ends=("Start", "Stop")).names == ("Ash", "Box", "Cob")
    assert run(["info", str(book), "--json", "--sheet=Trips", "--header", "--ends", "1", "2"]) == 0
    assert json.loads(capsys.readouterr().out)["edges"][0] == {"source": "Mon", "target": "Ann"}


@pytest.mark.parametrize(
    ("text", "choices", "message"),
    [
        (TRIPS, {"ends": ("Start", "Stpo"), "header": True}, '"Stpo"; choose "Day", .* 1 to 4'),
        (TRIPS, {"ends": (0, 1)}, 'no column "0"'),
        (TRIPS, {"ends": (2, 2)}, "two different columns"),
        (TRIPS, {"ends": "ab"}, "two columns"),
        (TRIPS, {"sheet": "Edges"}, "only a workbook"),
        (workbook({"One": [["a", "b"]]}), {"sheet": "Two"}, 'choose from "One"'),
        ("graph { a -- b }", {"header": True}, "only a table"),
    ],
    ids=range(7),
)
def test_a_choice_that_cannot_be_met_is_refused(text, choices, message):
    with pytest.raises(ChoiceError, match=message):
        read_graph(text, **choices)


@pytest.mark.parametrize(
    "text",
    [
        "0 1\n1 0\n\n0 1 1\n1 0 1\n1 1 0\n",
        "1: 2\n2: 1\n\n1: 2 3\n2: 1 3\n3: 1 2\n",
        "Graph 1, order 2.\n2 1\n0 1\n\nGraph 2, order 3.\n3 3\n0 1  0 2  1 2\n",
        "2\n2 1\n1 2\n3 3\n1 2\n2 3\n3 1\n",
    ],
)
def test_a_collection_of_lists_or_matrices_is_not_merged(text):
    readings = [read_graph(text, index=index) for index in (0, 1)]
    assert [(one.graph_count, len(one.graph.edges)) for one in readings] == [(2, 1), (2, 3)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("edges = [(1, 2)]\n__import__('os').remove('x')", "^line 2: "),
        ("edges = [(1, 2), (2, 3)]\nG.remove_edge(1, 2)", "^line 2: .*runs no code"),
        ("one = [(1, 2), (2, 3)]\ntwo = [(3, 4), (4, 5)]", "^line 2: .*one graph at a time"),
        ("array([[1, 2],\n ...,\n [8, 9]])", "^line 2: "),
        ("edges = [(i, i + 1) for i in range(9)]", "^line 1: "),
        ("E = [(1, 2), (2, 3)]\ncosts = {1: 5, 9: 2}", '^line 2: .*"9", which is not a vertex'),
    ],
)
def test_code_that_is_more_than_data_is_refused_at_its_line(text, message):
    with pytest.raises(FormatError, match=message):
        read_graph(text)


@pytest.mark.parametrize(
    "text", ["x = " + "[" * 200, "V = {1, ..., 999999999}", "G.add_nodes_from(range(999999999))"]
)
def test_a_short_literal_cannot_be_huge(text):
    with pytest.raises(LimitError):
        read_graph(text)


@pytest.mark.parametrize("text", [TRIPS, "3 2\n1 2\n1 3\n", "hello world, how are you?"])
def test_a_preview_can_come_back_from_a_job(text):
    preview = preview_graph(text, "", ReadingChoices())
    assert not preview.is_certain
    assert pickle.loads(pickle.dumps(preview)) == preview


@pytest.mark.parametrize(
    "text",
    [
        "name;a;b;c\na;0;1,5;0\nb;1,5;0;1\nc;0;1;0\nTotal;;;1\n",
        "NAME;A;B;C\na;0;1;0\nb;1;0;1\nc;0;1;0\n",
        "Details;;;Values\nname;a;b;c;Remarks\n;;;km\na;0;1;0;ok\nb;1;0;1;ok\nc;0;1;0;ok\n",
        "c;b;a;name\n0;1;0;a\n1;0;1;b\n0;1;0;c\n",
        "Details,,Values\nStadt,Nachbar,km\na,b,1\nb,c,2\n",
        'My list\n\nneighbours,vertex\n"a, c",b\nb,c\n,Total\n',
        "from,to,km\n(name),(name),(km)\na,b,1\nb,c,2\n\nSource: a survey\n",
        'vertex,neighbours,Remarks\nb,"a, c",checked\nc,b,checked\n',
        "from,to,from cost,to cost\n,,$,$\na,b,1,1.0\nb,c,1E0,1\nTotal,,2,2\n",
        "import\u00a0networkx as nx\nG\u00a0= nx.Graph([('a', 'b'), ('b', 'c')])",
        "strict\u00a0graph\u00a0{ a\u00a0-- b -- c }",
    ],
)
def test_what_spreadsheets_and_browsers_add_changes_nothing(text):
    graph = read_graph(text).graph
    assert (costs(graph), edge_set(graph)) == ("a=1 b=1 c=1", {frozenset("ab"), frozenset("bc")})


def test_each_line_that_the_manual_calls_a_triangle_is_one():
    manual = (Path(__file__).parents[2] / "docs" / "formats.md").read_text("utf-8")
    examples = manual.partition("the same triangle.")[2].split("```")[1].strip().split("\n")
    assert {read_graph(line).graph.size_in_words() for line in examples} == {
        "3 vertices and 3 edges"
    }
