"""Adjacency lists: a vertex and then its neighbours on each line, as `a b c` or `a: b, c`."""

import re
from collections.abc import Iterator
from functools import partial

from fvslib.formats.draft import Draft
from fvslib.formats.readers.edge_table import notice_title
from fvslib.formats.source import Source
from fvslib.formats.tables.cells import COMMENTS, Row, rows_of_line
from fvslib.formats.tables.headings import named_ends, title_rows
from fvslib.formats.tables.paths import masked
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import content_lines, is_symbol, line_error
from fvslib.graphs.cost_attributes import fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED

_VERTEX_AND_REST = re.compile(r'("[^"]*+"|[^:",;\t{]++):(\s.*|\[.*|\w++(?:,\w++)++|)')
_ARROW_AND_LIST = re.compile(r'("[^"]*+"|\S++)\s++(?:->|→|--)(\s.*|)')
_NETWORKX = re.compile(r"#.*+\n# GMT\b.*+\n#")
_MULTILINE = re.compile(r"(?:#.*+\n|\s*?\n|\S++ 0 *+\n)*+\S++ \d++ *+\n\S++ \{")
_TUPLES = re.compile(r"(?:\([^()]*+\)\s*+)++")
_TUPLE = re.compile(r"\([^()]*+\)|\S++")
_ENDS_WITH_ZERO = re.compile(r"\s*+N ?= ?\d++ *+\n(?:\s*+[1-9]\d*+ *+:[ \d]* 0 *+(?:\n|\Z))++\s*+")
_NEIGHBOUR_WORDS = ("neighbo", "adjacen")


def is_evident(source: Source) -> bool:
    """Whether the file is one of the adjacency lists that no edge list resembles."""
    return has_colons(source.text) or _is_stacked(source) or bool(_NETWORKX.match(source.text))


def is_declared(source: Source) -> bool:
    """Whether the file's name, NetworkX's comment or a header says that it is an adjacency list."""
    if source.ending in {".adjlist", ".adj"} or _is_stacked(source) or _NETWORKX.match(source.text):
        return True
    return (
        not has_colons(source.text)
        and source.table.delimited
        and bool(source.heading.header or neighbour_column(source.table))
    )


def _is_stacked(source: Source) -> bool:
    """Whether each neighbour has a line: LGL, and NetworkX's multiline list."""
    return source.ending == ".lgl" or bool(_MULTILINE.match(source.text))


def has_colons(text: str) -> bool:
    """Whether the lines look like `a: b c`, the first one aside, which may be a title."""
    lines = [line for _, line in content_lines(text[:20_000], COMMENTS)][:50]
    lines = lines[:-1] if len(lines) > 3 else lines
    if lines and all(map(_ARROW_AND_LIST.fullmatch, lines)):
        has_lists = any(re.search(r",\s*\D|,.*,|, ", masked(line)) for line in lines)
        return has_lists or _are_runs(lines)
    return bool(lines) and all(map(_VERTEX_AND_REST.fullmatch, lines[1:] or lines))


def _are_runs(lines: list[str]) -> bool:
    """Whether an arrow points at several vertices, as in `1 -> 2 3 4`, and not at one name."""
    heads = {line.split()[0] for line in lines}
    runs = [line.split()[2:] for line in lines]
    words = {word for run in runs for word in run}
    are_names = all(map(is_symbol, words)) or 2 * len(words & heads) >= len(words)
    # With two words on every line, the second may be a weight.
    is_weighted = all(len(run) == 2 and run[1].isdigit() for run in runs)
    return are_names and any(len(run) > 1 for run in runs) and not is_weighted


def neighbour_column(table: CellTable) -> int | None:
    """The column that a header calls the neighbours. Those before it hold attributes."""
    first = table.sample[0][:10] if table.sample else []
    named = [i for i, cell in enumerate(first) if fold_name(cell).startswith(_NEIGHBOUR_WORDS)]
    return named[0] if named and named[0] else None


