"""Finding the title and the header above a table of edges."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

from fvslib.errors import ChoiceError
from fvslib.formats.choices import Column, find_column
from fvslib.formats.tables.end_columns import is_row_label, likely_ends
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import is_number, is_symbol
from fvslib.graphs.cost_attributes import fold_name

MAX_TITLE_ROWS = 12
_NOUN = r"(?:node|vertex|id|name|label|index)*"
_FIRST_END = re.compile(rf"{_NOUN}(?:source|src|from|origin|von|quelle){_NOUN}")
_SECOND_END = re.compile(rf"{_NOUN}(?:target|tgt|trg|dst|dest|destination|to|nach|ziel){_NOUN}")
# These are headers only where the table never uses them as names.
_LIKELY_HEADERS = {
    *("u v", "i j", "start end", "head tail", "tail head", "parent child", "sender receiver"),
    *("sender recipient", "node neighbor", "node neighbour", "first second", "left right"),
    *("source sink", "de a", "de vers", "origen destino", "source cible", "ego alter", "row col"),
    *("subject predicate", "startnode endnode", "startvertex endvertex", "da a", "van naar"),
    *("起点 终点", "始点 終点", "откуда куда", "origem destino", "desde hasta", "start ziel"),
}

_NOUNS = re.compile(
    "node|vertex|name|city|town|station|airport|person|friend|neighbo|start|finish|departure|arrival"
    "|knoten|stadt|nachbar|anfang|ende|sommet|ville|d[eé]part|arriv|nodo|ciudad|inicio"
)


@dataclass(frozen=True)
class TableHeading:
    """What stands above the rows of a table, and where the ends of the edges are."""

    title_rows: int = 0
    header: tuple[str, ...] = ()
    ends: tuple[int, int] = (0, 1)
    """The columns of an edge's two ends."""
    guessed: bool = False
    """Whether the header is one in unknown words."""

    @property
    def height(self) -> int:
        return self.title_rows + (1 if self.header else 0)


def is_header_word(name: str) -> bool:
    """Whether a header could use this word for one end of an edge."""
    word = fold_name(name)
    return any(pattern.fullmatch(word) for pattern in (_FIRST_END, _SECOND_END))


def named_ends(cells: list[str]) -> tuple[int, int] | None:
    """The columns that a header such as `source,target` or `From,To` names."""
    words = [fold_name(cell) for cell in cells[:100]]
    firsts = [i for i, word in enumerate(words) if _FIRST_END.fullmatch(word)]
    seconds = [i for i, word in enumerate(words) if _SECOND_END.fullmatch(word)]
    return (firsts[0], seconds[0]) if firsts and seconds else None


def chosen_heading(
    table: CellTable, header: bool | None, ends: tuple[Column, Column] | None
) -> TableHeading:
    """The table's heading, with whatever the user has said about it."""
    heading, rows = heading_of(table), table.sample
    if header is None and ends and not heading.header:
        header = any(isinstance(end, str) and not is_number(end) for end in ends)
    if header is False:
        heading = TableHeading(heading.title_rows, (), likely_ends((), rows[heading.title_rows :]))
    elif header and not heading.header:
        heading = _guessed(heading.title_rows, rows) if rows else heading
    if ends is None:
        return heading
    width = max(len(heading.header), *map(len, rows), 0)
    first, second = (find_column(end, heading.header, width) for end in ends)
    if first == second:
        raise ChoiceError("the two ends of an edge need two different columns")
    return replace(heading, ends=(first, second))


