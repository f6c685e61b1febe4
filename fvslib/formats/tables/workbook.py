"""Excel workbooks (.xlsx). Each sheet is a table like any other."""

import io
import warnings
import zipfile
from datetime import datetime, time
from typing import Any

from fvslib.errors import FormatError, FvsError
from fvslib.formats.limits import check_file_size, check_values
from fvslib.formats.syntax.xml_elements import iter_elements
from fvslib.formats.text import decode_text, normalise_unicode

SIGNATURE = b"PK\x03\x04"
_BEFORE_MARKUP = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"
_MAX_CELLS = 7_000_000


def read_sheets(content: bytes) -> dict[str, tuple[tuple[str, ...], ...]]:
    """The visible sheets that hold anything, in order, by their names."""
    try:
        _check_archive(content)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            sheets = _read_sheets(content)
    except FvsError:
        raise
    except Exception:  # zipfile and openpyxl raise a dozen kinds of error on a damaged file
        raise FormatError("this workbook or zip file is damaged or cut short") from None
    if not sheets:
        raise FormatError("the workbook is empty")
    return sheets


def _check_archive(content: bytes) -> None:
    """Refuse oversized members and XML entities, since openpyxl has no limits of its own."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_file_size(sum(member.file_size for member in archive.infolist()), unpacked=True)
        if "xl/workbook.xml" not in archive.namelist():
            raise FormatError(
                "this zip file is not an .xlsx workbook; unpack it, or save it as CSV"
            )
        for member in archive.infolist():
            with archive.open(member) as file:
                part = file.read(member.file_size)
            is_markup = part.lstrip(_BEFORE_MARKUP).startswith(b"<")
            if is_markup and not member.filename.endswith((".vml", ".svg")):
                list(iter_elements(decode_text(part)))


def _read_sheets(content: bytes) -> dict[str, tuple[tuple[str, ...], ...]]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    sheets = {}
    cell_count = 0
    sheet: Any
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        # The size that a sheet declares is often wrong, and would cut it short.
        sheet.reset_dimensions()
        rows = []
        for cells in sheet.iter_rows():
            check_values(cell_count := cell_count + len(cells) + 5, _MAX_CELLS)
            row = ["" if cell.value is None else _display_text(cell).strip() for cell in cells]
            while row and not row[-1]:
                row.pop()
            rows.append(tuple(row))
        while rows and not rows[-1]:
            rows.pop()
        if rows:
            sheets[sheet.title] = tuple(rows)
    return sheets


def _display_text(cell: Any) -> str:
    """A cell's value as the user sees it."""
    value = cell.value
    if isinstance(value, float):
        # Excel shows 15 digits, so its 0.30000000000000004 is the 0.3 that was meant.
        return f"{value:.15g}"
    if type(value) is int and set(cell.number_format) == {"0"}:
        return str(value).zfill(len(cell.number_format[:100]))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return normalise_unicode(str(value))
