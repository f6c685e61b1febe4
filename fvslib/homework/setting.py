"""Setting homework, for the command and the app alike. Whatever is not used gets a note."""

from collections.abc import Sequence
from typing import NamedTuple

from fvslib.errors import ChoiceError, GraphError
from fvslib.graphs.instance import Instance
from fvslib.homework.assignment import RECORD, Assignment, as_students_get_it, new_assignment
from fvslib.homework.links import link_to, site_root
from fvslib.homework.paper import sheets_html
from fvslib.homework.rosters.roster import Roster
from fvslib.homework.rosters.writing import table_bytes
from fvslib.homework.ticket import Homework, Ticket, TicketQuestion, check_questions
from fvslib.model.budget import Budget


class AssignmentSettings(NamedTuple):
    url: str
    title: str = ""
    check: bool = False
    hints: bool = False
    graph: Instance | None = None
    """For each question that has no graph of its own, and can take one."""


def set_homework(
    questions: Sequence[TicketQuestion],
    roster: Roster,
    settings: AssignmentSettings,
    budget: Budget,
) -> tuple[dict[str, bytes], list[str]]:
    """The files of a new assignment by name, and notes for the lecturer."""
    site_root(settings.url)
    check_questions(questions)
    notes: list[str] = []
    if settings.graph is not None:
        graph = as_students_get_it(settings.graph)
        questions = [_on_graph(n, one, graph, notes, budget) for n, one in enumerate(questions, 1)]
    assignment = new_assignment(questions, roster, settings.title, settings.check, settings.hints)
    links = {row: link_to(assignment.ticket(row), settings.url) for row in assignment.students}
    table = roster.with_columns(["link"], {row: [link] for row, link in links.items()})
    files = {
        RECORD: assignment.to_text().encode(),
        "links.csv": table_bytes(table, roster),
        "sheets.html": sheets_html(assignment, links, budget).encode(errors="replace"),
    }
    return files, [*notes, *_notes_on_keys(assignment.homework), *_notes_on_import(assignment)]


def _on_graph(
    number: int, question: TicketQuestion, graph: Instance, notes: list[str], budget: Budget
) -> TicketQuestion:
    if question.graph is not None:
        notes.append(f"Exercise {number} keeps the graph that it has in the notebook.")
        return question
    moved = question._replace(graph=graph)
    try:
        Ticket(Homework("", "", (moved,), False, False), "trial").puzzle(0, budget)
    except GraphError as error:
        notes.append(f"Exercise {number} does not use your graph: {error}.")
        return question
    return moved


def _notes_on_keys(homework: Homework) -> list[str]:
    notes = []
    for number, (_, _, own) in enumerate(homework.questions, 1):
        if own and own.hints and not homework.hints:
            notes.append(
                f"Exercise {number} has hints, which students see only if you allow hints."
            )
        if own and own.withhold_answer and homework.check:
            notes.append(f"Exercise {number} has no Check, because its answer is withheld.")
        elif own and own.answer and homework.check:
            notes.append(f"Exercise {number} has a Check, so the links contain its answer key.")
    return notes


def _notes_on_import(assignment: Assignment) -> list[str]:
    try:
        target = assignment.grade_import()
    except ChoiceError as error:
        return [f"When you mark, you will have to choose a column: {error}."]
    return [target.describe(assignment.homework.points)] if target else []