def heading_of(table: CellTable) -> TableHeading:
    """The heading that a table of edges seems to have."""
    rows = table.sample
    uses = Counter(cell for cells in rows for cell in cells)
    for i, cells in enumerate(rows[: MAX_TITLE_ROWS + 1]):
        if (ends := named_ends(cells)) and (i == 0 or _is_below_title(rows, i, ends)):
            header = full_header(cells, rows[i + 1 :])
            return TableHeading(i, header, named_ends(list(header)) or ends)
    titles = 0 if _lacks_corner(rows) else title_rows(table)
    if table.delimited and (ends := _paired_columns(rows[titles:], uses)):
        return TableHeading(titles, tuple(rows[titles]), ends, guessed=True)
    if _lacks_corner(rows[titles:]) or _looks_like_header(rows[titles:], uses, table.delimited):
        return _guessed(titles, rows)
    return TableHeading(titles, (), likely_ends((), rows[titles:]))


def _guessed(titles: int, rows: list[list[str]]) -> TableHeading:
    header = full_header(rows[titles], rows[titles + 1 :])
    return TableHeading(titles, header, likely_ends(header, rows[titles + 1 :]), guessed=True)


def _paired_columns(rows: list[list[str]], uses: Counter[str]) -> tuple[int, int] | None:
    """Two columns called alike, as in `id,u,v` or `edge,node 1,node 2`, wherever they stand."""
    if len(rows) < 3:
        return None
    top = rows[0][:100]
    # pandas numbers the columns that have no names.
    if top[-2:] == ["0", "1"] and not any(top[:-2]):
        is_named = not any(is_number(c) for cells in rows[1:] for c in cells[len(top) - 2 :])
        return (len(top) - 2, len(top) - 1) if is_named and len(rows[1]) == len(top) else None
    is_even = all(len(cells) <= len(top) for cells in rows) and len(rows[1]) == len(top)
    for i, pair in enumerate(pairwise(top)):
        if i and is_even and all(uses[cell] == 1 for cell in pair) and _are_paired(*pair, uses):
            return i, i + 1
    return None


def _are_paired(left: str, right: str, uses: Counter[str]) -> bool:
    first, second = fold_name(left), fold_name(right)
    if len(first) > 2 and first[:-1] == second[:-1] and first[-1] + second[-1:] in {"12", "ab"}:
        return sum(fold_name(name).startswith(first[:-1]) for name in uses) == 2
    return f"{first} {second}" in _LIKELY_HEADERS


def _is_below_title(rows: list[list[str]], i: int, ends: tuple[int, int]) -> bool:
    """False if the rows above belong to the graph, which then has a vertex called `source`."""
    below = {cell for cells in rows[i + 1 :] if cells != rows[i] for cell in cells}
    above = [cells for cells in rows[:i] if len(cells) > 1]
    names = [cells[0] for cells in above] + [rows[i][end] for end in ends]
    met_above = any(rows[i][end] in cells[:2] for cells in above for end in ends)
    return not above or (below.isdisjoint(filter(None, names)) and not met_above)


def _lacks_corner(rows: list[list[str]]) -> bool:
    """R and pandas number the rows in a first column that they leave out of the header."""
    if len(rows) < 3 or len(rows[0]) < 2 or any(len(row) != len(rows[0]) + 1 for row in rows[1:]):
        return False
    numbers = [row[0] for row in rows[1:]]
    is_serial = any(numbers == [str(i + first) for i in range(len(numbers))] for first in (0, 1))
    is_named = not any(map(is_number, rows[0])) or rows[0] == ["0", "1", "2"][: len(rows[0])]
    return is_serial and is_named


def full_header(header: list[str], body: list[list[str]]) -> tuple[str, ...]:
    """The header, with an empty heading for any column of row numbers that it leaves out."""
    return ("", *header) if _lacks_corner([header, *body]) else tuple(header)


def title_rows(table: CellTable) -> int:
    """How many rows at the top are words about the table."""
    rows = table.sample
    if table.delimited and _is_row_of_groups(rows):
        return 1
    for count in range(min(MAX_TITLE_ROWS, len(rows) - 2), 0, -1):
        body = rows[count:]
        names = {cell for cells in body for cell in cells}
        widths = {len(cells) for cells in body}
        numeric = all(is_number(name) for name in names if name)
        if all(_is_title(row, names, widths, numeric, table.delimited) for row in rows[:count]):
            return count
    return 0


