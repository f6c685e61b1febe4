"""GEXF, Gephi's own format, in any of its versions."""

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.syntax.xml_elements import Element, iter_elements
from fvslib.formats.text import line_error


def read(source: Source, draft: Draft) -> None:
    titles: dict[str, str] = {}
    defaults: dict[str, str] = {}
    graph: Element | None = None
    key_column = ""
    for element, _ in iter_elements(source.text, ("attributes", "node", "edge"), ("graph",)):
        if element.tag == "graph":
            graph = element
        elif element.tag == "attributes" and element.attributes.get("class") != "edge":
            for attribute in element.descendants("attribute"):
                key = attribute.required("id")
                title = titles[key] = attribute.attributes.get("title", key)
                defaults.update((title, value.text) for value in attribute.descendants("default"))
        elif element.tag == "attributes":
            for attribute in element.descendants("attribute"):
                if attribute.attributes.get("title") == "networkx_key":
                    key_column = attribute.required("id")
        elif element.tag == "node":
            _read_node(element, titles, defaults, draft)
        elif element.tag == "edge" and graph:
            _read_edge(element, graph.attributes.get("defaultedgetype"), key_column, draft)
    if graph is None:
        raise FormatError("this XML has no <graph>, so it is not GEXF")
    draft.notice_undeclared()


def _read_node(
    node: Element, titles: dict[str, str], defaults: dict[str, str], draft: Draft
) -> None:
    key, values = node.required("id"), dict(defaults)
    if draft.is_declared(key):
        raise line_error(node.line, f"two nodes have the id {quote_text(key)}")
    for value in node.descendants("attvalue"):
        column = value.attributes.get("for") or value.required("id")
        values[titles.get(column, column)] = value.required("value")
    for position in node.descendants("position"):
        values |= {axis: position.attributes.get(axis, "0") for axis in "xy"}
    draft.declare(key, values, node.line, node.attributes.get("label"))


def _read_edge(edge: Element, default_type: str | None, key_column: str, draft: Draft) -> None:
    directed = edge.attributes.get("type", default_type) == "directed"
    draft.add_link(edge.required("source"), edge.required("target"), directed)
    draft.notice_weights(edge.attributes)
    # NetworkX marks the edges of a multigraph with their keys.
    if any(value.attributes.get("for") == key_column for value in edge.descendants("attvalue")):
        draft.declare_multigraph()
