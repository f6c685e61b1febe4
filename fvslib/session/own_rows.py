"""The event that brings a facet, or constraints that were tested, into Solve's LP."""

from collections.abc import Sequence
from dataclasses import dataclass

from fvslib.polyhedra.own.typed import append_new_lines
from fvslib.session.cell import Cell
from fvslib.session.commands import show_on_workbench
from fvslib.session.events import ViewEvent
from fvslib.session.tab import Tab
from fvslib.views.spec import ViewSpec


@dataclass(frozen=True)
class AddRows(ViewEvent, type="add-rows"):
    """What the user has typed on Solve for the same graph stays, and these lines come after it."""

    lines: str
    relaxation: str

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        graph = cell.shown_spec(0).graph
        typed = (
            tab.workspace.spec("solve").choice("rows", "") if tab.workspace.graph == graph else ""
        )
        choices = {
            "tab": "own",
            "relaxation": self.relaxation,
            "rows": append_new_lines(typed, self.lines),
        }
        show_on_workbench(tab, ViewSpec("solve", graph, choices))
        return ()
