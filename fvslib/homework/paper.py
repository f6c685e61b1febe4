"""Homework as web pages to print or send: sheets, marked answers, and the lecturer's summaries."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from fvslib.exercises.own.wording import markup_of, paragraphs_of
from fvslib.exercises.puzzle import Puzzle
from fvslib.export.still.scenes import frame_still
from fvslib.export.still.svg import to_svg
from fvslib.graphs.numbers import count_phrase
from fvslib.homework.assignment import Assignment
from fvslib.homework.hand_marks import mark_heading
from fvslib.homework.marking import MarkedAnswer, Marks
from fvslib.homework.rosters.writing import show_points
from fvslib.homework.summary import summarise
from fvslib.homework.ticket import TicketQuestion
from fvslib.model.budget import Budget
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.render.mathml import to_html
from fvslib.render.panel_html import render_all
from fvslib.render.resources import ASSETS
from fvslib.views.blocks import Block, Button, Cell, Field, Frame, Line, Paragraph, Table
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import verbatim

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def sheets_html(assignment: Assignment, links: Mapping[int, str], budget: Budget) -> str:
    """One file for the whole class. In print, each student begins on a new page."""
    homework, sheets, shared = assignment.homework, [], dict[int, Html]()
    for number, row in enumerate(assignment.students, 1):
        budget.check()
        budget.report(f"Making sheet {number} of {len(assignment.students)}")
        exercises = []
        for place, question in enumerate(homework.questions):
            exercises.append(shared.get(place) or _blank_exercise(assignment, row, place, budget))
            if question.is_the_same_for_all:
                shared[place] = exercises[-1]
        online = element("p", element("a", "Answer these online", href=links[row]), class_="online")
        heading = _heading(homework.title, assignment.roster.name_of(row))
        sheets.append(element("article", heading, online, exercises))
    return _page(homework.title, sheets)


def _blank_exercise(assignment: Assignment, row: int, place: int, budget: Budget) -> Html:
    question, puzzle = assignment.homework.questions[place], assignment.puzzle(row, place, budget)
    blank = ViewSpec("exercise", puzzle.graph)
    # A table of one line only takes the answer. A longer one is a part of the question.
    tables = [one for one in puzzle.inputs(blank) if isinstance(one, Table) and len(one.lines) > 1]
    labels = [markup_of(one) for one in question.own.parts] if question.own else []
    look = "room long" if question.is_marked_by_hand else "room"
    labels = labels or ([] if question.own and question.own.options else ["Answer"])
    room = [element("p", to_html(f"{label}:"), class_=look) for label in labels]
    words = [_question(place, question, puzzle), _with_entered_text(tables), room]
    return _section(words, puzzle, puzzle.scene(blank))


def marked_html(marks: Marks, row: int) -> str:
    """A student's answers, each drawn on its graph, with the reason why it is right or wrong."""
    homework, name = marks.assignment.homework, marks.assignment.roster.name_of(row)
    answers, exercises = marks.answers.get(row, []), []
    for place, (question, answer) in enumerate(zip(homework.questions, answers, strict=False)):
        words = [_question(place, question, answer.puzzle), _answer_and_verdict(question, answer)]
        if question.own and question.own.solution and not question.own.withhold_answer:
            words.append(element("p", element("b", "A solution. "), to_html(answer.puzzle.worked)))
        exercises.append(_section(words, answer.puzzle, _scene_of(answer)))
    right = sum(answer.judgement.right for answer in answers)
    total = f"{right} of {len(homework.questions)} right."
    if marks.total(row) != right or homework.points != len(homework.questions):
        total += f" {show_points(marks.total(row))} of {show_points(homework.points)} points."
    summary = element("p", total if exercises else "No file was handed in.", class_="total")
    content = element("article", _heading(homework.title, name), summary, exercises)
    return _page(f"{homework.title}: {name}", content)


def summary_html(marks: Marks) -> str:
    """For each question, how many were right and the most common mistakes, drawn on the graph."""
    homework, parts = marks.assignment.homework, list[Child]()
    for place, summary in enumerate(summarise(marks)):
        question = summary.question
        parts.append(element("h2", f"{place + 1}. {question.title}", class_="summary"))
        if summary.answers and question.own and question.own.ask:
            parts.append(element("p", to_html(summary.answers[0].puzzle.question)))
        parts.append(element("p", element("b", summary.in_words())))
        for students, example in summary.mistakes:
            heading = f"A mistake of {count_phrase(students, 'student')}"
            if students > 1 and not question.is_the_same_for_all:
                heading += ", shown for one of them"
            words = [element("h3", heading), _answer_and_verdict(question, example)]
            parts.append(_section(words, example.puzzle, _scene_of(example)))
    count = f"{len(marks.answers)} of {len(marks.assignment.students)} handed in"
    remarks = [element("li", f"{kind}: {about}: {why}") for kind, about, why in marks.remarks]
    if remarks:
        parts += [element("h2", "Remarks", class_="summary"), element("ul", remarks)]
    content = element("article", _heading(homework.title, count), parts)
    return _page(f"{homework.title}: summary", content)


