"""A view is data: a page edits one spec, and `build` turns any spec into what is shown."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from fvslib.errors import FormatError
from fvslib.formats.graph_file import check_version, graph_from_document
from fvslib.graphs.instance import Instance

Choice = str | int | bool
Choices = Mapping[str, Choice]
T = TypeVar("T", str, int, bool)

VIEW_FORMAT = "fvslib-view"
VIEW_VERSION = 1


@dataclass(frozen=True)
class ViewSpec:
    """The layout travels in `graph.positions`."""

    kind: str
    graph: Instance
    choices: Choices = field(default_factory=dict)
    step: int = 0

    def choice(self, name: str, default: T) -> T:
        """A stored choice may be stale or garbled; then the default stands in."""
        value = self.choices.get(name)
        return value if type(value) is type(default) else default

    def option(self, name: str, options: Mapping[str, object], default: str = "") -> str:
        """The chosen key of `options`; else `default`, or else the first."""
        chosen = self.choice(name, default)
        return chosen if chosen in options else default or next(iter(options), "")

    def listed(self, name: str) -> list[object]:
        """The items of a choice that holds a JSON list."""
        items = self._stored(name)
        return items if isinstance(items, list) else []

    def picked(self, name: str) -> tuple[int, ...]:
        """The listed vertices. Unknown names are left out."""
        known = (self.graph.place.get(str(label)) for label in self.listed(name))
        return tuple(v for v in dict.fromkeys(known) if v is not None)

    def entries(self, name: str) -> dict[str, str]:
        """What was typed into each field, in a choice that holds a JSON object."""
        values = self._stored(name)
        return {key: str(text) for key, text in values.items()} if isinstance(values, dict) else {}

    def assigned(self, name: str) -> dict[int, str]:
        """The entries that belong to vertices."""
        place = self.graph.place
        return {place[label]: text for label, text in self.entries(name).items() if label in place}

    def logged(self, name: str) -> list[tuple[int, int]]:
        """The listed clicks on edges, each as its near end and its far end."""
        place = self.graph.place
        pairs = (click for click in self.listed(name) if isinstance(click, list))
        known = ([place[str(end)] for end in pair if str(end) in place] for pair in pairs)
        return [(ends[0], ends[1]) for ends in known if len(ends) == 2]

    def _stored(self, name: str) -> object:
        try:
            return json.loads(self.choice(name, ""))
        except (ValueError, RecursionError):
            return None

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": VIEW_FORMAT,
            "version": VIEW_VERSION,
            "kind": self.kind,
            "graph": self.graph.document(),
            "choices": dict(self.choices),
            "step": self.step,
        }

    @staticmethod
    def from_dict(document: Any) -> "ViewSpec":
        if not isinstance(document, Mapping) or document.get("format") != VIEW_FORMAT:
            raise FormatError("this is not a view")
        check_version(document, VIEW_VERSION, "view")
        kind, step = document.get("kind"), document.get("step", 0)
        if not isinstance(kind, str) or type(step) is not int:
            raise FormatError("the view's kind or step is garbled")
        graph = graph_from_document(document.get("graph"))
        return ViewSpec(kind, graph, checked_choices(document.get("choices", {})), step)


def checked_choices(choices: Any) -> dict[str, Choice]:
    if not isinstance(choices, Mapping) or not all(isinstance(v, Choice) for v in choices.values()):
        raise FormatError("the view's choices are garbled")
    return dict(choices)


def without_vertices(choices: Choices) -> dict[str, Choice]:
    """The choices that still mean something on another graph. Those naming vertices hold JSON."""
    return {name: value for name, value in choices.items() if str(value)[:1] not in ("[", "{")}
