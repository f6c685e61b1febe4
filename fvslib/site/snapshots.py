"""The replies that a site shows before its Python has loaded, computed by a real session.

They come in groups, one for each lesson and one for each other page, and a group is one download.
"""

import json
import pickle
import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from html import unescape
from typing import Any

from fvslib.errors import FvsError
from fvslib.export.picture import Picture
from fvslib.jobs.tasks import Stopped, Task
from fvslib.lessons.course import address as lesson_address
from fvslib.lessons.course import lessons, locate, use_course
from fvslib.model.budget import Budget
from fvslib.session.address import EMBED, HOME, Address
from fvslib.session.cell import Cell
from fvslib.session.host import PublishedFigure
from fvslib.session.inline import FinishedJob, InlineJobs
from fvslib.session.pages.share_on_site import embed_address, figure_key
from fvslib.session.session import Session
from fvslib.site.archive import fingerprint
from fvslib.site.engine.site_host import site_host
from fvslib.views.build import build

READING_PAGES = (HOME, "course", "reference", EMBED)
"""They look the same whatever graph or notebook the browser holds."""
_LINK = re.compile(r'<a [^>]*?href="([^":#]*)"')
_DECK = re.compile(r'data-deck="([^"]*)"')
_MAIN = re.compile(r"(<main[^>]*>).*</main>", re.DOTALL)
_MOST_NUMBERED_SLIDES = 40


@dataclass
class Snapshot:
    """One group's replies, and all that was computed for them."""

    places: dict[str, int] = field(default_factory=dict)
    """For each address in its `canonical_address`, the place of its reply."""
    replies: list[dict[str, Any]] = field(default_factory=list)
    parts: dict[str, Any] = field(default_factory=dict)
    answers: dict[Task[Any], Any] = field(default_factory=dict)
    figures: dict[Hashable, PublishedFigure] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)
    """The figures' SVG files."""
    troubles: list[str] = field(default_factory=list)
    """Why some answers are missing."""

    def for_browser(self) -> dict[str, object]:
        return {"places": self.places, "replies": self.replies, "parts": self.parts}

    def navigation_only(self) -> tuple[dict[str, Any], str]:
        """Its first reply with nothing on the page, and that page's HTML."""
        reply = self.replies[0]
        html = _MAIN.sub(r"\1</main>", self.parts[reply["html"]])
        name = fingerprint({"": html.encode()})
        return reply | {"html": name, "slots": {}, "views": {}}, html


def group_of(address: Address) -> str:
    """A lesson's key, or a slash and a page. `assets/site/previews.js` finds a group alike."""
    return address.query.get("lesson", f"/{address.page}")


def canonical_address(address: Address) -> str:
    """The same for two addresses that differ only in the order or escaping of their parameters."""
    pairs = sorted(f"{name}={value}" for name, value in address.query.items())
    return "&".join([address.page, *pairs])


def snapshot_from(start: str, course: bytes, _: Budget) -> Snapshot:
    """The group of this address. It runs in a worker, whose course it sets to the pickled one."""
    use_course(pickle.loads(course))
    return _Photographer().group(Address.parse(start))


class _RememberingJobs(InlineJobs):
    def __init__(self) -> None:
        self.jobs: dict[Task[Any], FinishedJob] = {}

    def watch(self, task: Task[Any], watcher: Hashable) -> FinishedJob:
        if task not in self.jobs:
            self.jobs[task] = FinishedJob(task)
        return self.jobs[task]

    def answer(self, task: Task[Any]) -> Any:
        return self.watch(task, self).answer


class _Photographer:
    def __init__(self) -> None:
        self._jobs, self._snapshot = _RememberingJobs(), Snapshot()
        self._host = site_host(self._jobs, {})

    def group(self, start: Address) -> Snapshot:
        snapshot, wanted = self._snapshot, [start]
        while wanted:
            address = wanted.pop()
            if canonical_address(address) in snapshot.places:
                continue
            session, reply = self._take(address)
            if address.page not in READING_PAGES or address.page == EMBED:
                continue
            near = (one for one in self._links(reply) if one.page == start.page)
            wanted += [one for one in near if group_of(one) == group_of(start)]
            for cell in session.tab.cells.values():
                wanted += self._publish_figure(cell, group_of(start))
        if start.get("lesson"):
            self._number_slides(start.get("lesson"))
        for task, job in self._jobs.jobs.items():
            if isinstance(job.answer, Stopped):
                snapshot.troubles.append(job.answer.reason)
            else:
                snapshot.answers[task] = job.answer
        return snapshot

    def _take(self, address: Address) -> tuple[Session, dict[str, Any]]:
        """What a visitor who has stored nothing gets at this address."""
        session, snapshot = Session(self._host), self._snapshot
        message = {"client": "publisher", "start": {"address": str(address)}}
        reply = json.loads(session.exchange(message | {"held": list(snapshot.parts)}))
        parts = reply.pop("parts")
        for store in reply["store"].values():
            for name in store.values():
                parts.pop(name, None)
            store.clear()
        if session.fault:
            raise FvsError(
                f"the page {address} encountered an internal error in fvslib: {session.fault!r}"
            )
        snapshot.parts |= parts
        snapshot.places[canonical_address(address)] = len(snapshot.replies)
        snapshot.replies.append(reply)
        return session, reply

    def _links(self, reply: dict[str, Any]) -> Iterator[Address]:
        for name in (reply["html"], *reply["slots"].values()):
            html = self._snapshot.parts[name]
            yield from (Address.parse(unescape(link)) for link in _LINK.findall(html))
            for deck in map(json.loads, map(unescape, _DECK.findall(html))):
                yield from map(Address.parse, [*deck["addresses"], deck["exit"]])

    def _publish_figure(self, cell: Cell, group: str) -> list[Address]:
        """Make its SVG, unless that is done. Gives the address that embeds it, if it is new."""
        snapshot, spec = self._snapshot, cell.shown_spec(cell.spec.step)
        if figure_key(spec) in snapshot.figures:
            return []
        view = build(spec, self._jobs.answer)
        step = view.place_of(spec.step)
        picture = Picture(spec, view, self._jobs.answer, step)
        try:
            embed = embed_address(spec)
            svg = picture.to_svg().encode()
        except FvsError:
            # It is too large for a link or a still, and the Share dialog says so.
            return []
        path = f"figures/{fingerprint({'': svg})}.svg"
        snapshot.files[path] = svg
        is_lesson = not group.startswith("/")
        if is_lesson:
            embed = embed.with_(lesson=group)
        for shown in (spec, cell.shown_spec(step)):
            snapshot.figures[figure_key(shown)] = PublishedFigure(path, str(embed))
        return [embed] if is_lesson else []

    def _number_slides(self, key: str) -> None:
        """The first release numbered the slides, and links with those numbers are still about."""
        places, slides = self._snapshot.places, lessons()[key].document.slides()
        for number in map(str, range(1, _MOST_NUMBERED_SLIDES)):
            holder, place = locate(key, number) or ("", 0)
            if holder != key:
                continue
            for present in (None, "1"):
                named = Address.parse(lesson_address(key, slides[place].id)).with_(present=present)
                if canonical_address(named) in places:
                    places.setdefault(
                        canonical_address(named.with_(slide=number)),
                        places[canonical_address(named)],
                    )
