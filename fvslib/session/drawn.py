"""A view made ready for the browser. A large one is made in a worker, where it holds up nobody."""

from dataclasses import dataclass, replace
from typing import Any, TypeVar, cast

from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.budget import Budget
from fvslib.render.network import NetworkBuilder
from fvslib.render.panel_html import render_all
from fvslib.render.payload import payload
from fvslib.session.computation import Answers, Parcel, stamp_of
from fvslib.session.parts import ReplyPart, part_of
from fvslib.views.blocks import Button, Buttons, Callout, Frame, View
from fvslib.views.build import build
from fvslib.views.figures.scene import Scene
from fvslib.views.registry import KINDS
from fvslib.views.results import status_blocks
from fvslib.views.spec import ViewSpec

T = TypeVar("T")
_LARGEST_QUICK_GRAPH = 400
"""Vertices plus edges. Work on a larger graph can take seconds, and so belongs in a job."""


def is_large(graph: Instance) -> bool:
    return len(graph.names) + len(graph.edges) > _LARGEST_QUICK_GRAPH


@dataclass(frozen=True)
class Drawn:
    payload: ReplyPart
    controls: str
    """The HTML of the row above the canvas."""
    frames: int
    """How many there are; 0 while the picture is still being made."""
    rounds: tuple[tuple[str, int], ...]
    """The chapter and the round of each frame."""
    has_panel: bool
    """Whether words or tables stand beside the picture."""
    own_graph: Instance | None
    """The graph that the view shows instead of its spec's, as an exercise does."""


def draw_view(
    spec: ViewSpec, network: NetworkBuilder, compute: Compute, meanwhile: Drawn | None
) -> Drawn:
    """The view of a spec. `meanwhile` is an earlier drawing of it, to show until there is one."""
    if not is_large(spec.graph):
        return _render_view(spec, build(spec, compute), network)
    # The worker says which answers it lacked. They are computed, and it is asked again.
    answers: Answers = {}
    latest = meanwhile
    while True:
        outcome = compute(Task("Drawing", _drawn_apart, (with_answers(spec, answers), network)))
        if isinstance(outcome, Waiting) and latest:
            return latest
        if isinstance(outcome, Waiting | Stopped):
            return _without_picture(spec, outcome, network)
        first_attempt, lacking = outcome
        latest = meanwhile or first_attempt
        asked = {task: compute(task) for task in lacking}
        arrived = {task: one for task, one in asked.items() if not isinstance(one, Waiting)}
        if not arrived:
            return first_attempt
        answers = {**answers, **arrived}


def with_answers(spec: ViewSpec, answers: Answers) -> Parcel[tuple[ViewSpec, Answers]]:
    """A spec, and the answers that it needs, as one argument of a task."""
    answers = {task: answer for task, answer in answers.items() if task.function != _drawn_apart}
    known = frozenset((task, isinstance(answer, Stopped)) for task, answer in answers.items())
    return Parcel((stamp_of(spec), known), (spec, answers))


def _drawn_apart(
    parcel: Parcel[tuple[ViewSpec, Answers]], network: NetworkBuilder, _: Budget
) -> tuple[Drawn, list[Task[Any]]]:
    spec, answers = parcel.content
    lacking: list[Task[Any]] = []

    def compute(task: Task[T]) -> T | Waiting | Stopped:
        if task in answers:
            return cast("T | Stopped", answers[task])
        lacking.append(task)
        return Waiting(task.title, "Starting", 0, task.time_limit)

    return _render_view(spec, build(spec, compute), network), lacking


def _render_view(spec: ViewSpec, view: View, network: NetworkBuilder) -> Drawn:
    own_graph = None if view.graph == spec.graph else view.graph
    data = part_of(payload(view, network))
    has_panel = any(frame.body or (view.predicting and frame.question) for frame in view.frames)
    rounds = tuple((str(frame.chapter), frame.round) for frame in view.frames)
    return Drawn(data, render_all(view.controls), len(view.frames), rounds, has_panel, own_graph)


def _without_picture(spec: ViewSpec, outcome: Waiting | Stopped, network: NetworkBuilder) -> Drawn:
    frame = Frame(Scene(), head=status_blocks(spec, outcome))
    view = View(spec.graph, [frame], controls=KINDS[spec.kind].controls(spec))
    return replace(_render_view(spec, view, network), frames=0)


def draw_fault(spec: ViewSpec, network: NetworkBuilder) -> Drawn:
    """In place of a view that met a fault: its graph and its menus, and a way out."""
    words = (
        "This view encountered an internal error in fvslib. Your work is safe. "
        "Choose something else, or reset it."
    )
    reset = Buttons((Button("Reset this view", {"type": "reset"}, primary=True),))
    frame = Frame(Scene(), body=[Callout(words, "bad"), reset])
    view = View(spec.graph, [frame], controls=KINDS[spec.kind].controls(spec))
    return _render_view(spec, view, network)
