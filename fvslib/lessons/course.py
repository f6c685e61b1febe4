"""The lessons in the folder `texts`. A file 03-density.md is the third, and its key is density."""

from functools import cache

from fvslib.lessons.lesson_file import Lesson, read_lesson
from fvslib.lessons.reference import TEXTS


@cache
def lessons() -> dict[str, Lesson]:
    return {
        path.stem.partition("-")[2]: read_lesson(path.read_text(encoding="utf-8"))
        for path in sorted(TEXTS.glob("[0-9]*-*.md"))
    }
