"""`fvs export`, and the course that `fvs preview` and `fvs publish` show."""

import base64
import re
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import pytest

from fvslib.cli.main import run
from fvslib.lessons.chosen import chosen_course
from fvslib.lessons.course import use_course
from fvslib.lessons.editions import Edition
from fvslib.lessons.exports import DOCUMENT_EXPORTS
from fvslib.lessons.preview import LessonPreview
from fvslib.session.inline import INLINE_HOST
from tests.session.client import Client, upload

LESSON = """---
title: Week 3
author: R. Stone
---

## One

::: lemma {#lem-hub}
OPEN ![hub](hub.svg) <!-- REMARK -->
:::

::: notes
SPOKEN ![aside](aside.svg)
:::

::: withheld
SOLVED
:::

## Two

Words.
"""
MARKS = ("OPEN", "REMARK", "SPOKEN", "SOLVED")


@pytest.fixture
def lesson(tmp_path):
    for name in ("hub", "aside"):
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" id="{name}" width="9" height="9"/>'
        (tmp_path / f"{name}.svg").write_text(svg)
    (tmp_path / "week3.md").write_text(LESSON)
    yield tmp_path / "week3.md"
    use_course(None)


def marks_in(text):
    return [mark for mark in MARKS if mark in text]


@pytest.mark.parametrize("ending", [export.ending for export in DOCUMENT_EXPORTS.values()])
def test_an_export_has_only_what_its_options_ask_for(lesson, ending, capsys):
    output = lesson.with_name(f"out{ending}")
    for options, extra in (([], []), (["--solutions"], ["SOLVED"]), (["--notes"], ["SPOKEN"])):
        assert run(["export", str(lesson), "-o", str(output), *options]) == 0
        assert marks_in(output.read_text("utf-8")) == ["OPEN", *extra]
    assert capsys.readouterr().err == ""


def test_only_the_public_picture_is_embedded(lesson):
    run(["export", str(lesson), "-o", str(output := lesson.with_suffix(".html"))])
    (data,) = re.findall(r'<img src="data:image/svg\+xml;base64,([^"]*)', output.read_text("utf-8"))
    assert b'id="hub"' in base64.b64decode(data)


def test_an_export_never_overwrites_its_source(lesson, capsys):
    lesson.with_name("link.md").symlink_to(lesson)
    for output in (lesson, lesson.parent / "." / lesson.name, lesson.with_name("link.md")):
        assert run(["export", str(lesson), "-o", str(output)]) == 2
    assert lesson.read_text() == LESSON and "the lesson itself" in capsys.readouterr().err
    assert run(["export", str(lesson), "-o", "notes.docx"]) == 2


def test_an_export_names_each_problem_and_is_still_written(lesson, capsys):
    lesson.write_text("# T\n\n$\\fracc12$ Привет\n\n```view\ngraph = 'k44'\n```\n")
    assert run(["export", str(lesson), "-o", str(lesson.with_suffix(".tex"))]) == 0
    assert re.findall(r"week3.md, line (\d+)", capsys.readouterr().err) == ["3", "3", "5"]


def test_the_app_reads_no_picture_file_and_save_keeps_what_export_leaves_out(lesson, monkeypatch):
    monkeypatch.chdir(lesson.parent)
    client = Client("notebook").send(upload("notebook-open", "week3.md", LESSON.encode()))
    assert "<img" not in str(client.parts.values()) and "SPOKEN" not in client.text
    assert marks_in(client.press("Save").file[1].decode()) == list(MARKS)
    assert marks_in(client.press("Markdown").file[1].decode()) == ["OPEN"]
    assert marks_in(client.press("Markdown, with solutions").file[1].decode()) == ["OPEN", "SOLVED"]


