"""The one rule for which vertex attribute holds the costs, in files and NetworkX graphs alike."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

from fvslib.errors import ChoiceError, FvsError, quote_text
from fvslib.graphs.numbers import count_phrase, parse_cost

COST_NAMES = (
    *("cost", "costs", "weight", "weights", "vertexweight", "nodeweight", "vweight"),
    *("vertexcost", "nodecost", "vertexweights", "nodeweights", "vertexcosts", "nodecosts"),
)
"""In order of preference, and in the form that `fold_name` gives."""

_NEVER_OFFERED = re.compile(
    r"id|index|label|name|terminal|pos|[fvp]?[xyz]|[rgb]|size|width|height|radius|shape|sides|"
    r"\w*colou?r|font\w+|penwidth|peripheries|margin"
)
_COST_LIKE = re.compile(r"cost|weight|price|kosten|gewicht|preis|co[uû]t$|poids|peso|^wt?$")

Columns = Mapping[str, Mapping[Hashable, Any]]
"""For each attribute, its value at each vertex that has one."""


def fold_name(name: str) -> str:
    """A heading or an attribute's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", name.lower())


def find_attribute(columns: Columns, wanted: str) -> str | None:
    """The attribute with this name, however it is capitalised or punctuated."""
    if wanted in columns:
        return wanted
    return next((name for name in columns if fold_name(name) == fold_name(wanted)), None)


def possible_cost_attributes(columns: Columns) -> list[str]:
    """The attributes whose values are all costs, apart from those that describe a drawing."""
    return [
        name
        for name, column in columns.items()
        if not _NEVER_OFFERED.fullmatch(name.lower()) and _are_costs(column.values())
    ]


def choose_cost_attribute(
    columns: Columns, asked: str | None, vertex_count: int, notice: Callable[[str], None]
) -> str | None:
    """The attribute that was asked for, or else the first of `COST_NAMES`. "" asks for none."""
    if asked == "":
        return None
    if asked is None:
        name = _default_attribute(columns, notice)
    elif (name := find_attribute(columns, asked)) is None:
        offered = ", ".join(map(quote_text, possible_cost_attributes(columns)[:10]))
        advice = f"choose from {offered}" if offered else "none here could be a cost"
        raise ChoiceError(f"no vertex has the attribute {quote_text(asked)}; {advice}")
    if name is not None and name.lower() != "cost":
        notice(f"Costs come from the vertex attribute {quote_text(name)}.")
        if missing := vertex_count - len(columns[name]):
            notice(f"The cost is 1 for {count_phrase(missing, 'vertex', 'vertices')} without it.")
    return name


def _default_attribute(columns: Columns, notice: Callable[[str], None]) -> str | None:
    for name in filter(None, (find_attribute(columns, usual) for usual in COST_NAMES)):
        # A negative or missing number among the weights is an error, and no reason to skip them.
        numbers = (value for value in columns[name].values() if not _is_float(value))
        if fold_name(name) == "cost" or _are_costs(numbers):
            return name
        notice(f"The attribute {quote_text(name)} was not used: its values are not all numbers.")
    for name in possible_cost_attributes(columns):
        if _COST_LIKE.search(fold_name(name)):
            notice(f"Every cost is 1. To use {quote_text(name)}, choose it as the cost attribute.")
    return None


def _is_float(value: Any) -> bool:
    try:
        float(value)
    except (TypeError, ValueError, OverflowError):
        return False
    return True


def _are_costs(values: Iterable[Any]) -> bool:
    try:
        for value in set(values):
            parse_cost(value, "")
    except (FvsError, TypeError):
        return False
    return True
