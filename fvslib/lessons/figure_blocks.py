"""The fenced blocks of TOML in a lesson.

A block marked `view` declares a live figure, and one marked `question` the writer's own question.
One marked `graph` names a graph for the figures after it, and one marked `lesson` says where
the lesson stands in the course.
"""

import json
import re
import tomllib
import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any

from fvslib.errors import FormatError, FvsError, FvsWarning, GraphError, quote_text
from fvslib.exercises.own.question import TYPES, read_question
from fvslib.exercises.own.specs import question_spec
from fvslib.formats.edge_list import read_paths
from fvslib.graphs.builder import GraphBuilder, as_position
from fvslib.graphs.edits import move_vertex, vertex_called, with_cost
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_cost
from fvslib.lessons.private_words import without_private_words
from fvslib.views.blocks import as_assigned, as_picked
from fvslib.views.options.value_types import nearest
from fvslib.views.registry import KINDS, check_values, no_such_option, option_names, unknown_options
from fvslib.views.spec import Choice, Choices, ViewSpec

Graphs = dict[str, Instance]
"""The named graphs. The one that was declared last also stands under the empty name."""

_Shapes = Mapping[str, tuple[type | tuple[type, ...], str]]
_SHAPES: _Shapes = {
    "kind": (str, 'text, as in kind = "solve"'),
    "graph": (str, 'text, as in graph = "butterfly"'),
    "edges": ((str, list), 'text, as in edges = "a-b b-c c-a", or a list of pairs'),
    "vertices": (list, 'a list, as in vertices = ["a", "b"]'),
    "subdivisions": (list, 'a list, as in subdivisions = ["a"]'),
    "at": (dict, "a table, as in at = {a = [0, 1]}"),
    "costs": (dict, 'a table, as in costs = {a = "3/2"}'),
    "terminals": (list, 'a list, as in terminals = ["a"]'),
    "step": (int, "an integer"),
    "claims": (list, 'a list, as in claims = ["lp == 1/3"]'),
    "beside": (bool, "true or false"),
    "withheld": (bool, "true or false"),
}
NO_GRAPH = "none"
GRAPH_FIELDS = ("name", "graph", "vertices", "edges", "at", "costs", "terminals", "subdivisions")
_LESSON_FIELDS: _Shapes = {
    "part": (str, 'text, as in part = "Rounding"'),
    "needs": (list, 'a list of lessons, as in needs = ["cycles"]'),
    "cover": (str, 'the id of a slide, as in cover = "the-butterfly"'),
}
_LIKENESS_OF_A_TYPO = 0.8
_FAULTY_GRAPH = Instance()
GRAPH_BLOCK_IS_FAULTY = "the graph comes from a graph block that has a fault; correct that first"
_STRING_OR_COMMENT = re.compile(
    r"""("{3}[\s\S]*?"{3}|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\\n])*"|'[^'\n]*')|^ *#.*\n| *#.*""",
    re.MULTILINE,
)


def read_figure(fence: str, toml: str, graphs: Graphs) -> ViewSpec:
    """Read a block that makes a figure. `fence` is one of `FIGURE_FENCES`."""
    fields = without_private_words(_fields(toml, _SHAPES))
    read_block = _read_question_block if fence == "question" else _read_view_block
    return read_block(fields, graphs)


def read_setting(fence: str, toml: str, graphs: Graphs) -> dict[str, Any]:
    """Return the fields of a `lesson` block, or add the graph of a `graph` block to `graphs`."""
    if fence == "lesson":
        return _only(tuple(_LESSON_FIELDS), _fields(toml, _LESSON_FIELDS))
    name = str(fields_of(toml).get("name", ""))
    try:
        graph = read_graph_fields(_only(GRAPH_FIELDS, _fields(toml, _SHAPES)), graphs)
    except FvsError:
        # Otherwise the figures after it would show an earlier graph.
        graphs[""] = graphs[name] = _FAULTY_GRAPH
        raise
    graphs[""] = graphs[name] = graph
    return {}


@lru_cache(maxsize=2_000)
def fields_of(toml: str) -> Mapping[str, Any]:
    """The fields of a block, or none if its TOML is broken."""
    with suppress(FormatError):
        return _fields(toml, {})
    return {}


def without_toml_comments(toml: str) -> str:
    return _STRING_OR_COMMENT.sub(lambda found: found[1] or "", toml)


def toml_comments(toml: str) -> str:
    """The comments alone, one on each line."""
    found = _STRING_OR_COMMENT.finditer(toml)
    return "".join(f"{part[0].strip()}\n" for part in found if not part[1])


def known_view(spec: ViewSpec) -> ViewSpec:
    if spec.kind not in KINDS:
        kinds = ", ".join(KINDS)
        raise FormatError(f"there is no view {quote_text(spec.kind)}; choose from {kinds}")
    return spec


def _fields(toml: str, shapes: _Shapes) -> dict[str, Any]:
    try:
        fields = tomllib.loads(toml)
    except (ValueError, RecursionError) as error:
        raise FormatError(f"the TOML is broken: {error}") from None
    for name, (shape, wanted) in shapes.items():
        if name in fields and not isinstance(fields[name], shape):
            raise FormatError(f"{name} must be {wanted}")
    return fields


def _only(known: tuple[str, ...], fields: dict[str, Any]) -> dict[str, Any]:
    if unknown := [name for name in fields if name not in known]:
        raise FormatError(
            f"there is no field {quote_text(unknown[0])}; choose from {', '.join(known)}"
        )
    return fields


