"""What the writers share: which names a format can spell, and costs that others can read."""

import re
from fractions import Fraction

from fvslib.errors import FormatError, quote_text
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import Cost


def check_names(graph: Instance, forbidden: re.Pattern[str], language: str) -> None:
    if name := next(filter(forbidden.search, graph.labels), None):
        raise FormatError(
            f"{language} cannot store the control character in the name {quote_text(name)}; "
            "save the graph as .json"
        )


def decimal_costs(graph: Instance) -> list[str] | None:
    """Every cost as a short decimal, or None if one has no such form, as 1/3 has not."""
    spelled = {cost: _short_decimal(cost) for cost in set(graph.costs)}
    return [spelled[cost] for cost in graph.costs] if all(spelled.values()) else None


def _short_decimal(cost: Cost) -> str:
    # An integer in GML has 32 bits.
    if isinstance(cost, float) or cost >= 2**31:
        return ""
    text = repr(float(cost)).removesuffix(".0")
    return text if "e" not in text and Fraction(text) == cost else ""