def test_a_preview_follows_each_save_on_the_same_slide(lesson):
    host = replace(INLINE_HOST, preview=LessonPreview([str(lesson)]))
    client = Client("course?lesson=week3&slide=two&present=1", host=host)
    lesson.write_text(LESSON.replace("## One", "## Zero\n## One").replace("Words", "More words"))
    assert "More words" in client.exchange().text and "problem" not in client.text
    lesson.write_text(lesson.read_text().replace("## Two", "## Renamed\n[[nope]]"))
    assert "Renamed" in client.exchange().text and "week3.md, line 22" in client.text
    lesson.write_text("")
    assert "Renamed" in client.exchange().text and "last version" in client.text


def test_a_lecturers_course_opens_on_its_own_title_and_links_its_lessons(lesson):
    other = lesson.with_name("04-week4.md")
    other.write_text("# Week 4\n\nBy @lem-hub of [last week](week3.md#two).")
    use_course(chosen_course([lesson, other], "Polyhedra <2>").for_readers(Edition()))
    client = Client("")
    assert "Polyhedra <2>R. Stone" in client.text and "Break every cycle" not in client.text
    assert "By Lemma\u00a01.1 of last week" in client.text
    assert "By Lemma\u00a01.1 of last week" in client.go("course?lesson=week4").text
    links = re.findall(r"lesson=week3&amp;slide=(\w+)", str(client.parts.values()))
    assert links == ["one", "two"]


def test_an_edit_on_a_lessons_page_is_applied_to_its_other_figures(lesson):
    lesson.write_text("# T\n```graph\nedges = 'a-b-c-a'\n```\n" + "## A\n```view\n```\n" * 2)
    use_course(chosen_course([lesson]))
    client = Client("course?lesson=week3").act({"type": "delete", "vertex": "c"})
    client.press("Apply this edit to all 2 figures of this graph")
    assert [cell.spec.graph.labels for cell in client.reload().tab.cells.values()] == [
        ("a", "b")
    ] * 2


def test_a_preview_gives_its_private_parts_to_the_author_alone(lesson):
    lesson.write_text(LESSON + "\n## Exam {.withheld}\nSOLVED too.\n")
    author = replace(INLINE_HOST, preview=LessonPreview([str(lesson)]))

    def seen_by(host):
        client, seen = Client("course?lesson=week3", host=host), ""
        for address in ("course?lesson=week3&present=1&slide=one", "course?q=too", ""):
            seen += str(client.go(address).parts)
        client.send({"type": "copy-lesson", "lesson": "week3"})
        return marks_in(seen + client.press("Save").file[1].decode())

    # In turns, so that each would meet what the other has left in a cache.
    assert [seen_by(host) for host in (author, INLINE_HOST) * 2] == [list(MARKS), ["OPEN"]] * 2
    lesson.write_text(LESSON.replace("Words", "New words"))
    Client("course?lesson=week3", host=author)
    assert "New words" in Client("course?lesson=week3").text


def test_a_preview_begins_with_an_empty_file(lesson):
    lesson.write_text("\n", encoding="utf-8-sig")
    host = replace(INLINE_HOST, preview=LessonPreview([str(lesson)]))
    client = Client("course?lesson=week3", host=host)
    assert "This file is empty" in client.text
    lesson.write_text("# Wheels")
    assert "Wheels" in client.exchange().text and "empty" not in client.text


def test_a_previewed_lessons_questions_can_be_set_as_homework(lesson):
    lesson.write_text(LESSON + "```question\nask = 'Is @lem-hub true?'\ntype = 'text'\n```\n")
    host = replace(INLINE_HOST, preview=LessonPreview([str(lesson)]))
    assert "question in" not in Client("exercises").press("Set homework").text
    client = Client("exercises", host=host).press("Set homework")
    assert "The 1 question in “Week 3”" in client.text
    client.send(upload("homework-roster", "class.csv", b"ID,Name\n1,Ada\n2,Emmy\n"))
    client.send({"type": "homework-set", "use": ["lesson week3"], "where": "own"})
    sheets = ZipFile(BytesIO(client.file[1])).read("sheets.html").decode()
    assert "Is Lemma 1 true?" in sheets and marks_in(sheets) == ["OPEN"]
