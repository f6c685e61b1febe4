"""A lesson is Markdown. A fenced block marked `view` declares a live cell, in TOML."""

import tomllib
from dataclasses import dataclass, replace
from difflib import get_close_matches
from typing import Any

from fvslib.errors import FormatError, FvsError, quoted
from fvslib.formats.text import at_line, normalised
from fvslib.graphs.builder import GraphBuilder, as_position
from fvslib.graphs.edits import moved, vertex_called, with_cost
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_cost
from fvslib.lessons.document import OUTLINER, Cell, Document, known_view, sections
from fvslib.model.problem import problem_named
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.views.panel import as_assigned, as_picked
from fvslib.views.spec import Choice, ViewSpec

_SHAPES = {
    "kind": (str, 'text, as in kind = "solve"'),
    "graph": (str, 'text, as in graph = "butterfly"'),
    "edges": (str, 'text, as in edges = "a-b b-c c-a"'),
    "at": (dict, "a table, as in at = {a = [0, 1]}"),
    "costs": (dict, 'a table, as in costs = {a = "3/2"}'),
    "terminals": (list, 'a list, as in terminals = ["a"]'),
    "step": (int, "a whole number"),
    "claims": (list, 'a list, as in claims = ["lp == 1/3"]'),
}
_OFTEN_TYPED = ("relaxation", "problem", "algorithm", "exercise", "costs", "terminals", "claims")


@dataclass(frozen=True)
class Lesson:
    document: Document
    claims: tuple[tuple[ViewSpec, str], ...]
    """What the words take for granted about each view, in the language of `facts`."""


def read_lesson(markdown: str) -> Lesson:
    lines = normalised(markdown).split("\n")
    cells: list[Cell] = []
    claims: list[tuple[ViewSpec, str]] = []
    done = 0
    for token in OUTLINER.parse("\n".join(lines)):
        if token.type == "fence" and token.info.strip() == "view" and not token.level:
            assert token.map
            try:
                spec, claimed = _declared(token.content)
            except FvsError as error:
                raise at_line(token.map[0] + 1, f"in this view, {error}") from None
            cells += [*_texts(lines[done : token.map[0]]), spec]
            claims += [(spec, claim) for claim in claimed]
            done = token.map[1]
    cells += _texts(lines[done:])
    first = cells[0] if cells else None
    if not isinstance(first, str) or not first.startswith("# "):
        raise FormatError("a lesson begins with its title, as in: # Counting edges")
    return Lesson(Document(sections(first)[0].title, tuple(cells)), tuple(claims))


def _texts(lines: list[str]) -> list[str]:
    return [section.text for section in sections("\n".join(lines))]


def _declared(toml: str) -> tuple[ViewSpec, list[str]]:
    try:
        fields = tomllib.loads(toml)
    except (ValueError, RecursionError) as error:
        raise FormatError(f"the TOML is broken: {error}") from None
    for name, (shape, wanted) in _SHAPES.items():
        if not isinstance(fields.get(name, shape()), shape):
            raise FormatError(f"{name} must be {wanted}")
    _check_spelling(fields)
    graph = _graph(fields)
    choices = {k: _choice(graph, k, value) for k, value in fields.items() if k not in _SHAPES}
    spec = ViewSpec(fields.get("kind", "solve"), graph, choices, fields.get("step", 0))
    return known_view(spec), [str(claim) for claim in fields.get("claims", ())]


def _check_spelling(fields: dict[str, Any]) -> None:
    """A view passes over a choice that it does not know, and would show something else."""
    for name in fields:
        if (meant := get_close_matches(name, _OFTEN_TYPED, 1, 0.85)) and meant != [name]:
            raise FormatError(f"there is no field {quoted(name)}; did you mean {meant[0]}?")
    for name, look_up in (("relaxation", relaxation_named), ("problem", problem_named)):
        if name in fields:
            look_up(str(fields[name]))


def _graph(fields: dict[str, Any]) -> Instance:
    if fields.get("kind") == "exercise":
        return Instance()  # It draws its own from its seed.
    if ("graph" in fields) == ("edges" in fields):
        raise FormatError("give either graph, a name from the gallery, or edges")
    graph = example(fields["graph"]) if "graph" in fields else _from_paths(fields["edges"])
    for name, spot in fields.get("at", {}).items():
        if (position := as_position(spot)) is None:
            raise FormatError(f"the position of {quoted(name)} must be two numbers")
        graph = moved(graph, vertex_called(graph, name), position)
    for name, cost in fields.get("costs", {}).items():
        graph = with_cost(graph, vertex_called(graph, name), parse_cost(cost, name))
    terminals = {vertex_called(graph, name) for name in fields.get("terminals", ())}
    return replace(graph, terminals=graph.terminals | terminals)


def _from_paths(paths: str) -> Instance:
    """
    >>> _from_paths("a-b-c-a c-d e")
    <Instance with 5 vertices and 4 edges>
    """
    builder = GraphBuilder()
    walks = [path.split("-") for path in paths.split()]
    for name in sorted({name for walk in walks for name in walk}, key=lambda s: (len(s), s)):
        if not name:
            raise FormatError("a hyphen in edges needs a vertex on each side, as in a-b")
        builder.vertex(name)
    for walk in walks:
        for step in range(1, len(walk)):
            builder.edge(walk[step - 1], walk[step])
    return builder.build()


def _choice(graph: Instance, name: str, value: object) -> Choice:
    """A list is a set of vertices, and a table gives vertices their values."""
    if isinstance(value, list):
        return as_picked(graph, (vertex_called(graph, vertex) for vertex in value))
    if isinstance(value, dict):
        values = {vertex_called(graph, v): parse_cost(given, v) for v, given in value.items()}
        return as_assigned(graph, values)
    if not isinstance(value, Choice):
        raise FormatError(f"{quoted(name)} must be text, a whole number, true or false")
    return value
