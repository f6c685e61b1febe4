"""Tables of edges: two names in a row, or one for a vertex without edges. PACE 2016 uses them."""

import re
from collections import Counter
from collections.abc import Iterable

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.limits import count_matches
from fvslib.formats.readers.cost_columns import CostColumns
from fvslib.formats.source import Source
from fvslib.formats.syntax.typed_text import Quoted
from fvslib.formats.tables.table import CellTable, NumberedRow, typed_rows
from fvslib.formats.text import TOTALS, is_edge_data, is_number, line_error
from fvslib.graphs.basics import MAX_EDGES, check_size
from fvslib.graphs.cost_attributes import fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED
from fvslib.graphs.numbers import count_phrase

MARK = "# Edge list: two names on a line, or one for a vertex without edges.\n"
"""Starts a saved file, so that no line of it is ever taken for a title or another format."""
END_MARKS = (["0", "0"], ["-1", "-1"])
"""Contests end their input with such a line."""

_LINE_WITH_AN_EDGE = re.compile(r'\n *+[^\s,;#%"]++[ \t,;]++\S|\n"[^"\n]*+"[ \t,;]++\S')
_UNIT_OR_NOTE = re.compile(r"[(\[][^\d,]+[)\]]|(?i:source|notes?): .*+")
_DIRECTED_REMARK = re.compile(r"(?im)^[#%] *(?:directed|asym)\b")
_MISSING_NAME = {"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N"}


def read(source: Source, draft: Draft) -> None:
    check_line_count(source.text)
    if source.text.startswith(MARK) and not source.choices.has_column_choices:
        read_rows(typed_rows(source.plain_text), draft)
        return
    layout, choices = source.layout, source.choices
    body = source.table.slice(layout.height)
    draft.flags_arcs = bool(_DIRECTED_REMARK.search(source.text[:1000]))
    draft.doubt = layout.doubt
    notice_title(source.table, layout.title_rows, draft)
    if not layout.is_declared:
        _explain_guess(source, body, draft)
    widths = {len(cells) for cells in body.sample if len(cells) > 1}
    missing = _missing_name_marks(body, layout.ends)
    has_columns = len(widths) == 1 and max(widths) > 2 and len(body.sample) > 1
    if widths == {3} and layout.ends == (0, 1):
        has_columns = has_columns and not all(is_edge_data(c) for r in body.sample for c in r[2:])
    if layout.header or has_columns or missing or choices.ends or choices.cost_attribute:
        _read_columns(source, body, missing, draft)
    else:
        read_rows(body.rows(), draft)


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


def read_rows(rows: Iterable[NumberedRow], draft: Draft) -> None:
    """Read rows that hold an edge, perhaps with its weight, or a lone vertex."""
    for line, cells in rows:
        if len(cells) == 1:
            draft.vertex(str(cells[0]))
            continue
        first, second = cells[0], cells[1]
        if not (first and second) and not all(c or isinstance(c, Quoted) for c in cells[:2]):
            raise line_error(line, "an edge lacks one of its two names")
        if len(cells) > 2:
            skip_weight(cells[2:], line, draft)
        draft.add_link(str(first), str(second), draft.flags_arcs)


def skip_weight(extra: list[str], line: int, draft: Draft) -> None:
    """Give notice of a weight after the two ends, and refuse anything more."""
    if surplus := extra[1:] if is_edge_data(extra[0]) else extra:
        raise line_error(
            line,
            f"an edge is two names, and {quote_text(surplus[0])} is one too many; "
            "write one edge on each line, and put a name with spaces in quotes",
        )
    if extra != ["{}"]:
        draft.notice(WEIGHTS_UNUSED)


