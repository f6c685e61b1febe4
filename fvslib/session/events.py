"""Events: all that a user can do. Each is a frozen dataclass that carries itself out on a tab.

In the browser an event is a JSON object with its `type` and its fields.
"""

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from types import UnionType
from typing import Any, ClassVar, get_args, get_origin, get_type_hints

from fvslib.errors import ChoiceError, quote_text
from fvslib.session.cell import Cell, Message
from fvslib.session.tab import Tab

_TYPES: dict[str, type["Event"]] = {}


@dataclass(frozen=True)
class Event:
    """Declare one as `class Rename(Event, type="rename")`. A refused event changes nothing."""

    type_name: ClassVar[str]
    unharmed: ClassVar[str] = ""
    """What the message adds when the event is refused."""
    quiet: ClassVar[bool] = False
    """Whether the browser sends it by itself, so that it should not clear a message."""

    def __init_subclass__(cls, type: str = "") -> None:
        if type:
            assert type not in _TYPES, f"two events are called {type}"
            cls.type_name, _TYPES[type] = type, cls

    def apply(self, tab: Tab) -> None:
        raise NotImplementedError

    def report(self, tab: Tab, refusal: str) -> None:
        tab.say(refusal, "bad")

    def to_dict(self) -> dict[str, Any]:
        """The event for a control to send. A field that has its default is left out."""
        given = {
            one.name: getattr(self, one.name)
            for one in fields(self)
            if getattr(self, one.name) not in (one.default, {})
        }
        return {"type": self.type_name, **given}


@dataclass(frozen=True, kw_only=True)
class ViewEvent(Event):
    """An event of one live view. What it has to say is shown on that view."""

    view: str = ""
    step: int = 0
    """Where the view's player stood."""
    choices: Mapping[str, Any] = field(default_factory=dict)

    def apply(self, tab: Tab) -> None:
        if self.view not in tab.cells:
            raise ChoiceError("that picture is no longer on the page")
        cell = tab.cells[self.view]
        if notices := self.apply_to(tab, cell):
            cell.message = Message(tab.event_number, " ".join(notices))

    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        """Carry it out, and give any notices."""
        raise NotImplementedError

    def report(self, tab: Tab, refusal: str) -> None:
        if cell := tab.cells.get(self.view):
            cell.message = Message(tab.event_number, refusal, "bad")
        else:
            super().report(tab, refusal)


def parse_event(sent: Mapping[str, Any]) -> Event:
    """The typed event that the browser means. Fields that it does not declare are passed over."""
    event_type = _TYPES.get(str(sent.get("type")))
    if event_type is None:
        raise ChoiceError(f"there is no action {quote_text(sent.get('type'))}; reload the page")
    given, declared = {}, _field_types(event_type.type_name)
    for one in fields(event_type):
        required = one.default is MISSING and one.default_factory is MISSING
        if one.name in sent and _is_of_type(sent[one.name], declared[one.name]):
            given[one.name] = sent[one.name]
        elif one.name in sent or required:
            raise ChoiceError(
                f"the {one.name} of the action {quote_text(sent['type'])} is missing or malformed; "
                "reload the page"
            )
    return event_type(**given)


@cache
def _field_types(type_name: str) -> dict[str, Any]:
    return get_type_hints(_TYPES[type_name])


def _is_of_type(value: object, wanted: Any) -> bool:
    if isinstance(wanted, UnionType):
        return any(_is_of_type(value, one) for one in get_args(wanted))
    return isinstance(value, get_origin(wanted) or wanted)
