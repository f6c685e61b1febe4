"""A view or a graph as the TOML of a lesson's block."""

import json
import re
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from fvslib.errors import FvsError
from fvslib.exercises.own.question import TYPES, OwnQuestion
from fvslib.exercises.own.specs import own_question_in
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import with_positions
from fvslib.graphs.numbers import show
from fvslib.lessons.figure_blocks import (
    GRAPH_FIELDS,
    NO_GRAPH,
    Graphs,
    fields_of,
    read_figure,
    read_graph_fields,
    toml_comments,
    usual_step,
)
from fvslib.lessons.macros import Macros
from fvslib.lessons.question_blocks import with_macros_expanded, written_fields
from fvslib.views.spec import Choice, ViewSpec

_KEPT_FIELDS = ("claims", "beside", "withheld")
_LINE_LENGTH = 96


def view_block(
    spec: ViewSpec, source: str = "", graphs: Graphs | None = None, macros: Macros | None = None
) -> str:
    """Write a figure's block. If `source` still describes the view, it is kept as it was typed.

    >>> from fvslib.formats.edge_list import read_paths
    >>> print(view_block(ViewSpec("solve", read_paths("a-b-c-a"), {"panels": "[]"})))
    ```view
    kind = "solve"
    edges = "a-b-c-a"
    ```
    """
    graphs = graphs or {}
    if question := own_question_in(spec):
        return _question_block(question, spec, source, graphs, macros or {})
    if source and _describes("view", source, spec, graphs, {}):
        return _write_fence("view", source)
    old = fields_of(source)
    choices = {"panels": "", **spec.choices}
    has_graph = spec.kind != "exercise" or choices.pop("own-graph", False)
    fields = {
        "kind": spec.kind,
        **(graph_fields(spec.graph, old, graphs, spec.kind == "exercise") if has_graph else {}),
        **{name: _readable(name, value) for name, value in choices.items()},
        "step": spec.step,
        **{name: old[name] for name in _KEPT_FIELDS if name in old},
    }
    usual: list[object] = [("step", usual_step(spec.choices)), ("panels", [])]
    fields = {k: v for k, v in fields.items() if (k, v) not in usual}
    return _write_fence("view", toml_comments(source) + to_toml(fields))


def _question_block(
    question: OwnQuestion, spec: ViewSpec, source: str, graphs: Graphs, macros: Macros
) -> str:
    """What was entered while trying the question is not a part of it."""
    posed = {k: one for k, one in spec.choices.items() if k in ("question", "own-graph", "seed")}
    if source and _describes("question", source, replace(spec, choices=posed), graphs, macros):
        return _write_fence("question", source)
    old, graph = fields_of(source), {"graph": NO_GRAPH}
    if posed.get("own-graph"):
        graph = graph_fields(spec.graph, old, graphs, explicit=question.type not in TYPES)
    kept = {name: old[name] for name in _KEPT_FIELDS if name in old}
    seed = {"seed": posed["seed"]} if "seed" in posed else {}
    fields = {**graph, **written_fields(question), **seed, **kept}
    return _write_fence("question", toml_comments(source) + to_toml(fields))


def graph_fields(
    graph: Instance, old: Mapping[str, Any], graphs: Graphs, explicit: bool = False
) -> dict[str, Any]:
    """The shortest fields that give this graph, keeping to the `old` ones where they still do."""
    kept = {name: old[name] for name in GRAPH_FIELDS if name in old and name != "name"}
    bases: list[dict[str, Any]] = [{key: kept[key] for key in ("graph", "edges") if key in kept}]
    bases += [{"graph": name} for name in graphs if name]
    bases.append({"edges": " ".join(map("-".join, _paths(graph)))})
    pairs = [[graph.labels[u], graph.labels[v]] for u, v in graph.edges]
    bases.append({"vertices": list(graph.labels), "edges": pairs})
    fields = kept
    for base in [kept, *bases]:
        with suppress(FvsError):
            fields = base | _differences(graph, read_graph_fields(base, graphs), base)
            if (fields or not explicit) and is_same_drawing(
                graph, read_graph_fields(fields, graphs)
            ):
                break
    return fields


