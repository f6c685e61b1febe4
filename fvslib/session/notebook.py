"""The user's own notebook while it is being edited. Every change can be undone."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count, repeat
from typing import Any, NamedTuple

from fvslib.errors import ChoiceError
from fvslib.lessons.document import Cell, Document, stored_cell
from fvslib.session.computation import stamp_of
from fvslib.session.parts import compact_json
from fvslib.views.spec import ViewSpec

UNTITLED = "My notebook"
_MOST_UNDOS = 100


@dataclass(frozen=True)
class NotebookEntry:
    """A cell of the notebook. It keeps its id when it is moved or changed, and over a reload."""

    id: int
    content: Cell
    start: ViewSpec | None = None
    """The view as it came in, once it has been changed: what its Reset goes back to."""
    source: str = ""
    """The `view` block that it was read from, which keeps its graph's name and its claims."""

    @cached_property
    def text(self) -> str:
        """Its JSON, written once, since the whole notebook is stored after every change."""
        start = {"start": self.start.to_dict()} if self.start else {}
        return compact_json({"id": self.id, **stored_cell(self.content, self.source), **start})


class Outline(NamedTuple):
    title: str = UNTITLED
    entries: tuple[NotebookEntry, ...] = ()

    def document(self) -> Document:
        cells = tuple(entry.content for entry in self.entries)
        return Document(self.title, cells, tuple(entry.source for entry in self.entries))

    @staticmethod
    def of(document: Document, ids: Iterable[int]) -> "Outline":
        entries = map(NotebookEntry, ids, document.cells, repeat(None), document.sources)
        return Outline(document.title, tuple(entries))

    def to_text(self) -> str:
        """A notebook file whose cells also carry their ids, and what Reset goes back to."""
        head = json.loads(Document(self.title).to_text())
        del head["cells"]
        cells = ",".join(entry.text for entry in self.entries)
        return f'{compact_json(head)[:-1]},"cells":[{cells}]}}'

    @staticmethod
    def from_text(text: str) -> "Outline":
        document, stored = Document.from_text(text), json.loads(text)["cells"]
        ids = [cell.get("id") for cell in stored]
        if not all(type(one) is int for one in ids) or len(set(ids)) < len(ids):
            ids = list(range(len(ids)))
        entries = map(
            NotebookEntry, ids, document.cells, map(_stored_start, stored), document.sources
        )
        return Outline(document.title, tuple(entries))


