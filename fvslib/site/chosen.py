"""The course of a site: the lessons and notebooks that a lecturer names, or else fvslib's own."""

import os
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from fvslib.errors import FormatError, FvsError, quote_text
from fvslib.formats.disk import read_bytes
from fvslib.formats.text import decode_text
from fvslib.lessons.course import lesson_among, lessons, own_texts
from fvslib.lessons.lesson_file import Lesson
from fvslib.lessons.notebook import read_document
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
    return {key: _lesson(name, list(named)) for key, name in named.items()}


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


def _lesson(name: str, keys: Sequence[str]) -> Lesson:
    own = own_texts()
    if not Path(name).is_file():
        if name in own:
            return lesson_among(own[name], keys)
        if not Path(name).exists():
            raise PublishError(
                f"there is no file or lesson {quote_text(name, 200)}; "
                f"the lessons are {', '.join(own)}"
            )
    content = read_bytes(name)
    try:
        text = decode_text(content).lstrip("\n")
        if text.startswith("#"):
            return lesson_among(text, keys)
        document = read_document(content)
        if not document.slides():
            raise FormatError("this notebook is empty")
    except FvsError as error:
        raise FormatError(f"{quote_text(name, 200)}: {error}") from None
    views = [slide.view for slide in document.slides() if slide.view]
    return Lesson(document, claims=(), cover=views[0] if views else None)
