"""Names of at most two characters, for the vertices of a small drawing."""

import re
from collections.abc import Iterator
from functools import lru_cache


@lru_cache(maxsize=8)
def short_names(labels: tuple[str, ...]) -> tuple[str, ...]:
    """A different abbreviation for each label, or "" if it has none that is still free.

    >>> short_names(("Berlin", "Bern", "Be", "New York", "v1", "v10", "100"))
    ('Br', 'Bn', 'Be', 'NY', 'v1', '10', '')
    """
    taken = {label for label in labels if len(label) <= 2}

    def shorten(label: str) -> str:
        if len(label) <= 2:
            return label
        short = next((each for each in _abbreviations(label) if each not in taken), "")
        taken.add(short)
        return short

    return tuple(map(shorten, labels))


def _abbreviations(label: str) -> Iterator[str]:
    # A number is never cut, since its first digits would name another vertex.
    if numbered := re.search(r"\d+$", label):
        digits = numbered[0]
        yield from (each for each in (label[0] + digits, digits) if len(each) <= 2)
        return
    initials = [word[0] for word in label.split()[1:]]
    yield from (label[0] + other for other in (*initials, *label[1:]) if other.isalnum())
