"""The one way in and out: numbered events go in, and the whole page comes back.

Messages may be lost, repeated or late. The browser sends each event until it has been received,
and the session carries each out exactly once, in order. docs/architecture.md has the fields.
"""

import base64
import logging
from collections import deque
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from fvslib.errors import FvsError
from fvslib.jobs.tasks import sentence
from fvslib.lessons.course import as_author
from fvslib.session import visits
from fvslib.session.address import Address
from fvslib.session.computation import Computation
from fvslib.session.events import Event, parse_event
from fvslib.session.host import Host
from fvslib.session.pages.catalogue import declare_events, page_at
from fvslib.session.pages.frame import fault_page, page_frame, waiting_page
from fvslib.session.parts import compact_json, part_of
from fvslib.session.screen import Screen
from fvslib.session.storage import Storage
from fvslib.session.tab import File, StillWorkingError, Tab

_LOG = logging.getLogger(__name__)
_FAULT = "That caused an internal error in fvslib, and was not done. Your work is unchanged."
GREETING = compact_json({"client": ""})
"""The reply of a session that does not know this browser. It asks for what is stored."""


@dataclass(frozen=True)
class Go(Event, type="go"):
    address: str
    replace: bool = False
    """Whether the browser is there already, as after Back, or should stay in the same entry."""
    afresh: bool = False
    """Whether the user comes by a link, and not by Back."""

    def apply(self, tab: Tab) -> None:
        tab.go(Address.parse(self.address), new_entry=not self.replace)
        tab.remembered[visits.AFRESH] = self.afresh


@dataclass(frozen=True)
class StoredElsewhere(Event, type="stored"):
    """Another tab has written to the browser's storage. The session passes it to `Storage`."""

    quiet = True
    key: str
    text: str


