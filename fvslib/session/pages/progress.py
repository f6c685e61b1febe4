"""How far the reader has come in each lesson. The browser keeps it."""

import json
from dataclasses import dataclass

from fvslib.session.events import Event
from fvslib.session.parts import compact_json
from fvslib.session.tab import Tab

KEY, FORMAT, VERSION = "fvslib.progress", "fvslib-progress", 1


def slides_read(tab: Tab) -> dict[str, list[str]]:
    """The ids of the slides that have been on screen, for each lesson, the latest lesson last."""
    try:
        stored = json.loads(tab.kept.get(KEY, ""))
        return {str(lesson): list(map(str, ids)) for lesson, ids in stored["lessons"].items()}
    except (ValueError, KeyError, TypeError, AttributeError):
        return {}


def _keep(tab: Tab, lessons: dict[str, list[str]]) -> None:
    tab.kept[KEY] = compact_json({"format": FORMAT, "version": VERSION, "lessons": lessons})


def add_slides_read(tab: Tab, more: dict[str, list[str]]) -> None:
    """Mark these slides as read too, as when the progress of two browsers is merged."""
    lessons = slides_read(tab)
    if more:
        merged = {key: list(dict.fromkeys([*lessons.get(key, ()), *more[key]])) for key in more}
        _keep(tab, lessons | merged)


@dataclass(frozen=True)
class SlideRead(Event, type="slide-read"):
    quiet = True
    lesson: str
    slide: str

    def apply(self, tab: Tab) -> None:
        lessons = slides_read(tab)
        read = lessons.pop(self.lesson, [])
        _keep(tab, lessons | {self.lesson: list(dict.fromkeys([*read, self.slide]))})


@dataclass(frozen=True)
class ForgetProgress(Event, type="forget-progress"):
    def apply(self, tab: Tab) -> None:
        _keep(tab, {})
