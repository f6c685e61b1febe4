"""The problems in a lesson that its readers would see, each with its line."""

from collections.abc import Iterator, Mapping
from functools import cache

from fvslib.errors import FvsError, quote_text
from fvslib.facts.lp_facts import NotYetError
from fvslib.facts.values import NO_VIEW, value_of
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.lessons.document import Document
from fvslib.lessons.figure_blocks import GRAPH_BLOCK_IS_FAULTY, fields_of
from fvslib.lessons.lesson_file import Lesson, LessonProblem
from fvslib.lessons.markdown.block_rules import FIGURE_FENCES
from fvslib.lessons.markdown.nodes import Fault, walk
from fvslib.lessons.question_blocks import faults_of_question, unknown_references
from fvslib.lessons.resolving import resolve
from fvslib.views.spec import ViewSpec

_IN_A_FIGURE = tuple(f"In this {fence}," for fence in FIGURE_FENCES)


def problems_in(
    lesson: Lesson, compute: Compute | None = None, course: Mapping[str, Lesson] | None = None
) -> list[LessonProblem]:
    r"""Find each number, formula, link, picture or block that fails, and each false claim.

    >>> from fvslib.lessons.lesson_file import read_lesson
    >>> print(*problems_in(read_lesson("# Trees\nA [[forrest]].")))
    line 2: "forrest": This is not in the glossary, and is no lesson of this course
    """
    compute, document = compute or cache(compute_here), lesson.document
    problems = [*lesson.problems, *_false_claims(document, compute)]
    for cell, line in zip(document.cells, document.cell_lines, strict=True):
        if isinstance(cell, ViewSpec):
            faults = faults_of_question(cell, compute)
            unknown = unknown_references(document.with_references(cell))
            problems += [LessonProblem(line + 1, fault) for fault in (*faults, *unknown)]
    if lesson.cover_id and all(s.id != lesson.cover_id or not s.view for s in document.slides()):
        reason = f"The cover {quote_text(lesson.cover_id)} is not the id of a slide with a view"
        problems.append(LessonProblem(1, reason))
    for slide in document.slides():
        nodes = walk(resolve(document.blocks(slide), slide.view, compute, course))
        for fault in _first_causes([node for node in nodes if isinstance(node, Fault)]):
            subject = f"{quote_text(fault.typed)}: " if fault.typed not in ("", "?") else ""
            problems.append(LessonProblem(fault.line, subject + fault.reason))
    return sorted(dict.fromkeys(problems), key=lambda problem: problem.line)


def _first_causes(faults: list[Fault]) -> list[Fault]:
    """A slide's faults, without those that only follow from a faulty graph or figure."""
    has_faulty_figure = any(fault.reason.startswith(_IN_A_FIGURE) for fault in faults)
    echoes = (GRAPH_BLOCK_IS_FAULTY, NO_VIEW) if has_faulty_figure else (GRAPH_BLOCK_IS_FAULTY,)
    return [fault for fault in faults if not fault.reason.endswith(echoes)]


def _false_claims(document: Document, compute: Compute) -> Iterator[LessonProblem]:
    for view, source, line in zip(
        document.cells, document.sources, document.cell_lines, strict=True
    ):
        claims = fields_of(source).get("claims", ())
        for claim in map(str, claims if isinstance(claims, list) else ()):
            try:
                if isinstance(view, ViewSpec) and value_of(claim, view, compute) is not True:
                    yield LessonProblem(line + 1, f"The claim {quote_text(claim)} does not hold")
            except NotYetError:
                continue
            except FvsError as error:
                yield LessonProblem(
                    line + 1, f"The claim {quote_text(claim)} cannot be checked: {error}"
                )
