"""A table as the graph readers take it: filled rows of trimmed cells, without comments."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import islice

from fvslib.formats.syntax.typed_text import COMMENTS, split_cells, strip_remark
from fvslib.formats.tables.spreadsheet import (
    guess_delimiter,
    split_off_declared_delimiter,
    split_rows,
)
from fvslib.formats.text import content_lines, iter_lines

NumberedRow = tuple[int, list[str]]
"""A line's number and its cells."""

_SAMPLE_ROWS, _SAMPLE_CELLS = 1000, 200_000
_SPACED_ROW = re.compile(r"(?=[^ ]*+ )[-+.\d\s]*+|[^\s,]++ ++[^\s,]++ ++-?\d++,\d++")
_COMMENT = re.compile(r"(?:#|%|//)(?:[\s#%]|$)")
_MARKDOWN_RULE = re.compile(r"[-|: ]++")
_EXCEL_TEXT = re.compile(r'''(?<![^,;\t\n])(?:="([^"\n]++)"|"=""([^"\n]++)""")(?![^,;\t\n])''')
_QUOTED_LINE = re.compile(r'^"((?=[^\n]*[;\t]|[^\n]*,\S)(?:[^"\n]|"")*+)"$', re.MULTILINE)
_R_INDEX = re.compile(r"\[(?=,\d|\d++,\]),?(\d++),?\]")


@dataclass(frozen=True)
class CellTable:
    """`rows()` reads the rows afresh each time, so a long file is never held as cells."""

    rows: Callable[[], Iterator[NumberedRow]]
    delimited: bool = True
    """False if spaces separate the cells."""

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

    def line_of(self, row: int) -> int:
        """The line on which a row starts."""
        return next(islice(self.rows(), row, None), (1, []))[0]

    def slice(self, start: int, stop: int | None = None) -> "CellTable":
        if not start and stop is None:
            return self
        return CellTable(lambda: islice(self.rows(), start, stop), self.delimited)


def table_of_rows(rows: Callable[[], Iterable[tuple[int, Sequence[str]]]]) -> CellTable:
    """The rows of a spreadsheet, without padding, empty rows and a margin of empty columns."""

    def filled_rows(margin: int) -> Iterator[NumberedRow]:
        for number, row in rows():
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield number, cells[margin:] if margin and not any(cells[:margin]) else cells

    table = CellTable(partial(filled_rows, 0))
    margin = min((row.index(next(filter(None, row))) for row in table.sample), default=0)
    return CellTable(partial(filled_rows, margin)) if margin else table


def table_of_text(text: str, is_csv: bool = False) -> CellTable:
    """Split at the delimiter of most lines, or else as typed. In CSV, one line is enough."""
    delimiter, text = split_off_declared_delimiter(_unwrap_cells(text))
    if delimiter is None:
        lines = (line for _, line in content_lines(text) if not _COMMENT.match(line))
        sample = [strip_remark(line[:5000]) for line in islice(lines, 200)]
        if not all(map(_SPACED_ROW.fullmatch, sample)):
            rows = ("" if _SPACED_ROW.fullmatch(line) else line for line in sample)
            delimiter = guess_delimiter(rows, least_share=0 if is_csv else 0.5)
        is_quoted = all(re.fullmatch("'.*'|“.*”", line) for line in sample)
        if not delimiter or is_quoted or (not is_csv and _mixes_separators(sample, delimiter)):
            return CellTable(partial(typed_rows, text), delimited=False)
        is_csv = is_csv or sample[0].lower().startswith("source")
    mark = delimiter
    return table_of_rows(
        lambda: split_rows((_strip_comment(line, mark, is_csv) for line in iter_lines(text)), mark)
    )


def typed_rows(text: str) -> Iterator[NumberedRow]:
    """Each line that is neither blank nor a comment, split at its own separators."""
    for number, line in content_lines(text, COMMENTS):
        if cells := split_cells(line, number):
            yield number, cells


def _mixes_separators(lines: list[str], delimiter: str) -> bool:
    """Whether some line has spaces between cells that other lines delimit."""
    cells = {cell.strip() for line in lines if delimiter in line for cell in line.split(delimiter)}
    spaced = [line.split() for line in lines if delimiter not in line and line not in cells]
    return any(len(words) == 2 and not cells.isdisjoint(words) for words in spaced)


def _unwrap_cells(text: str) -> str:
    """Remove what Excel puts round cells and whole lines, and R round row and column numbers."""
    if '="' in text:
        text = _EXCEL_TEXT.sub(lambda cell: f'"{cell[1] or cell[2]}"', text)
    lines = [line for _, line in islice(content_lines(text), 50)]
    if len(lines) > 1 and all(map(_QUOTED_LINE.fullmatch, lines)):
        return _QUOTED_LINE.sub(lambda line: line[1].replace('""', '"'), text)
    if lines and lines[0].startswith("[,"):
        is_square = lines[0].count("[") == text.count(",]") > 3
        return _R_INDEX.sub(r"\1" if is_square else "", text)
    return text


def _strip_comment(line: str, delimiter: str, is_csv: bool) -> str:
    start = line.lstrip()
    # In CSV, "#1,#2" is an edge.
    if start.startswith(COMMENTS) and (
        not is_csv or delimiter not in line.rstrip(delimiter) or _COMMENT.match(start)
    ):
        return ""
    if delimiter == "|" and _MARKDOWN_RULE.fullmatch(line):
        return ""
    return line if is_csv or "# " not in line else strip_remark(line)