def read(source: Source, draft: Draft) -> None:
    if _is_stacked(source):
        _read_stacked(source, draft)
        return
    table = table_for(source)
    titles = 0 if _NETWORKX.match(source.text) else title_rows(table)
    notice_title(table, titles, draft)
    table = table.below(titles)
    column = neighbour_column(table)
    top = table.sample[0] if table.sample else []
    has_header = source.choices.header
    if has_header is None:
        has_header = column is not None or (table.delimited and named_ends(top) == (0, 1))
    if has_header:
        _read_below_header(table.below(1), top, column or 1, draft)
    else:
        for line, (vertex, *neighbours) in table.rows():
            _add(vertex, neighbours, line, draft)
    draft.notice("Each line was read as a vertex followed by its neighbours.")


def table_for(source: Source) -> CellTable:
    """Each vertex and its neighbours as a row, whatever marks stand between them."""
    if has_colons(source.text):
        return CellTable(partial(_colon_rows, source.text), delimited=False)
    lines = partial(content_lines, source.text, COMMENTS)
    if _TUPLES.fullmatch(next(lines(), (0, ""))[1]):
        return CellTable(
            lambda: ((n, _TUPLE.findall(line)) for n, line in lines()), delimited=False
        )
    return source.table


def _read_below_header(body: CellTable, header: list[str], column: int, draft: Draft) -> None:
    # The neighbours may fill the rest of the row, up to a column that has a heading of its own.
    later = {
        i
        for i in range(column + 1, len(header))
        if header[i] and not fold_name(header[i]).startswith(_NEIGHBOUR_WORDS)
    }
    for line, cells in body.rows():
        neighbours = [cell for i, cell in enumerate(cells) if i >= column and i not in later]
        if len(neighbours) == 1:
            neighbours = _listed_names(neighbours[0], line)
        _add(cells[0], neighbours, line, draft)
        own = {header[i]: cells[i] for i in (*range(1, column), *later) if i < len(cells)}
        if own:
            draft.declare(str(cells[0]), own, line)


def _add(vertex: str, neighbours: list[str], line: int, draft: Draft) -> None:
    if not vertex:
        raise line_error(line, "this row lists neighbours but no vertex")
    draft.vertex(str(vertex))
    for neighbour in filter(None, neighbours):
        draft.arc(str(vertex), str(neighbour))


def _read_stacked(source: Source, draft: Draft) -> None:
    is_lgl, vertex = source.ending == ".lgl", ""
    for number, line in content_lines(source.text, () if is_lgl else COMMENTS):
        name, *rest = line.removeprefix("#").split(maxsplit=1) or [""]
        if line.startswith("#") if is_lgl else not line.endswith("}"):
            draft.vertex(vertex := name)
        elif not vertex:
            raise line_error(number, "this row lists a neighbour but no vertex")
        else:
            draft.arc(vertex, name)
            if rest not in ([], ["{}"]):
                draft.notice(WEIGHTS_UNUSED)


def _colon_rows(text: str) -> Iterator[Row]:
    if _ENDS_WITH_ZERO.fullmatch(text):
        text = re.sub(r"(?m)^ *+N.*+| 0 *+$", "", text)
    for place, (number, line) in enumerate(content_lines(text, COMMENTS)):
        if parts := _VERTEX_AND_REST.fullmatch(line) or _ARROW_AND_LIST.fullmatch(line):
            yield number, [parts[1].strip().strip('"'), *_listed_names(parts[2], number)]
        elif " " not in line:
            yield number, [line]
        elif place:
            raise line_error(number, "expected a vertex, a colon and the neighbours")


def _listed_names(text: str, line: int) -> list[str]:
    text = text.strip().removesuffix(",").removesuffix(";")
    if text[:1] + text[-1:] in {"[]", "{}"}:
        text = text[1:-1]
    return [cell for _, cells in rows_of_line(text, line) for cell in cells]
