"""Long names of vertices, shortened so that no two become alike."""

from collections import Counter
from collections.abc import Sequence
from os.path import commonprefix

LONGEST_NAME = 18
_KEPT_START = 6


def short_names(names: Sequence[str]) -> list[str]:
    """Each name as a picture writes it. Where names begin alike, the part that differs is kept.

    >>> short_names(["Department of Computer Science", "Department of Computer Graphics", "Law"])
    ['Depart…Science', 'Depart…Graphics', 'Law']
    """
    rivals: dict[str, list[str]] = {}
    for name in names:
        rivals.setdefault(_truncate(name, LONGEST_NAME), []).append(name)
    short = {}
    for cut, group in rivals.items():
        short.update({group[0]: cut} if len(group) == 1 else _told_apart(group))
    return _number_duplicates(names, [short[name] for name in names])


def _truncate(text: str, length: int) -> str:
    return text if len(text) <= length else f"{text[: length - 1]}…"


def _told_apart(group: list[str]) -> dict[str, str]:
    common = commonprefix(group)  # noqa: RUF071, as these are no paths
    # Go back to the start of the word or number in which the names part, if that is near.
    start = len(common)
    while start > len(common) - 4 and common[start - 1].isalnum():
        start -= 1
    room = LONGEST_NAME - _KEPT_START - 1
    return {
        name: f"{name[:_KEPT_START]}…{_truncate(name[start:], room)}"
        for name in group
        if len(name) > LONGEST_NAME
    } | {name: name for name in group if len(name) <= LONGEST_NAME}


def _number_duplicates(names: Sequence[str], short: list[str]) -> list[str]:
    """Shortened names that are still alike get a number."""
    counts, taken = Counter(short), set(short)
    last_number: Counter[str] = Counter()
    numbered = []
    for name, text in zip(names, short, strict=True):
        unique = text
        while text != name and counts[text] > 1 and unique in taken:
            last_number[text] += 1
            unique = f"{text} ({last_number[text]})"
        taken.add(unique)
        numbered.append(unique)
    return numbered
