"""The roles of the rows and columns in a table of edges: title, header, ends and edge data.

The evidence is recurrence. The name of a vertex comes again in the other column of ends, and the
words of a title or a header never come again.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from fvslib.errors import ChoiceError, quote_text
from fvslib.formats.choices import Column, Doubt, find_column
from fvslib.formats.tables.table import CellTable
from fvslib.formats.text import is_edge_data, is_number, is_symbol
from fvslib.graphs.cost_attributes import fold_name

MAX_TITLE_ROWS = 12
VERTEX_HEADINGS = (
    "id",
    "vertex",
    "node",
    "name",
    "label",
    "vertexid",
    "nodeid",
    "vertices",
    "nodes",
)
"""What a header calls a column that lists each vertex once."""

_NOUN = r"(?:node|vertex|id|name|label|index)*"
_FIRST_END = re.compile(rf"{_NOUN}(?:source|src|from|origin|von|quelle){_NOUN}")
_SECOND_END = re.compile(rf"{_NOUN}(?:target|tgt|trg|dst|dest|destination|to|nach|ziel){_NOUN}")
_ROW_LABEL = re.compile(r"(?:edge|link|arc|row|line)?(?:id|no|nr|num|number|index|idx|unnamed0)?")
# These may also be the names of vertices, so they are headings only if they never come again.
_PAIRED_HEADINGS = {
    *("u v", "i j", "start end", "head tail", "tail head", "parent child", "sender receiver"),
    *("sender recipient", "first second", "left right", "source sink", "de a", "de vers", "da a"),
    *("origen destino", "source cible", "ego alter", "row col", "van naar", "start ziel"),
    *("起点 终点", "始点 終点", "откуда куда", "origem destino", "desde hasta"),
}
_VERTEX_NOUN = re.compile(
    "node|vertex|name|city|town|station|airport|person|friend|neighbo|start|finish|departure|arrival"
    "|knoten|stadt|nachbar|anfang|ende|sommet|ville|d[eé]part|arriv|nodo|ciudad|inicio"
)
_NO_ENDS = "nothing shows which two columns contain the ends of the edges"

_Rows = Sequence[Sequence[str]]


@dataclass(frozen=True)
class TableLayout:
    """What stands above the rows of a table, and which columns contain the ends of its edges."""

    title_rows: int = 0
    header: tuple[str, ...] = ()
    ends: tuple[int, int] = (0, 1)
    is_declared: bool = False
    """Whether the header or the user has named the ends."""
    doubt: Doubt | None = None

    @property
    def height(self) -> int:
        return self.title_rows + (1 if self.header else 0)


def find_layout(
    table: CellTable, header: bool | None = None, ends: tuple[Column, Column] | None = None
) -> TableLayout:
    """The layout of a table, with whatever the user has said about its header and its ends."""
    layout = _declared_layout(table.sample)
    if header is None and ends and not all(is_number(str(end)) for end in ends):
        header = True
    if layout is None or header is False:
        titles = layout.title_rows if layout else count_title_rows(table)
        layout = _inferred_layout(table, titles, header)
    if ends is None:
        return layout
    width = max(len(layout.header), *map(len, table.sample), 0)
    first, second = (find_column(end, layout.header, width) for end in ends)
    if first == second:
        raise ChoiceError("the two ends of an edge need two different columns")
    doubt = layout.doubt if layout.doubt and layout.doubt.setting == "header" else None
    return replace(layout, ends=(first, second), is_declared=True, doubt=doubt)


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns that a header such as `source,target` or `From,To` names."""
    words = [fold_name(cell) for cell in cells[:100]]
    firsts = [i for i, word in enumerate(words) if _FIRST_END.fullmatch(word)]
    seconds = [i for i, word in enumerate(words) if _SECOND_END.fullmatch(word)]
    return (firsts[0], seconds[0]) if firsts and seconds else None


def is_row_label(heading: str) -> bool:
    """Whether a column with this heading, such as "No." or "Link ID", only labels the rows."""
    return _ROW_LABEL.fullmatch(fold_name(heading)) is not None


def is_serial(cells: Sequence[str]) -> bool:
    """Whether the cells count up, as 1, 2, 3 and e1, e2, e3 do."""
    parts = [found for cell in cells if (found := re.fullmatch(r"(\D*+)(\d{1,9})", cell))]
    offsets = {(part[1], int(part[2]) - place) for place, part in enumerate(parts)}
    return len(parts) == len(cells) > 1 and len(offsets) == 1


def complete_header(header: Sequence[str], body: _Rows) -> tuple[str, ...]:
    """The header, with the empty heading that R and pandas leave out above the row numbers."""
    is_short = len(header) > 1 and all(len(cells) == len(header) + 1 for cells in body)
    side = [cells[0] for cells in body]
    return ("", *header) if is_short and is_serial(side) and side[0] in "01" else tuple(header)


