"""Graphs held in lists and dictionaries, whether they came as JSON or as a program's literals."""

import re
from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import Any, Literal

from fvslib.errors import FormatError, quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.readers import matrix
from fvslib.formats.syntax.literals import Chain
from fvslib.formats.tables.layout import named_ends
from fvslib.formats.text import is_natural_number, is_number
from fvslib.graphs.basics import check_size
from fvslib.graphs.cost_attributes import COST_NAMES, fold_name
from fvslib.graphs.listing import DIRECTIONS_IGNORED, WEIGHTS_UNUSED
from fvslib.graphs.numbers import count_phrase

Shape = Literal["edges", "two rows", "matrix", "neighbours"]

_DECIMAL = re.compile(r"-?\d*+\.\d*[1-9]\d*+")
_WHOLE_WITH_POINT = re.compile(r"\d++\.")
_SURROGATE = re.compile("[\ud800-\udfff]")
_NEIGHBOUR_FIELDS = ("neighbo", "adj", "edges", "links", "connections")
_OTHER_END_FIELDS = ("to", "target", "id", "node", "vertex")
_SHAPES = "a list of pairs such as [(1, 2), (2, 3)], a dictionary of neighbours, or a matrix"


def is_list(value: Any) -> bool:
    """Whether the value is a list, a set or a tuple."""
    return isinstance(value, list | tuple)


def is_plain(value: Any) -> bool:
    """Whether the value is a number or text."""
    return type(value) is int or isinstance(value, str)


def _is_numeric(value: Any) -> bool:
    return type(value) is int or (isinstance(value, str) and is_number(value))


def vertex_name(value: Any) -> str:
    """A vertex's name. A pair of coordinates is one name, such as "(0, 1)"."""
    if is_list(value) and value and all(map(is_plain, value)):
        return f"({', '.join(map(vertex_name, value))})"
    if not is_plain(value) or _SURROGATE.search(name := str(value)):
        raise FormatError("a vertex's name must be a word, an integer or a tuple of those")
    return name.removesuffix(".") if _WHOLE_WITH_POINT.fullmatch(name) else name


def read_graph_data(value: Any, draft: Draft, shape: Shape | None = None) -> None:
    """Add the edges that a value holds. `shape` is what its context suggests, if anything."""
    if isinstance(value, Chain):
        value = [value]
    if isinstance(value, dict):
        _read_dictionary(value, draft)
    elif not is_list(value):
        raise FormatError(f"expected {_SHAPES}")
    else:
        _READERS[classify_rows(value, shape)](value, draft)


def classify_rows(rows: Sequence[Any], suggested: Shape | None = None) -> Shape:
    """Decide whether a list of lists holds edges, two rows of ends, a matrix or neighbours."""
    if not rows or not all(is_list(row) and all(map(_is_entry, row)) for row in rows):
        return "edges"
    widths = {len(row) for row in rows}
    is_square = widths == {len(rows)}
    if is_square and (
        suggested == "matrix" or matrix.is_adjacency_matrix([list(map(str, row)) for row in rows])
    ):
        return "matrix"
    if len(rows) == 2 and len(widths) == 1 and _are_two_rows(rows, suggested):
        return "two rows"
    if suggested == "edges":
        return "edges"
    if suggested in {"neighbours", "matrix"}:
        return "neighbours"
    if (first := _first_number_if_symmetric(rows)) is not None and widths != {2}:
        return "neighbours"
    has_repeats = len({frozenset(row) for row in rows}) < len(rows)
    return "neighbours" if first is not None and has_repeats else "edges"


def _is_entry(value: Any) -> bool:
    return value is None or isinstance(value, int | str)


def _are_two_rows(rows: Sequence[Sequence[Any]], suggested: Shape | None) -> bool:
    """Whether one row holds the first ends and the other the second, as PyTorch has them."""
    if suggested == "two rows":
        return True
    is_numbered = all(type(value) is int for row in rows for value in row)
    could_be_weighted_edges = len(rows[0]) == 3 and (
        isinstance(rows[0], tuple) or not is_numbered or set(rows[0]) != set(rows[1])
    )
    return len(rows[0]) > 2 and not could_be_weighted_edges and not set(rows[0]).isdisjoint(rows[1])


def _first_number_if_symmetric(rows: Sequence[Sequence[Any]]) -> int | None:
    """0 or 1, if row i lists the neighbours of vertex i, and each edge is listed at both ends."""
    for first in (0, 1):
        arcs = {(u, v) for u, row in enumerate(rows, first) for v in row}
        if arcs and all(u != v and (v, u) in arcs for u, v in arcs):
            return first
    return None


