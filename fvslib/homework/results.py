"""The files that marking gives, for the command and the app alike."""

import re
from collections import Counter
from pathlib import PurePath

from fvslib.errors import ChoiceError, FvsError, quote_text
from fvslib.formats.tables.spreadsheet import Rows, read_spreadsheet
from fvslib.homework.assignment import Assignment
from fvslib.homework.marking import Marks
from fvslib.homework.paper import free_text_html, marked_html, summary_html
from fvslib.homework.rosters.roster import cell_at
from fvslib.homework.rosters.writing import decimal_mark_for, table_bytes, workbook_bytes
from fvslib.model.budget import Budget


class MarkingResults:
    """The marks go into a file called `name`: a table, or what the roster's platform imports."""

    def __init__(self, assignment: Assignment, name: str, column: str = "") -> None:
        self.assignment, self.name, self.column = assignment, name, column
        self.stem, self.is_workbook = PurePath(name).stem, name.lower().endswith(".xlsx")
        self.grade_import = None if self.is_workbook else assignment.grade_import(column)
        headings = [heading.strip() for heading in assignment.roster.headings]
        if column and not self.grade_import and column.strip() not in headings:
            raise ChoiceError(f"the roster has no column {quote_text(column)}")
        self.table_name = f"{self.stem}-by-question.csv" if self.grade_import else name
        """The table with a column for each question, into which marks by hand are typed."""
        self.summary_name = f"{self.stem}-summary.html"
        self.free_text_names = {
            place: f"{self.stem}-exercise-{place + 1}.html"
            for place, question in enumerate(assignment.homework.questions)
            if question.is_marked_by_hand
        }

    def for_lecturer(self, marks: Marks) -> dict[str, bytes]:
        roster, files = self.assignment.roster, {}
        if self.is_workbook:
            files[self.name] = workbook_bytes(self._table(marks, "."), len(marks.columns))
        else:
            files[self.table_name] = table_bytes(
                self._table(marks, decimal_mark_for(roster)), roster
            )
        if self.grade_import:
            totals = {row: marks.total(row) for row in marks.answers}
            files[self.name] = self.grade_import.to_bytes(totals, self.assignment.homework.points)
        pages = {self.summary_name: summary_html(marks)}
        for place, name in self.free_text_names.items():
            pages[name] = free_text_html(marks, place, self.table_name)
        return files | {name: page.encode(errors="replace") for name, page in pages.items()}

    def _table(self, marks: Marks, decimal_mark: str) -> Rows:
        """In a table that no platform wrote, the column that was named gets the total too."""
        rows = marks.table(decimal_mark)
        if self.grade_import or not self.column:
            return rows
        place = [cell.strip() for cell in self.assignment.roster.headings].index(
            self.column.strip()
        )
        return tuple(
            (*row[:place], row[-1], *row[place + 1 :])
            if number in self.assignment.students
            else row
            for number, row in enumerate(rows)
        )

    def for_students(self, marks: Marks, budget: Budget) -> dict[str, bytes]:
        """A page for each student."""
        pages, students = {}, self.assignment.students
        for number, row in enumerate(students, 1):
            budget.check()
            budget.report(f"Drawing page {number} of {len(students)}")
            name = re.sub(r"\W+", "-", self.assignment.roster.name_of(row)).strip("-")[:40]
            page = marked_html(marks, row).encode(errors="replace")
            pages[f"{number:03}-{name or 'student'}.html"] = page
        return pages


def students_who_would_lose_marks(marks: Marks, earlier_table: bytes) -> list[str]:
    """The names that have marks in an earlier table of this kind, and no hand-in now."""
    roster = marks.assignment.roster
    try:
        rows = next(iter(read_spreadsheet(earlier_table).sheets.values()), ())
    except FvsError:
        return []
    numbered = [heading for heading in marks.columns if heading[0].isdecimal()]
    header = next((row for row in rows if _columns_of(numbered, row)), None)
    if header is None:
        return []
    columns = _columns_of(numbered, header)
    had = Counter(
        roster.name_in(row)
        for row in rows
        if row is not header and any(cell_at(row, column) for column in columns)
    )
    absent = {roster.name_of(row) for row in roster.students if row not in marks.answers}
    has = Counter(map(roster.name_of, marks.answers))
    return [name for name in had - has if name in absent]


def _columns_of(headings: list[str], row: tuple[str, ...]) -> list[int]:
    """The places of the headings in a row; none unless it has them all."""
    places = {cell.removesuffix(" (fvslib)"): place for place, cell in enumerate(row)}
    return [places[one] for one in headings] if places.keys() >= set(headings) else []
