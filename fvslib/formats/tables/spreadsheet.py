"""Splitting a CSV file or a workbook into rows of cells, for graphs and rosters alike."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from fvslib.formats.encoding import decode
from fvslib.formats.packing import unpack
from fvslib.formats.tables import workbook
from fvslib.formats.text import content_lines, iter_lines, line_error, normalise_newlines

Rows = tuple[tuple[str, ...], ...]

DELIMITERS = "\t;,|"
_DECLARED_DELIMITER = re.compile(r'"?sep=([\t;,|])"?[,;\t]*\n', re.IGNORECASE)
_ENCLOSED = re.compile(r'"[^"]*+"|\([^()]*+\)|\{[^{}]*+\}')
_COMMA_WITHIN_A_CELL = re.compile(r"(?<=\d),(?=\d)|, ")
_PADDING_AFTER_QUOTE = re.compile(r'(?<=")[ ]++(?=[,;|\t]|$)')


@dataclass(frozen=True)
class Spreadsheet:
    """The cells of a file, and what is needed to write them back in the same form."""

    sheets: dict[str, Rows]
    """The visible sheets by name; a text file is one sheet, called "". Empty rows are kept."""
    encoding: str | None = None
    """None for a workbook."""
    delimiter: str | None = None
    """None for a workbook, and for text with a single column."""


def read_spreadsheet(
    content: bytes, encoding: str | None = None, delimiter: str | None = None
) -> Spreadsheet:
    """Read CSV, tab-separated text or an .xlsx workbook. The cells of text keep their padding.

    >>> table = read_spreadsheet(b"ID;Name\\n\\n007;Lovelace, Ada\\n")
    >>> table.sheets[""], table.encoding, table.delimiter
    ((('ID', 'Name'), (), ('007', 'Lovelace, Ada')), 'utf-8', ';')
    """
    content = unpack(content)
    if content.startswith(workbook.SIGNATURE):
        return Spreadsheet(workbook.read_sheets(content))
    text, encoding = decode(content, encoding)
    text = normalise_newlines(text)
    if "\0" in text:
        raise line_error(
            text.count("\n", 0, text.index("\0")) + 1, "this is binary data, not a table"
        )
    declared, text = split_off_declared_delimiter(text)
    lines = iter_lines(text.rstrip("\n").removeprefix("\n" if declared else ""))
    delimiter = delimiter or declared or guess_delimiter(line for _, line in content_lines(text))
    rows = split_rows(lines, delimiter or ",", keep_padding=True)
    return Spreadsheet({"": tuple(tuple(cells) for _, cells in rows)}, encoding, delimiter)


def split_off_declared_delimiter(text: str) -> tuple[str | None, str]:
    """The delimiter in Excel's first line `sep=;`, and the text with that line left blank."""
    declared = _DECLARED_DELIMITER.match(text)
    return (declared[1], text[declared.end() - 1 :]) if declared else (None, text)


def guess_delimiter(lines: Iterable[str], least_share: float = 0) -> str | None:
    """The delimiter that separates cells on most lines, if it does on `least_share` of them.

    >>> guess_delimiter(["Roads, 2024", "a;b;1,5", "b;c;2,5"]), guess_delimiter(["a b"])
    (';', None)
    """
    sample = [_ENCLOSED.sub("_", line[:5000]) for line in islice(lines, 200)]
    counts = Counter[str]()
    for line in sample:
        found = {mark for mark in DELIMITERS if mark in line.strip(mark + " ")}
        # Beside another delimiter, the commas of "1,5" and "Lovelace, Ada" separate nothing.
        if len(found) > 1 and "," not in _COMMA_WITHIN_A_CELL.sub("", sample[0] + line):
            found.discard(",")
        counts.update(found)
    best = max(DELIMITERS, key=counts.__getitem__)
    return best if counts[best] >= max(1, least_share * len(sample)) else None


def split_rows(
    lines: Iterable[str], delimiter: str, keep_padding: bool = False
) -> Iterator[tuple[int, list[str]]]:
    """Each row of CSV, after the number of the line on which it starts."""
    closed = (_PADDING_AFTER_QUOTE.sub("", line) if '" ' in line else line for line in lines)
    reader = csv.reader(
        (f"{line}\n" for line in closed),
        delimiter=delimiter,
        skipinitialspace=not keep_padding,
        strict=True,
    )
    number = 1
    try:
        for cells in reader:
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise line_error(
            number, "a quotation mark is never closed or is out of place, or a cell is too long"
        ) from None
