"""A lesson's own questions: in its exports, in the notebook, and from assigning to marks."""

import csv
import io
import json
import re
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from fvslib.cli.main import run
from fvslib.exercises.own.specs import own_question_in
from fvslib.export.links import decode_link
from fvslib.homework.assignment import Assignment
from fvslib.homework.collecting import found_in
from fvslib.homework.from_document import questions_in
from fvslib.homework.hand_in import write_hand_in
from fvslib.homework.marking import mark
from fvslib.homework.ticket import Ticket
from fvslib.lessons.editions import Edition
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.markdown_writer import lesson_source
from fvslib.lessons.proofreading import problems_in
from fvslib.model.budget import Budget
from fvslib.render.payload import payload
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec
from tests.session.client import Client, upload

SAMPLES = Path(__file__).with_name("samples")
LESSON = SAMPLES / "lesson-with-questions.md"
TEXT = LESSON.read_text(encoding="utf-8")
SECRETS = ("optimum + 4711", "WORKED", "PRIVATE")


def questions_of(document):
    return [own_question_in(one) for one in document.cells if isinstance(one, ViewSpec)]


def rows_of(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


@pytest.fixture
def week(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("class.csv").write_text("ID,Name\n1,Ada\n2,Emmy\n3,Sofia\n")
    assert (
        run(["assign", "--notebook", str(LESSON), "--roster", "class.csv", "-o", "w", "--check"])
        == 0
    )
    assignment = Assignment.read(Path("w/assignment.json").read_bytes())
    Path("in").mkdir()
    for row, text in zip(
        assignment.students, ("As $x<1$ <b>helps</b>.\0", "=1+1", ""), strict=True
    ):
        answers = [assignment.puzzle(row, place, Budget()).solution for place in range(4)]
        answers[1:3] = [{"answer": text}, {"answer": '{"B": true}'} if row > 1 else answers[2]]
        Path(f"in/{row}.json").write_text(write_hand_in(assignment.ticket(row), answers))
    return capsys.readouterr().err


def test_students_get_the_lecturers_words_and_graph_but_no_withheld_key(week):
    assert '"Further reading"' in week and "Exercise 1 has hints" in week
    link = rows_of(Path("w/links.csv"))[0]["link"].split("8501/")[1]
    for text in (decode_link(link.split("=")[1]), Path("w/sheets.html").read_text("utf-8")):
        assert not any(secret in text for secret in (*SECRETS, "HINTED"))
    first = Client(link)
    assert "The campus has 7 paths, and cleaning costs $5." in first.text
    assert "cost(F)" in first.text.replace("\u2061", "") and "Check" not in first.text
    last = Client(f"{link}&exercise=4")
    assert "Run the algorithm on our campus graph." in last.text and "Mensa" in last.names
    choice = Client(f"{link}&exercise=3")
    choice.act(*({"type": "assign", "choice": "answer", "vertex": v, "value": True} for v in "BC"))
    assert "Right." in choice.press("Check").text


@pytest.mark.parametrize(
    ("block", "asked"),
    [
        ('question\nask = "How many go?"\nanswer = "optimum"', "How many go?"),
        ('view\nkind = "exercise"\nexercise = "uncross"', "The weak density constraints"),
    ],
)
def test_the_words_and_tables_before_a_question_stay_before_it(tmp_path, capsys, block, asked):
    table = "| Hall | Size |\n|--|--|\n| Gym | $\\lvert S \\rvert$ |\n| | a \\| <b> {{ 40 + 2 }} |"
    edges = 'edges = "a-b-c-a a-d-e-a a-f-g-a a-h-i-a"'
    lesson, roster = tmp_path / "week.md", tmp_path / "class.csv"
    lesson.write_text(f"# W\n\nFirst this.\n\n{table}\n\nThen that.\n\n```{block}\n{edges}\n```\n")
    roster.write_text("Name\nAda\n")
    files = ["--notebook", str(lesson), "--roster", str(roster), "-o", str(tmp_path / "w")]
    assert run(["assign", *files]) == 0 and "goes without" not in capsys.readouterr().err
    link = rows_of(tmp_path / "w/links.csv")[0]["link"].split("8501/")[1]
    sheet = (tmp_path / "w/sheets.html").read_text("utf-8")
    for text in (Client(link).text, sheet):
        places = [text.index(one) for one in ("First this.", "Hall", "Gym", "Then that.", asked)]
        assert places == sorted(places)
    assert "<table" in sheet and "a | &lt;b&gt; 42" in sheet


def test_only_a_question_with_a_graph_offers_layers():
    views = [one for one in read_lesson(TEXT).document.cells if isinstance(one, ViewSpec)]
    assert [bool(payload(build(one))["layers"]["titles"]) for one in views[:2]] == [True, False]


def test_free_text_columns_have_the_title_and_are_read_with_or_without_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assignment = Assignment.read((SAMPLES / "assignment-v2.json").read_bytes())
    questions = list(assignment.homework.questions)
    questions[1] = questions[1]._replace(own=replace(questions[1].own, title="Why: not?"))
    titled = replace(assignment, homework=replace(assignment.homework, questions=tuple(questions)))
    old = (SAMPLES / "marks-by-hand-v1.csv").read_text()
    for table in (old, old.replace(",2. ", ",2. Why: not?: ")):
        Path("marks.csv").write_text(table)
        marks = mark(titled, found_in([SAMPLES / "hand-ins-for-v2", Path("marks.csv")]), Budget())
        assert marks.columns[2:4] == ["2. Why: not?: answer", "2. Why: not?: mark out of 3"]
        assert [marks.points(row)[1] for row in titled.students] == [2.5, 0]


def test_marks_by_hand_survive_marking_again(week, capsys):
    again, marks = ["mark", "w", "in", "-o", "marks.csv"], Path("marks.csv")
    assert run(again) == 0 and "2 answers to mark by hand" in capsys.readouterr().out
    rows = rows_of(marks)
    assert [row["total"] for row in rows] == ["4", "3.5", "3.5"]
    assert rows[1]["2. Explain: answer"] == "'=1+1"
    page = Path("marks-exercise-2.html").read_text("utf-8")
    assert "<math" in page and "&lt;b&gt;helps" in page
    assert "A mistake of 2 students" in Path("marks-summary.html").read_text("utf-8")

    def type_marks(*typed):
        with marks.open("w", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            marked = [
                row | {"2. Explain: mark out of 3": one}
                for row, one in zip(rows, typed, strict=True)
            ]
            writer.writerows(reversed(marked))
        return marks.read_bytes()

    before = type_marks("30", "", "0")
    assert run(again) == 2 and marks.read_bytes() == before
    marks.write_bytes(before := type_marks("1", "", "0").replace(b"fvslib id", b"key"))
    assert run(again) == 2 and marks.read_bytes() == before
    type_marks("2,5", "0", "0")
    late = json.loads(Path("in/3.json").read_text())
    late["answers"][1]["answer"] = "Late."
    Path("in/3.json").write_text(json.dumps(late))
    for _ in range(2):
        assert run(again) == 0 and "changed" not in capsys.readouterr().out
        assert [row["2. Explain: mark out of 3"] for row in rows_of(marks)] == ["2.5", "0", ""]
    assert rows_of(marks)[0]["total"] == "6.5"


def test_a_table_that_a_student_hands_in_gives_no_marks(week):
    student = json.loads(Path("in/1.json").read_text())["student"]
    Path("in/mine.csv").write_text(f"fvslib id,2. answer,2. mark out of 3\nid-{student},x,3\n")
    assert run(["mark", "w", "in", "in/mine.csv", "-o", "marks.csv"]) == 0
    assert rows_of(Path("marks.csv"))[0]["2. Explain: mark out of 3"] == ""


def test_the_app_keeps_marks_by_hand_over_a_reload(week):
    def marked(client):
        paths = (Path("w/assignment.json"), Path("in/1.json"))
        client.send(*(upload("marking-file", path.name, path.read_bytes()) for path in paths))
        archive = zipfile.ZipFile(io.BytesIO(client.press("Mark, and save the marks").file[1]))
        return archive.read("marks.csv").decode().splitlines()[1].split(",")[-1]

    client = Client("exercises")
    assert marked(client) == "4"
    client.send({"type": "marking-by-hand", "row": 1, "place": 1, "value": "1½"})
    assert marked(client.reload()) == "5.5"


def test_the_frozen_assignment_with_own_questions_marks_the_same():
    assignment = Assignment.read((SAMPLES / "assignment-v2.json").read_bytes())
    files = [SAMPLES / "hand-ins-for-v2", SAMPLES / "marks-by-hand-v1.csv"]
    marks = mark(assignment, found_in(files), Budget())
    assert [marks.points(row) for row in assignment.students] == [[2, 2.5, 1, 1], [0, 0, 0.5, 0.5]]
    ticket = Ticket.from_code((SAMPLES / "link-v2.txt").read_text())
    for place in range(4):
        theirs, ours = ticket.puzzle(place, Budget()), assignment.puzzle(1, place, Budget())
        assert (theirs.graph, theirs.question) == (ours.graph, ours.question)


def test_the_frozen_marks_in_a_browsers_store_still_count():
    paths = (SAMPLES / "assignment-v2.json", SAMPLES / "hand-ins-for-v2" / "first.json")
    key = f"fvslib.marks.{json.loads(paths[0].read_text())['id']}"
    client = Client("exercises", {key: (SAMPLES / "stored-hand-marks-v1.json").read_text()})
    client.send(*(upload("marking-file", path.name, path.read_bytes()) for path in paths))
    assert "The mean is 1.5 of 3" in client.press("Mark, and save the marks").text


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["html", "beamer.tex", "tex", "ipynb", "md"])
def test_no_export_holds_a_withheld_key(tmp_path, ending, capsys):
    out = tmp_path / f"week.{ending}"
    assert run(["export", str(LESSON), "-o", str(out)]) == 0 and not capsys.readouterr().err
    text = out.read_text("utf-8")
    assert "4711" in text and not any(secret in text for secret in SECRETS)
    assert run(["export", str(LESSON), "-o", str(out), "--solutions"]) == 0
    assert "WORKED" in out.read_text("utf-8")


def test_a_lesson_is_saved_with_its_questions_and_published_without_a_withheld_key():
    document = read_lesson(TEXT).document
    assert lesson_source(document).count("```question") == 3
    assert questions_of(read_lesson(lesson_source(document)).document) == questions_of(document)
    assert document.has_withheld
    assert not any(secret in document.for_readers().to_text() for secret in SECRETS)
    for edition in (Edition(solutions=True), Edition(solutions=True, notes=True)):
        assert not questions_of(document.for_readers(edition))[0].withhold_answer


def test_a_faulty_question_is_reported_with_its_line_and_is_not_assigned(tmp_path, capsys):
    (problem,) = problems_in(read_lesson(TEXT.replace("optimum + 4711", "optimun")))
    assert problem.line == TEXT.splitlines().index("```question") + 1 and "optimun" in problem.text
    (tmp_path / "week.md").write_text(TEXT.replace("points = 3", "pionts = 3"))
    (tmp_path / "class.csv").write_text("Name\nAda\n")
    files = ["--notebook", str(tmp_path / "week.md"), "--roster", str(tmp_path / "class.csv")]
    assert run(["assign", *files, "-o", str(tmp_path / "w")]) == 2
    assert "did you mean points" in capsys.readouterr().err


def test_a_question_is_written_and_edited_in_the_notebook():
    form = {"type": "question-save", "ask": "Which?", "form": "choice", "answer": "no\n* yes"}
    client = Client("notebook").press("Add a question")
    assert "no fact" in client.send(form | {"form": "number", "answer": "optimun"}).messages[0]
    client.send(form, form)
    assert "Right." in client.press("B").press("Check").text
    assert "* yes" in client.press("Edit").text
    client.send(form | {"answer": "* no\nyes", "graph": "kept"}).reload()
    assert "Right." in client.press("A").press("Check").text
    assert len(client.tab.notebook.document.cells) == 1


def test_a_question_brings_the_statements_that_it_refers_to():
    text = r"""# T
## Before
$$x(C) \ge 1 \label{cycle}$$

::: theorem {#two}
The factor is two.
:::

::: lemma {#live}
The LP pays {{ lp }}.
:::

```view
graph = "k4"
```
## Question
```question
type = "text"
ask = 'Prove @two from \eqref{cycle} and @live.'
```
"""
    [question], notes = questions_in(read_lesson(text).document)
    paragraphs = question.own.context.split("\n\n")
    assert paragraphs[:2] == ["**Theorem\u00a01**", "The factor is two."]
    assert [r"x(C) \ge 1" in paragraphs[2], paragraphs[2][-4:], len(paragraphs)] == [
        True,
        " (1)",
        3,
    ]
    assert re.search(r'refers to "Lemma.*2", but goes without it', notes[0])
