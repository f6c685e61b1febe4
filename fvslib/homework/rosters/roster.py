"""A class list, with the role of each of its rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fvslib.formats.tables.spreadsheet import Rows

MOST_STUDENTS = 2_000


class LeftOut(NamedTuple):
    """A row that is not empty and gets no homework."""

    place: int
    reason: str


@dataclass(frozen=True)
class Roster:
    """Rows and columns are named by their places, counted from 0."""

    rows: Rows
    """All of them as they came, with any title above the header."""
    header: int
    students: tuple[int, ...]
    name_columns: tuple[int, ...]
    left_out: tuple[LeftOut, ...] = ()
    delimiter: str = ","
    encoding: str = "utf-8"
    platform: str = ""
    """The key of the platform that exported it, if it was recognised."""
    has_own_header: bool = True
    """False if the file had no header, and one was put in front of its rows."""

    @property
    def headings(self) -> tuple[str, ...]:
        return self.rows[self.header]

    def name_of(self, place: int) -> str:
        return self.name_in(self.rows[place])

    def name_in(self, row: Sequence[str]) -> str:
        """The cells of the name columns, or the first filled cell if those are empty."""
        parts = (cell_at(row, column) for column in self.name_columns)
        return " ".join(filter(None, parts)) or first_cell(row)

    def number_of(self, place: int) -> int:
        """The number that a spreadsheet shows for this row of the lecturer's file."""
        return place + self.has_own_header

    def describe_left_out(self) -> list[str]:
        return [
            f"row {self.number_of(place)}, {row_text(self.rows[place])}: {reason}"
            for place, reason in self.left_out
        ]

    def with_columns(self, titles: Sequence[str], cells: Mapping[int, Sequence[str]]) -> Rows:
        """The rows with more columns at their right. `cells` has those of each student's row."""
        width = max(map(len, self.rows[self.header :]))
        headings = [f"{title} (fvslib)" if title in self.headings else title for title in titles]
        added, blank = {self.header: headings, **cells}, [""] * len(titles)
        table = [
            (*row, *[""] * (width - len(row)), *added.get(place, blank)) if any(row) else row
            for place, row in enumerate(self.rows[self.header :], self.header)
        ]
        return (*self.rows[: self.header], *table)


def looks_like_formula(cell: str) -> bool:
    """Whether a spreadsheet would evaluate it."""
    is_plain_number = re.fullmatch(r"[+-]?\d[\d .,]*|-+", cell)
    return cell.lstrip().startswith(("=", "+", "-", "@")) and not is_plain_number


def cell_at(row: Sequence[str], column: int) -> str:
    return row[column].strip() if column < len(row) else ""


def filled_cells(row: Sequence[str]) -> list[str]:
    """The cells that have a letter or a digit. A rule such as `---` has none."""
    return [cell.strip() for cell in row if any(map(str.isalnum, cell))]


def first_cell(row: Sequence[str]) -> str:
    return next(iter(filled_cells(row)), "")


def row_text(row: Sequence[str]) -> str:
    """The start of a row, by which its owner will know it."""
    return '"' + ", ".join(" ".join(cell.split())[:40] for cell in filled_cells(row)[:3]) + '"'
