"""The user's own notebook while it is being edited. Every change can be undone."""

from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from fvslib.errors import FormatError
from fvslib.formats.limits import check_file_size
from fvslib.formats.text import decoded
from fvslib.lessons.document import Cell, Document
from fvslib.lessons.lesson_file import read_lesson
from fvslib.views.spec import ViewSpec

UNTITLED = "My notebook"
_MOST_UNDOS = 100
_NUMBERS = count()


class Outline(NamedTuple):
    """A title, and the numbers of the cells in their order."""

    title: str = UNTITLED
    order: tuple[int, ...] = ()


@dataclass
class Notebook:
    """A cell keeps its number when it moves, and so its view keeps its state."""

    now: Outline = field(default_factory=Outline)
    cells: dict[int, Cell] = field(default_factory=dict)
    starts: dict[int, Cell] = field(default_factory=dict)
    """Each cell as it came in: what a view's Reset goes back to."""
    past: list[Outline] = field(default_factory=list)
    future: list[Outline] = field(default_factory=list)
    revision: int = 0
    typed: tuple[int, int] | None = None
    """The cell that was last typed in, and the revision that this made."""

    @property
    def document(self) -> Document:
        return self._document(self.now)

    def open(self, document: Document) -> None:
        self._advance(Outline(document.title, self._numbered(*document.cells)))

    def retitle(self, title: str) -> None:
        self._advance(self.now._replace(title=title.strip() or UNTITLED))

    def insert(self, place: int, *cells: Cell) -> None:
        self._splice(place, 0, self._numbered(*cells))

    def append(self, *cells: Cell) -> None:
        self.insert(len(self.now.order), *cells)

    def take_in(self, document: Document) -> None:
        """Add a lesson after what is here. An empty notebook takes its title too."""
        if self.now.order:
            self.append(*document.cells)
        else:
            self.open(document)

    def rewrite(self, number: int, text: str) -> int:
        """Give the cell's new number. Typing on in the same cell is one step to undo."""
        if text == self.cells[number]:
            return number
        place, going_on = self.now.order.index(number), self.typed == (number, self.revision)
        self._splice(place, 1, self._numbered(text))
        if going_on:
            self.past.pop()
        self.typed = self.now.order[place], self.revision
        return self.now.order[place]

    def duplicate(self, place: int) -> None:
        self.insert(place + 1, self.cells[self.now.order[place]])

    def delete(self, place: int) -> None:
        self._splice(place, 1, ())

    def swap(self, place: int) -> None:
        """Exchange a cell with the one after it."""
        if 0 <= place < len(self.now.order) - 1:
            self._splice(place, 2, self.now.order[place : place + 2][::-1])

    def follow(self, number: int, view: ViewSpec) -> None:
        """Keep a change made inside a view. The view has its own undo, so ours passes it by."""
        kept = self.cells[number]
        if isinstance(kept, str) or kept != view or (kept.graph.positions != view.graph.positions):
            self.cells[number] = view
            self.revision += 1

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def _travel(self, source: list[Outline], target: list[Outline]) -> None:
        if source:
            target.append(self.now)
            self.now = source.pop()
            self.revision += 1

    def _numbered(self, *cells: Cell) -> tuple[int, ...]:
        fresh = {next(_NUMBERS): cell for cell in cells}
        self.cells |= fresh
        self.starts |= fresh
        return tuple(fresh)

    def _splice(self, place: int, length: int, numbers: tuple[int, ...]) -> None:
        order = self.now.order
        self._advance(self.now._replace(order=order[:place] + numbers + order[place + length :]))

    def _document(self, outline: Outline) -> Document:
        return Document(outline.title, tuple(self.cells[number] for number in outline.order))

    def _advance(self, outline: Outline) -> None:
        self._document(outline)  # Refuses a notebook past the limits, before anything changes.
        if outline != self.now:
            self.past, self.future = [*self.past, self.now][-_MOST_UNDOS:], []
            self.now = outline
            self.revision += 1
        used = {number for kept in (self.now, *self.past, *self.future) for number in kept.order}
        for unused in self.cells.keys() - used:
            del self.cells[unused], self.starts[unused]


def read_document(content: bytes) -> Document:
    """A notebook file, or a lesson in Markdown."""
    check_file_size(len(content))
    text = decoded(content).lstrip("\n")
    if text.lstrip().startswith(("{", "[")):
        return Document.from_text(text)
    if not text.startswith("#"):
        raise FormatError("it is not a notebook, nor a lesson, which begins with # and its title")
    return read_lesson(text).document
