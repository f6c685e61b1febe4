"""Text with a line or a column that has no role never loads as a graph."""

import random
from contextlib import suppress

import networkx as nx
import pytest

from fvslib.errors import FormatError
from fvslib.formats.files import read_graph

SUBJECTS = ["the class", "our tutor", "this graph", "every cycle", "my friend", "the solver"]
VERBS = ["meets", "is near", "has found", "removes", "will need", "asks for", "depends on"]
OBJECTS = ["a long proof", "the last vertex", "two of the exercises", "3 examples", "your notes"]


def wrapped(words, rng):
    width = rng.choice([3, 4, 6, 9, 14, 100])
    return "\n".join(" ".join(words[i : i + width]) for i in range(0, len(words), width))


def prose(rng):
    def clause():
        return " ".join(map(rng.choice, (SUBJECTS, VERBS, OBJECTS)))

    sentences = [
        rng.choice([clause(), f"{clause()}, and {clause()}"]).capitalize() + rng.choice(".?!")
        for _ in range(rng.randint(1, 8))
    ]
    return rng.choice(["\n".join(sentences), wrapped(" ".join(sentences).split(), rng)])


@pytest.mark.slow
def test_prose_hardly_ever_fits_and_is_never_taken_without_a_notice():
    rng, loaded = random.Random("prose"), []
    for _ in range(400):
        with suppress(FormatError):
            loaded.append(read_graph(prose(rng), rng.choice(["", "notes.txt"])).graph)
    # Short lines can by chance refer to each other as an adjacency list does.
    assert len(loaded) <= 1 and all(graph.notices for graph in loaded)


@pytest.mark.parametrize(
    "text",
    [
        "def area(r):\n    return r * r",
        "total = count(3)\nprint(total)",
        "for i in range(9):\n    x += i",
        "int x = 4;\nif (x > 2) {\n  main();\n}",
        "#include <os.h>\nusing namespace std;",
        "const a = require('b');",
        "SELECT a, b FROM t WHERE a = 1;",
        "f <- function(x) x * 2",
        "\\section{Graphs}",
        "[server]\nport = 80",
        "name: Ann\nage: 31",
    ],
)
def test_a_program_never_loads(text):
    with pytest.raises(FormatError):
        read_graph(text)


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c\na,999,4,999\nb,4,999,2\nc,999,2,999\n",
        "E = (a, b), (b, c), (c, d)",
        "1: (2, 8), (3, 4)\n2: (3, 1)\n",
        "a - b, rail\nb - c, road\nc - a, rail\n",
        "1700001 1 2\n1700005 2 3\n1700009 3 1\n",
        "v 1\nv 2\nv 3\ne 1 2\ne 2 3\n",
    ],
)
def test_what_has_no_role_is_not_skipped_or_made_a_vertex(text):
    with pytest.raises(FormatError):
        read_graph(text)


def test_words_are_names_whatever_they_mean():
    assert read_graph("cat dog\nowl hen\nof the\n").graph.edges == ((0, 1), (2, 3), (4, 5))


@pytest.mark.parametrize(
    ("text", "question", "answer", "names"),
    [
        ("Ort,Ziel\nUlm,Kiel\nKiel,Hof\n", "--no-header", {"header": True}, "Ulm Kiel Hof"),
        ("Ort,Ziel\nUlm,Kiel\nKiel,Hof\n", "--header", {"header": False}, "Ort Ziel Ulm Kiel Hof"),
        (
            "who,age,where\nAnn,31,Paris\nBob,45,Rome\n",
            "--ends",
            {"ends": (1, 3)},
            "Ann Paris Bob Rome",
        ),
        ("from,to\nAnn,Bob;Cy\nBob,Cy\n", "adjlist", {"format": "adjlist"}, "Ann Bob Cy"),
    ],
)
def test_an_unclear_table_names_the_choice_that_settles_it(text, question, answer, names):
    with pytest.raises(FormatError, match=question):
        read_graph(text)
    assert read_graph(text, **answer).graph.names == tuple(names.split())


