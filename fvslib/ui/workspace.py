"""All that one browser tab is working on. Widgets read from it and write to it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from fvslib.errors import FormatError
from fvslib.formats.graph_file import check_version, graph_from_document, parse_json
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import at_canvas_scale, placed
from fvslib.views.spec import Choice, Choices, ViewSpec, checked_choices, without_vertices

WORKSPACE_FORMAT = "fvslib-workspace"
WORKSPACE_VERSION = 1
_MOST_UNDOS = 100
# Vertices plus edges of the history. Browsers store about 5 MB, and it is sent on every edit.
_STORED_HISTORY, _KEPT_HISTORY = 1_200, 2_000_000
_PLAIN_FIELDS = ("choices", "steps", "launch", "revision")


@dataclass(frozen=True)
class Drawing:
    """A graph as it stood. The camera is set afresh only when `framing` changes."""

    graph: Instance
    framing: int = 0
    example: str = ""

    def size(self) -> int:
        return 1 + len(self.graph.names) + len(self.graph.edges)

    @cached_property
    def text(self) -> str:
        """Written once, since the whole history goes to the browser after every edit."""
        return _compact(
            {"graph": self.graph.document(), "framing": self.framing, "example": self.example}
        )


@dataclass
class Workspace:
    now: Drawing = field(default_factory=lambda: Drawing(example("butterfly"), 0, "butterfly"))
    past: list[Drawing] = field(default_factory=list)
    future: list[Drawing] = field(default_factory=list)
    choices: dict[str, dict[str, Choice]] = field(default_factory=dict)
    steps: dict[str, int] = field(default_factory=dict)
    launch: str = ""
    """Which start of `fvs app GRAPH` has been given its graph, so that a reload does not again."""
    revision: int = 0
    restarts: int = field(default=0, compare=False)

    @staticmethod
    def of(spec: ViewSpec) -> "Workspace":
        choices, steps = {spec.kind: dict(spec.choices)}, {spec.kind: spec.step}
        return Workspace(Drawing(placed(spec.graph)), choices=choices, steps=steps)

    @property
    def graph(self) -> Instance:
        return self.now.graph

    def spec(self, kind: str) -> ViewSpec:
        return ViewSpec(kind, self.graph, self.choices.get(kind, {}), self.steps.get(kind, 0))

    def choose(self, kind: str, choices: Choices) -> None:
        self.choices[kind] = {**self.choices.get(kind, {}), **choices}
        self.go_to_step(kind, 0)

    def go_to_step(self, kind: str, step: int) -> None:
        self.steps[kind] = step
        self.revision += 1

    def edit(self, graph: Instance, reframe: bool = False) -> None:
        """Replace the graph by a changed one, as one step that can be undone."""
        graph = placed(graph)
        if graph != self.graph or graph.positions != self.graph.positions:
            still = self.now.example if graph == self.graph else ""
            self._advance(Drawing(graph, self.revision + 1 if reframe else self.now.framing, still))

    def open(self, graph: Instance, example_name: str = "") -> None:
        """Start on another graph. Undo brings the last one back."""
        if graph != self.graph:
            self.choices = {kind: without_vertices(own) for kind, own in self.choices.items()}
        self._advance(Drawing(placed(at_canvas_scale(graph)), self.revision + 1, example_name))

    def start_again(self, spec: ViewSpec) -> None:
        self.open(spec.graph)
        self.choices[spec.kind] = dict(spec.choices)
        self.steps[spec.kind] = spec.step
        self.restarts += 1

    def undo(self) -> None:
        if self.past:
            self.future.append(self.now)
            self._show(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.now)
            self._show(self.future.pop())

    def _advance(self, drawing: Drawing) -> None:
        earlier = _latest([*self.past, self.now], _KEPT_HISTORY)
        self.past, self.future = earlier or [self.now], []
        self._show(replace(drawing, graph=replace(drawing.graph, notices=())))

    def _show(self, drawing: Drawing) -> None:
        if drawing.graph != self.graph:
            self.steps.clear()
        self.now = drawing
        self.revision += 1

    def to_text(self) -> str:
        def history(drawings: list[Drawing]) -> str:
            return f"[{','.join(drawing.text for drawing in _latest(drawings, _STORED_HISTORY))}]"

        fields = {
            "format": _compact(WORKSPACE_FORMAT),
            "version": _compact(WORKSPACE_VERSION),
            "now": self.now.text,
            "past": history(self.past),
            "future": history(self.future),
            **{name: _compact(getattr(self, name)) for name in _PLAIN_FIELDS},
        }
        return "{" + ",".join(f'"{name}":{text}' for name, text in fields.items()) + "}"

    @staticmethod
    def from_text(text: str) -> "Workspace":
        document = parse_json(text)
        if not isinstance(document, Mapping) or document.get("format") != WORKSPACE_FORMAT:
            raise FormatError("it is not a workspace")
        check_version(document, WORKSPACE_VERSION, "workspace")
        try:
            return Workspace(
                _drawing(document["now"]),
                [_drawing(entry) for entry in document["past"]],
                [_drawing(entry) for entry in document["future"]],
                {kind: checked_choices(chosen) for kind, chosen in document["choices"].items()},
                {kind: int(step) for kind, step in document["steps"].items()},
                str(document["launch"]),
                int(document["revision"]),
            )
        except (KeyError, TypeError, ValueError, AttributeError):
            raise FormatError("a part of it is missing or garbled") from None


def _compact(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def _drawing(entry: Mapping[str, Any]) -> Drawing:
    graph = placed(graph_from_document(entry["graph"]))
    return Drawing(graph, int(entry["framing"]), str(entry["example"]))


def _latest(history: list[Drawing], room: int) -> list[Drawing]:
    kept: list[Drawing] = []
    for drawing in reversed(history[-_MOST_UNDOS:]):
        if (room := room - drawing.size()) < 0:
            break
        kept.append(drawing)
    return kept[::-1]