class Session:
    """The work of one browser tab.

    >>> import json
    >>> from fvslib.session.inline import INLINE_HOST
    >>> start = {"address": "solve", "tab": {}, "shared": {}, "done": 0}
    >>> events = [[1, {"type": "example", "name": "k4", "view": "solve"}]]
    >>> message = {"client": "one", "start": start, "events": events}
    >>> reply = json.loads(Session(INLINE_HOST).exchange(message))
    >>> reply["title"], reply["done"], list(reply["views"])
    ('Solve', 1, ['solve'])
    """

    def __init__(self, host: Host) -> None:
        self.host = host
        self.reply = GREETING
        """The latest reply, for a host that must repeat it."""
        self.fault: Exception | None = None
        """The last one that kept a page or a view from being drawn."""
        self._begin("", {})

    def _begin(self, client: str, start: Mapping[str, Any]) -> None:
        self.client = client
        self.tab = Tab(self.host, Address.parse(str(start.get("address", ""))), arriving=True)
        self.tab.remembered[visits.AFRESH] = bool(start.get("afresh"))
        self._storage = Storage(client)
        self._stored: tuple[Any, Any] | None = start.get("tab", {}), start.get("shared", {})
        self._inbox: deque[tuple[int, Mapping[str, Any]]] = deque()
        self._received = self._done = self.tab.event_number = int(start.get("done", 0))
        self._computations: dict[str, Computation[Any]] = {}

    def exchange(self, message: Mapping[str, Any]) -> str:
        """Take a message from the browser, and give the reply as JSON."""
        with as_author(self.host.preview is not None):
            return self._exchange(message)

    def _exchange(self, message: Mapping[str, Any]) -> str:
        if message["client"] != self.client:
            if "start" not in message:
                self.reply = GREETING
                return GREETING
            self._begin(message["client"], message["start"])
        for number, event in message.get("events", ()):
            if number == self._received + 1:
                self._inbox.append((number, event))
                self._received = number
        self.tab.files = [one for one in self.tab.files if one[0] > message.get("done", 0)]
        if message.get("cancel") == self._done + 1 and self._stored is None:
            self.tab.waiter.cancel()
        self._catch_up()
        self.reply = self._reply(message)
        return self.reply

    def _catch_up(self) -> None:
        """Carry out the events in order, as far as the first that has to wait for a job."""
        try:
            if self._stored is not None:
                self._storage.restore(self.tab, *self._stored)
                self._stored = None
            self._arrive()
            while self._inbox:
                self.tab.event_number, sent = self._inbox[0]
                self._carry_out(sent)
                self._done = self._inbox.popleft()[0]
                self._arrive()
        except StillWorkingError:
            return
        self.tab.waiter.release()

    def _arrive(self) -> None:
        tab = self.tab
        if tab.arriving:
            if visits.PARAMETER in tab.address.query:
                followed = self._attempt(visits.follow_link, "Your own work is unchanged.")
                if not followed:
                    tab.address = tab.address.with_(**{visits.PARAMETER: None})
            self._attempt(page_at(tab.address).arrive)
            tab.arriving = tab.remembered[visits.AFRESH] = False
        self._attempt(page_at(tab.address).settle)

    def _carry_out(self, sent: Mapping[str, Any]) -> None:
        tab = self.tab
        if sent.get("view") and sent["view"] not in tab.cells:
            # A view is made when its page is drawn, and this one has not been since a restart.
            self._draw()
        try:
            declare_events()
            event = parse_event(self._translated(sent))
        except FvsError as error:
            return tab.say(sentence(str(error)), "bad")
        if not event.quiet:
            self._clear_messages(int(sent.get("seen", tab.event_number)))
        if isinstance(event, StoredElsewhere):
            self._attempt(lambda _: self._storage.hear(tab, event.key, event.text))
            return None
        for cell in tab.cells.values():
            if cell.start is None:
                cell.workspace = tab.workspace
        self._attempt(event.apply, event.unharmed, event.report)
        return visits.keep_edited_visit(tab)

    def _translated(self, sent: Mapping[str, Any]) -> Mapping[str, Any]:
        """The event with its vertex under its present name."""
        cell, event = self.tab.cells.get(str(sent.get("view"))), dict(sent)
        # A field that we drew names its vertex as it was called then, before any quick rename.
        for end in ("other",) if sent.get("type") == "add" else ("vertex", "other"):
            if cell and sent.get("drawn") and isinstance(sent.get(end), str):
                event[end] = cell.present_name(sent[end], sent.get("seen", 0))
        return event

    def _clear_messages(self, seen: int) -> None:
        if self.tab.notice and self.tab.notice.number <= seen:
            self.tab.notice = None
        for cell in self.tab.cells.values():
            if cell.message and cell.message.number <= seen:
                cell.message = None

    def _attempt(
        self,
        action: Callable[[Tab], None],
        unharmed: str = "",
        report: Callable[[Tab, str], None] = lambda tab, refusal: tab.say(refusal, "bad"),
    ) -> bool:
        """Whether the action was done. If not the user is told why, and the queue goes on."""
        try:
            action(self.tab)
        except FvsError as error:
            report(self.tab, f"{sentence(str(error))} {unharmed}".strip())
        except StillWorkingError:
            raise
        except Exception:
            _LOG.exception("An event could not be carried out")
            report(self.tab, _FAULT)
        else:
            return True
        return False

    def _draw(self) -> tuple[Screen, str]:
        tab = self.tab
        screen = Screen(tab, self._computations)
        try:
            ready = self._stored is None and not tab.arriving
            html = page_frame(screen, page_at(tab.address).draw if ready else waiting_page)
        except Exception as error:
            _LOG.exception("The page %s could not be drawn", tab.address.page)
            self.fault = error
            screen, tab.dialog = Screen(tab, self._computations), None
            html = page_frame(screen, fault_page)
        self.fault = next(filter(None, (cell.fault for cell in tab.cells.values())), self.fault)
        tab.keep_only_cells(set(screen.views))
        for name in self._computations.keys() - screen.used:
            self._computations.pop(name).waiter.release()
        return screen, html

    def _reply(self, message: Mapping[str, Any]) -> str:
        tab, storage = self.tab, self._storage
        screen, html = self._draw()
        if self._stored is None:
            storage.update(tab)
        progress = tab.waiter.progress
        reply = {
            "client": self.client,
            "answers": message.get("number", 0),
            "received": self._received,
            "done": self._done,
            "busy": screen.busy or progress is not None,
            "working": progress and {"title": progress.title, "progress": progress.progress},
            "address": str(tab.address),
            "pagesVisited": tab.pages_visited,
            "sought": tab.sought,
            "title": screen.title,
            "presenting": screen.presenting,
            "html": screen.send(part_of(html)),
            "slots": screen.slots,
            "views": screen.views,
            "notice": tab.notice and tab.notice._asdict(),
            "files": [self._file(screen, *one) for one in tab.files],
            "store": {
                "tab": {key: screen.send(part) for key, part in storage.for_tab.items()},
                "shared": {key: screen.send(part) for key, part in storage.for_all.items()},
            },
        }
        held = set(message.get("held", ()))
        # The parts are JSON already, and some are large.
        parts = ",".join(
            f'"{name}":{text}' for name, text in screen.parts.items() if name not in held
        )
        return f'{compact_json(reply)[:-1]},"parts":{{{parts}}}}}'

    @staticmethod
    def _file(screen: Screen, number: int, file: File) -> dict[str, object]:
        content = (
            file.content.encode(errors="replace") if isinstance(file.content, str) else file.content
        )
        part = screen.send(part_of(base64.b64encode(content).decode()))
        return {"event": number, "name": file.name, "type": file.mime_type, "content": part}
