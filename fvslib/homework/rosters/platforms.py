"""The exports of learning platforms: how to recognise each, and what its importer needs."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from fvslib.formats.tables.spreadsheet import Rows
from fvslib.homework.rosters.headings import fold, meaning_of
from fvslib.homework.rosters.roster import (
    Roster,
    cell_at,
    filled_cells,
    first_cell,
    looks_like_formula,
)

_POINTS = "Points Possible"


class GradeColumn(NamedTuple):
    place: int
    title: str
    """The assignment's name, without what the platform adds to the heading."""
    maximum: str = ""


class Platform:
    """Where a method takes `rows`, the header is the first of them."""

    key = ""
    title = ""
    imports_grades = True
    quotes_every_cell = False
    has_one_assignment = False

    def recognises(self, rows: Rows) -> bool:
        raise NotImplementedError

    def name_columns(self, rows: Rows) -> tuple[int, ...]:
        """Empty if the headings tell them."""
        return ()

    def why_no_student(self, rows: Rows, place: int) -> str:
        return ""

    def grade_columns(self, roster: Roster) -> list[GradeColumn]:
        return []

    def new_heading(self, title: str) -> str | None:
        """The heading that makes the platform create a graded column, if there is one."""
        return title

    def import_rows(self, roster: Roster, column: Sequence[str], place: int | None) -> Rows:
        """The file to import.

        `column` has a cell for each row of the roster, and then the maximum. It replaces the
        column at `place`, or is new.
        """
        raise NotImplementedError


def _fold_headings(headings: Sequence[str]) -> list[str]:
    return [fold(heading) for heading in headings]


def _select(roster: Roster, columns: Sequence[int], last: Sequence[str]) -> Rows:
    """The header and the students' rows, with only these columns and then `last`."""
    return tuple(
        (*(cell_at(roster.rows[place], column) for column in columns), last[place])
        for place in (roster.header, *roster.students)
    )


def _matching_columns(roster: Roster, pattern: re.Pattern[str]) -> list[GradeColumn]:
    found = (pattern.fullmatch(heading.strip()) for heading in roster.headings)
    return [
        GradeColumn(place, match["title"], match.groupdict().get("maximum") or "")
        for place, match in enumerate(found)
        if match
    ]


class Canvas(Platform):
    key, title = "canvas", "Canvas"
    _GRADE = re.compile(r"(?P<title>.*) \(\d+\)")

    def recognises(self, rows: Rows) -> bool:
        folded = _fold_headings(rows[0])
        start = folded[:2] == ["student", "id"] or folded[:3] == ["lastname", "firstname", "id"]
        return start and ("sisloginid" in folded or _POINTS in map(first_cell, rows[:5]))

    def why_no_student(self, rows: Rows, place: int) -> str:
        row = rows[place]
        if not cell_at(row, _fold_headings(rows[0]).index("id")):
            is_ours = not cell_at(row, 0) or cell_at(row, 0) == _POINTS
            return "it describes the assignments" if is_ours else ""
        name = "".join(row[: _fold_headings(rows[0]).index("id")])
        return "Canvas's test student" if fold(name) in {"studenttest", "teststudent"} else ""

    def grade_columns(self, roster: Roster) -> list[GradeColumn]:
        points = next((row for row in roster.rows if first_cell(row) == _POINTS), ())
        return [
            column._replace(maximum=cell_at(points, column.place))
            for column in _matching_columns(roster, self._GRADE)
        ]

    def import_rows(self, roster: Roster, column: Sequence[str], place: int | None) -> Rows:
        """Canvas reads the maximum from a row of its own."""
        folded = _fold_headings(roster.headings)
        identity = range(folded.index("section" if "section" in folded else "id") + 1)
        header, *students = _select(roster, identity, column)
        points = (f"    {_POINTS}", *[""] * (len(identity) - 1), column[-1])
        return (header, points, *students)


