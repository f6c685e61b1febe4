"""What is drawn on a graph. It says what things mean; the canvas chooses pixels and colours."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from fvslib.graphs.basics import Edge
from fvslib.graphs.instance import Instance
from fvslib.views.figures.layers import LAYERS, Layer, layers_on
from fvslib.views.text.markup import number

_LONGEST_NAME_INSIDE = 3

Tone = Literal["", "x", "y", "set", "dual", "good", "bad", "faded"]
"""x is deletion, y the other variables, set a witness, dual a dual variable, on every page."""

_ZERO = re.compile(r"(\w = )?0")


class Slice(NamedTuple):
    """A part of a vertex's pie, in a tone or in the palette's colour of that number."""

    amount: float
    tone: Tone | int = "x"


class Note(NamedTuple):
    """A number in words, such as "load 2/3", that shows while its layer is on."""

    text: str
    layer: Layer

    @property
    def is_zero(self) -> bool:
        """Whether it waits for the layer "zeros". A cost of 0 is too telling for that."""
        return self.layer != "costs" and self.text.endswith(" 0")


class Mark(NamedTuple):
    """A vertex's look. `tone` rings it, or fades it; `value` is its main number.

    A note that is a plain string belongs to no layer, and always shows.
    """

    slices: tuple[Slice, ...] = ()
    value: str = ""
    notes: tuple[str | Note, ...] = ()
    tone: Tone = ""
    value_tone: Tone = "x"


class Arrow(NamedTuple):
    """The share of an edge that points to `head`. Its text is in the layer "shares"."""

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
    layer: Layer | None = None


class Light(NamedTuple):
    """What lights up on the graph while the user points at something."""

    vertices: tuple[int, ...] = ()
    edges: tuple[Edge, ...] = ()
    hull: bool = False


class Key(NamedTuple):
    """An entry of the legend. With a layer, it shows only while that layer is on."""

    shape: Literal["pie", "disc", "arrow", "square", "hull", "line", "ring", "diamond"]
    tone: Tone | int
    text: str
    layer: Layer | None = None


@dataclass(frozen=True)
class Scene:
    """Everything on a graph, in all of its layers. Vertices are internal indices, not names."""

    marks: Mapping[int, Mark] = field(default_factory=dict)
    edges: Mapping[Edge, Tone] = field(default_factory=dict)
    arrows: tuple[Arrow, ...] = ()
    beads: tuple[Bead, ...] = ()
    hulls: tuple[Hull, ...] = ()
    legend: tuple[Key, ...] = ()
    edge_notes: Mapping[Edge, Note] = field(default_factory=dict)
    hidden: frozenset[Layer] = frozenset({"zeros"})
    """The layers that are off until somebody turns them on."""
    copies: tuple[Hull, ...] = ()
    """Sets that are each shown on a small copy of the graph, below it. See `set_copies`."""

    @property
    def sets(self) -> list[Hull]:
        """Every set that is shown, as a hull or as a copy."""
        return [each for each in dict.fromkeys((*self.copies, *self.hulls)) if each.vertices]

    def hiding(self, *layers: Layer) -> "Scene":
        """The same scene, starting with these layers off."""
        return replace(self, hidden=self.hidden.union(layers))

    def showing(self, *layers: Layer) -> "Scene":
        """The same scene, starting with these layers on."""
        return replace(self, hidden=self.hidden.difference(layers))


def is_zero(value: str) -> bool:
    return bool(_ZERO.fullmatch(value))


def text_of(note: str | Note) -> str:
    return note if isinstance(note, str) else note.text


def visible(scene: Scene, switches: Iterable[str]) -> Scene:
    """What is left of a scene under a reader's switches. assets/canvas/layers.js does the same."""
    on = layers_on(scene.hidden, switches)

    def shows(note: str | Note) -> bool:
        if isinstance(note, str):
            return True
        return note.layer in on and ("zeros" in on or not note.is_zero)

    def kept(value: str, layer: Layer) -> str:
        return value if layer in on and ("zeros" in on or not is_zero(value)) else ""

    marks = {
        v: mark._replace(value=kept(mark.value, "values"), notes=tuple(filter(shows, mark.notes)))
        for v, mark in scene.marks.items()
    }
    return replace(
        scene,
        marks=marks,
        arrows=tuple(arrow._replace(text=kept(arrow.text, "shares")) for arrow in scene.arrows),
        beads=tuple(bead._replace(text=kept(bead.text, "labels")) for bead in scene.beads),
        hulls=tuple(hull for hull in scene.hulls if hull.layer is None or hull.layer in on),
        copies=tuple(hull for hull in scene.copies if hull.layer is None or hull.layer in on),
        legend=tuple(key for key in scene.legend if key.layer is None or key.layer in on),
        edge_notes={pair: note for pair, note in scene.edge_notes.items() if shows(note)},
        hidden=frozenset(LAYERS) - on,
    )


def layers_in(scenes: Sequence[Scene]) -> set[Layer]:
    """The layers that have something to show in some of these scenes."""
    marks = {mark for scene in scenes for mark in scene.marks.values()}
    notes = {note for mark in marks for note in mark.notes if isinstance(note, Note)}
    notes.update(note for scene in scenes for note in scene.edge_notes.values())
    texts: dict[Layer, set[str]] = {
        "values": {mark.value for mark in marks},
        "shares": {arrow.text for scene in scenes for arrow in scene.arrows},
        "labels": {bead.text for scene in scenes for bead in scene.beads},
    }
    found: set[Layer] = {layer for layer in texts if any(texts[layer])}
    found.update(note.layer for note in notes)
    found.update(hull.layer for scene in scenes for hull in scene.sets if hull.layer)
    if scenes:
        found.add("names")
    has_zero_value = any(is_zero(text) for listed in texts.values() for text in listed)
    if has_zero_value or any(note.is_zero for note in notes):
        found.add("zeros")
    return found


def cost_notes(graph: Instance) -> list[tuple[Note, ...]]:
    """Each vertex's cost, unless all are 1. An undeletable vertex says so by its shape."""
    deletable = [v for v in graph.vertices if v not in graph.undeletable]
    notes: list[tuple[Note, ...]] = [() for _ in graph.vertices]
    if any(graph.costs[v] != 1 for v in deletable):
        for v in deletable:
            notes[v] = (Note(f"cost {number(graph.costs[v])}", "costs"),)
    return notes


def has_short_names(graph: Instance) -> bool:
    """Whether names fit inside their vertices, and so leave the room beside them for numbers."""
    return all(len(label) <= _LONGEST_NAME_INSIDE for label in graph.labels)


def plain_scene(graph: Instance) -> Scene:
    return Scene({v: Mark(notes=notes) for v, notes in enumerate(cost_notes(graph))})


def edges_at(graph: Instance, vertices: Iterable[int]) -> list[Edge]:
    touched = set(vertices)
    return [(u, v) for u, v in graph.edges if u in touched or v in touched]
