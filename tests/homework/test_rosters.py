"""Rosters as they are exported, and the marks that go back into each platform."""

import csv
import io
import json
import random
import re
import zipfile
from pathlib import Path

import pytest
from openpyxl import Workbook

from fvslib.cli.main import run
from fvslib.errors import FvsError
from fvslib.homework.assignment import Assignment
from fvslib.homework.hand_in import write_hand_in
from fvslib.homework.links import site_root
from fvslib.homework.rosters.reading import RosterChoices, read_roster
from fvslib.model.budget import Budget
from tests.session.client import Client, upload

FOLDER = Path(__file__).with_name("rosters")
CASES = json.loads(FOLDER.with_suffix(".json").read_text(encoding="utf-8"))


def names_in(content, **choices):
    roster = read_roster(content, RosterChoices(**choices))
    return [roster.name_of(row) for row in roster.students]


def workbook(**sheets):
    book, out = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


@pytest.mark.parametrize("case", [c for c in CASES if "students" in c], ids=lambda c: c["file"])
def test_each_sample_gives_its_students(case):
    content, sheets = (FOLDER / case["file"]).read_bytes(), ()
    if case["file"] == "two-sections.xlsx":
        with pytest.raises(FvsError, match=r'"Group A", "Group B"; give --sheet'):
            read_roster(content)
        sheets = ("Group A", "Group B")
    assert [name.replace(",", "") for name in names_in(content, sheets=sheets)] == case["students"]


@pytest.mark.parametrize(
    "content",
    [
        b"Name\nAda L\nEmmy N\n",
        b"Ada L\r\nEmmy N",
        b"Ada L,007\nEmmy N,012\n",
        b"007\tAda L\n012\tEmmy N\n",
        b"Ada L,al@x.edu,visiting student\nEmmy N,en@x.edu,\n",
        b"Ada L,al,Student\nEmmy N,en,Student\n",
        b"sep=;\nName;ID\nAda L;007\n;\nEmmy N;012\n",
        "\ufeffFirst name,Last name,ID number,Email address\nAda,L,7,a@x\nEmmy,N,,e@x\n".encode(),
        b'Student,ID,Quiz\n    Points Possible,,10\nAda L,1,\nEmmy N,2,\n"Student, Test",3,',
        "Last Name\tFirst Name\tUsername\nAda\tL\tal1\nEmmy\tN\ten2\n".encode("utf-16"),
        b"Class list, printed today: 3 May\n\nVorname;Nachname;Matrikelnummer\nAda;L;1\nEmmy;N;2\n",
        b"Voornaam,Achternaam,E-mailadres\nAda,L,a@x.nl\nEmmy,N,e@x.nl\n",
        "Studerende,Nummer\nAda L,1\nEmmy N,2\n".encode("cp1252"),
        b"```\nID,Name\n---,---\n7,Ada L\n8,Emmy N\n```\n",
        b"Name,ID\nAda L,1\nGroup 2,\nName,ID\nEmmy N,2\nAda L,1\nTotal: 2,\n",
        b"Last Name,First Name,Email Address,Essay\nDate,,,\nAda,L,a@x,8\nEmmy,N,e@x,\n",
        b"Achternaam,Voornaam,E-mail,Toets\nDatum,,,\nPunten,,,10\nAda,L,a@x,8\nEmmy,N,e@x,\n",
        workbook(One=[["Spring term"], ["ID", "Name"], [7, "Ada L"], [12, "Emmy N"]], Empty=[]),
    ],
    ids=range(18),
)
def test_rosters_as_people_export_them(content):
    assert names_in(content) == ["Ada L", "Emmy N"]


def test_a_comma_in_a_single_column_is_a_part_of_the_name():
    assert names_in(b"Name\nL, Ada\nN, Emmy\n") == ["L, Ada", "N, Emmy"]


def test_students_are_not_taken_for_summaries_or_repeats():
    content = b"First name,Last name,ID\nMax,Born,1\nMin,,2\nLi,Wei,\nLi,Wei,\n"
    assert names_in(content) == ["Max Born", "Min", "Li Wei", "Li Wei"]
    assert names_in(b"Name\nMax\nMin\n") == ["Max", "Min"]


@pytest.mark.parametrize(
    ("content", "option", "choices"),
    [
        (b"Opiskelija,Tunnus\nAda L,1\nEmmy N,2\n", "--header", {"header": 1, "names": ("1",)}),
        (b"Ada L,pending\nEmmy N,012\n", "--header", {"header": 0}),
        (b"Linear Programming\n\nAda L\nEmmy N\n", "--skip-rows", {"skip": (1,)}),
        (b"Ada,L,a@x.edu\nEmmy,N,e@x.edu\n", "--names", {"names": ("1", "2")}),
        (b"Tutor,Pupil,ID\nRuth S,Ada L,1\nOmar A,Emmy N,2\n", "--names", {"names": ("pupil",)}),
    ],
)
def test_a_reading_in_doubt_names_the_option_that_settles_it(content, option, choices):
    with pytest.raises(FvsError, match=option):
        read_roster(content)
    assert names_in(content, **choices) == ["Ada L", "Emmy N"]


