"""Whether a table is an edge list, an adjacency list or a matrix: some cells fit all three."""

import re
from itertools import islice

from fvslib.errors import FormatError, quote_text
from fvslib.formats.choices import UnlikelyGraphError
from fvslib.formats.readers import adjacency_list, counted_list, matrix, sections
from fvslib.formats.readers.edge_table import is_weight
from fvslib.formats.readers.matrix_surroundings import surroundings_of
from fvslib.formats.source import Source
from fvslib.formats.tables.end_columns import is_plainly_labelled
from fvslib.formats.tables.table import CellTable
from fvslib.formats.tables.typed_lines import Fit
from fvslib.formats.text import is_number, parse_entry

_Rows = list[list[str]]


def is_bracketed_matrix(source: Source) -> bool:
    """Whether the text is a square of numbers in brackets, which is too plain to need parsing."""
    if not matrix.is_bracketed(source.text):
        return False
    table = matrix.table_for(source)
    layout = matrix.layout_of(table)
    is_bare = layout is not None and layout == matrix.Layout(0, (), False, layout.size)
    return is_bare and layout is not None and _is_surely_matrix(layout, table)


def table_candidates(source: Source, named: str | None) -> list[str]:
    """`named` is the format that the file's name suggests."""
    if source.ending in {".txt", ".graph"}:
        named = None
    if keys := _by_lines(source):
        return keys
    keys = _by_shape(source, named)
    if named in keys:
        return [named]
    keys = ["csv" if key == "edgelist" and source.table.delimited else key for key in keys]
    if source.typed_lines.fit is Fit.MAYBE:
        keys.append("paths")
    return keys


def _by_lines(source: Source) -> list[str]:
    """The formats that show in the lines, before they are split into cells."""
    if counted_list.has_labels(source.text) and counted_list.matches(source):
        return ["counted"]
    if sections.matches(source):
        return ["sections"]
    is_typed = source.typed_lines.fit is Fit.YES
    if adjacency_list.is_evident(source):
        may_be_edges = source.typed_lines.has_markers or source.typed_lines.has_weights
        return _lists_or_weights(source) if may_be_edges else ["adjlist"]
    if is_typed and not (
        source.is_spreadsheet and source.table.delimited and source.heading.header
    ):
        return ["paths"]
    table = matrix.table_for(source)
    if table is not source.table and {len(cells) for cells in table.sample} != {2}:
        return ["matrix"]
    return ["matrix"] if surroundings_of(table) else []


def _lists_or_weights(source: Source) -> list[str]:
    """In `a -> b, 3` the 3 is a weight, and in `1 -> 2, 3` it may be a neighbour."""
    if source.typed_lines.has_markers:
        # So too `e1: a b` is an edge, and `1: a b` may be a vertex with its neighbours.
        return ["adjlist", "paths"] if source.text.lstrip()[0].isdigit() else ["paths"]
    rows = [cells for _, cells in islice(source.typed_lines.rows(), 1000)]
    names = {cell for cells in rows for cell in cells[:2]}
    extras = {cell for cells in rows for cell in cells[2:]}
    is_bracketed = source.text.rstrip(" \n;").endswith((")", "]"))
    if not extras or is_bracketed or not any(map(is_number, names)):
        return ["paths"]
    is_listed_once = not _repeats([cells[0] for cells in rows])
    return ["adjlist"] if is_listed_once and extras <= names else ["adjlist", "paths"]


