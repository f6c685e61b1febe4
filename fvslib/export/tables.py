"""A frame's tables as CSV and as LaTeX."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from fvslib.export.latex_text import self_compiling, to_latex
from fvslib.export.plain_text import to_plain
from fvslib.views.diagram import Diagram
from fvslib.views.markup import verbatim
from fvslib.views.panel import Block, Button, Cell, Columns, Field, Frame, Table, Tagged

_NUMBER = re.compile(r"[−-]?(?:\d+(?:[./]\d+)?|∞)")
_FORMULA_STARTS = ("=", "+", "-", "@")
_CHARACTERS_PER_LINE = 75
_LINES_PER_PAGE = 30


def flattened(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Columns):
            yield from flattened(inner for column in block.columns for inner in column)
        else:
            yield block


def blocks_of(frame: Frame) -> list[Block]:
    return list(flattened([*frame.head, *frame.body]))


def tables_of(frame: Frame) -> list[Table]:
    return [block for block in blocks_of(frame) if isinstance(block, Table)]


def diagrams_of(frame: Frame) -> list[Diagram]:
    return [block for block in blocks_of(frame) if isinstance(block, Diagram)]


def table_csv(table: Table) -> str:
    out = io.StringIO()
    csv.writer(out).writerows([_inert(to_plain(cell)) for cell in row] for row in _rows(table))
    # Without a byte-order mark, Excel misreads all but ASCII.
    return "\ufeff" * (not out.getvalue().isascii()) + out.getvalue()


def table_latex(table: Table) -> str:
    if len(table.lines) > _LINES_PER_PAGE:
        return self_compiling(tabular(table, "longtable"), "amsmath,amssymb,booktabs,longtable")
    return self_compiling(tabular(table), "amsmath,amssymb,booktabs")


def tabular(table: Table, environment: str = "tabular", room: int = _CHARACTERS_PER_LINE) -> str:
    """`room` is how many characters fit on a line. Past that, the long columns wrap."""
    rows = _rows(table)
    kinds = _column_kinds(rows, room)
    header, *lines = (
        " & ".join(
            to_latex(cell) if kind in "lr" else rf"\raggedright {to_latex(cell)}"
            for cell, kind in zip(row, kinds, strict=True)
        )
        + r" \tabularnewline"
        for row in rows
    )
    repeated = r"\endhead" * (environment == "longtable")
    head = [r"\toprule", header, rf"\midrule{repeated}"] if any(table.header) else [r"\toprule"]
    begin = rf"\begin{{{environment}}}{{@{{}}{''.join(kinds)}@{{}}}}"
    return "\n".join([begin, *head, *lines, r"\bottomrule", rf"\end{{{environment}}}"])


def _column_kinds(rows: list[list[str]], room: int) -> list[str]:
    columns = [[to_plain(cell) for cell in column] for column in zip(*rows, strict=True)]
    widths = [max(map(len, column)) + 3 for column in columns]
    fair = room / len(columns)
    wrapped = sum(width for width in widths if width > fair)
    spare = 1 - (sum(widths) - wrapped) / room
    return [
        rf"p{{\dimexpr{spare * width / wrapped:.2f}\linewidth-2\tabcolsep}}"
        if sum(widths) > room and width > fair
        else "r"
        if all(_NUMBER.fullmatch(cell or "0") for cell in column[1:])
        else "l"
        for column, width in zip(columns, widths, strict=True)
    ]


def _rows(table: Table) -> list[list[str]]:
    rows = [list(table.header), *([_markup(cell) for cell in line.cells] for line in table.lines)]
    width = max(1, *map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows]


def _markup(cell: Cell) -> str:
    match cell:
        case Tagged(text, tag):
            return f"{text} ({tag})" if tag else text
        case Field(value=bool(ticked)):
            return "yes" if ticked else "no"
        case Field():
            return verbatim(str(cell.value))
        case Button():
            return cell.text
    return cell


def _inert(text: str) -> str:
    """A number as programs read it; or text that no spreadsheet takes for a formula."""
    if _NUMBER.fullmatch(text):
        return text.replace("−", "-").replace("∞", "inf")
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text
