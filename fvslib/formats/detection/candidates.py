"""Which formats a file may be in, by its content, and by its name where that leaves a choice."""

import re
from collections.abc import Iterator
from itertools import islice

from fvslib.errors import FormatError, FvsError, quote_text
from fvslib.formats.catalogue import FORMATS, format_of_ending
from fvslib.formats.detection.signatures import format_by_signature
from fvslib.formats.draft import Draft
from fvslib.formats.readers import (
    adjacency_list,
    counted_list,
    edge_table,
    graph6,
    literal,
    matrix,
    metis,
    sections,
    typed_edges,
)
from fvslib.formats.source import Source
from fvslib.formats.text import is_number


def candidate_formats(source: Source) -> Iterator[list[str]]:
    """The keys of the formats to try, in groups. A later group is for when the earlier ones fail.

    Nothing decides between the keys of one group, so if two of them succeed the user is asked.
    """
    by_name = format_of_ending(source.ending)
    key = None if source.sheet else format_by_signature(source.text) or _metis_key(source)
    if not key and by_name and not by_name.is_table and not _is_plainly_edges(source, by_name.key):
        key = by_name.key
    if key:
        yield [key]
        if key == "json" and source.text.lstrip().startswith(("[", "{")):
            yield ["literal"]  # {"a", "b"} and {1: {2, 3}} start as JSON does
    elif source.choices.has_column_choices:
        yield [_edge_table_key(source)] if source.choices.ends else _list_candidates(source)
    elif literal.matches(source.text):
        yield ["literal"]
        yield _table_candidates(source)
    else:
        yield (
            ["graph6"] if graph6.is_code_of_wrong_length(source.text) else _table_candidates(source)
        )


def _metis_key(source: Source) -> str | None:
    """ "metis" if the text meets that format's conditions, which an edge list rarely does."""
    if not (header := metis.parse_header(source.text)):
        return None
    rows = source.table.sample[1:]
    is_ragged = len({len(cells) for cells in rows}) > 1 and any(len(cells) > 2 for cells in rows)
    if source.ending == ".graph" and is_ragged and len({c[0] for c in rows}) < len(rows):
        return "metis"
    # Were it an edge, a header with no edges would be a vertex 0, which METIS never has.
    if (header.edges or source.ending == ".metis") and metis.matches(source.text, header):
        try:
            metis.read(source, draft := Draft())
        except FormatError:
            return "metis" if is_ragged and source.ending == ".graph" else None
        return None if draft.has_loops_or_repeats and source.ending != ".metis" else "metis"
    return None


def _is_plainly_edges(source: Source, promised: str) -> bool:
    """Whether a file whose name promises another format is an edge list, and not just broken."""
    try:
        rows = source.table.sample
    except FvsError:
        return False
    are_pairs = all(len(cells) == 2 and "[" not in cells for cells in rows)
    are_weighted = promised != "sif" and all(len(c) == 3 and is_number(c[2]) for c in rows)
    is_regular = len(rows) > 1 and promised not in {"metis", "mtx", "tgf"}
    return source.layout.is_declared or (is_regular and (are_pairs or are_weighted))


def _edge_table_key(source: Source) -> str:
    return "csv" if source.table.delimited else "edgelist"


def _table_candidates(source: Source) -> list[str]:
    if counted_list.COUNTS_IN_WORDS.match(source.text) and _count_candidates(source):
        return ["counted"]
    if sections.matches(source) and not adjacency_list.is_declared(source):
        return ["sections"]
    if typed_edges.IGRAPH_SUMMARY.match(source.text):
        return ["paths"]
    typed = source.typed_lines
    if lists := adjacency_list.marked_table(source):
        if adjacency_list.is_symmetric(lists) or not (typed.has_markers or typed.has_weights):
            return ["adjlist"]
        # `1: 2 3` may be a numbered edge, and `1 -> 2 3` an edge with a weight.
        heads = [cells[0] for cells in lists.sample]
        may_be_lists = all(map(str.isdigit, heads)) and len(set(heads)) == len(heads)
        return ["adjlist", "paths"] if may_be_lists else ["paths"]
    if source.ending == ".matrix" or matrix.matches(source):
        return ["matrix"]
    if adjacency_list.is_declared(source):
        return ["adjlist"]
    if not (source.table.delimited and source.layout.header) and not typed.is_table:
        return ["paths"]
    _refuse_two_sided(source)
    keys = _count_candidates(source) or _list_candidates(source)
    named = format_of_ending(source.ending) if source.ending not in {".txt", ".graph"} else None
    return ["edgelist"] if named is FORMATS["edgelist"] and "edgelist" in keys else keys


