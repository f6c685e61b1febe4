"""An edge list below its counts of vertices and edges, as textbooks and contests write it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

from fvslib.errors import FormatError
from fvslib.formats.draft import Draft
from fvslib.formats.readers.edge_table import skip_edge_data
from fvslib.formats.source import Source
from fvslib.formats.tables.cells import Row
from fvslib.formats.tables.table import CellTable, table_of
from fvslib.formats.text import is_natural_number, is_number, line_error, parse_count
from fvslib.graphs.basics import check_size

_VERTICES = r"(?:(?:number of )?(?:nodes|vertices)|order|n(?= *+[:=])|\|V\|)"
_EDGES = r"(?:(?:number of )?(?:edges|arcs|links)|size|m(?= *+[:=])|\|E\|)"
_LABELLED = re.compile(
    rf"\s*+(?:{_VERTICES}[ \t:=,;]++(\d{{1,30}})|(\d{{1,30}}) ++{_VERTICES})"
    rf"(?:[\s,;]++(?:and )?(?:{_EDGES}[ \t:=,;]++(\d{{1,30}})|(\d{{1,30}}) ++{_EDGES}))?"
    r"[ \t,;.]*+(?=\n)(?:\s*+edges:? *+(?=\n))?",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True)
class Counts:
    """What the top of a file declares, and the rows below it."""

    vertices: int | None
    edges: int | None
    body: CellTable
    is_labelled: bool = False
    graphs: int = 1
    """A contest's input may hold several graphs, each below its own counts."""


def has_labels(text: str) -> bool:
    """Whether the text starts with a count in words, such as `Nodes: 4`."""
    return _LABELLED.match(text) is not None


def counts_of(source: Source) -> Counts | None:
    """From `n m`, `n n m`, `n` above `m`, `n` alone, or words such as `Nodes: 4`."""
    if words := _LABELLED.match(source.text):
        body = table_of("\n" * words[0].count("\n") + source.text[words.end() :])
        edges = words[3] or words[4]
        return Counts(int(words[1] or words[2]), int(edges) if edges else None, body, True)
    table = source.table
    first, second = [*table.sample, [], []][:2]
    if not first or not all(map(is_natural_number, first)):
        return None
    if len(first) == 1 and len(second) == 1 and is_natural_number(second[0]):
        return Counts(int(first[0]), int(second[0]), table.below(2))
    if len(first) == 1:
        return _test_case(table, source.index) or _lone_count(table)
    if len(first) == 2 or (len(first) == 3 and first[0] == first[1]):
        return Counts(
            int(first[-2]), int(first[-1]), _without_end_mark(table.below(1), int(first[-1]))
        )
    return None


def _lone_count(table: CellTable) -> Counts:
    """One number is the count of vertices, unless it can only be that of the edges."""
    count, body = int(table.sample[0][0]), table.below(1)
    names = {cell for cells in body.sample for cell in cells[:2]}
    if body.is_all_in_sample and len(body.sample) == count != len(names):
        return Counts(None, count, body)
    return Counts(count, None, body)


def _test_case(table: CellTable, index: int) -> Counts | None:
    """The graph at `index`, if the first number counts graphs that each start with `n m`."""
    cases, start, wanted = int(table.sample[0][0]), 1, None
    rows = islice(table.rows(), 1, None)
    for case in range(cases):
        _, cells = next(rows, (0, []))
        if len(cells) != 2 or not all(map(is_natural_number, cells)) or int(cells[1]) > 10**7:
            return None
        vertices, edges = map(int, cells)
        ends = [row[:2] for _, row in islice(rows, edges)]
        if len(ends) < edges or not all(
            is_natural_number(v) and int(v) <= vertices for e in ends for v in e
        ):
            return None
        if case == min(index, cases - 1):
            wanted = Counts(vertices, edges, table.below(start + 1).top(edges), graphs=cases)
        start += 1 + edges
    return wanted if next(rows, None) is None else None


def _without_end_mark(body: CellTable, edges: int) -> CellTable:
    """Contests end their input with `0 0`."""
    is_marked = body.is_all_in_sample and body.sample[edges:] in ([["0", "0"]], [["-1", "-1"]])
    return body.top(edges) if is_marked else body


