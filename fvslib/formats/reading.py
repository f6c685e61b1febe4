"""From a file's content to a graph. Nothing here touches the file system or the network."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import PurePath
from typing import Any

from fvslib.errors import ChoiceError, FormatError, FvsError, LimitError, quote_text
from fvslib.formats.catalogue import FORMATS, format_named
from fvslib.formats.choices import (
    AmbiguousFormatError,
    DirectedGraphError,
    ReadingChoices,
    UnclearInputError,
)
from fvslib.formats.cost_table import (
    describes_vertices,
    has_cost_heading,
    is_vertex_table,
    read_costs,
    table_of_costs,
)
from fvslib.formats.detection.blocks import as_counted_list, find_graph_blocks
from fvslib.formats.detection.candidates import candidate_formats
from fvslib.formats.detection.names import (
    doubt_about_names,
    notices_about_guess,
    notices_about_twins,
)
from fvslib.formats.draft import Draft
from fvslib.formats.encoding import decode, encoding_title
from fvslib.formats.limits import check_file_size
from fvslib.formats.packing import unpack
from fvslib.formats.readers import adjacency_list, edge_table, sections
from fvslib.formats.source import Source
from fvslib.formats.tables import workbook
from fvslib.formats.tables.table import CellTable, table_of_rows
from fvslib.formats.text import is_symbol, line_error, normalise_newlines, strip_code_fence
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase

EDGE_TABLES = ("edgelist", "csv")


@dataclass(frozen=True)
class Reading:
    """A graph, and how its file was understood. `graph.notices` says what was assumed."""

    graph: Instance
    format: str
    graph_count: int = 1
    """How many graphs the file holds."""
    attributes: tuple[str, ...] = ()
    """The vertex attributes that could serve as costs."""
    cost_attribute: str | None = None
    sheet: str | None = None
    """The sheet that held the edges, if the file is a workbook."""
    has_loops_or_repeats: bool = False
    """Whether reading it as a multigraph makes a difference."""


def read_graph(
    content: bytes | str,
    name: str = "",
    format: str | None = None,
    multigraph: bool | None = None,
    **others: Any,
) -> Reading:
    """Read an upload or pasted text. `name` is the file's, and the rest is as for `load`.

    >>> read_graph("a b\\nb c\\nc a").graph
    <Instance with 3 vertices and 3 edges>
    """
    choices = ReadingChoices(format, multigraph, **others)
    return read_sources(open_sources(content, name, choices.encoding), choices)


def read_sources(sources: dict[str, Source], choices: ReadingChoices) -> Reading:
    """Read what `open_sources` gave."""
    if choices.format:
        choices = replace(choices, format=format_named(choices.format).key)
    if "" not in sources:
        return _read_workbook(sources, choices)
    if choices.sheet is not None:
        raise ChoiceError("only a workbook has sheets, and this file is not one")
    if not sources[""].text.strip():
        raise FormatError("the file is empty")
    reading = _read_text(replace(sources[""], choices=choices))
    return replace(
        reading, graph=with_encoding_notice(reading.graph, sources[""], choices.encoding)
    )


def with_encoding_notice(graph: Instance, source: Source, chosen: str | None) -> Instance:
    """The graph with a notice of the encoding, if that was a guess which may misspell names."""
    if chosen or not source.encoding or source.encoding.startswith("utf"):
        return graph
    notice = (
        f"The text was read as {encoding_title(source.encoding)}. "
        "If a name is misspelled, choose another encoding."
    )
    return replace(graph, notices=(*graph.notices, notice))


def with_cost_table(
    graph: Instance,
    content: bytes | str,
    name: str = "",
    *,
    cost_attribute: str | None = None,
    encoding: str | None = None,
) -> Instance:
    """The graph with the costs that a second table gives its vertices.

    >>> with_cost_table(read_graph("a b").graph, "a: 2\\nb: 1/2").costs
    (Fraction(2, 1), Fraction(1, 2))
    """
    return read_costs(graph, open_cost_table(content, name, encoding), cost_attribute)[0]


def open_cost_table(content: bytes | str, name: str, encoding: str | None) -> CellTable:
    """The table of a file of costs; in a workbook, the sheet that lists vertices."""
    tables = [table_of_costs(source) for source in open_sources(content, name, encoding).values()]
    return max(tables, key=lambda table: (has_cost_heading(table), is_vertex_table(table)))


def file_extension(name: str) -> str:
    """The extension in lower case: ".csv", also for "edges.CSV.gz"."""
    return PurePath(name.lower().removesuffix(".gz")).suffix


def open_sources(content: bytes | str, name: str, encoding: str | None = None) -> dict[str, Source]:
    """The sheets of a workbook by their names, or the file's text under the empty name."""
    if isinstance(content, str):
        check_file_size(len(content))
        text = normalise_newlines(content.encode(errors="replace").decode())
    elif (content := unpack(content)).startswith(workbook.SIGNATURE):
        sheets = workbook.read_sheets(content)
        return {
            title or "Sheet": Source("", sheet=table_of_rows(partial(enumerate, rows, 1)))
            for title, rows in sheets.items()
        }
    else:
        text, encoding = decode(content, encoding)
        text = normalise_newlines(text)
    if (zero := text.find("\0")) >= 0:
        raise line_error(text.count("\n", 0, zero) + 1, "this is binary data, not a graph file")
    return {"": Source(strip_code_fence(text), file_extension(name), encoding=encoding)}


