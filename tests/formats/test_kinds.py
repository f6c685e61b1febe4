"""Each kind of file gives its graph, with or without a name, however it was saved."""

import codecs
import csv
import gzip
import json
from pathlib import Path

import pytest

import fvslib
from fvslib.errors import FvsError
from fvslib.formats.files import AmbiguousFormatError, load, read_graph

SAMPLES = Path(__file__).parent / "samples"
SHARED = Path(__file__).parents[3] / "shared" / "graphs"
ABC, PAW = "a-b a-c b-c", "1-2 1-3 2-3 3-4"

# A file's name, its text, and its edges and isolated vertices.
KINDS = [
    ("pace.graph", "# a comment\n1 2\n2 3\n3 1\n3 4\n", PAW),
    ("names.graph", "c a\nc b\na b\np e\n", f"{ABC} e-p"),
    ("padded.txt", "  1   2\n2\t3  \n\n3 \t1\n3 4 # a tail\n", PAW),
    ("tabs.txt", "a\tb\nb c\nc\ta\n", ABC),
    ("weights.txt", "1 2 5\n2 3 7\n3 1 9\n3 4 2\n", PAW),
    ("square.txt", "1 2 5\n2 3 1\n3 1 2\n", "1-2 1-3 2-3"),
    ("square0.txt", "0 1 1\n1 2 1\n2 0 1\n", "0-1 0-2 1-2"),
    ("path.txt", "1 2\n2 3\n", "1-2 2-3"),
    ("one.txt", "0 1\n", "0-1"),
    ("commas.txt", "a b 1,5\nb c 2,5\nc a 1\n", ABC),
    ("mixed.txt", "1 2\t0.5\n2 3\t0.5\n3 1\t1\n3 4\t2\n", PAW),
    ("konect.txt", "% sym\n% 4 4 4\n1 2 1 900\n2 3 1 901\n3 1 1 902\n3 4 1 903\n", PAW),
    ("nx.edgelist", "a b {}\nb c {'weight': 2, 'kind': 'x y'}\nc a {}\n", ABC),
    ("grid.edgelist", "(0,0) (0,1) {}\n(0,0) (1,0) {}\n", "(0,0)-(0,1) (0,0)-(1,0)"),
    ("dashes.txt", "a -- b\nb - c\nc -> a\n", ABC),
    ("ended.txt", "a -- b;\nb -- c;\nc -- a;\n", ABC),
    ("hyphens.txt", "1-2\n2-3\n3-1\n3-4\n", PAW),
    ("pairs.txt", "(1, 2)\n(2, 3)\n(3, 1)\n(3, 4)\n", PAW),
    ("python.txt", "[(1, 2), (2, 3), (3, 1), (3, 4)]\n", PAW),
    ("triangle.txt", "2 0\n2 1\n0 1\n", "0-1 0-2 1-2"),
    ("data.edgelist", "a b {'weight': 2}\nb c {'weight': 1}\nc a {'weight': 7}\n", ABC),
    ("run.txt", "1-2, 2-3, 3-1, 3-4\n", PAW),
    ("ids.csv", "id,u,v\n1,a,b\n2,b,c\n3,c,a\n", ABC),
    ("inner.csv", "edge,node 1,node 2,weight\ne1,a,b,1\ne2,b,c,2\ne3,c,a,4\n", ABC),
    ("unnamed.csv", "0,1\na,b\nb,c\nc,a\n", ABC),
    ("indexed.csv", ",0,1\n0,a,b\n1,b,c\n2,c,a\n", ABC),
    ("stacked.txt", "a 2\nb {}\nc {'weight': 2}\nb 1\nc {}\nc 0\nd 0\n", f"{ABC} d"),
    ("dictionary.txt", "{1: [2, 3], 2: [3], 3: (4,)}\n", PAW),
    ("script.json", "// a paw\n{nodes: ['a', 'b', 'c',], links: [['a', 'b', 2]]}", "a-b c"),
    ("nested.json", '{"a": {"b": 1, "c": 2}, "b": {"c": 1}, "c": {}}', ABC),
    ("vertices.json", '{"vertices": ["a", "b", "c"], "edges": [["a", " b"]]}', "a-b c"),
    ("keyed.json", '{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [["a", "b"]]}}', "a-b"),
    (
        "cytoscape.json",
        '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],\n'
        '"edges": [{"data": {"source": "a", "target": "b"}}]}}',
        "a-b",
    ),
    (
        "adjacency.json",
        '{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b"}], [{"id": "a"}]]}',
        "a-b",
    ),
    ("pairs.json", '[["a", "b"], ["b", "c"],\n ["c", "a"]]', ABC),
    ("records.json", '[{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]', "a-b b-c"),
    ("titled.txt", "My first graph\n\n1 2\n2 3\n3 1\n3 4\n", PAW),
    ("titled2.txt", "Week 3 example\n\na b\nb c\nc a\n", ABC),
    ("titled3.txt", "Week 3 example\nsource target\na b\nb c\nc a\n", ABC),
    ("letters.txt", "a b\n1 2\n2 3\n3 1\n3 4\n4 a\n", f"{PAW} a-b 4-a"),
    ("flow.txt", "a b\nsource target\nsource a\ntarget b\n", "a-b source-target a-source b-target"),
    ("r.txt", '"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n"3" "c" "a"\n', ABC),
    ("counts.txt", "4 6\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", f"{PAW} 1-4 2-4"),
    ("counts2.txt", "5\n4\n1 2\n2 3\n3 1\n3 4\n", f"{PAW} 5"),
    ("fenced.txt", "```text\na b\nb c\nc a\n```\n", ABC),
    ("misnamed.net", "1 2\n2 3\n3 1\n3 4\n", PAW),
    ("bare.csv", "a,b\nb,c\nc,a\n", ABC),
    ("quoted.csv", '"Source" , "Target"\n"a" , "b"\n"b","c"\n"c","a"\n', ABC),
    ("hint.csv", "sep=;\nfrom;to\na;b\nb;c\nc;a\n", ABC),
    ("title.csv", "Roads, by the county\nMade,2024\n\nsource,target\na,b\nb,c\nc,a\n", ABC),
    ("title2.csv", "Week 3 example;;\n;;\na;b;1,5\nb;c;2,5\nc;a;1,0\n", ABC),
    ("margin.csv", ",,,\n,source,target,\n,a,b,\n,b,c,\n,c,a,\n,d,,\n", f"{ABC} d"),
    ("gephi.csv", "Id,Target,Type,Source\n0,b,Directed,a\n1,c,Directed,b\n2,a,Directed,c\n", ABC),
    ("pandas.csv", ",u,v,w\n0,1,2,5\n1,2,3,5\n2,3,1,5\n3,3,4,5\n", PAW),
    ("people.csv", "Person A,Person B\na,b\nb,c\nc,a\n", ABC),
    ("nodes.csv", "node1,node2\na,b\nb,c\nc,a\n", ABC),
    ("words.csv", "Stadt,Nachbar,km\na,b,1\nb,c,2\nc,a,3\n", ABC),
    ("kinds.csv", "a,b,friend\nb,c,friend\nc,a,foe\n", ABC),
    ("total.csv", "from,to,km\na,b,1\nb,c,2\nfrom,to,km\nc,a,3\nTotal,,6\n", ABC),
    ("hashes.csv", "# made today\nsource,target\n#1,#2\n#2,C#\n", "#1-#2 #2-C#"),
    ("remark.csv", "#source,target\na,b\nb,c\nc,a\n", ABC),
    ("comma.tsv", "from\tto\na,1\tb\nb\tc;2\n", "a,1-b b-c;2"),
    ("table.md", "| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |\n", ABC),
    ("nx.adjlist", "#by NetworkX\n1 2 3\n2 3\n3 4\n4\n", PAW),
    ("both.txt", "1 2 3\n2 1 3\n3 1 2 4\n4 3\n5\n", f"{PAW} 5"),
    ("k4.txt", "1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", f"{PAW} 1-4 2-4"),
    ("colons.txt", "a: b, c\nb: c\nc:\nd:\n", f"{ABC} d"),
    ("arrows.txt", "a -> b, c\nb -> c\n", ABC),
    ("lists.csv", "a;b;c\nb;c;\nd;;\n", f"{ABC} d"),
    ("listed.csv", 'vertex,neighbours\na,"b, c"\nb,c\nd,\n', f"{ABC} d"),
    ("lists.json", '{"a": ["b", "c"], "b": ["a", "c"], "c": ["a", "b"], "d": []}', f"{ABC} d"),
    ("k3.txt", "0 1 1\n1 0 1\n1 1 0\n", "0-1 0-2 1-2"),
    (
        "numpy.txt",
        "0.0e+00 2.5e+00 0.0e+00\n2.5e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00\n",
        "0-1 1-2",
    ),
    ("sized.txt", "3\n0 1 0\n1 0 1\n0 1 0\n", "0-1 1-2"),
    ("nested.txt", "[[0, 1, 0],\n [1, 0, 1],\n [0, 1, 0]]\n", "0-1 1-2"),
    ("bits.txt", "010\n101\n010\n", "0-1 1-2"),
    ("top.csv", "a,b,c\n0,1,1\n1,0,1\n1,1,0\n", ABC),
    ("side.csv", "a,0,1,1\nb,1,0,1\nc,1,1,0\n", ABC),
    ("corner.csv", "My matrix;;;\n\nname;a;b;c\na;0;1,5;1\nb;1,5;0;1\nc;1;1;0\n", ABC),
    ("marks.csv", ",a,b,c,d\na,,x,x,\nc,x,x,,\nb,x,,x,\nd,,,,\n", f"{ABC} d"),
    ("frame.csv", ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", "0-1 1-2"),
    ("frame2.csv", "0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "0-1 1-2"),
    ("r.csv", '"","a","b","c"\n"1",0,1,1\n"2",1,0,1\n"3",1,1,0\n', ABC),
    ("printed.txt", "  a b c\na 0 1 1\nb 1 0 1\nc 1 1 0\n", ABC),
    ("g.col", "c hello\np col 5 4\ne 1 2\ne 2 3\nc more\ne 3 1\ne 3 4\n", f"{PAW} 5"),
    ("road.gr", "p sp 4 4\na 1 2 7\na 2 3 7\na 3 1 7\na 3 4 7\n", PAW),
    ("g.gr", "c hello\np tw 5 4\n1 2\n2 3\n3 1\n3 4\n", f"{PAW} 5"),
    ("metis.graph", "% hello\n5 4\n2 3\n1 3\n1 2 4\n3\n\n", f"{PAW} 5"),
    ("gap.graph", "4 2\n3\n\n1 4\n3\n", "1-3 3-4 2"),
    ("ring.graph", "4 4\n2 4\n1 3\n2 4\n1 3\n", "1-2 2-3 3-4 1-4"),
    ("weights.graph", "3 2 011 2\n1 1 2 9\n1 1 1 9 3 9\n1 1 2 9\n", "1-2 2-3"),
    ("directed.graph", "4 4 0\n2\n3\n1 4\n\n", PAW),
    ("g.g6", "Bw\nBg\n", "0-1 0-2 1-2"),
    ("g.s6", ":Fa@x^\n", "0-1 0-2 1-2 5-6 3 4"),
    ("g.d6", "&DI?AO?\n", "0-2 0-4 1-3 3-4"),
    (
        "g.mtx",
        "%%MatrixMarket matrix coordinate real general\n4 4 6\n1 2 1\n2 1 1\n2 3 1\n3 1 1\n3 "
        "4 1\n1 4 0\n",
        PAW,
    ),
    ("dense.mtx", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", "1-2 2-3"),
    (
        "g.net",
        '*Network x\n*Vertices 4\n1 "a" 0.1 0.2\n2 b\n3 "c"\n*Arcs\n1 2 2\n*Edgeslist\n3 1 2\n',
        f"{ABC} 4",
    ),
    ("m.net", "*vertices 3\n*matrix\n0 1 0\n1 0 1\n0 1 0\n", "1-2 2-3"),
    ("g.paj", "*Network n\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n1\n", "1-2"),
    ("g.tgf", "1 a\n2 b\n3 c\n4 d\n#\n1 2 some label\n2 3\n3 1\n", f"{ABC} d"),
    (
        "g.gml",
        '# hi\nCreator "x"\nVersion 1\ngraph [ edge [ source 1 target 2 ]\nnode [ id 1 label '
        '"a&amp;" ] node [ id 2 label "&#252;" ] ]',
        "a&-ü",
    ),
    ("twins.gml", 'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]', "1 2"),
    (
        "g.dot",
        '/* hi */ strict digraph "g" { rankdir=LR; a:n -> {b c} [label=<<b>x</b>>]\n"b" -> '
        '"" + "c"; // d\n d }',
        f"{ABC} d",
    ),
    (
        "cluster.gv",
        "Graph { subgraph cluster_1 { label=x; a; b } a--b; c -- subgraph cluster_1 {} }",
        ABC,
    ),
    (
        "g.graphml",
        '\n<?xml version="1.0"?><graphml><graph><edge source="a" target="b"/><node id="a">'
        '<graph><node id="b"/></graph></node></graph></graphml>',
        "a-b",
    ),
    (
        "g.gexf",
        '<gexf xmlns="http://gexf.net/1.2draft"><graph><nodes><node id="0" label="a"/><node '
        'id="1" label="b"/></nodes><edges><edge source="0" target="1"/></edges></graph>'
        "</gexf>",
        "a-b",
    ),
    (
        "d3.json",
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}',
        "a-b",
    ),
    (
        "d3ids.json",
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]}',
        "a-b",
    ),
    (
        "d3run.json",
        '{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a"}, "target": '
        '{"id": "b"}}]}',
        "a-b",
    ),
    (
        "quotes.json",
        '{"nodes": [{"id": "1"}, {"id": "2"}], "edges": [{"from": 1, "to": 2}]}',
        "1-2",
    ),
]
SAVED_AS = {
    "plain": str.encode,
    "windows": lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.ljust(20, "\n").encode("utf-16-be"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "no last line break": lambda text: text.removesuffix("\n").encode(),
}


def parts(graph):
    labels = graph.labels
    edges = {"-".join(sorted((labels[u], labels[v]))) for u, v in graph.edges}
    return edges | {labels[v] for v in graph.vertices if not graph.neighbours[v]}


@pytest.mark.parametrize(("name", "text", "expected"), KINDS, ids=[kind[0] for kind in KINDS])
@pytest.mark.slow
def test_a_kind_of_file_gives_its_graph(name, text, expected):
    for way, saved in SAVED_AS.items():
        assert parts(read_graph(saved(text), name, undirected=True).graph) == set(
            expected.split()
        ), way
    pasted = read_graph(text, undirected=True)
    assert parts(pasted.graph) == set(expected.split())
    assert read_graph(text, name, pasted.format, undirected=True).graph == pasted.graph


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_names_stay_as_typed(encoding):
    text = 'source;target\n007;7\n NA ;New York\nZürich;"O\'Hara; ""Jo"""\n1.0;true\n'
    names = ("007", "7", "NA", "New York", "Zürich", 'O\'Hara; "Jo"', "1.0", "true")
    assert read_graph(text.encode(encoding), "g.csv").graph.names == names


def test_names_that_look_the_same_are_one_vertex():
    text = "from,to\nZürich,New York\nZu\u0308rich,b\nb,New\u00a0York\n"
    assert read_graph(text).graph.names == ("Zürich", "New York", "b")


def test_a_name_with_a_stray_decimal_point_is_pointed_out():
    (notice,) = read_graph("source,target\n1,2.0\n2,3.0\n").graph.notices
    assert '"2" and "2.0" differ' in notice


def test_lgl_is_told_by_its_name():
    assert parts(read_graph("# a\nb 2\nc\n# b\nc\n", "g.lgl").graph) == set(ABC.split())


def test_xml_is_decoded_as_it_declares():
    text = (
        '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="Łódź"/></graph>'
        "</graphml>"
    )
    assert read_graph(text.encode("iso-8859-2")).graph.names == ("Łódź",)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("1 2 3\n2 3 4\n3 4 1\n4 1 2\n", {"edgelist": 4, "adjlist": 6}),
        ("3 2\n1 2\n1 3\n", {"edgelist": 3, "counted": 2}),
    ],
)
def test_two_readings_are_left_to_the_user(text, edges):
    with pytest.raises(AmbiguousFormatError, match="--format") as raised:
        read_graph(text)
    assert [key for key, _ in raised.value.choices] == list(edges)
    for key, description in raised.value.choices:
        assert f"{edges[key]} edges" in description
        assert len(read_graph(text, format=key).graph.edges) == edges[key]
    assert read_graph(text, "g.edgelist").format == "edgelist"