def _is_row_of_groups(rows: list[list[str]]) -> bool:
    """Whether the first row is a caption, or groups the columns of a header in the second."""
    if len(rows) < 3 or sum(map(bool, rows[0][:2])) == 2 or len(rows[1]) < len(rows[0]):
        return False
    top, header, *body = rows
    below = {cell for cells in body for cell in cells}
    are_new_words = not any(cell in below or is_symbol(cell) for cell in top + header if cell)
    if not (are_new_words and len(header) > 1 and all(header)):
        return False
    are_nouns = all(_NOUNS.search(fold_name(word)) for word in header[:2])
    are_nouns = are_nouns and not any(_NOUNS.search(cell.lower()) for cell in below)
    return len(top) > 1 or are_nouns or _looks_like_header(rows[1:], Counter(), delimited=True)


def _is_title(
    cells: list[str], names: set[str], widths: set[int], numeric: bool, delimited: bool
) -> bool:
    if cells[0] in names or not cells[0] or is_number(cells[0]):
        return False
    if delimited:
        return len(cells) == 1 and (numeric or (" " in cells[0] and 1 not in widths))
    if numeric:
        return len(cells) not in widths or not any(map(is_number, cells))
    return len(cells) > max(widths) and len(widths) == 1 and not any(map(names.__contains__, cells))


def _looks_like_header(rows: list[list[str]], uses: Counter[str], delimited: bool) -> bool:
    if len(rows) < 2 or len(ends := [cell for cell in rows[0] if cell][:2]) < 2:
        return False
    if any(uses[cell] > 1 or is_number(cell) for cell in ends):
        return False
    first, second = map(fold_name, ends)
    if len(rows[0]) > 2 and is_row_label(ends[0]) and not any(map(is_number, rows[0])):
        return True
    body = [cells for cells in rows[1:] if len(cells) > 1]
    if len(body) > 1 and all(is_number(cell) for cells in body for cell in cells[:2]):
        return True
    if second in {"cost", "weight"} and all(is_number(cells[1]) for cells in body):
        return True
    if _heads_numbers(rows[0], body) and (delimited or len(rows[0]) < 5 or len(body) > 2):
        return True
    if first in {"id", "name"} and second in {"label", "name"}:
        return True
    if _stands_apart(rows[0], body, delimited):
        return True
    is_likely = f"{first} {second}" in _LIKELY_HEADERS
    return _are_paired(ends[0], ends[1], uses) and (delimited or not is_likely)


def _heads_numbers(top: list[str], body: list[list[str]]) -> bool:
    """Whether a word stands above a column of numbers, in a row of at least three."""
    for i, word in enumerate(top[:20] if len(top) > 2 else []):
        column = [cells[i] for cells in body if i < len(cells)]
        is_long = i == 2 or len(column) > 1
        if word and column and is_long and not is_number(word) and all(map(is_number, column)):
            return True
    return False


def _stands_apart(top: list[str], body: list[list[str]], delimited: bool) -> bool:
    """Whether the first row is words of another kind than the names, in whatever language."""
    names = [cell for cells in body for cell in cells[:2] if cell]
    words = [cell for cell in top if cell]
    if len(set(names)) == len(names) or any(map(is_symbol, words)):
        return False
    is_other_script = _scripts(words).isdisjoint(_scripts(names))
    are_nouns = all(_NOUNS.search(fold_name(word)) for word in words[:2])
    are_nouns = are_nouns and not any(_NOUNS.search(name.lower()) for name in names)
    return is_other_script or are_nouns or (delimited and all(map(is_symbol, names)))


def _scripts(names: list[str]) -> set[str]:
    """Such as LATIN or CYRILLIC."""
    return {unicodedata.name(name[0], "").partition(" ")[0] for name in names}
