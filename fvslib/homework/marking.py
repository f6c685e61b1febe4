"""Marking: each instance is made again, and each answer is checked from the definitions."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from fvslib.errors import FormatError, FvsError
from fvslib.exercises.puzzle import Judgement, Puzzle, judge_answer
from fvslib.homework.assignment import Assignment
from fvslib.homework.collecting import Found
from fvslib.homework.roster import Rows
from fvslib.homework.ticket import Answer, ForeignFileError, HandIn, Ticket, read_hand_in
from fvslib.model.budget import Budget
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec


class Remark(NamedTuple):
    """Something that the lecturer should know. None of them stops the marking."""

    kind: Literal["missing", "damaged", "repeated", "foreign"]
    about: str
    """A file's name, or for a missing one the student's."""
    reason: str


class MarkedAnswer(NamedTuple):
    puzzle: Puzzle
    spec: ViewSpec
    scene: Scene
    judgement: Judgement


@dataclass(frozen=True)
class Marks:
    assignment: Assignment
    answers: dict[int, list[MarkedAnswer]]
    """By the place of the student's row. Those who handed nothing in are left out."""
    remarks: list[Remark]

    @property
    def columns(self) -> list[str]:
        questions = self.assignment.homework.questions
        return [*(f"{n}. {one.kind}" for n, one in enumerate(questions, 1)), "total"]

    def points(self, row: int) -> list[int]:
        return [int(answer.judgement.right) for answer in self.answers.get(row, ())]

    def table(self) -> Rows:
        """The roster with the marks. With no hand-in, the exercises' cells stay empty."""
        nothing = [""] * len(self.assignment.homework.questions)
        cells = {}
        for row in self.assignment.students:
            points = self.points(row)
            cells[row] = [*(map(str, points) if points else nothing), str(sum(points))]
        return self.assignment.roster.with_columns(self.columns, cells)

    def to_dict(self) -> dict[str, Any]:
        students = [
            {
                "name": self.assignment.roster.name_of(row),
                "marks": self.points(row) if row in self.answers else None,
                "total": sum(self.points(row)),
            }
            for row in self.assignment.students
        ]
        return {"students": students, "remarks": [remark._asdict() for remark in self.remarks]}


def mark(assignment: Assignment, files: Iterable[Found], budget: Budget) -> Marks:
    remarks: list[Remark] = []
    handed_in: dict[int, list[tuple[Found, tuple[Answer, ...]]]] = {}
    for found in files:
        try:
            row, hand_in = _owner_and_hand_in(assignment, found)
            # Copying and unpacking change a file's date, so its own word counts for more.
            dated = found._replace(changed=hand_in.made or found.changed)
            handed_in.setdefault(row, []).append((dated, hand_in.answers))
        except ForeignFileError as error:
            remarks.append(Remark("foreign", found.name, str(error)))
        except FvsError as error:
            remarks.append(Remark("damaged", found.name, str(error)))

    marked, namesakes = {}, Counter(map(assignment.roster.name_of, assignment.students))
    for number, row in enumerate(assignment.students, 1):
        name = assignment.roster.name_of(row)
        if namesakes[name] > 1:
            name += f" (row {row + 1})"
        if row not in handed_in:
            remarks.append(Remark("missing", name, "no file of theirs could be marked"))
            continue
        budget.report(f"Marking student {number} of {len(assignment.students)}")
        *earlier, (last, answers) = sorted(handed_in[row], key=lambda one: one[0].changed)
        for found, others in earlier:
            how = "the same answers" if others == answers else "other answers"
            reason = f"{name} also has the later file {last.name}, with {how}; that one counts"
            if found.changed == last.changed and others != answers:
                reason = f"{name} also has {last.name}, with {how} and the same date; that counts"
            remarks.append(Remark("repeated", found.name, reason))
        ticket = assignment.ticket(row)
        marked[row] = [
            _mark_answer(ticket, place, one, budget) for place, one in enumerate(answers)
        ]
    return Marks(assignment, marked, remarks)


def _owner_and_hand_in(assignment: Assignment, found: Found) -> tuple[int, HandIn]:
    if found.fault:
        raise FormatError(found.fault)
    hand_in, homework = read_hand_in(found.content), assignment.homework
    if hand_in.assignment != homework.id:
        raise ForeignFileError("it was made for another assignment")
    rows = [row for row, student in assignment.students.items() if student == hand_in.student]
    if not rows:
        raise ForeignFileError("it belongs to nobody on the roster")
    if len(hand_in.answers) != len(homework.questions):
        count = len(hand_in.answers)
        raise FormatError(f"it has {count} answers for {len(homework.questions)} exercises")
    return rows[0], hand_in


def _mark_answer(ticket: Ticket, place: int, answer: Answer, budget: Budget) -> MarkedAnswer:
    puzzle = ticket.puzzle(place, budget)
    spec = ViewSpec("exercise", puzzle.graph, answer)
    if not answer:
        return MarkedAnswer(puzzle, spec, puzzle.scene(spec), Judgement(False, "No answer given."))
    return MarkedAnswer(puzzle, spec, *judge_answer(puzzle, spec))
