"""One student's homework: what their link holds, and the file that they hand in."""

import json
import re
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from fvslib.errors import ChoiceError, FormatError, quote_text
from fvslib.exercises.assigned import Assigned, assigned_puzzle
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.puzzle import ANSWER, SECOND, Puzzle
from fvslib.export.links import decode_link, encode_link
from fvslib.formats.encoding import EncodingError
from fvslib.formats.graph_file import check_version, graph_from_document, parse_json
from fvslib.formats.text import decode_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.model.budget import Budget
from fvslib.views.spec import Choice, Choices, ViewSpec

PARAMETER = "homework"
"""In the address of the Exercises page."""
TICKET_FORMAT, TICKET_VERSION = "fvslib-homework", 1
HAND_IN_FORMAT, HAND_IN_VERSION = "fvslib-hand-in", 1
MOST_EXERCISES = 40
_LONGEST_ANSWER = 20_000
_ID = re.compile(r"[0-9a-f]{8,32}")

Answer = Mapping[str, str]
"""What was entered, under the keys `ANSWER` and `SECOND`."""


class TicketQuestion(NamedTuple):
    kind: str
    graph: Instance | None = None
    """The lecturer's own."""


def check_questions(questions: Sequence[TicketQuestion]) -> None:
    if not 1 <= len(questions) <= MOST_EXERCISES:
        raise ChoiceError(f"homework has 1 to {MOST_EXERCISES} exercises, not {len(questions)}")
    if unknown := [one.kind for one in questions if one.kind not in EXERCISES]:
        raise ChoiceError(
            f"there is no exercise {quote_text(unknown[0])}; choose from {', '.join(EXERCISES)}"
        )


@dataclass(frozen=True)
class Homework:
    """What all students have in common."""

    id: str
    title: str
    questions: tuple[TicketQuestion, ...]
    check: bool
    hints: bool

    def to_dict(self) -> dict[str, Any]:
        exercises = [
            {"kind": kind, "graph": graph.document()} if graph else {"kind": kind}
            for kind, graph in self.questions
        ]
        allowed = {"check": self.check, "hints": self.hints}
        return {"id": self.id, "title": self.title, "exercises": exercises, **allowed}

    @staticmethod
    def from_dict(stored: Any) -> "Homework":
        try:
            questions = tuple(
                TicketQuestion(str(one["kind"]), _graph_in(one)) for one in stored["exercises"]
            )
            check_questions(questions)
            allowed = stored["check"] is True, stored["hints"] is True
            return Homework(checked_id(stored["id"]), str(stored["title"]), questions, *allowed)
        except (KeyError, TypeError):
            raise FormatError("a part of it is missing or garbled") from None


def _graph_in(exercise: Mapping[str, Any]) -> Instance | None:
    return with_positions(graph_from_document(exercise["graph"])) if "graph" in exercise else None


def checked_id(text: object) -> str:
    if not (isinstance(text, str) and _ID.fullmatch(text)):
        raise FormatError("an id in it is missing or garbled")
    return text


@dataclass(frozen=True)
class Ticket:
    homework: Homework
    student: str
    """A random id. Only the lecturer's assignment.json says whose it is."""

    def spec(self, place: int, entered: Choices | None = None) -> ViewSpec:
        """The view of one of the exercises, with what the student has entered."""
        kind, graph = self.homework.questions[place]
        posed: dict[str, Choice] = {"exercise": kind, "assigned": str(self._assigned(place))}
        choices = {**(entered or {}), **posed, "own-graph": graph is not None}
        return ViewSpec("exercise", graph or Instance(), choices)

    def puzzle(self, place: int, budget: Budget) -> Puzzle:
        kind, graph = self.homework.questions[place]
        return assigned_puzzle(kind, self._assigned(place), graph, budget)

    def _assigned(self, place: int) -> Assigned:
        return Assigned(f"{self.student}-{place + 1}", self.homework.check, self.homework.hints)

    def code(self) -> str:
        """For the link."""
        head = {"format": TICKET_FORMAT, "version": TICKET_VERSION, "student": self.student}
        return encode_link(head | self.homework.to_dict())

    @staticmethod
    def from_code(code: str) -> "Ticket":
        stored = parse_json(decode_link(code))
        if not isinstance(stored, Mapping) or stored.get("format") != TICKET_FORMAT:
            raise FormatError("this link is not to homework; ask for it again")
        check_version(stored, TICKET_VERSION, "homework link")
        return Ticket(Homework.from_dict(stored), checked_id(stored.get("student")))

    def hand_in(self, entered: Sequence[Choices]) -> str:
        """The file for the lecturer: the two ids, the time and the answers, and nothing else."""
        answers = [{key: one.get(key, "") for key in (ANSWER, SECOND)} for one in entered]
        ids = {"assignment": self.homework.id, "student": self.student}
        head = {"format": HAND_IN_FORMAT, "version": HAND_IN_VERSION}
        document = {**head, **ids, "made": round(time.time()), "answers": answers}
        return json.dumps(document, indent=1) + "\n"


class HandIn(NamedTuple):
    assignment: str
    student: str
    answers: tuple[Answer, ...]
    made: int | None = None
    """In seconds since 1970. It only chooses among the files of one student."""


class ForeignFileError(FormatError):
    """The file is not a hand-in for this assignment. It may be a photograph, or last week's."""


def read_hand_in(content: bytes) -> HandIn:
    """Anything in it but the ids, the time and the answers is passed over."""
    try:
        text = decode_text(content).strip()
    except EncodingError:
        raise ForeignFileError("it is not a file that Hand in made") from None
    if not text:
        raise FormatError("it is empty")
    if HAND_IN_FORMAT not in text and not text.startswith("{"):
        raise ForeignFileError("it is not a file that Hand in made")
    stored = parse_json(text)
    if not isinstance(stored, Mapping) or stored.get("format") != HAND_IN_FORMAT:
        raise ForeignFileError("it is not a file that Hand in made")
    check_version(stored, HAND_IN_VERSION, "hand-in")
    answers = stored.get("answers")
    if not isinstance(answers, list) or not all(isinstance(one, Mapping) for one in answers):
        raise FormatError("its answers are missing or garbled")
    ids = checked_id(stored.get("assignment")), checked_id(stored.get("student"))
    made = stored.get("made")
    return HandIn(*ids, tuple(map(_answer, answers)), made if type(made) is int else None)


def _answer(stored: Mapping[str, object]) -> Answer:
    parts = {key: stored.get(key) for key in (ANSWER, SECOND)}
    return {
        key: text.encode(errors="replace").decode()
        for key, text in parts.items()
        if isinstance(text, str) and 0 < len(text) <= _LONGEST_ANSWER
    }
