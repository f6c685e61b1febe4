"""A lesson is Markdown, with fenced blocks of TOML.

A block marked `view` declares a live cell, one marked `graph` names a graph for the views after it,
and one marked `lesson` says where the lesson stands in the course.
"""

import json
import math
import re
import tomllib
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from fvslib.deletion.catalogue import problem_named
from fvslib.errors import FormatError, FvsError, FvsWarning, quote_text
from fvslib.formats.edge_list import read_paths
from fvslib.formats.text import line_error, normalise_newlines
from fvslib.graphs.builder import as_position
from fvslib.graphs.edits import move_vertex, vertex_called, with_cost
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_cost
from fvslib.lessons.document import OUTLINER, Cell, Document, known_view, sections
from fvslib.lessons.preamble import with_title_first
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.views.blocks import as_assigned, as_picked
from fvslib.views.options.value_types import nearest
from fvslib.views.registry import KINDS, check_values, no_such_option, unknown_options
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
_GRAPH_FIELDS = ("name", "graph", "edges", "at", "costs", "terminals")
_LESSON_FIELDS = {
    "part": (str, 'text, as in part = "Rounding"'),
    "needs": (list, 'a list of lessons, as in needs = ["cycles"]'),
    "cover": (str, 'the id of a slide, as in cover = "the-butterfly"'),
}
# Mathematics is read at about half the speed of other prose.
_WORDS_A_MINUTE = 110
_MINUTES_A_FIGURE = 0.75
_MINUTES_AN_EXERCISE = 3
# The words' numbers take these from a view of any kind, whether or not the view itself does.
_READ_BY_FACTS: dict[str, Callable[[str], object]] = {
    "relaxation": relaxation_named,
    "problem": problem_named,
}
_LIKENESS_OF_A_TYPO = 0.8


@dataclass(frozen=True)
class Lesson:
    """A document, with what the tests check in it and what the course's index says of it."""

    document: Document
    claims: tuple[tuple[ViewSpec, str], ...]
    """What the words take for granted about each view, in the language of `facts`."""
    part: str = ""
    """The heading under which the index groups it."""
    needs: tuple[str, ...] = ()
    """The keys of the lessons that it builds on."""
    cover: ViewSpec | None = None
    """The view whose picture stands for it in the index."""

    @property
    def minutes(self) -> int:
        """An estimate of the time to work through it, in whole fives of minutes."""
        cells = self.document.cells
        words = sum(len(re.findall(r"\w\S*", cell)) for cell in cells if isinstance(cell, str))
        looking = sum(
            _MINUTES_AN_EXERCISE if cell.kind == "exercise" else _MINUTES_A_FIGURE
            for cell in cells
            if not isinstance(cell, str)
        )
        return 5 * math.ceil((words / _WORDS_A_MINUTE + looking) / 5)


def read_lesson(markdown: str) -> Lesson:
    r"""A lesson from its Markdown, as docs/lecturers.md describes it.

    Raises
    ------
    FormatError
        If it has no title, or a block cannot be read. The message names the line.

    Examples
    --------
    >>> lesson = read_lesson("# Wheels\n```view\ngraph = 'wheel:5'\n```")
    >>> lesson.document.title, lesson.cover.kind
    ('Wheels', 'solve')
    """
    lines = with_title_first(normalise_newlines(markdown)).split("\n")
    cells: list[Cell] = []
    claims: list[tuple[ViewSpec, str]] = []
    graphs: dict[str, Instance] = {}
    about: dict[str, Any] = {}
    words: list[str] = []
    done = 0
    for token in OUTLINER.parse("\n".join(lines)):
        block = token.info.strip()
        if token.type != "fence" or token.level or block not in ("view", "graph", "lesson"):
            continue
        assert token.map
        words += lines[done : token.map[0]]
        done = token.map[1]
        try:
            if block == "view":
                spec, claimed = _read_view_block(_fields(token.content, _SHAPES), graphs)
                cells += [*_texts(words), spec]
                claims += [(spec, claim) for claim in claimed]
                words = []
            elif block == "graph":
                fields = _only(_GRAPH_FIELDS, _fields(token.content, _SHAPES))
                graph = _graph(fields, graphs)
                graphs[""] = graphs[str(fields.get("name", ""))] = graph
            else:
                about = _only(tuple(_LESSON_FIELDS), _fields(token.content, _LESSON_FIELDS))
        except FvsError as error:
            raise line_error(token.map[0] + 1, f"in this {block}, {error}") from None
    cells += _texts(words + lines[done:])
    first = cells[0] if cells else None
    if not isinstance(first, str) or not first.startswith("# "):
        raise FormatError("a lesson begins with its title, as in: # Counting edges")
    document = Document(sections(first)[0].title, tuple(cells))
    needs = tuple(map(str, about.get("needs", ())))
    cover = _cover(document, about.get("cover", ""))
    return Lesson(document, tuple(claims), about.get("part", ""), needs, cover)


