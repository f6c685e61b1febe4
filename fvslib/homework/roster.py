"""A class list, as a spreadsheet or a learning platform exports it. It goes back out unchanged."""

import csv
import io
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from fvslib.errors import FormatError, LimitError
from fvslib.formats.limits import check_file_size
from fvslib.formats.text import decode_text

MOST_STUDENTS = 2_000
_DELIMITERS = (",", ";", "\t", "|")
_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_HEADING = re.compile(
    r"(?<![a-z])(?:(?:first|last|given|family|full|sur|user|nick|vor|nach)?names?|students?|"
    r"e?mail|id|login|(?:pr[ée])?nom|nombre|apellidos?|matrikel\w*|participant)(?![a-z])"
)
_NAME_HEADING = re.compile(r"name|^students?$|nom$|nombre|apellido|participant")
_ACCOUNT_HEADING = re.compile(r"user|login|course|group|section")
# Canvas puts these among the students.
_NOT_A_STUDENT = re.compile(r"points possible|manual posting|muted|student, test|test student")
_PLAIN_NUMBER = re.compile(r"[+-]?\d[\d .,]*|-+")
_ROWS_SEARCHED = 10

Rows = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Roster:
    rows: Rows
    """All of them, with any title above the header."""
    header: int
    """The place of the header among the rows."""
    delimiter: str = ","

    @property
    def students(self) -> list[int]:
        """The places of the rows that are students."""
        below = enumerate(self.rows[self.header + 1 :], self.header + 1)
        return [place for place, row in below if _is_student(row)]

    def name_of(self, place: int) -> str:
        """What to call a student: the cells under headings for names, or else the first cell."""
        headings = [heading.strip().lower() for heading in self.rows[self.header]]
        named = (
            cell.strip()
            for heading, cell in zip(headings, self.rows[place], strict=False)
            if _NAME_HEADING.search(heading) and not _ACCOUNT_HEADING.search(heading)
        )
        return " ".join(filter(None, named)) or _first_cell(self.rows[place])

    def with_columns(self, titles: Sequence[str], cells: Mapping[int, Sequence[str]]) -> Rows:
        """The rows with more columns at their right. `cells` has those of each student's row."""
        width, taken = max(map(len, self.rows[self.header :])), self.rows[self.header]
        added = {
            self.header: [f"{title} (fvslib)" if title in taken else title for title in titles],
            **cells,
        }
        blank = [""] * len(titles)
        table = [
            (*row, *[""] * (width - len(row)), *added.get(place, blank)) if any(row) else row
            for place, row in enumerate(self.rows[self.header :], self.header)
        ]
        return (*self.rows[: self.header], *table)


def read_roster(content: bytes) -> Roster:
    """A roster from CSV, tab-separated text, a list of names, or an .xlsx workbook.

    >>> roster = read_roster(b"Spring term\\nID;Name\\n007;Ada\\n\\n012;Emmy\\n")
    >>> [roster.name_of(place) for place in roster.students]
    ['Ada', 'Emmy']
    """
    check_file_size(len(content))
    if content.startswith(_OLD_EXCEL):
        raise FormatError("the roster is an old .xls workbook; save it as .xlsx or as CSV")
    rows, delimiter = _workbook_rows(content) if content.startswith(_ZIP) else _text_rows(content)
    header = _header_of(rows)
    if header is None:
        # With no header, the columns that we add could not be told apart.
        width = max(map(len, rows), default=0)
        rows, header = (("student", *(f"column {n + 1}" for n in range(1, width))), *rows), 0
    roster = Roster(rows, header, delimiter)
    if not roster.students:
        raise FormatError("the roster has no students; it needs a row for each, under a header")
    if len(roster.students) > MOST_STUDENTS:
        raise LimitError(f"a roster holds up to {MOST_STUDENTS:,} students; split it")
    return roster


