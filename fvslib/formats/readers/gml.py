"""GML: nested lists of keys and values. Labels, and repeated edges, are allowed but not needed."""

import html
import re
from collections.abc import Hashable, Iterator
from typing import Any

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import GROUPS_SKIPPED, Draft
from fvslib.formats.limits import check_nesting, check_values, count_matches
from fvslib.formats.source import Source
from fvslib.formats.spelling import decimal_costs
from fvslib.formats.syntax.tokens import Tokens
from fvslib.formats.text import flip_y, is_natural_number, line_error
from fvslib.graphs.basics import MAX_VERTICES, check_size
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show

_TOKEN = re.compile(
    r'(?:\s++|#.*+)*+(?:(?P<word>[^\s\[\]"]++)|(?P<string>"[^"]*+")|(?P<mark>.)|(?P<end>\Z))'
)
_ENTITY = re.compile(r"&(?:#(\d{1,7})|#x([0-9a-fA-F]{1,6})|\w{1,30});", re.ASCII)
_NEEDS_ENTITY = re.compile(r'[^ -~]|["&]')
_NODE = re.compile(r"node\s*+\[")
_MAX_KEYS = 100_000


def read(source: Source, draft: Draft) -> None:
    # A group of yEd's is a node and no vertex, and a collection is read one graph at a time.
    if (
        source.text.count("graph") - source.text.count("graphics") == 1
        and "isGroup" not in source.text
    ):
        check_size(count_matches(_NODE, source.text, MAX_VERTICES), 0)
    tokens = Tokens(_TOKEN, source.text, "GML")
    draft.graph_count, y_points_down = 0, False
    while tokens.kind != "end":
        key = _key(tokens)
        if key == "graph":
            draft.graph_count += 1
        if key == "graph" and draft.graph_count == source.index + 1:
            _read_graph(tokens, draft, y_points_down)
        elif _value(tokens, 0) == "yFiles":
            y_points_down = True
    if not draft.graph_count:
        raise FormatError("this file has no graph [ … ], so it is not GML")
    draft.notice_undeclared()


def _key(tokens: Tokens) -> str:
    if tokens.kind != "word" or not (tokens.text[0].isalpha() or tokens.text[0] == "_"):
        raise tokens.unexpected("a key or ]")
    return tokens.take()


def _value(tokens: Tokens, depth: int) -> Any:
    """Text, or a dictionary for a list. A key that repeats holds a tuple, as NetworkX means it."""
    if tokens.kind == "word":
        return tokens.take()
    if tokens.kind == "string":
        return _ENTITY.sub(_unescape, tokens.take()[1:-1])
    if tokens.text != "[":
        raise tokens.unexpected("a value")
    check_nesting(depth + 1, tokens.line)
    tokens.take()
    record: dict[str, Any] = {}
    while not tokens.skip("]"):
        key, value = _key(tokens), _value(tokens, depth + 1)
        pairs_up = isinstance(record.get(key), str)
        record[key] = (record[key], value) if pairs_up else record.get(key, value)
        check_values(len(record), _MAX_KEYS)
    return record


def _unescape(entity: re.Match[str]) -> str:
    if not (entity[1] or entity[2]):
        return html.unescape(entity[0])
    code = int(entity[1]) if entity[1] else int(entity[2], 16)
    return chr(code) if code < 0x110000 and not 0xD800 <= code < 0xE000 else entity[0]


def _read_graph(tokens: Tokens, draft: Draft, y_points_down: bool) -> None:
    tokens.expect("[")
    directed, edges = False, []
    while not tokens.skip("]"):
        line = tokens.line
        key, value = _key(tokens).lower(), _value(tokens, 1)
        if key == "node":
            _read_node(value, line, draft, y_points_down)
        elif key == "edge":
            edges.append((_read_id(value, "source", line), _read_id(value, "target", line)))
            check_size(0, len(edges))
            draft.notice_weights(value)
        elif key == "directed" and value == "1":
            directed = True
        elif key == "multigraph" and value == "1":
            draft.declare_multigraph()
    for source, target in edges:
        draft.add_link(source, target, directed)


def _read_id(record: Any, field: str, line: int) -> Hashable:
    value = record.get(field) if isinstance(record, dict) else None
    if not isinstance(value, str):
        raise line_error(line, f"this {'node' if field == 'id' else 'edge'} needs one {field}")
    return int(value) if is_natural_number(value) and str(int(value)) == value else value


def _read_node(node: Any, line: int, draft: Draft, y_points_down: bool) -> None:
    key = _read_id(node, "id", line)
    if draft.is_declared(key):
        raise line_error(line, f"two nodes have the id {quote_text(key)}")
    if node.get("isGroup") == "1":
        draft.notice(GROUPS_SKIPPED)
        return
    values = {name: value for name, value in node.items() if isinstance(value, str | tuple)}
    drawing = node.get("graphics")
    if isinstance(drawing, dict) and all(isinstance(drawing.get(axis), str) for axis in "xy"):
        values |= {"x": drawing["x"], "y": flip_y(drawing["y"]) if y_points_down else drawing["y"]}
    label = node.get("label", node.get("name"))
    draft.declare(key, values, line, label if isinstance(label, str) else None)


def write(graph: Instance) -> str:
    return "".join(f"{line}\n" for line in _lines(graph))


def _lines(graph: Instance) -> Iterator[str]:
    costs = decimal_costs(graph) or [f'"{show(cost)}"' for cost in graph.costs]
    yield "graph ["
    yield "  directed 0"
    for v, label in enumerate(graph.labels):
        name = _NEEDS_ENTITY.sub(lambda character: f"&#{ord(character[0])};", label)
        fields = f'id {v} label "{name}" cost {costs[v]}'
        fields += " terminal 1" if v in graph.terminals else ""
        fields += " subdivides 1" if v in graph.subdivisions else ""
        if position := graph.position(v):
            fields += f" graphics [ x {_format_real(position[0])} y {_format_real(position[1])} ]"
        yield f"  node [ {fields} ]"
    yield from (f"  edge [ source {u} target {v} ]" for u, v in graph.edges)
    yield "]"


def _format_real(number: float) -> str:
    """Write a float with a point before its exponent, as GML requires."""
    text = repr(float(number))
    return text if "." in text else text.replace("e", ".0e")
