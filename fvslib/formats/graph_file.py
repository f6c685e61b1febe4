"""The graph file, and the node-link JSON of NetworkX and d3 that it is a case of."""

import json
import re
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.limits import MAX_NESTING
from fvslib.formats.syntax.json_text import parse_json
from fvslib.formats.text import normalise_unicode
from fvslib.graphs.basics import check_size
from fvslib.graphs.instance import GRAPH_FORMAT, GRAPH_VERSION, Instance
from fvslib.graphs.listing import WEIGHTS_UNUSED

__all__ = [
    "check_version",
    "edge_records",
    "graph_from_document",
    "parse_json",
    "read_bare_links",
    "read_document",
    "write_graph_file",
]

_SURROGATE = re.compile("[\ud800-\udfff]")
_NAME_FIELDS = ("id", "name", "key", "label")


def check_version(document: Mapping[str, Any], newest: int, what: str) -> None:
    """Refuse a stored document from a later fvslib. `what` names its kind in the message."""
    version = document.get("version", newest)
    if type(version) is not int or not 1 <= version < 10**9:
        raise FormatError(f"the version of this {what} must be an integer such as 1, unquoted")
    if version > newest:
        raise FormatError(
            f"this {what} has format version {quote_text(version)}, and this fvslib reads up to "
            f"version {newest}; upgrade fvslib"
        )


def graph_from_document(document: Any) -> Instance:
    """The simple graph in stored data. It is the inverse of `Instance.document`."""
    draft = Draft(multigraph=False)
    read_document(document, draft)
    return draft.finish()


def read_bare_links(links: list[Any], draft: Draft) -> None:
    """Read a list of edges that comes with no list of nodes."""
    check_size(0, len(links))
    for place, link in enumerate(links):
        first, second = _ends(link, place, "id", draft)
        draft.add_link(first, second, draft.flags_arcs)


def read_document(document: Any, draft: Draft) -> None:
    """Read node-link JSON: a list of nodes, and a list of edges between them."""
    ours = isinstance(document, Mapping) and document.get("format") == GRAPH_FORMAT
    if ours:
        check_version(document, GRAPH_VERSION, "graph file")
    if not isinstance(document, Mapping) or not isinstance(nodes := document.get("nodes"), list):
        raise FormatError('a graph in JSON needs a list called "nodes" and one called "edges"')
    read_flags(document, draft)
    links = edge_records(document)
    check_size(len(nodes), len(links))
    field = "id" if ours else _name_field(nodes)
    names = [_read_node(node, place, field, draft) for place, node in enumerate(nodes)]
    ends = [end for place, link in enumerate(links) for end in _ends(link, place, field, draft)]
    ends = _resolve_ends(ends, names, by_id=field == "id", exactly=ours)
    for first, second in zip(ends[::2], ends[1::2], strict=True):
        draft.add_link(first, second, draft.flags_arcs)


def read_flags(document: Mapping[str, Any], draft: Draft) -> None:
    """Note whether the document declares itself directed, or a multigraph."""
    options = document.get("options")
    graphology = options if isinstance(options, Mapping) else {}
    if document.get("directed") is True or graphology.get("type") == "directed":
        draft.flags_arcs = True
    if document.get("multigraph") is True or graphology.get("multi") is True:
        draft.declare_multigraph()


def edge_records(document: Mapping[str, Any]) -> list[Any]:
    """The list of edges, under either of its two names."""
    given = [document[key] for key in ("edges", "links") if key in document]
    strangers = [
        key
        for key, value in document.items()
        if value and isinstance(value, list | Mapping) and key not in {"nodes", "graph", "notices"}
    ]
    if not given and strangers:
        raise FormatError(
            f'the edges go in a list called "edges" or "links", not {quote_text(strangers[0])}'
        )
    if not all(isinstance(links, list) for links in given):
        raise FormatError('"edges" must be a list')
    if len(given) == 2 and all(given) and given[0] != given[1]:
        raise FormatError('this graph has both "edges" and "links"; keep one of them')
    return next(filter(None, given), [])