# The name that the refusal must give, the top of the file, an edge, and its end.
FOREIGN = [
    ("UCINET", "DL n={n}\nformat=edgelist1\ndata:\n", "{u} {v}\n", ""),
    ("UCINET", "dl\nN = {n}, format = edgelist1\nlabels embedded\ndata:\n", "{u} {v}\n", ""),
    ("VNA", "*tie data\nfrom to\n", "{u} {v}\n", ""),
    ("GDF", "nodedef>name VARCHAR\n1\nedgedef>node1 VARCHAR,node2 VARCHAR\n", "{u},{v}\n", ""),
    ("Tulip", '(tlp "2.3"\n(nb_nodes {n})\n', "(edge 0 {u} {v})\n", ")"),
    ("LEMON", "@nodes\nlabel\n1\n@edges\n", "{u} {v}\n", ""),
    (
        "draw.io",
        '<?xml version="1.0"?><mxfile>',
        '<mxCell source="{u}" target="{v}"/>',
        "</mxfile>",
    ),
    ("Mermaid", "flowchart LR\n", "  {u} --> {v}\n", ""),
    ("Mermaid", "%% a remark\ngraph TD;\n", "{u}---{v};\n", ""),
    ("PlantUML", "@startuml\n", "{u} -- {v}\n", "@enduml"),
    (
        "TikZ",
        "\\documentclass{{standalone}}\n\\begin{{tikzpicture}}\n",
        "\\draw ({u})--({v});\n",
        "",
    ),
    ("Turtle", "@prefix : <urn:g> .\n", ":{u} :knows :{v} .\n", ""),
    ("Cypher", "", "CREATE (n{u})-[:KNOWS]->(n{v})\n", ""),
    ("gxl", "<gxl><graph>", '<edge from="{u}" to="{v}"/>', "</graph></gxl>"),
    ("TSPLIB", "NAME: t\nTYPE: TSP\nDIMENSION: {n}\nNODE_COORD_SECTION\n", "{u} {u} {v}\n", "EOF"),
]


@pytest.mark.parametrize(("name", "top", "edge", "end"), FOREIGN, ids=[row[0] for row in FOREIGN])
def test_a_format_that_is_not_read_is_refused_by_name(name, top, edge, end):
    for seed in range(5):
        graph = nx.gnm_random_graph(8, 3 + 3 * seed, seed)
        edges = "".join(edge.format(u=u + 1, v=v + 1) for u, v in graph.edges)
        with pytest.raises(FormatError, match=name):
            read_graph(top.format(n=8) + edges + end)


@pytest.mark.parametrize(
    ("text", "line", "word"),
    [
        ("1 2\n2 3\n3 1\nEND\n", 4, "END"),
        ("a b\nb c\n]\n", 3, "]"),
        ("a b\nb c\nc a\nEND\n", 4, "END"),
        ("<1,2>\n<2,3>\n", 1, "<1"),
        ("0.5 1.2\n3.3 4.1\n2.2 9.5\n", 1, "0.5"),
        ("".join(f"{i} {i + 1}\n" for i in range(3000)) + "EOF\n", 3001, "EOF"),
    ],
    ids=range(6),
)
def test_a_refusal_names_the_line_and_the_format_that_reads_it_anyway(text, line, word):
    with pytest.raises(FormatError, match=f'^line {line}: "{word}"') as raised:
        read_graph(text)
    assert f"--format {raised.value.format}" in str(raised.value)
    assert word in read_graph(text, format=raised.value.format).graph.names


@pytest.mark.parametrize(
    "names",
    [
        ("@ann", "@bob", "@cy"),
        ("sin(x)", "cos(x)", "tan(x)"),
        ("a-1", "a-2", "b-1"),
        ("1-2", "2-3", "3-1"),
        ("10.0.0.1", "10.0.0.2", "10.0.0.3"),
        ("the", "and", "return"),
        ("<b>x", "=1+1", "std::set"),
        ("(0,0)", "(0,1)", "(1,0)"),
    ],
)
@pytest.mark.parametrize("gap", [" ", "\t", ";"])
def test_odd_names_still_make_a_triangle(names, gap):
    text = "".join(f"{names[i]}{gap}{names[(i + 1) % 3]}\n" for i in range(3))
    graph = read_graph(text).graph
    assert (graph.names, len(graph.edges)) == (names, 3)
