"""Graphs from and to files, and the names that the rest of the library imports."""

from dataclasses import replace

from fvslib.errors import FvsError, quote_text
from fvslib.formats.catalogue import FORMATS, Format, format_of_ending
from fvslib.formats.choices import AmbiguousFormatError, Column, ReadingChoices
from fvslib.formats.disk import FilePath, read_bytes, write_file
from fvslib.formats.reading import (
    Reading,
    file_extension,
    open_sources,
    read_graph,
    read_sources,
    with_cost_table,
)
from fvslib.formats.writing import unwritable_error, write_graph
from fvslib.graphs.builder import GraphLike
from fvslib.graphs.instance import Instance

__all__ = [
    "FORMATS",
    "AmbiguousFormatError",
    "FilePath",
    "Format",
    "Reading",
    "ReadingChoices",
    "load",
    "read_bytes",
    "read_file",
    "read_graph",
    "save",
    "with_cost_file",
    "with_cost_table",
    "write_file",
    "write_graph",
]


def load(
    path: FilePath,
    format: str | None = None,
    multigraph: bool | None = None,
    *,
    cost_attribute: str | None = None,
    index: int = 0,
    costs: FilePath | None = None,
    sheet: str | None = None,
    header: bool | None = None,
    ends: tuple[Column, Column] | None = None,
    undirected: bool = False,
    encoding: str | None = None,
) -> Instance:
    """Read a graph file. Its format is detected from its content, or else from its name.

    Parameters
    ----------
    path : str or path-like
        The file, which may be gzipped. "-" is standard input.
    format : str, optional
        Such as "edgelist", "adjlist" or "matrix". The file is then read in that format, however
        unlikely its names look.
    multigraph : bool, optional
        Whether loops and repeated edges count as cycles. By default a listed loop does, and so do
        the parallel edges of a file that declares a multigraph.
    cost_attribute : str, optional
        The vertex attribute or the column that contains the costs. In a table of edges, a column
        gives the cost of each row's first end. "" makes every cost 1.
    index : int
        Which graph of a collection, counted from 0.
    costs : str or path-like, optional
        A second file, with a vertex and its cost on each row.
    sheet : str, optional
        The name of the sheet that contains the edges, in a workbook.
    header : bool, optional
        Whether the first row of a table names its columns.
    ends : pair of str or int, optional
        The two columns that contain the ends of the edges: their headings, or their numbers,
        counted from 1.
    undirected : bool
        Ignore the directions of a file whose format flags it as directed.
    encoding : str, optional
        The encoding of the file, and of the file of costs, such as "cp1250". By default it is
        detected.

    Returns
    -------
    Instance
        Its `notices` say what was skipped or assumed.

    Raises
    ------
    FormatError
        If the file is not a graph, is directed, or can be read in more than one way. The
        message names the first line that does not fit, or the choice to make.
    ChoiceError
        If there is no such format, sheet, column or attribute.
    GraphError
        If a cost is negative or is not a number.
    LimitError
        If the file is over 20 MB, or has more than 100,000 vertices or 1,000,000 edges.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> folder = tempfile.TemporaryDirectory()
    >>> path = pathlib.Path(folder.name, "roads.csv")
    >>> _ = path.write_text("km,town,next town\\n3,Ash,Box\\n5,Box,Cob\\n")
    >>> load(path, ends=("town", "next town")).names
    ('Ash', 'Box', 'Cob')
    >>> folder.cleanup()
    """
    choices = ReadingChoices(
        format, multigraph, cost_attribute, index, sheet, header, ends, undirected, encoding
    )
    return read_file(path, choices, costs).graph


def read_file(path: FilePath, choices: ReadingChoices, costs: FilePath | None = None) -> Reading:
    """Like `load`, but also say how the file was read."""
    sources = open_sources(read_bytes(path), str(path), choices.encoding)
    if costs is None:
        return read_sources(sources, choices)
    reading = read_sources(sources, replace(choices, cost_attribute=None))
    return with_cost_file(reading, costs, choices)


def with_cost_file(reading: Reading, path: FilePath, choices: ReadingChoices) -> Reading:
    """The reading with the costs that a second file gives its vertices."""
    content = read_bytes(path)
    try:
        graph = with_cost_table(
            reading.graph,
            content,
            str(path),
            cost_attribute=choices.cost_attribute,
            encoding=choices.encoding,
        )
    except FvsError as error:
        raise type(error)(f"in the table of costs, {error}") from None
    return replace(reading, graph=graph, cost_attribute=None)


def save(graph: GraphLike, path: FilePath, *, format: str | None = None) -> tuple[str, ...]:
    """Write a graph to a file. If that fails, an existing file is unchanged.

    Parameters
    ----------
    graph : Instance or networkx.Graph
    path : str or path-like
        Its ending chooses the format: .json, .graphml, .gml, .dot, .edgelist, .g6 or .s6, with
        .gz after it to gzip the file.
    format : str, optional
        The format, whatever the ending.

    Returns
    -------
    tuple of str
        A notice for each thing that the graph has and the format cannot store, such as costs.

    Raises
    ------
    FormatError
        If fvslib does not write that format, or the file cannot be written.

    Examples
    --------
    >>> import tempfile, fvslib
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(fvslib.example("butterfly"), f"{folder}/butterfly.edgelist")
    ('This format leaves out the positions; the graph file (.json) keeps them.',)
    """
    if format is None:
        ending = file_extension(str(path))
        chosen = format_of_ending(ending or ".json")
        if chosen is None or not chosen.writable:
            raise unwritable_error(f"with the ending {quote_text(ending)}")
        format = chosen.key
    text, notices = write_graph(graph, format)
    write_file(path, text)
    return notices
