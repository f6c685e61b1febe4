"""The Share dialog: a link to a view, and every file that can be made of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from fvslib.errors import ChoiceError, FvsError, quote_text
from fvslib.export.links import link_code
from fvslib.jobs.tasks import Stopped, Task, Waiting, sentence
from fvslib.lessons.block_writer import view_block
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.session import visits
from fvslib.session.address import Address
from fvslib.session.cell import Cell
from fvslib.session.computation import Answers, Parcel
from fvslib.session.drawn import with_answers
from fvslib.session.events import Event, ViewEvent
from fvslib.session.pages.controls import button, checkbox, menu
from fvslib.session.pages.share_files import FigureLook, Offer, Offers, file_of, offers_of
from fvslib.session.pages.share_on_site import NEEDS_THE_APP, site_rows
from fvslib.session.screen import Dialog, Screen
from fvslib.session.tab import Tab
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

# Many mail programs and proxies cut or refuse a longer address.
_SAFE_LINK_LENGTH = 8_000
_LONGEST_EXPORT_SECONDS = 300
_STYLES = {"": "In colour", "print": "For print", "print-math": "For print, names as $v_0$"}
_LARGEST_BLOCK = 2_000
"""Vertices and edges."""
_WIDTHS = {
    "": "To fit a slide",
    "6cm": "6 cm, half a page",
    "8.5cm": "8.5 cm, a column",
    "12cm": "12 cm",
    "16cm": "16 cm, a full page",
}


@dataclass(frozen=True)
class ShareDialog(Dialog):
    title = "Share"
    subject: Parcel[tuple[ViewSpec, Answers]]
    """The view as it stood when the dialog was opened."""
    step: int
    link: Html
    unfinished: bool
    site_rows: Html | None = None
    """What a published site offers in place of the pictures that it cannot make."""
    block: Html | None = None
    look: FigureLook = field(default_factory=FigureLook)

    def draw(self, screen: Screen) -> Html:
        task = Task("Looking at what can be saved", offers_of, (self.subject, self.step))
        offers = screen.computed("share", task, lambda compute: compute(task))
        note = "This view is still being computed. A file contains only the results so far."
        return join_html(
            self.link,
            self.block,
            element("p", note, class_="quiet") if self.unfinished else None,
            _look(self.look) if self.site_rows is None else None,
            _files(offers, screen.tab.host.unavailable_files, self.site_rows),
            None if self.site_rows is None else NEEDS_THE_APP,
        )


@dataclass(frozen=True)
class OpenShareDialog(ViewEvent, type="export"):
    def apply_to(self, tab: Tab, cell: Cell) -> Sequence[str]:
        # An edit just before this may not have been drawn, and so its answers not asked for.
        tab.draw_now(cell)
        spec, computation = cell.shown_spec(self.step), cell.computation
        subject = with_answers(spec, computation.answers)
        figures = tab.host.figures
        on_site = None if figures is None else site_rows(spec, cell.name, figures)
        busy = computation.waiter.busy
        tab.open_dialog(
            ShareDialog(
                subject, self.step, _link(spec, on_site is None), busy, on_site, _lesson_block(spec)
            )
        )
        return ()


@dataclass(frozen=True)
class SaveFile(Event, type="save-file"):
    kind: str
    name: str
    chart: int | None = None
    table: int = 0
    partial: bool = False

    def apply(self, tab: Tab) -> None:
        dialog = _open_dialog(tab)
        offer = Offer("", self.kind, self.name, self.chart, self.table, self.partial)
        arguments = dialog.subject, dialog.step, offer, dialog.look
        seconds = _LONGEST_EXPORT_SECONDS
        tab.hand_over(tab.work(f"Making {self.name}", file_of, *arguments, seconds=seconds))


@dataclass(frozen=True)
class ChooseWidth(Event, type="figure-width"):
    value: str = ""

    def apply(self, tab: Tab) -> None:
        if self.value not in _WIDTHS:
            raise ChoiceError(f"there is no width {quote_text(self.value)}; reload the page")
        dialog = _open_dialog(tab)
        tab.open_dialog(replace(dialog, look=dialog.look._replace(width=self.value)))


@dataclass(frozen=True)
class ChooseLegend(Event, type="figure-legend"):
    value: bool = True

    def apply(self, tab: Tab) -> None:
        dialog = _open_dialog(tab)
        tab.open_dialog(replace(dialog, look=dialog.look._replace(legend=self.value)))


@dataclass(frozen=True)
class ChooseStyle(Event, type="figure-style"):
    value: str = ""

    def apply(self, tab: Tab) -> None:
        if self.value not in _STYLES:
            raise ChoiceError(f"there is no style {quote_text(self.value)}; reload the page")
        dialog = _open_dialog(tab)
        tab.open_dialog(replace(dialog, look=dialog.look._replace(style=self.value)))


def _open_dialog(tab: Tab) -> ShareDialog:
    dialog = tab.dialog[1] if tab.dialog else None
    if not isinstance(dialog, ShareDialog):
        raise ChoiceError("the Share dialog has been closed; open it again")
    return dialog


def _look(look: FigureLook) -> Html:
    return element(
        "div",
        menu("Width of pictures", {"": _WIDTHS}, look.width, ChooseWidth()),
        menu("Style", {"": _STYLES}, look.style, ChooseStyle()),
        checkbox("With the legend", look.legend, ChooseLegend()),
        class_="toolbar",
    )


def _link(spec: ViewSpec, in_app: bool) -> Html:
    try:
        code = link_code(spec)
    except FvsError as error:
        return element("p", sentence(str(error)), class_="callout")
    address = Address(KINDS[spec.kind].page, {visits.PARAMETER: code})
    words = "The link contains the graph, the choices and the step. Nothing is kept on a server."
    if len(code) > _SAFE_LINK_LENGTH:
        words += f" At {len(code):,} characters, it is too long for some mail programs."
    local = " It opens for those who run the app on their own computer at this address."
    if not in_app:
        local = " With this address it opens only on your own computer."
    box = element("input", type="text", readonly=True, aria_label="Link", data_link=str(address))
    copy = element("button", "Copy", class_="primary", data_copy=True)
    return join_html(
        element("div", box, copy, class_="copyable"),
        element("p", words, element("span", local, class_="only-local"), class_="quiet"),
    )


def _lesson_block(spec: ViewSpec) -> Html | None:
    if len(spec.graph.names) + len(spec.graph.edges) > _LARGEST_BLOCK:
        return None
    text = element("textarea", view_block(spec), readonly=True, rows=1, aria_label="Lesson block")
    copy = element("button", "Copy as a lesson block", data_copy=True)
    return element("div", text, copy, class_="copyable block")


def _files(
    offers: Offers | Waiting | Stopped, unavailable: frozenset[str], first: Html | None
) -> Html:
    if isinstance(offers, Waiting):
        return element("p", f"{offers.title}…", class_="quiet", role="status")
    if isinstance(offers, Stopped):
        return element("p", offers.reason, class_="callout bad")
    rows: list[Child] = [first]
    for row in offers.rows:
        buttons = [
            button(one.label, SaveFile(one.kind, one.name, one.chart, one.table, one.partial))
            for one in row.offers
            if one.kind not in unavailable
        ]
        if buttons or row.refusal:
            refusal = element("span", row.refusal, class_="quiet") if row.refusal else None
            rows += [element("dt", row.title), element("dd", buttons, refusal)]
    if offers.files:
        rows += [element("dt", "Proof of the LP value"), element("dd", Html(offers.files))]
    return element("dl", rows, class_="files")