@dataclass
class Notebook:
    now: Outline = field(default_factory=Outline)
    past: list[Outline] = field(default_factory=list)
    future: list[Outline] = field(default_factory=list)
    revision: int = 0
    typed: tuple[int, int] | None = None
    """The cell that was last typed in, and the revision that this made."""

    @property
    def document(self) -> Document:
        return self.now.document()

    def place_of(self, cell: int) -> int:
        for place, entry in enumerate(self.now.entries):
            if entry.id == cell:
                return place
        raise ChoiceError("that cell is no longer in the notebook")

    def open(self, document: Document) -> None:
        self.advance(Outline.of(document, self._unused_ids()))

    def retitle(self, title: str) -> None:
        self.advance(self.now._replace(title=title.strip() or UNTITLED))

    def insert(self, place: int, *cells: Cell) -> int:
        """Put cells in before a place, and give the id of the first."""
        entries = self._entries(*cells)
        self._splice(place, 0, entries)
        return entries[0].id

    def append(self, *cells: Cell) -> int:
        return self.insert(len(self.now.entries), *cells)

    def take_in(self, document: Document) -> int:
        """Add a lesson after what is here, and give the id of its first cell.

        An empty notebook takes its title too.
        """
        if self.now.entries:
            entries = Outline.of(document, self._unused_ids()).entries
            self._splice(len(self.now.entries), 0, entries)
            return entries[0].id
        self.open(document)
        return self.now.entries[0].id

    def rewrite(self, cell: int, text: str) -> None:
        """Typing on in the same cell is one step to undo. Text for a lost cell gets a new one."""
        if all(entry.id != cell for entry in self.now.entries):
            self._splice(len(self.now.entries), 0, (NotebookEntry(cell, text),))
        elif text != self.now.entries[self.place_of(cell)].content:
            going_on = self.typed == (cell, self.revision)
            self._splice(self.place_of(cell), 1, (NotebookEntry(cell, text),))
            if going_on:
                self.past.pop()
        else:
            return
        self.typed = cell, self.revision

    def replace_cells(self, cells: Mapping[int, Cell], same_step: bool = False) -> None:
        """Give the cells at some places new contents, as one step or as part of the last one."""
        entries = list(self.now.entries)
        for place, cell in cells.items():
            if cell is not entries[place].content:
                entries[place] = replace(entries[place], content=cell, start=None)
        if same_step:
            self.now = self.now._replace(entries=tuple(entries))
        else:
            self.advance(self.now._replace(entries=tuple(entries)))

    def place_beside(self, cell: int, is_beside: bool) -> None:
        """Stand a view beside the one before it, or below it."""
        entry = self.now.entries[self.place_of(cell)]
        source = re.sub(r"(?m)^beside *=.*\n?", "", entry.source)
        changed = replace(entry, source="beside = true\n" * is_beside + source)
        self._splice(self.place_of(cell), 1, (changed,))

    def duplicate(self, cell: int) -> None:
        place = self.place_of(cell)
        copy = replace(self.now.entries[place], id=next(self._unused_ids()), start=None)
        self._splice(place + 1, 0, (copy,))

    def delete(self, cell: int) -> None:
        self._splice(self.place_of(cell), 1, ())

    def move(self, cell: int, by: int) -> None:
        entries, place = list(self.now.entries), self.place_of(cell)
        entries.insert(max(place + by, 0), entries.pop(place))
        self.advance(self.now._replace(entries=tuple(entries)))

    def follow(self, cell: int, view: ViewSpec) -> None:
        """Keep a change made inside a view. The view has its own undo, so ours passes it by."""
        entry = self.now.entries[self.place_of(cell)]
        if isinstance(entry.content, str) or same_view(entry.content, view):
            return
        start = entry.start or entry.content
        changed = replace(entry, content=view, start=None if same_view(start, view) else start)

        def updated(outline: Outline) -> Outline:
            entries = (changed if one is entry else one for one in outline.entries)
            return outline._replace(entries=tuple(entries))

        self.now = updated(self.now)
        self.past, self.future = list(map(updated, self.past)), list(map(updated, self.future))
        self.revision += 1

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def advance(self, outline: Outline) -> None:
        """Go on to another state of the notebook, as one step that can be undone."""
        outline.document()  # Refuses a notebook past the limits, before anything changes.
        if outline.to_text() != self.now.to_text():
            self.past, self.future = [*self.past, self.now][-_MOST_UNDOS:], []
            self.now = outline
            self.revision += 1

    def _travel(self, source: list[Outline], target: list[Outline]) -> None:
        if source:
            target.append(self.now)
            self.now = source.pop()
            self.revision += 1

    def _entries(self, *cells: Cell) -> tuple[NotebookEntry, ...]:
        return tuple(map(NotebookEntry, self._unused_ids(), cells))

    def _unused_ids(self) -> Iterator[int]:
        outlines = (self.now, *self.past, *self.future)
        return count(1 + max((one.id for kept in outlines for one in kept.entries), default=-1))

    def _splice(self, place: int, length: int, entries: tuple[NotebookEntry, ...]) -> None:
        old = self.now.entries
        self.advance(self.now._replace(entries=old[:place] + entries + old[place + length :]))


def same_view(one: ViewSpec, other: ViewSpec) -> bool:
    """Whether two specs are equal, with every vertex in the same place."""
    return one is other or (one.step == other.step and stamp_of(one) == stamp_of(other))


def _stored_start(cell: Mapping[str, Any]) -> ViewSpec | None:
    return ViewSpec.from_dict(cell["start"]) if "start" in cell else None
