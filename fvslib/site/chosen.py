"""The course of a site: the lessons and notebooks that a lecturer names, or else fvslib's own."""

import os
from collections.abc import Sequence
from pathlib import Path

from fvslib.errors import FormatError, FvsError, quote_text
from fvslib.formats.disk import read_bytes
from fvslib.lessons.course import key_of, lesson_among, lessons, own_texts
from fvslib.lessons.lesson_file import Lesson, read_lesson
from fvslib.lessons.notebook import read_lesson_bytes
from fvslib.site.downloads import PublishError


def chosen_course(names: Sequence[str | os.PathLike[str]]) -> dict[str, Lesson]:
    """The lessons in the order given, by the keys that their addresses will have.

    A name is a file, or the key of one of fvslib's own lessons.

    Examples
    --------
    >>> list(chosen_course(["density", "cycles"]))
    ['density', 'cycles']
    """
    if not names:
        return lessons()
    named: dict[str, str] = {}
    for name in map(str, names):
        key = key_of(name)
        if key in named:
            raise PublishError(
                f"{quote_text(named[key], 200)} and {quote_text(name, 200)} "
                "would both have the address "
                f"course?lesson={key}; rename one"
            )
        named[key] = name
    return {key: lesson_among(_lesson(name), key, list(named)) for key, name in named.items()}


def _lesson(name: str) -> Lesson:
    own = own_texts()
    if not Path(name).is_file():
        if name in own:
            return read_lesson(own[name])
        if not Path(name).exists():
            raise PublishError(
                f"there is no file or lesson {quote_text(name, 200)}; "
                f"the lessons are {', '.join(own)}"
            )
    content = read_bytes(name)
    try:
        lesson = read_lesson_bytes(content, name)
        if not lesson.for_readers().document.slides():
            raise FormatError("this notebook is empty")
    except FvsError as error:
        raise FormatError(f"{quote_text(name, 200)}: {error}") from None
    return lesson