def _count_candidates(source: Source) -> list[str]:
    """The readings of a list whose first numbers could be its counts."""
    counts = counted_list.find_counts(source)
    if not counts or not counted_list.fits_rows(counts):
        return []
    first, rows = source.table.sample[0], counts.body.sample
    names = {cell for cells in rows for cell in cells[:2]}
    is_like_an_edge = len(first) == len(rows[-1]) and all(map(is_number, [*first, *names]))
    both = [_edge_table_key(source), "counted"]
    if counts.edges is None or counts.vertices is None:
        is_exact = counts.costs or counts.vertices in {None, len(names)}
        return (
            ["counted"] if is_exact or len(first) > 1 or not counts.body.is_all_in_sample else both
        )
    # As an edge, the counts would be a loop or would name a vertex that is out of sequence.
    stands_out = counts.edges == counts.vertices or counts.edges > counts.vertices + 1
    if sum(1 for _ in islice(counts.body.rows(), counts.edges + 1)) != counts.edges:
        if not is_like_an_edge and not is_number(first[0]):
            return ["counted"]
        return both if stands_out and counts.vertices == len(names) else []
    has_more = counts.costs or counts.graphs > 1 or len(source.table.sample) > counts.edges + 1
    return ["counted"] if stands_out or has_more or len(first) == 3 or not is_like_an_edge else both


def _list_candidates(source: Source) -> list[str]:
    """The readings of a table whose third cells may be edge data or further neighbours."""
    edges, layout = _edge_table_key(source), source.layout
    body = source.table.slice(layout.height)
    if layout.header:
        return [edges, "adjlist"] if edge_table.has_more_names(source) else [edges]
    if all(len(cells) < 3 for cells in body.sample):
        return [edges, "adjlist"] if edge_table.has_more_names(source) else [edges]
    heads = [cells[0] for cells in body.sample]
    names = {cell for cells in body.sample for cell in cells if cell}
    has_every_line = sorted(heads) == sorted(names) and min(map(len, body.sample)) == 1
    if has_every_line or adjacency_list.is_symmetric(body):
        return ["adjlist"]
    return [edges, "adjlist"]


def _refuse_two_sided(source: Source) -> None:
    """Refuse tables whose rows and columns name different things, or number two things alike."""
    top, *body = source.table.sample[source.layout.title_rows :] or [[]]
    entries = {cell for cells in body for cell in cells[1:]}
    is_binary = "1" in entries and entries <= {"0", "1", "-1", ""}
    has_names = len(top) > 2 and not any(map(is_number, top)) and not source.layout.is_declared
    if is_binary and has_names and len({cells[0] for cells in body}) == len(body) > 1:
        raise FormatError(
            f"this matrix has the row {quote_text(body[0][0])} but the column "
            f"{quote_text(top[-1])}, as an incidence matrix or a two-sided one has; an adjacency "
            "matrix names its rows and columns alike"
        )
    pairs = [cells for cells in (top, *body) if len(cells) > 1]
    if re.match(r"% *+bip\b", source.text) and {p[0] for p in pairs} & {p[1] for p in pairs}:
        raise FormatError(
            "line 1: this bipartite KONECT file numbers each of its sides from 1, so one number "
            "names two vertices; give one side a prefix, and remove this line"
        )