def test_no_row_disappears_without_being_listed():
    draw = random.Random(1)
    cells = ["Name", "Student", "ID", "Ada L", "Total", "7", "a@x.edu", "", "TA", "Role", "Week 1"]
    for _ in range(300):
        rows = [draw.choices(cells, k=3) for _ in range(draw.randint(1, 5))]
        try:
            roster = read_roster("\n".join(map(",".join, rows)).encode())
        except FvsError:
            continue
        accounted = len(roster.students) + len(roster.left_out) + roster.has_own_header
        assert accounted == sum(map(any, rows))


def test_sheets_are_joined_by_their_headings():
    content = workbook(
        A=[["Name", "ID"], ["Ada L", 1]], B=[["ID", "Room", "Name"], [2, "x", "Emmy N"]]
    )
    roster = read_roster(content, RosterChoices(sheets=("A", "B")))
    assert roster.rows == (("Name", "ID", "Room"), ("Ada L", "1"), ("Emmy N", "2", "x"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "no students"),
        (b"Name,ID\n", "no students"),
        (b"%PDF-1.7", "not a table"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "xls"),
        (b'Name,ID\n"Ada,1\nEmmy,2\n', "never closed"),
    ],
)
def test_a_roster_that_cannot_be_read_is_named(content, cause):
    with pytest.raises(FvsError, match=cause):
        read_roster(content)


def test_the_dialog_asks_about_a_roster_in_doubt_and_takes_corrections():
    client = Client("exercises").press("Set homework")
    client.send(upload("homework-roster", "c.csv", b"Ada,L,1\nEmmy,N,2\nRuth,S,3\n"))
    form = {"type": "homework-set", "kinds": ["orient"], "here": "http://127.0.0.1:9000/"}
    assert "check how the roster was read" in client.send(form).messages[0].lower()
    client.press("This is right")
    client.send({"type": "homework-roster-choice", "what": "row", "item": "3", "value": False})
    assert "2 students, from Ada L to Emmy N" in client.text and "Left out row 3" in client.text
    assert client.send(form).messages == ["Say where the students will work."]
    form["site"] = "https://example.edu/lp/course/?lesson=cycles"
    # A double click must not make a second assignment.
    links = zipfile.ZipFile(io.BytesIO(client.send(form, form).file[1])).read("links.csv").decode()
    assert links.count("https://example.edu/lp/exercises?homework=") == 2


@pytest.mark.parametrize(
    "page", ["", "index.html", "exercises/", "course/index.html?lesson=a", "solve#view=1.a"]
)
def test_the_root_of_a_site_is_found_from_any_of_its_pages(page):
    assert site_root(f"https://example.edu/course/{page}") == "https://example.edu/course"


def marked(folder, roster, title, *options):
    """Mark a class whose first student earns one of two points, and give the exit code."""
    (folder / "roster").write_bytes(roster)
    setting = ["--kinds", "orient,orient", "--title", title, "--roster", str(folder / "roster")]
    assert run(["assign", *setting, "-o", str(folder / "w")]) == 0
    assignment = Assignment.read((folder / "w" / "assignment.json").read_bytes())
    ticket = assignment.ticket(next(iter(assignment.students)))
    (folder / "in.json").write_text(
        write_hand_in(ticket, [ticket.puzzle(0, Budget()).solution, {}])
    )
    return run(
        ["mark", str(folder / "w"), str(folder / "in.json"), "-o", str(folder / "m.csv"), *options]
    )


def rows_of(folder, encoding="utf-8-sig", delimiter=","):
    return list(
        csv.reader(io.StringIO((folder / "m.csv").read_text(encoding)), delimiter=delimiter)
    )


@pytest.mark.parametrize("case", [c for c in CASES if "title" in c], ids=lambda c: c["file"])
def test_the_total_goes_into_the_platforms_own_column(case, tmp_path):
    roster = (FOLDER / case["file"]).read_bytes()
    assert marked(tmp_path, roster, case["title"]) == 0
    assert (tmp_path / "m.csv").read_bytes()[:3] == roster[:3]
    header, *rows = rows_of(tmp_path, *(("utf-16", "\t") if "utf16" in case["file"] else ()))
    out_of_three = ("moodle-worksheet.csv", "brightspace.csv", "blackboard-utf16.xls")
    half = {**dict.fromkeys(out_of_three, "1.5"), "canvas-week4.csv": "0.5"}.get(case["file"], "1")
    assert [row[header.index(case["total_in"])] for row in rows[-2:]] == [half, "0"]
    assert not any(re.search("total|orient", heading) for heading in header)
    assert "1. orient" in (tmp_path / "m-by-question.csv").read_bytes().replace(b"\0", b"").decode(
        "latin-1"
    )


