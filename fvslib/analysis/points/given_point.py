"""A point in x as people give it: a mapping from vertex to number, or text such as a=1/3,b=1."""

import math
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from fvslib.errors import FvsError, LimitError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import MAX_COST_DIGITS, parse_number, show
from fvslib.model.row import ZERO, Point, Variable, x

Values = tuple[Fraction, ...]
"""x at each vertex, in order."""

PointLike = Mapping[Any, object] | np.ndarray[Any, Any]
"""x by vertex name, or an array in the graph's order."""

FLOAT_ERROR = Fraction(1, 10**7)
"""How far a float may be from the fraction that it stands for. It is HiGHS's tolerance."""
_PRINTED_FLOAT_DIGITS = 15
# An extreme point's fractions can be far longer than the costs that led to it.
_MOST_DIGITS = 2000


class PointError(FvsError):
    """A point cannot be read, or is not of the kind that was asked for."""


def plain_point(point: Any) -> PointLike:
    """A pandas Series as a mapping, and a CVXPY variable as the array of its values."""
    library = type(point).__module__.partition(".")[0]
    if library == "pandas" and getattr(point, "ndim", 0) == 1 and hasattr(point, "items"):
        if point.index.has_duplicates:
            twice = point.index[point.index.duplicated()][0]
            raise PointError(f"the point gives vertex {quote_text(twice)} twice")
        return dict(point.items())
    if library == "cvxpy" and hasattr(point, "shape"):
        point = point.value
    if isinstance(point, Mapping | np.ndarray):
        return point
    advice = ""
    if point is None:
        advice = ". A CVXPY variable has no value until its problem is solved"
    elif isinstance(point, list | tuple):  # It might be a list of vertices.
        advice = ". For numbers in the graph's order, pass numpy.array(numbers)"
    raise PointError(f"a point maps vertices to numbers; {quote_text(point)} does not{advice}")


def read_point(graph: Instance, point: PointLike | None, error: Fraction = FLOAT_ERROR) -> Values:
    """A vertex goes by its name or by `str(name)`. One that is missing has x = 0.

    A float is read as the simplest fraction within `error` of it.
    """
    if isinstance(point := plain_point(point), np.ndarray):
        if point.shape != (len(graph.names),):
            raise PointError(
                f"the point is an array of shape {point.shape}, and the graph has "
                f"{graph.size_in_words()}; give one number for each vertex"
            )
        return read_values(graph, dict(enumerate(point)), error)
    places: dict[Hashable, int] = {name: v for v, name in enumerate(graph.names)}
    given: dict[int, object] = {}
    for name, value in point.items():
        if (v := places.get(name, graph.place.get(str(name)))) is None:
            raise PointError(
                f"the point names {quote_text(name)}, which is not a vertex of the graph"
            )
        if v in given:
            raise PointError(f"the point gives vertex {quote_text(name)} twice")
        given[v] = value
    return read_values(graph, given, error)


def read_values(
    graph: Instance, given: Mapping[int, object], error: Fraction = FLOAT_ERROR
) -> Values:
    values = [ZERO] * len(graph.names)
    for v, written in given.items():
        what = f"the x at vertex {quote_text(graph.labels[v])}"
        values[v] = parse_number(written, what, _MOST_DIGITS)
        if abs(values[v]) >= 10**MAX_COST_DIGITS:
            raise LimitError(f"{what} is past the limit of {MAX_COST_DIGITS} digits")
        if error and is_float(written):
            values[v] = simplest_between(values[v] - error, values[v] + error)
    return tuple(values)


def is_float(written: object) -> bool:
    """Whether a value is a float, or the text of one that was printed with all its digits.

    >>> [is_float(value) for value in (0.5, "0.3333333333333333", "0.333", 1)]
    [True, True, False, False]
    """
    if isinstance(written, str):
        try:
            is_printed = repr(float(written)) == written.strip()
        except ValueError:
            return False
        digits = written.strip().partition("e")[0].replace(".", "").lstrip("-0")
        return is_printed and len(digits) >= _PRINTED_FLOAT_DIGITS
    if isinstance(written, np.ndarray):  # The value of a scalar CVXPY variable.
        return bool(written.dtype.kind == "f")
    return isinstance(written, float | np.floating)


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction with the least denominator in [low, high], by continued fractions.

    >>> simplest_between(Fraction("0.33"), Fraction("0.34"))
    Fraction(1, 3)
    """
    if math.ceil(low) <= high:
        return Fraction(math.ceil(low))
    whole = math.floor(low)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))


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
