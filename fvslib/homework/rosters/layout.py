"""Finding the header and the name columns of a table that no platform is known to have written.

Each function gives its best reading and, where another is possible, the reason for doubt.
"""

import re
from collections.abc import Sequence
from itertools import zip_longest

from fvslib.formats.tables.spreadsheet import Rows
from fvslib.homework.rosters.headings import (
    STAFF_ROLES,
    SUMMARY_LABELS,
    fold,
    meaning_of,
)
from fvslib.homework.rosters.roster import cell_at, filled_cells, row_text

_ROWS_SEARCHED = 40
_ALSO_NAMES = {"max", "min", "sum", "media", "mean"}
_IDENTIFIER = re.compile(r"\S+@\S+|\S*\d{3}\S*|\d+")
_NOT_IN_A_NAME = re.compile(r"[\d@:]")


def find_header(rows: Rows) -> tuple[int | None, str]:
    """The place of the header, or None if the first row is a student's."""
    filled = [place for place, row in enumerate(rows) if filled_cells(row)]
    scores = {place: _known_headings(rows, place) for place in filled[:_ROWS_SEARCHED]}
    if not any(scores.values()):
        return _header_by_shape(rows, filled)
    header = max(scores, key=lambda place: (scores[place], len(filled_cells(rows[place]))))
    width = len(filled_cells(rows[header]))
    for place in filled[: filled.index(header)]:
        cells = filled_cells(rows[place])
        if len(cells) >= width and (scores[place] or any("@" in cell for cell in cells)):
            return header, f"row {place + 1}, {row_text(cells)}, may be a part of the table"
    return header, ""


def _known_headings(rows: Rows, place: int) -> int:
    row = rows[place]
    if any("@" in cell for cell in row):
        return 0
    known = [column for column, cell in enumerate(row) if meaning_of(cell)]
    if len(known) == 1 and known[0] > 0 and fold(row[known[0]]) in {"student", "participant"}:
        # The word is also a role, and then its column has nothing but roles.
        below = {fold(cell_at(other, known[0])) for other in rows[place + 1 :]}
        if not any(" " in cell_at(other, known[0]) for other in rows) or below & {
            fold(row[known[0]]),
            *STAFF_ROLES,
        }:
            return 0
    return len(known)


def _header_by_shape(rows: Rows, filled: Sequence[int]) -> tuple[int | None, str]:
    """With no known heading, the first row is a student's if it looks like the rows below."""
    if len(filled) < 2:
        return None, ""
    first, *rest = (rows[place] for place in filled)
    doubt = f"row {filled[0] + 1}, {row_text(first)}, may be a title, the headings or a student"
    is_set_apart = filled[1] > filled[0] + 1 and filled[-1] - filled[1] == len(rest) - 1 > 0
    if is_set_apart or len(filled_cells(first)) < min(len(filled_cells(row)) for row in rest):
        return None, doubt
    for column in range(len(first)):
        top, below = cell_at(first, column), [cell_at(row, column) for row in rest]
        if not (top and any(below)):
            continue
        lacks_id = not _IDENTIFIER.fullmatch(top) and all(map(_IDENTIFIER.fullmatch, below))
        is_one_word = " " not in top and all(" " in cell for cell in below)
        is_no_name = _NOT_IN_A_NAME.search(top) and not any(map(_NOT_IN_A_NAME.search, below))
        if lacks_id or is_one_word or (is_no_name and " " in top):
            return filled[0], doubt
    return None, ""


def find_name_columns(headings: Sequence[str], body: Rows) -> tuple[tuple[int, ...], str]:
    """The columns that make up a student's name. `headings` is empty if there is no header."""
    meanings = [meaning_of(heading) for heading in headings]
    whole, given, family = (
        [column for column, meaning in enumerate(meanings) if meaning == wanted]
        for wanted in ("name", "given", "family")
    )
    if given and family:
        return tuple(sorted(given + family)), ""
    if len(whole) == 1:
        # Beside a given or a family name, "Name" and "Nome" mean the other one.
        return tuple(sorted(whole + given + family)), ""
    body = tuple(row for row in body if filled_cells(row))
    columns = [[cell.strip() for cell in cells] for cells in zip_longest(*body, fillvalue="")]
    wordy = [column for column, cells in enumerate(columns) if _may_be_names(cells)]
    named = sorted(whole + given + family)
    if not headings and wordy == [0, 1] and _is_last_comma_first(body):
        return (0, 1), ""
    if len(wordy) > 1 or (wordy and headings and wordy != named):
        return tuple(
            named or wordy[:2]
        ), "it is not clear which columns contain the students' names"
    return tuple(wordy or named), ""


def _may_be_names(cells: Sequence[str]) -> bool:
    """Whether most cells are words, and neither logins nor one label that is repeated."""
    words = [
        cell
        for cell in cells
        if cell and not _NOT_IN_A_NAME.search(cell) and (" " in cell or not cell.islower())
    ]
    are_roles = all(fold(cell) in STAFF_ROLES or "student" in fold(cell) for cell in words)
    is_label = len(words) > 2 and len(set(words)) == 1
    return 2 * len(words) > len(cells) and not are_roles and not is_label


def _is_last_comma_first(body: Rows) -> bool:
    """Whether these are lines such as "Lovelace, Ada", which the comma has split."""
    is_split = all(len(row) == 2 and row[1].startswith(" ") for row in body)
    return is_split and 2 * sum(" " in row[0].strip() for row in body) < len(body)


def why_no_student(
    row: Sequence[str],
    headings: Sequence[str],
    name_columns: Sequence[int],
    is_wide: bool,
    is_set_apart: bool,
) -> str:
    """Why a row below the header is certainly not a student's; "" if it may be.

    `is_wide` says that most rows have more than one filled cell, and `is_set_apart` that the row
    before this one is not a student's.
    """
    if filled_cells(row) == filled_cells(headings):
        return "it repeats the headings"
    meanings = [meaning_of(heading) for heading in headings]
    by_meaning = list(zip(meanings, map(str.strip, row), strict=False))
    for meaning, cell in by_meaning:
        if meaning == "role" and cell and {*map(fold, cell.split(","))} <= STAFF_ROLES:
            return f"the role is {cell}"
    first = filled_cells(row)[0]
    if any("@" in cell for cell in row):
        return ""
    name = " ".join(filter(None, (cell_at(row, column) for column in name_columns)))
    has_id = any(meaning == "id" and _is_id(cell) for meaning, cell in by_meaning)
    label = fold(re.sub(r"[\s:=]*[\d.,]*$|:.*", "", name or first))
    if label in SUMMARY_LABELS and not (label in _ALSO_NAMES and (has_id or not is_set_apart)):
        return "it sums up the table"
    if name_columns and not name and not has_id:
        return "it has no name and no id"
    if is_wide and len(filled_cells(row)) == 1 and " " in name and _NOT_IN_A_NAME.search(name):
        return "it is a note"
    return ""


def _is_id(cell: str) -> bool:
    return bool(cell) and " " not in cell and fold(cell) not in SUMMARY_LABELS
