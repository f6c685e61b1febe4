"""A point in x as people give it: a mapping from vertex to number, or text such as a=1/3,b=1."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from fvslib.errors import FvsError, LimitError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import MAX_COST_DIGITS, parse_number, show
from fvslib.model.row import ZERO, Point, Variable, x

Values = tuple[Fraction, ...]
"""x at each vertex, in order."""

# A corner's fractions can be far longer than the costs that led to it.
_MOST_DIGITS = 2000


class PointError(FvsError):
    """A point cannot be read, or is not of the kind that was asked for."""


def read_point(graph: Instance, point: Mapping[Any, object] | None) -> Values:
    """A vertex goes by its name or by `str(name)`. One that is missing has x = 0."""
    if not isinstance(point, Mapping):
        raise PointError(f"a point maps vertices to numbers; {quote_text(point)} does not")
    places: dict[Hashable, int] = {name: v for v, name in enumerate(graph.names)}
    given: dict[int, object] = {}
    for name, value in point.items():
        if (v := places.get(name, graph.place.get(str(name)))) is None:
            raise PointError(f"the point names {quote_text(name)}, which is no vertex of the graph")
        if v in given:
            raise PointError(f"the point gives vertex {quote_text(name)} twice")
        given[v] = value
    return read_values(graph, given)


def read_values(graph: Instance, given: Mapping[int, object]) -> Values:
    values = [ZERO] * len(graph.names)
    for v, written in given.items():
        what = f"the x at vertex {quote_text(graph.labels[v])}"
        values[v] = parse_number(written, what, _MOST_DIGITS)
        if abs(values[v]) >= 10**MAX_COST_DIGITS:
            raise LimitError(f"{what} is past the limit of {MAX_COST_DIGITS} digits")
    return tuple(values)


def split_point(text: str) -> dict[str, str]:
    """The entries of a typed point. A name may hold commas and equals signs.

    >>> split_point("a=1/3, (0, 1)=2")
    {'a': '1/3', '(0, 1)': '2'}
    """
    entries: dict[str, str] = {}
    begun = ""
    for piece in text.split(","):
        if "=" not in piece:
            begun += f"{piece}," if begun or piece.strip() else ""
            continue
        name, _, value = (begun + piece).rpartition("=")
        if name.strip() in entries:
            raise PointError(f"the point gives vertex {quote_text(name.strip())} twice")
        entries[name.strip()], begun = value.strip(), ""
    if begun:
        raise PointError(
            f"{quote_text(begun.strip(' ,'))} has no value; write a point as a=1/3,b=2/3"
        )
    return entries


def as_point(values: Sequence[Fraction]) -> dict[Variable, Fraction]:
    return {x(v): value for v, value in enumerate(values) if value}


def values_of(graph: Instance, point: Point) -> Values:
    return tuple(point.get(x(v), ZERO) for v in graph.vertices)


def support_of(values: Sequence[Fraction]) -> tuple[int, ...]:
    return tuple(v for v, value in enumerate(values) if value)


def below_half(values: Sequence[Fraction]) -> bool:
    """The hypothesis under which f_x is supermodular."""
    return all(2 * value < 1 for value in values)


def point_document(graph: Instance, values: Sequence[Fraction]) -> dict[str, str]:
    return dict(zip(graph.labels, map(show, values), strict=True))
