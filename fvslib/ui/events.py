"""What each event from a view does to a workspace. A refused one changes nothing."""

import json
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from fvslib.errors import ChoiceError, GraphError, quoted
from fvslib.formats.edge_list import read_edge_list
from fvslib.formats.graph_file import graph_from_document
from fvslib.graphs import edits
from fvslib.graphs.builder import as_position
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance, Position
from fvslib.graphs.layout import tidied
from fvslib.graphs.numbers import INFINITE, Cost, parse_cost
from fvslib.ui.workspace import Workspace
from fvslib.views.diagram import Event
from fvslib.views.spec import ViewSpec, checked_choices


def apply_event(workspace: Workspace, kind: str, event: Event) -> tuple[str, ...]:
    """Carry out an event from the view of this kind, and give any notices."""
    notices: tuple[str, ...] = ()
    match event["type"]:
        case choice if choice in _CHOICES:
            if "choice" in event:
                value = _CHOICES[choice](workspace.spec(kind), event)
                workspace.choose(kind, checked_choices({event["choice"]: value}))
        case "example":
            workspace.open(example(event["name"]), event["name"])
        case "graph":
            workspace.open(graph_from_document(event["graph"]))
        case "undo":
            workspace.undo()
        case "redo":
            workspace.redo()
        case "tidy":
            workspace.edit(tidied(workspace.graph), reframe=True)
        case "undeletable":
            v = _vertex(workspace.graph, event)
            cost = INFINITE if event["value"] else _last_finite_cost(workspace, v)
            workspace.edit(edits.with_cost(workspace.graph, v, cost))
        case edit if edit in _EDITS:
            changed = _EDITS[edit](workspace.graph, event)
            workspace.edit(changed, reframe=not any(changed.positions))
            notices = changed.notices
        case unknown:
            raise ChoiceError(f"there is no action {quoted(unknown)}; reload the page")
    if "choices" in event:
        workspace.choose(kind, checked_choices(event["choices"]))
    if event.get("stay"):
        workspace.go_to_step(kind, int(event["step"]))
    return notices


def _toggled(spec: ViewSpec, event: Event) -> str:
    picked, name = spec.listed(event["choice"]), event["vertex"]
    return json.dumps([n for n in picked if n != name] if name in picked else [*picked, name])


def _assigned(spec: ViewSpec, event: Event) -> str:
    before = spec.entries(event["choice"]) or event["start"]
    return json.dumps({**before, event["vertex"]: event["value"]})


def _logged(spec: ViewSpec, event: Event) -> str:
    return json.dumps([*spec.listed(event["choice"]), [event["vertex"], event["other"]]])


_CHOICES: dict[str, Callable[[ViewSpec, Event], object]] = {
    "choose": lambda _, event: event["value"],
    "toggle": _toggled,
    "assign": _assigned,
    "log": _logged,
}


def _vertex(graph: Instance, event: Event, field: str = "vertex") -> int:
    return edits.vertex_called(graph, event[field])


def _position(event: Event) -> Position:
    if (position := as_position(event["at"])) is None:
        raise GraphError("a position is two numbers")
    return position


def _add(graph: Instance, event: Event) -> Instance:
    graph = edits.with_vertex(graph, event["vertex"], _position(event))
    return _connect(graph, event) if "other" in event else graph


def _connect(graph: Instance, event: Event) -> Instance:
    return edits.with_edge(graph, _vertex(graph, event), _vertex(graph, event, "other"))


def _disconnect(graph: Instance, event: Event) -> Instance:
    return edits.without_edge(graph, _vertex(graph, event), _vertex(graph, event, "other"))


def _cost(graph: Instance, event: Event) -> Instance:
    return edits.with_cost(
        graph, _vertex(graph, event), parse_cost(event["value"], event["vertex"])
    )


def _last_finite_cost(workspace: Workspace, v: int) -> Cost:
    """What a vertex cost before it was undeletable, if no vertex has come or gone since."""
    for graph in (drawing.graph for drawing in reversed([*workspace.past, workspace.now])):
        if graph.labels != workspace.graph.labels:
            break
        if v not in graph.undeletable:
            return graph.costs[v]
    return Fraction(1)


def _costs(graph: Instance, event: Event) -> Instance:
    costs = list(graph.costs)
    for name, text in event["costs"].items():
        costs[edits.vertex_called(graph, name)] = parse_cost(text, name)
    return replace(graph, costs=tuple(costs))


def _terminal(graph: Instance, event: Event) -> Instance:
    one = {_vertex(graph, event)}
    terminals = graph.terminals | one if event["value"] else graph.terminals - one
    return replace(graph, terminals=terminals)


_EDITS: dict[str, Callable[[Instance, Event], Instance]] = {
    "add": _add,
    "connect": _connect,
    "disconnect": _disconnect,
    "cost": _cost,
    "costs": _costs,
    "terminal": _terminal,
    "delete": lambda graph, event: edits.without_vertices(graph, {_vertex(graph, event)}),
    "move": lambda graph, event: edits.moved(graph, _vertex(graph, event), _position(event)),
    "rename": lambda g, event: edits.renamed(g, _vertex(g, event), event["value"].strip()),
    "edge-list": lambda graph, event: edits.with_edges_of(graph, read_edge_list(event["value"])),
}