class Blackboard(Platform):
    key, title = "blackboard", "Blackboard"
    quotes_every_cell = True
    GRADE = re.compile(
        r"(?P<title>.*?)\s*(?:\[[^\[\]\d]*(?P<maximum>[\d.,]*)[^\[\]]*\])?\s*\|\s*\d+"
    )
    _START = ("Last Name", "First Name", "Username", "Student ID", "Last Access")

    def recognises(self, rows: Rows) -> bool:
        has_column_id = any(self.GRADE.fullmatch(heading.strip()) for heading in rows[0][3:])
        return has_column_id or _fold_headings(rows[0][:5]) == _fold_headings(self._START)

    def name_columns(self, rows: Rows) -> tuple[int, ...]:
        return (0, 1)

    def why_no_student(self, rows: Rows, place: int) -> str:
        is_preview = cell_at(rows[place], 2).lower().endswith("_previewuser")
        return "Blackboard's preview user" if is_preview else ""

    def grade_columns(self, roster: Roster) -> list[GradeColumn]:
        return _matching_columns(roster, self.GRADE)

    def new_heading(self, title: str) -> str | None:
        """A heading without a column id would become a text column that is worth 0."""
        return title if self.GRADE.fullmatch(title) else None

    def import_rows(self, roster: Roster, column: Sequence[str], place: int | None) -> Rows:
        grades = self.grade_columns(roster)
        return _select(roster, range(grades[0].place if grades else len(self._START)), column)


class Brightspace(Platform):
    key, title = "brightspace", "Brightspace"
    _END = "End-of-Line Indicator"
    _KEYS = ("orgdefinedid", "username")
    _GRADE = re.compile(
        r"(?P<title>.*) Points Grade(?: <(?:[^>]*MaxPoints:(?P<maximum>[\d.,]+))?[^>]*>)?"
    )

    def recognises(self, rows: Rows) -> bool:
        return _fold_headings(filled_cells(rows[0])[-1:]) == [fold(self._END)]

    def name_columns(self, rows: Rows) -> tuple[int, ...]:
        """Names are optional in its export. Without them, the last key serves as the name."""
        for place, heading in enumerate(rows[0]):
            if fold(heading) not in self._KEYS:
                is_past_names = heading == self._END or self._GRADE.fullmatch(heading.strip())
                return (place - 1,) if place and is_past_names else ()
        return ()

    def why_no_student(self, rows: Rows, place: int) -> str:
        is_demo = any(fold(cell) in {"zzdemo", "zzstudent", "zzlearner"} for cell in rows[place])
        return "Brightspace's demo student" if is_demo else ""

    def grade_columns(self, roster: Roster) -> list[GradeColumn]:
        return _matching_columns(roster, self._GRADE)

    def new_heading(self, title: str) -> str | None:
        return title if self._GRADE.fullmatch(title) else f"{title} Points Grade"

    def import_rows(self, roster: Roster, column: Sequence[str], place: int | None) -> Rows:
        """Its help pages ask for the keys alone, with no names or addresses."""
        keys = [
            place for place, heading in enumerate(roster.headings) if fold(heading) in self._KEYS
        ]
        header, *students = _select(roster, keys or [0], column)
        return ((*header, self._END), *((*row, "#") for row in students))


class MoodleWorksheet(Platform):
    """The grading worksheet of one assignment. Its headings are translated; their order is not."""

    key, title = "moodle-worksheet", "Moodle"
    has_one_assignment = True
    _PARTICIPANT = re.compile(r"(\D+)\d+")
    _MAXIMUM = re.compile(r"\d+(?P<decimals>[.,]\d+)?")

    def recognises(self, rows: Rows) -> bool:
        ids = [self._PARTICIPANT.fullmatch(cell_at(row, 0)) for row in rows[1:] if any(row)]
        words = {match and match[1] for match in ids}
        is_word = len(words) == 1 and None not in words and meaning_of(rows[0][0]) != "name"
        return is_word and self._maximum_column(rows) is not None

    def _maximum_column(self, rows: Rows) -> int | None:
        """The last column that holds one number throughout. The grade stands before it."""
        body = [row for row in rows[1:] if any(row)]
        for column in reversed(range(3, len(rows[0]) - 3)):
            values = {cell_at(row, column) for row in body}
            if len(values) != 1 or not (maximum := self._MAXIMUM.fullmatch(values.pop())):
                continue
            # "Grade can be changed" follows, or first a workflow state, which may be empty.
            following = (cell_at(row, column + 1) or cell_at(row, column + 2) for row in body)
            is_followed_by_words = not any(re.search(r"\d|^$", cell) for cell in following)
            # A spreadsheet drops the decimals. Then a "-" for a missing date must confirm it.
            has_dash = any("-" in row[column + 2 : column + 6] for row in body)
            if is_followed_by_words and (maximum["decimals"] or has_dash):
                return column
        return None

    def name_columns(self, rows: Rows) -> tuple[int, ...]:
        """With anonymous marking there are no names, and the status comes second."""
        return (0,) if self._maximum_column(rows) == 3 else (1,)

    def grade_columns(self, roster: Roster) -> list[GradeColumn]:
        if (maximum := self._maximum_column(roster.rows[roster.header :])) is None:
            return []
        first = roster.rows[roster.students[0]]
        return [GradeColumn(maximum - 1, roster.headings[maximum - 1], cell_at(first, maximum))]

    def new_heading(self, title: str) -> str | None:
        return None

    def import_rows(self, roster: Roster, column: Sequence[str], place: int | None) -> Rows:
        """Moodle would import the apostrophe that guards a comment such as "- well done".

        So a column of such text is left out, and Moodle keeps what it has.
        """
        assert place is not None
        rows = [
            (*roster.rows[row][:place], column[row], *roster.rows[row][place + 1 :])
            for row in (roster.header, *roster.students)
        ]
        unsafe = {
            at for row in rows for at in range(place + 1, len(row)) if looks_like_formula(row[at])
        }
        return tuple(tuple(cell for at, cell in enumerate(row) if at not in unsafe) for row in rows)