def _read_edges(edges: Sequence[Any], draft: Draft) -> None:
    check_size(0, len(edges))
    for place, item in enumerate(edges, start=1):
        ends = _edge_ends(item, draft)
        if ends is None or any(isinstance(end, str) and _DECIMAL.fullmatch(end) for end in ends):
            raise FormatError(f"item {place} of the list is not an edge; expected {_SHAPES}")
        for first, second in pairwise(ends):
            draft.add_link(vertex_name(first), vertex_name(second), draft.flags_arcs)


def _edge_ends(item: Any, draft: Draft) -> Sequence[Any] | None:
    if isinstance(item, Chain):
        if item.directed:
            draft.notice(DIRECTIONS_IGNORED)
        return item.parts
    if isinstance(item, dict) and (columns := named_ends([str(key) for key in item])):
        draft.notice_weights(map(str, item))
        return [list(item.values())[column] for column in columns]
    if isinstance(item, str) and len(item) == 2 and item[0] in draft and item[1] in draft:
        return item  # ab, for the edge between the vertices a and b
    if not is_list(item) or len(item) not in {2, 3}:
        return None
    if len(item) == 2 and is_list(item[0]) and len(item[0]) == 2 and _is_numeric(item[1]):
        item = (*item[0], item[1])  # Maple's [{1, 2}, 5]
    if len(item) == 3 and item[2] not in (None, {}):
        if not (_is_numeric(item[2]) or isinstance(item[2], dict)):
            return None
        draft.notice(WEIGHTS_UNUSED)
    return list(item[:2])


def _read_two_rows(rows: Sequence[Sequence[Any]], draft: Draft) -> None:
    for first, second in zip(*rows, strict=True):
        draft.add_arc(vertex_name(first), vertex_name(second))
    draft.notice("The two lists were read as the first and the second ends of the edges.")


def _read_matrix(rows: Sequence[Sequence[Any]], draft: Draft) -> None:
    names = _row_names(len(rows), 0, draft)
    for vertex, row in zip(names, rows, strict=True):
        matrix.add_entries(vertex, list(map(str, row)), names, draft)
    draft.notice_one_way_arcs()


def _read_neighbour_lists(rows: Sequence[Sequence[Any]], draft: Draft) -> None:
    listed = {value for row in rows for value in row}
    first = _first_number_if_symmetric(rows)
    if first is None:
        first = 1 if len(rows) in listed else 0
    if not listed <= set(range(first, first + len(rows))):
        raise FormatError(
            f"these are not the neighbours of vertices {first} to {first + len(rows) - 1}"
        )
    names = _row_names(len(rows), first, draft)
    for vertex, row in zip(names, rows, strict=True):
        for number in row:
            draft.add_arc(vertex, names[number - first])
    draft.notice(f"Each list was read as the neighbours of one vertex, counted from {first}.")


def _row_names(count: int, first: int, draft: Draft) -> list[Hashable]:
    """The vertices that are already listed, if they are as many; otherwise numbers."""
    if len(draft) == count:
        return draft.vertex_keys()
    check_size(count, 0)
    names: list[Hashable] = [str(number) for number in range(first, first + count)]
    for name in names:
        draft.vertex(name)
    return names


_READERS: dict[Shape, Callable[[Sequence[Any], Draft], None]] = {
    "edges": _read_edges,
    "two rows": _read_two_rows,
    "matrix": _read_matrix,
    "neighbours": _read_neighbour_lists,
}


def _read_dictionary(graph: dict[Any, Any], draft: Draft) -> None:
    values = list(graph.values())
    columns = named_ends([str(key) for key in graph])
    if columns and all(map(is_list, values)) and len(set(map(len, values))) == 1:
        _read_edges(list(zip(values[columns[0]], values[columns[1]], strict=True)), draft)
        draft.notice_weights(map(str, graph))
    elif all(is_list(key) and len(key) == 2 and _is_numeric(graph[key]) for key in graph):
        _read_edges([(*key, weight) for key, weight in graph.items()], draft)
    else:
        _read_neighbours(graph, draft)


def _read_neighbours(graph: dict[Any, Any], draft: Draft) -> None:
    keys = {vertex_name(key) for key in graph}
    has_tuple_names = any(map(is_list, graph))
    listed = set()
    for key, value in graph.items():
        draft.vertex(vertex := vertex_name(key))
        for neighbour in _neighbours_in(vertex, value, keys, draft):
            listed.add(name := _neighbour_name(neighbour, has_tuple_names, draft))
            draft.add_neighbour(vertex, name)
    if listed and keys.isdisjoint(listed):
        if any(isinstance(v, dict) for v in graph.values()) and not all(
            map(is_natural_number, listed)
        ):
            raise FormatError(
                f"no key of this dictionary is another's neighbour; expected {_SHAPES}"
            )
        draft.notice("Each key was read as a vertex, and its value as its neighbours.")