def test_canvas_and_brightspace_get_a_new_column_in_their_own_form(tmp_path):
    for name in ("canvas", "brightspace"):
        (tmp_path / name).mkdir()
    assert (
        marked(
            tmp_path / "canvas",
            b"Autumn\n\n" + (FOLDER / "canvas-week4.csv").read_bytes(),
            "Week 5",
        )
        == 0
    )
    assert rows_of(tmp_path / "canvas")[:3] == [
        ["Student", "ID", "SIS Login ID", "Section", "Week 5"],
        ["    Points Possible", "", "", "", "2"],
        ["Holt, Mira", "411", "mholt", "LP 1", "1"],
    ]
    assert marked(tmp_path / "brightspace", (FOLDER / "brightspace.csv").read_bytes(), "Quiz") == 0
    assert rows_of(tmp_path / "brightspace")[:2] == [
        ["OrgDefinedId", "Username", "Quiz Points Grade", "End-of-Line Indicator"],
        ["#00417", "#mholt", "1", "#"],
    ]


def test_blackboard_needs_a_column_that_exists(tmp_path, capsys):
    assert marked(tmp_path, (FOLDER / "blackboard-utf16.xls").read_bytes(), "Quiz") == 2
    assert re.search(r"--column .*70412", capsys.readouterr().err.splitlines()[-1])
    again = ["mark", str(tmp_path / "w"), str(tmp_path / "in.json"), "-o", str(tmp_path / "m.csv")]
    assert run([*again, "--column", "week 3"]) == 0
    assert [row[-1] for row in rows_of(tmp_path, "utf-16", "\t")[1:]] == ["1.5", "0"]


def test_a_worksheet_in_another_language_keeps_a_grade_that_was_given(tmp_path):
    worksheet = (
        "ID;Vollständiger Name;Status;Bewertung;Bestwertung;Änderbar;Abgabe;Bewertet;Kommentar\n"
        "Teilnehmer/in901;Jörg Müller;Abgegeben;;2,00;Ja;-;-;\n"
        "Teilnehmer/in902;Käthe Weiß;Keine Abgabe;1,50;2,00;Ja;-;-;\n"
    )
    assert marked(tmp_path, worksheet.encode("cp1252"), "Blatt 3") == 0
    expected = worksheet.replace("Abgegeben;", "Abgegeben;1").replace("\n", "\r\n")
    assert (tmp_path / "m.csv").read_bytes() == expected.encode("cp1252")


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("", "2,Yes"), ("Marking workflow state,", "2.00,,Yes")],
    ids=["saved by a spreadsheet", "with a marking workflow"],
)
def test_a_worksheet_is_recognised_and_its_comments_are_not_altered(tmp_path, headings, cells):
    header = f"Identifier,Full name,Status,Grade,Maximum Grade,{headings}Can change,Sent,Graded"
    worksheet = f"{header},Feedback comments\nParticipant 71,Ines Varga,Draft,,{cells},-,-,- good\n"
    assert marked(tmp_path, worksheet.encode(), "Week 5") == 0
    expected = header, f"Participant 71,Ines Varga,Draft,1,{cells},-,-"
    assert rows_of(tmp_path) == [line.split(",") for line in expected]


def test_a_brightspace_export_without_names_calls_students_by_their_keys(tmp_path):
    assert marked(tmp_path, b"Username,End-of-Line Indicator\n#iv,#\n#ol,#\n", "Quiz") == 0
    roster = Assignment.read((tmp_path / "w" / "assignment.json").read_bytes()).roster
    assert [roster.name_of(row).lstrip("#") for row in roster.students] == ["iv", "ol"]


def test_untitled_homework_does_not_overwrite_the_last_one(tmp_path):
    roster = (FOLDER / "canvas-week4.csv").read_bytes().replace(b"total", b"Homework")
    assert marked(tmp_path, roster, "") == 0
    assert re.fullmatch(r"Homework \w{6}", rows_of(tmp_path)[0][-1])


def test_moodles_gradebook_export_keeps_one_assignment(tmp_path):
    roster = (
        "First name,Last name,ID number,Email address,Assignment: Week 2 (Real),"
        "Assignment: Week 3 (Real),Course total (Real),Last downloaded from this course\n"
        "Ada,L,7,a@x.edu,2.00,-,2.00,1798000000\nEmmy,N,8,e@x.edu,1.00,-,1.00,1798000000\n"
    )
    assert marked(tmp_path, roster.encode(), "Week 3") == 0
    assert [row[3:] for row in rows_of(tmp_path)] == [
        ["Email address", "Assignment: Week 3 (Real)"],
        ["a@x.edu", "1"],
        ["e@x.edu", "0"],
    ]


@pytest.mark.parametrize(
    ("maximum", "half"), [("20.00", "10"), ("1", "0.5"), ("2,50", "1,25"), ("0", "1"), ("", "1")]
)
def test_the_total_is_scaled_to_the_columns_maximum(maximum, half, tmp_path):
    roster = (
        "Student,ID,SIS Login ID,Section,Quiz (7)\n"
        f'    Points Possible,,,,"{maximum}"\nAda L,1,al,A,\nEmmy N,2,en,A,0.75\n'
    )
    assert marked(tmp_path, roster.encode(), "Quiz") == 0
    assert [row[-1] for row in rows_of(tmp_path)[1:]] == [maximum or "2", half, "0.75"]
