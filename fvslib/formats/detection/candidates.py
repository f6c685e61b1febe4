"""Telling a file's format from its content, and from its name where the content leaves a choice."""

from collections.abc import Iterator

from fvslib.errors import FormatError, FvsError
from fvslib.formats.catalogue import FORMATS, format_of_ending
from fvslib.formats.detection.signatures import format_by_signature
from fvslib.formats.detection.table_kinds import is_bracketed_matrix, table_candidates
from fvslib.formats.draft import Draft
from fvslib.formats.readers import graph6, literal, metis
from fvslib.formats.source import Source
from fvslib.formats.text import is_number


def candidates(source: Source) -> Iterator[list[str]]:
    """The keys of the formats that the file may be in, in groups, the likeliest group first.

    Nothing decides between the keys of one group. A later group is for when all of them fail.
    """
    by_name = format_of_ending(source.ending)
    named = by_name.key if by_name else None
    key = None if source.sheet else format_by_signature(source.text) or _by_counts(source)
    if key:
        yield [key]
        if key == "json":
            yield ["literal"]  # {"a", "b"} and {1: {2, 3}} start as JSON does
    elif source.choices.has_column_choices:
        yield ["csv" if source.table.delimited else "edgelist"]
    elif source.sheet:
        yield table_candidates(source, None)
    elif named and not FORMATS[named].is_table and not _is_plainly_edges(source, named):
        yield [named]
        if named == "json" and source.text.lstrip().startswith(("[", "{")):
            yield ["literal"]
    elif graph6.is_code_of_wrong_length(source.text) and not literal.matches(source.text):
        yield ["graph6"]
    else:
        if literal.matches(source.text) and not is_bracketed_matrix(source):
            yield ["literal"]
        yield table_candidates(source, named)


def _by_counts(source: Source) -> str | None:
    """METIS has no signature, but an edge list hardly ever meets all of its conditions."""
    if not (header := metis.parse_header(source.text)):
        return None
    rows = source.table.sample[1:]
    is_ragged = len({len(cells) for cells in rows}) > 1 and any(len(cells) > 2 for cells in rows)
    if source.ending == ".graph" and is_ragged and len({c[0] for c in rows}) < len(rows):
        return "metis"
    # Were it an edge, a header with no edges would be a vertex 0, which METIS never has.
    if (header.edges or source.ending == ".metis") and metis.matches(source.text, header):
        try:
            metis.read(source, Draft())
        except FormatError:
            return "metis" if is_ragged and source.ending == ".graph" else None
        return "metis"
    return None


def _is_plainly_edges(source: Source, named: str) -> bool:
    """Whether a file whose name promises another format is an edge list, and not just broken."""
    try:
        rows = source.table.sample
    except FvsError:
        return False
    heading = source.heading
    if heading.header and not heading.guessed:
        return True
    if len(rows) < 2 or named in {"metis", "mtx", "tgf"}:
        return False
    weighted = all(len(cells) == 3 and is_number(cells[2]) for cells in rows)
    return (weighted and named != "sif") or all(
        len(cells) == 2 and "[" not in cells for cells in rows
    )
