"""Marking: each instance is made again, and each answer is checked from the definitions."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from fvslib.errors import FormatError, FvsError
from fvslib.exercises.answer_forms import answer_state
from fvslib.exercises.posing import judge_with_credit
from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle
from fvslib.formats.tables.spreadsheet import Rows
from fvslib.graphs.numbers import count_phrase
from fvslib.homework.assignment import Assignment
from fvslib.homework.collecting import Found
from fvslib.homework.hand_in import Answer, ForeignFileError, HandIn, read_hand_ins
from fvslib.homework.hand_marks import (
    ID_HEADING,
    HandMark,
    answer_heading,
    id_cell,
    mark_heading,
    read_hand_marks,
)
from fvslib.homework.rosters.writing import show_points
from fvslib.model.budget import Budget
from fvslib.views.spec import ViewSpec

_NO_ANSWER = "No answer given."


class Remark(NamedTuple):
    """Something that the lecturer should know. None of them stops the marking."""

    kind: Literal["missing", "damaged", "repeated", "foreign", "unmarked", "changed"]
    about: str
    """A file's name, a student's name, or an exercise."""
    reason: str


class MarkedAnswer(NamedTuple):
    puzzle: Puzzle
    spec: ViewSpec
    judgement: Judgement
    points: Fraction | None
    """None for free text that the lecturer has yet to mark."""

    @property
    def text(self) -> str:
        """Without control characters, which would make the table of marks unreadable."""
        return re.sub(r"[\x00-\x09\x0b-\x1f]", " ", self.spec.choice(ANSWER, "")).strip()

    @property
    def is_blank(self) -> bool:
        return self.judgement.reason == _NO_ANSWER


@dataclass(frozen=True)
class Marks:
    assignment: Assignment
    answers: dict[int, list[MarkedAnswer]]
    """By the place of the student's row. Those who handed nothing in are left out."""
    remarks: list[Remark]

    @property
    def columns(self) -> list[str]:
        """The headings that `table` adds to the roster."""
        homework = self.assignment.homework
        headings = [ID_HEADING] if any(one.is_marked_by_hand for one in homework.questions) else []
        for place, question in enumerate(homework.questions):
            headings += [answer_heading(place, question)] if question.is_marked_by_hand else []
            headings.append(mark_heading(place, question))
        return [*headings, "total"]

    def points(self, row: int) -> list[Fraction | None]:
        return [answer.points for answer in self.answers.get(row, ())]

    def total(self, row: int) -> Fraction:
        return sum(filter(None, self.points(row)), Fraction(0))

    def table(self, decimal_mark: str = ".") -> Rows:
        """The roster with the marks. With no hand-in, the exercises' cells stay empty."""
        questions, cells = self.assignment.homework.questions, {}
        has_ids = ID_HEADING in self.columns
        for row, student in self.assignment.students.items():
            cells[row] = [id_cell(student)] if has_ids else []
            for place, question in enumerate(questions):
                answer = self.answers[row][place] if row in self.answers else None
                if question.is_marked_by_hand:
                    cells[row].append(answer.text if answer else "")
                points = answer.points if answer else None
                cells[row].append("" if points is None else show_points(points, decimal_mark))
            cells[row].append(show_points(self.total(row), decimal_mark))
        return self.assignment.roster.with_columns(self.columns, cells)

    def to_dict(self) -> dict[str, Any]:
        students = [
            {
                "name": self.assignment.roster.name_of(row),
                "marks": list(map(_json_number, self.points(row))) or None,
                "total": _json_number(self.total(row)),
            }
            for row in self.assignment.students
        ]
        return {"students": students, "remarks": [remark._asdict() for remark in self.remarks]}


def _json_number(points: Fraction | None) -> float | None:
    if points is None:
        return None
    return int(points) if points.denominator == 1 else float(show_points(points))


