"""What the user can do to the notebook."""

from dataclasses import dataclass, replace

from fvslib.errors import ChoiceError, FormatError, FvsError, quote_text
from fvslib.exercises.view import chosen_exercise
from fvslib.graphs.gallery import example
from fvslib.lessons.markdown_writer import lesson_source
from fvslib.lessons.notebook import read_document
from fvslib.lessons.running_example import follow_declarations
from fvslib.model.budget import Budget
from fvslib.session.events import Event
from fvslib.session.notebook import UNTITLED, Outline
from fvslib.session.pages.controls import decode_upload, file_stem
from fvslib.session.storage import REPLACED_NOTEBOOK
from fvslib.session.tab import File, Tab
from fvslib.session.workspace import EXERCISE
from fvslib.views.registry import KINDS, showcase
from fvslib.views.spec import Choices

SHOWN_LARGE = "large cells that are shown"
_LONGEST_KEPT_NOTEBOOK = 500_000


@dataclass(frozen=True)
class NotebookEvent(Event):
    unharmed = "Your notebook is unchanged."


@dataclass(frozen=True)
class Retitle(NotebookEvent, type="notebook-title"):
    value: str = ""

    def apply(self, tab: Tab) -> None:
        tab.notebook.retitle(self.value)


@dataclass(frozen=True)
class UndoInNotebook(NotebookEvent, type="notebook-undo"):
    def apply(self, tab: Tab) -> None:
        tab.notebook.undo()


@dataclass(frozen=True)
class RedoInNotebook(NotebookEvent, type="notebook-redo"):
    def apply(self, tab: Tab) -> None:
        tab.notebook.redo()


@dataclass(frozen=True)
class NewNotebook(NotebookEvent, type="notebook-new"):
    def apply(self, tab: Tab) -> None:
        _replace_notebook(tab, Outline(UNTITLED))


def _replace_notebook(tab: Tab, outline: Outline) -> None:
    """The browser stores the one that is replaced too, so that Undo reaches it after a reload."""
    before = tab.notebook.now
    tab.notebook.advance(outline)
    if not before.entries or tab.notebook.now is before:
        return
    words = f"Undo brings back {quote_text(before.title)}"
    if len(text := before.to_text()) <= _LONGEST_KEPT_NOTEBOOK:
        tab.kept[REPLACED_NOTEBOOK] = text
        tab.say(f"{words}.")
    else:
        tab.say(f"{words}, but only until you reload.", "bad")


@dataclass(frozen=True)
class OpenNotebook(NotebookEvent, type="notebook-open"):
    name: str = ""
    content: str = ""

    def apply(self, tab: Tab) -> None:
        title = f"Opening {quote_text(self.name)}"
        _replace_notebook(
            tab, tab.work(title, _open_notebook_task, decode_upload(self.content), self.name)
        )
        tab.editing = None
        tab.remembered.pop(SHOWN_LARGE, None)


def _open_notebook_task(content: bytes, name: str, _: Budget) -> Outline:
    try:
        document = read_document(content, name)
    except FvsError as error:
        raise FormatError(f"could not open {quote_text(name)}: {error}") from None
    outline = Outline.of(document, range(len(document.cells)))
    outline.to_text()  # Each cell remembers its text, which takes seconds for a large graph.
    return outline


@dataclass(frozen=True)
class SaveNotebook(NotebookEvent, type="notebook-save"):
    def apply(self, tab: Tab) -> None:
        outline = tab.notebook.now
        name = f"{file_stem(outline.title, 'notebook')}.fvsnb.json"
        tab.hand_over(File(name, "application/json", outline.to_text()))


@dataclass(frozen=True)
class SaveAsMarkdown(NotebookEvent, type="notebook-save-markdown"):
    def apply(self, tab: Tab) -> None:
        document = tab.notebook.document
        name = f"{file_stem(document.title, 'notebook')}.md"
        tab.hand_over(File(name, "text/markdown", lesson_source(document)))


@dataclass(frozen=True)
class AddText(NotebookEvent, type="notebook-text"):
    above: int | None = None
    """The cell to put it above. With none it goes last."""

    def apply(self, tab: Tab) -> None:
        book = tab.notebook
        place = len(book.now.entries) if self.above is None else book.place_of(self.above)
        tab.editing = book.insert(place, "")


@dataclass(frozen=True)
class AddView(NotebookEvent, type="notebook-view"):
    kind: str
    own_graph: bool = False
    """For an exercise: whether it is posed on the workbench's graph."""

    def apply(self, tab: Tab) -> None:
        if self.kind not in KINDS:
            raise ChoiceError(f"there is no view {quote_text(self.kind)}")
        spec = tab.workspace.spec(self.kind)
        if self.kind == EXERCISE:
            key, number = ("cheapest-fvs", 1) if self.own_graph else chosen_exercise(spec)
            posed: Choices = {"exercise": key, "seed": number, "own-graph": self.own_graph}
            spec = replace(spec, choices=posed)
        if not tab.workspace.chosen:
            spec = replace(spec, graph=example(showcase(self.kind)))
        tab.seek(f"cell-{tab.notebook.append(spec)}")


@dataclass(frozen=True)
class EditText(NotebookEvent, type="notebook-edit"):
    cell: int | None = None
    """With none, the open cell is closed."""

    def apply(self, tab: Tab) -> None:
        tab.editing = self.cell


@dataclass(frozen=True)
class Rewrite(NotebookEvent, type="notebook-write"):
    cell: int
    value: str = ""

    def apply(self, tab: Tab) -> None:
        book, before = tab.notebook, tab.notebook.document
        book.rewrite(self.cell, self.value)
        if "```graph" in self.value:
            book.replace_cells(dict(follow_declarations(before, book.document)), same_step=True)


@dataclass(frozen=True)
class PlaceBeside(NotebookEvent, type="notebook-beside"):
    cell: int
    is_beside: bool

    def apply(self, tab: Tab) -> None:
        tab.notebook.place_beside(self.cell, self.is_beside)


@dataclass(frozen=True)
class MoveCell(NotebookEvent, type="notebook-move"):
    cell: int
    by: int

    def apply(self, tab: Tab) -> None:
        tab.notebook.move(self.cell, self.by)


@dataclass(frozen=True)
class DuplicateCell(NotebookEvent, type="notebook-duplicate"):
    cell: int

    def apply(self, tab: Tab) -> None:
        tab.notebook.duplicate(self.cell)


@dataclass(frozen=True)
class DeleteCell(NotebookEvent, type="notebook-delete"):
    cell: int

    def apply(self, tab: Tab) -> None:
        tab.notebook.delete(self.cell)


@dataclass(frozen=True)
class ShowLargeCell(NotebookEvent, type="notebook-show"):
    cell: int

    def apply(self, tab: Tab) -> None:
        tab.remembered[SHOWN_LARGE] = shown_large_cells(tab) | {self.cell}


def shown_large_cells(tab: Tab) -> frozenset[int]:
    shown = tab.remembered.get(SHOWN_LARGE)
    return shown if isinstance(shown, frozenset) else frozenset()