@pytest.mark.parametrize(
    "case", json.loads((SAMPLES / "small-inputs.json").read_bytes()), ids=lambda case: case["file"]
)
def test_small_inputs(case, tmp_path):
    path = tmp_path / case["file"]
    path.write_bytes(case["text"].encode())
    if "refused" in case:
        causes = (
            '"a" has the negative cost -1|100 digits|100,000 vertices|line 1: .* ends unexpectedly'
        )
        with pytest.raises(FvsError, match=causes):
            load(path)
        return
    graph = load(path, multigraph=False)
    assert (len(graph.names), len(graph.edges)) == (case["vertices"], case["edges"])
    assert bool(graph.notices) == case.get("notice", False)
    assert fvslib.optimum(graph).value == int(case["fvs"])
    as_multigraph = case.get("fvs_as_multigraph", case["fvs"])
    assert fvslib.optimum(load(path, multigraph=True)).value == int(as_multigraph)


@pytest.mark.skipif(not SHARED.is_dir(), reason="the public files are not beside the checkout")
@pytest.mark.parametrize("folder", ["files", "pace"])
def test_public_files_give_their_true_counts(folder):
    rows = list(csv.DictReader((SHARED / f"{folder}.csv").read_text("utf-8").splitlines()))
    assert rows
    for row in rows:
        path = SHARED / folder / row["file"]
        simple = {"multigraph": False, "undirected": True}
        for graph in (load(path, **simple), read_graph(path.read_bytes(), **simple).graph):
            counts = (len(graph.names), len(graph.edges))
            assert counts == (int(row["vertices"]), int(row["edges"])), path.name
