"""The course that a lecturer names on the command line: files, and keys of fvslib's lessons."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fvslib.errors import ChoiceError, FormatError, FvsError, quote_text
from fvslib.formats.disk import FilePath, read_bytes
from fvslib.lessons.course import Course, key_of, lesson_among, lessons, own_texts
from fvslib.lessons.lesson_file import Lesson, read_lesson
from fvslib.lessons.notebook import read_lesson_bytes
from fvslib.lessons.pictures import with_pictures

_UNTITLED = "Lecture notes"
_INVITATION = "This file is empty. Type a title, such as `# Wheels`, and save it to see it here."


def chosen_course(
    names: Sequence[FilePath], title: str = "", author: str = "", unwritten: Sequence[str] = ()
) -> Course:
    """The lessons in the order given, by the keys that their addresses will have.

    With no names it is fvslib's own course. With a lecturer's file among them it always has a
    title, and its author is by default that of the first front matter. An empty file is
    refused, unless it is among the `unwritten` ones of a preview.

    Examples
    --------
    >>> list(chosen_course(["density", "cycles"]))
    ['density', 'cycles']
    """
    named: dict[str, str] = {}
    for name in map(str, names):
        key = key_of(name)
        if key in named:
            raise ChoiceError(
                f"{quote_text(named[key], 200)} and {quote_text(name, 200)} would both have the "
                f"address course?lesson={key}; rename one"
            )
        named[key] = name
    read = {
        key: read_lesson(_INVITATION, Path(name).stem) if name in unwritten else _lesson(name)
        for key, name in named.items()
    } or lessons()
    course = Course({key: lesson_among(lesson, key, list(read)) for key, lesson in read.items()})
    documents = [lesson.document for lesson in course.values()]
    if author or any(Path(name).is_file() for name in names):
        title = title or (documents[0].title if len(documents) == 1 else _UNTITLED)
    course.title = title
    course.author = author or next(filter(None, (one.front.author for one in documents)), "")
    return course


def _lesson(name: str) -> Lesson:
    own = own_texts()
    if not Path(name).is_file():
        if name in own:
            return read_lesson(own[name])
        if not Path(name).exists():
            raise ChoiceError(
                f"there is no file or lesson {quote_text(name, 200)}; "
                f"the lessons are {', '.join(own)}"
            )
    content = read_bytes(name)
    try:
        lesson = read_lesson_bytes(content, name)
        if not lesson.document.slides():
            raise FormatError("this notebook is empty")
    except FvsError as error:
        raise FormatError(f"{quote_text(name, 200)}: {error}") from None
    return replace(lesson, document=with_pictures(lesson.document, Path(name).parent))
