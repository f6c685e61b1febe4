"""The words, algebra and controls beside a picture. Every text is in the markup of `markup`."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import Cost, show
from fvslib.jobs.tasks import Waiting
from fvslib.views.chapters import Chapter
from fvslib.views.figures.diagram import Diagram, Event
from fvslib.views.figures.scene import Light, Scene, Tone
from fvslib.views.question import Question
from fvslib.views.spec import Choice, ViewSpec

T = TypeVar("T")


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str
    quiet: bool = False


@dataclass(frozen=True)
class Callout:
    text: str
    tone: Tone = ""


class Stat(NamedTuple):
    label: str
    value: str
    note: str = ""
    tone: Tone = ""


@dataclass(frozen=True)
class Stats:
    stats: tuple[Stat, ...]


@dataclass(frozen=True)
class Definition:
    """Formulas, each with the range over which it holds."""

    title: str
    rules: tuple[tuple[str, str], ...]
    legend: str = ""


@dataclass(frozen=True)
class Card:
    title: str
    lines: tuple[str, ...]
    badge: str = ""
    light: Light | None = None
    tone: Tone = "dual"


@dataclass(frozen=True)
class Button:
    text: str
    event: Event
    primary: bool = False
    light: Light | None = None


@dataclass(frozen=True)
class Buttons:
    buttons: tuple[Button, ...]
    text: str = ""


@dataclass(frozen=True)
class Field:
    """Something to type or tick. Its event is sent with what was entered as "value"."""

    label: str
    value: str | bool
    event: Event
    multiline: bool = False


@dataclass(frozen=True)
class Tagged:
    """A table cell with a small label after it."""

    text: str
    tag: str
    tone: Tone = ""


Cell = str | Tagged | Field | Button


class Line(NamedTuple):
    cells: tuple[Cell, ...]
    light: Light | None = None
    tone: Tone = ""


@dataclass(frozen=True)
class Table:
    header: tuple[str, ...]
    lines: tuple[Line, ...]
    even: bool = False


@dataclass(frozen=True)
class Options:
    """One of the view's choices: as tabs, or as a menu if it has a label."""

    choice: str
    options: Mapping[str, str]
    chosen: str
    label: str = ""
    stay: bool = False
    """Whether the player keeps its place when this changes."""


@dataclass(frozen=True)
class Menu:
    """A drop-down list of titles by key. Its event is sent with the chosen key as "value"."""

    label: str
    titles: Mapping[str, str]
    chosen: str
    event: Event
    groups: Mapping[str, str] = field(default_factory=dict)
    """The heading under which a key stands. Those with none come first."""


@dataclass(frozen=True)
class Slider(Menu):
    """A menu of ordered values, as a slider. Its event is sent when it is let go."""

    has_positions: bool = False
    """Whether the frame follows it at once, through `Frame.positions`."""


@dataclass(frozen=True)
class Switch:
    """On or off. Its event is sent with the new state as "value"."""

    label: str
    on: bool
    event: Event


@dataclass(frozen=True)
class NumberField:
    """An integer in a range. Its event is sent with "value", and with "number" set to true."""

    label: str
    value: int
    least: int
    most: int
    event: Event
    hint: str = ""


@dataclass(frozen=True)
class Download:
    """A button that saves a file. A function for its content is called only if it is shown."""

    text: str
    filename: str
    content: str | Callable[[], str]
    note: str = ""


@dataclass(frozen=True)
class Code:
    """Pseudocode, each line with its depth. `current` is the place of the lit line, if any."""

    lines: tuple[tuple[int, str], ...]
    current: int | None = None


@dataclass(frozen=True)
class SourceText:
    """Plain text, not markup, set in a fixed width. `text[start:stop]` of `marked` stands out."""

    text: str
    marked: tuple[int, int] = (0, 0)


@dataclass(frozen=True)
class Columns:
    """Blocks side by side. Each column scrolls by itself."""

    columns: tuple[tuple[Block, ...], ...]


@dataclass(frozen=True)
class Fold:
    """Detail that the user asks for by clicking its summary. On paper it is always open."""

    summary: str
    blocks: tuple[Block, ...]
    badge: str = ""
    open: bool = False


Block = (
    Heading
    | Paragraph
    | Callout
    | Stats
    | Definition
    | Card
    | Buttons
    | Field
    | Table
    | Options
    | Menu
    | Switch
    | NumberField
    | Download
    | Code
    | SourceText
    | Diagram
    | Columns
    | Fold
    | Waiting
)


@dataclass(frozen=True)
class Frame:
    """One picture. `head` stays in sight beside it, and `body` scrolls."""

    scene: Scene
    caption: str = ""
    head: Sequence[Block] = ()
    body: Sequence[Block] = ()
    figure: Diagram | None = None
    """Takes the place of the graph, in a view that is about something else."""
    chapter: Chapter = Chapter.NONE
    """The part of a story that this frame belongs to. The player can jump between parts."""
    round: int = 0
    """With the chapter, it tells the player where to stay when the graph is edited."""
    results: tuple[Stat, ...] = ()
    """In the last frame of a story, the numbers that Pin keeps. They show only beside a pin."""
    positions: Sequence[Frame] = ()
    """The same frame at each stop of its slider. They are no steps, and exports leave them out."""
    question: Question | None = None
    """What Predict asks before it reveals this frame."""
    take_over: Event | None = None
    """What the player's button "By hand" sends at this frame."""


