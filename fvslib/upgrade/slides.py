"""The first release addressed the slides of the course by number, and later ones use ids."""

import tomllib
from functools import cache
from pathlib import Path


def released_slide_ids(lesson: str) -> list[str]:
    """The ids of a lesson's slides in the order of their first numbers; none for a later lesson.

    >>> released_slide_ids("cycles")[2], released_slide_ids("mine")
    ('feedback-vertex-set', [])
    """
    return _ids_by_lesson().get(lesson, [])


@cache
def _ids_by_lesson() -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_name("slide-numbers.toml").read_text(encoding="utf-8"))