def count_title_rows(table: CellTable) -> int:
    """How many rows at the top are words about the table, which could not be rows of it."""
    rows = table.sample
    for count in range(min(MAX_TITLE_ROWS, len(rows) - 2), 0, -1):
        names = {cell for cells in rows[count:] for cell in cells}
        starts = [next(filter(None, cells), "") for cells in rows[:count]]
        is_new = not any(word in names or is_number(word) or is_symbol(word) for word in starts)
        if is_new and _is_set_apart(table, count, names):
            return count
    return 0


def _is_set_apart(table: CellTable, count: int, names: set[str]) -> bool:
    top, body = table.sample[:count], table.sample[count:]
    widths = {len(cells) for cells in body}
    if table.delimited and len(top[-1]) == max(widths) > 1 and all(top[-1]):
        return False  # a header, even with a gap below it
    has_gap = table.line_of(count) > table.line_of(count - 1) + 1
    has_header = _is_header(body[0], body[1:], table.delimited)
    are_symbols = all(is_symbol(name) or is_number(name) for name in names if name)
    is_unlike = all(len(cells) not in widths or " " in cells[0] for cells in top)
    if has_gap and (
        has_header or are_symbols or (is_unlike and len(widths) == 1 and not table.delimited)
    ):
        return True
    if table.delimited:
        are_captions = all(sum(map(bool, cells[:2])) < 2 for cells in top)
        are_phrases = all(len(cells) == 1 and " " in cells[0] for cells in top) and 1 not in widths
        return are_phrases or (are_captions and (has_header or has_gap))
    if all(map(is_number, names)):
        return not any(len(cells) in widths and any(map(is_number, cells)) for cells in top)
    return len(widths) == 1 and all(len(row) > max(widths) and names.isdisjoint(row) for row in top)


def _declared_layout(rows: _Rows) -> TableLayout | None:
    for i, cells in enumerate(rows[: MAX_TITLE_ROWS + 1]):
        if ends := named_ends(cells):
            # If the rows above share a name with the rest, some vertex is called "source".
            above = {cell for row in rows[:i] if len(row) > 1 for cell in row[:1] if cell}
            below = {cell for row in rows[i + 1 :] if row != cells for cell in row}
            if not above or below.isdisjoint([*above, *(cells[end] for end in ends)]):
                header = complete_header(cells, rows[i + 1 :])
                return TableLayout(i, header, named_ends(header) or ends, is_declared=True)
    return None


def _inferred_layout(table: CellTable, titles: int, has_header: bool | None) -> TableLayout:
    rows, doubt = table.sample[titles:], None
    if not rows:
        return TableLayout(titles)
    if has_header is None:
        has_header = _is_header(rows[0], rows[1:], table.delimited)
        if (
            not has_header
            and (table.delimited or len(rows) > 4)
            and _is_only_isolated_edge(rows[0], rows[1:])
        ):
            reason = f"{quote_text(', '.join(rows[0]))} may be a header, or an edge on its own"
            doubt = Doubt(f"line {table.line_of(titles)}: {reason}", "header")
    header = complete_header(rows[0], rows[1:]) if has_header else ()
    ends, problem = _find_ends(header, rows[1:] if has_header else rows)
    return TableLayout(titles, header, ends, doubt=Doubt(problem, "ends") if problem else doubt)


def _is_header(top: Sequence[str], body: _Rows, delimited: bool) -> bool:
    """Whether the first row has new words, and some evidence that they are not two more names."""
    words, names = list(filter(None, top)), {cell for cells in body for cell in cells if cell}
    if len(words) < 2 or not body:
        return False
    has_row_numbers = not complete_header(top, body)[0]
    if words == [str(i) for i in range(len(words))]:  # pandas numbers columns that have no names
        are_words = not any(is_number(cell) for cells in body for cell in cells[-len(words) :][:2])
        return has_row_numbers or (are_words and len(body) > 1)
    if not names.isdisjoint(words[:2]) or any(map(is_number, words[:2])):
        return False
    ends = [name for cells in body for name in cells[:2] if name]
    has_usual_words = (
        _paired_columns(top, names, delimited) is not None
        or (delimited and fold_name(words[0]) in VERTEX_HEADINGS)
        or (_are_nouns(words[:2]) and 2 * sum(_are_nouns([name]) for name in ends) < len(ends))
    )
    if has_row_numbers or has_usual_words or _heads_numbers(top, body):
        return True
    if any(map(is_symbol, words)):
        return False
    if all(map(is_symbol, ends)):
        return delimited or _recurs(ends)
    is_wide = delimited and len(top) > 2 and names.isdisjoint(top)
    return _recurs(ends) and (is_wide or _scripts(words).isdisjoint(_scripts(ends)))


