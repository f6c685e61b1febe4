"""All that one browser tab is working on. Events change it, and the pages are drawn from it."""

import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Literal, NamedTuple, TypeVar

from fvslib.errors import FvsError, LimitError
from fvslib.jobs.tasks import Stopped, Task, Waiting
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget
from fvslib.session.address import Address
from fvslib.session.cell import Cell, Message
from fvslib.session.computation import Computation, stamp_of
from fvslib.session.host import Host
from fvslib.session.notebook import Notebook, same_view
from fvslib.session.parts import digest
from fvslib.session.waiter import PATIENCE_SECONDS, Waiter
from fvslib.session.workspace import Workspace
from fvslib.views.options.presentation import Presentation
from fvslib.views.registry import not_restored
from fvslib.views.spec import Choices, ViewSpec

T = TypeVar("T")
LINK_PARAMETER = "view"
_MOST_PARKED_CELLS = 30


class StillWorkingError(Exception):
    """An event needs a job that has not finished. It is tried again, and those after it wait."""


class File(NamedTuple):
    name: str
    mime_type: str
    content: str | bytes


class Visit(NamedTuple):
    """A shared link that is open. It has its own workspace, so the visitor's stays as it is."""

    code: str
    """The digest of the link."""
    kind: str
    workspace: Workspace
    presentation: Choices = MappingProxyType({})
    """How the link cuts its view down. It applies only while the address is the link's."""


