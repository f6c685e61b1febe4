"""The events that change a view's graph or its choices."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from fvslib.errors import ChoiceError, GraphError, quote_text
from fvslib.formats.edge_list import read_edge_list
from fvslib.formats.graph_file import graph_from_document
from fvslib.graphs import edits
from fvslib.graphs.basics import Position
from fvslib.graphs.builder import as_position
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import at_canvas_scale, lay_out_afresh, with_positions
from fvslib.graphs.numbers import INFINITE, Cost, parse_cost
from fvslib.model.budget import Budget
from fvslib.session.cell import Cell
from fvslib.session.computation import Parcel
from fvslib.session.drawn import is_large
from fvslib.session.events import ViewEvent
from fvslib.session.tab import Tab
from fvslib.session.workspace import Workspace
from fvslib.views.blocks import NumberField
from fvslib.views.options.graph import REFUSED_EDGES
from fvslib.views.options.hand import after_steering
from fvslib.views.options.model import Model
from fvslib.views.options.presentation import Presentation
from fvslib.views.options.value_types import stored_json
from fvslib.views.registry import KINDS
from fvslib.views.spec import Choice, ViewSpec, checked_choices

_LONGEST_QUICK_TEXT = 2_000
_LARGEST_QUICK_SIZE = 12
_LONGEST_KEPT_TEXT = 200_000
_PUT_ASIDE = "Undo brings back the graph that was here."
_NOT_STORED = (
    "The graph that you had is too large for the stored history, so Undo brings it back only "
    "until you reload. Undo and download it if you still need it."
)


def open_graph(workspace: Workspace, graph: Instance, example_name: str = "") -> list[str]:
    """Start on another graph, and say what has become of the one that was there."""
    workspace.open(graph, example_name)
    return loss_warning(workspace)


def loss_warning(workspace: Workspace) -> list[str]:
    """What to say once a graph has been replaced. The gallery's own need no word."""
    if not workspace.past or workspace.past[-1].drawing.example:
        return []
    return [_PUT_ASIDE if workspace.stores_last_step() else _NOT_STORED]


def model_warning(before: Model, after: Model) -> list[str]:
    """What to say when the user has asked for something else, and the model has changed with it."""
    if after.has_same_lp(before) or not (before.chosen_problem or before.family):
        return []
    aside = " Your constraints are set aside." if before.family and after.rows_aside else ""
    return [f"Every page now works on {after.describe()}.{aside} Undo goes back."]


@dataclass(frozen=True, kw_only=True)
class Change(ViewEvent):
    """A change to a workspace. Its `choices` are made as well, in the same step of the history."""

    stay: bool = False
    """Whether the player keeps its place. Any other choice starts it afresh."""
    seen: int = 0
    """The last event whose result the browser had when it sent this one."""
    settles_model: bool = False
    """Whether the other pages must from now on show the relaxation that this view shows."""

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        workspace, before, model = cell.workspace, cell.workspace.now, cell.workspace.model
        asked = checked_choices({**self.chosen(cell.spec), **self.choices})
        choices = KINDS[cell.kind].after(cell.spec, asked) if asked else {}
        notices = list(self.change(tab, cell))
        if cell.start:
            cell.presentation = {**cell.presentation, **Presentation.split(choices)[0]}
        if choices:
            workspace.choose(cell.kind, choices, same_step=workspace.now is not before)
        # A menu or a button that only sets the model shows by itself what it did.
        if Model.split(choices)[0] and not (isinstance(self, Choose) and not Model.split(asked)[1]):
            notices += [] if cell.start else model_warning(model, workspace.model)
        if self.settles_model:
            workspace.settle_model(cell.kind)
        if self.stay:
            workspace.go_to_step(cell.kind, self.step)
        if choices or self.stay or workspace.now.framing != before.framing:
            cell.bookmark = None
        elif workspace.graph != before.graph:
            cell.keep_round(self.step, self.seen, tab.event_number)
        return notices

    def chosen(self, spec: ViewSpec) -> Mapping[str, Choice]:
        return {}

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        return ()


@dataclass(frozen=True)
class Choose(Change, type="choose"):
    choice: str = ""
    value: str | int | bool = ""
    number: bool = False
    """Whether `value` was typed into a field for an integer."""
    vertex: str | None = None
    """A vertex that was clicked, which takes the place of `value`."""

    def chosen(self, spec: ViewSpec) -> Mapping[str, Choice]:
        if not self.choice:
            return {}
        if not self.number:
            return {self.choice: self.value if self.vertex is None else self.vertex}
        number = whole_number(self.value)
        fields = (one for one in KINDS[spec.kind].controls(spec) if isinstance(one, NumberField))
        typed_in = next((one for one in fields if one.event.get("choice") == self.choice), None)
        if typed_in and not typed_in.least <= number <= typed_in.most:
            raise ChoiceError(f"give a number from {typed_in.least:,} to {typed_in.most:,}")
        return {self.choice: number}