def graph_sheets(sheets: dict[str, Source]) -> list[str]:
    """The names of the sheets that may hold a graph, with notes and the like last."""
    graphs = [name for name, sheet in sheets.items() if not _lists_only_vertices(sheet)]
    ranked = sorted(graphs or sheets, key=lambda name: _seems_to_be_notes(sheets[name]))
    if len(ranked) < 2:
        return ranked
    edges = max((sheets[name] for name in ranked), key=_count_shared_ends)
    names = set[str]().union(*_ends_of(edges))
    return [
        name
        for name in ranked
        if sheets[name].table.sample[:1] == edges.table.sample[:1]
        or not describes_vertices(sheets[name].table, names)
    ]


def _ends_of(sheet: Source) -> list[set[str]]:
    """The cells in each of the two columns that would be the ends of the sheet's edges."""
    rows = [cells for _, cells in sheet.table.slice(sheet.layout.height).rows()]
    return [{cells[i] for cells in rows if any(cells[i : i + 1])} for i in sheet.layout.ends]


def _count_shared_ends(sheet: Source) -> tuple[bool, int]:
    """Larger for a sheet that is more likely to list edges."""
    return sheet.layout.is_declared, len(set.intersection(*_ends_of(sheet)))


def _lists_only_vertices(sheet: Source) -> bool:
    return is_vertex_table(sheet.table) and not sections.matches(sheet)


def _seems_to_be_notes(sheet: Source) -> bool:
    """Whether no header names the ends of edges, and the rows are words that never recur."""
    layout, rows = sheet.layout, sheet.table.sample
    if layout.is_declared:
        return False
    cells = [cell for row in rows[layout.height :] if len(row) > 1 for cell in row if cell]
    return not cells or (len(set(cells)) == len(cells) and not all(map(is_symbol, cells)))


def _read_workbook(sheets: dict[str, Source], choices: ReadingChoices) -> Reading:
    """Each sheet is a graph, except that a sheet of vertices gives the others their costs."""
    if choices.format and not FORMATS[choices.format].is_table:
        raise FormatError(f"this is a workbook, which cannot be read as {choices.format}")
    graphs = graph_sheets(sheets)
    _check_index(choices.index, len(graphs))
    name = graphs[choices.index] if choices.sheet is None else _find_sheet(choices.sheet, sheets)
    vertices = [sheets[other] for other in sheets if other not in graphs and other != name]
    attribute = None if vertices else choices.cost_attribute
    reading = _read_source(
        replace(sheets[name], choices=replace(choices, index=0, cost_attribute=attribute))
    )
    if vertices:
        costs = max((sheet.table for sheet in vertices), key=has_cost_heading)
        graph, table = read_costs(reading.graph, costs, choices.cost_attribute, optional=True)
        reading = replace(
            reading, graph=graph, attributes=table.attributes(), cost_attribute=table.cost_attribute
        )
    reading = replace(reading, sheet=name)
    if choices.sheet is not None or len(graphs) == 1:
        return reading
    source = f"The edges come from the sheet {quote_text(name)}."
    if all(_seems_to_be_notes(sheets[other]) for other in graphs if other != name):
        return _with_notice(reading, source, 0)
    return _with_notice(_in_collection(reading, choices.index, len(graphs)), source, 1)


def _find_sheet(wanted: str, sheets: dict[str, Source]) -> str:
    for name in sheets:
        if name.strip().lower() == str(wanted).strip().lower():
            return name
    offered = ", ".join(map(quote_text, list(sheets)[:20]))
    raise ChoiceError(f"the workbook has no sheet {quote_text(wanted)}; choose from {offered}")


