"""A second table that gives the vertices their costs: `vertex,cost`, with or without a header."""

import re
from collections.abc import Container, Iterator
from dataclasses import replace

from fvslib.errors import FormatError, quote_text
from fvslib.formats.choices import find_column
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.syntax.json_text import parse_loose_json
from fvslib.formats.syntax.typed_text import COMMENTS, unquote
from fvslib.formats.tables.layout import (
    MAX_TITLE_ROWS,
    VERTEX_HEADINGS,
    complete_header,
    count_title_rows,
    is_row_label,
    named_ends,
)
from fvslib.formats.tables.table import CellTable, NumberedRow
from fvslib.formats.text import content_lines, is_natural_number, is_number, line_error
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase

_OF_EDGES = re.compile(r"neighbo|adjacen|(?:start|end)(?:node|vertex)|(?:node|vertex)[12]$")
_DICTIONARY = re.compile(r"\s*+(?:\w++\s*+=\s*+)?\{[^{}]*?:")
_ASSIGNMENT = re.compile(r"([^:=,;\t]++)[:=]\s*+([-+\w∞./]++(?:,\d++(?![^,;]*[:=]))?)[,;]?\s*+")
_ASSIGNMENTS = re.compile(f"(?:{_ASSIGNMENT.pattern})++")


class UnnamedCostsError(FormatError):
    """A table has several columns, and none is called "cost"."""


def is_vertex_table(table: CellTable) -> bool:
    """Whether a header names one column of vertices, where a table of edges has two."""
    if (row := _header_row(table)) is None:
        return False
    first, second, *_ = map(fold_name, table.sample[row])
    if first not in VERTEX_HEADINGS or second.startswith(first):
        return False
    if any(_OF_EDGES.match(fold_name(cell)) for cell in table.sample[row]):
        return False
    # The corner of a matrix may say "name" too.
    return {cells[0] for cells in table.sample[row + 1 :]}.isdisjoint(table.sample[row][1:])


def describes_vertices(table: CellTable, names: Container[str]) -> bool:
    """Whether a table has numbers for these vertices, each once, whatever its heading calls them.

    A table of edges has them in two columns, and a matrix has them in its header too.
    """
    if any(map(named_ends, table.sample[: MAX_TITLE_ROWS + 1])):
        return False
    header, body = _split_header(names, table)
    has_header = any(cells[-1:] == header[-1:] for cells in table.sample[: MAX_TITLE_ROWS + 1])
    if not has_header or any(cell in names for cell in header):
        return False
    columns = [
        [cells[i] for cells in body.sample if any(cells[i : i + 1])] for i in range(len(header))
    ]
    named = [
        column
        for heading, column in zip(header, columns, strict=True)
        if fold_name(heading) not in COST_NAMES
        and 2 * sum(cell in names for cell in column) > len(column)
    ]
    if len(named) != 1 or len(set(named[0])) < len(named[0]):
        return False
    return any(column is not named[0] and any(map(is_cost, column)) for column in columns)


def has_cost_heading(table: CellTable) -> bool:
    row = _header_row(table)
    return row is not None and any(fold_name(cell) in COST_NAMES for cell in table.sample[row])


def _header_row(table: CellTable) -> int | None:
    """The row that names a column of costs or of vertices, unless this is a table of edges."""
    for i, cells in enumerate(table.sample[: MAX_TITLE_ROWS + 1]):
        if named_ends(cells):
            return None
        words = {fold_name(cell) for cell in cells}
        known = not words.isdisjoint((*COST_NAMES, *VERTEX_HEADINGS))
        if known and len(cells) > 1 and not any(map(is_number, cells)):
            return i
    return None


def table_of_costs(source: Source) -> CellTable:
    """The source as rows of costs, also if it is a dictionary, lines `a: 2`, or two long rows."""
    text = source.text
    if _DICTIONARY.match(text):
        return CellTable(_rows_of_dictionary(text).__iter__)
    lines = [line for _, line in content_lines(text[:20_000], COMMENTS)][:50]
    if lines and all(map(_ASSIGNMENTS.fullmatch, lines[:-1] or lines)):
        return CellTable(lambda: _assignment_rows(text))
    rows = source.table.sample
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2 and all(map(is_cost, rows[1][1:])):
        labelled = fold_name(rows[1][0]) in COST_NAMES
        if labelled or (is_cost(rows[1][0]) and _header_row(source.table) is None):
            return CellTable(lambda: ((2, list(pair)) for pair in zip(*rows, strict=True)))
    return source.table


def is_cost(cell: str) -> bool:
    """Whether the cell is a number, or says that a vertex is undeletable."""
    return is_number(cell) or cell.lower() in {"inf", "∞"}


def _rows_of_dictionary(text: str) -> list[NumberedRow]:
    costs = parse_loose_json(text[text.index("{") :])
    if isinstance(costs, dict) and [type(value) for value in costs.values()] == [dict]:
        (costs,) = costs.values()  # {"costs": {…}}
    if not isinstance(costs, dict) or not all(isinstance(c, int | str) for c in costs.values()):
        raise FormatError('a dictionary of costs gives each vertex a number, as in {"a": 2}')
    return [(1, ["vertex", "cost"]), *((1, [str(name), str(cost)]) for name, cost in costs.items())]


def _assignment_rows(text: str) -> Iterator[NumberedRow]:
    for number, line in content_lines(text, COMMENTS):
        if not _ASSIGNMENTS.fullmatch(line):
            raise line_error(number, "expected a vertex and its cost, as in a: 2")
        for name, cost in _ASSIGNMENT.findall(line):
            yield number, [str(unquote(name.strip())), cost]


