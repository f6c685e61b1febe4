"""Shared links. One opens in a workspace of its own, so the visitor's saved work stays as it is."""

from dataclasses import dataclass, replace

from fvslib.export.links import linked_spec
from fvslib.graphs.layout import at_canvas_scale, with_positions
from fvslib.model.budget import Budget
from fvslib.session.address import EMBED, Address
from fvslib.session.events import Event
from fvslib.session.parts import digest
from fvslib.session.tab import LINK_PARAMETER, Tab, Visit
from fvslib.session.workspace import Workspace
from fvslib.views.options.presentation import Presentation
from fvslib.views.registry import KINDS, not_restored
from fvslib.views.spec import ViewSpec

PARAMETER = LINK_PARAMETER
TO_NOTEBOOK = "to-notebook"
"""With this parameter too, the linked view is added to the notebook and not opened."""
AFRESH = "came by a link"
"""In `Tab.remembered`: whether the user came by a link, and not by a reload or by Back."""
_LONGEST_QUICK_LINK = 1_500


def follow_link(tab: Tab) -> None:
    """Open the link in the address, and go to its page. A reload keeps the visitor's changes."""
    code = tab.address.get(PARAMETER)
    slow = len(code) > _LONGEST_QUICK_LINK
    spec = tab.work("Opening the link", _read_link_task, code, slow=slow)
    if TO_NOTEBOOK in tab.address.query:
        cell = tab.notebook.append(spec)
        tab.address = Address("notebook")
        tab.seek(f"cell-{cell}")
        return tab.say("The figure has been added to your notebook.")
    if tab.visit and tab.visit.code == digest(code):
        if tab.remembered.get(AFRESH):
            tab.visit.workspace.start_from(spec)
    else:
        workspace = Workspace.of(spec)
        # No framing of the visitor's own is negative, so the camera is set afresh both ways.
        workspace.now = replace(workspace.now, framing=-1 - tab.event_number)
        workspace.revision = tab.workspace.revision + 1
        tab.visit = Visit(digest(code), spec.kind, workspace)
        if lost := not_restored(spec):
            tab.say(lost, "bad")
    tab.visit = tab.visit._replace(presentation=Presentation.split(spec.choices)[0])
    if tab.address.page != EMBED:
        tab.address = Address(KINDS[tab.visit.kind].page, {PARAMETER: code})
    return None


def _read_link_task(code: str, _: Budget) -> ViewSpec:
    spec = linked_spec(code)
    return replace(spec, graph=with_positions(at_canvas_scale(spec.graph)))


def is_edited(visit: Visit) -> bool:
    """Whether the visitor has changed the graph itself. Moving a vertex does not count."""
    return any(moment.drawing.graph != visit.workspace.graph for moment in visit.workspace.past)


def keep_edited_visit(tab: Tab) -> None:
    """An edited graph becomes the visitor's own, unless that would put the one they had at risk."""
    if tab.visit and is_edited(tab.visit) and tab.own.could_store_both(tab.visit.workspace):
        KeepVisit().apply(tab)


@dataclass(frozen=True)
class LeaveVisit(Event, type="leave-visit"):
    def apply(self, tab: Tab) -> None:
        tab.visit = None
        tab.go(tab.address.with_(**{PARAMETER: None}), new_entry=False)


@dataclass(frozen=True)
class KeepVisit(Event, type="keep-visit"):
    def apply(self, tab: Tab) -> None:
        if not tab.visit:
            return
        safe = tab.own.could_store_both(tab.visit.workspace)
        _, kind, theirs, presentation = tab.visit
        excerpt = Presentation.of(ViewSpec(kind, theirs.graph, presentation))
        theirs.steps[kind] = excerpt.step_in_whole(theirs.steps.get(kind, 0))
        tab.own.take_over(theirs)
        LeaveVisit().apply(tab)
        words = "The shared graph is now your own. Undo leads back to the one that you had"
        tab.say(f"{words}." if safe else f"{words}, but only until you reload.")
