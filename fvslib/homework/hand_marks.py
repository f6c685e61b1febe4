"""The marks that a lecturer types into the table of marks, read back when marking again."""

import re
from fractions import Fraction
from typing import NamedTuple

from fvslib.errors import FormatError, FvsError, quote_text
from fvslib.formats.tables.spreadsheet import read_spreadsheet
from fvslib.graphs.numbers import parse_number
from fvslib.homework.assignment import Assignment
from fvslib.homework.collecting import Found
from fvslib.homework.rosters.headings import fold
from fvslib.homework.rosters.roster import cell_at
from fvslib.homework.rosters.writing import show_points
from fvslib.homework.ticket import TicketQuestion

ID_HEADING = "fvslib id"
_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xls", ".xlsx")


class HandMark(NamedTuple):
    points: Fraction
    answer: str
    """The answer that stood beside the mark."""

    def is_for(self, answer: str) -> bool:
        """Whether it is the same answer, after whatever a spreadsheet did to its characters."""
        return fold(answer) == fold(self.answer)


def id_cell(student: str) -> str:
    """The letters keep a spreadsheet from reading an id such as 12e3 as a number."""
    return f"id-{student}"


def answer_heading(place: int, question: TicketQuestion) -> str:
    return _text_heading(place, question, "answer")


def mark_heading(place: int, question: TicketQuestion) -> str:
    if question.is_marked_by_hand:
        return _text_heading(place, question, f"mark out of {show_points(question.points)}")
    return f"{place + 1}. {(question.own and question.own.title) or question.kind}"


def _text_heading(place: int, question: TicketQuestion, ending: str) -> str:
    title = question.own.title if question.own else ""
    return f"{place + 1}. {title}: {ending}" if title else f"{place + 1}. {ending}"


def _column_of(heading: str, headings: list[str]) -> int | None:
    """The last column with this heading, whatever its title: earlier tables had none."""
    number, _, rest = heading.partition(". ")
    pattern = re.compile(rf"{number}\. (.*: )?{re.escape(rest.rpartition(': ')[2])}", re.DOTALL)
    return max((at for at, one in enumerate(headings) if pattern.fullmatch(one)), default=None)


def read_points(text: str, question: TicketQuestion, what: str) -> Fraction:
    points = parse_number(text, what)
    if not 0 <= points <= question.points:
        most = show_points(question.points)
        raise FormatError(f"{what} is {quote_text(text)}, but must lie between 0 and {most}")
    return points


def read_hand_marks(assignment: Assignment, file: Found) -> dict[tuple[int, int], HandMark] | None:
    """The marks by the student's row and the question's place; None if it is no table of marks.

    Rows are known by their ids, so the table may have been sorted. A mark that cannot be read
    raises `FormatError`, because going on would erase it.
    """
    questions = assignment.homework.questions
    by_hand = [place for place, question in enumerate(questions) if question.is_marked_by_hand]
    if not (by_hand and file.name.lower().endswith(_TABLE_ENDINGS)):
        return None
    try:
        rows = next(iter(read_spreadsheet(file.content).sheets.values()), ())
    except FvsError:
        return None
    headings = next(([cell.strip() for cell in row] for row in rows if ID_HEADING in row), None)
    if headings is None:
        return None
    students = {id_cell(student): row for row, student in assignment.students.items()}
    known = students.keys() & {cell_at(cells, headings.index(ID_HEADING)) for cells in rows}
    # A student could hand in a table with a mark for their own id, but knows nobody else's.
    if not file.is_named or len(known) < min(2, len(students)):
        return None
    marks = {}
    for place in by_hand:
        heading = mark_heading(place, questions[place])
        column = _column_of(heading, headings)
        answers = _column_of(answer_heading(place, questions[place]), headings)
        for cells in rows:
            if (row := students.get(cell_at(cells, headings.index(ID_HEADING)))) is None:
                continue
            if column is None:
                raise FormatError(f"{file.name} has lost its column {quote_text(heading)}")
            text = cell_at(cells, column)
            answer = "" if answers is None else cell_at(cells, answers)
            # The 0 beside an empty answer is ours, and must not stick to a later answer.
            if text and (answer or text != "0"):
                what = f"in {file.name}, mark {place + 1} of {assignment.roster.name_of(row)}"
                marks[row, place] = HandMark(read_points(text, questions[place], what), answer)
    return marks