def whole_number(typed: object) -> int:
    try:
        return int(str(typed))
    except ValueError:
        raise ChoiceError(f"{quote_text(typed)} is not an integer") from None


@dataclass(frozen=True)
class Toggle(Change, type="toggle"):
    """Put a vertex into a set, or take it out."""

    choice: str
    vertex: str
    only: bool = False
    """Whether it takes the place of any other."""

    def chosen(self, spec: ViewSpec) -> Mapping[str, Choice]:
        before = spec.listed(self.choice)
        others = [] if self.only else [name for name in before if name != self.vertex]
        after = others if self.vertex in before else [*others, self.vertex]
        return {self.choice: json.dumps(after)}


@dataclass(frozen=True)
class Assign(Change, type="assign"):
    """Give a vertex a value. The others begin as in `start`."""

    choice: str
    vertex: str
    value: str | int | bool
    start: Mapping[str, str] = field(default_factory=dict)

    def chosen(self, spec: ViewSpec) -> Mapping[str, Choice]:
        before = spec.entries(self.choice) or self.start
        return {self.choice: json.dumps({**before, self.vertex: self.value})}


@dataclass(frozen=True)
class LogClick(Change, type="log"):
    """Add a click on an edge, near `vertex`, to a list of them."""

    choice: str
    vertex: str
    other: str

    def chosen(self, spec: ViewSpec) -> Mapping[str, Choice]:
        return {self.choice: json.dumps([*spec.listed(self.choice), [self.vertex, self.other]])}


@dataclass(frozen=True)
class Steer(Change, type="steer"):
    """A click on the graph, or a drag of a dual variable, in a primal–dual run by hand."""

    choice: str
    action: str
    keep: int
    vertex: str | None = None
    other: str | None = None
    family: str = ""
    members: str = "[]"
    value: str = ""
    tight: str = "[]"
    """The vertices that a click buys."""

    def chosen(self, spec: ViewSpec) -> Mapping[str, Choice]:
        clicked = [label for label in (self.vertex, self.other) if label is not None]
        members = stored_json(self.members)
        labels = clicked or (members if isinstance(members, list) else [])
        before = spec.choices.get(self.choice, "")
        is_tight = isinstance(tight := stored_json(self.tight), list) and self.vertex in tight
        action = "buy" if is_tight else self.action
        after = after_steering(before, self.keep, action, labels, self.family, self.value)
        return {self.choice: after}


@dataclass(frozen=True)
class Undo(Change, type="undo"):
    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        cell.workspace.undo(cell.kind)
        return ()


@dataclass(frozen=True)
class Redo(Change, type="redo"):
    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        cell.workspace.redo(cell.kind)
        return ()


@dataclass(frozen=True)
class GraphChange(Change):
    unharmed = "The graph is unchanged."


@dataclass(frozen=True)
class OpenExample(GraphChange, type="example"):
    name: str

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        size = self.name.split(":")[1:2]
        slow = bool(size) and whole_number(size[0]) > _LARGEST_QUICK_SIZE
        graph = tab.work("Making the graph", _placed_example, self.name, slow=slow)
        return open_graph(cell.workspace, graph, self.name)


def _placed_example(name: str, _: Budget) -> Instance:
    return with_positions(at_canvas_scale(example(name)))


@dataclass(frozen=True)
class OpenGraph(GraphChange, type="graph"):
    graph: Mapping[str, Any]

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        return open_graph(cell.workspace, graph_from_document(self.graph))


@dataclass(frozen=True)
class Tidy(GraphChange, type="tidy"):
    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        graph = cell.workspace.graph
        tidy = tab.work("Laying it out", _lay_out_task, _with_layout(graph), slow=is_large(graph))
        cell.workspace.edit(tidy, reframe=True)
        return ()


def _with_layout(graph: Instance) -> Parcel[Instance]:
    """Positions take no part in a graph's equality, and here the answer depends on them."""
    return Parcel((graph, graph.positions), graph)


def _lay_out_task(graph: Parcel[Instance], _: Budget) -> Instance:
    return lay_out_afresh(graph.content)


@dataclass(frozen=True)
class TypeEdges(GraphChange, type="edge-list"):
    value: str

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        before, slow = _with_layout(cell.workspace.graph), len(self.value) > _LONGEST_QUICK_TEXT
        graph, afresh = tab.work("Reading the edges", _with_edges, before, self.value, slow=slow)
        unchanged = cell.workspace.now.shows(graph)
        # A new vertex may have been placed out of sight.
        has_new_vertex = any(label not in before.content.place for label in graph.labels)
        cell.workspace.edit(graph, reframe=afresh or has_new_vertex)
        if cell.spec.choices.get(REFUSED_EDGES):
            cell.workspace.choose(cell.kind, {REFUSED_EDGES: ""})
        return [*graph.notices, *(loss_warning(cell.workspace) if afresh and not unchanged else ())]

    def report(self, tab: Tab, refusal: str) -> None:
        """The text stays in its box, over a reload and other edits, until it is mended."""
        if (cell := tab.cells.get(self.view)) and len(self.value) <= _LONGEST_KEPT_TEXT:
            cell.workspace.choose(cell.kind, {REFUSED_EDGES: self.value})
            cell.workspace.chosen = True
        super().report(tab, refusal)


