"""Which two columns of a table hold the ends of its edges, when no header names them."""

import re
from collections.abc import Sequence
from itertools import pairwise

from fvslib.formats.text import is_number
from fvslib.graphs.cost_attributes import fold_name

_ROW_LABEL = re.compile(r"(?:edge|link|arc|row|line)?(?:id|no|nr|num|number|index|idx|unnamed0)?")
_SERIAL = re.compile(r"(\D*+)(\d{1,9})")

_Rows = Sequence[Sequence[str]]


def is_row_label(heading: str) -> bool:
    """Whether a column with this heading, such as "No." or "Link ID", only labels the rows."""
    return _ROW_LABEL.fullmatch(fold_name(heading)) is not None


def likely_ends(header: Sequence[str], rows: _Rows) -> tuple[int, int]:
    """The first two columns, unless the first labels the rows or the second names a relation.

    >>> likely_ends((), [["a", "knows", "b"], ["b", "knows", "c"]])
    (0, 2)
    """
    if header and not header[0]:
        return 1, 2
    full = [cells for cells in rows if len(cells) > 2]
    if len(full) < 2 or any(len(cells) == 2 for cells in rows):
        return 0, 1
    columns = list(zip(*(cells[:10] for cells in full), strict=False))
    first, second, third = columns[:3]
    if header and is_row_label(header[0]) and len(set(first)) == len(first):
        return 1, 2
    if _is_relation(second, first, third):
        return 0, 2
    are_alike = all(map(is_number, second)) == all(map(is_number, third))
    if (
        are_alike
        and _is_serial(first)
        and _are_ends(second, third)
        and not _are_ends(first, second)
    ):
        return 1, 2
    if set(first).isdisjoint(second):
        for i, (left, right) in enumerate(pairwise(columns)):
            if _are_ends(left, right) and _share_most_names(left, right):
                return i, i + 1
    return 0, 1


def is_plainly_labelled(rows: _Rows) -> bool:
    """Whether a column numbers the rows or labels the edges, and so lists no neighbours."""
    firsts, seconds, thirds = ([cells[i] for cells in rows if len(cells) > 2] for i in range(3))
    if all(map(is_number, thirds)) and all(map(is_number, seconds)):
        return False
    is_relation = 2 * len(set(seconds)) <= len(seconds) or all(map(is_number, seconds))
    return is_relation or _is_serial(firsts)


def _share_most_names(left: Sequence[str], right: Sequence[str]) -> bool:
    """Numbers do not count: a weight may well equal a vertex's number."""
    shared = {name for name in set(left) & set(right) if not is_number(name)}
    return 2 * len(shared) >= max(len(set(left)), len(set(right)), 3)


def _are_ends(firsts: Sequence[str], seconds: Sequence[str]) -> bool:
    """Whether two columns share names, and never within one row."""
    has_loop = any(first == second for first, second in zip(firsts, seconds, strict=True))
    return not has_loop and not set(firsts).isdisjoint(seconds)


def _is_relation(middle: Sequence[str], firsts: Sequence[str], lasts: Sequence[str]) -> bool:
    """Whether the middle column says how the outer two are related, or with what weight."""
    if not set(middle).isdisjoint([*firsts, *lasts, "=", ":=", "=="]):
        return False
    if all(map(is_number, lasts)):
        are_numbers = all(map(is_number, firsts)) and not any(map(is_number, middle))
        return are_numbers and _are_ends(firsts, lasts) and 2 * len(set(middle)) <= len(middle)
    # Were the middle an end, these edges would repeat.
    repeats = len(set(middle)) == 1 and len(set(firsts)) < len(firsts) and len(set(lasts)) > 1
    return repeats or not set(firsts).isdisjoint(lasts)


def _is_serial(cells: Sequence[str]) -> bool:
    """As 1, 2, 3 or e1, e2, e3."""
    parts = [found for cell in cells if (found := _SERIAL.fullmatch(cell))]
    offsets = {(part[1], int(part[2]) - place) for place, part in enumerate(parts)}
    return len(parts) == len(cells) > 2 and len(offsets) == 1
