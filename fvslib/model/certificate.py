"""The certificate file: a graph, a point and priced witnesses.

It holds no coefficients of built-in rows: the checker writes each row again from its witness.

Version 2 adds the user's own inequalities, as text. A certificate without any is still version 1.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from fvslib.errors import FormatError, quote_text
from fvslib.graphs.basics import edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_number, show
from fvslib.model.row import ZERO, Point, Variable, Witness, x

CERTIFICATE_FORMAT = "fvslib-certificate"
CERTIFICATE_VERSION = 2
MAX_DIGITS = 100_000


@dataclass(frozen=True)
class Certificate:
    """The claim that `point` is optimal for the relaxation `key` on `graph`, at `value`."""

    graph: Instance
    key: str
    value: Fraction
    point: Point
    rows: tuple[tuple[str, Witness, Fraction], ...]
    own: Mapping[str, str] = field(default_factory=dict)
    """The text of each of the user's own families, by its name."""

    def document(self) -> dict[str, Any]:
        graph, labels = self.graph, self.graph.labels
        return {
            "format": CERTIFICATE_FORMAT,
            "version": CERTIFICATE_VERSION if self.own else 1,
            "relaxation": self.key,
            **({"inequalities": dict(self.own)} if self.own else {}),
            "value": show(self.value),
            "graph": graph.document(),
            "x": {labels[v]: show(self.point.get(x(v), ZERO)) for v in graph.vertices},
            "variables": [
                {"kind": kind, "at": [labels[v] for v in at], "value": show(value)}
                for (kind, at), value in self.point.items()
                if kind != "x"
            ],
            "rows": [priced_row_document(graph, *row) for row in self.rows],
        }

    @staticmethod
    def read(
        document: Mapping[str, Any], graph: Instance, digits: int = MAX_DIGITS
    ) -> "Certificate":
        """The claim in `document` about `graph`. Raises `FormatError` where it is garbled."""
        own = read_field(document, "inequalities", dict) if "inequalities" in document else {}
        point = {
            x(read_vertex(graph, name)): parse_number(value, f"x at {quote_text(name)}", digits)
            for name, value in read_field(document, "x", dict).items()
        }
        for entry in read_field(document, "variables", list):
            variable = Variable(read_field(entry, "kind", str), read_vertices(graph, entry, "at"))
            if variable in point:
                raise FormatError("it gives one variable two values")
            point[variable] = parse_number(entry.get("value"), "a variable's value", digits)
        return Certificate(
            graph,
            read_field(document, "relaxation", str),
            parse_number(document.get("value"), "the value", digits),
            point,
            tuple(
                read_priced_row(graph, entry, digits)
                for entry in read_field(document, "rows", list)
            ),
            {name: read_field(own, name, str) for name in own},
        )


def priced_row_document(
    graph: Instance, family: str, witness: Witness, price: Fraction
) -> dict[str, Any]:
    labels = graph.labels
    edges = [[labels[u], labels[v]] for u, v in witness.edges]
    return {
        "family": family,
        "kind": witness.kind,
        "vertices": [labels[v] for v in witness.vertices],
        **({"edges": edges} if edges else {}),
        "price": show(price),
    }


def read_priced_row(graph: Instance, entry: Any, digits: int) -> tuple[str, Witness, Fraction]:
    kind, vertices = read_field(entry, "kind", str), read_vertices(graph, entry, "vertices")
    pairs = read_field(entry, "edges", list) if "edges" in entry else []
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
        raise FormatError("an edge of a witness is not a pair of vertices")
    edges = tuple(edge(read_vertex(graph, u), read_vertex(graph, v)) for u, v in pairs)
    price = parse_number(entry.get("price"), "a price", digits)
    return read_field(entry, "family", str), Witness(kind, vertices, edges), price


def read_field(entry: Any, name: str, kind: type) -> Any:
    if not isinstance(entry, Mapping) or not isinstance(entry.get(name), kind):
        raise FormatError(f'"{name}" is missing or is of the wrong type')
    return entry[name]


def read_vertex(graph: Instance, name: object) -> int:
    if str(name) not in graph.place:
        raise FormatError(f"it names the vertex {quote_text(name)}, which its graph does not have")
    return graph.place[str(name)]


def read_vertices(graph: Instance, entry: Any, name: str) -> tuple[int, ...]:
    return tuple(read_vertex(graph, vertex) for vertex in read_field(entry, name, list))