def _neighbours_in(vertex: str, value: Any, keys: set[str], draft: Draft) -> Sequence[Any]:
    if is_list(value):
        return list(value)
    if not isinstance(value, dict):
        raise FormatError(
            f"the key {quote_text(vertex)} has no list of neighbours; expected {_SHAPES}"
        )
    for field, listed in value.items():
        if str(field).lower().startswith(_NEIGHBOUR_FIELDS) and is_list(listed):
            draft.declare(vertex, {str(k): v for k, v in value.items() if k != field})
            return list(listed)
    if any(fold_name(str(field)) in COST_NAMES and field not in keys for field in value):
        raise FormatError(f"vertex {quote_text(vertex)} has a cost but no list of neighbours")
    # A row of a matrix has an entry for every vertex, and most are 0.
    if keys == set(map(vertex_name, value)):
        value = {
            other: entry for other, entry in value.items() if matrix.entry_value(str(entry)) != 0
        }
        for other in [
            other
            for other in value
            if vertex_name(other) == vertex and matrix.entry_value(str(value[other]))
        ]:
            draft.add_diagonal_entry(vertex)
            del value[other]
    if any(data not in ({}, 1, "1.0", None) for data in value.values()):
        draft.notice(WEIGHTS_UNUSED)
    return list(value)


def _neighbour_name(neighbour: Any, has_tuple_names: bool, draft: Draft) -> str:
    if isinstance(neighbour, dict):
        draft.notice_weights(map(str, neighbour))
        neighbour = next((neighbour[f] for f in _OTHER_END_FIELDS if f in neighbour), None)
    elif is_list(neighbour) and not has_tuple_names:
        if len(neighbour) != 2 or not _is_numeric(neighbour[1]):
            raise FormatError("a neighbour must be a name, or a name with the edge's weight")
        draft.notice(WEIGHTS_UNUSED)
        neighbour = neighbour[0]
    return vertex_name(neighbour)


def read_vertex_values(attribute: str, values: Any, draft: Draft, in_order: bool) -> None:
    """Give vertices an attribute, such as their costs, from a dictionary or a list.

    A plain list follows the order in which the vertices were listed if `in_order`, and else
    their numbers.
    """
    keys = {str(key): key for key in draft.vertex_keys()}
    if is_list(values) and all(isinstance(v, Chain) or is_list(v) for v in values):
        pairs = [value.parts if isinstance(value, Chain) else value for value in values]
        if all(len(pair) == 2 and is_plain(pair[0]) for pair in pairs):
            values = dict(pairs)
    if isinstance(values, dict):
        named = {vertex_name(name): value for name, value in values.items()}
    elif (
        is_list(values)
        and len(values) == len(keys)
        and (in_order or all(map(is_natural_number, keys)))
    ):
        named = dict(zip(keys if in_order else sorted(keys, key=int), values, strict=True))
    else:
        raise FormatError(
            f"{quote_text(attribute)} does not say which of "
            f"{len(keys):,} vertices has which value; "
            'write it as a dictionary, such as {"a": 2, "b": 5}'
        )
    for name, value in named.items():
        if name not in keys:
            raise FormatError(
                f"{quote_text(attribute)} names {quote_text(name)}, which is not a vertex"
            )
        draft.declare(keys[name], {attribute: value})


def read_costs_beside(name: str, values: Any, draft: Draft, in_order: bool) -> None:
    """Read `costs` or `weights` beside a graph, unless they belong to its edges."""
    if isinstance(values, dict):
        for_edges = all(is_list(key) and vertex_name(key) not in draft for key in values)
    else:
        for_edges = is_list(values) and len(draft) != len(values) == draft.listed_edges
    if for_edges:
        draft.notice(WEIGHTS_UNUSED)
    else:
        attribute = name if fold_name(name) in COST_NAMES else "cost"
        read_vertex_values(attribute, values, draft, in_order)
        if attribute != name:
            draft.notice(f"Costs come from {quote_text(name)}.")


def add_isolated_vertices(count: int, draft: Draft, spelled: Callable[[int], Hashable]) -> None:
    """Bring numbered vertices up to the count that the text declares."""
    check_size(count, 0)
    first = 0 if spelled(0) in draft or not len(draft) else 1
    numbers = [spelled(number) for number in range(first, first + count)]
    if len(draft) < count and set(draft.vertex_keys()) <= set(numbers):
        for number in numbers:
            draft.vertex(number)
    if len(draft) != count:
        declared = count_phrase(count, "vertex", "vertices")
        draft.notice(f"The file declares {declared} but names {len(draft):,}.")
