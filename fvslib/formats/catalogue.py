"""The one table of formats."""

from collections.abc import Callable
from dataclasses import dataclass

from fvslib.errors import ChoiceError, quoted
from fvslib.formats import edge_list, graph_file
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.graphs.instance import Instance


@dataclass(frozen=True)
class Format:
    key: str
    title: str
    extensions: tuple[str, ...]
    """With their dots. The first is the one to save under."""
    read: Callable[[Source, Draft], None]
    write: Callable[[Instance], str] | None = None
    mime_type: str = "text/plain"
    leaves_out: tuple[str, ...] = ()
    """Which of names, costs, terminals and positions a saved file cannot hold."""

    @property
    def writable(self) -> bool:
        return self.write is not None


_VERTEX_DATA = ("costs", "terminals", "positions")
_ALL = (
    Format(
        "json",
        "Graph file (node-link JSON)",
        (".json",),
        graph_file.read,
        graph_file.write_graph_file,
        "application/json",
    ),
    Format(
        "edgelist",
        "Edge list",
        (".edgelist", ".edges", ".el", ".ncol", ".txt", ".graph"),
        edge_list.read,
        edge_list.write,
        leaves_out=_VERTEX_DATA,
    ),
)
FORMATS = {format.key: format for format in _ALL}


def format_named(name: str) -> Format:
    """The format with this key, or the first with this extension."""
    key = str(name).lower().removeprefix(".").replace("_", "-")
    if found := FORMATS.get(key) or format_of_ending(f".{key}"):
        return found
    raise ChoiceError(f"there is no format {quoted(name)}; choose from {', '.join(FORMATS)}")


def format_of_ending(ending: str) -> Format | None:
    return next((format for format in _ALL if ending in format.extensions), None)
