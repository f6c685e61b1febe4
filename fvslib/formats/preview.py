"""All that a user needs to judge a reading before taking it, and to choose another."""

from dataclasses import dataclass, field, replace
from itertools import islice

from fvslib.errors import FvsError, LimitError
from fvslib.formats.catalogue import FORMATS
from fvslib.formats.choices import (
    AmbiguousFormatError,
    DirectedGraphError,
    ReadingChoices,
    UnclearInputError,
)
from fvslib.formats.cost_table import UnnamedCostsError, cost_columns, read_costs
from fvslib.formats.detection.signatures import format_by_signature
from fvslib.formats.encoding import EncodingError
from fvslib.formats.reading import (
    EDGE_TABLES,
    Reading,
    graph_sheets,
    open_cost_table,
    open_sources,
    read_sources,
    with_encoding_notice,
)
from fvslib.formats.source import Source
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import content_lines
from fvslib.graphs.instance import Instance

_ROWS, _COLUMNS, _CHARACTERS = 5, 30, 200


@dataclass(frozen=True)
class Excerpt:
    """The top of the file: as rows of cells if it is read as a table, and else as lines."""

    rows: tuple[tuple[str, ...], ...] = ()
    is_table: bool = False
    header: tuple[str, ...] = ()
    ends: tuple[int, int] | None = None
    """The columns of the edges' ends, from 0, if it is a table of edges."""

    @property
    def width(self) -> int:
        return max(map(len, (self.header, *self.rows)))


@dataclass(frozen=True)
class Preview:
    """A reading, or the reason why there is none, with what else could be chosen."""

    reading: Reading | None
    problem: str = ""
    excerpt: Excerpt = field(default_factory=Excerpt)
    ways: tuple[tuple[str, str], ...] = ()
    """If nothing decides between formats: the key of each, and what it gives."""
    question: str | None = None
    """The setting that the user must decide: "format", "header", "ends" or "undirected"."""
    format: str | None = None
    """The format that would read the text, once that is decided."""
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    cost_columns: tuple[str, ...] = ()
    """The attributes or columns that could be chosen for the costs."""
    encoding: str | None = None
    """The encoding to show in a menu, if the text is not plainly Unicode."""

    @property
    def is_certain(self) -> bool:
        """Whether nothing was assumed or skipped, and nothing is left to choose."""
        if not self.reading or self.ways or self.reading.graph.notices:
            return False
        return set(self.reading.attributes) <= {self.reading.cost_attribute}


def preview_graph(content: bytes | str, name: str, choices: ReadingChoices) -> Preview:
    """Read a graph file, or say why not.

    Raises
    ------
    FvsError
        If no choice could help: the file is damaged, too large, or in a format that is not read.

    Examples
    --------
    >>> preview = preview_graph("3 2\\n1 2\\n1 3", "", ReadingChoices())
    >>> preview.is_certain, [key for key, _ in preview.ways]
    (False, ['edgelist', 'counted'])
    """
    try:
        sources = open_sources(content, name, choices.encoding)
    except EncodingError as error:
        if choices.encoding is None:
            raise
        return Preview(None, str(error), encoding=choices.encoding)
    try:
        preview = Preview(read_sources(sources, choices))
    except AmbiguousFormatError as error:
        first = replace(choices, format=error.choices[0][0])
        preview = Preview(read_sources(sources, first), ways=error.choices)
    except DirectedGraphError as error:
        preview = Preview(None, error.reason, question="undirected")
    except UnclearInputError as error:
        preview = Preview(
            None, error.doubt.reason, question=error.doubt.setting, format=error.format
        )
    except FvsError as error:
        is_unchosen = choices == ReadingChoices()
        if is_unchosen and (isinstance(error, LimitError) or _is_beyond_choices(sources)):
            raise
        preview = Preview(None, str(error))
    return _with_options(preview, sources, choices)


def _is_beyond_choices(sources: dict[str, Source]) -> bool:
    if "" not in sources:
        return False
    text = sources[""].text
    return not text.strip() or format_by_signature(text) is not None


def _with_options(preview: Preview, sources: dict[str, Source], choices: ReadingChoices) -> Preview:
    reading = preview.reading
    graphs = [""] if "" in sources else graph_sheets(sources)
    sheet = (reading.sheet if reading else choices.sheet) or graphs[0]
    source = replace(sources.get(sheet) or next(iter(sources.values())), choices=choices)
    format = reading.format if reading else choices.format or preview.format
    excerpt = _excerpt(source, format or format_by_signature(source.text))
    columns = reading.attributes if reading else ()
    # A sheet of vertices has the costs of a workbook, if there is one.
    if excerpt.ends and len(graphs) == len(sources):
        headings = [*excerpt.header, *[""] * excerpt.width][: excerpt.width]
        others = [cell or str(i + 1) for i, cell in enumerate(headings) if i not in excerpt.ends]
        columns = tuple(dict.fromkeys([*columns, *others]))
    return replace(
        preview,
        excerpt=excerpt,
        sheets=tuple(filter(None, sources)),
        sheet=sheet or None,
        cost_columns=columns,
        encoding=_doubtful_encoding(source, choices.encoding),
    )


def _doubtful_encoding(source: Source, chosen: str | None) -> str | None:
    return chosen or (None if (source.encoding or "utf").startswith("utf") else source.encoding)


def _excerpt(source: Source, format: str | None) -> Excerpt:
    try:
        if format in EDGE_TABLES or (format is None and source.table.delimited):
            layout = source.layout
            rows = _top(source.table.slice(layout.height))
            return Excerpt(rows, True, _clip_cells(layout.header), layout.ends)
        if source.sheet or (format and FORMATS[format].is_table and source.is_spreadsheet):
            return Excerpt(_top(source.table), True)
    except FvsError:
        pass  # It does not split into cells, and the problem says why.
    lines = islice(content_lines(source.text[: 100 * _CHARACTERS]), _ROWS + 1)
    return Excerpt(tuple(_clip_cells([line]) for _, line in lines))


def _top(table: CellTable) -> tuple[tuple[str, ...], ...]:
    return tuple(_clip_cells(cells) for _, cells in islice(table.rows(), _ROWS))


def _clip_cells(cells: list[str] | tuple[str, ...]) -> tuple[str, ...]:
    return tuple(str(cell[:_CHARACTERS]) for cell in cells[:_COLUMNS])


def preview_costs(
    graph: Instance, content: bytes | str, name: str, choices: ReadingChoices
) -> Preview:
    """The graph with the costs of a table, or the reason why a column must be chosen first."""
    table, column = open_cost_table(content, name, choices.encoding), choices.cost_attribute or None
    source = next(iter(open_sources(content, name, choices.encoding).values()))
    columns = cost_columns(table, graph.place)
    preview = Preview(
        None,
        excerpt=Excerpt(_top(table), True),
        cost_columns=columns,
        encoding=_doubtful_encoding(source, choices.encoding),
    )
    try:
        priced, listed = read_costs(replace(graph, notices=()), table, column)
    except UnnamedCostsError:
        return replace(preview, problem="choose the column that contains the costs")
    except FvsError as error:
        if column is None and len(columns) < 2 and not preview.encoding:
            raise
        return replace(preview, problem=str(error))
    return replace(
        preview,
        reading=Reading(
            with_encoding_notice(priced, source, choices.encoding), "", 1, (), listed.cost_attribute
        ),
    )