@dataclass
class Tab:
    host: Host
    address: Address = field(default_factory=Address)
    own: Workspace = field(default_factory=Workspace)
    visit: Visit | None = None
    notebook: Notebook = field(default_factory=Notebook)
    editing: int | None = None
    """The notebook's text cell that is open for typing."""
    cells: dict[str, Cell] = field(default_factory=dict)
    """The live views of the present page, by name."""
    parked: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The changed views of other pages: the digest of each one's start, and its workspace."""
    kept: dict[str, str] = field(default_factory=dict)
    """Other texts that the browser stores for all its tabs, under keys that begin "fvslib."."""
    remembered: dict[str, object] = field(default_factory=dict)
    """What a page keeps until the user leaves it, or reloads."""
    dialog: tuple[int, object] | None = None
    """The open dialog, with the number of the event that opened it."""
    last_import: object = None
    """The preview of the file that the graph was last read from."""
    results: object = None
    """The sweep or search that was last opened."""
    results_file: str = ""
    """Its file as the browser keeps it for this tab, to be read again after a reload."""
    notice: Message | None = None
    files: list[tuple[int, File]] = field(default_factory=list)
    """Files for the browser to save, each with the number of the event that asked for it."""
    event_number: int = 0
    """That of the event which is being carried out, or else of the last one."""
    pages_visited: int = 0
    """Counts the addresses that get an entry of their own in the browser's history."""
    sought: tuple[int, str] = (0, "")
    """The element that the page should scroll to, by its id, after a count of such requests."""
    arriving: bool = False
    """Whether the page has yet to read its address."""
    waiter: Waiter = field(init=False)

    def __post_init__(self) -> None:
        self.waiter = Waiter(self.host.jobs)

    @property
    def workspace(self) -> Workspace:
        """What the workbench shows: a shared link's graph while one is open, or else one's own."""
        return self.visit.workspace if self.visit else self.own

    def go(self, address: Address, new_entry: bool = True) -> None:
        """Show another page. Without `new_entry`, Back does not return to the present one."""
        if address.page != self.address.page:
            self.remembered.clear()
        if new_entry and address != self.address:
            self.pages_visited += 1
        self.address, self.arriving, self.dialog = address, True, None

    def seek(self, element_id: str) -> None:
        self.sought = self.sought[0] + 1, element_id

    def say(self, text: str, tone: Literal["", "bad"] = "") -> None:
        self.notice = Message(self.event_number, text, tone)

    def open_dialog(self, dialog: object) -> None:
        """Open a `Dialog`, or change the one that is open."""
        same = self.dialog is not None and type(self.dialog[1]) is type(dialog)
        self.dialog = self.dialog[0] if self.dialog and same else self.event_number, dialog

    def hand_over(self, file: File) -> None:
        self.files.append((self.event_number, file))

    def work(
        self,
        title: str,
        function: Callable[..., T],
        *arguments: Hashable,
        slow: bool = True,
        seconds: float = DEFAULT_TIME_LIMIT,
    ) -> T:
        """The result of a module-level function whose last argument is a `Budget`.

        If it may be slow it runs as a job, and the event is tried again until that has ended. So
        an event must change nothing before it calls this.
        """
        if not slow:
            return function(*arguments, Budget(seconds))
        with self.waiter.building() as compute:
            answer = compute(Task(title, function, arguments, seconds))
        if isinstance(answer, Waiting):
            raise StillWorkingError
        if isinstance(answer, Stopped):
            self.waiter.retry()
            raise LimitError(answer.reason) if answer.retry else FvsError(answer.reason)
        return answer

    def draw_now(self, cell: Cell) -> None:
        """Bring a view up to date with the events before this one, ahead of the page."""
        cell.draw(self.host.network, time.monotonic() + PATIENCE_SECONDS)

    def bench_cell(self, kind: str) -> Cell:
        """The view of this kind on the tab's own graph."""
        if kind not in self.cells:
            self.cells[kind] = Cell(kind, kind, self.workspace, None, Computation(self.host.jobs))
        cell = self.cells[kind]
        visit = self.visit if LINK_PARAMETER in self.address.query else None
        cell.workspace, cell.presentation = self.workspace, visit.presentation if visit else {}
        return cell

    def own_cell(self, name: str, start: ViewSpec, now: ViewSpec | None = None) -> Cell:
        """A view that stands by itself: changes to it stay in it, until it has another start.

        `now` is the state that it must be in, where its changes are kept somewhere else.
        """
        cell = self.cells.get(name)
        if not (cell and cell.start and same_view(cell.start, start)):
            workspace = self._unparked(name, start) or Workspace.of(now or start)
            cell = Cell(name, start.kind, workspace, start, Computation(self.host.jobs))
            cell.followed, self.cells[name] = workspace.revision, cell
            cell.presentation = Presentation.split(start.choices)[0]
            if lost := not_restored(now or start):
                cell.message = Message(self.event_number, lost, "bad")
        if now and now is not cell.held_to:
            wanted = Workspace.of(now)
            if not same_view(cell.workspace.spec(cell.kind), wanted.spec(cell.kind)):
                cell.workspace, cell.followed = wanted, wanted.revision
            cell.held_to, cell.presentation = now, Presentation.split(now.choices)[0]
        return cell

    def changed_cells(self) -> dict[str, tuple[str, str]]:
        """`parked`, with the changed views of the present page as well."""
        changed = dict(self.parked)
        for name, cell in self.cells.items():
            if cell.start and cell.workspace.revision:
                changed.pop(name, None)
                changed[name] = _start_digest(cell.start), cell.workspace.to_text()
        return dict(list(changed.items())[-_MOST_PARKED_CELLS:])

    def keep_only_cells(self, names: set[str]) -> None:
        """Park the views that have left the page, and let their jobs go."""
        if gone := self.cells.keys() - names:
            self.parked = self.changed_cells()
            for name in gone:
                self.cells.pop(name).computation.waiter.release()

    def _unparked(self, name: str, start: ViewSpec) -> Workspace | None:
        started_from, text = self.parked.pop(name, ("", ""))
        if not text or started_from != _start_digest(start):
            return None
        try:
            return Workspace.from_text(text)
        except FvsError:
            return None


def _start_digest(start: ViewSpec) -> str:
    return digest(ascii((start.graph.edges, start.graph.costs, stamp_of(start))))
