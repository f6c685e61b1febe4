"""The files that a lecturer gets: links, sheets to print, and each student's marked answers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache

from fvslib.errors import FvsError, GraphError
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.puzzle import Puzzle
from fvslib.export.still.scenes import frame_still
from fvslib.export.still.svg import to_svg
from fvslib.homework.assignment import Assignment, link_to
from fvslib.homework.marking import Marks
from fvslib.homework.roster import csv_text
from fvslib.model.budget import Budget
from fvslib.render.elements import Child, Html, element
from fvslib.render.mathml import to_html
from fvslib.render.panel_html import render_all
from fvslib.render.resources import ASSETS
from fvslib.views.blocks import Block, Field, Frame, Line, Paragraph, Table
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import verbatim

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def assignment_files(assignment: Assignment, url: str, budget: Budget) -> dict[str, str]:
    """The files by name. The record comes last, so that it stands only beside the others."""
    roster = assignment.roster
    links = {row: link_to(assignment.ticket(row), url) for row in assignment.students}
    table = roster.with_columns(["link"], {row: [link] for row, link in links.items()})
    return {
        "links.csv": csv_text(table, roster.delimiter),
        "sheets.html": _sheets_html(assignment, links, budget),
        "assignment.json": assignment.to_text(),
    }


def _sheets_html(assignment: Assignment, links: Mapping[int, str], budget: Budget) -> str:
    """One file for the whole class. In print, each student begins on a new page."""
    homework, sheets = assignment.homework, []
    for number, row in enumerate(assignment.students, 1):
        budget.check()
        budget.report(f"Making sheet {number} of {len(assignment.students)}")
        exercises = []
        for place, question in enumerate(homework.questions):
            try:
                puzzle = assignment.ticket(row).puzzle(place, budget)
            except FvsError as error:
                raise GraphError(f"exercise {place + 1} cannot use your graph: {error}") from None
            blank = ViewSpec("exercise", puzzle.graph)
            # A table of one line only takes the answer. A longer one is a part of the question.
            tables = [
                one for one in puzzle.inputs(blank) if isinstance(one, Table) and one.lines[1:]
            ]
            below = [_with_entered_text(tables), element("p", "Answer:", class_="room")]
            exercises.append(_exercise(place, question.kind, puzzle, puzzle.scene(blank), below))
        online = element("p", element("a", "Answer these online", href=links[row]), class_="online")
        heading = _heading(homework.title, assignment.roster.name_of(row))
        sheets.append(element("article", heading, online, exercises))
    return _page(homework.title, sheets)


def marked_html(marks: Marks, row: int) -> str:
    """A student's answers, each drawn on its graph, with the reason why it is right or wrong."""
    homework, name = marks.assignment.homework, marks.assignment.roster.name_of(row)
    exercises: list[Child] = []
    for place, (puzzle, spec, scene, judgement) in enumerate(marks.answers.get(row, ())):
        word, look = ("Right.", "right") if judgement.right else ("Not right.", "wrong")
        reason = Html(to_html(judgement.reason))
        verdict = element("p", element("b", word), " ", reason, class_=look)
        shown = [
            _with_entered_text(puzzle.inputs(spec)),
            verdict,
            Html(render_all(judgement.blocks)),
        ]
        exercises.append(_exercise(place, homework.questions[place].kind, puzzle, scene, shown))
    total = f"{sum(marks.points(row))} of {len(homework.questions)} right."
    summary = element("p", total if exercises else "No file was handed in.", class_="total")
    content = element("article", _heading(homework.title, name), summary, exercises)
    return _page(f"{homework.title}: {name}", content)


def _with_entered_text(blocks: Sequence[Block]) -> Html:
    """An exercise's tables and words, with the text of each field in its place."""
    shown: list[Block] = []
    for block in blocks:
        if isinstance(block, Table):
            shown.append(replace(block, lines=tuple(map(_filled_in, block.lines))))
        elif isinstance(block, Paragraph):
            shown.append(block)
    return Html(render_all(shown))


def _filled_in(line: Line) -> Line:
    return Line(tuple(verbatim(str(c.value)) if isinstance(c, Field) else c for c in line.cells))


def _heading(title: str, name: str) -> Html:
    return element("header", element("h1", title), element("p", name, class_="name"))


def _exercise(place: int, kind: str, puzzle: Puzzle, scene: Scene, below: Child) -> Html:
    words = element(
        "div",
        element("h2", f"{place + 1}. {EXERCISES[kind].title}"),
        element("p", Html(to_html(puzzle.question))),
        below,
    )
    picture = Html(to_svg(frame_still(puzzle.graph, Frame(scene))))
    return element("section", words, element("figure", picture))


def _page(title: str, body: Child) -> str:
    head = element(
        "head",
        Html('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
        Html(f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'),
        element("title", title),
        element("style", Html(_style())),
    )
    return f"<!doctype html>\n{element('html', head, element('body', body), lang='en')}\n"


@cache
def _style() -> str:
    return (ASSETS / "styles" / "paper.css").read_text(encoding="utf-8")