def is_same_drawing(one: Instance, other: Instance) -> bool:
    """Whether two graphs are equal, and drawn alike to the precision that a block has."""
    if _structure(one) != _structure(other):
        return False
    return one.positions == other.positions or _positions(one) == _positions(other)


def to_toml(fields: Mapping[str, Any]) -> str:
    lines = []
    for name, value in fields.items():
        line = f"{_key(name)} = {_value(value)}"
        if len(line) <= _LINE_LENGTH or not isinstance(value, dict):
            lines.append(line)
        else:  # An inline table cannot be broken over lines.
            lines += [f"{_key(name)}.{_key(key)} = {_value(one)}" for key, one in value.items()]
    return "".join(f"{line}\n" for line in lines)


def _write_fence(info: str, toml: str) -> str:
    fence = max(re.findall("(?m)^ *(`{3,})", toml), default="``") + "`"
    return f"{fence}{info}\n{toml.rstrip()}\n{fence}"


def _describes(fence: str, source: str, spec: ViewSpec, graphs: Graphs, macros: Macros) -> bool:
    try:
        with warnings.catch_warnings(action="ignore"):
            read = with_macros_expanded(read_figure(fence, source, graphs), macros)
    except FvsError:
        return False
    is_same = (read.kind, read.choices, read.step) == (spec.kind, spec.choices, spec.step)
    return is_same and is_same_drawing(read.graph, spec.graph)


def _structure(graph: Instance) -> tuple[object, ...]:
    return graph.labels, sorted(graph.edges), graph.costs, graph.terminals, graph.subdivisions


def _positions(graph: Instance) -> dict[str, list[float]]:
    drawn = with_positions(graph)
    spots = zip(drawn.labels, drawn.positions, strict=False)
    return {name: [round(x, 3) for x in spot] for name, spot in spots if spot}


def _differences(graph: Instance, base: Instance, given: Mapping[str, Any]) -> dict[str, Any]:
    """The fields that turn `base`, which was read from `given`, into `graph`."""
    if base.labels != graph.labels:
        return {}
    labels = graph.labels
    costs = {
        name: int(cost) if show(cost).isdecimal() else show(cost)
        for name, cost, before in zip(labels, graph.costs, base.costs, strict=True)
        if cost != before
    }
    fields: dict[str, Any] = {"costs": {**given.get("costs", {}), **costs}}
    for name in ("terminals", "subdivisions"):
        if getattr(graph, name) != getattr(base, name):
            fields[name] = [labels[v] for v in sorted(getattr(graph, name))]
    if graph.positions != base.positions and (spots := _positions(graph)) != _positions(base):
        fields["at"] = spots
    return {name: value for name, value in fields.items() if value}


def _paths(graph: Instance) -> Iterator[list[str]]:
    """Cover the edges by trails, and give each vertex that has no edge a trail of its own."""
    left = {v: sorted(graph.neighbours[v]) for v in graph.vertices}
    for start in graph.vertices:
        if not graph.neighbours[start]:
            yield [graph.labels[start]]
        while left[start]:
            trail = [start]
            while left[trail[-1]]:
                trail.append(left[trail[-1]].pop(0))
                left[trail[-1]].remove(trail[-2])
            yield [graph.labels[v] for v in trail]


def _readable(name: str, value: Choice) -> object:
    """Lists of layers and panels are written as lists. Other choices keep their stored form."""
    if name == "panels" and value == "":
        return ["all"]
    if name in ("layers", "panels") and str(value).startswith("["):
        with suppress(ValueError):
            return json.loads(str(value))
    return value


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _value(name)


def _value(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_key(k)} = {_value(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_value, value))}]"
    if (
        isinstance(value, str)
        and re.search(r'["\\]', value)
        and "'" not in value
        and value.isprintable()
    ):
        return f"'{value}'"
    return json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")
