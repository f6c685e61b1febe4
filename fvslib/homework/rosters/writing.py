"""Writing a roster back: as a table with more columns, or as a file that its platform imports."""

import csv
import io
import re
from collections.abc import Mapping
from fractions import Fraction

from fvslib.errors import ChoiceError, FvsError, quote_text
from fvslib.formats.encoding import encoding_title
from fvslib.formats.tables.spreadsheet import Rows
from fvslib.graphs.numbers import parse_number
from fvslib.homework.rosters.headings import fold
from fvslib.homework.rosters.platforms import PLATFORMS, GradeColumn, Platform
from fvslib.homework.rosters.roster import Roster, cell_at, looks_like_formula

_MARK = re.compile(r"\d+(\.\d+)?")


def show_points(points: Fraction, decimal_mark: str = ".") -> str:
    """A mark as gradebooks take it: a decimal with up to two places.

    >>> show_points(Fraction(5, 3), ","), show_points(Fraction(10))
    ('1,67', '10')
    """
    return f"{float(round(points, 2)):.2f}".rstrip("0").rstrip(".").replace(".", decimal_mark)


def decimal_mark_for(roster: Roster) -> str:
    """Spreadsheets separate cells by semicolons where the comma is the decimal mark."""
    return "," if roster.delimiter == ";" else "."


def table_bytes(rows: Rows, roster: Roster) -> bytes:
    """CSV for a spreadsheet, in the roster's own encoding if that has all the letters."""
    text = _csv_text(rows, roster.delimiter)
    # Without a byte-order mark, Excel misreads UTF-8.
    needs_mark = roster.encoding == "utf-8" and not text.isascii()
    try:
        return text.encode("utf-8-sig" if needs_mark else roster.encoding)
    except UnicodeError:
        return text.encode("utf-8-sig", errors="replace")


def _csv_text(rows: Rows, delimiter: str, quotes_every_cell: bool = False) -> str:
    out = io.StringIO()
    quoting = csv.QUOTE_ALL if quotes_every_cell else csv.QUOTE_MINIMAL
    writer = csv.writer(out, delimiter=delimiter, quoting=quoting)  # type: ignore[arg-type, unused-ignore]
    writer.writerows([_as_text(cell) for cell in row] for row in rows)
    return out.getvalue()


def _as_text(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from taking the cell for a formula."""
    return f"'{cell}" if looks_like_formula(cell) else cell


def workbook_bytes(rows: Rows, numeric_columns: int) -> bytes:
    """Only the last columns hold numbers. All else is text, so that an id keeps its zeros."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book, out = Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    first_numeric = max(map(len, rows)) - numeric_columns
    for down, row in enumerate(rows, 1):
        for across, text in enumerate(row):
            if across >= first_numeric and _MARK.fullmatch(text):
                sheet.cell(down, across + 1, float(text) if "." in text else int(text))
            elif text:
                sheet.cell(down, across + 1, ILLEGAL_CHARACTERS_RE.sub("", text)).data_type = "s"
    book.save(out)
    return out.getvalue()


def importing_platform(roster: Roster) -> Platform | None:
    """The platform that exported the roster, if it can import grades from a file."""
    platform = PLATFORMS.get(roster.platform)
    return platform if platform and platform.imports_grades else None


class GradeImport:
    """Where a homework's total goes in a platform's export.

    That is the column with the homework's title, or the one that `heading` names; failing both, a
    new one. Raises `ChoiceError` if several match, or if the platform cannot create one.
    """

    def __init__(self, roster: Roster, platform: Platform, title: str, heading: str = "") -> None:
        self.roster, self.platform = roster, platform
        columns = platform.grade_columns(roster)
        wanted = heading.strip() or title
        exact = [c for c in columns if wanted in (roster.headings[c.place].strip(), c.title)]
        matches = exact or [c for c in columns if _words(c.title) == _words(wanted)]
        if platform.has_one_assignment and not heading:
            matches = columns
        self.column: GradeColumn | None = matches[0] if matches else None
        new = platform.new_heading(wanted)
        if len(matches) > 1 or not (matches or new):
            headings = (roster.headings[c.place] for c in matches or columns)
            known = ", ".join(quote_text(one, 80) for one in headings)
            raise ChoiceError(
                f"the {platform.title} roster has {'several columns' if matches else 'no column'} "
                f"for {quote_text(wanted, 80)}; name the heading with --column"
                + (f" ({known})" if known else "")
                + ", or write a plain table by ending the file's name in .xlsx"
            )
        self.heading = roster.headings[self.column.place] if self.column else str(new)

    @property
    def is_an_empty_column(self) -> bool:
        if not (column := self.column):
            return False
        rows = (self.roster.rows[row] for row in self.roster.students)
        return all(cell_at(row, column.place) in ("", "-") for row in rows)

    @property
    def column_maximum(self) -> Fraction | None:
        """None if the roster does not give it, or gives 0, as for extra credit."""
        try:
            return (self.column and parse_number(self.column.maximum, "")) or None
        except FvsError:
            return None

    def describe(self, maximum: Fraction) -> str:
        """Which column gets the total, and whether the total is scaled for it."""
        which = "the column" if self.column else "a new column,"
        words = f"For {self.platform.title}, the total goes into {which} "
        words += f"{quote_text(self.heading, 80)}."
        if (theirs := self.column_maximum) and theirs != maximum:
            words += (
                f" That column is out of {show_points(theirs)} and this homework out of "
                f"{show_points(maximum)}, so each total is scaled to {show_points(theirs)}."
            )
        elif self.column and not theirs:
            words += f" The roster gives it no maximum, so it is out of {show_points(maximum)}."
        return words

    def to_bytes(self, totals: Mapping[int, Fraction], maximum: Fraction) -> bytes:
        """The file to import, with the totals scaled to the column's maximum.

        A student with no total keeps the grade they had, or else gets 0.
        """
        scale = self.column_maximum / maximum if self.column_maximum and maximum else 1
        roster, column = self.roster, self.column
        mark = "," if column and "," in column.maximum else "."
        cells = [cell_at(row, column.place) if column else "" for row in roster.rows]
        for row in roster.students:
            had = cells[row] if cells[row] != "-" else ""
            cells[row] = show_points(totals[row] * scale, mark) if row in totals else had or "0"
        cells[roster.header] = self.heading
        cells.append(column.maximum if column and column.maximum else show_points(maximum))
        rows = self.platform.import_rows(roster, cells, column.place if column else None)
        try:
            text = _csv_text(rows, roster.delimiter, self.platform.quotes_every_cell)
            return text.encode(roster.encoding)
        except UnicodeError:
            raise ChoiceError(
                f"the heading {quote_text(self.heading)} cannot be written in the roster's "
                f"encoding, {encoding_title(roster.encoding)}; name another with --column"
            ) from None


def _words(title: str) -> list[str]:
    """A title without case or punctuation. "Week 1.1" stays different from "Week 11"."""
    return [fold(word) for word in re.findall(r"\d+|[^\W\d_]+", title)]
