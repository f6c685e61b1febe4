import json
import random
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

from fvslib import FvsError, example
from fvslib.facts.values import value_of
from fvslib.jobs.tasks import compute_here
from fvslib.lessons.course import lessons
from fvslib.lessons.document import MAX_CELLS, Document
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.markdown_writer import lesson_source
from fvslib.lessons.notebook import read_document
from fvslib.session.notebook import Notebook
from fvslib.views.spec import ViewSpec
from tests.browser.driver import ROOT
from tests.lessons.reading import problems_of

SAMPLE = (Path(__file__).parent / "samples" / "version-1.fvsnb.json").read_text(encoding="utf-8")
VIEW = ViewSpec("solve", example("k4"))


def changed(**fields):
    return json.dumps(json.loads(SAMPLE) | fields)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_version_1_file_opens(encoding):
    document = read_document(SAMPLE.encode(encoding))
    (slide,) = document.slides()
    assert (document.title, slide.title) == ("Zürich, week 1", "A triangle")
    assert slide.view.graph.costs == (Fraction(3, 2), 1, float("inf"))
    assert slide.view.graph.position(2) == (0.5, 1)
    assert value_of("lp", slide.view, compute_here) == 1


def test_every_lesson_survives_as_a_notebook_file():
    for lesson in lessons().values():
        text = lesson.document.to_text()
        assert Document.from_text(text).to_text() == text


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("", "not a notebook"),
        ("{", "ends unexpectedly"),
        ("Week 1", "begins with # and its title"),
        (SAMPLE[:-40], "line"),
        ("[]", "not a notebook"),
        (json.dumps(example("k4").document()), "not a notebook"),
        (changed(version=2), "upgrade fvslib"),
        (changed(title=None), "title"),
        (changed(cells=[{"text": "a"}, {"text": 3}]), "cell 2: it is neither"),
        (
            changed(cells=[{"view": replace(VIEW, kind="x").to_dict()}]),
            'cell 1: there is no view "x"',
        ),
        (changed(cells=[{"view": VIEW.to_dict() | {"version": 9}}]), "cell 1: .*upgrade"),
        (changed(cells=[{"view": VIEW.to_dict() | {"graph": 3}}]), "cell 1"),
        (changed(cells=[{"text": ""}] * (MAX_CELLS + 1)), "at most 200 cells"),
        (changed(cells=[{"text": "x" * 30_000}]), "20,000 characters"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_file_is_refused_with_the_reason(content, reason):
    with pytest.raises(FvsError, match=reason):
        read_document(content.encode())


def test_a_damaged_file_opens_or_is_refused():
    draw, refused = random.Random(0), 0
    for _ in range(300):
        at = draw.randrange(len(SAMPLE))
        try:
            read_document((SAMPLE[:at] + draw.choice('"{[0-x') + SAMPLE[at + 1 :]).encode())
        except FvsError as error:
            refused += 1
            assert "\n" not in str(error)
    assert refused > 100


def test_slides_pair_words_with_the_view_after_them():
    cells = (VIEW, "## A\na\n## B\n```\n## not a heading\n```", VIEW, VIEW, " ", VIEW, "c")
    slides = [(slide.title, bool(slide.view)) for slide in Document("", cells).slides()]
    assert slides == [("", True), ("A", False), ("B", True), ("", True), ("", True), ("", False)]


@pytest.mark.parametrize("seed", range(5))
def test_edits_agree_with_a_list_and_can_all_be_undone(seed):
    draw, book, states = random.Random(seed), Notebook(), [[]]
    for turn in range(60):
        cells = list(states[-1])
        action = draw.choice(["insert", "duplicate", "delete", "swap"]) if cells[1:] else "insert"
        at = draw.randrange(max(len(cells) - 1, 1))
        if action == "insert":
            book.insert(at, str(turn))
        elif action == "swap":
            book.move(book.now.entries[at].id, 1)
        else:
            getattr(book, action)(book.now.entries[at].id)
        cells[at : at + 2] = {
            "insert": [str(turn), *cells[at : at + 2]],
            "duplicate": cells[at : at + 1] + cells[at : at + 2],
            "delete": cells[at + 1 : at + 2],
            "swap": cells[at : at + 2][::-1],
        }[action]
        states.append(cells)
    for travel, visited in ((book.undo, states[::-1]), (book.redo, states)):
        for cells in visited:
            assert list(book.document.cells) == cells
            travel()


def test_typing_is_one_step_and_a_changed_view_outlives_undo():
    book = Notebook()
    book.append("old", VIEW)
    text, view = (entry.id for entry in book.now.entries)
    for typed in ("n", "ne", "new"):
        book.rewrite(text, typed)
    other = replace(VIEW, graph=example("k5"))
    book.follow(view, other)
    assert book.document.cells == ("new", other)
    book.undo()
    assert book.document.cells == ("old", other)


def test_a_copied_lesson_never_replaces_notes_and_a_full_notebook_stays_as_it_is():
    book, lesson = Notebook(), lessons()["cycles"].document
    book.append("mine")
    book.take_in(lesson)
    assert book.document.cells == ("mine", *lesson.cells)
    with pytest.raises(FvsError, match="200 cells"):
        book.append(*["x"] * MAX_CELLS)
    assert book.document.cells == ("mine", *lesson.cells)


def test_the_lesson_of_the_tutorial_has_no_problem():
    guide = (ROOT / "docs" / "lessons.md").read_text(encoding="utf-8")
    text = "\n".join(re.findall(r"````markdown\n(.*?)````", guide, re.DOTALL))
    slides = read_lesson(text).document.slides()
    assert problems_of(text) == [] and [len(one.figures("")) for one in slides] == [0, 1, 2, 1]
    values = [value_of("lp", view, compute_here) for view in slides[2].figures("").values()]
    assert values[0] < values[1]


def test_a_notebook_with_the_sources_of_its_views_opens():
    sample = (Path(__file__).parent / "samples" / "version-1-sources.fvsnb.json").read_bytes()
    document = read_document(sample)
    assert document.slides()[1].second.graph.costs == (5, 1, 1, 1, 1)
    assert 'graph = "ours"\ncosts = {a = 5}\nbeside = true' in lesson_source(document)


@pytest.mark.parametrize(
    ("view", "reason"),
    [
        ("graph = k4", "TOML"),
        ("", "either graph"),
        ('graph = "k44"', 'no example "k44"'),
        ('graph = "k4"\nkind = "x"', 'no view "x"'),
        ('graph = "k4"\ncosts = {9 = 1}', '"9"'),
        ('graph = "k4"\nrelaxaton = "strong-density"', "did you mean relaxation"),
        ('graph = "k4"\nrelaxation = "strong"', 'no relaxation "strong"'),
        ('graph = "k4"\nproblem = "fsv"', 'no problem "fsv"'),
        ('graph = "k4"\ncosts = 3', "costs must be a table"),
        ('graph = "k4"\nat = {0 = 1}', "two numbers"),
        ('graph = "k4"\ntab = 1.5', '"tab" must be'),
        ('edges = "a-b-"', "a vertex on each side"),
    ],
)
def test_a_mistake_in_a_lesson_is_named_with_its_line(view, reason):
    (problem,) = problems_of(f"# Title\n\n```view\n{view}\n```\n")
    assert re.match(f"line 3: .*{reason}", str(problem))
