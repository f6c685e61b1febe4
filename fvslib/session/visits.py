"""Shared links. One opens in a workspace of its own, so the visitor's saved work stays as it is."""

from dataclasses import dataclass, replace

from fvslib.export.links import linked_spec
from fvslib.graphs.layout import at_canvas_scale, with_positions
from fvslib.model.budget import Budget
from fvslib.session.address import EMBED, Address
from fvslib.session.events import Event
from fvslib.session.parts import digest
from fvslib.session.tab import Tab, Visit
from fvslib.session.workspace import Workspace
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

PARAMETER = "view"
TO_NOTEBOOK = "to-notebook"
"""With this parameter too, the linked view is added to the notebook and not opened."""
AFRESH = "came by a link"
"""In `Tab.remembered`: whether the user came by a link, and not by a reload or by Back."""
_LONGEST_QUICK_LINK = 1_500


def follow_link(tab: Tab) -> None:
    """Open the link in the address, and go to its page. A reload keeps the visitor's changes."""
    code = tab.address.get(PARAMETER)
    if TO_NOTEBOOK in tab.address.query:
        cell = tab.notebook.append(_read_link(tab, code))
        tab.address = Address("notebook")
        tab.seek(f"cell-{cell}")
        return tab.say("The figure has been added to your notebook.")
    if tab.visit and tab.visit.code == digest(code):
        if tab.remembered.get(AFRESH):
            tab.visit.workspace.start_from(_read_link(tab, code))
    else:
        spec = _read_link(tab, code)
        workspace = Workspace.of(spec)
        # No framing of the visitor's own is negative, so the camera is set afresh both ways.
        workspace.now = replace(workspace.now, framing=-1 - tab.event_number)
        workspace.revision = tab.workspace.revision + 1
        tab.visit = Visit(digest(code), spec.kind, workspace)
    if tab.address.page != EMBED:
        tab.address = Address(KINDS[tab.visit.kind].page, {PARAMETER: code})
    return None


def _read_link(tab: Tab, code: str) -> ViewSpec:
    return tab.work("Opening the link", _read_link_task, code, slow=len(code) > _LONGEST_QUICK_LINK)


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
        tab.own.take_over(tab.visit.workspace)
        LeaveVisit().apply(tab)
        words = "The shared graph is now your own. Undo leads back to the one that you had"
        tab.say(f"{words}." if safe else f"{words}, but only until you reload.")