def _by_shape(source: Source, named: str | None) -> list[str]:
    table, heading = source.table, source.heading
    body = table.sample[heading.height :]
    if heading.header and not heading.guessed:
        return ["adjlist", "edgelist"] if _has_lists_in_cells(body, heading.ends) else ["edgelist"]
    layout = matrix.layout_of(table)
    if named == "matrix" or _is_broken_matrix(table.sample[heading.title_rows :]):
        return ["matrix"]
    if layout and _is_surely_matrix(layout, table) and (named != "edgelist" or layout.size > 3):
        return ["matrix"]
    if named == "adjlist" or adjacency_list.neighbour_column(table.below(heading.title_rows)):
        return ["adjlist"]
    _refuse_two_sided(source)
    if heading.header:
        return ["edgelist"]
    if counted_list.matches(source) and (keys := _counted_or_not(source)):
        return keys
    keys = ["edgelist"] if named == "edgelist" else _list_kinds(table, heading.title_rows)
    if heading.ends != (0, 1):
        may_be_lists = "adjlist" in keys and not is_plainly_labelled(body)
        return ["edgelist", "adjlist"] if may_be_lists else ["edgelist"]
    is_sparse_square = layout and layout.size > 3 and any("0" in row[2:] for row in table.sample)
    return [*keys, "matrix"] if is_sparse_square and keys == ["edgelist"] else keys


def _has_lists_in_cells(rows: _Rows, ends: tuple[int, int]) -> bool:
    """Whether a second end such as "b, c, d" is made of the names of other vertices."""
    if ends != (0, 1):
        return False
    names = {cell for cells in rows for cell in cells[:2]}
    seconds = {cells[1] for cells in rows if len(cells) > 1} - {cells[0] for cells in rows}
    lists = [[part.strip() for part in re.split("[,;|]", cell)] for cell in seconds]
    return any(len(parts) > 1 and sum(part in names for part in parts) > 1 for parts in lists)


def _refuse_two_sided(source: Source) -> None:
    """Refuse tables whose rows and columns name different things, or number two things alike."""
    top, *body = source.table.sample[source.heading.title_rows :] or [[]]
    entries = {cell for cells in body for cell in cells[1:]}
    is_binary = "1" in entries and entries <= {"0", "1", "-1", ""}
    has_names = len(top) > 2 and not any(map(is_number, top)) and len(body) > 1
    side = [cells[0] for cells in body]
    if is_binary and has_names and len(set(side)) == len(side):
        raise FormatError(
            f"this matrix has the row {quote_text(side[0])} but the "
            f"column {quote_text(top[-1])}, as an "
            "incidence matrix or a two-sided one has; an adjacency matrix names its rows and "
            "columns alike"
        )
    pairs = [cells for cells in (top, *body) if len(cells) > 1]
    if re.match(r"% *+bip\b", source.text) and {p[0] for p in pairs} & {p[1] for p in pairs}:
        raise UnlikelyGraphError(
            "line 1: this bipartite KONECT file numbers each of its sides from 1, so one number "
            "names two vertices; give one side a prefix, and remove this line",
            "edgelist",
        )


def _counted_or_not(source: Source) -> list[str]:
    """The readings of a list whose first numbers fit as its counts."""
    first, *rest = source.table.sample
    names = {cell for cells in rest for cell in cells[:2]}
    are_numbers = all(map(is_number, names))
    if len(first) == 1 and len(rest[0]) > 1 and are_numbers:
        return _lone_number_kinds(source, first[0], names)
    if (
        len(first) != len(rest[-1])
        or len(first) == 3
        or not all(is_number(c) for c in rest[-1][:2])
    ):
        return ["counted"]
    stands_out = int(first[1]) > int(first[0]) + 1 or len(rest) != int(first[1])
    return ["counted"] if stands_out else ["edgelist", "counted"]


def _lone_number_kinds(source: Source, number: str, names: set[str]) -> list[str]:
    """A number alone above the edges is a count, or a vertex that has no edge."""
    counts = counted_list.counts_of(source)
    if counts and counts.vertices is not None and counts.edges is not None:
        return ["counted"]
    if number in names:
        return (
            ["edgelist"] if int(number) == len(names) or not counts or counts.edges else ["counted"]
        )
    if (counts and counts.vertices in {None, len(names)}) or not source.table.is_all_in_sample:
        return ["counted"]
    return ["counted", "edgelist"]