def has_more_names(source: Source) -> bool:
    """Whether a third column, or a list inside a cell, names further vertices."""
    layout = source.layout
    rows = source.table.sample[layout.height :]
    names = {cells[end] for cells in rows for end in layout.ends if end < len(cells)}
    others = {cell for cells in rows for i, cell in enumerate(cells) if i not in layout.ends}
    if not layout.is_declared and any(not is_number(name) for name in others & names if name):
        return True
    firsts = {cells[layout.ends[0]] for cells in rows if layout.ends[0] < len(cells)}
    lists = [re.split(r"\s*+[,;|]\s*+|(?<=\w) ", name) for name in names - firsts]
    return any(
        sum(part in names for part in parts) > max(1, len(parts) // 2) for parts in lists
    ) or (not layout.is_declared and any(map(re.compile("[;|]").search, names - firsts)))


def _explain_guess(source: Source, body: CellTable, draft: Draft) -> None:
    """Say what was inferred about the header and the columns, or refuse a table of vertices."""
    header, (first, second) = source.layout.header, source.layout.ends
    if header and source.choices.header is None:
        if fold_name(header[second] if header[second:] else "") in {
            "cost",
            "weight",
            "label",
            "name",
        }:
            raise FormatError(
                "this is a table of vertices, and a table of edges needs a column for each end; "
                "open the edges, and add this table as their costs"
            )
        draft.notice(f"The row {quote_text(', '.join(filter(None, header)))} was read as a header.")
    for row, cells in enumerate(body.sample if not body.delimited else ()):
        # Spaces also stand inside names and sentences, so they must leave even columns.
        labels = [
            c for i, c in enumerate(cells) if i not in (first, second) and not is_edge_data(c)
        ]
        is_tagged = len(cells) > 2 and is_number(cells[1]) and not is_number(cells[0])
        is_even = len(cells) == len(header or body.sample[0])
        if len(labels) > 1 or not (
            is_even or (not labels and not is_tagged and (first, second) == (0, 1))
        ):
            draft.add_doubt(body.line_of(row), "this line has words that are not part of an edge")
            break
    if not header and len(body.sample) > 2 and body.is_all_in_sample:
        _check_first_and_last_row(body, draft)
    if not header and has_more_names(source) and len(body.sample[0]) > 2:
        draft.add_doubt(body.line_of(0), "more than two columns name vertices")
    if (first, second) != (0, 1) or any(not is_edge_data(c) for r in body.sample for c in r[2:]):
        draft.notice(f"Columns {first + 1} and {second + 1} were read as the ends of each edge.")


def _check_first_and_last_row(body: CellTable, draft: Draft) -> None:
    """A row of numbers may hold the counts, or mark the end."""
    first, *middle, last = body.sample
    names = {cell for cells in [*middle, last] for cell in cells[:2]}
    counts = [str(len(middle) + 1), str(len(names))]
    is_reversed = first == counts and len(middle) > len(names) and first[0] not in names
    # The last line may be a query, which the counts leave out.
    has_query = first == [counts[1], str(len(middle))] and len(middle) > len(names) + 1
    if is_reversed or has_query or (len(first) != len(last) and set(counts) <= set(first)):
        draft.add_doubt(body.line_of(0), "these numbers may be an edge, or counts")
    if last in END_MARKS and not any(last[0] in cells for cells in [first, *middle]):
        draft.add_doubt(body.line_of(len(middle) + 1), "this may be a loop, or mark the end")


def _read_columns(source: Source, body: CellTable, missing: set[str], draft: Draft) -> None:
    layout = source.layout
    header, (first, second) = list(layout.header), layout.ends
    costs = CostColumns(layout, body, source.choices.cost_attribute, draft)
    width = len(header) if header else max(map(len, body.sample), default=0)
    for line, cells in body.rows():
        if len(cells) > width:
            skip_weight(cells[width:], line, draft)
        if cells == header or (header and all(map(_UNIT_OR_NOTE.fullmatch, filter(None, cells)))):
            draft.notice("Rows that contain no edge, such as totals, were skipped.")
            continue
        ends = [str(cells[i]) for i in (first, second) if i < len(cells) and cells[i]]
        if len(ends) == 2 and ends[1] in missing:
            draft.notice(f"{quote_text(ends.pop())} was read as a missing name, not as a vertex.")
        if len(ends) == 2:
            is_arc = draft.flags_arcs or ("Directed" in cells and "Type" in header)
            draft.add_link(ends[0], ends[1], is_arc)
        elif not _read_half_row(ends, cells, costs, draft):
            continue
        costs.read(cells, line)
    costs.notice_unused()


def _read_half_row(ends: list[str], cells: list[str], costs: CostColumns, draft: Draft) -> bool:
    """Read a row that lacks an end, and say whether it may hold costs."""
    is_total = any(fold_name(cell) in TOTALS and cell not in draft for cell in cells)
    if (is_total and sum(map(bool, cells)) > 1) or not (ends or costs.lists_vertex(cells)):
        draft.notice("Rows that contain no edge, such as totals, were skipped.")
        return False
    for name in ends:
        draft.vertex(name)
        if any(cell not in {"", name, *_MISSING_NAME} for cell in costs.other_cells(cells)):
            draft.notice("Rows with only one end of an edge were read as vertices.")
    return True


def _missing_name_marks(body: CellTable, ends: tuple[int, int]) -> set[str]:
    """R and pandas write NA or NaN as the second end of a vertex that has no edge."""
    edges = [(row[ends[0]], row[ends[1]]) for row in body.sample if len(row) > max(ends)]
    firsts, seconds = {u for u, _ in edges}, {v for _, v in edges}
    marks = (seconds & _MISSING_NAME) - firsts
    uses = Counter(name for edge in edges for name in edge)
    is_lone = all(uses[u] == 1 for u, v in edges if v in marks)
    # Where the two columns hold different things, NA may well be North America.
    return marks if is_lone and not firsts.isdisjoint(seconds) else set()
