"""A graph with its model, each view's options, and their history."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from fvslib.errors import FormatError
from fvslib.formats.graph_file import check_version, graph_from_document, parse_json
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import at_canvas_scale, with_positions
from fvslib.session.parts import compact_json
from fvslib.upgrade.workspaces import upgrade_workspace
from fvslib.views.options.model import Model
from fvslib.views.options.presentation import Presentation
from fvslib.views.registry import (
    KINDS,
    for_another_graph,
    for_another_model,
    lenient,
    names_vertices,
    rename_vertices,
)
from fvslib.views.spec import Choice, Choices, ViewSpec, checked_choices

WORKSPACE_FORMAT = "fvslib-workspace"
WORKSPACE_VERSION = 2
EXERCISE = "exercise"
"""The kind of view that brings its own graph, so that its choices follow no edit of ours."""

_MOST_UNDOS = 100
# Vertices plus edges of the history. Browsers store about 5 MB, and it is sent on every edit.
_STORED_HISTORY, _KEPT_HISTORY = 1_200, 2_000_000

ChoicesByKind = dict[str, dict[str, Choice]]


@dataclass(frozen=True)
class Drawing:
    """A graph as it stood. The camera is set afresh only when `framing` changes."""

    graph: Instance
    framing: int = 0
    example: str = ""

    def size(self) -> int:
        return 1 + len(self.graph.names) + len(self.graph.edges)

    def shows(self, graph: Instance) -> bool:
        """Whether this is that graph, with every vertex in the same place."""
        return self.graph == graph and self.graph.positions == graph.positions

    @cached_property
    def fields(self) -> str:
        """Its JSON without the braces. It is written once, as it is stored after every edit."""
        document = {"graph": self.graph.document(), "framing": self.framing}
        return compact_json(document | {"example": self.example})[1:-1]


class UndoState(NamedTuple):
    """What Undo brings back: a drawing, its model, and the options that named its vertices."""

    drawing: Drawing
    model: Choices
    marked: ChoicesByKind

    def text(self) -> str:
        parts = {"model": self.model, "choices": self.marked}
        more = "".join(f',"{name}":{compact_json(part)}' for name, part in parts.items() if part)
        return f"{{{self.drawing.fields}{more}}}"


@dataclass
class Workspace:
    now: Drawing = field(default_factory=lambda: Drawing(example("butterfly"), 0, "butterfly"))
    past: list[UndoState] = field(default_factory=list)
    future: list[UndoState] = field(default_factory=list)
    model: Model = field(default_factory=Model)
    """The problem, the relaxation and the own constraints, which every kind of view shares."""
    choices: ChoicesByKind = field(default_factory=dict)
    """The options of each kind of view."""
    steps: dict[str, int] = field(default_factory=dict)
    launch: str = ""
    """Which start of `fvs app GRAPH` has been given its graph, so that a reload does not again."""
    revision: int = 0
    chosen: bool = False
    """Whether the user has taken this graph up. Until then each page puts its own example here."""
    restarts: int = 0
    """Counts the times that a player was sent to a step, rather than stepped there."""

    @staticmethod
    def of(spec: ViewSpec) -> "Workspace":
        model, options = _model_and_options(spec)
        return Workspace(
            Drawing(with_positions(spec.graph)),
            model=Model.read(spec.graph, model),
            choices={spec.kind: options},
            steps={spec.kind: spec.step},
            chosen=True,
        )

    @property
    def graph(self) -> Instance:
        return self.now.graph

    def spec(self, kind: str) -> ViewSpec:
        choices = {**({} if kind == EXERCISE else self.model.choices), **self.choices.get(kind, {})}
        return lenient(ViewSpec(kind, self.graph, choices, self.steps.get(kind, 0), stored=True))

    def choose(self, kind: str, choices: Choices, same_step: bool = False) -> None:
        """Change some choices. Undo covers those of the model, and those that name vertices.

        With `same_step`, they are undone together with the edit that was just made.
        """
        before = self._moment()
        of_model, options = _model_and_options(ViewSpec(kind, self.graph, choices))
        if of_model:
            self._set_model(self.model.choices_after(of_model))
        self.choices[kind] = {**self.choices.get(kind, {}), **options}
        if of_model:
            self.settle_model(kind)
        if not same_step and self._moment() != before:
            self._record(before)
        self.go_to_step(kind, 0)

    def settle_model(self, kind: str) -> None:
        """If no relaxation has been chosen, take the one that this kind of view shows."""
        self.model = KINDS[kind].options.of(self.spec(kind)).support.complete(self.model)

    def go_to_step(self, kind: str, step: int) -> None:
        self.steps[kind] = step
        self.revision += 1

    def edit(
        self, graph: Instance, reframe: bool = False, renamed: Mapping[str, str] | None = None
    ) -> None:
        """Replace the graph by a changed one, as one step that can be undone."""
        graph = with_positions(graph)
        if self.now.shows(graph):
            return
        self._record(self._moment())
        if graph.labels != self.graph.labels:
            names = {label: label for label in self.graph.labels if label in graph.place}
            names |= renamed or {}
            self._carry_over(graph, partial(rename_vertices, names=names))
        still = self.now.example if graph == self.graph else ""
        self._show(Drawing(graph, self.revision + 1 if reframe else self.now.framing, still))

    def open(self, graph: Instance, example_name: str = "") -> None:
        """Start on another graph. Undo brings the last one back."""
        self._record(self._moment())
        self._replace(graph, example_name)

    def show_off(self, example_name: str) -> None:
        """Put a page's example here, unless the user has taken a graph up."""
        if not self.chosen and self.now.example != example_name:
            self._replace(example(example_name), example_name)

    def start_from(self, spec: ViewSpec) -> None:
        """Show exactly this view. Undo brings back the graph that was here."""
        on_this_graph = spec.kind != EXERCISE or bool(spec.choices.get("own-graph"))
        another_graph = on_this_graph and not self.now.shows(spec.graph)
        if another_graph:
            self.open(spec.graph)
        before = self._moment()
        model, options = _model_and_options(spec)
        if spec.kind != EXERCISE:
            self._adopt_model(model)
        self.choices[spec.kind] = options
        if not another_graph and self._moment() != before:
            self._record(before)
        self.chosen = self.chosen or on_this_graph
        self.go_to_step(spec.kind, spec.step)
        self.restarts += 1

    def take_over(self, other: "Workspace") -> None:
        """Go on with another workspace's graph and history. Undo leads back through both."""
        self._record(self._moment())
        self.past += other.past
        self.future = other.future
        self._carry_over(other.graph, for_another_graph)
        self.now = other.now
        self._adopt_model(other.model.choices)
        self.choices |= other.choices
        self.revision, self.steps = max(self.revision, other.revision) + 1, other.steps

    def reset(self, spec: ViewSpec) -> None:
        """Go back to the view with which a figure began."""
        self.open(spec.graph)
        model, self.choices[spec.kind] = _model_and_options(spec)
        self.model = Model.read(self.graph, model)
        self.go_to_step(spec.kind, spec.step)
        self.restarts += 1

    def undo(self, kind: str) -> None:
        self._travel(self.past, self.future, kind)

    def redo(self, kind: str) -> None:
        self._travel(self.future, self.past, kind)

    def stores_last_step(self) -> bool:
        """Whether Undo would still bring back the last graph after a reload."""
        return not self.past or bool(_latest(self.past[-1:], _STORED_HISTORY))

    def could_store_both(self, other: "Workspace") -> bool:
        """Whether this graph would survive a reload, in the history, after `take_over`."""
        history = [self._moment(), *other.past]
        return len(_latest(history, _STORED_HISTORY)) == len(history)

    def _travel(self, source: list[UndoState], target: list[UndoState], kind: str) -> None:
        """Go to the nearest moment that looks different in this kind of view."""
        here = self._moment()

        def differs(moment: UndoState) -> bool:
            same_marks = moment.marked.get(kind) == here.marked.get(kind)
            same_model = moment.model == here.model
            return not (same_marks and same_model and _alike(moment.drawing, here.drawing))

        if not any(map(differs, source)):
            return
        moment = here
        while not differs(moment):
            target.append(moment)
            moment = source.pop()
        self._show(moment.drawing)
        self._set_model(moment.model)
        self._forget_vertices()
        for marked_kind, marks in moment.marked.items():
            self.choices[marked_kind] = {**self.choices.get(marked_kind, {}), **marks}

    def _set_model(self, choices: Choices) -> None:
        """A run that the user has steered on one LP says nothing about another."""
        before, self.model = self.model, Model.read(self.graph, choices)
        if not self.model.has_same_lp(before):
            for kind in self._kinds_on_this_graph():
                self.choices[kind] = for_another_model(kind, self.choices[kind])
                self.steps.pop(kind, None)

    def _adopt_model(self, choices: Choices) -> None:
        """Constraints that the user has typed are set aside, if the new model has none."""
        if (text := self.model.rows.text) and not choices.get("rows"):
            choices = {**choices, "rows": text, "rows-aside": True}
        self._set_model(choices)

    def _carry_over(
        self, graph: Instance, convert: Callable[[str, Choices], dict[str, Choice]]
    ) -> None:
        """Convert the model and every view's options for the graph that is about to be shown."""
        self.model = Model.read(graph, convert("graph", self.model.choices))
        for kind in self._kinds_on_this_graph():
            self.choices[kind] = convert(kind, self.choices[kind])

    def _kinds_on_this_graph(self) -> list[str]:
        return [kind for kind in self.choices if kind in KINDS and kind != EXERCISE]

    def _moment(self) -> UndoState:
        marked: ChoicesByKind = {}
        for kind in self._kinds_on_this_graph():
            for name, value in self.choices[kind].items():
                if value and names_vertices(kind, name):
                    marked.setdefault(kind, {})[name] = value
        return UndoState(self.now, self.model.choices, marked)

    def _record(self, moment: UndoState) -> None:
        self.past = _latest([*self.past, moment], _KEPT_HISTORY) or [moment]
        self.future, self.chosen = [], True

    def _forget_vertices(self) -> None:
        for kind in self._kinds_on_this_graph():
            own = self.choices[kind]
            self.choices[kind] = {n: v for n, v in own.items() if not names_vertices(kind, n)}

    def _replace(self, graph: Instance, example_name: str) -> None:
        if graph != self.graph:
            self._carry_over(graph, for_another_graph)
        self._show(Drawing(with_positions(at_canvas_scale(graph)), self.revision + 1, example_name))

    def _show(self, drawing: Drawing) -> None:
        if drawing.graph != self.graph:
            self.steps.clear()
        if drawing.graph.notices:
            drawing = replace(drawing, graph=replace(drawing.graph, notices=()))
        self.now, self.model = drawing, Model.read(drawing.graph, self.model.choices)
        self.revision += 1

    def to_text(self, also_past: Sequence[Drawing] = (), writer: str = "") -> str:
        """The stored form. `also_past` are other tabs' graphs, which Undo then reaches first."""

        def history(moments: list[UndoState], room: int) -> str:
            return f"[{','.join(moment.text() for moment in _latest(moments, room))}]"

        others = [UndoState(drawing, {}, {}) for drawing in also_past]
        room = _STORED_HISTORY + sum(drawing.size() for drawing in also_past)
        plain = ("choices", "steps", "launch", "revision", "chosen", "restarts")
        fields = {
            "format": compact_json(WORKSPACE_FORMAT),
            "version": compact_json(WORKSPACE_VERSION),
            "writer": compact_json(writer),
            "now": UndoState(self.now, {}, {}).text(),
            "model": compact_json(self.model.choices),
            "past": history([*self.past, *others], room),
            "future": history(self.future, _STORED_HISTORY),
            **{name: compact_json(getattr(self, name)) for name in plain},
        }
        return "{" + ",".join(f'"{name}":{text}' for name, text in fields.items()) + "}"

    @staticmethod
    def from_text(text: str) -> "Workspace":
        document = parse_json(text)
        if not isinstance(document, Mapping) or document.get("format") != WORKSPACE_FORMAT:
            raise FormatError("it is not a workspace")
        check_version(document, WORKSPACE_VERSION, "workspace")
        try:
            now = _moment(document["now"]).drawing
            if document["version"] == 1:
                document = upgrade_workspace(document, now.graph)
            return Workspace(
                now,
                [_moment(entry) for entry in document["past"]],
                [_moment(entry) for entry in document["future"]],
                Model.read(now.graph, checked_choices(document["model"])),
                _by_kind(document["choices"]),
                {kind: int(step) for kind, step in document["steps"].items()},
                str(document["launch"]),
                int(document["revision"]),
                bool(document.get("chosen", document["revision"])),
                int(document.get("restarts", 0)),
            )
        except (KeyError, TypeError, ValueError, AttributeError):
            raise FormatError("a part of it is missing or malformed") from None


