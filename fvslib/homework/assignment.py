"""An assignment: exercises, a roster, and a random id for each student."""

import json
import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import urlsplit

from fvslib.errors import ChoiceError, FormatError, GraphError, quote_text
from fvslib.exercises.assigned import why_no_own_graph
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.options import ExerciseOptions
from fvslib.formats.graph_file import check_version, graph_from_document, parse_json
from fvslib.formats.text import decode_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import at_canvas_scale, with_positions
from fvslib.homework.roster import Roster
from fvslib.homework.ticket import (
    PARAMETER,
    Homework,
    Ticket,
    TicketQuestion,
    check_questions,
    checked_id,
)
from fvslib.lessons.document import Document
from fvslib.views.spec import ViewSpec

ASSIGNMENT_FORMAT, ASSIGNMENT_VERSION = "fvslib-assignment", 1
USUAL_TITLE = "Homework"
MOST_VERTICES = 40
"""Of a lecturer's graph: a student must solve it by hand, and every link holds it."""


@dataclass(frozen=True)
class Assignment:
    """The lecturer's record. It has the names, so it is not for students."""

    homework: Homework
    roster: Roster
    students: Mapping[int, str]
    """Each student's id, by the place of their row in the roster."""

    def ticket(self, row: int) -> Ticket:
        return Ticket(self.homework, self.students[row])

    def to_text(self) -> str:
        roster = self.roster
        stored = {
            "format": ASSIGNMENT_FORMAT,
            "version": ASSIGNMENT_VERSION,
            **self.homework.to_dict(),
            "roster": {"rows": roster.rows, "header": roster.header, "delimiter": roster.delimiter},
            "students": [{"row": row, "id": student} for row, student in self.students.items()],
        }
        return json.dumps(stored) + "\n"

    @staticmethod
    def read(content: bytes) -> "Assignment":
        stored = parse_json(decode_text(content))
        if not isinstance(stored, Mapping) or stored.get("format") != ASSIGNMENT_FORMAT:
            raise FormatError("it is not the assignment.json that `fvs assign` wrote")
        check_version(stored, ASSIGNMENT_VERSION, "assignment")
        try:
            table = stored["roster"]
            rows = tuple(tuple(map(str, row)) for row in table["rows"])
            roster = Roster(rows, int(table["header"]), table["delimiter"][0])
            students = {int(one["row"]): checked_id(one["id"]) for one in stored["students"]}
        except (LookupError, TypeError, ValueError):
            raise FormatError("a part of it is missing or garbled") from None
        if not all(0 <= roster.header < row < len(rows) for row in students):
            raise FormatError("its students do not match its roster")
        return Assignment(Homework.from_dict(stored), roster, students)


def questions_in(document: Document) -> list[TicketQuestion]:
    """A notebook's exercises. Their numbers are left behind, as each student gets their own."""
    views = (one for one in document.cells if isinstance(one, ViewSpec) and one.kind == "exercise")
    questions = []
    for view in views:
        options = ExerciseOptions.of(view)
        questions.append(
            TicketQuestion(options.exercise, view.graph if options.own_graph else None)
        )
    if not questions:
        raise ChoiceError(f"{quote_text(document.title)} has no exercise in it")
    return questions


def new_assignment(
    questions: Sequence[TicketQuestion], roster: Roster, title: str, check: bool, hints: bool
) -> tuple[Assignment, list[str]]:
    """An assignment, and a note for each exercise that cannot use the graph it was given."""
    check_questions(questions)
    notes, posed = [], []
    for number, (kind, graph) in enumerate(questions, 1):
        if graph and not EXERCISES[kind].on_graph:
            notes.append(f"Exercise {number} does not use your graph: {why_no_own_graph(kind)}.")
            posed.append(TicketQuestion(kind))
        else:
            posed.append(TicketQuestion(kind, _as_students_get_it(graph) if graph else None))
    title = title.strip() or USUAL_TITLE
    homework = Homework(secrets.token_hex(6), title, tuple(posed), check, hints)
    students = {row: secrets.token_hex(8) for row in roster.students}
    return Assignment(homework, roster, students), notes


def _as_students_get_it(graph: Instance) -> Instance:
    if len(graph.names) > MOST_VERTICES:
        raise GraphError(
            f"a graph for homework has up to {MOST_VERTICES} vertices, and this one has "
            f"{len(graph.names):,}"
        )
    return graph_from_document(with_positions(at_canvas_scale(graph)).document())


def link_to(ticket: Ticket, url: str) -> str:
    """`url` is where the app or the published site begins."""
    parts = urlsplit(url.strip())
    if parts.scheme not in ("http", "https") or not parts.netloc:
        raise ChoiceError(f"the address {quote_text(url, 80)} must begin with http:// or https://")
    path = parts.path.removesuffix("index.html").rstrip("/").removesuffix("/exercises")
    return f"{parts.scheme}://{parts.netloc}{path}/exercises?{PARAMETER}={ticket.code()}"