def _read_view_block(fields: dict[str, Any], graphs: Graphs) -> ViewSpec:
    fields = {"panels": [], **fields}  # A figure shows only what its writer asks for.
    if fields.get("kind") != "exercise":
        graph = read_graph_fields(fields, graphs)
    elif fields.keys() & set(GRAPH_FIELDS):
        graph, fields = read_graph_fields(fields, graphs), {**fields, "own-graph": True}
    else:
        graph = Instance()  # It draws its own from its seed.
    choices = {k: _choice(graph, k, value) for k, value in fields.items() if k not in _SHAPES}
    step = fields.get("step", usual_step(choices))
    return _check_view(known_view(ViewSpec(fields.get("kind", "solve"), graph, choices, step)))


def usual_step(choices: Choices) -> int:
    """Where a figure opens: at its start, or past all the steps so far if it is run by hand."""
    return 10_000 if choices.get("hand") else 0


def _read_question_block(fields: dict[str, Any], graphs: Graphs) -> ViewSpec:
    placement = (*GRAPH_FIELDS, "claims", "beside", "withheld", "seed")
    question = read_question({k: value for k, value in fields.items() if k not in placement})
    # As in a view, a built-in kind draws its own graph unless its block gives one.
    has_graph = fields.keys() & set(GRAPH_FIELDS) or (graphs and question.type in TYPES)
    is_left_out = fields.get("graph") == NO_GRAPH and NO_GRAPH not in graphs
    graph = read_graph_fields(fields, graphs) if has_graph and not is_left_out else None
    if graph is None and question.type in ("vertices", "point", "dual"):
        raise FormatError("give its graph: either graph, a name from the gallery, or edges")
    spec = question_spec(question, graph)
    if "seed" in fields:
        seed = _choice(spec.graph, "seed", fields["seed"])
        spec = replace(spec, choices={**spec.choices, "seed": seed})
    return _check_view(spec)


def _check_view(spec: ViewSpec) -> ViewSpec:
    """A typo is an error, since the view would show something else. Another field only warns."""
    known = [*_SHAPES, *option_names(spec.kind)]
    for name in unknown_options(spec):
        if meant := nearest(name, known, _LIKENESS_OF_A_TYPO):
            raise FormatError(f"there is no field {quote_text(name)}; did you mean {meant}?")
        warnings.warn(no_such_option(spec.kind, name), FvsWarning, stacklevel=4)
    check_values(spec)
    return spec


def read_graph_fields(fields: Mapping[str, Any], named: Graphs) -> Instance:
    """The graph that a block's fields describe."""
    wanted = fields.get("graph", "")
    if "edges" in fields and "graph" not in fields:
        edges = fields["edges"]
        graph = read_paths(edges) if isinstance(edges, str) else _listed_graph(fields)
    elif "edges" in fields or not (wanted or named):
        raise FormatError("give either graph, a name from the gallery, or edges")
    else:
        graph = named[wanted] if wanted in named else example(wanted)
    if graph is _FAULTY_GRAPH:
        raise FormatError(GRAPH_BLOCK_IS_FAULTY)
    for field in ("at", "costs", "terminals", "subdivisions"):
        if unknown := [name for name in fields.get(field, ()) if str(name) not in graph.place]:
            meant = nearest(str(unknown[0]), graph.labels, _LIKENESS_OF_A_TYPO)
            hint = f"; did you mean {quote_text(meant)}?" if meant else ""
            raise GraphError(f"there is no vertex {quote_text(unknown[0])} for {field}{hint}")
    for name, spot in fields.get("at", {}).items():
        if (position := as_position(spot)) is None:
            raise FormatError(f"the position of {quote_text(name)} must be two numbers")
        graph = move_vertex(graph, vertex_called(graph, name), position)
    for name, cost in fields.get("costs", {}).items():
        graph = with_cost(graph, vertex_called(graph, name), parse_cost(cost, name))
    terminals = {vertex_called(graph, name) for name in fields.get("terminals", ())}
    inner = {vertex_called(graph, name) for name in fields.get("subdivisions", ())}
    graph = replace(graph, subdivisions=graph.subdivisions | inner)
    return replace(graph, terminals=graph.terminals | terminals)


def _listed_graph(fields: Mapping[str, Any]) -> Instance:
    """A list of pairs can hold any names, and `vertices` gives their order."""
    builder = GraphBuilder()
    for name in fields.get("vertices", ()):
        builder.vertex(str(name))
    for pair in fields["edges"]:
        if not isinstance(pair, list) or len(pair) != 2:
            raise FormatError('each of the edges must be a pair, as in ["a", "b"]')
        builder.edge(*map(str, pair))
    return builder.build()


def _choice(graph: Instance, name: str, value: object) -> Choice:
    """But for layers, panels and moves, a list is a set of vertices. A table gives them values."""
    if isinstance(value, list) and name in ("layers", "panels"):
        return json.dumps(list(map(str, value)))
    if isinstance(value, list) and name == "hand":
        return json.dumps(value, default=str)
    if isinstance(value, list):
        return as_picked(graph, (vertex_called(graph, vertex) for vertex in value))
    if isinstance(value, dict):
        values = {vertex_called(graph, v): parse_cost(given, v) for v, given in value.items()}
        return as_assigned(graph, values)
    if not isinstance(value, Choice):
        raise FormatError(f"{quote_text(name)} must be text, an integer, true or false")
    return value
