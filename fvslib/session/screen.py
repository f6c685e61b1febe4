"""One drawing of a page. It gathers the views and the words that its HTML has slots for."""

import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeVar

from fvslib.errors import FvsError
from fvslib.jobs.tasks import Compute
from fvslib.lessons.course import course_stamp
from fvslib.lessons.markdown.nodes import Nodes
from fvslib.lessons.prose import to_html
from fvslib.render.elements import Child, Html, element
from fvslib.render.panel_html import render
from fvslib.session.address import EMBED
from fvslib.session.cell import Cell
from fvslib.session.computation import Computation, stamp_of
from fvslib.session.parts import ReplyPart, digest, part_of
from fvslib.session.tab import Tab
from fvslib.session.waiter import PATIENCE_SECONDS
from fvslib.views.spec import ViewSpec

T = TypeVar("T")
Tool = Literal["draw", "move", ""]
"""The tool that is in hand at first. With none, the graph cannot be edited."""


@dataclass
class Screen:
    tab: Tab
    computations: dict[str, Computation[Any]]
    """Those of the last drawing. The ones that this drawing does not use are let go."""
    title: str = ""
    presenting: bool = False
    views: dict[str, dict[str, Any]] = field(default_factory=dict)
    slots: dict[str, str] = field(default_factory=dict)
    parts: dict[str, str] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)
    deadline: float = field(default_factory=lambda: time.monotonic() + PATIENCE_SECONDS)

    @property
    def busy(self) -> bool:
        waiters = (self.computations[name].waiter for name in self.used)
        return any(one.busy for one in waiters) or any(v["busy"] for v in self.views.values())

    def send(self, part: ReplyPart) -> str:
        self.parts[part.name] = part.json
        return part.name

    def computed(self, name: str, stamp: Hashable, make: Callable[[Compute], T]) -> T:
        """What `make` gives with the answers that there are so far. The stamp must determine it."""
        self.used.add(name)
        if name not in self.computations:
            self.computations[name] = Computation(self.tab.host.jobs)
        computation: Computation[T] = self.computations[name]
        return computation.result(stamp, make, self.deadline)

    def words(
        self, name: str, text: str | Nodes, view: ViewSpec | None = None, look: str = ""
    ) -> Html:
        """Markdown, or blocks of a document, whose numbers are those of the view."""

        def typeset(compute: Compute) -> ReplyPart:
            return part_of(to_html(text, view, compute))

        stamp = ("words", text, view and stamp_of(view), course_stamp())
        self.slots[name] = self.send(self.computed(f"words {name}", stamp, typeset))
        return element("div", class_=f"prose {look}".strip(), data_slot=name, data_key=name)

    def controls(self, cell: Cell, *more: Child) -> Html:
        """The row above a view: its own menus and switches, and whatever the page adds."""
        own = Html(cell.draw(self.tab.host.network, self.deadline).controls)
        if not own and not more:
            return Html()
        return element("div", own, *more, class_="toolbar", data_for=cell.name)

    def view(
        self,
        cell: Cell,
        tool: Tool = "move",
        height: int | None = None,
        keeps_step: bool = False,
        is_figure: bool = True,
    ) -> Html:
        """The slot of a live view. With no height it fills the rest of the window.

        A figure, which is any view but the workbench's unless this says otherwise, offers Reset.
        """
        drawn = cell.draw(self.tab.host.network, self.deadline)
        spec, workspace = cell.spec, cell.workspace
        progress = cell.computation.waiter.progress
        own_graph = drawn.own_graph
        self.views[cell.name] = {
            "payload": self.send(drawn.payload),
            "step": max(min(spec.step, drawn.frames - 1), 0),
            "story": _story(cell, keeps_step) if drawn.frames > 1 else "",
            "cell": is_figure and cell.start is not None,
            "keepsStep": keeps_step,
            "asks": cell.kind == "exercise",
            "votes": _what_is_votable(spec) if self.tab.address.page != EMBED else "",
            "framing": digest(ascii(own_graph.document())) if own_graph else workspace.now.framing,
            "tool": "" if own_graph else tool,
            "height": height,
            "canUndo": bool(workspace.past),
            "canRedo": bool(workspace.future),
            "busy": progress is not None,
            "progress": render(progress) if progress else "",
            "message": cell.message and cell.message._asdict(),
        }
        return element("div", class_="view-slot", data_view=cell.name, data_key=f"view {cell.name}")


def _what_is_votable(spec: ViewSpec) -> str:
    if spec.kind != "exercise":
        return "predictions"
    # Imported late, since Home should not wait for the exercises.
    from fvslib.exercises.options import ExerciseOptions

    try:
        return "question" if ExerciseOptions.of(spec).can_be_voted_on else ""
    except FvsError:
        return ""


_SAME_STORY = ("layers", "pinned", "predict")
"""Choices that change no step of the player."""


def _story(cell: Cell, keeps_step: bool) -> str:
    """The player keeps its place for as long as this stays the same, a reload included."""
    spec = cell.spec
    choices = sorted(item for item in spec.choices.items() if item[0] not in _SAME_STORY)
    step = None if keeps_step else spec.step
    graph = spec.graph.labels, spec.graph.edges, spec.graph.costs
    return digest(ascii((graph, choices, step, cell.workspace.restarts)))


class Dialog:
    """Something that stands in front of the page until it is closed. See `Tab.open_dialog`."""

    title = ""

    def draw(self, screen: Screen) -> Html:
        raise NotImplementedError


class Page(NamedTuple):
    draw: Callable[[Screen], Html]
    arrive: Callable[[Tab], None] = lambda _: None
    """Reads a new address, before any event after it is carried out."""
    settle: Callable[[Tab], None] = lambda _: None
    """Runs after each event, to bring the address or the notebook up to date with it."""
