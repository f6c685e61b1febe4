"""The lessons in the folder `texts`. The file 04-density.md has the key density.

The numbers of the files give the order. A lesson refers to another as {lesson density}, or to one
slide as {lesson density/the-butterfly}, which becomes a link that shows its present number.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from functools import cache
from pathlib import Path

from fvslib.lessons.document import Document, Slide, sections, text_blocks
from fvslib.lessons.editions import Edition
from fvslib.lessons.lesson_file import Lesson, read_lesson
from fvslib.lessons.markdown.nodes import (
    Footnote,
    Image,
    Node,
    Nodes,
    Number,
    Paragraph,
    Term,
    Text,
    transform,
)
from fvslib.lessons.reference import TEXTS, table
from fvslib.polyhedra.catalogue import CATALOGUE
from fvslib.upgrade.slides import released_slide_ids

_REFERENCE = re.compile(r"\{([Ll]esson) ([a-z0-9-]+)(?:/([a-z0-9-]+))?\}")


class Course(dict[str, Lesson]):
    """Lessons in their order, by key. Only a lecturer's edition has a title."""

    title = ""
    author = ""

    def for_readers(self, edition: Edition) -> "Course":
        public = Course({key: lesson.for_readers(edition) for key, lesson in self.items()})
        public.title, public.author = self.title, self.author
        return public


class _OwnCourse(Mapping[str, Lesson]):
    """fvslib's lessons. Each is read when it is first used, so one page does not wait for all."""

    def __getitem__(self, key: str) -> Lesson:
        return _own_lesson(key)

    def __iter__(self) -> Iterator[str]:
        return iter(_files())

    def __len__(self) -> int:
        return len(_files())


_OWN_COURSE = _OwnCourse()
_chosen: dict[str, Lesson] | None = None
_for_author: dict[str, Lesson] | None = None
_changes = 0
# A server has a thread for each visitor, so these two cannot be globals.
_is_author = ContextVar("is_author", default=False)
_temporary: ContextVar[dict[str, Lesson] | None] = ContextVar("temporary_course")


def lessons() -> Mapping[str, Lesson]:
    """The course in its order, by key: fvslib's own, unless `use_course` has chosen another."""
    return _OWN_COURSE if (chosen := chosen_course()) is None else chosen


def use_course(
    chosen: dict[str, Lesson] | None, for_author: dict[str, Lesson] | None = None
) -> None:
    """Make these lessons the course of this process, as a published site does. None undoes it.

    `for_author` is the same course with its private parts, which only `as_author` gives.
    """
    global _chosen, _for_author, _changes
    _chosen, _for_author, _changes = chosen, for_author, _changes + 1
    errata.cache_clear()


def chosen_course() -> dict[str, Lesson] | None:
    """The lessons that stand in place of fvslib's own course, if any do."""
    return _temporary.get(_for_author if _for_author and _is_author.get() else _chosen)


@contextmanager
def using_course(course: dict[str, Lesson] | None) -> Iterator[None]:
    """Make these lessons the course of this thread for a while."""
    token = _temporary.set(course)
    try:
        yield
    finally:
        _temporary.reset(token)


@contextmanager
def as_author(is_author: bool) -> Iterator[None]:
    """Let this thread see the private parts of the course for a while, or not."""
    token = _is_author.set(is_author)
    try:
        yield
    finally:
        _is_author.reset(token)


def course_heading() -> tuple[str, str]:
    """The title and the author of a lecturer's edition. For fvslib's own course, both are empty."""
    chosen = chosen_course()
    return (chosen.title, chosen.author) if isinstance(chosen, Course) else ("", "")


def course_stamp() -> int:
    """A key for caches. It changes with each `use_course`, and is another for the author."""
    return 2 * _changes + _is_author.get()


def own_texts() -> dict[str, str]:
    """The Markdown of fvslib's own lessons, in their order, by key."""
    return {key: _own_text(key) for key in _files()}


def lessons_mentioning(name: str, course: Mapping[str, Lesson]) -> list[str]:
    """The keys of the lessons that contain an id. Those that only cite it, as @id, come last.

    >>> lessons_mentioning("strong-gap", lessons())[0]
    'factor-two'
    """
    if course is _OWN_COURSE:  # Its files are searched, so that no lesson has to be read.
        texts = own_texts()
    else:
        texts = {
            key: "\n".join(cell for cell in lesson.document.cells if isinstance(cell, str))
            for key, lesson in course.items()
        }
    keys = (key for key, text in texts.items() if name in text)
    return sorted(keys, key=lambda key: texts[key].count(name) == texts[key].count(f"@{name}"))


def lesson_among(lesson: Lesson, key: str, keys: Sequence[str]) -> Lesson:
    """Place a lesson in the course that has these keys: number it, and its links to the others.

    Examples
    --------
    >>> mine = read_lesson("# Mine\\nSee {lesson cycles}.")
    >>> lesson_among(mine, "mine", ["mine", "cycles"]).document.cells[0][-37:]
    'See [lesson 2](course?lesson=cycles).'
    """
    cells = (_with_links(c, keys) if isinstance(c, str) else c for c in lesson.document.cells)
    chapter = str(keys.index(key) + 1) if len(keys) > 1 else ""
    document = replace(lesson.document, cells=tuple(cells), chapter=chapter)
    return replace(lesson, document=document, needs=tuple(k for k in lesson.needs if k in keys))


