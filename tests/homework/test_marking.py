"""Marking never loses work, and takes hand-ins in the forms in which platforms deliver them."""

import csv
import html
import io
import json
import tarfile
import zipfile

import pytest

from fvslib.cli import homework_commands
from fvslib.cli.main import run
from fvslib.homework.assignment import Assignment
from fvslib.homework.hand_in import write_hand_in
from fvslib.model.budget import Budget
from tests.session.client import Client, upload


@pytest.fixture
def hand_ins(tmp_path, monkeypatch):
    """Three right hand-ins for the assignment in the folder `w`."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_text("ID,Name\n1,Ada\n2,Emmy\n3,Sofia\n")
    assert assign() == 0
    assignment = Assignment.read((tmp_path / "w" / "assignment.json").read_bytes())
    tickets = map(assignment.ticket, assignment.students)
    return [write_hand_in(one, [one.puzzle(0, Budget()).solution]) for one in tickets]


def assign(folder="w", kinds="nullity"):
    return run(["assign", "--kinds", kinds, "--roster", "class.csv", "-o", folder])


def totals(path):
    return [row["total"] for row in csv.DictReader(io.StringIO(path.read_text()))]


def zipped(texts, method=zipfile.ZIP_STORED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for number, text in enumerate(texts):
            archive.writestr(f"{number}.json", text)
    return out.getvalue()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("mistyped -o marks.csv", "no file or folder"),
        ("all.zip mistyped -o marks.csv", "no file or folder"),
        ("empty -o marks.csv", "no hand-in"),
        ("late.txt -o marks.csv", "marks for 2 students"),
        ("all.zip -o all.zip", "replace hand-ins"),
        ("late.txt -o all.zip", "replace hand-ins"),
        (". -o late.txt", "replace hand-ins"),
        ("all.zip -o w/links.csv", "replace the assignment"),
        ("all.zip -o w/sheets.html", "end the name"),
    ],
)
def test_a_slip_in_marking_changes_no_file(hand_ins, tmp_path, capsys, arguments, cause):
    (tmp_path / "all.zip").write_bytes(zipped(hand_ins))
    (tmp_path / "late.txt").write_text(hand_ins[0])
    (tmp_path / "empty").mkdir()
    assert run(["mark", "w", "all.zip", "-o", "marks.csv"]) == 0
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    assert run(["mark", "w", *arguments.split()]) == 2
    assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before


def test_of_two_runs_into_one_folder_only_the_first_to_finish_succeeds(
    hand_ins, tmp_path, monkeypatch
):
    write = homework_commands.write_files

    def let_another_run_finish_first(*arguments, **options):
        monkeypatch.setattr(homework_commands, "write_files", write)
        assert assign("both", "orient") == 0
        write(*arguments, **options)

    monkeypatch.setattr(homework_commands, "write_files", let_another_run_finish_first)
    assert assign("both") == 2
    record = Assignment.read((tmp_path / "both" / "assignment.json").read_bytes())
    assert record.homework.questions[0].kind == "orient"
    assert record.ticket(1).code() in (tmp_path / "both" / "links.csv").read_text()


def test_a_failed_assign_leaves_nothing(hand_ins, tmp_path):
    (tmp_path / "new" / "sheets.html").mkdir(parents=True)
    assert assign("new") == 2
    assert [path.name for path in (tmp_path / "new").iterdir()] == ["sheets.html"]


@pytest.mark.parametrize("method", [zipfile.ZIP_LZMA, zipfile.ZIP_BZIP2, zipfile.ZIP_DEFLATED])
def test_a_damaged_member_costs_only_its_own_marks(hand_ins, tmp_path, capsys, method):
    content = bytearray(zipped(hand_ins, method))
    content[45:70] = 25 * b"\xff"
    (tmp_path / "all.zip").write_bytes(content)
    assert run(["mark", "w", "all.zip", "-o", "marks.csv"]) == 0
    assert "damaged: all.zip: 0.json" in capsys.readouterr().out
    assert totals(tmp_path / "marks.csv") == ["0", "1", "1"]


def test_hand_ins_may_be_pasted_as_online_text_and_packed_as_tar_gz(hand_ins, tmp_path):
    lines = html.escape(hand_ins[0]).replace(" ", "&nbsp;").splitlines()
    texts = {
        "Ada_901_assignsubmission_onlinetext/onlinetext.html": "".join(
            f"<p>{n}</p>" for n in lines
        ),
        "emmy.txt": "Name: Emmy\nSubmission Field:\n" + hand_ins[1].replace(' "', " “") + "\nBye",
    }
    with tarfile.open(tmp_path / "all.tar.gz", "w:gz") as archive:
        for name, text in texts.items():
            member = tarfile.TarInfo(name)
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    with (tmp_path / "worksheet.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["Name", "Online text"], ["Sofia", f"<p>{hand_ins[2]}</p>"]])
    assert run(["mark", "w", "all.tar.gz", "worksheet.csv", "-o", "marks.csv"]) == 0
    assert totals(tmp_path / "marks.csv") == ["1", "1", "1"]


def test_half_an_answer_earns_half_but_not_in_version_1(hand_ins, tmp_path):
    half = json.loads(hand_ins[0])
    half["answers"][0]["second"] = "99"
    (tmp_path / "half.json").write_text(json.dumps(half))
    record = tmp_path / "w" / "assignment.json"
    for version, total in ((2, "0.5"), (1, "0")):
        record.write_text(json.dumps(json.loads(record.read_text()) | {"version": version}))
        assert run(["mark", "w", "half.json", "-o", "marks.csv"]) == 0
        assert totals(tmp_path / "marks.csv")[0] == total


def test_the_app_marks_the_files_that_are_dropped_on_it(hand_ins, tmp_path):
    client = Client("exercises").send(
        upload("marking-file", "all.zip", zipped(hand_ins[:2])),
        upload(
            "marking-file", "assignment.json", (tmp_path / "w" / "assignment.json").read_bytes()
        ),
    )
    archive = zipfile.ZipFile(io.BytesIO(client.press("Mark, and save the marks").file[1]))
    assert archive.read("marks.csv").decode().split()[1:] == [
        "nullity,total",
        "1,Ada,1,1",
        "2,Emmy,1,1",
        "3,Sofia,,0",
    ]
    assert "2 of 2 students right" in client.text and "missing: Sofia" in client.text


@pytest.mark.parametrize(
    ("typed", "sign", "warning"),
    [("⅔", "✓", ""), ("λ = 2/3", "!", "not a number"), (" ", "", "no complete answer")],
)
def test_only_an_answer_that_can_be_read_is_ticked(hand_ins, tmp_path, typed, sign, warning):
    assert assign("dual", "dual-bound") == 0
    link = (tmp_path / "dual" / "links.csv").read_text().split()[2].split("8501/")[1]
    client = Client(link).act({"type": "assign", "choice": "answer", "vertex": "0", "value": typed})
    assert f"Exercise1{sign}Your answers" in client.text
    assert ("not a number" in client.text) == (sign == "!")
    (message,) = client.press("Hand in").messages
    assert warning in message and message.endswith("lecturer.") == (not warning)