def _has_row_of_costs(counts: Counts) -> bool:
    """Whether one number for each vertex stands between the counts and the edges."""
    first, *rest = counts.body.sample or [[]]
    if not rest or len(first) != counts.vertices or not all(map(is_number, first)):
        return False
    return len(first) != len(rest[0]) or (len(first) > 2 and len(rest) == counts.edges)


def matches(source: Source) -> bool:
    """Whether the first numbers happen to be the counts of what follows."""
    if not (counts := counts_of(source)):
        return False
    if counts.is_labelled:
        return all(len(row) in {2, 3} and not row[0].endswith(":") for row in counts.body.sample)
    body = counts.body.below(1) if _has_row_of_costs(counts) else counts.body
    rows = body.sample
    if not rows or not all(len(row) == 2 or (len(row) == 3 and is_number(row[2])) for row in rows):
        return False
    names = {cell for row in rows for cell in row[:2]}
    if counts.vertices is not None and not _are_within(names, counts.vertices):
        return False
    if counts.edges is None:
        return True
    # In a long file, the count of line breaks nearly always settles it without a second pass.
    if counts.edges < len(rows) or (
        source.sheet is None and source.text.count("\n") < counts.edges
    ):
        return False
    return sum(1 for _ in islice(body.rows(), counts.edges + 1)) == counts.edges


def _are_within(names: set[str], count: int) -> bool:
    if not all(map(is_natural_number, names)):
        return len(names) <= count and not any(map(is_natural_number, names))
    numbers = set(map(int, names))
    return max(numbers) < count if 0 in numbers else max(numbers) <= count


def read(source: Source, draft: Draft) -> None:
    if not (counts := counts_of(source)):
        raise FormatError("the first line must hold the counts of vertices and edges")
    check_size(counts.vertices or 0, counts.edges or 0)
    draft.graph_count = counts.graphs
    costs = next(counts.body.rows()) if _has_row_of_costs(counts) else None
    if costs:
        counts = replace(counts, body=counts.body.below(1))
    has_numbers = any(is_natural_number(cell) for cells in counts.body.sample for cell in cells[:2])
    if counts.vertices is not None and (has_numbers or not counts.body.sample):
        _read_numbered(counts.vertices, counts.body, draft)
    else:
        _read_named(counts.vertices, counts.body.rows(), draft)
    if costs:
        _read_costs(costs, has_numbers, draft)
    what = {"vertices": counts.vertices, "edges": counts.edges}
    counted = [name for name, count in what.items() if count is not None]
    if len(counted) == 2:
        draft.notice("The first numbers were read as the counts of vertices and edges.")
    else:
        draft.notice(f"The first number was read as the count of {counted[0]}.")
    if counts.edges is not None:
        draft.notice_edge_count(counts.edges)


def _read_numbered(vertices: int, body: CellTable, draft: Draft) -> None:
    first = 0 if any("0" in cells[:2] for _, cells in body.rows()) else 1
    draft.numbered_vertices(vertices, first=first)
    for line, cells in body.rows():
        ends = [parse_count(cell, line) for cell in cells[:2]]
        if len(ends) < 2 or not all(end in draft for end in ends):
            raise line_error(line, f"expected two vertices from {first} to {first + vertices - 1}")
        if len(cells) > 2:
            skip_edge_data(cells, line, draft)
        draft.edge(*ends)


def _read_named(vertices: int | None, rows: Iterator[Row], draft: Draft) -> None:
    for line, cells in rows:
        if len(cells) < 2:
            raise line_error(line, "an edge needs two vertices")
        if len(cells) > 2:
            skip_edge_data(cells, line, draft)
        draft.edge(str(cells[0]), str(cells[1]))
    if vertices not in {None, len(draft)}:
        draft.notice(f"The file declares {vertices:,} vertices but names {len(draft):,}.")


def _read_costs(row: Row, has_numbers: bool, draft: Draft) -> None:
    line, costs = row
    if not has_numbers:
        raise line_error(
            line, "these costs do not say whose they are; give them in a table of costs"
        )
    for vertex, cost in zip(draft.vertex_keys(), costs, strict=True):
        draft.declare(vertex, {"cost": cost}, line)
    draft.notice(f"Line {line} was read as the costs of the vertices, in order.")
