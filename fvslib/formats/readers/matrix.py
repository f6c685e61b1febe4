"""Adjacency matrices, bare or with names along the top, down the side, or both."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import compress, islice

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.limits import count_matches
from fvslib.formats.readers.edge_table import notice_title
from fvslib.formats.source import Source
from fvslib.formats.tables.layout import MAX_TITLE_ROWS, is_serial
from fvslib.formats.tables.table import NumberedRow
from fvslib.formats.text import TOTALS, errors_at_line, is_number, line_error, parse_entry
from fvslib.graphs.basics import MAX_EDGES, check_size
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED
from fvslib.graphs.numbers import count_phrase

_NOT_ZERO = re.compile(r"[ \t;][1-9]|,1(?=[,\n])")
_MARKS = dict.fromkeys(("x", "true"), "1") | dict.fromkeys(
    [
        "",
        "-",
        "–",
        ".",
        "·",
        "false",
        "none",
        "na",
        "n/a",
        "#n/a",
        "nan",
        "inf",
        "infinity",
        "∞",
        "np.inf",
        "math.inf",
    ],
    "0",
)


@dataclass(frozen=True)
class _Matrix:
    """The rows of entries with their vertices, and the heading of every column."""

    rows: list[NumberedRow]
    row_names: Sequence[Hashable]
    columns: dict[int, Hashable]
    """The vertex that each column of entries stands for."""
    header: Sequence[str] = ()
    """With the corner blank, if rows and columns both have names."""
    title_rows: int = 0


def entry_value(cell: str) -> float | None:
    """The number that an entry stands for, or None if the cell cannot be an entry."""
    cell = _MARKS.get(cell.lower(), cell)
    return parse_entry(cell, 0) if is_number(cell) else None


def is_adjacency_matrix(rows: Sequence[Sequence[str]]) -> bool:
    """Whether a square of cells has the marks of a matrix, which a list of edges lacks."""
    values = {cell: entry_value(cell) for cell in {cell for row in rows for cell in row}}
    if None in values.values() or any(len(row) != len(rows) for row in rows):
        return False
    is_hollow = not any(values[row[i]] for i, row in enumerate(rows))
    is_binary = set(values.values()) <= {0, 1}
    is_symmetric = all(map(lambda a, b: list(a) == list(b), rows, zip(*rows, strict=True)))
    if len(rows) <= 2:
        return len(rows) == 2 and is_hollow and is_binary and is_symmetric
    has_zeros = 0 in values.values() and any(len(set(row)) < len(row) for row in rows)
    return (
        is_hollow or is_binary or (len(rows) > 3 and has_zeros and (is_symmetric or len(rows) > 5))
    )


def add_entries(
    vertex: Hashable, entries: Sequence[str], names: Sequence[Hashable], draft: Draft
) -> None:
    """Add the edges in one row of a matrix."""
    values = {cell: entry_value(cell) for cell in set(entries)}
    if (
        strangers := [cell for cell in entries if values[cell] is None]
        if None in values.values()
        else []
    ):
        raise FormatError(
            f"the matrix has the entry {quote_text(strangers[0])}, which is not a number"
        )
    if not set(values.values()) <= {0, 1}:
        draft.notice(WEIGHTS_UNUSED)
    for name in compress(names, map(values.__getitem__, entries)):
        draft.add_matrix_entry(vertex, name)


def matches(source: Source) -> bool:
    """Whether the table is a matrix, whole or broken. Rows of zeros and ones are never a list."""
    sample = source.table.sample
    is_binary = all(set(cells) <= {"0", "1"} for cells in sample)
    if is_binary and sum(len(cells) > 2 for cells in sample) > 1:
        return True
    return _find_matrix(source) is not None


def read(source: Source, draft: Draft) -> None:
    width = max(map(len, source.table.sample), default=0)
    # An edge has at most two entries, and the names of rows and columns may be numbers too.
    check_size(
        width - 1, count_matches(_NOT_ZERO, source.text, 2 * (MAX_EDGES + width + 1)) // 2 - width
    )
    rows = _first_rows(source)
    matrix = _find_matrix(source) or _Matrix(rows, range(width), {i: i for i in range(width)})
    if not matrix.rows:
        raise FormatError("the matrix has no rows")
    notice_title(source.table, matrix.title_rows, draft)
    names, size = list(matrix.columns.values()), len(matrix.columns)
    _check_mark_of_no_edge(matrix)
    for name in names:
        draft.vertex(name)
    for height, (line, cells) in enumerate(matrix.rows):
        # Only a spreadsheet can leave the last cells of a row empty.
        cells = [*cells, *[""] * (len(matrix.header) - len(cells) if source.table.delimited else 0)]
        if len(cells) != (wanted := len(matrix.header) or max(matrix.columns) + 1):
            found = count_phrase(len(cells) - wanted + size, "entry", "entries")
            raise line_error(line, f"this row of the matrix has {found}, not {size:,}")
        if height >= size:
            raise line_error(line, f"a matrix with {count_phrase(size, 'column')} has no more rows")
        with errors_at_line(line):
            add_entries(matrix.row_names[height], [cells[i] for i in matrix.columns], names, draft)
        _read_other_columns(matrix, height, cells, draft)
    if len(matrix.rows) < size:
        raise line_error(line, f"the matrix ends after {len(matrix.rows):,} of its {size:,} rows")
    if matrix.header and len(rows) > matrix.title_rows + size + 1:
        draft.notice("Rows that name no vertex, such as totals, were skipped.")
    draft.notice_one_way_arcs()


def _check_mark_of_no_edge(matrix: _Matrix) -> None:
    """Refuse a matrix without zeros whose diagonal has a value, such as -1 or 999, of the rest."""
    rows = [[cells[i] for i in matrix.columns if i < len(cells)] for _, cells in matrix.rows[:50]]
    entries = Counter(cell for row in rows for cell in row)
    mark = rows[0][0] if rows[0] else "1"
    if entries[mark] > len(rows) and all(map(entry_value, entries)) and entry_value(mark) != 1:
        raise FormatError(
            f"{quote_text(mark)} may be a weight, or stand for no edge; write 0 for none"
        )


def _read_other_columns(matrix: _Matrix, row: int, cells: list[str], draft: Draft) -> None:
    for i, heading in enumerate(matrix.header) if len(cells) > len(matrix.columns) + 1 else ():
        if heading and i not in matrix.columns:
            if fold_name(heading) not in {*COST_NAMES, "terminal"}:
                draft.notice(f"The column {quote_text(heading)} is not part of the matrix.")
            if fold_name(heading) not in TOTALS:
                draft.declare_cells(matrix.row_names[row], {heading: cells[i]}, matrix.rows[row][0])


def _first_rows(source: Source) -> list[NumberedRow]:
    """As many rows as a matrix of this width can have, and some more. `011` is three cells."""
    sample = source.table.sample
    if len(sample) > 2 and all(re.fullmatch("[01]{3,}+", " ".join(cells)) for cells in sample):
        return [(line, list(cells[0])) for line, cells in source.table.rows()]
    width = max(map(len, sample), default=0)
    return list(islice(source.table.rows(), width + 3 * MAX_TITLE_ROWS))


def _find_matrix(source: Source) -> _Matrix | None:
    rows, titles = _first_rows(source), source.layout.title_rows
    for top in range(min(MAX_TITLE_ROWS, len(rows) - 2)):
        if matrix := _with_matching_names(rows, top):
            return matrix
    if titles and len(rows[titles - 1][1]) == len(rows) - titles:
        titles -= 1  # the names
    rows = rows[titles:]
    if rows and rows[0][1][0] == str(len(rows) - 1) and len(rows[0][1]) <= 2 < len(rows[-1][1]):
        rows, titles = rows[1:], titles + 1  # the size
    rows = _complete_triangle(rows) or rows
    cells = [row for _, row in rows]
    if len(cells) < 2:
        return None
    top_row, side = cells[0], [row[0] for row in cells]
    # The names, if any, and then the rows and columns that stand before the entries.
    for names, down, across in (
        (range(len(cells)), 0, 0),
        (
            top_row[-(len(cells) - 1) :],
            1,
            1 if is_serial(side[1:]) and len(cells[1]) == len(cells) else 0,
        ),
        (side, 0, 1),
    ):
        entries = [row[across:] for row in cells[down:]]
        is_named = not any(map(is_number, map(str, names)))
        has_room = not down or len(top_row) - len(names) <= across
        if (
            has_room
            and len(set(names)) == len(entries) > (1 if is_named or not down + across else 2)
            and is_adjacency_matrix(entries)
        ):
            plain = [name if isinstance(name, int) else str(name) for name in names]
            return _Matrix(rows[down:], plain, dict(enumerate(plain, across)), (), titles)
    return None


def _with_matching_names(rows: list[NumberedRow], top: int) -> _Matrix | None:
    """The matrix whose header is row `top`, if its first or last column has the same names."""
    header, body = rows[top][1], rows[top + 1 :]
    if len(body[0][1]) == len(header) + 1 and header[0]:
        # R leaves out the corner, and a blank corner at the right has been trimmed.
        header = (
            [*header, ""]
            if body[0][1][0] not in header and body[0][1][-1] in header
            else ["", *header]
        )
    for side in (0, len(header) - 1, *[i for i, cell in enumerate(header) if not cell][:1]):
        named = [
            row
            for row in body
            if any(row[1][side : side + 1]) and fold_name(row[1][side]) not in TOTALS
        ]
        names = {cells[side].casefold(): str(cells[side]) for _, cells in named}
        columns = {
            i: names[h.casefold()]
            for i, h in enumerate(header)
            if i != side and h.casefold() in names
        }
        is_square = len(set(columns.values())) == len(columns) == len(named) > 1
        if (
            is_square
            and not names.keys() <= {"0", "1"}
            and not is_number(header[side])
            and all(len(cells) < 2 or not is_number(cells[0]) for _, cells in rows[:top])
        ):
            entries = [cells[i] for _, cells in named[:5] for i in columns if i < len(cells)]
            if 2 * sum(entry_value(cell) is not None for cell in entries) > len(entries):
                headings = ["" if i == side else heading for i, heading in enumerate(header)]
                return _Matrix(named, list(names.values()), dict(columns), headings, top)
    return None


def _complete_triangle(rows: list[NumberedRow]) -> list[NumberedRow] | None:
    """The whole matrix, if the rows are its lower or upper triangle, with or without diagonal."""
    half, widths = [cells for _, cells in rows], [len(cells) for _, cells in rows]
    is_lower = widths == list(range(1, len(rows) + 1))
    if len(rows) < 3 or not (is_lower or widths == list(range(len(rows), 0, -1))):
        return None
    lines = [line for line, _ in rows]
    if not all(cells[-1 if is_lower else 0] == "0" for cells in half):
        if not all(set(cells) <= {"0", "1"} for cells in half):
            return None
        half = [[*c, "0"] for c in [[], *half]] if is_lower else [["0", *c] for c in [*half, []]]
        lines.append(lines[-1])
    size = range(len(half))

    def entry(i: int, j: int) -> str:
        return half[max(i, j)][min(i, j)] if is_lower else half[min(i, j)][abs(i - j)]

    return [(lines[i], [entry(i, j) for j in size]) for i in size]