def _workbook_rows(content: bytes) -> tuple[Rows, str]:
    from fvslib.formats.tables.workbook import read_sheets

    sheets = [tuple(filter(None, rows)) for rows in read_sheets(content).values()]
    return next((rows for rows in sheets if _header_of(rows) is not None), sheets[0]), ","


def _text_rows(content: bytes) -> tuple[Rows, str]:
    text = decode_text(content)
    if "\x00" in text or text.lstrip().startswith(("%PDF", "{", "<!", "<?", "<html")):
        raise FormatError("the roster is not a table; export it as CSV or as an .xlsx workbook")
    delimiters: Sequence[str] = _DELIMITERS
    if declared := re.match(r'"?sep=(.)"?\n', text):
        text, delimiters = text[declared.end() :], [declared[1]]
    try:
        readings = [(_split(text, delimiter), delimiter) for delimiter in delimiters]
    except csv.Error as error:
        raise FormatError(f"the roster cannot be read as a table: {error}") from None
    rows, delimiter = max(readings, key=lambda reading: _evenness(reading[0]))
    if text.count('"') % 2 and any("\n" in cell for row in rows for cell in row):
        raise FormatError("a quotation mark in the roster is never closed, so rows run together")
    first = next(filter(any, rows), ())
    if (
        len(first) == 1
        and _HEADING.fullmatch(first[0].strip().lower())
        and _header_of(rows) is None
    ):
        # One column: a comma is then a part of a name, as in Lovelace, Ada.
        return tuple((delimiter.join(row),) if row else () for row in rows), ","
    return rows, delimiter


def _split(text: str, delimiter: str) -> Rows:
    return tuple(map(tuple, csv.reader(io.StringIO(text.rstrip("\n")), delimiter=delimiter)))


def _evenness(rows: Rows) -> tuple[int, int]:
    """How many rows share the commonest number of columns above one, and that number."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def _header_of(rows: Rows) -> int | None:
    """The first row that is no title, and that names a column of names or ids."""
    sizes = {place: sum(bool(cell.strip()) for cell in row) for place, row in enumerate(rows)}
    filled = [place for place, size in sizes.items() if size][:_ROWS_SEARCHED]
    wide = [place for place in filled if sizes[place] > 1] or filled
    for place in wide:
        cells = [cell.strip().lower().replace("_", " ") for cell in rows[place]]
        if any(_HEADING.search(cell) and not re.search(r"[@\d:]", cell) for cell in cells):
            return place
    # Headings in another language are words, above rows that have an id or an address.
    has_id = [any(re.search(r"[@\d]", cell) for cell in rows[place]) for place in wide]
    return wide[0] if has_id[1:] and not has_id[0] and all(has_id[1:]) else None


def _first_cell(row: Sequence[str]) -> str:
    return next(filter(None, map(str.strip, row)), "")


def _is_student(row: Sequence[str]) -> bool:
    first = _first_cell(row)
    is_rule_or_blank = not any(letter.isalnum() for cell in row for letter in cell)
    return not is_rule_or_blank and not _NOT_A_STUDENT.fullmatch(first.lower())


def csv_text(rows: Rows, delimiter: str) -> str:
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([_as_text(cell) for cell in row] for row in rows)
    # Without a byte-order mark, Excel misreads all but ASCII.
    return out.getvalue() if out.getvalue().isascii() else f"\ufeff{out.getvalue()}"


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from taking the cell for a formula."""
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula and not _PLAIN_NUMBER.fullmatch(cell) else cell


def workbook_bytes(rows: Rows, numeric_columns: int) -> bytes:
    """Only the last columns hold numbers. All else is text, so that an id keeps its zeros."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book, out = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    first_numeric = max(map(len, rows)) - numeric_columns
    for down, row in enumerate(rows, 1):
        for across, text in enumerate(row):
            if across >= first_numeric and text.isdecimal():
                sheet.cell(down, across + 1, int(text))
            elif text:
                sheet.cell(down, across + 1, ILLEGAL_CHARACTERS_RE.sub("", text)).data_type = "s"
    book.save(out)
    return out.getvalue()
