"""The button that applies an edit in one figure to all the figures on the same named graph."""

from dataclasses import dataclass

from fvslib.errors import ChoiceError
from fvslib.lessons.block_writer import is_same_drawing
from fvslib.lessons.course import lessons
from fvslib.lessons.document import Document
from fvslib.lessons.running_example import apply_to_all, graphs_in_use, is_edited
from fvslib.render.elements import Html, element
from fvslib.session.events import Event
from fvslib.session.pages.controls import button
from fvslib.session.tab import Tab
from fvslib.views.spec import ViewSpec


def lesson_cell_names(key: str) -> dict[int, str]:
    """The names of a lesson's live figures, by their places in its document."""
    document = lessons()[key].document
    places = (place for place, cell in enumerate(document.cells) if isinstance(cell, ViewSpec))
    names = (name for slide in document.slides() for name in slide.figures(key))
    return dict(zip(places, names, strict=True))


@dataclass(frozen=True)
class ApplyToAllFigures(Event, type="apply-graph-to-all"):
    place: int
    lesson: str = ""
    """With none, it is the notebook."""

    def apply(self, tab: Tab) -> None:
        is_lesson = self.lesson in lessons()
        document = lessons()[self.lesson].document if is_lesson else tab.notebook.document
        names = lesson_cell_names(self.lesson) if is_lesson else {}
        uses = graphs_in_use(document)
        if self.place not in uses or (is_lesson and names[self.place] not in tab.cells):
            raise ChoiceError("that figure is no longer here")
        spec = tab.cells[names[self.place]].spec if is_lesson else document.cells[self.place]
        assert isinstance(spec, ViewSpec)
        changed = apply_to_all(document, self.place, spec.graph)
        if not is_lesson:
            tab.notebook.replace_cells(dict(enumerate(changed.cells)))
        for place, name in names.items():
            figure = changed.cells[place]
            if figure is not document.cells[place] and isinstance(figure, ViewSpec):
                tab.cells[name].workspace.edit(figure.graph)
        undo = "Each figure's Reset" if is_lesson else "Undo"
        tab.say(f"All the figures on this graph have changed. {undo} takes that back.")


def apply_buttons(
    document: Document, shown: dict[int, ViewSpec], lesson: str = ""
) -> dict[int, Html]:
    """A button for each edited figure from which another on the same graph differs."""
    uses, buttons = graphs_in_use(document), {}
    for place, use in uses.items():
        group = [other for other in uses if uses[other][:2] == use[:2] and other in shown]
        if (
            len(group) < 2
            or place not in shown
            or not is_edited(document, place, use, shown[place].graph)
        ):
            continue
        wanted = apply_to_all(document, place, shown[place].graph).cells
        if all(_shows(shown[other], wanted[other]) for other in group):
            continue
        name = f"“{use.name}”" if use.name else "this graph"
        label = f"Apply this edit to all {len(group)} figures of {name}"
        buttons[place] = element(
            "p", button(label, ApplyToAllFigures(place, lesson)), class_="apply"
        )
    return buttons


def _shows(spec: ViewSpec, wanted: str | ViewSpec) -> bool:
    return isinstance(wanted, ViewSpec) and is_same_drawing(spec.graph, wanted.graph)


def lesson_apply_buttons(tab: Tab, key: str) -> dict[str, Html]:
    """The buttons of a lesson's page, by the names of their figures."""
    document, names = lessons()[key].document, lesson_cell_names(key)
    if not any(name in tab.cells and tab.cells[name].workspace.revision for name in names.values()):
        return {}
    shown = {place: tab.cells[name].spec for place, name in names.items() if name in tab.cells}
    return {names[place]: one for place, one in apply_buttons(document, shown, key).items()}