def _name_field(nodes: list[Any]) -> str | None:
    """The field that names the nodes. d3 needs none, and lets a `name` repeat."""
    records = [node for node in nodes if isinstance(node, Mapping)]
    if not records or any("id" in node for node in records):
        return "id"
    for field in _NAME_FIELDS:
        values = [node.get(field) for node in records]
        if all(type(value) in {str, int} for value in values) and len(set(values)) == len(values):
            return field
    return None


def _read_node(node: Any, place: int, field: str | None, draft: Draft) -> Hashable:
    record = node if isinstance(node, Mapping) else {field or "id": node}
    name = _name(record.get(field)) if field else place
    if name is None:
        raise FormatError(f'node {place + 1} needs an "id" that is text or an integer')
    if name in draft:
        raise FormatError(f"two nodes have the id {quote_text(name)}")
    draft.declare(name, {str(key): value for key, value in record.items() if key != field})
    return name


def _name(value: Any, depth: int = 0) -> Hashable | None:
    """A JSON value as a vertex's name, or None. A list is a tuple, as NetworkX writes it."""
    if type(value) is int:
        return value if value.bit_length() < 10_000 else None
    if isinstance(value, str):
        return value if value.isascii() or not _SURROGATE.search(value) else None
    if isinstance(value, list | tuple) and depth < MAX_NESTING:
        parts = tuple(_name(part, depth + 1) for part in value)
        return None if None in parts else parts
    return None


def _ends(link: Any, place: int, field: str | None, draft: Draft) -> list[Hashable]:
    if isinstance(link, dict | Mapping):
        given = [link.get("source", link.get("from")), link.get("target", link.get("to"))]
        if len(link) > 2:
            draft.notice_weights(map(str, link))
    else:
        given = list(link) if isinstance(link, list | tuple) else []
        if len(given) == 3:
            given = given[:2]
            draft.notice(WEIGHTS_UNUSED)
    # Once d3 has run, an end is the node itself.
    ends = [_name(end.get(field or "index") if isinstance(end, dict) else end) for end in given]
    if len(ends) != 2 or None in ends:
        raise FormatError(f'edge {place + 1} needs a "source" and a "target" that name nodes')
    return ends


def _resolve_ends(
    ends: list[Hashable], names: Sequence[Hashable], by_id: bool, exactly: bool
) -> list[Hashable]:
    """Match the ends to vertices: by id, by id with or without quotes, or by place in the list."""
    by_name = {name: name for name in names}
    by_look: dict[Hashable, Hashable] = {_comparison_key(name): name for name in names}
    by_place: dict[Hashable, Hashable] = dict(enumerate(names))
    used = set(ends)
    alike = {end: by_look[_comparison_key(end)] for end in used if _comparison_key(end) in by_look}
    readings = [by_name, alike | by_name]
    if not exactly and not by_id:
        readings.insert(0, by_place)
    elif not exactly and not any(type(name) is int or str(name).isdigit() for name in names):
        readings.append(by_place)
    for meaning in readings:
        if used <= meaning.keys():
            return [meaning[end] for end in ends]
    closest = max(readings, key=lambda meaning: len(used & meaning.keys()))
    place, end = next((i, end) for i, end in enumerate(ends) if end not in closest)
    raise FormatError(
        f"edge {place // 2 + 1} ends at {quote_text(end)}, which is not among the nodes"
    )


def _comparison_key(name: Hashable) -> str:
    return normalise_unicode(str(name)).strip()


def write_graph_file(graph: Instance) -> str:
    """Write one node or edge on each line, so that the file is easy to edit and compare."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    fields = []
    for key, value in graph.document(whole_number_ids=True).items():
        if isinstance(value, list) and value:
            items = ",\n".join(f"  {encode(item)}" for item in value)
            fields.append(f' "{key}": [\n{items}\n ]')
        else:
            fields.append(f' "{key}": {encode(value)}')
    return "{\n" + ",\n".join(fields) + "\n}\n"
