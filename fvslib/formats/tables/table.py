"""Rows of cells, from CSV as spreadsheets save it or from lines as people type them."""

import csv
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice

from fvslib.formats.tables.cells import COMMENTS, NUMBERS_ONLY, Row, rows_of_line, typed_rows
from fvslib.formats.text import content_lines, iter_lines, line_error, normalise_unicode

_DELIMITERS = "\t;,|"
_SAMPLE_ROWS = 1000
_SAMPLE_CELLS = 200_000
_SEPARATOR_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_SHIELDED = re.compile(r'"[^"]*+"|\([^()]*+\)|\{[^{}]*+\}')
_TRAILING_REMARK = re.compile(r"\s# ")
_TYPED = re.compile(r"\S+ +[^\s,]+ +-?\d+,\d+|[(\[{].*[)\]}],?")
_QUOTED_THEN_PADDED = re.compile(r'(?<=")[ ]++(?=[,;|\t]|$)')
_RUN_OF_EDGES = re.compile(r"\s*+(?:\w++--?\w++[,; ]*+){3,}+\s*+")
_MARKDOWN_RULE = re.compile(r"[-|: ]++")
_AS_FORMULA = re.compile(r'''(?<![^,;\t\n])(?:="([^"\n]++)"|"=""([^"\n]++)""")(?![^,;\t\n])''')
_QUOTED_LINE = re.compile(r'^"((?=[^\n]*[;\t]|[^\n]*,\S)(?:[^"\n]|"")*+)"$', re.MULTILINE)
_R_COLUMNS = re.compile(r"(?:\[,\d++\] *+)++")
_R_NUMBER = re.compile(r"\[(?=,\d|\d++,\]),?(\d++),?\]")
_REMARK = re.compile(r"(?:#|%|//)(?:[\s#%]|$)")


@dataclass(frozen=True)
class CellTable:
    """`rows()` reads the filled rows afresh each time, so a long file is never held as cells."""

    rows: Callable[[], Iterator[Row]]
    delimited: bool = True

    @cached_property
    def sample(self) -> list[list[str]]:
        """The cells of the first rows: enough to tell what kind of table this is."""
        sample, size = [], 0
        for _, cells in islice(self.rows(), _SAMPLE_ROWS):
            sample.append(cells)
            if (size := size + len(cells)) > _SAMPLE_CELLS:
                break
        return sample

    @property
    def is_all_in_sample(self) -> bool:
        return len(self.sample) < _SAMPLE_ROWS and sum(map(len, self.sample)) <= _SAMPLE_CELLS

    def below(self, count: int) -> "CellTable":
        return (
            CellTable(lambda: islice(self.rows(), count, None), self.delimited) if count else self
        )

    def top(self, count: int) -> "CellTable":
        return CellTable(lambda: islice(self.rows(), count), self.delimited)

    def without_margin(self) -> "CellTable":
        """The table without the empty columns at its left."""
        margin = min((next(i for i, c in enumerate(row) if c) for row in self.sample), default=0)
        if not margin:
            return self
        return CellTable(
            lambda: ((n, c if any(c[:margin]) else c[margin:]) for n, c in self.rows())
        )


def table_of_sheet(rows: tuple[tuple[str, ...], ...]) -> CellTable:
    """The filled rows of a workbook's sheet."""
    filled = [(number, list(cells)) for number, cells in enumerate(rows, start=1) if cells]
    return CellTable(filled.__iter__).without_margin()


def trimmed(cells: list[str]) -> list[str]:
    """The cells without their padding, and without the empty ones at the end."""
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def table_of(text: str, spreadsheet: bool = False) -> CellTable:
    """`spreadsheet` says that the file's name promises CSV, where a space separates nothing."""
    text = _without_wrapping(normalise_unicode(text))
    if hint := _SEPARATOR_HINT.match(text):
        delimiter, text, spreadsheet = hint[1], text[hint.end() - 1 :], True
        if delimiter in _DELIMITERS:
            return CellTable(partial(_delimited_rows, text, delimiter, True)).without_margin()
    if _RUN_OF_EDGES.fullmatch(text):
        return CellTable(
            lambda: ((1, [pair]) for pair in re.findall(r"[\w-]+", text)), delimited=False
        )
    lines = [line[:5000] for _, line in islice(content_lines(text), 200) if not _REMARK.match(line)]
    bare = [
        _SHIELDED.sub("_", _TRAILING_REMARK.split(line)[0])
        for line in lines
        if not _TYPED.fullmatch(line)
    ]
    if not (delimiter := _delimiter(bare, len(lines), spreadsheet)):
        return CellTable(partial(typed_rows, text), delimited=False)
    cells = [cell.strip() for line in bare if delimiter in line for cell in line.split(delimiter)]
    strict = spreadsheet or any(" " in cell or cell.lower() == "source" for cell in cells)
    spaced = [line.split() for line in bare if delimiter not in line]
    if not strict and any(len(words) == 2 and set(words) & set(cells) for words in spaced):
        return CellTable(partial(typed_rows, text), delimited=False)
    return CellTable(partial(_delimited_rows, text, delimiter, strict)).without_margin()


def _without_wrapping(text: str) -> str:
    """Without what Excel puts round cells and lines, and R round row and column numbers."""
    if '="' in text:
        text = _AS_FORMULA.sub(lambda cell: f'"{cell[1] or cell[2]}"', text)
    lines = [line for _, line in islice(content_lines(text[:20_000]), 50)]
    if len(lines) > 1 and all(map(_QUOTED_LINE.fullmatch, lines[:-1] if lines[2:] else lines)):
        return _QUOTED_LINE.sub(lambda line: line[1].replace('""', '"'), text)
    if lines and _R_COLUMNS.fullmatch(lines[0]):
        is_square = lines[0].count("[") == text.count(",]") > 3
        return _R_NUMBER.sub(r"\1" if is_square else "", text)
    return text


def _delimiter(lines: list[str], line_count: int, spreadsheet: bool) -> str | None:
    """The mark that separates cells on most lines. A comma yields, since numbers have them too."""
    counts = {d: sum(d in line.strip(d + " ") for line in lines) for d in _DELIMITERS}
    if all(NUMBERS_ONLY.fullmatch(line) for line in lines) and any(" " in line for line in lines):
        return None
    most = max(counts.values())
    if not most or (not spreadsheet and 2 * most < line_count):
        return None
    return next(d for d in _DELIMITERS if counts[d] >= 0.7 * most)


def _delimited_rows(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    """Unless `strict`, a line without the delimiter is split as typed, and # starts a comment."""
    lines = (_uncommented(line, delimiter, strict) + "\n" for line in iter_lines(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            if not strict and number > 1 and len(cells) == 1 and " " in cells[0].strip():
                yield from rows_of_line(cells[0].strip(), number)
            elif cells := trimmed(cells):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise line_error(
            number, "a quotation mark is out of place, or a cell is too long"
        ) from None


def _uncommented(line: str, delimiter: str, strict: bool) -> str:
    # In a spreadsheet, "#1,#2" is an edge.
    if line.lstrip().startswith(COMMENTS) and (
        not strict or delimiter not in line.rstrip(delimiter) or _REMARK.match(line.lstrip())
    ):
        return ""
    if delimiter == "|" and _MARKDOWN_RULE.fullmatch(line):
        return ""
    if not strict and "# " in line:
        line = _TRAILING_REMARK.split(line, maxsplit=1)[0]
    return _QUOTED_THEN_PADDED.sub("", line) if '" ' in line else line
