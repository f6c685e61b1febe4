"""A live view on the page: the workbench's, a lesson's figure, or a notebook's picture."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from fvslib.jobs.tasks import Compute
from fvslib.render.network import NetworkBuilder
from fvslib.session.computation import Computation, stamp_of
from fvslib.session.drawn import Drawn, draw_fault, draw_view, is_large
from fvslib.session.workspace import Workspace
from fvslib.views.options.graph import REFUSED_EDGES
from fvslib.views.registry import lenient
from fvslib.views.spec import Choices, ViewSpec

_LOG = logging.getLogger(__name__)
_LARGEST_SHARED_PAYLOAD = 100_000
_REMEMBERED_RENAMES = 50
_PRIVATE_CHOICES = (REFUSED_EDGES, "earlier-answers")
"""Work that is put aside, and has no place in a link or a notebook."""


class Message(NamedTuple):
    """What an event had to say. It stays until the user has seen it and done something else."""

    number: int
    """That of the event."""
    text: str
    tone: Literal["", "bad"] = ""


class Bookmark(NamedTuple):
    """Where a player stood when its graph was edited."""

    round: tuple[str, int]
    """A chapter, and a round in it."""
    offset: int
    """The number of frames of that round that came before."""
    event_number: int
    """That of the latest edit."""
    is_followed: bool = False

    def step_in(self, rounds: Sequence[tuple[str, int]]) -> int:
        """The same place in another run; or the end of the chapter, if that run is shorter."""
        if same := [step for step, round in enumerate(rounds) if round == self.round]:
            return same[min(self.offset, len(same) - 1)]
        in_chapter = (step for step, (chapter, _) in enumerate(rounds) if chapter == self.round[0])
        return max(in_chapter, default=len(rounds) - 1)


@dataclass
class Cell:
    name: str
    kind: str
    workspace: Workspace
    start: ViewSpec | None
    """What Reset goes back to. The workbench's cell has none, and works on the tab's workspace."""
    computation: Computation[Drawn]
    presentation: Choices = field(default_factory=dict)
    """How a figure is cut down. It belongs to the cell, so that it never enters a workspace."""
    message: Message | None = None
    fault: Exception | None = None
    """The fault in fvslib that kept it from being drawn last time, if one did."""
    shown: tuple[ViewSpec, Drawn] | None = None
    held_to: ViewSpec | None = None
    """The state that the notebook last asked it to be in."""
    followed: int = 0
    """The revision of its workspace that the notebook has taken."""
    bookmark: Bookmark | None = None
    renames: list[tuple[int, str, str]] = field(default_factory=list)
    """The latest renamed vertices: the event's number, the old name and the new."""

    @property
    def spec(self) -> ViewSpec:
        spec = self.workspace.spec(self.kind)
        if not self.presentation:
            return spec
        return lenient(replace(spec, choices={**spec.choices, **self.presentation}))

    def shown_spec(self, step: int) -> ViewSpec:
        """The spec at a step, with the graph that is on screen."""
        own_graph = self.shown[1].own_graph if self.shown else None
        spec = self.spec
        made = {name: one for name, one in spec.choices.items() if one != ""}
        choices = {name: one for name, one in made.items() if name not in _PRIVATE_CHOICES}
        return replace(spec, graph=own_graph or spec.graph, choices=choices, step=step)

    def draw(self, network: NetworkBuilder, deadline: float) -> Drawn:
        spec = self.spec
        stamp = stamp_of(spec)

        def make(compute: Compute) -> Drawn:
            earlier_spec, earlier = self.shown or (spec, None)
            usable = earlier and earlier.frames and stamp_of(earlier_spec) == stamp
            return draw_view(spec, network, compute, earlier if usable else None)

        def worth_sharing(now: Drawn) -> bool:
            return not is_large(spec.graph) and len(now.payload.json) < _LARGEST_SHARED_PAYLOAD

        try:
            now = self.computation.result((stamp, network), make, deadline, worth_sharing)
            self.fault = None
        except Exception as error:
            _LOG.exception("The view %s could not be drawn", self.name)
            now, self.fault = draw_fault(spec, network), error
        if self.bookmark and not self.bookmark.is_followed and now.frames > 1:
            self.workspace.go_to_step(self.kind, self.bookmark.step_in(now.rounds))
            self.bookmark = self.bookmark._replace(is_followed=True)
        self.shown = spec, now
        return now

    def keep_round(self, step: int, seen: int, event_number: int) -> None:
        """Open the next run in the round of this step, once that run has been computed."""
        rounds, earlier = self.shown[1].rounds if self.shown else (), self.bookmark
        # Until the browser has shown the run after one edit, its step says nothing about the next.
        if earlier and (seen < earlier.event_number or not earlier.is_followed):
            self.bookmark = Bookmark(earlier.round, earlier.offset, event_number)
        elif 0 < step < len(rounds):
            self.bookmark = Bookmark(rounds[step], step - rounds.index(rounds[step]), event_number)
        else:
            self.bookmark = None

    def note_rename(self, number: int, old: str, new: str) -> None:
        self.renames = [*self.renames[-_REMEMBERED_RENAMES:], (number, old, new)]

    def present_name(self, name: str, seen: int) -> str:
        """What a vertex is called now, that had this name once event number `seen` was done."""
        for number, old, new in self.renames:
            if number > seen and name == old:
                name = new
        return name
