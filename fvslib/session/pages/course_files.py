"""The button that downloads the whole course as lecture notes."""

from dataclasses import dataclass

from fvslib.lessons.course import Course, chosen_course, course_heading, course_stamp, lessons
from fvslib.lessons.editions import Edition
from fvslib.lessons.exports import DOCUMENT_EXPORTS
from fvslib.lessons.lesson_file import Lesson
from fvslib.model.budget import Budget
from fvslib.render.elements import Html
from fvslib.session.computation import Parcel
from fvslib.session.events import Event
from fvslib.session.pages.controls import button
from fvslib.session.tab import File, Tab

_NAME = "lecture-notes.tex"
_LONGEST_SECONDS = 600


@dataclass(frozen=True)
class ExportCourse(Event, type="export-course"):
    def apply(self, tab: Tab) -> None:
        parcel = Parcel(f"course {course_stamp()}", (chosen_course(), *course_heading()))
        text = tab.work(f"Making {_NAME}", _write_notes, parcel, seconds=_LONGEST_SECONDS)
        tab.hand_over(File(_NAME, DOCUMENT_EXPORTS["article"].mime_type, text))


def _write_notes(parcel: Parcel[tuple[dict[str, Lesson] | None, str, str]], _: Budget) -> str:
    from fvslib.lessons.lecture_notes import lecture_notes  # Its figures need more than a browser.

    given, title, author = parcel.content
    course = Course(given or lessons())
    course.title, course.author = title, author
    return lecture_notes(course.for_readers(Edition()))


def lecture_notes_button(tab: Tab) -> Html | None:
    if "article" in tab.host.unavailable_files:
        return None
    return button("Download all lessons as lecture notes (LaTeX)", ExportCourse())
