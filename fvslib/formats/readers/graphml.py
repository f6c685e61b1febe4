"""GraphML, as NetworkX, igraph, Gephi and yEd write it, and Cytoscape's XGMML."""

import html
import re
from collections.abc import Iterator
from contextlib import suppress

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import GROUPS_SKIPPED, Draft
from fvslib.formats.source import Source
from fvslib.formats.spelling import check_names, decimal_costs
from fvslib.formats.syntax.xml_elements import Element, iter_elements
from fvslib.formats.text import line_error
from fvslib.graphs.basics import check_size
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_LINE_BREAKS = {ord(character): f"&#{ord(character)};" for character in "\t\n\r"}


def read(source: Source, draft: Draft) -> None:
    names: dict[str, str] = {}
    defaults: dict[str, str] = {}
    draft.graph_count, directed = 0, False
    if source.text.count("</graph>") <= 1 and "<!--" not in source.text[2000:]:
        check_size(source.text.count("<node "), source.text.count("<edge "))
    for element, depth in iter_elements(
        source.text, ("key", "node", "edge", "hyperedge"), ("graph",)
    ):
        if element.tag == "graph" and depth <= 1:
            draft.graph_count += 1
            directed = _is_directed(element, False)
        if element.tag == "key":
            _read_key(element, names, defaults)
        elif draft.graph_count == source.index + 1:
            _read_element(element, names, defaults, directed, draft)
    if not draft.graph_count:
        raise FormatError("this XML has no <graph>, so it is not GraphML")
    draft.notice_undeclared()


def _read_key(key: Element, names: dict[str, str], defaults: dict[str, str]) -> None:
    identifier = key.required("id")
    name = names[identifier] = key.attributes.get("attr.name", identifier)
    if key.attributes.get("for", "all") in {"node", "all"}:
        defaults.update((name, default.text) for default in key.descendants("default"))


def _read_data(element: Element, names: dict[str, str]) -> dict[str, str]:
    plain = [data for data in element.children if data.tag == "data" and not data.children]
    values = {names.get(key := data.required("key"), key): data.text for data in plain}
    # Cytoscape's XGMML has the same elements, with its attributes in <att>.
    for child in element.children:
        if child.tag == "att" and child.attributes.keys() >= {"name", "value"}:
            values[child.attributes["name"]] = child.attributes["value"]
    return values


def _read_element(
    element: Element, names: dict[str, str], defaults: dict[str, str], directed: bool, draft: Draft
) -> None:
    if element.tag == "node":
        _read_node(element, defaults | _read_data(element, names), draft)
    elif element.tag == "edge":
        ends = element.required("source"), element.required("target")
        draft.add_link(*ends, _is_directed(element, directed))
        # Edges with ids of their own are distinct, as those of a NetworkX multigraph are.
        if "id" in element.attributes:
            draft.declare_multigraph()
        if element.children or len(element.attributes) > 3:
            draft.notice_weights(_read_data(element, names))
    elif element.tag == "hyperedge":
        raise line_error(element.line, "this is a hyperedge; a graph's edges have two ends")


def _is_directed(element: Element, default: bool) -> bool:
    flag = element.attributes.get("edgedefault") or element.attributes.get("directed")
    return default if flag is None else flag in {"directed", "true", "1"}


def _read_node(node: Element, data: dict[str, str], draft: Draft) -> None:
    key = node.required("id")
    if draft.is_declared(key):
        raise line_error(node.line, f"two nodes have the id {quote_text(key)}")
    if "yfiles.foldertype" in node.attributes:
        draft.notice(GROUPS_SKIPPED)
        return
    drawn = (label.text.strip() for label in node.descendants("NodeLabel"))
    label = next(filter(None, drawn), None) or data.get("name") or data.get("label")
    label = label or node.attributes.get("label")
    for box in node.descendants("Geometry"):
        data |= _box_centre(box.attributes)
    draft.declare(key, data, node.line, label)


def _box_centre(box: dict[str, str]) -> dict[str, str]:
    """The centre of a yEd shape, which is given by its top left corner with y pointing down."""
    with suppress(KeyError, ValueError):
        x = float(box["x"]) + float(box.get("width", 0)) / 2
        y = float(box["y"]) + float(box.get("height", 0)) / 2
        return {"x": str(x), "y": str(-y)}
    return {}


def write(graph: Instance) -> str:
    check_names(graph, _NOT_IN_XML, "XML")
    return "".join(f"{line}\n" for line in _lines(graph))


def _lines(graph: Instance) -> Iterator[str]:
    ids = [html.escape(label).translate(_LINE_BREAKS) for label in graph.labels]
    costs = decimal_costs(graph)
    kinds = {"cost": "string" if costs is None else "double", "terminal": "boolean"}
    kinds |= {"subdivides": "boolean"} if graph.subdivisions else {}
    kinds |= {"x": "double", "y": "double"} if any(graph.positions) else {}
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for name, kind in kinds.items():
        yield f'  <key id="{name}" for="node" attr.name="{name}" attr.type="{kind}"/>'
    yield '  <graph edgedefault="undirected">'
    for v in graph.vertices:
        data: dict[str, object] = {"cost": costs[v] if costs else show(graph.costs[v])}
        data |= {"terminal": "true"} if v in graph.terminals else {}
        data |= {"subdivides": "true"} if v in graph.subdivisions else {}
        data |= dict(zip("xy", graph.position(v) or (), strict=False))
        inside = "".join(f'<data key="{name}">{value}</data>' for name, value in data.items())
        yield f'    <node id="{ids[v]}">{inside}</node>'
    yield from (f'    <edge source="{ids[u]}" target="{ids[v]}"/>' for u, v in graph.edges)
    yield "  </graph>"
    yield "</graphml>"
