"""From a graph to a file's text, with notices on what the format leaves out."""

from fvslib.errors import FormatError
from fvslib.formats.catalogue import FORMATS, Format, format_named
from fvslib.formats.limits import MAX_FILE_BYTES
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance


def write_graph(graph: GraphLike, format: str) -> tuple[str, tuple[str, ...]]:
    """The text, and a notice for each thing that this graph has and the format cannot store."""
    instance, chosen = as_instance(graph), format_named(format)
    if chosen.write is None:
        raise unwritable_error(f"as {chosen.key}")
    text = chosen.write(instance)
    notices = loss_notices(instance, chosen)
    if len(text.encode(errors="replace")) > MAX_FILE_BYTES:
        notices.append("The file is past the size that fvslib opens; sparse6 (.s6) is far smaller.")
    return text, tuple(notices)


def loss_notices(graph: Instance, format: Format) -> list[str]:
    """A notice for each thing that the graph has and the format cannot store."""
    return [
        f"This format leaves out the {what}; the graph file (.json) keeps them."
        for what in format.leaves_out
        if _graph_has(graph, what)
    ]


def unwritable_error(how: str) -> FormatError:
    """The error for a format that cannot be saved, with the extensions that can."""
    endings = ", ".join(format.extensions[0] for format in FORMATS.values() if format.writable)
    return FormatError(f"cannot save a graph {how}; use one of {endings}")


def _graph_has(graph: Instance, what: str) -> bool:
    return {
        "names": graph.labels != tuple(map(str, graph.vertices)),
        "costs": any(cost != 1 for cost in graph.costs),
        "terminals": bool(graph.terminals),
        "positions": any(graph.positions),
    }[what]
