"""Reading a class list. No row is guessed away: what is in doubt is put to the lecturer."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from fvslib.errors import ChoiceError, FormatError, LimitError, quote_text
from fvslib.formats.encoding import encoding_title
from fvslib.formats.limits import check_file_size
from fvslib.formats.tables.spreadsheet import Rows, read_spreadsheet
from fvslib.homework.rosters.headings import fold, meaning_of
from fvslib.homework.rosters.layout import find_header, find_name_columns, why_no_student
from fvslib.homework.rosters.platforms import Platform, platform_of
from fvslib.homework.rosters.roster import (
    MOST_STUDENTS,
    LeftOut,
    Roster,
    cell_at,
    filled_cells,
)

_NO_TABLE = (b"%PDF", b"{", b"<!", b"<?", b"<html")
_MOST_ROWS = 10 * MOST_STUDENTS


@dataclass(frozen=True)
class RosterChoices:
    """What the lecturer has said. Rows are numbered from 1, as a spreadsheet shows them."""

    sheets: tuple[str, ...] = ()
    header: int | None = None
    """0 says that there is none."""
    names: tuple[str, ...] = ()
    """The name columns, each by its heading or its number."""
    skip: tuple[int, ...] = ()
    keep: tuple[int, ...] = ()
    encoding: str | None = None


class RosterDoubt(NamedTuple):
    choice: Literal["sheets", "header", "names"]
    reason: str


class RosterPreview(NamedTuple):
    """The best reading, which may have no students, and what must be confirmed about it."""

    roster: Roster
    doubts: list[RosterDoubt]
    sheets: list[str]
    """The names of the sheets that are not empty."""


def read_roster(content: bytes, choices: RosterChoices | None = None) -> Roster:
    """A roster from CSV, tab-separated text, a list of names, or an .xlsx workbook.

    Raises `ChoiceError`, naming the options of `fvs assign`, if the reading is in doubt.

    >>> roster = read_roster(b"Spring term\\nID;Name\\n007;Ada\\n\\n012;Emmy\\n")
    >>> [roster.name_of(place) for place in roster.students], roster.describe_left_out()
    (['Ada', 'Emmy'], ['row 1, "Spring term": it is above the headings'])
    """
    roster, doubts, _ = preview_roster(content, choices or RosterChoices())
    if doubts:
        raise ChoiceError(f"in the roster, {doubts[0].reason}; {_remedy(doubts[0], roster)}")
    if not roster.students:
        raise FormatError("the roster has no students; it needs a row for each")
    return roster


def describe_encoding(roster: Roster) -> str:
    """A sentence on the encoding, if it had to be guessed and so may have garbled names."""
    if roster.encoding.startswith("utf"):
        return ""
    return f"The roster was read as {encoding_title(roster.encoding)}; check the names' accents."


def _remedy(doubt: RosterDoubt, roster: Roster) -> str:
    if doubt.choice == "sheets":
        return "give --sheet NAME for each sheet that lists students"
    if doubt.choice == "header":
        return (
            "give the number of the row of headings with --header, or --header 0 if there is "
            "none, and leave out other rows with --skip-rows"
        )
    shown = roster.rows[roster.header + (not roster.has_own_header)]
    columns = ", ".join(f"{n} is {quote_text(cell.strip())}" for n, cell in enumerate(shown[:8], 1))
    return f"give their numbers, as in --names 1,2 (column {columns})"


def preview_roster(content: bytes, choices: RosterChoices) -> RosterPreview:
    check_file_size(len(content))
    if content.lstrip().startswith(_NO_TABLE):
        raise FormatError("the roster is not a table; export it as CSV or as an .xlsx workbook")
    table = read_spreadsheet(content, choices.encoding)
    sheets = {name: rows for name, rows in table.sheets.items() if any(map(filled_cells, rows))}
    if not sheets:
        raise FormatError("the roster has no students; it needs a row for each")
    rows, doubts = _join_sheets(sheets, choices.sheets), []
    if len(rows) > _MOST_ROWS:
        raise _too_many_students()
    if len(sheets) > 1 and not choices.sheets:
        doubts.append(RosterDoubt("sheets", f"there are the sheets {_quote_all(list(sheets))}"))

    # A platform is known by its layout, also where its headings are in an unknown language.
    number = 1 if choices.header is None and platform_of(rows) else choices.header
    header, doubt = _choose_header(rows, number, choices.skip)
    doubts += [RosterDoubt("header", doubt)] if doubt else []
    platform = None if header is None else platform_of(rows[header:])
    delimiter = table.delimiter or ","
    if header is None:
        # The columns that are added for links and marks need a header to stand under.
        width = max(map(len, rows))
        rows = (("student", *(f"column {n + 1}" for n in range(1, width))), *rows)
    elif len(rows[header]) == 1 and table.delimiter == ",":
        # Under a single heading, a comma is a part of a name, as in Lovelace, Ada.
        rows = tuple((",".join(row),) if row else () for row in rows)

    has_header, header = header is not None, header or 0
    headings = rows[header] if has_header else ()
    names = tuple(_column_named(name, rows[header]) for name in choices.names)
    names = names or (platform.name_columns(rows[header:]) if platform else ())
    skipped = {number - has_header for number in choices.skip}
    if not names:
        body = (row for place, row in enumerate(rows) if place > header and place not in skipped)
        names, doubt = find_name_columns(headings, tuple(body))
        doubts += [RosterDoubt("names", doubt)] if doubt and not platform else []

    reasons = _reasons(rows, header, headings, names, platform)
    for number in (*choices.skip, *choices.keep):
        place = number - has_header
        if place not in reasons or (number in choices.keep and place < header):
            raise ChoiceError(f"row {number} of the roster cannot be a student's")
        reasons[place] = "you chose so" if place in skipped else ""
    students = tuple(place for place, reason in reasons.items() if not reason)
    if len(students) > MOST_STUDENTS:
        raise _too_many_students()
    left_out = tuple(LeftOut(place, reason) for place, reason in reasons.items() if reason)
    written_as = delimiter, table.encoding or "utf-8", platform.key if platform else ""
    roster = Roster(rows, header, students, names, left_out, *written_as, has_header)
    return RosterPreview(roster, doubts, list(sheets))


def _choose_header(rows: Rows, number: int | None, skip: Sequence[int]) -> tuple[int | None, str]:
    if number is None:
        return find_header(tuple(() if n in skip else row for n, row in enumerate(rows, 1)))
    if number and not (0 < number <= len(rows) and filled_cells(rows[number - 1])):
        raise ChoiceError(f"the roster has no headings in row {number}")
    return (number - 1 if number else None), ""


def _reasons(
    rows: Rows,
    header: int,
    headings: Sequence[str],
    names: Sequence[int],
    platform: Platform | None,
) -> dict[int, str]:
    """For each filled row but the header: why it is left out, or "" for a student."""
    filled = [place for place, row in enumerate(rows) if place != header and filled_cells(row)]
    is_wide = 2 * sum(len(filled_cells(rows[place])) > 1 for place in filled) > len(filled)
    has_ids = any(meaning_of(heading) == "id" for heading in headings)
    table = rows[header:]
    reasons, first_places = dict[int, str](), dict[tuple[str, ...], int]()
    for place in filled:
        row = rows[place]
        if place < header:
            reasons[place] = "it is above the headings"
            continue
        reason = platform.why_no_student(table, place - header) if platform else ""
        is_set_apart = is_wide and place - 1 != header and reasons.get(place - 1) != ""
        reasons[place] = reason or why_no_student(row, headings, names, is_wide, is_set_apart)
        first = first_places.setdefault(tuple(filled_cells(row)), place)
        # Two students may share a name, but not an id as well.
        if first != place and not reasons[place] and has_ids and _has_id(row, headings):
            reasons[place] = f"it repeats row {first + 1}"
    return reasons


def _has_id(row: Sequence[str], headings: Sequence[str]) -> bool:
    cells = (cell_at(row, n) for n, heading in enumerate(headings) if meaning_of(heading) == "id")
    return any(re.search(r"[\d@]", cell) for cell in cells)


def _join_sheets(sheets: dict[str, Rows], chosen: Sequence[str]) -> Rows:
    """The chosen sheets, or all, one below the other. Columns with one heading are aligned."""
    if unknown := [name for name in chosen if name not in sheets]:
        others = f"; choose from {_quote_all(list(sheets))}" if "" not in sheets else ""
        raise ChoiceError(f"the roster has no sheet {quote_text(unknown[0])}{others}")
    first, *later = (sheets[name] for name in dict.fromkeys(chosen or sheets))
    joined, top = list(first), find_header(first)[0] if later else None
    for rows in later:
        header = find_header(rows)[0]
        if top is None or header is None:
            joined += rows
            continue
        joined += rows[:header]
        known = [fold(heading) for heading in joined[top]]
        places: list[int] = []
        for heading in rows[header]:
            free = (n for n, one in enumerate(known) if one == fold(heading) and n not in places)
            places.append(next(free, len(known)))
            if places[-1] == len(known):
                known.append(fold(heading))
                joined[top] = (*joined[top], heading)
        for row in rows[header + 1 :]:
            cells = dict(zip(places, row, strict=False))
            joined.append((*(cells.get(n, "") for n in range(len(known))), *row[len(places) :]))
    return tuple(joined)


def _column_named(name: str, headings: Sequence[str]) -> int:
    if name.strip().isdecimal() and 1 <= int(name) <= len(headings):
        return int(name) - 1
    folded = [fold(heading) for heading in headings]
    if fold(name) not in folded:
        raise ChoiceError(
            f"the roster has no column {quote_text(name)}; give a number from 1 to "
            f"{len(headings)}, or one of {_quote_all(headings[:8])}"
        )
    return folded.index(fold(name))


def _quote_all(names: Sequence[str]) -> str:
    return ", ".join(map(quote_text, names))


def _too_many_students() -> LimitError:
    return LimitError(f"a roster can have at most {MOST_STUDENTS:,} students; split it")
