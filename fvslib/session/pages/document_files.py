"""The files that take a lesson or the notebook out of the app."""

from dataclasses import dataclass

from fvslib.errors import ChoiceError, quote_text
from fvslib.lessons.course import chosen_course, course_stamp, lessons, using_course
from fvslib.lessons.document import Document
from fvslib.lessons.editions import Edition
from fvslib.lessons.exports import DOCUMENT_EXPORTS
from fvslib.lessons.lesson_file import Lesson
from fvslib.model.budget import Budget
from fvslib.render.elements import Html, element
from fvslib.session.computation import Parcel
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, file_stem, popover
from fvslib.session.parts import digest
from fvslib.session.tab import File, Tab

_LONGEST_EXPORT_SECONDS = 600


@dataclass(frozen=True)
class ExportDocument(Event, type="export-document"):
    kind: str
    lesson: str = ""
    """With none, it is the notebook."""
    solutions: bool = False

    def apply(self, tab: Tab) -> None:
        tab.hand_over(self.make_file(tab))

    def make_file(self, tab: Tab) -> File:
        if self.kind not in DOCUMENT_EXPORTS:
            raise ChoiceError(f"there is no export {quote_text(self.kind)}; reload the page")
        export, document = DOCUMENT_EXPORTS[self.kind], named_document(tab, self.lesson)
        document = document.for_readers(Edition(solutions=True) if self.solutions else None)
        parcel = Parcel(
            digest(f"{course_stamp()} {document.to_text()}"), (document, chosen_course())
        )
        stem = file_stem(document.title, "notebook") + "-solutions" * self.solutions
        name, seconds = stem + export.ending, _LONGEST_EXPORT_SECONDS
        text = tab.work(f"Making {name}", _write_document, parcel, self.kind, seconds=seconds)
        return File(name, export.mime_type, text)


def named_document(tab: Tab, lesson: str) -> Document:
    """The lesson with this key or, with no key, the notebook."""
    if lesson and lesson not in lessons():
        raise ChoiceError(f"there is no lesson {quote_text(lesson)}; reload the page")
    return lessons()[lesson].document if lesson else tab.notebook.document


def _write_document(
    parcel: Parcel[tuple[Document, dict[str, Lesson] | None]], kind: str, _: Budget
) -> str:
    """A worker must know the course, to follow references into other lessons."""
    document, course = parcel.content
    public = course and {key: lesson.for_readers() for key, lesson in course.items()}
    with using_course(public):
        return DOCUMENT_EXPORTS[kind].write(document)


def export_menu(tab: Tab, lesson: str = "") -> Html:
    unavailable = tab.host.unavailable_files
    offered = {kind: one for kind, one in DOCUMENT_EXPORTS.items() if kind not in unavailable}

    def buttons(solutions: bool) -> list[Html]:
        suffix = ", with solutions" * solutions
        return [
            button(one.label + suffix, ExportDocument(kind, lesson, solutions))
            for kind, one in offered.items()
        ]

    missing = ", ".join(one.label for kind, one in DOCUMENT_EXPORTS.items() if kind in unavailable)
    note = element("p", f"These need the installed app: {missing}.") if missing else None
    private = None if lesson else element("p", "Comments and notes are left out. Save keeps them.")
    solved = buttons(True) if named_document(tab, lesson).has_withheld else None
    return popover("Export", buttons(False), solved, private, note)