def _with_edges(before: Parcel[Instance], text: str, _: Budget) -> tuple[Instance, bool]:
    """The graph with the typed edges, and whether it is laid out afresh, as a mostly new one is."""
    graph = edits.with_edges_of(before.content, read_edge_list(text))
    already_placed = sum(position is not None for position in graph.positions)
    afresh = already_placed == 0 or already_placed < len(graph.names) / 2
    if afresh:
        graph = replace(graph, positions=())
    return replace(with_positions(graph), notices=graph.notices), afresh


@dataclass(frozen=True)
class Rename(GraphChange, type="rename"):
    vertex: str
    value: str

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        graph, name = cell.workspace.graph, self.value.strip()
        renamed = edits.rename_vertex(graph, edits.vertex_called(graph, self.vertex), name)
        cell.workspace.edit(renamed, renamed={self.vertex: name})
        cell.note_rename(tab.event_number, self.vertex, name)
        return ()


@dataclass(frozen=True)
class MarkUndeletable(GraphChange, type="undeletable"):
    vertex: str
    value: bool

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        workspace = cell.workspace
        v = edits.vertex_called(workspace.graph, self.vertex)
        cost = INFINITE if self.value else _last_finite_cost(workspace, v)
        workspace.edit(edits.with_cost(workspace.graph, v, cost))
        return ()


def _last_finite_cost(workspace: Workspace, v: int) -> Cost:
    """What a vertex cost before it was undeletable, if no vertex has come or gone since."""
    earlier = [moment.drawing.graph for moment in workspace.past]
    for graph in reversed([*earlier, workspace.graph]):
        if graph.labels != workspace.graph.labels:
            break
        if v not in graph.undeletable:
            return graph.costs[v]
    return Fraction(1)


@dataclass(frozen=True)
class Edit(GraphChange):
    """A change that needs only the graph."""

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        cell.workspace.edit(self.edited(cell.workspace.graph))
        return ()

    def edited(self, graph: Instance) -> Instance:
        raise NotImplementedError


def _position(at: object) -> Position:
    if (position := as_position(at)) is None:
        raise GraphError("a position is two numbers")
    return position


def _ends(graph: Instance, one: str, other: str) -> tuple[int, int]:
    return edits.vertex_called(graph, one), edits.vertex_called(graph, other)


@dataclass(frozen=True)
class AddVertex(Edit, type="add"):
    vertex: str
    at: Sequence[float]
    other: str | None = None
    """A vertex to join the new one to."""

    def edited(self, graph: Instance) -> Instance:
        graph = edits.with_vertex(graph, self.vertex, _position(self.at))
        if self.other is None:
            return graph
        return edits.with_edge(graph, *_ends(graph, self.vertex, self.other))


@dataclass(frozen=True)
class Connect(Edit, type="connect"):
    vertex: str
    other: str

    def edited(self, graph: Instance) -> Instance:
        return edits.with_edge(graph, *_ends(graph, self.vertex, self.other))


@dataclass(frozen=True)
class Disconnect(Edit, type="disconnect"):
    vertex: str
    other: str

    def edited(self, graph: Instance) -> Instance:
        return edits.without_edge(graph, *_ends(graph, self.vertex, self.other))


@dataclass(frozen=True)
class RemoveVertex(Edit, type="delete"):
    vertex: str

    def edited(self, graph: Instance) -> Instance:
        return edits.without_vertices(graph, {edits.vertex_called(graph, self.vertex)})


@dataclass(frozen=True)
class MoveVertex(Edit, type="move"):
    vertex: str
    at: Sequence[float]

    def edited(self, graph: Instance) -> Instance:
        return edits.move_vertex(graph, edits.vertex_called(graph, self.vertex), _position(self.at))


@dataclass(frozen=True)
class SetCost(Edit, type="cost"):
    vertex: str
    value: str

    def edited(self, graph: Instance) -> Instance:
        v = edits.vertex_called(graph, self.vertex)
        return edits.with_cost(graph, v, parse_cost(self.value, self.vertex))


@dataclass(frozen=True)
class SetCosts(Edit, type="costs"):
    costs: Mapping[str, str]

    def edited(self, graph: Instance) -> Instance:
        costs = list(graph.costs)
        for name, text in self.costs.items():
            costs[edits.vertex_called(graph, name)] = parse_cost(text, name)
        return replace(graph, costs=tuple(costs))


@dataclass(frozen=True)
class MarkTerminal(Edit, type="terminal"):
    vertex: str
    value: bool

    def edited(self, graph: Instance) -> Instance:
        one = {edits.vertex_called(graph, self.vertex)}
        terminals = graph.terminals | one if self.value else graph.terminals - one
        return replace(graph, terminals=terminals)
