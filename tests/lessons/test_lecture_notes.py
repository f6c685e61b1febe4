"""Several lessons, or the whole course, as one set of lecture notes."""

import os
import re
import subprocess
from itertools import count

import pytest

from fvslib.cli.main import run
from fvslib.lessons.course import Course, lessons, use_course
from fvslib.lessons.dependencies import course_dependencies
from fvslib.lessons.lesson_file import read_lesson
from tests.programs import program
from tests.session.client import Client
from tests.session.test_figure_files import saved

PICTURE = re.compile(r"\\begin\{tikzpicture\}.*?\\end\{tikzpicture\}", re.DOTALL)
FIRST = "# First\n\n## Start\n\n::: lemma {#mine}\nTrue.\n:::\n\n::: notes\nSECRET\n:::\n"
SECOND = "# Second\n\nBy @mine.\n\n::: withheld\nSOLVED\n:::\n"


def dangling_links(latex):
    targets = re.findall(r"\\hypertarget\{([^}]*)\}", latex)
    assert len(targets) == len(set(targets))
    return set(re.findall(r"\\hyperlink\{([^}]*)\}", latex)) - set(targets)


@pytest.mark.slow
def test_the_whole_course_compiles_with_its_results_references_and_figures(tmp_path):
    """TikZ is slow, so only every eighth picture is drawn, unless FVS_ALL_FIGURES is set."""
    assert run(["export", "-o", str(tmp_path / "notes.tex")]) == 0
    latex = (tmp_path / "notes.tex").read_text(encoding="utf-8")
    assert latex.count(r"\hyperlink") > 200 and not dangling_links(latex)
    assert len(PICTURE.findall(latex)) > 200
    stride, places = 1 if os.environ.get("FVS_ALL_FIGURES") else 8, count()
    thinned = PICTURE.sub(
        lambda one: r"\rule{3cm}{3cm}" if next(places) % stride else one[0], latex
    )
    (tmp_path / "notes.tex").write_text(thinned, encoding="utf-8")
    command = [program("pdflatex"), "-interaction=nonstopmode", "-halt-on-error", "notes.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout.decode("latin-1")[-1500:]
    assert b"Missing character" not in (tmp_path / "notes.log").read_bytes()
    command = [program("pdftotext"), "-raw", "notes.pdf", "-"]
    text = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout.decode()
    text = " ".join(text.split())
    labels = [" ".join(r.statement.label.split()) for r in course_dependencies().results.values()]
    assert [label for label in labels if label not in text] == []
    assert all(f"Figure {number}.1" in text for number in range(1, len(lessons()) + 1))
    assert not re.findall(r"\{\{|\[\[|:::|@[a-z]|\{show", text)


def test_a_lecturers_files_are_numbered_in_order_and_keep_their_private_parts(tmp_path):
    for name, text in (("first.md", FIRST), ("second.md", SECOND)):
        (tmp_path / name).write_text(text)
    files, output = [str(tmp_path / "first.md"), str(tmp_path / "second.md")], tmp_path / "all.tex"
    assert run(["export", *files, "-o", str(output), "--title", "Mine & yours"]) == 0
    latex = output.read_text(encoding="utf-8")
    assert re.search(r"By \\hyperlink\{first/start\}\{Lemma.1\.1\}", latex)
    assert r"\title{Mine \& yours}" in latex and not dangling_links(latex)
    assert not re.findall("SECRET|SOLVED|Errata", latex)
    assert run(["export", *files, "-o", str(output), "--solutions"]) == 0
    assert re.findall("SECRET|SOLVED", output.read_text(encoding="utf-8")) == ["SOLVED"]
    assert run(["export", *files, "-o", str(tmp_path / "all.html")]) == 2


def test_the_course_page_downloads_the_notes_of_its_course():
    course = Course(first=read_lesson(FIRST), second=read_lesson(SECOND))
    course.title = "Mine"
    try:
        use_course(course)
        latex = saved(Client("course").press("Download all lessons as lecture notes (LaTeX)"))
    finally:
        use_course(None)
    assert latex.count(rb"\section{") == 2 and not re.findall(b"SECRET|SOLVED", latex)
