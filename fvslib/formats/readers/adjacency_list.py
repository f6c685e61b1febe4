"""Adjacency lists: a vertex and then its neighbours on each line, as `a b c` or `a: b, c`."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

from fvslib.errors import quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.readers.edge_table import notice_title
from fvslib.formats.source import Source
from fvslib.formats.syntax.typed_text import COMMENTS, DASH, split_cells, split_words, unquote
from fvslib.formats.tables.layout import MAX_TITLE_ROWS, VERTEX_HEADINGS, is_serial
from fvslib.formats.tables.table import CellTable, NumberedRow
from fvslib.formats.text import (
    TOTALS,
    content_lines,
    is_edge_data,
    is_number,
    is_symbol,
    line_error,
)
from fvslib.graphs.cost_attributes import fold_name
from fvslib.graphs.listing import WEIGHTS_UNUSED

_COLON_LINE = re.compile(
    r'(?i:(?:vertex|node) (?=\w++:(?!.*(?:vertex|node))))?("[^"]*+"|\([^()]*+\)|[^:",;\t{]++):'
    r"(\s.*|\[.*|\w++(?:,\w++)++|)"
)
_ARROW_LINE = re.compile(r'("[^"]*+"|[^,]+?)(?<!\s)\s++(?:->|→|--?)(\s.*|)')
_COUNT_LINE = re.compile(r"([Nn] ?= ?)?\d++")
_WEIGHTED_NAME = re.compile(r"(.+?) ?(?:[ :]\d++|\([\d.]++\))")
_NETWORKX_REMARK = re.compile(r"#.*+\n# GMT\b.*+\n#")
_NAME = r"(?:\([^()]*+\)|\S++)"
_MULTILINE = re.compile(rf"(?:#.*+\n|\s*?\n|{_NAME} 0 *+\n)*+{_NAME} \d++ *+\n{_NAME} \{{")
_NEIGHBOURS = re.compile(r"neighbou?r(?:s|list|ids|ing\w++)?\d*+|adjacen\w++")


def is_declared(source: Source) -> bool:
    """Whether the file's name, NetworkX's remark or a header says that it is an adjacency list."""
    if source.ending in {".adjlist", ".adj"} or _NETWORKX_REMARK.match(source.text):
        return True
    return _is_multiline(source) or bool(_neighbour_columns(_find_header(source)[1]))


def marked_table(source: Source) -> CellTable | None:
    """The lists, if the lines look like `a: b c`, or like `a -> b c` with several neighbours."""
    lines = [line[:5000] for _, line in islice(content_lines(source.plain_text, COMMENTS), 50)]
    table = CellTable(partial(_marked_rows, source.plain_text, lines))
    if lines and all(map(_COLON_LINE.fullmatch, lines[1:] or lines)):
        return table
    arrows = [found for line in lines if (found := _ARROW_LINE.fullmatch(line))]
    if not arrows or len(arrows) < len(lines):
        return None
    words = [word for found in arrows for word in split_words(found[2])]
    # `a -> b -> c` and `a - b, c` are usually paths.
    if any(map(DASH.fullmatch, words)) or " - " in f"{lines[0]} ":
        return table if is_symmetric(table) else None
    heads = {found[1] for found in arrows}
    are_names = all(map(is_symbol, words)) or 2 * len(heads.intersection(words)) >= len(set(words))
    has_lists = any(", " in found[2] for found in arrows) or (are_names and len(words) > len(lines))
    return table if has_lists else None


def is_symmetric(table: CellTable) -> bool:
    """Whether every edge is listed from both of its ends, on one line for each vertex."""
    heads = {cells[0] for cells in table.sample}
    arcs = {(cells[0], other) for cells in table.sample for other in cells[1:] if other}
    # The sample of a long file holds the lines of only some of the vertices.
    known = [(u, v) for u, v in arcs if table.is_all_in_sample or v in heads]
    is_answered = all(u != v and (v, u) in arcs for u, v in known)
    return bool(known) and is_answered and len(heads) == len(table.sample)


def read(source: Source, draft: Draft) -> None:
    if _is_multiline(source):
        _read_multiline(source, draft)
    elif table := marked_table(source):
        _read_rows(table, draft)
    else:
        titles, header = _find_header(source)
        notice_title(source.table, titles, draft)
        body = source.table.slice(titles + bool(header))
        if header or (body.delimited and max(map(len, body.sample), default=0) == 2):
            _read_columns(body, header, draft)
        else:
            _check_bare_rows(body, draft)
            if draft.doubt and not (source.choices.format or is_declared(source)):
                return  # The reading is refused, so a long file need not be read.
            _read_rows(body, draft)
    draft.notice("Each line was read as a vertex followed by its neighbours.")


def _is_multiline(source: Source) -> bool:
    """Whether each neighbour has a line, as in LGL and NetworkX's multiline list."""
    return source.ending == ".lgl" or bool(_MULTILINE.match(source.text))


