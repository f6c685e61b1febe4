"""An edge list below its counts of vertices and edges, as textbooks and contests write it."""

import re
from dataclasses import dataclass, replace
from itertools import islice, takewhile

from fvslib.errors import FormatError
from fvslib.formats.draft import Draft
from fvslib.formats.readers.edge_table import END_MARKS, read_rows, skip_weight
from fvslib.formats.source import Source
from fvslib.formats.tables.table import CellTable, table_of_text
from fvslib.formats.text import is_natural_number, is_number, line_error, parse_count
from fvslib.graphs.basics import MAX_VERTICES, check_size

_VERTICES = r"(?:(?:number of )?(?:nodes|vertices)|order|n(?= *+[:=])|\|V\|)"
_EDGES = r"(?:(?:number of )?(?:edges|arcs|links)|size|m(?= *+[:=])|\|E\|)"
COUNTS_IN_WORDS = re.compile(
    rf"\s*+(?:{_VERTICES}[ \t:=,;]++(\d{{1,30}})|(\d{{1,30}}) ++{_VERTICES})"
    rf"(?:[\s,;]++(?:and )?(?:{_EDGES}[ \t:=,;]++(\d{{1,30}})|(\d{{1,30}}) ++{_EDGES}))?"
    r"[ \t,;.]*+(?=\n)(?:\s*+edges:? *+(?=\n))?",
    re.IGNORECASE | re.ASCII,
)


@dataclass(frozen=True)
class Counts:
    """What the top of a file declares, and the edges below it."""

    vertices: int | None
    edges: int | None
    body: CellTable
    costs: tuple[tuple[int, str], ...] = ()
    """One for each vertex, after the number of its line."""
    graphs: int = 1
    """A contest's input may hold several graphs, each below its own counts."""


def find_counts(source: Source) -> Counts | None:
    """Read `n m`, `n n m`, `n` above `m`, `n` alone, or words such as `Nodes: 4`."""
    if words := COUNTS_IN_WORDS.match(source.text):
        body = table_of_text("\n" * words[0].count("\n") + source.text[words.end() :])
        edges = words[3] or words[4]
        return _split_off_costs(
            Counts(int(words[1] or words[2]), int(edges) if edges else None, body)
        )
    table = source.table
    first, second = [*table.sample, [], []][:2]
    if not first or not all(map(is_natural_number, first)):
        return None
    numbers, body = list(map(int, first)), table.slice(1)
    if len(numbers) == 2 or (len(numbers) == 3 and numbers[0] == numbers[1]):
        vertices, edges = numbers[-2:]
        is_ended = len(body.sample) == edges + 1 and body.sample[-1] in END_MARKS
        return _split_off_costs(Counts(vertices, edges, body.slice(0, edges if is_ended else None)))
    if len(numbers) > 1:
        return None
    if body.is_all_in_sample and body.sample[-1:] == [["-1", "-1"]]:
        body = body.slice(0, len(body.sample) - 1)
    if (counts := _split_off_costs(Counts(numbers[0], None, body))).costs:
        return counts
    if len(second) == 1 and is_natural_number(second[0]):
        return _split_off_costs(Counts(numbers[0], int(second[0]), table.slice(2)))
    # One number is the count of vertices, unless it can only be that of the edges.
    names = {cell for cells in body.sample for cell in cells[:2]}
    if body.is_all_in_sample and len(body.sample) == numbers[0] != len(names):
        counts = Counts(None, numbers[0], body)
    return _test_case(table, source.index) or counts


def _split_off_costs(counts: Counts) -> Counts:
    """One number for each vertex may stand above the edges, in a row or in a column."""
    rows = counts.body.sample
    first_rows = islice(counts.body.rows(), min(counts.vertices or 0, MAX_VERTICES) + 1)
    column = list(takewhile(lambda row: len(row[1]) == 1, first_rows))
    top = column or list(islice(counts.body.rows(), 1))
    costs = tuple((line, cell) for line, cells in top for cell in cells)
    if len(costs) != counts.vertices or len(rows) < 2 or not all(is_number(c) for _, c in costs):
        return counts
    if column or len(costs) != len(rows[1]) or (len(costs) > 2 and len(rows) - 1 == counts.edges):
        return replace(counts, body=counts.body.slice(len(top)), costs=costs)
    return counts


def _test_case(table: CellTable, index: int) -> Counts | None:
    """The graph at `index`, if the first number counts graphs that each start with `n m`."""
    cases, start, wanted = int(table.sample[0][0]), 1, None
    rows = (cells for _, cells in islice(table.rows(), 1, None))
    for case in range(cases):
        cells = next(rows, [])
        if len(cells) != 2 or not all(map(is_natural_number, cells)) or int(cells[1]) > 10**7:
            return None
        vertices, edges = map(int, cells)
        ends = [end for row in islice(rows, edges) for end in row[:2]]
        if len(ends) < 2 * edges or not all(
            is_natural_number(v) and int(v) <= vertices for v in ends
        ):
            return None
        if case == min(index, cases - 1):
            wanted = Counts(vertices, edges, table.slice(start + 1, start + 1 + edges), (), cases)
        start += 1 + edges
    return wanted if next(rows, None) is None else None


def fits_rows(counts: Counts) -> bool:
    """Whether the rows are edges on no more vertices than were declared."""
    rows = counts.body.sample
    if not rows or not all(len(row) == 2 or (len(row) == 3 and is_number(row[2])) for row in rows):
        return False
    names = {cell for row in rows for cell in row[:2]}
    if counts.vertices is None:
        return True
    if not all(map(is_natural_number, names)):
        return len(names) <= counts.vertices and not any(map(is_natural_number, names))
    return max(map(int, names)) + ("0" in names) <= counts.vertices


def read(source: Source, draft: Draft) -> None:
    if not (counts := find_counts(source)):
        raise FormatError("the first line must contain the counts of vertices and edges")
    check_size(counts.vertices or 0, counts.edges or 0)
    draft.graph_count = counts.graphs
    ends = [cell for cells in counts.body.sample for cell in cells[:2]]
    if counts.vertices is not None and (any(map(is_natural_number, ends)) or not ends):
        _read_numbered(counts.vertices, counts.body, draft)
        for vertex, (line, cost) in zip(draft.vertex_keys(), counts.costs, strict=False):
            draft.declare(vertex, {"cost": cost}, line)
    elif counts.costs:
        raise line_error(counts.costs[0][0], "these costs name no vertices; give a table of costs")
    else:
        read_rows(counts.body.rows(), draft)
    given = [what for what in ("vertices", "edges") if getattr(counts, what) is not None]
    draft.notice(f"The top of the file was read as the count of {' and of '.join(given)}.")
    if counts.costs:
        draft.notice(
            f"The costs of the vertices were read in order from line {counts.costs[0][0]}."
        )
    if counts.vertices not in {None, len(draft)}:
        draft.notice(f"The file declares {counts.vertices:,} vertices but names {len(draft):,}.")
    if counts.edges is not None:
        draft.notice_edge_count(counts.edges)


def _read_numbered(vertices: int, body: CellTable, draft: Draft) -> None:
    first = 0 if any("0" in cells[:2] for _, cells in body.rows()) else 1
    draft.add_numbered_vertices(vertices, first=first)
    for line, cells in body.rows():
        ends = [parse_count(cell, line) for cell in cells[:2]]
        if len(ends) < 2 or not all(end in draft for end in ends):
            raise line_error(line, f"expected two vertices from {first} to {first + vertices - 1}")
        if len(cells) > 2:
            skip_weight(cells[2:], line, draft)
        draft.edge(*ends)