def stored_drawing(text: str) -> tuple[Drawing, str]:
    """The graph of a stored workspace without its history, and the tab that stored it."""
    try:
        document = parse_json(text)
        return _moment(document["now"]).drawing, str(document.get("writer", ""))
    except (KeyError, TypeError, ValueError, AttributeError):
        raise FormatError("it is not a workspace") from None


def _model_and_options(spec: ViewSpec) -> tuple[dict[str, Choice], dict[str, Choice]]:
    """A spec's choices without its presentation. An exercise has no part in the model."""
    _, choices = Presentation.split(spec.choices)
    return ({}, choices) if spec.kind == EXERCISE else Model.split(choices)


def _alike(one: Drawing, other: Drawing) -> bool:
    return one is other or (one.shows(other.graph) and one.framing == other.framing)


def _by_kind(stored: Mapping[str, Any]) -> ChoicesByKind:
    return {kind: checked_choices(choices) for kind, choices in stored.items()}


def _moment(entry: Mapping[str, Any]) -> UndoState:
    graph = with_positions(graph_from_document(entry["graph"]))
    drawing = Drawing(graph, int(entry["framing"]), str(entry["example"]))
    return UndoState(
        drawing, checked_choices(entry.get("model", {})), _by_kind(entry.get("choices", {}))
    )


def _latest(history: list[UndoState], room: int) -> list[UndoState]:
    """The last moments of a history that have at most this many vertices and edges together."""
    kept: list[UndoState] = []
    for moment in reversed(history[-_MOST_UNDOS:]):
        room -= moment.drawing.size()
        if room < 0:
            break
        kept.append(moment)
    return kept[::-1]