class MoodleGradebook(Platform):
    """The export of all grades. Its last column is the time of the download."""

    key, title = "moodle-gradebook", "Moodle"
    _GRADE = re.compile(r"(?:[^:]+?\s?: )?(?P<title>.*) \([^()]+\)")

    def recognises(self, rows: Rows) -> bool:
        last = len(rows[0]) - 1
        times = {cell_at(row, last)[:7] for row in rows[1:] if any(row)}
        is_time = all(re.fullmatch(r"1\d{9}", cell_at(row, last)) for row in rows[1:] if any(row))
        return last > 3 and len(times) == 1 and is_time and bool(self._GRADE.fullmatch(rows[0][-2]))

    def name_columns(self, rows: Rows) -> tuple[int, ...]:
        return (0, 1)

    def grade_columns(self, roster: Roster) -> list[GradeColumn]:
        return [column for column in _matching_columns(roster, self._GRADE) if column.place > 2]

    def import_rows(self, roster: Roster, column: Sequence[str], place: int | None) -> Rows:
        return _select(roster, range(self.grade_columns(roster)[0].place), column)


class Classroom(Platform):
    """Below the header, one row has the assignments' dates and one their points."""

    key, title = "classroom", "Google Classroom"
    imports_grades = False

    def recognises(self, rows: Rows) -> bool:
        has_addresses = len(rows[0]) > 3 and "@" in cell_at(rows[-1], 2)
        below = rows[1:2] if cell_at(rows[1], 0) == "Date" else rows[1:3]
        return has_addresses and all(map(self._describes_assignments, below))

    @staticmethod
    def _describes_assignments(row: Sequence[str]) -> bool:
        return bool(cell_at(row, 0)) and not cell_at(row, 1) and not cell_at(row, 2)

    def name_columns(self, rows: Rows) -> tuple[int, ...]:
        return (0, 1)

    def why_no_student(self, rows: Rows, place: int) -> str:
        is_above = all(map(self._describes_assignments, rows[1 : min(place, 4) + 1]))
        return "it describes the assignments" if is_above and place < 4 else ""


class Gradescope(Platform):
    key, title = "gradescope", "Gradescope"
    imports_grades = False

    def recognises(self, rows: Rows) -> bool:
        return {"SID", "Email"} <= set(rows[0]) and any(
            heading == "Role" or heading.endswith(" - Max Points") for heading in rows[0]
        )


PLATFORMS = {
    platform.key: platform
    for platform in (
        Canvas(),
        Blackboard(),
        Brightspace(),
        MoodleWorksheet(),
        MoodleGradebook(),
        Classroom(),
        Gradescope(),
    )
}


def platform_of(rows: Rows) -> Platform | None:
    if len(rows) < 2 or len(rows[0]) < 2:
        return None
    return next((platform for platform in PLATFORMS.values() if platform.recognises(rows)), None)
