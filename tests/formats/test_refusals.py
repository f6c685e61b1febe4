"""Broken, hostile and oversized files get one line that names the cause."""

import gzip
import io
import random
import zipfile

import pytest

from fvslib.errors import FormatError, FvsError, LimitError
from fvslib.formats.files import FORMATS, load, read_graph, with_cost_table
from fvslib.formats.graph_file import graph_from_document
from fvslib.formats.limits import MAX_FILE_BYTES


def zipped(content):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", content)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.txt", "a b\na c\nb c d\n", "line 3: an edge is two names"),
        ("g.csv", 'source,target\na,"b\nb,c\n', "line 2: a quotation mark"),
        ("g.csv", "source,target\na,b\nSmith, Jo,c\n", "line 3: an edge is two names"),
        ("g.csv", "source,weight\na,1\nb,2\n", "a column for each end"),
        ("g.csv", "vertex,cost\na,1\nb,2\n", "a table of vertices"),
        ("g.txt", "0 1 1\n1 0\n1 1 0\n", "line 2: this row of the matrix has 2 entries"),
        ("g.txt", "0 1 1 0\n1 0 1 0\n1 1 0 0\n", "line 3: the matrix ends after"),
        ("g.col", "p edge 2 1\ne 1 3\n", "line 2: there is no vertex 3"),
        ("g.txt", "e 1 2\ne 2 3\n", "line 1: expected the counts"),
        ("g.graph", "4 4\n2 3\n1 3\n1 2 4\n", "line 4: the file ends after"),
        ("g.metis", "3 2\n2\n1 3\n1\n", "line 1: .* does not list"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n", "line 3: "),
        ("g.net", "*Vertices 2\n*Edges\n1 x\n", "line 3: expected an integer"),
        ("g.g6", "D?\n", "line 1: this code has the wrong length"),
        ("g.gml", "graph [\nnode [ id 1 ]\nnode [ id", "line 3: the GML ends unexpectedly"),
        ("g.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: two nodes"),
        ("g.dot", "graph {\na --\n}", "line 3: expected a name"),
        (
            "g.graphml",
            '<graphml><graph>\n<edge source="a"/></graph></graphml>',
            "line 2: .* target",
        ),
        ("g.graphml", "<!DOCTYPE html><html></html>", "not GraphML"),
        ("g.json", '{"nodes":\n[', "line 2: the JSON ends unexpectedly"),
        ("g.graphml", "<graphml><key/></graphml>", "line 1: this <key> has no id"),
        ("g.json", "not json", "line 1: this is not valid JSON"),
        ("g.json", '{"nodes": [{"id": 1}], "edges": [[1, 2]]}', 'edge 1 ends at "2"'),
        ("g.json", '{"nodes": [{"id": 1}], "arcs": [[1, 1]]}', 'not "arcs"'),
        ("g.json", '{"format": "fvslib", "version": 2}', "upgrade fvslib"),
        ("g.txt", " \n", "empty"),
        ("g.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary data"),
        ("g.gz", gzip.compress(b"a b\n" * 100)[:-10], "damaged or cut short"),
        ("g.xlsx", zipped("<a/>"), "damaged or cut short"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "bytes",
)
def test_a_broken_file_is_told_why(name, text, message):
    with pytest.raises(FormatError, match=message):
        read_graph(text, name)


ENTITIES = '<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml><graph><node id="&a;"/></graph></graphml>'
MANY = " ".join(map(str, range(1001)))
PAST_A_LIMIT = {
    "20 MB;": [lambda: b" " * (MAX_FILE_BYTES + 1)],
    "20 MB once unpacked": [
        lambda: gzip.compress(b" " * (MAX_FILE_BYTES + 1), 1),
        lambda: zipped(b" " * (MAX_FILE_BYTES + 1)),
    ],
    "nesting 100 deep": [
        lambda: '{"nodes": [], "x": ' + "[" * 100 + "]" * 100 + "}",
        lambda: "<graphml>" + "<a>" * 100_000,
        lambda: "graph [" + "a [" * 100_000,
        lambda: "graph " + "{" * 100_000,
    ],
    "entities": [lambda: ENTITIES, lambda: ENTITIES.encode("utf-16"), lambda: zipped(ENTITIES)],
    "100,000 vertices": [
        lambda: "*Vertices 100001",
        lambda: "4000000000 1 0\n2\n1\n",
        lambda: "%%MatrixMarket matrix array real general\n999999 999999\n",
        lambda: ":~~~~~~~~",
        lambda: "\n".join(f"v{i} w{i}" for i in range(50_001)),
    ],
    "1,000,000 edges": [
        lambda: "p edge 5 1000001",
        lambda: "p edge 5 1" + "\ne 1 2" * 1_000_001,
        lambda: "graph {" + "a--b\n" * 1_000_001 + "}",
        lambda: "1 2\n" * 1_000_002,
        lambda: "~?VW" + "~" * 186_377,
        lambda: f"graph {{ {{{MANY}}} -- {{{MANY}}} }}",
    ],
    "100 digits": [
        lambda: '{"nodes": [{"id": 1, "cost": ' + "9" * 5000 + "}]}",
        lambda: "p edge 1 0\nn 1 1e999999999",
    ],
}


@pytest.mark.parametrize(
    ("limit", "make"), [(limit, make) for limit, makers in PAST_A_LIMIT.items() for make in makers]
)
@pytest.mark.slow
def test_a_limit_is_named(limit, make):
    with pytest.raises(LimitError, match=limit):
        read_graph(make())


def test_a_missing_file_is_an_error_of_ours(tmp_path):
    with pytest.raises(FormatError, match="cannot read"):
        load(tmp_path / "missing.json")


def test_no_document_gets_past_the_graph_file_reader_with_another_error():
    rng, refused = random.Random(1), 0
    odd = [
        None,
        True,
        1.5,
        -1,
        10**5000,
        "",
        "a",
        "\ud800",
        [],
        [[]],
        [1, 2],
        {},
        {"id": {}},
        {1: 2},
    ]
    for _ in range(3000):
        node, edge = {"id": "a", "cost": 1, "pos": [0, 1]}, {"source": "a", "target": "a"}
        document = {"format": "fvslib", "version": 1, "nodes": [node], "edges": [edge]}
        for part in rng.choices([document, node, edge], k=2):
            part[rng.choice([*part, "terminal", "weight", "x"])] = rng.choice(odd)
        try:
            assert len(graph_from_document(document).names) <= 2
        except FvsError:
            refused += 1
    assert 0 < refused < 3000


SEEDS = [
    "# x\na b 1\n\"c d\" - e\n(f, g)\nh-i\nj k {'w': 1}\n",
    'Title;\nFrom;To;Weight\na;"b";1,5\nb;c;2\n',
    "id,cost\na,1\nb,2\n",
    "a: b, c\nb: a\n",
    ",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n",
    "[[0, 1, 0],\n[1, 0, 1],\n[0, 1, 0]]",
    "3 5\n1 2\n2 3\n3 1\n1 1\n2 1\n",
    "p edge 3 2\nn 1 2\nv 2 1 1\ne 1 2\ne 2 3\n",
    "3 2 11\n1 2 9\n2 1 9 3 9\n1 2 9\n",
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1\n3 2 .5\n",
    "%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n",
    '*Vertices 2 1\n1 "a" 0 1\n*Arcs\n1 2 1\n*Matrix\n1\n*Vector v\n*Vertices 2\n1\n2\n',
    "1 a\n2 b\n#\n1 2 x\n",
    ">>graph6<<D?{\n:Fa@x^\n&DI?AO?\n",
    'graph [ node [ id 1 label "&#97;" cost 2 graphics [ x 1 y 2 ] ] edge [ source 1 target 2 ] ]',
    'strict graph g { node [cost=2]; a:n -- subgraph s { "b" + "c" [pos="1,2!", label=<<i>>] } }',
    '<graphml><key id="c" attr.name="cost"><default>1</default></key><graph><node id="a">'
    '<data key="c">2</data></node><edge source="a" target="b"/></graph></graphml>',
    '<gexf><graph><attributes><attribute id="0" title="cost"/></attributes><node id="a">'
    '<attvalue for="0" value="1"/></node><edge source="a" target="a"/></graph></gexf>',
    '{"nodes": [{"id": "a", "cost": 1, "pos": [0, 1]}, {"id": 2}], "links": [["a", 2]]}',
]
PIECES = [*"\n\t ,;:|\"'#%*[]{}()<>-=&\\/.01~²é", "\n\n", "99", "-1", "1e999", "nan", "--", '""']


def mutated(rng):
    text = rng.choice(SEEDS)
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        end = start + rng.choice([0, 0, 1, 1, 2, 5, 20, 999])
        piece = rng.choice([rng.choice(PIECES), "", text[rng.randrange(start + 1) : start]])
        text = text[:start] + piece + text[end:]
    return text


def fuzz(rng):
    """Whether a damaged file gave a graph."""
    text, format = mutated(rng), rng.choice([None, None, rng.choice(list(FORMATS))])
    name = rng.choice(["", "g.csv", "g.graph", "g.gml", "g.adjlist", "g.matrix"])
    try:
        graph = read_graph(text.encode(), name, format, rng.random() < 0.2).graph
        assert len(set(graph.names)) == len(graph.costs), text
        assert all(u < v < len(graph.names) for u, v in graph.edges), text
        if rng.random() < 0.2:
            with_cost_table(graph, mutated(rng))
    except FvsError as error:
        assert str(error).isprintable(), text
        return False
    return True


@pytest.mark.slow
def test_a_damaged_file_gives_a_graph_or_one_line():
    rng = random.Random(7)
    assert 500 < sum(fuzz(rng) for _ in range(5000)) < 4500