def free_text_html(marks: Marks, place: int, table_name: str) -> str:
    """All the answers to one question that is marked by hand."""
    assignment, parts = marks.assignment, list[Child]()
    question = assignment.homework.questions[place]
    advice = (
        f"Type your marks into the column “{mark_heading(place, question)}” of {table_name}, and "
        "mark again."
    )
    for row, answers in marks.answers.items():
        answer, name = answers[place], assignment.roster.name_of(row)
        model = answer.puzzle.worked and element("p", to_html(answer.puzzle.worked), class_="right")
        if not parts:
            words: list[Child] = [_question(place, question, answer.puzzle), element("p", advice)]
            if question.is_the_same_for_all:
                parts.append(_section([words, model], answer.puzzle, _scene_of(answer)))
            else:
                parts.append([element("h2", f"{place + 1}. {question.title}"), words[1]])
        mark = "not marked" if answer.points is None else _out_of(answer, question)
        words = [element("h3", f"{name}: {mark}"), free_text(answer.text)]
        if question.is_the_same_for_all:
            parts.append(element("div", words, class_="free-text"))
        else:
            words += [element("p", to_html(answer.puzzle.question)), model]
            parts.append(_section(words, answer.puzzle, _scene_of(answer)))
    title = assignment.homework.title
    content = element("article", _heading(title, f"Exercise {place + 1}"), parts)
    return _page(f"{title}: exercise {place + 1}", content)


def free_text(text: str) -> Html:
    """A student's own words, with their formulas typeset."""
    paragraphs = [element("p", to_html(one)) for one in paragraphs_of(text)]
    return join_html(paragraphs or element("p", "No answer given."))


def _answer_and_verdict(question: TicketQuestion, answer: MarkedAnswer) -> Html:
    judgement = answer.judgement
    if question.is_marked_by_hand:
        entered = element("blockquote", free_text(answer.text)) if answer.text else Html()
        word = "" if answer.points is None else f"{_out_of(answer, question)}."
    else:
        entered = _with_entered_text(answer.puzzle.inputs(answer.spec))
        word = "Right." if judgement.right else "Not right."
        if answer.points and not judgement.right:
            word = f"Partly right: {_out_of(answer, question)}."
    look = "right" if judgement.right else "wrong"
    verdict = element("p", element("b", word), " ", to_html(judgement.reason), class_=look)
    return join_html(entered, verdict, render_all(judgement.blocks))


def _out_of(answer: MarkedAnswer, question: TicketQuestion) -> str:
    return f"{show_points(answer.points or Fraction(0))} of {show_points(question.points)}"


def _scene_of(answer: MarkedAnswer) -> Scene:
    return answer.judgement.scene or answer.puzzle.scene(replace(answer.spec, choices={}))


def _with_entered_text(blocks: Sequence[Block]) -> Html:
    """An exercise's tables and words, with the text of each field in its place."""
    shown: list[Block] = []
    for block in blocks:
        if isinstance(block, Table):
            lines = tuple(Line(tuple(map(_filled_in, line.cells))) for line in block.lines)
            shown.append(replace(block, lines=lines))
        elif isinstance(block, Paragraph):
            shown.append(block)
    return render_all(shown)


def _filled_in(cell: Cell) -> Cell:
    match cell:
        case Field(value=bool(is_ticked)):
            return "☑" if is_ticked else "☐"
        case Field(value=str(text)):
            return verbatim(text)
        case Button():
            return ("☑\u00a0" if cell.primary else "☐\u00a0") + cell.text
    return cell


def _heading(title: str, name: str) -> Html:
    return element("header", element("h1", title), element("p", name, class_="name"))


def _question(place: int, question: TicketQuestion, puzzle: Puzzle) -> Html:
    title = f"{place + 1}. {question.title}"
    if question.own:
        title += f" ({show_points(question.points)} point{'s' * (question.points != 1)})"
    paragraphs = (element("p", to_html(one)) for one in (puzzle.question, *puzzle.more_words))
    return join_html(element("h2", title), render_all(puzzle.lead_in), paragraphs)


def _section(words: Child, puzzle: Puzzle, scene: Scene) -> Html:
    if not puzzle.graph.names:
        return element("section", element("div", words))
    picture = Html(to_svg(frame_still(puzzle.graph, Frame(scene))))
    return element("section", element("div", words), element("figure", picture))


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
