"""JSON in the shapes that other programs write, rearranged as node-link JSON where it can be."""

from typing import Any

from fvslib.errors import FormatError
from fvslib.formats.draft import Draft
from fvslib.formats.graph_file import edge_records, read_bare_links, read_document, read_flags
from fvslib.formats.readers import nested_data
from fvslib.formats.source import Source
from fvslib.formats.syntax.json_text import parse_loose_json
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name
from fvslib.graphs.instance import GRAPH_FORMAT

_COUNT_FIELDS = {"n", "order", "numnodes", "numvertices", "nodecount", "vertexcount", "nodes"}
_ATTRIBUTE_FIELDS = {"attributes", "attrs", "properties", "props", "metadata", "meta", "data"}
_GRAPH_FIELDS = {"graph", "adjacency", "adj", "adjacencylist", "neighbors", "neighbours", "matrix"}
_GRAPH_FIELDS |= {"adjacencymatrix"}


def read(source: Source, draft: Draft) -> None:
    read_data(parse_loose_json(source.text), draft)


def read_data(data: Any, draft: Draft) -> None:
    """Read parsed JSON, or a program's dictionary of the same shape."""
    if isinstance(data, list) and data and all(_is_cytoscape_element(item) for item in data):
        data = {"elements": data}
    if isinstance(data, list) and nested_data.classify_rows(data) == "edges":
        read_bare_links(data, draft)
    elif isinstance(data, list):
        nested_data.read_graph_data(data, draft)
    elif not isinstance(data, dict) or not data or data.get("format") == GRAPH_FORMAT:
        read_document(data, draft)
    else:
        _read_object(_unwrap_graph(data), draft)


def _read_object(document: dict[Any, Any], draft: Draft) -> None:
    read_flags(document, draft)
    costs = {
        key: value
        for key, value in document.items()
        if fold_name(str(key)) in COST_NAMES and isinstance(value, list | dict) and value
    }
    rest = _normalise_keys({key: value for key, value in document.items() if key not in costs})
    inner = [key for key in rest if fold_name(str(key)) in _GRAPH_FIELDS and _is_nested(rest[key])]
    has_nodes = isinstance(rest.get("nodes"), list)
    if has_nodes and "adjacency" in rest:
        _read_networkx_adjacency(rest, draft)
    elif has_nodes:
        read_document({**rest, "nodes": list(map(_flatten_node, rest["nodes"]))}, draft)
    elif "edges" in rest or "links" in rest:
        _read_edges_alone(rest, draft)
    elif (
        len(inner) == 1 and not all(_is_nested(value) for value in rest.values() if value)
    ) or len(inner) == len(rest) == 1:
        nested_data.read_graph_data(rest[inner[0]], draft)
    else:
        nested_data.read_graph_data(document, draft)
        return
    for name, values in costs.items():
        nested_data.read_costs_beside(name, values, draft, in_order=has_nodes)


def _is_nested(value: Any) -> bool:
    items = value.values() if isinstance(value, dict) else value
    return isinstance(value, list | dict) and any(isinstance(item, list | dict) for item in items)


def _read_edges_alone(document: dict[Any, Any], draft: Draft) -> None:
    if isinstance(document.get("nodes"), dict):
        raise FormatError('"nodes" must be a list, or give each node its attributes or its cost')
    read_bare_links(edge_records(document), draft)
    for key, value in document.items():
        if fold_name(str(key)) in _COUNT_FIELDS and type(value) is int:
            nested_data.add_isolated_vertices(value, draft, int)
        elif key not in {"edges", "links", "graph"} and value and isinstance(value, list | dict):
            draft.notice_unused_field(str(key))


def _unwrap_graph(document: dict[Any, Any]) -> dict[Any, Any]:
    """The graph inside a certificate, a Cytoscape file or a JSON Graph Format file."""
    if "nodes" not in document and isinstance(graph := document.get("graph"), dict):
        if graph.get("format") == GRAPH_FORMAT:
            return graph
        if not graph.keys().isdisjoint({"nodes", "vertices", "edges", "links"}):
            return {key: document[key] for key in COST_NAMES if key in document} | graph
    match document.get("elements"):
        case dict(groups):
            return {
                group: list(map(_cytoscape_record, items)) if isinstance(items, list) else items
                for group, items in groups.items()
            }
        case list(items) if all(map(_is_cytoscape_element, items)):
            records = list(map(_cytoscape_record, items))
            return {
                "nodes": [record for record in records if "source" not in record],
                "edges": [record for record in records if "source" in record],
            }
    return document


def _is_cytoscape_element(item: Any) -> bool:
    return isinstance(item, dict) and isinstance(item.get("data"), dict) and "source" not in item


def _cytoscape_record(element: Any) -> Any:
    match element:
        case {"data": dict(data), "position": {"x": x, "y": y}}:
            return {"x": x, "y": f"-{y}".removeprefix("--"), **data}
        case {"data": data}:
            return data
    return element


def _normalise_keys(document: dict[Any, Any]) -> dict[Any, Any]:
    """Rename the lists of vertices and edges to "nodes" and "edges"."""
    usual = {"vertices": "nodes", "nodes": "nodes", "edges": "edges", "links": "links"}
    if any(key in ("E", "e") and _is_nested(document[key]) for key in document) and not any(
        _is_nested(document[key]) for key in document if key not in ("E", "e", "V", "v")
    ):
        usual |= {"v": "nodes", "e": "edges"}
    document = {
        key if (name := usual.get(str(key).lower(), key)) in document else name: value
        for key, value in document.items()
    }
    match document:
        case {"nodes": dict(nodes)} if all(isinstance(node, dict) for node in nodes.values()):
            return {**document, "nodes": [{**node, "id": key} for key, node in nodes.items()]}
        case {"nodes": dict(nodes)} if all(map(nested_data.is_plain, nodes.values())):
            return {**document, "nodes": [{"id": k, "weight": v} for k, v in nodes.items()]}
    return document


def _read_networkx_adjacency(document: dict[Any, Any], draft: Draft) -> None:
    """Read NetworkX's `adjacency_data`, which has a list of neighbours for each node."""
    read_document({"nodes": document["nodes"]}, draft)
    try:
        for vertex, neighbours in zip(draft.vertex_keys(), document["adjacency"], strict=True):
            for other in (neighbour["id"] for neighbour in neighbours):
                draft.add_neighbour(vertex, tuple(other) if isinstance(other, list) else other)
    except (KeyError, TypeError, ValueError):
        raise FormatError(
            '"adjacency" needs a list of neighbours, with their ids, for each node'
        ) from None


def _flatten_node(node: Any, depth: int = 0) -> Any:
    """Lift a node's nested attributes, as in {"data": {"cost": 2}}, to its top level."""
    if isinstance(node, list | tuple) and len(node) == 2 and isinstance(node[1], dict):
        node = {**node[1], "id": node[0]}
    if not isinstance(node, dict) or depth > 3:
        return node
    lifted: dict[Any, Any] = {}
    for field, inner in node.items():
        if isinstance(inner, dict):
            inner = _flatten_node(inner, depth + 1)
            wanted = inner.keys() if field in _ATTRIBUTE_FIELDS else inner.keys() & {"cost"}
            lifted |= {key: inner[key] for key in inner if key in wanted}
    if "key" in node or "name" in node:
        lifted.pop("id", None)
        lifted.pop("name", None)
    return lifted | node if lifted else node
