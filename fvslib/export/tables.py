"""A frame's tables as CSV and as LaTeX."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from fvslib.export.latex_text import WIDE_PAGE, self_compiling, to_latex
from fvslib.export.plain_text import to_plain
from fvslib.views.blocks import (
    Block,
    Button,
    Cell,
    Columns,
    Field,
    Fold,
    Frame,
    Heading,
    Table,
    Tagged,
)
from fvslib.views.figures.diagram import Diagram
from fvslib.views.text.markup import verbatim

_NUMBER = re.compile(r"[−-]?(?:\d+(?:[./]\d+)?|∞)")
_FORMULA_STARTS = ("=", "+", "-", "@")
_CHARACTERS_PER_LINE, _NARROWEST_WRAPPED = 80, 26
_LINES_PER_PAGE = 30
_PACKAGES = "amsmath,amssymb,booktabs"


def flatten_blocks(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Columns):
            yield from flatten_blocks(inner for column in block.columns for inner in column)
        elif isinstance(block, Fold):
            yield Heading(block.summary)
            yield from flatten_blocks(block.blocks)
        else:
            yield block


def blocks_of(frame: Frame) -> list[Block]:
    return list(flatten_blocks([*frame.head, *frame.body]))


def tables_of(frame: Frame) -> list[Table]:
    return [block for block in blocks_of(frame) if isinstance(block, Table)]


def diagrams_of(frame: Frame) -> list[Diagram]:
    return [block for block in blocks_of(frame) if isinstance(block, Diagram)]


def table_csv(table: Table) -> str:
    out = io.StringIO()
    csv.writer(out).writerows([_inert(to_plain(cell)) for cell in row] for row in rows_of(table))
    # Without a byte-order mark, Excel misreads all but ASCII.
    text = out.getvalue()
    return text if text.isascii() else f"\ufeff{text}"


def table_latex(table: Table) -> str:
    if len(table.lines) > _LINES_PER_PAGE:
        return self_compiling(tabular(table, "longtable"), f"{_PACKAGES},longtable", WIDE_PAGE)
    return self_compiling(tabular(table), _PACKAGES, WIDE_PAGE)


def tabular(table: Table, environment: str = "tabular", room: int = _CHARACTERS_PER_LINE) -> str:
    """`room` is how many characters fit on a line. Past that, the long columns wrap."""
    rows = rows_of(table)
    kinds = _column_kinds(rows, room)
    header, *lines = (
        " & ".join(
            to_latex(cell) if kind in "lr" else rf"\raggedright {to_latex(cell)}"
            for cell, kind in zip(row, kinds, strict=True)
        )
        + r" \tabularnewline"
        for row in rows
    )
    repeated = r"\endhead" if environment == "longtable" else ""
    head = [r"\toprule", header, rf"\midrule{repeated}"] if any(table.header) else [r"\toprule"]
    begin = rf"\begin{{{environment}}}{{@{{}}{''.join(kinds)}@{{}}}}"
    return "\n".join([begin, *head, *lines, r"\bottomrule", rf"\end{{{environment}}}"])


def height_of(table: Table, room: int) -> int:
    """About how many lines `tabular` takes."""
    rows = [[to_plain(cell) for cell in row] for row in rows_of(table)]
    widest = _widest_column(rows, room)
    return sum(1 + max(map(len, row)) // (widest + 1) for row in rows)


def _widest_column(rows: list[list[str]], room: int) -> int:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    limits = range(room, _NARROWEST_WRAPPED, -1)
    fitting = (most for most in limits if sum(min(width, most) + 3 for width in widths) <= room)
    return next(fitting, _NARROWEST_WRAPPED)


def _column_kinds(rows: list[list[str]], room: int) -> list[str]:
    plain = [[to_plain(cell) for cell in row] for row in rows]
    widest = _widest_column(plain, room)

    def kind(column: tuple[str, ...]) -> str:
        if all(_NUMBER.fullmatch(cell or "0") for cell in column[1:]):
            return "r"
        return f"p{{{widest / 2:g}em}}" if max(map(len, column)) > widest else "l"

    return [kind(column) for column in zip(*plain, strict=True)]


def rows_of(table: Table) -> list[list[str]]:
    """The header and the lines, as markup."""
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