def key_of(name: str) -> str:
    """A file's name without its ending and its leading number, so reordering breaks no link.

    >>> key_of("notes/03-Dual Bounds.md"), key_of("Übung 2.fvsnb.json"), key_of("7.md")
    ('dual-bounds', 'ubung-2', '7')
    """
    stem = re.sub(r"(\.fvsnb)?\.\w+$", "", Path(name).name)
    unnumbered = re.sub(r"^\d+[-_ .]+(?=.)", "", stem)
    letters = unicodedata.normalize("NFKD", unnumbered.lower())
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return "-".join(re.findall(r"[^\W_]+", unaccented)) or "lesson"


def locate(key: str, slide: str) -> tuple[str, int] | None:
    """Where an address leads today.

    Parameters
    ----------
    key
        The lesson that the address names.
    slide
        A slide's id, its number in the first release (from 1), or "" for the lesson's start.

    Returns
    -------
    The key of the lesson that now holds the slide, and the slide's index there, from 0. A number
    out of range gives the nearest slide, and an unknown id the first. None if there is no such
    lesson.

    Examples
    --------
    >>> locate("cycles", "2"), locate("cycles", "no-such-slide"), locate("no-such-lesson", "")
    (('cycles', 1), ('cycles', 0), None)
    """
    if key not in lessons():
        return None
    if not slide:
        return key, 0  # The search below would parse every lesson's slides.
    if re.fullmatch(r"-?[0-9]{1,9}", slide):
        numbered = released_slide_ids(key) or _slide_ids(key)
        if int(slide) > len(numbered):
            return key, len(_slide_ids(key)) - 1
        slide = numbered[max(int(slide), 1) - 1]
    # A slide keeps its id when it moves to another lesson.
    for holder in (key, *lessons()):
        if slide in _slide_ids(holder):
            return holder, _slide_ids(holder).index(slide)
    return key, 0


def summary(document: Document) -> Nodes:
    """The words of the first paragraph, without tips, pictures or footnotes."""

    def simplify(node: Node) -> Node | Nodes:
        if isinstance(node, Term):
            return Text(node.words)
        if isinstance(node, Footnote | Image):
            return ()
        return Text("…") if isinstance(node, Number) else node

    slide = document.slides()[0]
    # Reading all of every lesson would slow the index; only macros and references need that.
    blocks = document.blocks(slide) if re.search(r"[\\@]", slide.text) else text_blocks(slide.text)
    first = next((node for node in blocks if isinstance(node, Paragraph)), Paragraph())
    return transform(first.children, simplify)


def address(key: str, slide_id: str = "") -> str:
    """The address of a lesson, or of one of its slides, relative to the app's root."""
    return f"course?lesson={key}" + (f"&slide={slide_id}" if slide_id else "")


def places(entry: str) -> list[tuple[str, int, Slide]]:
    """Each slide that cites an item of the paper, with its lesson's key and its own number."""
    return [
        (key, number, slide)
        for key, lesson in lessons().items()
        for number, slide in enumerate(lesson.document.slides(), 1)
        if f"[[{entry}]]" in slide.text
    ]


def paper_map() -> str:
    """Markdown: every numbered item of the paper, what it says, and the slides that show it."""
    number = {key: place for place, key in enumerate(lessons(), 1)}
    rows = []
    for item, statement in table("paper").items():
        links = (
            f"[{number[key]}.{place} {slide.title}]({address(key, slide.id)})"
            for key, place, slide in places(item)
        )
        rows.append(f"| **{item.replace(' ', '&nbsp;')}** | {statement} | {' · '.join(links)} |")
    return "\n".join([reference_text("map.md").rstrip(), *rows])


def glossary() -> str:
    """Markdown: every term, with its meaning."""
    entries = sorted(table("glossary").items(), key=lambda entry: entry[0].lower())
    rows = (f"| **{term}** | {meaning} |" for term, meaning in entries)
    return "\n".join(["# Glossary", "| Term | Meaning |", "|---|---|", *rows])


def textbooks() -> str:
    """Markdown: which lessons go with which sections of the standard books."""
    return reference_text("books.md")


def notation() -> str:
    """Markdown: our symbols beside the paper's, and the names of the polyhedra."""
    rows = (
        f"| {each.title} | ${each.symbol}$ | `{each.key}` | {each.problem.title} |"
        for each in CATALOGUE.values()
    )
    return "\n".join([reference_text("notation.md").rstrip(), *rows])


@cache
def errata() -> Lesson:
    """The corrections to the paper, each with the example that settles it."""
    return read_lesson(reference_text("errata.md"))


@cache
def _own_lesson(key: str) -> Lesson:
    return lesson_among(read_lesson(_own_text(key)), key, list(_files()))


@cache
def _own_text(key: str) -> str:
    return _files()[key].read_text(encoding="utf-8")


@cache
def _files() -> dict[str, Path]:
    return {path.stem.partition("-")[2]: path for path in sorted(TEXTS.glob("[0-9]*-*.md"))}


def _slide_ids(key: str) -> list[str]:
    return [slide.id for slide in lessons()[key].document.slides()]


def reference_text(name: str) -> str:
    """The Markdown of a reference page in `texts`."""
    return with_lesson_links((TEXTS / name).read_text(encoding="utf-8"))


def with_lesson_links(markdown: str) -> str:
    """Replace each {lesson key} by a link into the current course."""
    return _with_links(markdown, list(lessons()))


def _with_links(markdown: str, keys: Sequence[str]) -> str:
    def link(reference: re.Match[str]) -> str:
        word, key, slide_id = reference.groups("")
        if key in keys:
            return f"[{word} {keys.index(key) + 1}]({address(key, slide_id)})"
        if key not in _files():
            return reference[0]
        heading = _own_text(key).partition("\n")[0]
        title = sections(heading)[0].title
        return f"{'The' if word == 'Lesson' else 'the'} lesson “{title}” of fvslib's course"

    return _REFERENCE.sub(link, markdown)