class Gesture(NamedTuple):
    """A view's own tool on the canvas. Each event is sent with the names of what was touched."""

    label: str
    hint: str
    click: Event | None = None
    """Sent with "vertex"."""
    dial: Event | None = None
    """Dragging up or down fills a vertex. Sent with "vertex", and a fraction as "value".

    With "stops" and a "place" among them, it moves a cost through `Frame.positions` instead.
    """
    edge: Event | None = None
    """Sent with the end nearer to the click as "vertex", and the far end as "other"."""
    lifts: bool = False
    """Whether dragging a vertex up or down moves the frame's slider."""


@dataclass(frozen=True)
class View:
    """With more than one frame it gets the player."""

    graph: Instance
    frames: Sequence[Frame]
    gesture: Gesture | None = None
    controls: Sequence[Block] = ()
    """The one row of menus, switches and fields above the picture."""
    files: Sequence[Download] = ()
    """What the view offers under Share, beside its pictures."""
    layers: tuple[str, ...] = ()
    """The switches that turn the picture's layers on and off, such as "loads" or "no-names"."""
    predicting: bool = False
    """Whether the player starts with Predict on."""
    steered: bool = False
    """Whether the user makes the moves. It then opens at its last frame, and keeps every panel."""
    pin: Event | None = None
    """The event that pins its result, or that takes the pin away."""

    def place_of(self, step: int) -> int:
        """The place in `frames` of a step. One past either end is that end."""
        return min(max(step, 0), len(self.frames) - 1)


def choice_event(choice: str) -> Event:
    """The event of a menu, switch or field whose value becomes this choice."""
    return {"type": "choose", "choice": choice}


def choose(**choices: Choice) -> Event:
    return {"type": "choose", "choices": choices}


def keep_step(event: Event) -> Event:
    """The same, but the player keeps its place. Any other choice starts it afresh."""
    return {**event, "stay": True}


def onward(event: Event) -> Event:
    """The same, but the player goes on by one step."""
    return {**keep_step(event), "onward": True}


NEXT_STEP: Event = {"type": "next-step"}
"""Only steps the player, and so needs no server."""


def toggle(choice: str) -> Event:
    """Put a vertex into the set that `ViewSpec.picked` reads, or take it out."""
    return {"type": "toggle", "choice": choice}


def assign(choice: str, start: Mapping[str, str] | None = None) -> Event:
    """Give a vertex a value that `ViewSpec.assigned` reads. The others begin as in `start`."""
    return {"type": "assign", "choice": choice, "start": dict(start or {})}


def log(choice: str) -> Event:
    """Add a click on an edge to those that `ViewSpec.logged` reads."""
    return {"type": "log", "choice": choice}


def as_picked(graph: Instance, vertices: Iterable[int]) -> str:
    """The choice that `ViewSpec.picked` reads as these vertices."""
    return json.dumps([graph.labels[v] for v in vertices])


def as_assigned(graph: Instance, values: Mapping[int, Cost]) -> str:
    """The choice that `ViewSpec.assigned` reads as these values."""
    return json.dumps({graph.labels[v]: show(value) for v, value in values.items()})


def load_example(example: str, **choices: Choice) -> Event:
    return {"type": "example", "name": example, "choices": choices}


def load_graph(graph: Instance, **choices: Choice) -> Event:
    return {"type": "graph", "graph": graph.document(), "choices": choices}


def set_costs(graph: Instance, costs: Iterable[Cost], **choices: Choice) -> Event:
    named = dict(zip(graph.labels, map(show, costs), strict=True))
    return {"type": "costs", "costs": named, "choices": choices}


def go_to(kind: str, **choices: Choice) -> Event:
    """Open the page of another kind of view, with this graph and model, and these choices."""
    return {"type": "page", "kind": kind, "choices": choices}


def paginate(
    items: Sequence[T], spec: ViewSpec, choice: str, size: int = 60
) -> tuple[list[tuple[int, T]], list[Block]]:
    """One page of a long list, numbered from 0, and its buttons. An export takes it whole."""
    if spec.choice("unpaged", False):
        return list(enumerate(items)), []
    last = max(len(items) - 1, 0) // size
    page = min(max(spec.choice(choice, 0), 0), last)
    start, end = page * size, min((page + 1) * size, len(items))
    turns = [("Previous", page - 1), ("Next", page + 1)]
    buttons = tuple(Button(t, choose(**{choice: to})) for t, to in turns if 0 <= to <= last)
    pager = Buttons(buttons, f"{start + 1:,} to {end:,} of {len(items):,}")
    return list(enumerate(items[start:end], start)), [pager] if last else []
