"""One student's homework, as their link holds it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from fvslib.errors import ChoiceError, FormatError, quote_text
from fvslib.exercises.answer_forms import Form
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.own.question import OwnQuestion, read_question
from fvslib.exercises.posing import Assigned, pose
from fvslib.exercises.puzzle import Puzzle
from fvslib.export.links import decode_link, encode_link
from fvslib.formats.graph_file import check_version, graph_from_document, parse_json
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.model.budget import Budget
from fvslib.views.spec import Choice, Choices, ViewSpec

PARAMETER = "homework"
"""In the address of the Exercises page."""
TICKET_FORMAT, TICKET_VERSION = "fvslib-homework", 2
MOST_EXERCISES = 40
_ON_A_GRAPH_IN_VERSION_1 = ("cheapest-fvs", "cheapest-pfds")
_ID = re.compile(r"[0-9a-f]{8,32}")


class TicketQuestion(NamedTuple):
    kind: str
    """A built-in kind, or the type of an own question."""
    graph: Instance | None = None
    """The lecturer's own."""
    own: OwnQuestion | None = None

    @property
    def title(self) -> str:
        return self.own.heading if self.own else EXERCISES[self.kind].title

    @property
    def points(self) -> Fraction:
        return self.own.points if self.own else Fraction(1)

    @property
    def forms(self) -> tuple[Form, ...]:
        return self.own.forms if self.own else EXERCISES[self.kind].forms

    @property
    def is_marked_by_hand(self) -> bool:
        return self.kind == "text"

    @property
    def is_the_same_for_all(self) -> bool:
        return bool(self.own and self.own.is_the_same_for_all)

    def to_dict(self) -> dict[str, Any]:
        stored: dict[str, Any] = {"kind": self.kind}
        if self.graph is not None:
            stored["graph"] = self.graph.document()
        if self.own:
            stored["question"] = self.own.to_dict()
        return stored

    @staticmethod
    def from_dict(stored: Mapping[str, Any]) -> "TicketQuestion":
        graph = with_positions(graph_from_document(stored["graph"])) if "graph" in stored else None
        own = read_question(stored["question"]) if "question" in stored else None
        return TicketQuestion(own.type if own else str(stored["kind"]), graph, own)


def check_questions(questions: Sequence[TicketQuestion]) -> None:
    if not 1 <= len(questions) <= MOST_EXERCISES:
        raise ChoiceError(f"homework has 1 to {MOST_EXERCISES} exercises, not {len(questions)}")
    if unknown := [one.kind for one in questions if not one.own and one.kind not in EXERCISES]:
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

    @property
    def points(self) -> Fraction:
        return sum((question.points for question in self.questions), Fraction(0))

    def for_students(self) -> "Homework":
        """With no worked solution, and with a key or hints only where students may use them."""
        questions = []
        for question in self.questions:
            if own := question.own:
                own = replace(own, solution="", hints=own.hints if self.hints else ())
                own = own if self.check and not own.withhold_answer else own.without_key()
            questions.append(question._replace(own=own))
        return replace(self, questions=tuple(questions))

    def to_dict(self) -> dict[str, Any]:
        exercises = [question.to_dict() for question in self.questions]
        allowed = {"check": self.check, "hints": self.hints}
        return {"id": self.id, "title": self.title, "exercises": exercises, **allowed}

    @staticmethod
    def from_dict(stored: Any) -> "Homework":
        try:
            questions = tuple(map(TicketQuestion.from_dict, stored["exercises"]))
            check_questions(questions)
            allowed = stored["check"] is True, stored["hints"] is True
            return Homework(checked_id(stored["id"]), str(stored["title"]), questions, *allowed)
        except (KeyError, TypeError):
            raise FormatError("a part of it is missing or malformed") from None


def checked_id(text: object) -> str:
    if not (isinstance(text, str) and _ID.fullmatch(text)):
        raise FormatError("an id in it is missing or malformed")
    return text


@dataclass(frozen=True)
class Ticket:
    homework: Homework
    student: str
    """A random id. Only the lecturer's assignment.json says whose it is."""

    def spec(self, place: int, entered: Choices | None = None) -> ViewSpec:
        """The view of one of the exercises, with what the student has entered."""
        kind, graph, own = self.homework.questions[place]
        assigned = Assigned(f"{self.student}-{place + 1}", self.homework.check, self.homework.hints)
        posed: dict[str, Choice] = {"question": own.to_text()} if own else {"exercise": kind}
        posed |= {"assigned": str(assigned), "own-graph": graph is not None}
        return ViewSpec("exercise", graph or Instance(), {**(entered or {}), **posed})

    def puzzle(self, place: int, budget: Budget) -> Puzzle:
        return pose(self.spec(place), budget)

    def code(self) -> str:
        """For the link. Where it can, it keeps to version 1, which every published site opens."""
        is_new = any(
            own or (graph and kind not in _ON_A_GRAPH_IN_VERSION_1)
            for kind, graph, own in self.homework.questions
        )
        head = {"format": TICKET_FORMAT, "version": TICKET_VERSION if is_new else 1}
        return encode_link(
            head | {"student": self.student} | self.homework.for_students().to_dict()
        )

    @staticmethod
    def from_code(code: str) -> "Ticket":
        stored = parse_json(decode_link(code))
        if not isinstance(stored, Mapping) or stored.get("format") != TICKET_FORMAT:
            raise FormatError("this link is not to homework; ask for it again")
        check_version(stored, TICKET_VERSION, "homework link")
        return Ticket(Homework.from_dict(stored), checked_id(stored.get("student")))