def mark(
    assignment: Assignment,
    files: Iterable[Found],
    budget: Budget,
    typed_marks: Mapping[tuple[int, int], HandMark] | None = None,
) -> Marks:
    """Mark the hand-ins among the files. An earlier table of marks among them gives those by hand.

    `typed_marks` are further marks by hand, by the student's row and the question's place.
    """
    remarks: list[Remark] = []
    handed_in, by_hand = _sort_files(assignment, files, remarks)
    by_hand |= typed_marks or {}
    marked: dict[int, list[MarkedAnswer]] = {}
    namesakes = Counter(map(assignment.roster.name_of, assignment.students))
    for number, row in enumerate(assignment.students, 1):
        name = assignment.roster.name_of(row)
        if namesakes[name] > 1:
            name += f" (row {assignment.roster.number_of(row)})"
        if row not in handed_in:
            remarks.append(Remark("missing", name, "no file of theirs could be marked"))
            continue
        budget.check()
        budget.report(f"Marking student {number} of {len(assignment.students)}")
        marked[row] = []
        for place, answer in enumerate(_latest_answers(name, handed_in[row], remarks)):
            hand_mark = by_hand.get((row, place))
            marked[row].append(_mark_answer(assignment, row, place, answer, hand_mark, budget))
            if hand_mark and not hand_mark.is_for(marked[row][-1].text):
                reason = f"answer {place + 1} is not the one that you marked; your mark was kept"
                remarks.append(Remark("changed", name, reason))
    for place in range(len(assignment.homework.questions)):
        if waiting := sum(answers[place].points is None for answers in marked.values()):
            reason = f"{count_phrase(waiting, 'answer')} to mark by hand, counted as 0 until then"
            remarks.append(Remark("unmarked", f"exercise {place + 1}", reason))
    return Marks(assignment, marked, remarks)


_Copies = list[tuple[Found, tuple[Answer, ...]]]


def _sort_files(
    assignment: Assignment, files: Iterable[Found], remarks: list[Remark]
) -> tuple[dict[int, _Copies], dict[tuple[int, int], HandMark]]:
    """Each student's hand-ins, and the marks that were given by hand."""
    rows = {student: row for row, student in assignment.students.items()}
    handed_in: dict[int, _Copies] = {}
    by_hand: dict[tuple[int, int], HandMark] = {}
    for found in files:
        if (earlier := read_hand_marks(assignment, found)) is not None:
            by_hand |= earlier
            continue
        try:
            if found.fault:
                raise FormatError(found.fault)
            hand_ins = read_hand_ins(found.content)
        except FvsError as error:
            remarks.append(_remark_on(found, error))
            continue
        for hand_in in hand_ins:
            try:
                _check_hand_in(assignment, hand_in, rows)
            except FvsError as error:
                remarks.append(_remark_on(found, error))
                continue
            # Copying and unpacking change a file's date, so its own word counts for more.
            dated = found._replace(changed=hand_in.made or found.changed, content=b"")
            handed_in.setdefault(rows[hand_in.student], []).append((dated, hand_in.answers))
    return handed_in, by_hand


def _remark_on(found: Found, error: FvsError) -> Remark:
    is_foreign = isinstance(error, ForeignFileError)
    return Remark("foreign" if is_foreign else "damaged", found.name, str(error))


def _check_hand_in(assignment: Assignment, hand_in: HandIn, rows: Mapping[str, int]) -> None:
    homework = assignment.homework
    if hand_in.assignment != homework.id:
        raise ForeignFileError("it was made for another assignment")
    if hand_in.student not in rows:
        raise ForeignFileError("it belongs to nobody on the roster")
    if len(hand_in.answers) != len(homework.questions):
        count = len(hand_in.answers)
        raise FormatError(f"it has {count} answers for {len(homework.questions)} exercises")


def _latest_answers(name: str, copies: _Copies, remarks: list[Remark]) -> tuple[Answer, ...]:
    *earlier, (last, answers) = sorted(copies, key=lambda one: one[0].changed)
    for found, others in earlier:
        how = "the same answers" if others == answers else "other answers"
        reason = f"{name} also has the later file {last.name}, with {how}; that one counts"
        if found.changed == last.changed and others != answers:
            reason = f"{name} also has {last.name}, with {how} and the same date; that counts"
        remarks.append(Remark("repeated", found.name, reason))
    return answers


def _mark_answer(
    assignment: Assignment,
    row: int,
    place: int,
    answer: Answer,
    hand_mark: HandMark | None,
    budget: Budget,
) -> MarkedAnswer:
    question, puzzle = assignment.homework.questions[place], assignment.puzzle(row, place, budget)
    spec = ViewSpec("exercise", puzzle.graph, answer)
    if hand_mark:
        judgement = Judgement(hand_mark.points >= question.points, "It was marked by hand.")
        return MarkedAnswer(puzzle, spec, judgement, hand_mark.points)
    if not answer_state(question.forms, answer).is_begun:
        return MarkedAnswer(puzzle, spec, Judgement(False, _NO_ANSWER), Fraction(0))
    if question.is_marked_by_hand:
        return MarkedAnswer(puzzle, spec, Judgement(False, "It has not been marked yet."), None)
    judgement = judge_with_credit(puzzle, answer)
    credit = judgement.credit if assignment.version > 1 else Fraction(judgement.right)
    return MarkedAnswer(puzzle, spec, judgement, round(credit * question.points, 2))
