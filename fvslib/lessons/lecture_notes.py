"""A whole course as one set of lecture notes in LaTeX."""

from collections.abc import Iterator

from fvslib.jobs.tasks import Compute, compute_here
from fvslib.lessons.article import article_body, article_file
from fvslib.lessons.course import Course, errata, reference_text, using_course
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.markdown_latex import inline_latex

_TITLE = "Linear programs for feedback vertex set and pseudoforest deletion"
_SOURCE = (
    "Lecture notes on *Polyhedral Aspects of Feedback Vertex Set and Pseudoforest Deletion Set*, "
    "by Chandrasekaran, Chekuri, Fiorini, Kulkarni and Weltge (doi 10.1007/s10107-024-02179-9). "
    "They are the printed form of the course in fvslib, where every figure can be changed and "
    "every algorithm played. Instructions to click or drag refer to those live figures."
)


def lecture_notes(course: Course, compute: Compute = compute_here) -> str:
    r"""One LaTeX file with a \section for each lesson, linked references and numbered figures.

    fvslib's own course, which has no title, also gets the notation and the errata as appendices.
    Pass what `Course.for_readers` gives, to choose whether solutions and notes are printed.
    """
    with using_course(course):
        bodies = [
            "\\clearpage\n" + article_body(lesson.document, compute, key=key)
            for key, lesson in course.items()
        ]
    if not course.title:
        bodies += _appendices(compute)
    preface = "" if course.title else inline_latex(_SOURCE)
    return article_file(
        course.title or _TITLE, course.author, bodies, contents=True, preface=preface
    )


def _appendices(compute: Compute) -> Iterator[str]:
    yield r"\appendix\setcounter{secnumdepth}{1}"  # The errata number their own headings.
    symbols = reference_text("notation.md").partition("\n## ")[0]
    for key, lesson in (("notation", read_lesson(symbols)), ("errata", errata())):
        yield "\\clearpage\n" + article_body(lesson.document, compute, key=key)
