"""Tables of edges: two names in a row, or one for a vertex without edges. PACE 2016 uses them."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import chain

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.limits import count_matches
from fvslib.formats.readers.cost_columns import CostColumns
from fvslib.formats.source import Source
from fvslib.formats.tables.cells import Quoted, Row, typed_rows
from fvslib.formats.tables.headings import TableHeading, is_header_word, named_ends
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import TOTALS, is_number, line_error, normalise_unicode
from fvslib.graphs.basics import MAX_EDGES, check_size
from fvslib.graphs.cost_attributes import fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED
from fvslib.graphs.numbers import count_phrase

MARK = "# Edge list: two names on a line, or one for a vertex without edges.\n"
"""Starts a saved file, so that no line of it is ever taken for a title or another format."""

_JOINED_ENDS = re.compile(r"([^-–—→<>\s]+)(?:<?-+>?|[–—→])([^-–—→<>\s]+)")
_LINE_WITH_AN_EDGE = re.compile(r'\n *+[^\s,;#%"]++[ \t,;]++\S|\n"[^"\n]*+"[ \t,;]++\S')
_NO_WEIGHT = {"", "{}"}
_MISSING_WEIGHT = {"na", "n/a", "nan", "inf", "null", "none"}
_MISSING_NAME = {"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N"}


def read(source: Source, draft: Draft) -> None:
    check_line_count(source.text)
    if source.text.startswith(MARK) and not source.choices.has_column_choices:
        read_below_any_header(typed_rows(normalise_unicode(source.text)), draft)
        return
    draft.flags_arcs = bool(re.search(r"(?im)^[#%] *(directed|asym)\b", source.text[:1000]))
    heading = source.heading
    body = source.table.below(heading.height)
    notice_title(source.table, heading.title_rows, draft)
    if (
        heading.header
        or heading.ends != (0, 1)
        or source.choices.ends
        or source.choices.cost_attribute
    ):
        _read_columns(source, body, draft)
    else:
        missing = _marks_of_no_name(body, heading.ends)
        rows = _without_marks(body.rows(), 1, missing, draft) if missing else body.rows()
        read_rows(rows, draft, _has_extra_columns(body))
        if source.choices.header is None:
            _notice_possible_header(body, draft)
    _notice_decimal_twins(body, draft)


def read_below_any_header(rows: Iterable[Row], draft: Draft) -> None:
    """Read typed rows, of which only a first one such as `source,target` is not an edge."""
    rows = iter(rows)
    if (first := next(rows, None)) is None:
        return
    if named_ends(first[1]) == (0, 1) and not isinstance(first[1][0], Quoted):
        draft.notice("The first line was read as a header. Put names in quotes to make it an edge.")
        read_rows(rows, draft)
    else:
        read_rows(chain([first], rows), draft)


def check_line_count(text: str) -> None:
    """Refuse too long a list by a quick count, before its edges take any memory."""
    if text.count("\n") >= MAX_EDGES:
        # The match needs a line break before it, which spares the first line: it may be a header.
        check_size(0, count_matches(_LINE_WITH_AN_EDGE, text, MAX_EDGES))


def notice_title(table: CellTable, rows: int, draft: Draft) -> None:
    """Say that the first `rows` rows were skipped, if any were."""
    if rows:
        start = quote_text(" ".join(table.sample[0]).strip())
        draft.notice(f"Skipped {count_phrase(rows, 'line')} of title, starting {start}.")


def read_rows(rows: Iterable[Row], draft: Draft, extra_columns: bool = False) -> None:
    """Take the first two cells of each row as an edge. `extra_columns` allows any more."""
    for line, cells in rows:
        if len(cells) == 1:
            _read_lone_cell(cells[0], draft)
            continue
        first, second = cells[0], cells[1]
        if not (first and second) and not all(c or isinstance(c, Quoted) for c in cells[:2]):
            raise line_error(line, "an edge lacks one of its two names")
        if len(cells) > 2:
            skip_edge_data(cells, line, draft, extra_columns)
        draft.link(str(first), str(second), draft.flags_arcs)


def _read_lone_cell(cell: str, draft: Draft) -> None:
    if (
        not isinstance(cell, Quoted)
        and cell not in draft
        and (ends := _JOINED_ENDS.fullmatch(cell))
    ):
        draft.edge(ends[1], ends[2])
        if len(cell) == len(ends[1]) + len(ends[2]) + 1:
            draft.notice("A line such as a-b was read as an edge. In quotes it is one name.")
    else:
        draft.vertex(str(cell))


def is_weight(cell: str) -> bool:
    """Whether a cell after the two ends is data about the edge, and no third name."""
    return is_number(cell) or cell[:1] + cell[-1:] == "{}" or cell.lower() in _MISSING_WEIGHT


def skip_edge_data(cells: list[str], line: int, draft: Draft, extra_columns: bool = False) -> None:
    """Give notice of the cells after the two ends, or refuse them if they look like names."""
    weight = is_weight(cells[2])
    if not extra_columns and (len(cells) > 3 or not weight):
        raise line_error(
            line,
            f"an edge is two names, and {quote_text(cells[3 if weight else 2])} is one too many; "
            "write one edge on each line, and put a name with spaces in quotes",
        )
    if cells[2] not in _NO_WEIGHT:
        draft.notice(WEIGHTS_UNUSED if weight else "Only the first two columns were used.")


def _has_extra_columns(table: CellTable) -> bool:
    """Whether every row has the same columns after its ends, such as a time or a kind of edge."""
    rows = [cells for cells in table.sample if len(cells) > 1]
    if len(rows) < 2 or len({len(cells) for cells in rows}) > 1 or len(rows[0]) < 3:
        return False
    # Where spaces separate cells, a third word may be the rest of a name.
    return table.delimited or all(is_weight(cells[2]) for cells in rows)


def _read_columns(source: Source, body: CellTable, draft: Draft) -> None:
    heading = source.heading
    header, (i, j) = list(heading.header), heading.ends
    _explain(heading, source, draft)
    costs = CostColumns(heading, body, source.choices.cost_attribute, draft)
    width = max(len(header), i + 1, j + 1)
    if source.choices.ends or (body.delimited and not header):
        width = max(map(len, body.sample), default=width)
    for line, cells in _without_marks(body.rows(), j, _marks_of_no_name(body, (i, j)), draft):
        if len(cells) > width:
            skip_edge_data(cells[:2] + cells[width:], line, draft)
        if cells == header and not heading.guessed:
            continue
        ends = [str(cells[k]) for k in (i, j) if k < len(cells) and cells[k]]
        if len(ends) == 2:
            draft.link(
                ends[0], ends[1], draft.flags_arcs or ("Directed" in cells and "Type" in header)
            )
        else:
            _read_half_row(ends, cells if _is_total(ends) else costs.rest_of(cells), draft)
        costs.read(cells, line)
    costs.notice_unused()


def _explain(heading: TableHeading, source: Source, draft: Draft) -> None:
    """Say what was guessed about the header and the columns, or refuse a table of vertices."""
    if source.choices.ends:
        return
    if heading.guessed and source.choices.header is None:
        if heading.ends == (0, 1):
            _check_guessed_header(list(heading.header))
        draft.notice(
            f"The row {quote_text(', '.join(filter(None, heading.header)))} was read as a header."
        )
    if heading.ends != (0, 1) and (heading.guessed or not heading.header):
        first, second = (column + 1 for column in heading.ends)
        draft.notice(f"Columns {first} and {second} were read as the two ends of each edge.")


def _marks_of_no_name(body: CellTable, ends: tuple[int, int]) -> set[str]:
    """R and pandas write NA or NaN as the second end of a vertex that has no edge."""
    edges = [(row[ends[0]], row[ends[1]]) for row in body.sample if len(row) > max(ends)]
    firsts, seconds = {u for u, _ in edges}, {v for _, v in edges}
    marks = (seconds & _MISSING_NAME) - firsts
    uses = Counter(name for edge in edges for name in edge)
    is_lone = all(uses[u] == 1 for u, v in edges if v in marks)
    # Where the two columns hold different things, NA may well be North America.
    return marks if is_lone and not firsts.isdisjoint(seconds) else set()


def _without_marks(
    rows: Iterable[Row], column: int, marks: set[str], draft: Draft
) -> Iterable[Row]:
    for line, cells in rows:
        if marks and column < len(cells) and cells[column] in marks:
            draft.notice(
                f"{quote_text(cells[column])} was read as a missing name, not as a vertex."
            )
            cells = cells[:column]
        yield line, cells


def _is_total(ends: list[str]) -> bool:
    return any(fold_name(end) in TOTALS for end in ends)


def _read_half_row(ends: list[str], cells: list[str], draft: Draft) -> None:
    has_data = sum(map(bool, cells)) > 1
    if not any(cells):
        return
    if not ends or (has_data and _is_total(ends) and ends[0] not in draft):
        draft.notice("Rows that hold no edge, such as totals, were skipped.")
        return
    draft.vertex(ends[0])
    if has_data:
        draft.notice("Rows with only one end of an edge were read as vertices.")


def _check_guessed_header(header: list[str]) -> None:
    if any(map(is_header_word, header)) and fold_name(header[1]) in {"weight", "value", "type"}:
        raise FormatError("a table of edges needs a column for each end, as in source,target")
    if fold_name(header[1]) in {"cost", "weight", "label", "name"}:
        raise FormatError(
            "this is a table of vertices, not of edges; open the edges, and add this table as costs"
        )


def _notice_possible_header(table: CellTable, draft: Draft) -> None:
    """A header in unknown words looks like an edge that touches no other."""
    if table.delimited and len(table.sample) > 2 and table.is_all_in_sample:
        first, *rest = table.sample
        names = {cell for cells in rest for cell in cells}
        if len(first) > 1 and not any(cell in names or is_number(cell) for cell in first[:2]):
            draft.notice(
                f"The row {quote_text(', '.join(first))} was read as an edge. "
                "If it is a header, say so, or call its columns source and target."
            )


def _notice_decimal_twins(table: CellTable, draft: Draft) -> None:
    """pandas writes 2 as 2.0 in a column that has an empty cell."""
    decimals = (cell for cells in table.sample for cell in cells if cell.endswith(".0"))
    if twin := next((cell for cell in decimals if cell in draft and cell[:-2] in draft), None):
        draft.notice(
            f"Names stay as typed, so {quote_text(twin[:-2])} and {quote_text(twin)} differ."
        )
