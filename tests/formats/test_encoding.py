"""Decoding is strict, says what it guessed, and can be overridden."""

import json

import pytest

import fvslib
from fvslib.cli.main import run
from fvslib.formats.files import read_graph
from fvslib.formats.tables.spreadsheet import read_spreadsheet

TRIANGLE = "Ť Ź\nŹ B\nB Ť\n".encode("cp1250")


def test_a_guess_never_merges_two_names():
    graph = read_graph(TRIANGLE).graph
    assert fvslib.optimum(graph).value == 1 and "The text was read as" in graph.notices[-1]


def test_the_encoding_can_be_named(tmp_path, capsys):
    (path := tmp_path / "g.txt").write_bytes(TRIANGLE)
    (costs := tmp_path / "costs.csv").write_bytes("Ť,2\nŹ,3\nB,4\n".encode("cp1250"))
    graph = fvslib.load(path, encoding="cp1250", costs=costs)
    assert (graph.names, graph.costs, graph.notices) == (("Ť", "Ź", "B"), (2, 3, 4), ())
    assert run(["info", str(path), "--encoding", "windows-1250", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["nodes"][0]["id"] == "Ť"
    with pytest.raises(fvslib.FormatError, match="not in Western European"):
        fvslib.load(path, encoding="cp1252")
    for name in ("klingon", "hex"):
        with pytest.raises(fvslib.ChoiceError, match="no encoding"):
            fvslib.load(path, encoding=name)


def test_an_accent_late_in_a_long_file_is_seen():
    content = b"# a remark\n" * 30_000 + "Zürich Bern\n".encode()
    assert read_graph(content).graph.names == ("Zürich", "Bern")


def test_a_spreadsheet_says_how_to_write_it_back():
    text = "Фамилия;Имя\r\nИванова;Мария\r\n\r\nКузнецов; Дмитрий;\r\n"
    table = read_spreadsheet(text.encode("cp1251"))
    rows = (table.delimiter.join(row) + "\r\n" for row in table.sheets[""])
    assert ("".join(rows), table.encoding) == (text, "cp1251")
