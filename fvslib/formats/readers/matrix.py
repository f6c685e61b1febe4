"""Adjacency matrices, bare or with names along the top, down the side, or both."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import compress

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.limits import count_matches
from fvslib.formats.readers.edge_table import notice_title
from fvslib.formats.readers.matrix_surroundings import surroundings_of
from fvslib.formats.source import Source
from fvslib.formats.tables.cells import COMMENTS, Row
from fvslib.formats.tables.headings import MAX_TITLE_ROWS
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import content_lines, is_number, line_error, parse_entry
from fvslib.graphs.basics import MAX_EDGES, check_size
from fvslib.graphs.listing import WEIGHTS_UNUSED
from fvslib.graphs.numbers import count_phrase

_BRACKETED = re.compile(r"\s*+(?:\w++\s*+=\s*+)?(?:array\()?[\[{][-+\d\s.,;\[\]{}]*+\)?\s*+")
_BITS = re.compile(r"[01]{3,}")
_NOT_ZERO = re.compile(r"[ \t;][1-9]|,1(?=[,\n])")
_MARKS = {"": "0", "-": "0", "–": "0", "x": "1", "X": "1", "TRUE": "1", "FALSE": "0"}
_MARKS |= {"True": "1", "False": "0", "inf": "0", "∞": "0", "NA": "0"}
_MARKS |= dict.fromkeys(("NaN", "nan", "Inf", "INF", "Infinity", "N/A", "#N/A", ".", "·"), "0")
_MARKS |= {"true": "1", "false": "0"}


@dataclass(frozen=True)
class Layout:
    """Where the names and the entries of a matrix stand in a table."""

    title_rows: int
    names: tuple[str, ...]
    """Those along the top, if any."""
    has_row_names: bool
    size: int

    @property
    def first_row(self) -> int:
        """Of the entries."""
        return self.title_rows + (1 if self.names else 0)

    @property
    def first_column(self) -> int:
        return 1 if self.has_row_names else 0

    def entries(self, table: CellTable) -> list[list[str]]:
        """Those in the table's sample."""
        rows = table.sample[self.first_row :]
        return [[_MARKS.get(cell, cell) for cell in row[self.first_column :]] for row in rows]


def is_bracketed(text: str) -> bool:
    """Whether the text is nothing but numbers in brackets, perhaps assigned to a variable."""
    return _BRACKETED.fullmatch(text) is not None and "[," not in text


def table_for(source: Source) -> CellTable:
    """The source's table, unless its rows are written as `[0, 1, 1]`, as `011` or as a triangle."""
    if is_bracketed(source.text):
        return CellTable(partial(_bracketed_rows, source.text))
    rows = source.table.sample
    if len(rows) > 2 and all(len(row) == 1 and _BITS.fullmatch(row[0]) for row in rows):
        return CellTable(
            lambda: ((n, list(line)) for n, line in content_lines(source.text, COMMENTS))
        )
    if len(rows) > 2 and source.table.is_all_in_sample and (square := _squared(source.table)):
        return CellTable(square.__iter__)
    return source.table


def _squared(table: CellTable) -> list[Row] | None:
    """The whole matrix, if the table is its lower or upper triangle, with or without diagonal."""
    widths = [len(cells) for cells in table.sample]
    size = len(widths)
    is_lower = widths == list(range(1, size + 1))
    if not is_lower and widths != list(range(size, 0, -1)):
        return None
    cells = {cell for row in table.sample for cell in row}
    has_diagonal = all(row[-1 if is_lower else 0] == "0" for row in table.sample)
    if not (cells <= {"0", "1"} or (has_diagonal and all(map(is_number, cells)) and size > 3)):
        return None
    rows = list(table.rows())
    if not has_diagonal:
        size += 1
        rows = [(1, []), *rows] if is_lower else [*rows, (rows[-1][0], [])]
    padded = [(line, ["0"] * (size - len(row)), row) for line, row in rows]
    half = [row + zeros if is_lower else zeros + row for _, zeros, row in padded]
    return [
        (line, [half[j][i] if half[i][j] == "0" else half[i][j] for j in range(size)])
        for i, (line, _) in enumerate(rows)
    ]


def _bracketed_rows(text: str) -> Iterator[Row]:
    line, seen = 1, min(place for mark in "[{" if (place := text.find(mark)) >= 0)
    for row in re.compile(r"[-+\d.][^\[\]{};]*+").finditer(text, seen):
        line, seen = line + text.count("\n", seen, row.start()), row.start()
        yield line, row[0].replace(",", " ").split()


def layout_of(table: CellTable) -> Layout | None:
    """Where the entries stand, if the table has the shape of a matrix."""
    for titles in range(min(MAX_TITLE_ROWS, len(table.sample))):
        if layout := _named_layout(table, titles) or _bare_layout(table, titles):
            return layout
        cells = table.sample[titles]
        if len(cells) > 1 and (table.delimited or is_number(cells[0])):
            break
    return None


def _are_entries(cells: Sequence[str]) -> bool:
    return all(cell in _MARKS or is_number(cell) for cell in set(cells))


def _is_as_tall(table: CellTable, rows_above: int, size: int) -> bool:
    height = len(table.sample) - rows_above
    return height == size if table.is_all_in_sample else height <= size


