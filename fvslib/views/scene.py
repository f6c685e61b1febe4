"""What is drawn on a graph. It says what things mean; the canvas chooses pixels and colours."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from fvslib.graphs.instance import Edge, Instance
from fvslib.views.markup import number

Tone = Literal["", "x", "y", "set", "dual", "good", "bad", "faded"]
"""x is deletion, y the other variables, set a witness, dual a price; the same on every page."""

_ZEROS_UP_TO = 16


class Slice(NamedTuple):
    """A part of a vertex's pie, in a tone or in the palette's colour of that number."""

    amount: float
    tone: Tone | int = "x"


class Mark(NamedTuple):
    """A vertex's look. `tone` rings it, or fades it; `value` is its main number."""

    slices: tuple[Slice, ...] = ()
    value: str = ""
    notes: tuple[str, ...] = ()
    tone: Tone = ""
    value_tone: Tone = "x"


class Arrow(NamedTuple):
    tail: int
    head: int
    amount: float
    text: str


class Bead(NamedTuple):
    """A small vertex that subdivides an edge, `along` of the way from `tail` to `head`."""

    tail: int
    head: int
    along: float
    slices: tuple[Slice, ...]
    text: str = ""
    terminal: bool = False


class Hull(NamedTuple):
    """A set of vertices. A hull is drawn outside every hull whose set it contains."""

    vertices: tuple[int, ...]
    label: str = ""
    tone: Tone | int = "set"


class Light(NamedTuple):
    """What lights up on the graph while the user points at something."""

    vertices: tuple[int, ...] = ()
    edges: tuple[Edge, ...] = ()
    hull: bool = False


class Key(NamedTuple):
    """An entry of the legend."""

    shape: Literal["pie", "arrow", "square", "hull", "line", "ring", "diamond"]
    tone: Tone
    text: str


@dataclass(frozen=True)
class Scene:
    marks: Mapping[int, Mark] = field(default_factory=dict)
    edges: Mapping[Edge, Tone] = field(default_factory=dict)
    arrows: tuple[Arrow, ...] = ()
    beads: tuple[Bead, ...] = ()
    hulls: tuple[Hull, ...] = ()
    legend: tuple[Key, ...] = ()


def shows_zeros(graph: Instance) -> bool:
    return len(graph.names) <= _ZEROS_UP_TO and len(graph.edges) <= _ZEROS_UP_TO


def cost_notes(graph: Instance) -> list[tuple[str, ...]]:
    """Each vertex's cost, unless all are 1. An undeletable vertex says so by its shape."""
    plain = all(graph.costs[v] == 1 for v in graph.vertices if v not in graph.undeletable)
    return [
        () if plain or v in graph.undeletable else (f"cost {number(graph.costs[v])}",)
        for v in graph.vertices
    ]


def plain_scene(graph: Instance) -> Scene:
    return Scene({v: Mark(notes=notes) for v, notes in enumerate(cost_notes(graph))})


def edges_at(graph: Instance, vertices: Iterable[int]) -> list[Edge]:
    touched = set(vertices)
    return [(u, v) for u, v in graph.edges if u in touched or v in touched]