def _find_header(source: Source) -> tuple[int, tuple[str, ...]]:
    """The number of title rows, and the header if there is one."""
    if _NETWORKX_REMARK.match(source.text):
        return 0, ()
    top = source.table.sample[: MAX_TITLE_ROWS if source.choices.header is not False else 0]
    for row, cells in enumerate(top):
        if len(cells) > 1 and any(_NEIGHBOURS.fullmatch(fold_name(cell)) for cell in cells[:10]):
            return row, tuple(cells)
    return source.layout.title_rows, source.layout.header


def _neighbour_columns(header: tuple[str, ...]) -> list[int]:
    """Those with a heading such as "Neighbours", or in a series "Contact 1", "Contact 2"."""
    if len(header) > 3 and header[0] and is_serial(header[1:]) and not is_serial(header):
        return list(range(1, len(header)))
    return [i for i, cell in enumerate(header) if _NEIGHBOURS.fullmatch(fold_name(cell))]


def _read_columns(body: CellTable, header: tuple[str, ...], draft: Draft) -> None:
    """The neighbours fill the rest of a row or one cell, apart from columns of attributes."""
    own = next((i for i, cell in enumerate(header) if fold_name(cell) in VERTEX_HEADINGS), 0)
    heads = {cell for cells in body.sample for cell in cells[own : own + 1]}
    names = {cell for cells in body.sample for cell in cells[:2] if not is_number(cell)}
    with_names = {i for cells in body.sample for i, cell in enumerate(cells) if cell in names}
    columns = {own, *(_neighbour_columns(header) or {1, *with_names})}
    attributes = [i for i, cell in enumerate(header) if cell and i not in columns]
    has_spaces = any(" " in head for head in heads)
    for line, cells in body.rows():
        vertex = "".join(cells[own : own + 1])
        if header and (not vertex or fold_name(vertex) in TOTALS) and vertex not in draft:
            draft.notice(f"Line {line} names no vertex, and was skipped.")
            continue
        neighbours = [cell for i, cell in enumerate(cells) if cell and i not in (own, *attributes)]
        if len(neighbours) == 1 and neighbours[0] not in heads:
            neighbours = _split_neighbours(neighbours[0], line, has_spaces)
        _add_neighbours(vertex, neighbours, line, draft)
        draft.declare_cells(
            vertex, {header[i]: cells[i] for i in attributes if i < len(cells)}, line
        )
    if not header and body.sample and not is_symbol(body.sample[0][0]):
        words = {word for cells in body.sample[1:] for word in split_words(" ".join(cells))}
        if words.isdisjoint(split_words(" ".join(body.sample[0]))):
            draft.add_doubt(body.line_of(0), "the first row may be a header", "header")


def _check_bare_rows(table: CellTable, draft: Draft) -> None:
    """With no colons or header, only the way that the rows refer to each other shows a list."""
    rows = [[cells[0], *filter(None, cells[1:])] for cells in table.sample]
    heads = {cells[0] for cells in rows}
    listed = {cell for cells in rows for cell in cells[1:]}
    known = heads | {cells[1] for cells in rows if len(cells) > 1}
    is_even, repeats_heads = len({len(cells) for cells in rows}) == 1, len(heads) < len(rows)
    for row, (head, *others) in enumerate(rows):
        is_linked = head in listed or 2 * len(heads.intersection(others)) >= len(others)
        is_linked = is_linked and not repeats_heads
        # A weight or a label is not the name of a vertex.
        strangers = [cell for cell in others[1:] if cell not in known]
        is_data = repeats_heads or (is_even and len(rows) > 1 and any(map(is_number, strangers)))
        if (
            not (is_linked or all(map(is_symbol, rows[row])))
            or len(set(rows[row])) < len(rows[row])
            or (strangers and is_data)
            or (repeats_heads and (is_even or heads.isdisjoint(listed) or len(others) > 3))
        ):
            draft.add_doubt(table.line_of(row), "this is neither an edge nor a list of neighbours")
            return
    for column in list(zip(*rows, strict=True))[:10] if is_even and len(rows) > 1 else ():
        own = set(column)
        is_apart = sum(cell in own for cells in rows for cell in cells) == len(column)
        if is_apart and (
            len(own) < len(column) or is_number(column[0]) or (len(rows) > 2 and is_serial(column))
        ):
            draft.add_doubt(table.line_of(0), f"{quote_text(column[0])} looks like a label")