def _heads_numbers(top: Sequence[str], body: _Rows) -> bool:
    """Whether a word stands above a column of numbers."""
    return any(
        word and not is_edge_data(word) and column and all(map(is_number, column))
        for word, column in zip(top, _columns(body), strict=False)
        if len(column) > 1 or len(body[0]) == len(top) > 2
    )


def _is_only_isolated_edge(top: Sequence[str], body: _Rows) -> bool:
    uses = Counter(cell for cells in body for cell in cells[:2])
    are_alike = all(
        is_symbol(name) and name.islower() == top[0].islower() for name in [*uses, *top[:2]]
    )
    is_new = len(top) > 1 and not any(cell in uses or is_number(cell) for cell in top[:2])
    is_new = is_new and (not are_alike or top[:2] == ["x", "y"])
    return is_new and bool(body) and all(len(r) < 2 or uses[r[0]] + uses[r[1]] > 2 for r in body)


def _paired_columns(header: Sequence[str], names: set[str], delimited: bool) -> int | None:
    """The first of two adjacent columns with headings such as `Node 1, Node 2` or `u, v`."""
    for i, (left, right) in enumerate(pairwise(map(fold_name, header[:20]))):
        is_numbered = (
            len(left) > 2 and left[:-1] == right[:-1] and left[-1] + right[-1] in {"12", "ab"}
        )
        if is_numbered and not any(fold_name(name).startswith(left[:-1]) for name in names):
            return i
        if delimited and f"{left} {right}" in _PAIRED_HEADINGS:
            return i
    return None


def _find_ends(header: Sequence[str], body: _Rows) -> tuple[tuple[int, int], str]:
    """The two columns of ends, and what is unclear if the evidence does not decide."""
    columns = _columns(body)
    if len(columns) < 3:
        return (0, 1), ""
    if (paired := _paired_columns(header, set(), delimited=True)) is not None:
        return (paired, paired + 1), ""
    if not header and len(columns) > max(4, 2 * len(body)):
        return (0, 1), _NO_ENDS
    numeric = [all(map(is_edge_data, column)) for column in columns]

    def share_names(i: int, j: int, loops: int = len(body) // 2) -> bool:
        same = sum(len(cells) > j and cells[i] == cells[j] for cells in body)
        return (
            numeric[i] == numeric[j]
            and same <= loops
            and not set(columns[i]).isdisjoint(columns[j])
        )

    if header:
        is_labelled = is_row_label(header[0]) and not _recurs(columns[0])
        is_labelled = is_labelled and (not header[0] or numeric[0] or not share_names(0, 1))
    else:
        is_labelled = len(body) > 2 and is_serial(columns[0]) and share_names(1, 2, loops=0)
        is_labelled = is_labelled and not share_names(0, 1, loops=0)
    is_measured = numeric[0] and not any(map(str.isdigit, columns[0])) and share_names(1, 2)
    usable = range(1 if is_labelled or is_measured else 0, len(columns))
    first_two = usable[0], usable[1]
    pairs = [pair for pair in combinations(usable, 2) if share_names(*pair)]
    # Weights may equal the numbers of vertices by chance, so words are better evidence.
    of_words = [pair for pair in pairs if not numeric[pair[0]]]
    if of_words and not (first_two in pairs and numeric[usable[0]]):
        return of_words[0], ""
    is_alike = numeric[usable[0]] == numeric[usable[1]]
    has_only_data = all(numeric[i] for i in usable[2:])
    if not of_words and (first_two in pairs or (has_only_data and is_alike)):
        later = usable[1], usable[:3][-1]
        is_later_better = share_names(*later, loops=0) and not share_names(*first_two, loops=0)
        is_unclear = is_later_better and (header or first_two not in pairs)
        return first_two, _NO_ENDS if is_unclear else ""
    if not of_words and pairs and (pairs[0][0] == usable[0] or not _recurs(columns[usable[0]])):
        return pairs[0], ""
    if len(usable) == 2 or (header and _are_nouns([header[i] for i in first_two if header[i:]])):
        return first_two, ""
    return first_two, _NO_ENDS


def _columns(rows: _Rows) -> list[list[str]]:
    """The filled cells of each of the first columns."""
    width = min(max(map(len, rows), default=0), 20)
    return [[cells[i] for cells in rows if i < len(cells) and cells[i]] for i in range(width)]


def _recurs(names: Sequence[str]) -> bool:
    return len(set(names)) < len(names)


def _are_nouns(words: Sequence[str]) -> bool:
    return all(_VERTEX_NOUN.search(fold_name(word)) for word in words)


def _scripts(names: Sequence[str]) -> set[str]:
    """Such as LATIN or CYRILLIC."""
    return {unicodedata.name(name[0], "").partition(" ")[0] for name in names}
