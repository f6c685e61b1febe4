"""The graph file: NetworkX's node-link JSON with a format version."""

import json
from collections.abc import Mapping
from typing import Any

from fvslib.errors import FormatError, quoted
from fvslib.graphs.builder import GraphBuilder
from fvslib.graphs.instance import GRAPH_VERSION, Instance


def parse_json(text: str) -> Any:
    """JSON whose decimals stay as text, so that 0.1 can become 1/10."""
    try:
        return json.loads(text, parse_float=str)
    except json.JSONDecodeError as error:
        raise FormatError(f"line {error.lineno}: this is not valid JSON ({error.msg})") from None


def check_version(document: Mapping[str, Any], newest: int, what: str) -> None:
    version = document.get("version", newest)
    if type(version) is not int or not 1 <= version <= newest:
        raise FormatError(
            f"this {what} has format version {quoted(version)}, and this fvslib reads up to "
            f"version {newest}; upgrade fvslib"
        )


def graph_from_document(document: Any, multigraph: bool = False) -> Instance:
    if not isinstance(document, Mapping) or not isinstance(document.get("nodes"), list):
        raise FormatError('a graph file needs a list called "nodes"')
    check_version(document, GRAPH_VERSION, "graph file")
    builder = GraphBuilder(multigraph)
    for node in document["nodes"]:
        builder.describe(node["id"], node)
    for link in document.get("edges", []):
        builder.edge(link["source"], link["target"])
    return builder.build()


def write_graph_file(graph: Instance) -> str:
    return json.dumps(graph.document(whole_number_ids=True), ensure_ascii=False) + "\n"