def _named_layout(table: CellTable, titles: int) -> Layout | None:
    top, *body = table.sample[titles:]
    side = [cells[0] for cells in body]
    if len(body) < 2 or len(set(side)) < len(side):
        return None
    has_entries = any(_are_entries(cells[1:]) for cells in body)
    if has_entries and not top[0] and 2 * len(set(side).intersection(top[1:])) > len(side) > 2:
        return Layout(titles, tuple(top[1:]), True, len(top) - 1)
    if not _are_entries(body[0][1:]):
        return None
    for names in (top[1:], top):
        # The first row and column are names only if the corner shows it: blank, or left out.
        cornerless = names is top and any(len(cells) > len(top) for cells in body)
        plain = not cornerless and (names is top or is_number(top[0]))
        matching = set(side) <= set(names) or (_is_serial(side) and not _are_entries(names))
        if not plain and matching and _is_as_tall(table, titles + 1, len(names)):
            return Layout(titles, tuple(names), True, len(names))
    return None


def _is_serial(names: list[str]) -> bool:
    """R and pandas number the rows and columns that have no names."""
    return any(all(cell == str(i) for i, cell in enumerate(names, first)) for first in (0, 1))


def _bare_layout(table: CellTable, titles: int) -> Layout | None:
    top, *body = table.sample[titles:]
    size = len(top)
    if len(body) < 1 or not all(len(cells) == size for cells in body):
        return None
    side = [cells[0] for cells in (top, *body)]
    if _are_entries(top) and _are_entries(side) and _is_as_tall(table, titles, size):
        return Layout(titles, (), False, size)
    is_hollow = all(cells[i] == "0" for i, cells in enumerate(body[:size]))
    numbers_are_names = size > 2 and (_is_serial(top) or is_hollow)
    are_names = len(set(top)) == size and (numbers_are_names or not _are_entries(top))
    if are_names and _are_entries(body[0]) and _is_as_tall(table, titles + 1, size):
        return Layout(titles, tuple(top), False, size)
    if (
        len(set(side)) == len(side)
        and _are_entries(top[1:])
        and _is_as_tall(table, titles, size - 1)
    ):
        return Layout(titles, (), True, size - 1)
    return None


def read(source: Source, draft: Draft) -> None:
    table = table_for(source)
    surroundings = surroundings_of(table)
    if surroundings and surroundings.are_only_titles and layout_of(table):
        surroundings = None
    if surroundings:
        table = surroundings.matrix
    if not table.sample:
        raise FormatError("the matrix has no rows")
    layout = layout_of(table) or Layout(0, (), False, max(map(len, table.sample)))
    # An edge has at most two entries, and the names of rows and columns may be numbers too.
    marked = count_matches(_NOT_ZERO, source.text, 2 * (MAX_EDGES + layout.size + 1))
    check_size(layout.size, marked // 2 - layout.size)
    notice_title(table, layout.title_rows, draft)
    body = table.below(layout.first_row)
    names = _names(layout, body)
    for name in names:
        draft.vertex(name)
    if len(draft) < len(names):
        raise FormatError("two columns or rows of the matrix have the same name")
    _read_rows(body, layout, names, draft)
    draft.notice_one_way_arcs()
    if surroundings:
        surroundings.read_the_rest(draft)


def _names(layout: Layout, body: CellTable) -> Sequence[Hashable]:
    if layout.names:
        return [str(name) for name in layout.names]
    if layout.has_row_names:
        return [str(cells[0]) for _, cells in body.rows()]
    return range(layout.size)


def _read_rows(body: CellTable, layout: Layout, names: Sequence[Hashable], draft: Draft) -> None:
    size, line, height = layout.size, 1, 0
    side = [cells[0] for cells in body.sample]
    by_name = layout.has_row_names and (any(map(draft.__contains__, side)) or not _is_serial(side))
    for height, (line, cells) in enumerate(body.rows(), start=1):
        entries = cells[layout.first_column :]
        # Only a spreadsheet can leave the last cells of a row empty.
        short = len(entries) < size and not (layout.has_row_names and body.delimited)
        if short or len(entries) > size:
            found = count_phrase(len(entries), "entry", "entries")
            raise line_error(line, f"this row of the matrix has {found}, not {size:,}")
        if height > min(size, len(names)):
            raise line_error(line, f"a matrix with {count_phrase(size, 'column')} has no more rows")
        vertex = str(cells[0]) if by_name else names[height - 1]
        if vertex not in draft:
            raise line_error(line, f"the row {quote_text(vertex)} has no column of that name")
        _read_entries(vertex, entries, names, line, draft)
    if height < size:
        raise line_error(line, f"the matrix breaks off after {height:,} of its {size:,} rows")


def _read_entries(
    vertex: Hashable, entries: list[str], names: Sequence[Hashable], line: int, draft: Draft
) -> None:
    values = {cell: parse_entry(_MARKS.get(cell, cell), line) for cell in set(entries)}
    if not set(values.values()) <= {0, 1}:
        draft.notice(WEIGHTS_UNUSED)
    for name in compress(names, map(values.__getitem__, entries)):
        draft.matrix_entry(vertex, name)