def _is_surely_matrix(layout: matrix.Layout, table: CellTable) -> bool:
    entries = layout.entries(table)
    if layout.has_row_names and any(row[0] in layout.names for row in table.sample[-2:]):
        return True
    if not all(is_number(cell) for cell in {cell for row in entries for cell in row}):
        return False
    if layout.size <= 2:
        return entries in ([["0", "0"], ["0", "0"]], [["0", "1"], ["1", "0"]])
    values = [[parse_entry(cell, 0) for cell in row] for row in entries]
    is_binary = all(value in {0, 1} for row in values for value in row)
    has_zero_diagonal = not any(any(row[i : i + 1]) for i, row in enumerate(values))
    is_symmetric = values == [list(column) for column in zip(*values, strict=False)]
    is_wide = layout.size > 5 or (layout.size > 3 and is_symmetric)
    return is_binary or has_zero_diagonal or (is_wide and any(map(_repeats, entries)))


def _is_broken_matrix(rows: _Rows) -> bool:
    """Rows of zeros and ones are no list, whatever their lengths."""
    wide = sum(len(cells) > 2 for cells in rows) > 1
    return wide and all(set(cells) <= {"0", "1"} for cells in rows)


def _repeats(cells: list[str]) -> bool:
    return len(set(cells)) < len(cells)


def _list_kinds(table: CellTable, titles: int) -> list[str]:
    """A third cell is a weight or a label in an edge list, and a neighbour in an adjacency list."""
    rows = table.sample[titles:]
    firsts = [cells[0] for cells in rows]
    extras = [cell for cells in rows for cell in cells[2:] if cell]
    if not extras or any(cell.endswith("}") for cell in extras):
        return ["edgelist"]
    if _repeats(firsts):
        # Lists of neighbours may give a vertex two lines, but no weight is the name of a vertex.
        known = {cell for cells in rows for cell in cells[:2] if not is_weight(cell)}
        is_ragged = len({len(cells) for cells in rows}) > 1
        return ["adjlist" if is_ragged and known.issuperset(extras) else "edgelist"]
    if _is_listed_from_both_ends(rows, table.is_all_in_sample):
        return ["adjlist"]
    names = {cell for cells in rows for cell in cells[:2]}
    widths = {len(cells) for cells in rows}
    if not all(map(is_weight, extras)):
        if table.delimited and widths == {1, 3} and _repeats(extras) and names.isdisjoint(extras):
            return ["edgelist", "adjlist"]
        is_label_column = len(widths) == 1 and len(rows) > 1 and names.isdisjoint(extras)
        return _with_labels(extras, table.delimited) if is_label_column else ["adjlist"]
    if not all(cell.isdigit() for cell in {*extras, *names}):
        return ["edgelist"]
    if len(widths) > 1 and (max(widths) > 3 or (1 in widths and set(firsts) >= {*names, *extras})):
        return ["adjlist"]
    if any(map(_repeats, rows)) or (len(widths) == 1 and not names.issuperset(extras)):
        return ["edgelist"]
    return ["edgelist", "adjlist"]


def _with_labels(labels: list[str], delimited: bool) -> list[str]:
    are_dates = all(re.match(r"\d{1,4}[-/.]\d\d?[-/.]\d", label) for label in labels)
    return (
        ["edgelist"] if are_dates or (_repeats(labels) and delimited) else ["edgelist", "adjlist"]
    )


def _is_listed_from_both_ends(rows: _Rows, complete: bool) -> bool:
    firsts = {cells[0] for cells in rows}
    arcs = {(cells[0], other) for cells in rows for other in cells[1:] if other}
    # In a long file the sample holds the rows of only some of the vertices.
    known = arcs if complete else {(u, v) for u, v in arcs if v in firsts}
    return bool(known) and all(u != v and (v, u) in arcs for u, v in known)
