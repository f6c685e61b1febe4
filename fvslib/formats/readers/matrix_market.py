"""Matrix Market: a square matrix whose non-zero entries are the edges."""

from collections.abc import Iterator

from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, line_error, parse_count, parse_entry, parse_vertex
from fvslib.graphs.basics import check_size
from fvslib.graphs.listing import WEIGHTS_UNUSED

_Lines = Iterator[tuple[int, str]]
_Entry = tuple[int, int, int, list[str]]
"""A line's number, a row, a column and the parts of the value."""


def read(source: Source, draft: Draft) -> None:
    banner = set(source.text.lstrip()[:200].partition("\n")[0].lower().split())
    halved = not banner.isdisjoint({"symmetric", "skew-symmetric", "hermitian"})
    lines = content_lines(source.text, ("%",))
    line, sizes = next(lines, (1, ""))
    size, declared = _parse_sizes(sizes.split(), line, dense="array" in banner)
    draft.add_numbered_vertices(size)
    if "array" in banner:
        skipped = 1 if "skew-symmetric" in banner else 0
        declared = (size - skipped) * (size - skipped + 1) // 2 if halved else size**2
        entries = _dense_entries(lines, size, skipped if halved else None)
    else:
        check_size(size, declared - size if halved else (declared - size) // 2)
        entries = _sparse_entries(lines, size)
    count = 0
    for line, row, column, parts in entries:
        count += 1
        if _is_edge(parts, line, draft, "array" in banner):
            (draft.edge if halved and row != column else draft.add_matrix_entry)(row, column)
    if count != declared:
        raise line_error(line, f"the file ends after {count:,} entries, but declares {declared:,}")
    draft.notice_one_way_arcs()


def _parse_sizes(cells: list[str], line: int, dense: bool) -> tuple[int, int]:
    if len(cells) != (2 if dense else 3):
        raise line_error(line, "expected the counts of the matrix's rows, columns and entries")
    rows, columns, *entries = (parse_count(cell, line) for cell in cells)
    if rows != columns:
        raise line_error(
            line, f"an adjacency matrix is square, and this is {rows:,} by {columns:,}"
        )
    return rows, sum(entries)


def _sparse_entries(lines: _Lines, size: int) -> Iterator[_Entry]:
    for line, text in lines:
        cells = text.split()
        if len(cells) < 2:
            raise line_error(line, "an entry needs a row and a column")
        row, column = parse_vertex(cells[0], size, line), parse_vertex(cells[1], size, line)
        yield line, row, column, cells[2:]


def _dense_entries(lines: _Lines, size: int, below_diagonal: int | None) -> Iterator[_Entry]:
    """The entries by column. A symmetric matrix starts each at the diagonal, or just below."""
    places = (
        (row, column)
        for column in range(1, size + 1)
        for row in range(1 if below_diagonal is None else column + below_diagonal, size + 1)
    )
    for line, text in lines:
        if (place := next(places, None)) is None:
            raise line_error(line, "the matrix has more entries than its size allows")
        yield line, *place, text.split()


def _is_edge(parts: list[str], line: int, draft: Draft, dense: bool) -> bool:
    values = [parse_entry(part, line) for part in parts]
    if values and not any(values):
        if not dense:
            draft.notice("Entries that are 0 were not read as edges.")
        return False
    if values and values != [1]:
        draft.notice(WEIGHTS_UNUSED)
    return True
