"""A page's own controls. Each carries the event that the browser sends for it."""

import base64
import binascii
import re
from collections.abc import Mapping

from fvslib.errors import FormatError
from fvslib.formats.limits import MAX_FILE_BYTES
from fvslib.render.elements import Child, Html, element
from fvslib.session.address import Address
from fvslib.session.events import Event


def button(
    label: Child, event: Event, primary: bool = False, enabled: bool = True, **attributes: object
) -> Html:
    return element(
        "button",
        label,
        class_="primary" if primary else None,
        disabled=not enabled,
        data_event=event.to_dict(),
        **attributes,
    )


def link(label: Child, address: Address | str, **attributes: object) -> Html:
    return element("a", label, href=str(address), **attributes)


def gap() -> Html:
    """Pushes what follows to the right end of a row."""
    return element("span", class_="gap")


def popover(label: str, *children: Child, align: str = "right") -> Html:
    """A button that opens a small panel. The panel closes when one of its buttons is pressed."""
    panel = element("div", *children, class_=f"popover-panel {align}")
    return element("details", element("summary", label), panel, class_="popover", data_key=label)


def menu(label: str, groups: Mapping[str, Mapping[str, str]], chosen: str, event: Event) -> Html:
    """Its event is sent with the chosen key as `value`. The group "" has no heading."""
    entries: list[Child] = []
    for heading, titles in groups.items():
        options = [element("option", title, value=key) for key, title in titles.items()]
        entries.append(element("optgroup", options, label=heading) if heading else options)
    select = element("select", entries, data_event=event.to_dict(), data_value=chosen)
    return element("label", element("span", label), select, class_="menu", data_key=label)


def number_field(
    label: str, value: int, least: int, most: int, event: Event, hint: str = ""
) -> Html:
    field = element(
        "input", type="number", min=least, max=most, data_value=value, data_event=event.to_dict()
    )
    name = element("span", label)
    return element("label", name, field, class_="number", title=hint or None, data_key=label)


def checkbox(label: str, on: bool, event: Event, hint: str = "") -> Html:
    box = element("input", type="checkbox", checked=on, data_event=event.to_dict())
    return element("label", box, label, class_="tick", title=hint or None)


def tick(label: str, name: str, value: str, on: bool = False) -> Html:
    """A box in a form. The form's event gets the ticked values as a list, under the name."""
    box = element("input", type="checkbox", name=name, value=value, checked=on)
    return element("label", box, label, class_="tick")


def upload(label: str, event: Event, hint: str = "", many: bool = False) -> Html:
    """Its event is sent with the file's `name`, and its `content` in base 64.

    With `many` it takes several files, and those that are dropped anywhere on the page.
    """
    chooser = element(
        "input", type="file", data_event=event.to_dict(), data_most=MAX_FILE_BYTES, multiple=many
    )
    return element("label", label, chooser, class_="button upload", title=hint or None)


def decode_upload(content: str) -> bytes:
    try:
        return base64.b64decode(content, validate=True)
    except binascii.Error:
        raise FormatError("the file was damaged on its way; choose it again") from None


def file_stem(title: str, otherwise: str) -> str:
    """
    >>> file_stem("Weak density: an LP?", "picture"), file_stem("…", "picture")
    ('weak-density-an-lp', 'picture')
    """
    return re.sub(r"\W+", "-", title.lower()).strip("-")[:60] or otherwise
