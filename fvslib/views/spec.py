"""A view is data: a page edits one spec, and `build` turns any spec into what is shown."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from fvslib.errors import FormatError
from fvslib.formats.graph_file import check_version, graph_from_document
from fvslib.graphs.instance import Instance
from fvslib.upgrade.views import upgrade_names, without_dormant_choices

Choice = str | int | bool
Choices = Mapping[str, Choice]
T = TypeVar("T", str, int, bool)

VIEW_FORMAT = "fvslib-view"
VIEW_VERSION = 1
VIEW_MINOR_VERSION = 1
"""Earlier releases pass over this number, so a link still opens on a site that they published."""


@dataclass(frozen=True)
class ViewSpec:
    """All that is needed to show one view. A page edits one, a link is one, a lesson lists them.

    Parameters
    ----------
    kind : str
        "graph", "remainder", "solve", "glance", "algorithms", "proofs", "illustration", "compare"
        or "exercise".
    graph : Instance
        The graph, whose `positions` are the layout.
    choices : mapping
        The view's options by name, as docs/view-options.md lists them. A set of vertices is a JSON
        list in a string, and a point is a JSON object in a string. When the view is drawn, an
        unknown value raises `ChoiceError`, and an unknown name gives an `FvsWarning`.
    step : int
        The frame at which a player opens, counted from 0.
    stored : bool
        Whether it was read by `from_dict`. What was stored always opens: an unknown value then
        only warns, and a view that cannot show its model says so in its picture.

    Examples
    --------
    >>> from fvslib import draw, example
    >>> draw(ViewSpec("solve", example("k4"), {"relaxation": "strong-density"}))
    <Picture: Strong density LP, 1 step>
    """

    kind: str
    graph: Instance
    choices: Choices = field(default_factory=dict)
    step: int = 0
    stored: bool = field(default=False, kw_only=True, compare=False, repr=False)

    def __post_init__(self) -> None:
        choices, step = upgrade_names(self.kind, self.graph, self.choices, self.step)
        object.__setattr__(self, "choices", choices)
        object.__setattr__(self, "step", step)

    def choice(self, name: str, default: T) -> T:
        """The choice of this name; or `default`, if it is missing or has another type."""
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
        """The places of the vertices that a choice lists. Unknown names are left out."""
        known = (self.graph.place.get(str(label)) for label in self.listed(name))
        return tuple(v for v in dict.fromkeys(known) if v is not None)

    def entries(self, name: str) -> dict[str, str]:
        """What was typed into each field, in a choice that holds a JSON object."""
        values = self._stored(name)
        return {key: str(text) for key, text in values.items()} if isinstance(values, dict) else {}

    def assigned(self, name: str) -> dict[int, str]:
        """What a choice gives to each vertex, by the vertex's place."""
        place = self.graph.place
        return {place[label]: text for label, text in self.entries(name).items() if label in place}

    def logged(self, name: str) -> list[tuple[int, int]]:
        """The listed clicks on edges, each as the places of its near and its far end."""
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
        """The spec as JSON data, which `from_dict` reads."""
        return {
            "format": VIEW_FORMAT,
            "version": VIEW_VERSION,
            "minor": VIEW_MINOR_VERSION,
            "kind": self.kind,
            "graph": self.graph.document(),
            "choices": dict(self.choices),
            "step": self.step,
        }

    @staticmethod
    def from_dict(document: Any) -> "ViewSpec":
        """Read what `to_dict` wrote. Raises `FormatError` for anything else."""
        if not isinstance(document, Mapping) or document.get("format") != VIEW_FORMAT:
            raise FormatError("this is not a view")
        check_version(document, VIEW_VERSION, "view")
        kind, step = document.get("kind"), document.get("step", 0)
        if not isinstance(kind, str) or type(step) is not int:
            raise FormatError("the view's kind or step is malformed")
        graph = graph_from_document(document.get("graph"))
        choices = checked_choices(document.get("choices", {}))
        if "minor" not in document:
            choices = without_dormant_choices(kind, choices)
        return ViewSpec(kind, graph, choices, step, stored=True)


def checked_choices(choices: Any) -> dict[str, Choice]:
    """Choices from outside. Raises `FormatError` unless each is text, a number or a truth value."""
    if not isinstance(choices, Mapping) or not all(isinstance(v, Choice) for v in choices.values()):
        raise FormatError("the view's choices are malformed")
    return dict(choices)
