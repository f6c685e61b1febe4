"""From a roster to marks, as a lecturer and their students go."""

import csv
import io
import json
import os
import re
import zipfile
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from openpyxl import load_workbook

from fvslib.cli.main import run
from fvslib.exercises.catalogue import EXERCISES, puzzle
from fvslib.export.links import decode_link, encode_link, link_code
from fvslib.homework.assignment import Assignment
from fvslib.homework.collecting import found_in
from fvslib.homework.marking import mark
from fvslib.homework.ticket import Ticket
from fvslib.model.budget import Budget
from tests.session.client import Client, upload

SAMPLES = Path(__file__).with_name("samples")
HOSTILE = "=1+1<script>"
ROSTER = f"ID;Name;Group\n007;Ada;A\n012;{HOSTILE};A\n100;Erdős;B\n"


def assign(folder, *arguments, roster=ROSTER):
    (folder / "class.csv").write_text(roster, encoding="utf-8")
    code = run(
        ["assign", "--roster", str(folder / "class.csv"), "-o", str(folder / "w"), *arguments]
    )
    return code or table(folder / "w" / "links.csv")


def table(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")), delimiter=";"))


def opened(row, browser=None):
    return Client(row["link"].removeprefix("http://localhost:8501/"), browser)


def cheapest_by_brute_force(client):
    network = client.payload()["network"]
    graph = nx.Graph((edge["from"][2:], edge["to"][2:]) for edge in network["edges"])
    costs = {node["name"]: float(node["cost"]) for node in network["nodes"]}
    sets = (s for size in range(len(graph)) for s in combinations(graph, size))
    by_cost = sorted(sets, key=lambda chosen: sum(map(costs.get, chosen)))
    return next(s for s in by_cost if nx.is_forest(nx.restricted_view(graph, s, [])))


def pick(client, names):
    return client.act(*({"type": "toggle", "choice": "answer", "vertex": name} for name in names))


@pytest.mark.slow
def test_a_class_answers_hands_in_and_is_marked(tmp_path, capsys):
    ada, hostile, _ = assign(tmp_path, "--kinds", "cheapest-fvs,orient", "--title", "Week <3>")
    assert [row["ID"] for row in (ada, hostile)] == ["007", "012"]
    assert hostile["Name"] == f"'{HOSTILE}" and "Ada" not in decode_link(ada["link"].split("=")[1])
    sheets = (tmp_path / "w" / "sheets.html").read_text(encoding="utf-8")
    assert sheets.count("<svg") == 6 and "<script" not in sheets and "Erdős" in sheets

    browser, box = {}, tmp_path / "box"
    first, second = opened(ada, browser), opened(hostile)
    assert first.payload()["network"] != second.payload()["network"]
    assert not re.search("Check|Hint|Solution|Another", first.text) and "Week <3>" in first.text
    pick(first, cheapest_by_brute_force(first))
    first.act({"type": "choose", "choices": {"solution": True, "checked": True, "hints": 3}})
    assert not re.search(r"A solution|Right\.|Hint", first.text)
    name, content = opened(ada, browser).press("Hand in").file
    (box / "ada").mkdir(parents=True)
    (box / "ada" / name).write_bytes(content)
    (box / "ada" / "draft.json").write_bytes(opened(ada).press("Hand in").file[1])
    os.utime(box / "ada" / "draft.json", (0, 0))
    forged = json.loads(pick(second, second.names).press("Hand in").file[1]) | {"total": 2}
    forged["answers"][0] |= {"checked": True, "solution": True}
    with zipfile.ZipFile(box / "all.zip", "w") as archive:
        archive.writestr("x/hand-in.json", json.dumps(forged))
        archive.writestr("x/cut.json", content[:-30])
        archive.writestr("x/photo.jpg", b"\xff\xd8\xff")
        archive.writestr("x/old.json", json.dumps(forged | {"assignment": "0" * 12}))
        archive.writestr("__MACOSX/x/._hand-in.json", b"\0")

    capsys.readouterr()
    record, marks = str(tmp_path / "w" / "assignment.json"), tmp_path / "marks.csv"
    assert run(["mark", record, str(box), "-o", str(marks), "--json"]) == 0
    remarks = json.loads(capsys.readouterr().out)["remarks"]
    assert sorted((one["kind"], one["about"].rsplit("/", 1)[-1]) for one in remarks) == [
        ("damaged", "cut.json"),
        ("foreign", "old.json"),
        ("foreign", "photo.jpg"),
        ("missing", "Erdős"),
        ("repeated", "draft.json"),
    ]
    assert [list(row.values()) for row in table(marks)] == [
        ["007", "Ada", "A", "1", "0", "1"],
        ["012", f"'{HOSTILE}", "A", "0", "0", "0"],
        ["100", "Erdős", "B", "", "", "0"],
    ]
    pages = [path.read_text("utf-8") for path in sorted((tmp_path / "marks-pages").iterdir())]
    assert "1 of 2 right" in pages[0] and "does not need" in pages[1] and "<script" not in pages[1]

    assert run(["mark", record, str(box), "-o", str(tmp_path / "marks.xlsx")]) == 0
    row = load_workbook(tmp_path / "marks.xlsx").active[3]
    assert [(cell.value, cell.data_type) for cell in row[:2]] == [("012", "s"), (HOSTILE, "s")]
    assert assign(tmp_path, "--kinds", "orient") == 2
    assert "already contains an assignment" in capsys.readouterr().err


@pytest.mark.slow
def test_a_lecturers_graph_is_used_where_the_kind_allows(tmp_path, capsys):
    rules = (
        "--kinds",
        "cheapest-fvs,order-steps",
        "--graph",
        "example:wheel:5",
        "--check",
        "--hints",
    )
    ada, *_ = assign(tmp_path, *rules, roster="ID;Name\n1;Ada\n")
    assert "Exercise 2 does not use your graph: order-steps is about" in capsys.readouterr().err
    client = opened(ada)
    assert len(client.names) == 6 and "Hint 1" in client.press("Hint").text
    assert "Right." in pick(client, cheapest_by_brute_force(client)).press("Check").text
    assert "Solution" not in client.text


def test_a_link_that_is_edited_to_allow_checking_is_another_instance():
    code = (SAMPLES / "link-v1.txt").read_text().strip()
    edited = encode_link(json.loads(decode_link(code)) | {"check": True})
    one, other = (Ticket.from_code(link).puzzle(0, Budget()).graph for link in (code, edited))
    assert one != other
    assert "damaged or cut short" in Client(f"exercises?homework={code[:-9]}").text


@pytest.mark.slow
def test_the_frozen_assignment_marks_the_same():
    assignment = Assignment.read((SAMPLES / "assignment-v1.json").read_bytes())
    marks = mark(assignment, found_in([SAMPLES / "hand-ins-v1"]), Budget())
    right, copied = assignment.students
    count = len(assignment.homework.questions)
    assert marks.points(right) == [1] * count and not marks.remarks
    assert marks.points(copied) == json.loads((SAMPLES / "marks-of-a-copy-v1.json").read_text())
    assert Ticket.from_code((SAMPLES / "link-v1.txt").read_text()) == assignment.ticket(right)


@pytest.mark.slow
def test_the_exercises_page_sets_homework():
    client = Client("exercises?kind=orient").act({"type": "keep"}).press("Set homework")
    form = {"type": "homework-set", "kinds": ["light-cycle"], "use": ["notebook"]}
    form["here"] = "https://example.edu/fvs/"
    assert client.send(form).messages == ["Choose the roster first."]
    assert "1 student" in client.send(upload("homework-roster", "c.csv", b"Name\nAda\n")).text
    archive = zipfile.ZipFile(io.BytesIO(client.send(form).file[1]))
    assert "Ada,https://example.edu/fvs/exercises?homework=1." in archive.read("links.csv").decode()
    questions = Assignment.read(archive.read("assignment.json")).homework.questions
    assert [question.kind for question in questions] == ["light-cycle", "orient"]


def test_the_kinds_with_two_parts_are_those_whose_solutions_have_two():
    for key, kind in EXERCISES.items():
        assert (len(kind.forms) == 2) == ("second" in puzzle(key, 1).solution)


def test_the_later_hand_in_counts_whatever_the_dates_of_the_files(tmp_path, capsys):
    roster = "ID;Name\n1;Li Wei\n2;Li Wei\n"
    client = opened(assign(tmp_path, "--kinds", "cheapest-fvs", roster=roster)[0])
    first = json.loads(client.press("Hand in").file[1])
    second = json.loads(pick(client, cheapest_by_brute_force(client)).press("Hand in").file[1])
    files = [tmp_path / "second.json", tmp_path / "first.json"]
    files[0].write_text(json.dumps(second | {"made": first["made"] + 60}))
    files[1].write_text(json.dumps(first))
    os.utime(files[0], (0, 0))
    marks = tmp_path / "marks.csv"
    run(["mark", str(tmp_path / "w" / "assignment.json"), *map(str, files), "-o", str(marks)])
    assert [row["total"] for row in table(marks)] == ["1", "0"]
    assert "missing: Li Wei (row 3)" in "".join(capsys.readouterr())


def test_a_shared_homework_view_leads_to_no_solution_on_its_graph(tmp_path):
    client = opened(assign(tmp_path, "--kinds", "cheapest-fvs", "--graph", "example:villages")[0])
    (cell,), villages = client.tab.cells.values(), client.names
    visitor = Client(f"exercises?view={link_code(cell.shown_spec(0))}")
    assert visitor.names == villages and "Solution" not in visitor.text
    assert visitor.act({"type": "choose", "choices": {"seed": 2}}).names != villages