def _read_text(source: Source) -> Reading:
    """Read the text, or the wanted one of the lists or matrices that it holds."""
    may_have_blocks = source.choices.format in {None, "adjlist", "matrix", "counted"}
    blocks = find_graph_blocks(source.text) if may_have_blocks else []
    if blocks in ([], [(0, len(source.text))]):
        return _read_source(source)
    _check_index(source.index, len(blocks))
    start, end = blocks[source.index]
    edges = as_counted_list(source.text, start, end)
    text = "\n" * source.text.count("\n", 0, start) + (edges or source.text[start:end])
    choices = replace(source.choices, index=0, format="counted" if edges else source.choices.format)
    block = replace(source, text=text, choices=choices)
    return _in_collection(_read_source(block), source.index, len(blocks))


def _read_source(source: Source) -> Reading:
    """Read in the format that the user named, or in the only one that explains the whole text."""
    if source.choices.format:
        return _read_as(source, source.choices.format)
    errors: list[FvsError] = []
    readings: list[Reading] = []
    try:
        for keys in candidate_formats(source):
            for key in keys:
                try:
                    readings.append(_read_as(source, key))
                except (LimitError, DirectedGraphError):
                    raise
                except FvsError as error:
                    errors.append(error)
            if readings:
                break
    except (LimitError, DirectedGraphError):
        raise
    except FormatError as error:
        errors.append(error)
    questions = [
        e for e in errors if isinstance(e, UnclearInputError) and e.doubt.setting == "header"
    ]
    if questions or not readings:
        raise [*questions, *errors][0]
    if len(readings) > 1 and len({_named_edges(reading.graph) for reading in readings}) > 1:
        raise AmbiguousFormatError(
            [(r.format, f"{FORMATS[r.format].title}: {r.graph.size_in_words()}") for r in readings]
        )
    return readings[0]


def _is_inferred(source: Source, key: str) -> bool:
    """Whether nothing but the shape of its lines says that the text is in this format."""
    if source.choices.format or source.text.startswith(edge_table.MARK):
        return False
    if key in EDGE_TABLES:
        return not source.layout.is_declared and source.choices.header is None
    return key in {"paths", "sections"} or (
        key == "adjlist" and not adjacency_list.is_declared(source)
    )


def _named_edges(graph: Instance) -> tuple[frozenset[str], frozenset[frozenset[str]]]:
    labels = graph.labels
    return frozenset(labels), frozenset(frozenset((labels[u], labels[v])) for u, v in graph.edges)


def _read_as(source: Source, key: str) -> Reading:
    choices, format = source.choices, FORMATS[key]
    takes_header = key in {*EDGE_TABLES, "adjlist"} or choices.header is None
    if not takes_header or (choices.ends and key not in EDGE_TABLES):
        raise ChoiceError(
            f"only a table of edges has a header and columns to choose, and this is read as {key}"
        )
    draft = Draft(choices.multigraph)
    format.read(source, draft)
    _check_index(source.index, draft.graph_count)
    if format.is_table and not draft.listed_edges:
        draft.notice("No edges were found.")
    draft.check_directions(choices.undirected)
    graph = draft.finish(choices.cost_attribute)
    notices = list(notices_about_twins(graph))
    doubt, is_inferred = draft.doubt, _is_inferred(source, key)
    if is_inferred:
        doubt = doubt or doubt_about_names(graph, source)
        notices += notices_about_guess(graph)
    if doubt and (is_inferred or (doubt.setting != "format" and not choices.format)):
        raise UnclearInputError(doubt, key)
    if doubt and doubt.setting == "header":
        notices.append("The first row was read as an edge. If it is a header, say so.")
    graph = replace(graph, notices=(*graph.notices, *notices))
    reading = Reading(
        graph, key, 1, draft.attributes(), draft.cost_attribute, None, draft.has_loops_or_repeats
    )
    return _in_collection(reading, source.index, draft.graph_count)


def _check_index(index: int, count: int) -> None:
    if index >= count:
        raise ChoiceError(
            f"there is no graph at index {index}: the file has {count_phrase(count, 'graph')}, "
            "counted from 0"
        )


def _in_collection(reading: Reading, index: int, count: int) -> Reading:
    if count == 1:
        return reading
    which = f"the one at index {index}" if index else "the first"
    notice = f"The file contains {count:,} graphs; this is {which}."
    return replace(_with_notice(reading, notice, 0), graph_count=count)


def _with_notice(reading: Reading, notice: str, place: int) -> Reading:
    notices = list(reading.graph.notices)
    notices.insert(place, notice)
    return replace(reading, graph=replace(reading.graph, notices=tuple(notices)))
