"""A workbench page: one view of the tab's own graph, under its controls and the gallery."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec

from fvslib.graphs.gallery import GALLERY
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.session import visits
from fvslib.session.cell import Cell
from fvslib.session.commands import kind_on_page
from fvslib.session.editing import GraphChange, OpenExample, whole_number
from fvslib.session.pages.controls import gap, menu, number_field
from fvslib.session.pages.sweep_results import results_controls
from fvslib.session.screen import Page, Screen, Tool
from fvslib.session.tab import Tab
from fvslib.views.registry import KINDS, showcase

_MOST_SEED = 10**9


@dataclass(frozen=True)
class PickExample(GraphChange, type="gallery"):
    value: str = ""
    part: int = 0
    """Which part of a name such as random:30:7 is set: the example, its size or its seed."""

    def change(self, tab: Tab, cell: Cell) -> Sequence[str]:
        name = self.value
        if self.part:
            parts = _example_parts(cell.workspace.now.example)
            if self.part >= len(parts):
                return ["This graph is no longer that example. Choose one from the gallery."]
            parts[self.part] = str(whole_number(self.value))
            name = ":".join(parts)
        return OpenExample(name).change(tab, cell)


def _example_parts(name: str) -> list[str]:
    """An example's key, and its size and seed where it has them."""
    key, *given = name.split(":")
    if key not in GALLERY or not (sizes := GALLERY[key].sizes):
        return [key]
    usual = [str(sizes.usual), "0"] if GALLERY[key].seeded else [str(sizes.usual)]
    return [key, *given, *usual[len(given) :]]


def gallery(cell: Cell) -> Html:
    """The gallery, with a size and a seed where the chosen example has them."""
    key, *numbers = _example_parts(cell.workspace.now.example)
    fixed = {name: one.title for name, one in GALLERY.items() if not one.sizes}
    families = {name: one.title for name, one in GALLERY.items() if one.sizes}
    groups = {"Examples": fixed, "Families of any size": families}
    if key not in GALLERY:
        return menu("Gallery", {"": {"": "Your own graph"}, **groups}, "", PickExample())
    fields: list[Child] = [menu("Gallery", groups, key, PickExample())]
    if sizes := GALLERY[key].sizes:
        hint = f"The number of {sizes.meaning}"
        size = whole_number(numbers[0])
        fields.append(
            number_field("Size", size, sizes.least, sizes.most, PickExample(part=1), hint)
        )
    if GALLERY[key].seeded:
        seed = whole_number(numbers[1])
        fields.append(number_field("Seed", seed, 0, _MOST_SEED, PickExample(part=2)))
    return join_html(fields)


def shown_kind(tab: Tab) -> str:
    """The page's own kind of view; or a linked one that has no page, such as a lesson's figure."""
    if tab.visit and visits.PARAMETER in tab.address.query:
        return tab.visit.kind
    return kind_on_page(tab.address.page)


def show_off(tab: Tab) -> None:
    """Until the user has taken a graph up, each page opens on an example that suits it."""
    kind = kind_on_page(tab.address.page)
    # Compare lists extreme points. Without pplpy, as in a browser, that stops at 7 vertices.
    lacks_pplpy = tab.host.figures is not None or find_spec("ppl") is None
    tab.workspace.show_off("rivers" if kind == "compare" and lacks_pplpy else showcase(kind))
    if opening := KINDS[kind].options.first_choices(tab.workspace.model):
        tab.workspace.choices.setdefault(kind, dict(opening))


def bench(screen: Screen, cell: Cell, *controls: Child, tool: Tool = "move") -> Html:
    heading = element("h1", screen.title, class_="unseen")
    return join_html(heading, screen.controls(cell, *controls), screen.view(cell, tool))


def draw_workbench(screen: Screen) -> Html:
    cell = screen.tab.bench_cell(shown_kind(screen.tab))
    results = results_controls(screen.tab, cell.spec) if cell.kind == "compare" else None
    return bench(screen, cell, gap(), results, gallery(cell))


PAGE = Page(draw_workbench, show_off)
