"""The Graph page: the editor, with the gallery, and files in and out."""

from collections.abc import Sequence
from dataclasses import dataclass

from fvslib.errors import ChoiceError, quote_text
from fvslib.formats.files import FORMATS, write_graph
from fvslib.graphs.instance import Instance
from fvslib.model.budget import Budget
from fvslib.render.elements import Html, element
from fvslib.session.cell import Cell
from fvslib.session.computation import Parcel
from fvslib.session.drawn import is_large
from fvslib.session.editing import OpenGraph
from fvslib.session.events import ViewEvent
from fvslib.session.pages.controls import button, gap, popover
from fvslib.session.pages.importing import import_controls
from fvslib.session.pages.workbench import bench, draw_workbench, gallery, show_off, shown_kind
from fvslib.session.screen import Page, Screen
from fvslib.session.tab import File, Tab


@dataclass(frozen=True)
class DownloadGraph(ViewEvent, type="download-graph"):
    format: str

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        if self.format not in FORMATS:
            raise ChoiceError(f"there is no format {quote_text(self.format)}; reload the page")
        graph, format = cell.workspace.graph, FORMATS[self.format]
        parcel = Parcel((graph, graph.positions), graph)
        text, notices = tab.work(
            "Writing the file", _write_graph_task, parcel, format.key, slow=is_large(graph)
        )
        tab.hand_over(File(f"graph{format.extensions[0]}", format.mime_type, text))
        return notices


def _write_graph_task(
    graph: Parcel[Instance], format: str, _: Budget
) -> tuple[str, tuple[str, ...]]:
    return write_graph(graph.content, format)


def _draw(screen: Screen) -> Html:
    if shown_kind(screen.tab) != "graph":
        return draw_workbench(screen)
    cell = screen.tab.bench_cell("graph")
    formats = [
        button(one.title, DownloadGraph(key)) for key, one in FORMATS.items() if one.writable
    ]
    note = element("p", "The first keeps everything. The others say what they leave out.")
    return bench(
        screen,
        cell,
        gallery(cell),
        button("New graph", OpenGraph(Instance().document())),
        gap(),
        import_controls(screen, cell),
        popover("Download", formats, note),
        tool="draw",
    )


PAGE = Page(_draw, show_off)
