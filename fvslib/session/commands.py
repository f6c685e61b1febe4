"""The events of a view that leave its graph and choices alone, or that lead out of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.numbers import count_phrase
from fvslib.session.address import Address
from fvslib.session.cell import Cell
from fvslib.session.editing import loss_warning
from fvslib.session.events import ViewEvent
from fvslib.session.tab import Tab
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec, checked_choices

_ONLY_IN_A_FIGURE = ("start", "stop", "only-step", "panels", "layers")
"""The choices with which a lesson cuts a view down to what its words discuss."""


def kind_on_page(page: str) -> str:
    """The first kind of view that stands on a page is that page's own."""
    return next(key for key, kind in KINDS.items() if kind.page == page)


def show_on_workbench(tab: Tab, spec: ViewSpec) -> None:
    """Go to the page of a view, and show exactly that view. Undo brings back the graph it had."""
    page, before = KINDS[spec.kind].page, tab.workspace.now
    kind = kind_on_page(page)
    had_rows = bool(tab.workspace.spec(kind).choices.get("rows"))
    tab.workspace.start_from(replace(spec, kind=kind))
    tab.go(Address(page))
    if had_rows and not spec.choices.get("rows"):
        tab.say("This view is without the constraints that you typed. Undo brings them back.")
    if tab.workspace.now is not before and (warnings := loss_warning(tab.workspace)):
        tab.say(" ".join(warnings))


@dataclass(frozen=True)
class Cancel(ViewEvent, type="cancel"):
    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        cell.computation.cancel()
        return ()


@dataclass(frozen=True)
class Retry(ViewEvent, type="retry"):
    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        cell.computation.retry()
        return ()


@dataclass(frozen=True)
class Reset(ViewEvent, type="reset"):
    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        if cell.start:
            cell.workspace.open(cell.start.graph)
            cell.workspace.choices[cell.kind] = dict(cell.start.choices)
            cell.workspace.go_to_step(cell.kind, cell.start.step)
            cell.workspace.restarts += 1
        return ()


@dataclass(frozen=True)
class KeepStep(ViewEvent, type="step"):
    """A player in the notebook has come to rest."""

    quiet = True

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        cell.workspace.go_to_step(cell.kind, self.step)
        return ()

    def report(self, tab: Tab, refusal: str) -> None:
        """The user may have left the page meanwhile, which is no fault."""


@dataclass(frozen=True)
class OpenInFull(ViewEvent, type="open"):
    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        spec = cell.shown_spec(self.step)
        whole = {name: one for name, one in spec.choices.items() if name not in _ONLY_IN_A_FIGURE}
        step = 0 if spec.choices.get("start") else spec.choice("only-step", spec.step)
        show_on_workbench(tab, replace(spec, choices=whole, step=step))
        return ()


@dataclass(frozen=True)
class Jump(ViewEvent, type="page"):
    """Show this graph in another kind of view, with exactly the event's choices."""

    kind: str
    keeping: Sequence[str] = ()
    """The choices that go along as they are now, which may be newer than the button."""

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        if self.kind not in KINDS:
            raise ChoiceError(f"there is no view {quote_text(self.kind)}; reload the page")
        here = cell.shown_spec(0)
        kept = {name: choice for name, choice in here.choices.items() if name in self.keeping}
        choices = kept | checked_choices(self.choices)
        show_on_workbench(tab, ViewSpec(self.kind, here.graph, choices))
        return ()


@dataclass(frozen=True)
class AddToNotebook(ViewEvent, type="keep"):
    unharmed = "Your notebook is as it was."

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        tab.notebook.append(cell.shown_spec(self.step))
        size = count_phrase(len(tab.notebook.now.entries), "cell")
        tab.say(f"Added to your notebook, which has {size}.")
        return ()
