"""The certificate file: a graph, a point and priced witnesses. It holds no coefficients."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from fvslib.errors import FormatError, quoted
from fvslib.graphs.instance import Instance, edge
from fvslib.graphs.numbers import parse_number, show
from fvslib.model.row import ZERO, Point, Variable, Witness, x

CERTIFICATE_FORMAT = "fvslib-certificate"
CERTIFICATE_VERSION = 1
_MAX_DIGITS = 20_000


@dataclass(frozen=True)
class Certificate:
    """The claim that `point` is optimal for the relaxation `key` on `graph`, at `value`."""

    graph: Instance
    key: str
    value: Fraction
    point: Point
    rows: tuple[tuple[str, Witness, Fraction], ...]

    def document(self) -> dict[str, Any]:
        graph, labels = self.graph, self.graph.labels
        return {
            "format": CERTIFICATE_FORMAT,
            "version": CERTIFICATE_VERSION,
            "relaxation": self.key,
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
    def read(document: Mapping[str, Any], graph: Instance) -> "Certificate":
        """The claim in `document` about `graph`. Raises `FormatError` where it is garbled."""
        point = {
            x(_vertex(graph, name)): _number(value, f"x at {quoted(name)}")
            for name, value in _field(document, "x", dict).items()
        }
        for entry in _field(document, "variables", list):
            variable = Variable(_field(entry, "kind", str), _vertices(graph, entry, "at"))
            if variable in point:
                raise FormatError("it gives one variable two values")
            point[variable] = _number(entry.get("value"), "a variable's value")
        return Certificate(
            graph,
            _field(document, "relaxation", str),
            _number(document.get("value"), "the value"),
            point,
            tuple(_priced_row(graph, entry) for entry in _field(document, "rows", list)),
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


def _priced_row(graph: Instance, entry: Any) -> tuple[str, Witness, Fraction]:
    kind, vertices = _field(entry, "kind", str), _vertices(graph, entry, "vertices")
    pairs = _field(entry, "edges", list) if "edges" in entry else []
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
        raise FormatError("an edge of a witness is not a pair of vertices")
    edges = tuple(edge(_vertex(graph, u), _vertex(graph, v)) for u, v in pairs)
    price = _number(entry.get("price"), "a price")
    return _field(entry, "family", str), Witness(kind, vertices, edges), price


def _field(entry: Any, name: str, kind: type) -> Any:
    if not isinstance(entry, Mapping) or not isinstance(entry.get(name), kind):
        raise FormatError(f'"{name}" is missing or is of the wrong type')
    return entry[name]


def _number(value: object, what: str) -> Fraction:
    return parse_number(value, what, _MAX_DIGITS)


def _vertex(graph: Instance, name: object) -> int:
    if str(name) not in graph.place:
        raise FormatError(f"it names the vertex {quoted(name)}, which its graph does not have")
    return graph.place[str(name)]


def _vertices(graph: Instance, entry: Any, name: str) -> tuple[int, ...]:
    return tuple(_vertex(graph, vertex) for vertex in _field(entry, name, list))
