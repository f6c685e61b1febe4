"""An assignment: exercises, a roster, and a random id for each student."""

import json
import secrets
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from fvslib.errors import ChoiceError, FormatError, FvsError, GraphError
from fvslib.exercises.puzzle import Puzzle
from fvslib.formats.encoding import decode
from fvslib.formats.graph_file import check_version, graph_from_document, parse_json
from fvslib.formats.text import decode_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import at_canvas_scale, with_positions
from fvslib.homework.rosters.layout import find_name_columns
from fvslib.homework.rosters.platforms import platform_of
from fvslib.homework.rosters.roster import Roster
from fvslib.homework.rosters.writing import GradeImport, importing_platform
from fvslib.homework.ticket import Homework, Ticket, TicketQuestion, check_questions, checked_id
from fvslib.model.budget import Budget

ASSIGNMENT_FORMAT, ASSIGNMENT_VERSION = "fvslib-assignment", 2
RECORD = "assignment.json"
USUAL_TITLE = "Homework"
MOST_VERTICES = 40
"""Of a lecturer's graph: a student must solve it by hand, and every link holds it."""


@dataclass(frozen=True)
class Assignment:
    """The lecturer's record. It has the names and the keys, so it is not for students."""

    homework: Homework
    roster: Roster
    students: Mapping[int, str]
    """Each student's id, by the place of their row in the roster."""
    version: int = ASSIGNMENT_VERSION
    """Version 1 gives no partial credit, and its marks go into columns of their own."""
    _shared_puzzles: dict[int, Puzzle] = field(default_factory=dict, compare=False, repr=False)

    def ticket(self, row: int) -> Ticket:
        return Ticket(self.homework, self.students[row])

    def puzzle(self, row: int, place: int, budget: Budget) -> Puzzle:
        """A student's instance, with its key. One that all students share is solved once."""
        question = self.homework.questions[place]
        try:
            posed = self._shared_puzzles.get(place) or self.ticket(row).puzzle(place, budget)
        except FvsError as error:
            raise GraphError(f"exercise {place + 1} cannot be posed: {error}") from None
        if question.is_the_same_for_all:
            self._shared_puzzles[place] = posed
        return posed

    def grade_import(self, column: str = "") -> GradeImport | None:
        """Where the total goes, if the marks are to be imported into a platform."""
        platform = importing_platform(self.roster)
        if not platform or (self.version == 1 and not column):
            return None
        title = self.homework.title
        if title == USUAL_TITLE and not column:
            # Platforms match by title, so last week's untitled homework must not be overwritten.
            with suppress(ChoiceError):
                if (usual := GradeImport(self.roster, platform, title)).is_an_empty_column:
                    return usual
            title += f" {self.homework.id[:6]}"
        return GradeImport(self.roster, platform, title, column)

    def to_text(self) -> str:
        names = ("rows", "header", "name_columns", "delimiter", "encoding", "platform")
        stored = {
            "format": ASSIGNMENT_FORMAT,
            "version": ASSIGNMENT_VERSION,
            **self.homework.to_dict(),
            "roster": {name: getattr(self.roster, name) for name in (*names, "has_own_header")},
            "students": [{"row": row, "id": student} for row, student in self.students.items()],
        }
        return json.dumps(stored) + "\n"

    @staticmethod
    def read(content: bytes) -> "Assignment":
        stored = parse_json(decode_text(content))
        if not isinstance(stored, Mapping) or stored.get("format") != ASSIGNMENT_FORMAT:
            raise FormatError(f"it is not the {RECORD} that `fvs assign` wrote")
        check_version(stored, ASSIGNMENT_VERSION, "assignment")
        try:
            students = {int(one["row"]): checked_id(one["id"]) for one in stored["students"]}
            roster = _stored_roster(stored["roster"], tuple(students))
        except (LookupError, TypeError, ValueError):
            raise FormatError("a part of it is missing or malformed") from None
        return Assignment(Homework.from_dict(stored), roster, students, stored["version"])


def _stored_roster(table: Mapping[str, Any], students: tuple[int, ...]) -> Roster:
    rows, header = tuple(tuple(map(str, row)) for row in table["rows"]), int(table["header"])
    if not (students and all(0 <= header < row < len(rows) for row in students)):
        raise FormatError("its students do not match its roster")
    if "name_columns" in table:
        names, platform = tuple(map(int, table["name_columns"])), str(table["platform"])
    else:
        # Version 1 did not store how the roster was read.
        found = None if header else platform_of(rows)
        body = tuple(rows[row] for row in students)
        names = (found and found.name_columns(rows)) or find_name_columns(rows[header], body)[0]
        platform = found.key if found else ""
    written_as = table["delimiter"][0], decode(b"", table.get("encoding", "utf-8")).encoding
    has_header = table.get("has_own_header", True) is True
    return Roster(rows, header, students, names, (), *written_as, platform, has_header)


def new_assignment(
    questions: Sequence[TicketQuestion], roster: Roster, title: str, check: bool, hints: bool
) -> Assignment:
    check_questions(questions)
    posed = tuple(
        one if one.graph is None else one._replace(graph=as_students_get_it(one.graph))
        for one in questions
    )
    homework = Homework(secrets.token_hex(6), title.strip() or USUAL_TITLE, posed, check, hints)
    return Assignment(homework, roster, {row: secrets.token_hex(8) for row in roster.students})


def as_students_get_it(graph: Instance) -> Instance:
    """The graph after a trip through a link, with a position for every vertex."""
    if len(graph.names) > MOST_VERTICES:
        raise GraphError(
            f"a graph for homework has up to {MOST_VERTICES} vertices, and this one has "
            f"{len(graph.names):,}"
        )
    return graph_from_document(with_positions(at_canvas_scale(graph)).document())
