"""What surrounds every page: the navigation, and the open dialog."""

from collections.abc import Callable
from dataclasses import dataclass

from fvslib.lessons.course import course_heading
from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import EMBED, HOME, NAVIGATION, TITLES
from fvslib.session.commands import reset_bench
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, gap, link
from fvslib.session.pages.my_work import OpenWorkDialog
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import Tab
from fvslib.session.visits import KeepVisit, LeaveVisit, is_edited
from fvslib.views.registry import KINDS

_MARK = Html(
    '<svg viewBox="0 0 16 16" aria-hidden="true"><circle cx="8" cy="8" r="7"/>'
    '<path d="M8 8V1.5a6.5 6.5 0 0 1 5.6 9.8z"/></svg>'
)
_HALF_MOON = Html(
    '<svg viewBox="0 0 16 16" aria-hidden="true"><circle cx="8" cy="8" r="6"/>'
    '<path d="M8 2a6 6 0 0 0 0 12z"/></svg>'
)
_TRAY = Html(
    '<svg viewBox="0 0 16 16" aria-hidden="true">'
    '<path d="M8 2v8M5 7.5 8 10l3-2.5M2.5 10.5V14h11v-3.5"/></svg>'
)


@dataclass(frozen=True)
class CloseDialog(Event, type="close-dialog"):
    quiet = True

    def apply(self, tab: Tab) -> None:
        tab.dialog = None


@dataclass(frozen=True)
class ResetPage(Event, type="reset-page"):
    def apply(self, tab: Tab) -> None:
        if kinds := [key for key, kind in KINDS.items() if kind.page == tab.address.page]:
            reset_bench(tab, kinds[0])


def page_frame(screen: Screen, draw: Callable[[Screen], Html]) -> Html:
    page = screen.tab.address.page
    screen.title = TITLES.get(page, "Not found")
    main = element("main", draw(screen), class_=f"page-{page or 'home'}", data_key=f"page {page}")
    navigation = None if screen.presenting or page == EMBED else _navigation(screen.tab)
    return join_html(navigation, main, _dialog(screen))


def waiting_page(_: Screen) -> Html:
    """While stored work or a link is being opened. The browser shows the progress."""
    return Html()


def fault_page(screen: Screen) -> Html:
    words = (
        "This page encountered an internal error in fvslib and could not be shown. "
        "Your work is safe, and the other pages are still there."
    )
    has_view = any(kind.page == screen.tab.address.page for kind in KINDS.values())
    reset = button("Reset this page", ResetPage(), primary=True) if has_view else None
    return join_html(element("p", words, class_="callout bad", role="alert"), reset)


def _navigation(tab: Tab) -> Html:
    def entry(page: str, title: str) -> Html:
        return link(title, page, aria_current="page" if page == tab.address.page else None)

    groups = [
        element(
            "div",
            element("span", heading, class_="heading") if heading else None,
            [entry(page, title) for page, title in pages.items()],
            class_="pages",
        )
        for heading, pages in NAVIGATION.items()
    ]
    here, name = TITLES.get(tab.address.page, "Pages"), course_heading()[0] or "fvslib"
    bar = join_html(
        link([_MARK, element("span", name)], HOME, class_="brand", aria_label=f"{name}: Home"),
        element("button", here, class_="page-menu", aria_label=f"Pages ({here})", data_menu=True),
        element("nav", groups, aria_label="Pages"),
        gap(),
        _visit_controls(tab),
        button(_TRAY, OpenWorkDialog(), aria_label="My work", title="My work", data_icon=True),
        element("button", _HALF_MOON, class_="theme", aria_label="Light or dark", data_theme=True),
    )
    return element("header", bar, class_="navigation", data_key="navigation")


def _visit_controls(tab: Tab) -> Html | None:
    if not tab.visit:
        return None
    return element(
        "div",
        element("span", "Edits kept in this tab only" if is_edited(tab.visit) else "Shared view"),
        button("Keep", KeepVisit(), title="Make this graph your own"),
        button("Leave", LeaveVisit(), title="Go back to your own work"),
        class_="visit",
    )


def _dialog(screen: Screen) -> Html | None:
    if not screen.tab.dialog:
        return None
    number, dialog = screen.tab.dialog
    assert isinstance(dialog, Dialog)
    close = element("button", "×", class_="close", aria_label="Close", data_close=True)
    heading = element("header", element("h2", dialog.title), close)
    return element(
        "dialog",
        element("div", heading, dialog.draw(screen), class_="dialog-content"),
        aria_label=dialog.title,
        data_key=f"dialog {number}",
        data_closed=CloseDialog().to_dict(),
    )
