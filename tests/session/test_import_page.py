"""An upload with any doubt is shown first, and replaces the graph only when it is taken."""

import pytest

import fvslib
from tests.formats.test_misread import workbook
from tests.session.client import Client, upload

TRIPS = b"Day,Start,Stop,Toll\nMon,Ash,Box,2\nTue,Box,Cob,3\nWed,Cob,Ash,4\n"


@pytest.fixture
def client():
    return Client("graph")


def paste(client, text):
    return client.act({"type": "paste-graph", "value": text})


def choose(client, setting, value):
    return client.send({"type": "read-again", "setting": setting, "value": value})


def test_a_plain_paste_is_taken_at_once_and_can_be_reviewed(client):
    paste(client, "a-b-c-a")
    assert (client.names, client.tab.dialog) == (["a", "b", "c"], None)
    client.press("Read it differently")
    assert "3 vertices and 3 edges" in client.text and client.tab.dialog


def test_two_readings_wait_for_a_choice(client):
    before = client.names
    paste(client, "3 2\n1 2\n1 3\n")
    assert "more than one way" in client.text and client.names == before
    choose(client, "format", "counted")
    assert "more than one way" in client.text and client.names == before
    client.send({"type": "take-import"})
    assert (len(client.tab.workspace.graph.edges), client.tab.dialog) == (2, None)
    assert client.act({"type": "undo"}).names == before


def test_closing_the_preview_keeps_the_graph(client):
    before = client.names
    paste(client, "a b\nb a\n").send({"type": "close-dialog"}, {"type": "take-import"})
    assert client.names == before and "has been closed" in client.text


def test_the_columns_and_the_costs_are_chosen(client):
    client.act(upload("upload-graph", "trips.csv", TRIPS))
    choose(client, "first end", "3")
    assert client.tab.dialog[1].preview.excerpt.ends == (2, 1)
    choose(client, "costs", "Day")
    assert "not a number" in client.text
    choose(client, "costs", "Toll").send({"type": "take-import"})
    graph = client.tab.workspace.graph
    assert dict(zip(graph.names, graph.costs, strict=True)) == {"Box": 2, "Cob": 3, "Ash": 4}


def test_a_sheet_and_its_header_are_chosen(client):
    book = workbook({"One": [["a", "b"]], "Two": [["p", "q"], ["x", "y"], ["y", "z"]]})
    client.act(upload("upload-graph", "book.xlsx", book))
    choose(choose(client, "sheet", "Two"), "header", True).send({"type": "take-import"})
    assert client.names == ["x", "y", "z"]


def test_repeated_edges_can_count_as_cycles(client):
    paste(client, "a b\nb a\n")
    assert "Loops and repeated edges" in client.text
    choose(client, "multigraph", "cycles").send({"type": "take-import"})
    assert len(client.tab.workspace.graph.edges) == 3


def test_an_unclear_header_and_unclear_columns_are_asked_about(client):
    paste(client, "Ort,Ziel\nUlm,Kiel\nKiel,Hof\n").press("It is a header")
    assert client.send({"type": "take-import"}).names == ["Ulm", "Kiel", "Hof"]
    paste(client, "who,club,role\nAnn,Chess,chair\nBob,Chess,member\n")
    assert "which two columns" in client.text and "--ends" not in client.text
    client.press("Use the marked columns")
    assert client.send({"type": "take-import"}).names == ["Ann", "Chess", "Bob"]


def test_a_directed_file_waits_for_an_answer(client):
    before = client.names
    paste(client, "digraph { a -> b -> c; a -> c }")
    assert "different problem" in client.text and "--undirected" not in client.text
    assert client.send({"type": "take-import"}).names == before
    client.press("Ignore the directions")
    assert client.send({"type": "take-import"}).names == ["a", "b", "c"]


def test_a_guessed_encoding_is_named_and_can_be_changed(client):
    client.act(upload("upload-graph", "g.txt", "Ť Ź\nŹ B\nB Ť\n".encode("cp1250")))
    assert "3 vertices and 3 edges" in client.text and "The text was read as" in client.text
    assert "not in Unicode" in choose(client, "encoding", "utf-8").text
    assert choose(client, "encoding", "cp1250").send({"type": "take-import"}).names == [*"ŤŹB"]


def test_a_double_click_takes_the_graph_once(client):
    before = client.names
    paste(client, "a b\nb a\n").send({"type": "take-import"}, {"type": "take-import"})
    assert client.names == ["a", "b"] and "has been closed" not in client.text
    assert client.messages[0].startswith("Read the pasted text")
    assert client.act({"type": "undo"}).names == before


def test_a_typed_loop_is_a_cycle(client):
    client.act({"type": "edge-list", "value": "p q\nq q"})
    graph = client.tab.workspace.graph
    assert fvslib.optimum(graph).value == fvslib.optimum(graph, "density:0").value == 1


def test_unlikely_text_is_read_only_on_request(client):
    before = client.names
    paste(client, "<b>hello</b> world=")
    assert "is punctuation or code" in client.text and "--format" not in client.text
    assert "<b>hello" not in client.parts[client.reply["html"]]
    assert client.send({"type": "take-import"}).names == before
    choose(client, "format", "edgelist").send({"type": "take-import"})
    assert client.tab.workspace.graph.names == ("<b>hello</b>", "world=")


def test_a_format_that_is_not_read_gets_a_message_and_no_preview(client):
    paste(client, "graph TD\na --> b")
    assert "Mermaid" in client.messages[0] and client.tab.dialog is None


def test_a_table_of_costs_asks_for_its_column(client):
    paste(client, "a b").act(upload("upload-costs", "c.csv", b"id,age,height\na,1,2\nb,3,4\n"))
    assert "Choose the column that contains the costs" in client.text
    choose(client, "costs", "height").send({"type": "take-import"})
    assert client.tab.workspace.graph.costs == (2, 4)


def test_a_file_can_be_read_differently_until_its_edges_are_edited(client):
    paste(client, "a-b-c-a").act({"type": "cost", "vertex": "a", "value": "2"})
    assert client.go("solve").go("graph").press("Read it differently").tab.dialog
    client.send({"type": "close-dialog"}).act({"type": "edge-list", "value": "a b"})
    assert "Read it differently" not in client.text