def _read_rows(table: CellTable, draft: Draft) -> None:
    for line, (vertex, *neighbours) in table.rows():
        _add_neighbours(vertex, neighbours, line, draft)
    heads = {cells[0] for cells in table.sample}
    listed = [(row, name) for row, cells in enumerate(table.sample) for name in cells[1:] if name]
    for row, name in listed:
        weighted = _WEIGHTED_NAME.fullmatch(name)
        is_other_kind = name.isdigit() != listed[0][1].isdigit() and name not in heads
        is_data = is_edge_data(name) and not name.isdigit() and name not in heads
        if is_other_kind or is_data or (weighted and weighted[1] in heads):
            draft.add_doubt(table.line_of(row), f"{quote_text(name)} may be or contain a weight")
            return


def _add_neighbours(vertex: str, neighbours: list[str], line: int, draft: Draft) -> None:
    if not vertex:
        raise line_error(line, "this row lists neighbours but no vertex")
    draft.vertex(str(vertex))
    for neighbour in filter(None, neighbours):
        draft.add_neighbour(str(vertex), str(neighbour))


def _read_multiline(source: Source, draft: Draft) -> None:
    is_lgl, vertex = source.ending == ".lgl", ""
    for number, line in content_lines(source.text, () if is_lgl else COMMENTS):
        name, *data = split_cells(line.removeprefix("#").strip(), number) or [""]
        if line.startswith("#") if is_lgl else not line.endswith("}"):
            draft.vertex(vertex := str(name))
            continue
        _add_neighbours(vertex, [name], number, draft)
        if data not in ([], ["{}"]):
            draft.notice(WEIGHTS_UNUSED)


def _marked_rows(text: str, sample: list[str]) -> Iterator[NumberedRow]:
    """A count or a title may stand first. A list may end with -1, or after `N=5` with 0."""
    found = [_COLON_LINE.fullmatch(line) or _ARROW_LINE.fullmatch(line) for line in sample]
    is_title = " " in sample[0] and "=" not in sample[0] and len(sample) > 1
    is_title = is_title and (
        not found[0]
        or (sample[0].endswith(":") and sample[0][:-1] not in text.partition(":")[2][:20_000])
    )
    heads = {parts[1] for parts in found[is_title:] if parts}
    count = _COUNT_LINE.fullmatch(sample[0])
    end_marks = ({"-1", "0"} if count and count[1] else {"-1"}) - heads
    has_spaces = any(" " in head and not head.startswith("(") for head in heads)
    for number, line in islice(content_lines(text, COMMENTS), bool(count or is_title), None):
        if parts := _COLON_LINE.fullmatch(line) or _ARROW_LINE.fullmatch(line):
            names = _split_neighbours(parts[2].replace(" -> ", ", "), number, has_spaces)
            is_ended = names and names[-1] in end_marks
            yield number, [unquote(parts[1].strip()), *(names[:-1] if is_ended else names)]
        elif " " not in line:
            yield number, [line]
        else:
            raise line_error(number, "expected a vertex, a colon and the neighbours")


def _split_neighbours(text: str, line: int, names_have_spaces: bool) -> list[str]:
    text = text.strip().removesuffix(",").removesuffix(";")
    text = text[1:-1] if text[:1] + text[-1:] in {"[]", "{}"} else text
    is_one_name = names_have_spaces and not re.search('[,;|\t"]', text)
    return [text] if is_one_name else split_cells(text, line)
