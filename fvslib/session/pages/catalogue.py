"""The page at each address. A page is imported when it is first shown, so Home waits for none."""

from functools import cache
from importlib import import_module
from pkgutil import resolve_name

from fvslib.render.elements import Html, element
from fvslib.session.address import EMBED, HOME, Address
from fvslib.session.pages.controls import link
from fvslib.session.screen import Page, Screen

_PAGES = {
    HOME: "home:PAGE",
    "course": "course:PAGE",
    "exercises": "exercises:PAGE",
    "notebook": "notebook:PAGE",
    "graph": "graph:PAGE",
    "solve": "workbench:PAGE",
    "algorithms": "workbench:PAGE",
    "proofs": "workbench:PAGE",
    "compare": "workbench:PAGE",
    "reference": "reference:PAGE",
    EMBED: "embed:PAGE",
}


def page_at(address: Address) -> Page:
    if address.page not in _PAGES:
        return Page(_not_found)
    page: Page = resolve_name(f"fvslib.session.pages.{_PAGES[address.page]}")
    return page


@cache
def declare_events() -> None:
    """Import every module that declares events. One can arrive before its page has been shown."""
    for module in ("commands", "editing", "room_events", "pages.share", "pages.inked_handout"):
        import_module(f"fvslib.session.{module}")
    for page in _PAGES:
        page_at(Address(page))


def _not_found(_: Screen) -> Html:
    words = ["There is no page at this address. Choose one above, or go ", link("Home", HOME), "."]
    return element("p", words, class_="callout")