def read_costs(
    graph: Instance, table: CellTable, cost_attribute: str | None, optional: bool = False
) -> tuple[Instance, Draft]:
    """The graph with the table's costs, terminals and positions, and the table as it was read.

    If `optional`, the table need not have a column of costs.
    """
    draft = Draft()
    columns = declare_vertices(table, graph.place, draft)
    others = [cell for cell in columns if fold_name(cell) != "terminal"]
    if cost_attribute is None and not optional and len(others) == 1:
        cost_attribute = others[0]
    elif cost_attribute and is_natural_number(cost_attribute) and cost_attribute not in columns:
        header, _ = _split_header(graph.place, table)
        cost_attribute = header[find_column(cost_attribute, header, len(header))]
    listed = draft.finish(cost_attribute)
    if draft.cost_attribute is None and cost_attribute is None and others and not optional:
        raise UnnamedCostsError(
            'call the column of costs "cost", or name it with --cost-attribute or cost_attribute=: '
            + ", ".join(map(quote_text, others[:10]))
        )
    return _merge_costs(graph, listed, draft, has_terminals=len(others) < len(columns)), draft


def cost_columns(table: CellTable, known: Container[str]) -> tuple[str, ...]:
    """The headings of the columns that could hold the costs of the `known` vertices."""
    header, body = _split_header(known, table)
    names = _name_column(known, header, body, Draft())
    return tuple(str(cell) for i, cell in enumerate(header) if cell and i != names)


def declare_vertices(table: CellTable, known: Container[str], draft: Draft) -> list[str]:
    """Put each row's vertex and attributes in the draft, and give the attributes' names."""
    header, body = _split_header(known, table)
    column = _name_column(known, header, body, draft)
    attributes = {i: cell for i, cell in enumerate(header) if cell and i != column}
    for line, cells in body.rows():
        name = str(cells[column]) if column < len(cells) else ""
        if len(cells) > len(header):
            raise line_error(
                line, f"expected {len(header)} cells; put a cell with a comma in quotes"
            )
        if not name and not any(map(is_number, cells)):
            draft.notice("Rows with no vertex and no number, such as units, were skipped.")
            continue
        if not name or draft.is_declared(name):
            raise line_error(
                line, f"vertex {quote_text(name)} is listed twice" if name else "no vertex"
            )
        values = {cell: cells[i] for i, cell in attributes.items() if i < len(cells)}
        draft.declare_cells(name, values, line)
    return list(attributes.values())


def _split_header(known: Container[str], table: CellTable) -> tuple[list[str], CellTable]:
    """The header, which is supplied if there is none, and the rows below it."""
    if any(map(named_ends, table.sample[:1])):
        raise FormatError("this is a table of edges; a table of costs has a vertex and its cost")
    if (row := _header_row(table)) is None:
        row = count_title_rows(table)
        first = table.sample[row] if table.sample else []
        if first == ["", "0"]:  # as pandas saves a Series that has no name
            return ["vertex", "cost"], table.slice(row + 1)
        if len(first) < 2 or is_number(first[1]) or first[0] in known:
            return ["vertex", "cost"], table.slice(row)
    return list(complete_header(table.sample[row], table.sample[row + 1 :])), table.slice(row + 1)


def _name_column(known: Container[str], header: list[str], body: CellTable, draft: Draft) -> int:
    """The column that names most of the graph's vertices, and does not just number the rows."""
    columns = {
        i: [cells[i] for cells in body.sample if i < len(cells)]
        for i, cell in enumerate(header[:10])
        if fold_name(cell) not in (*COST_NAMES, "terminal", "x", "y")
    }
    if len(columns) == len(header):
        del columns[len(header) - 1]  # the costs, by another name

    def merit(i: int) -> tuple[int, bool, bool]:
        is_named = fold_name(header[i]) in VERTEX_HEADINGS
        found = sum(name in known for name in set(columns[i]))
        return found, is_named, not is_row_label(header[i])

    best, *others = sorted(columns, key=merit, reverse=True) or [0]
    if any(merit(i)[0] == merit(best)[0] and columns[i] != columns[best] for i in others):
        draft.notice(f"The column {quote_text(header[best])} was read as the vertices.")
    return best


def _merge_costs(graph: Instance, listed: Instance, draft: Draft, has_terminals: bool) -> Instance:
    found = {graph.place[name]: row for name, row in listed.place.items() if name in graph.place}
    if not found:
        raise FormatError("the table of costs names no vertex of this graph")
    notices = [*graph.notices, *listed.notices]
    if strangers := [name for name in listed.labels if name not in graph.place]:
        rows = count_phrase(len(strangers), "row")
        notices.append(
            f"Skipped {rows} of costs for no vertex here, such as {quote_text(strangers[0])}."
        )
    missing = len(graph.names) - sum(draft.has_cost(listed.names[row]) for row in found.values())
    if missing and draft.cost_attribute is not None:
        notices.append(
            f"The table gives no cost for {count_phrase(missing, 'vertex', 'vertices')}."
        )
    costs, terminals = list(graph.costs), set(graph.terminals)
    positions = [graph.position(v) for v in graph.vertices]
    for v, row in found.items():
        costs[v] = listed.costs[row] if draft.has_cost(listed.names[row]) else costs[v]
        positions[v] = listed.position(row) or positions[v]
    if has_terminals:
        terminals -= found.keys()
        terminals |= {v for v, row in found.items() if row in listed.terminals}
    return replace(
        graph,
        costs=tuple(costs),
        terminals=frozenset(terminals),
        positions=tuple(positions) if any(positions) else (),
        notices=tuple(notices),
    )