def _texts(lines: list[str]) -> list[str]:
    return [section.text for section in sections("\n".join(lines))]


def _cover(document: Document, slide_id: str) -> ViewSpec | None:
    """The view of that slide, or else the first view."""
    views = {slide.id: slide.view for slide in document.slides() if slide.view}
    if slide_id and slide_id not in views:
        raise FormatError(f"the cover {quote_text(slide_id)} is not the id of a slide with a view")
    return views[slide_id] if slide_id else next(iter(views.values()), None)


def _fields(toml: str, shapes: Mapping[str, tuple[type, str]]) -> dict[str, Any]:
    try:
        fields = tomllib.loads(toml)
    except (ValueError, RecursionError) as error:
        raise FormatError(f"the TOML is broken: {error}") from None
    for name, (shape, wanted) in shapes.items():
        if not isinstance(fields.get(name, shape()), shape):
            raise FormatError(f"{name} must be {wanted}")
    return fields


def _only(known: tuple[str, ...], fields: dict[str, Any]) -> dict[str, Any]:
    if unknown := [name for name in fields if name not in known]:
        raise FormatError(
            f"there is no field {quote_text(unknown[0])}; choose from {', '.join(known)}"
        )
    return fields


def _read_view_block(
    fields: dict[str, Any], graphs: dict[str, Instance]
) -> tuple[ViewSpec, list[str]]:
    fields = {"panels": [], **fields}  # A figure shows only what its writer asks for.
    if fields.get("kind") != "exercise":
        graph = _graph(fields, graphs)
    elif fields.keys() & set(_GRAPH_FIELDS):
        graph, fields = _graph(fields, graphs), {**fields, "own-graph": True}
    else:
        graph = Instance()  # It draws its own from its seed.
    choices = {k: _choice(graph, k, value) for k, value in fields.items() if k not in _SHAPES}
    spec = ViewSpec(fields.get("kind", "solve"), graph, choices, fields.get("step", 0))
    return _check_view(known_view(spec)), [str(claim) for claim in fields.get("claims", ())]


def _check_view(spec: ViewSpec) -> ViewSpec:
    """A typo is an error, since the view would show something else. Another field only warns."""
    known = [*_SHAPES, *(each.name for each in KINDS[spec.kind].options.declared().values())]
    for name in unknown_options(spec):
        if name in _READ_BY_FACTS:
            _READ_BY_FACTS[name](str(spec.choices[name]))
        elif meant := nearest(name, known, _LIKENESS_OF_A_TYPO):
            raise FormatError(f"there is no field {quote_text(name)}; did you mean {meant}?")
        else:
            warnings.warn(no_such_option(spec.kind, name), FvsWarning, stacklevel=4)
    check_values(spec)
    return spec


def _graph(fields: dict[str, Any], named: dict[str, Instance]) -> Instance:
    """In `named`, the graph that was declared last also stands under the empty name."""
    wanted = fields.get("graph", "")
    if "edges" in fields and "graph" not in fields:
        graph = read_paths(fields["edges"])
    elif "edges" in fields or not (wanted or named):
        raise FormatError("give either graph, a name from the gallery, or edges")
    else:
        graph = named[wanted] if wanted in named else example(wanted)
    for name, spot in fields.get("at", {}).items():
        if (position := as_position(spot)) is None:
            raise FormatError(f"the position of {quote_text(name)} must be two numbers")
        graph = move_vertex(graph, vertex_called(graph, name), position)
    for name, cost in fields.get("costs", {}).items():
        graph = with_cost(graph, vertex_called(graph, name), parse_cost(cost, name))
    terminals = {vertex_called(graph, name) for name in fields.get("terminals", ())}
    return replace(graph, terminals=graph.terminals | terminals)


def _choice(graph: Instance, name: str, value: object) -> Choice:
    """But for layers and panels, a list is a set of vertices. A table gives vertices values."""
    if isinstance(value, list) and name in ("layers", "panels"):
        return json.dumps(list(map(str, value)))
    if isinstance(value, list):
        return as_picked(graph, (vertex_called(graph, vertex) for vertex in value))
    if isinstance(value, dict):
        values = {vertex_called(graph, v): parse_cost(given, v) for v, given in value.items()}
        return as_assigned(graph, values)
    if not isinstance(value, Choice):
        raise FormatError(f"{quote_text(name)} must be text, a whole number, true or false")
    return value
