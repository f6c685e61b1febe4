"""Graphs from and to files."""

import os
import sys
from dataclasses import dataclass
from pathlib import Path

from fvslib.errors import FormatError
from fvslib.formats.edge_list import read_edge_list
from fvslib.formats.graph_file import graph_from_document, parse_json, write_graph_file
from fvslib.formats.text import decoded
from fvslib.graphs.builder import GraphLike, as_instance
from fvslib.graphs.instance import Instance


@dataclass(frozen=True)
class Reading:
    graph: Instance
    format: str


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's content; `-` is standard input."""
    try:
        return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise FormatError(f"cannot read {path}: {error.strerror}") from None


def read_graph(
    content: bytes | str, name: str = "", format: str | None = None, multigraph: bool = False
) -> Reading:
    text = decoded(content) if isinstance(content, bytes) else content
    if text.lstrip().startswith("{"):
        return Reading(graph_from_document(parse_json(text), multigraph), "json")
    return Reading(read_edge_list(text, multigraph), "edgelist")


def load(
    path: str | os.PathLike[str], format: str | None = None, multigraph: bool = False
) -> Instance:
    return read_graph(read_bytes(path), str(path), format, multigraph).graph


def save(graph: GraphLike, path: str | os.PathLike[str]) -> tuple[str, ...]:
    Path(path).write_text(write_graph_file(as_instance(graph)), encoding="utf-8")
    return ()


def write_file(path: str | os.PathLike[str], text: str) -> None:
    try:
        Path(path).write_text(text, encoding="utf-8")
    except OSError as error:
        raise FormatError(f"cannot write {path}: {error.strerror}") from None
