"""A pinned result, as the option that stores it."""

import json
from collections.abc import Mapping
from typing import NamedTuple

from fvslib.errors import ChoiceError
from fvslib.views.options.value_types import Renaming, ValueType, stored_json
from fvslib.views.spec import Choice, ViewSpec


class Pin(NamedTuple):
    """All of it is plain text."""

    title: str
    numbers: Mapping[str, str]
    """By their labels."""
    vertices: Mapping[str, str]
    """The values that are not 0, by the names of their vertices."""


class PinnedResult(ValueType[Pin]):
    accepts = "what the button Pin stores"
    names_vertices = True

    def read(self, name: str, choice: Choice, spec: ViewSpec) -> Pin:
        if (pin := _parse(choice)) is None:
            raise ChoiceError(f"{name} must be {self.accepts}")
        return pin

    def rename_vertices(self, choice: Choice, names: Renaming) -> Choice | None:
        if (pin := _parse(choice)) is None:
            return None
        vertices = {names[label]: text for label, text in pin.vertices.items() if label in names}
        return json.dumps(pin._replace(vertices=vertices)._asdict())


def _parse(choice: Choice) -> Pin | None:
    match stored_json(choice):
        case {"title": str(title), "numbers": dict(numbers), "vertices": dict(vertices)}:
            if all(isinstance(text, str) for text in (*numbers.values(), *vertices.values())):
                return Pin(title, numbers, vertices)
    return None
