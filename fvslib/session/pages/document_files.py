"""The files that take a lesson or the notebook out of the app."""

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import NamedTuple

from fvslib.errors import ChoiceError, quote_text
from fvslib.lessons.course import lessons
from fvslib.lessons.document import Document
from fvslib.model.budget import Budget
from fvslib.render.elements import Html, element
from fvslib.session.computation import Parcel
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, file_stem, popover
from fvslib.session.parts import digest
from fvslib.session.tab import File, Tab

_LONGEST_EXPORT_SECONDS = 600


class DocumentExport(NamedTuple):
    label: str
    ending: str
    mime_type: str
    writer: str
    """A function from a `Document` to the file's text. It is imported only in the job."""


_EXPORTS = {
    "handout": DocumentExport("Handout (HTML)", ".html", "text/html", "handout:handout_html"),
    "beamer": DocumentExport(
        "Slides (Beamer)", ".beamer.tex", "application/x-tex", "beamer:lesson_beamer"
    ),
    "jupyter": DocumentExport(
        "Jupyter notebook", ".ipynb", "application/x-ipynb+json", "jupyter:jupyter_notebook"
    ),
}


@dataclass(frozen=True)
class ExportDocument(Event, type="export-document"):
    kind: str
    lesson: str = ""
    """With none, it is the notebook."""

    def apply(self, tab: Tab) -> None:
        if self.kind not in _EXPORTS or (self.lesson and self.lesson not in lessons()):
            raise ChoiceError(
                f"there is no export {quote_text(self.kind)} of that; reload the page"
            )
        export = _EXPORTS[self.kind]
        if self.lesson:
            parcel = Parcel(self.lesson, lessons()[self.lesson].document)
        else:
            parcel = Parcel(digest(tab.notebook.now.to_text()), tab.notebook.document)
        name = file_stem(parcel.content.title, "notebook") + export.ending
        seconds = _LONGEST_EXPORT_SECONDS
        text = tab.work(f"Making {name}", _write_document, parcel, export.writer, seconds=seconds)
        tab.hand_over(File(name, export.mime_type, text))


def _write_document(document: Parcel[Document], writer: str, _: Budget) -> str:
    return str(resolve_name(f"fvslib.lessons.{writer}")(document.content))


def export_menu(tab: Tab, lesson: str = "") -> Html:
    offered = {k: one for k, one in _EXPORTS.items() if k not in tab.host.unavailable_files}
    buttons = [button(one.label, ExportDocument(kind, lesson)) for kind, one in offered.items()]
    missing = ", ".join(one.label for kind, one in _EXPORTS.items() if kind not in offered)
    note = element("p", f"These need the installed app: {missing}.") if missing else None
    return popover("Export", buttons, note)
