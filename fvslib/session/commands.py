"""The events of a view that leave its graph and choices alone, or that lead out of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fvslib.errors import ChoiceError, quote_text
from fvslib.graphs.numbers import count_phrase
from fvslib.polyhedra.own.typed import append_new_lines
from fvslib.session.address import Address
from fvslib.session.cell import Cell
from fvslib.session.editing import loss_warning, model_warning
from fvslib.session.events import ViewEvent
from fvslib.session.tab import Tab
from fvslib.views.options.model import Model
from fvslib.views.options.presentation import Presentation
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec, checked_choices


def kind_on_page(page: str) -> str:
    """The first kind of view that stands on a page is that page's own."""
    return next(key for key, kind in KINDS.items() if kind.page == page)


def show_on_workbench(tab: Tab, spec: ViewSpec) -> None:
    """Show a view on its page, and say what became of the graph and the model that were there."""
    page, workspace = KINDS[spec.kind].page, tab.workspace
    drawing, model = workspace.now, workspace.model
    workspace.start_from(replace(spec, kind=kind_on_page(page)))
    tab.go(Address(page))
    warnings = loss_warning(workspace) if workspace.now is not drawing else []
    if warnings := [*warnings, *model_warning(model, workspace.model)]:
        tab.say(" ".join(warnings))


def reset_bench(tab: Tab, kind: str) -> None:
    """Show a view of the workbench with its defaults. The graph and any typed text stay."""
    show_on_workbench(tab, ViewSpec(kind, tab.workspace.graph))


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
            cell.workspace.reset(cell.start)
            cell.presentation = Presentation.split(cell.start.choices)[0]
        else:
            reset_bench(tab, cell.kind)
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
        show_on_workbench(tab, replace(spec, step=Presentation.of(spec).step_in_whole(spec.step)))
        return ()


@dataclass(frozen=True)
class Jump(ViewEvent, type="page"):
    """Show this graph and model in another kind of view, whose options are the event's choices."""

    kind: str
    keeping: Sequence[str] = ()
    """The options that go along as they are now, which may be newer than the button."""
    more_rows: str = ""
    """Constraints to add to the model."""
    to_step: int = 0

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        if self.kind not in KINDS:
            raise ChoiceError(f"there is no view {quote_text(self.kind)}; reload the page")
        if not cell.start:
            cell.workspace.settle_model(cell.kind)
        here = cell.shown_spec(0)
        model = KINDS[here.kind].options.of(here).support.complete(Model.of(here))
        of_model, options = Model.split(checked_choices(self.choices))
        if self.more_rows:
            of_model["rows"] = append_new_lines(model.rows.text, self.more_rows)
        kept = {name: choice for name, choice in here.choices.items() if name in self.keeping}
        if tab.workspace.graph == here.graph and (
            pin := tab.workspace.spec(self.kind).choice("pinned", "")
        ):
            kept["pinned"] = pin
        choices = model.choices_after(of_model) | kept | options
        show_on_workbench(tab, ViewSpec(self.kind, here.graph, choices, self.to_step))
        return ()


@dataclass(frozen=True)
class AddToNotebook(ViewEvent, type="keep"):
    unharmed = "Your notebook is unchanged."

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        tab.notebook.append(cell.shown_spec(self.step))
        size = count_phrase(len(tab.notebook.now.entries), "cell")
        tab.say(f"Added to your notebook, which has {size}.")
        return ()
