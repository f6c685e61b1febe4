"""From bytes to text, lines and numbers, however the file was saved."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

from fvslib.errors import FormatError, FvsError, LimitError, quote_text
from fvslib.formats.encoding import decode
from fvslib.formats.limits import MAX_LINE_LENGTH

TOTALS = {"total", "totals", "grandtotal", "sum", "summe", "gesamt"}
"""What spreadsheets call a row or column of sums."""

_NUMBER = re.compile(r"[-+−]?(?:\d++(?:[.,]\d*+)*+|[.,]\d++)(?:[eE][-+]?\d++|/\d++)?", re.ASCII)
_FENCE = re.compile(r"\s*+```[\w-]*+[ \t]*+\n")
_FIXED_SPACE = re.compile("[\u00a0\u2007\u202f]")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff]")
_AS_PYTHON_WRITES = str.maketrans(",−dD", ".-ee")
_SYMBOL = re.compile(r"(?:[^\W\d]|[^\W\d]*+\d++)[′']*+")
_EDGE_DATA = re.compile(
    _NUMBER.pattern + r"|\{.*\}|(?i:n/?a|nan|inf|null|none)|\d{1,4}[-/]\d\d?[-/]\d[\d:T ]*+"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([,. '’])\d{3}(?:\1\d{3})*((?!\1)[,.]\d+)?")
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．／", "0123456789./")
_CHUNK = 2**16
_MAX_COUNT_DIGITS = 30


def decode_text(content: bytes) -> str:
    """The text, with no byte-order mark and with \\n for every line ending."""
    return normalise_newlines(decode(content).text)


def normalise_newlines(text: str) -> str:
    """The text with \\n for every line ending, and without byte-order marks."""
    # Joined files have a mark at each seam, and old DOS programs end a file with Ctrl-Z.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")


def strip_code_fence(text: str) -> str:
    """Remove the ``` lines around text that was copied from a chat or a README."""
    if not (fence := _FENCE.match(text)):
        return text
    return "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")


def normalise_unicode(text: str) -> str:
    """Give names that look the same one spelling: ü has two, and a space has several."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _FIXED_SPACE.sub(" ", text)))


def line_error(line: int | None, problem: str) -> FormatError:
    """An error that names its line, if that is known."""
    return FormatError(problem if line is None else f"line {line}: {problem}")


@contextmanager
def errors_at_line(line: int) -> Iterator[None]:
    """Make any error of ours name this line, unless it names one already."""
    try:
        yield
    except FvsError as error:
        if str(error).startswith("line "):
            raise
        raise type(error)(f"line {line}: {error}") from None


def iter_lines(text: str) -> Iterator[str]:
    """Yield the lines in chunks, since a list of them all can take thirty times the file's size."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _CHUNK)
        end = len(text) - text.endswith("\n") if end < 0 else end
        if end - start > MAX_LINE_LENGTH + _CHUNK:
            raise LimitError(
                f"a line is past the limit of {MAX_LINE_LENGTH:,} characters; "
                "write each edge on a line of its own"
            )
        yield from text[start:end].split("\n")
        start = end + 1


def content_lines(text: str, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Each line that is neither blank nor a comment, stripped, after its number."""
    for number, line in enumerate(map(str.strip, iter_lines(text)), start=1):
        if line and not line.startswith(comments):
            yield number, line


def is_number(text: str) -> bool:
    """Whether the text is a number, with a decimal point or comma.

    >>> [is_number(text) for text in ("-2", "1,5", ".5e3", "3/2", "b", "")]
    [True, True, True, True, False, False]
    """
    return _NUMBER.fullmatch(text) is not None


def is_edge_data(text: str) -> bool:
    """Whether a cell is a weight, a missing weight, a date, or NetworkX's `{'weight': 2}`."""
    return _EDGE_DATA.fullmatch(text) is not None


def remove_digit_grouping(cell: str) -> str:
    """A number without the marks between its thousands, where they can mean nothing else.

    >>> list(map(remove_digit_grouping, ("1,200.5", "1.200,5", "1 200", "1.200.000", "1,200")))
    ['1200.5', '1200,5', '1200', '1200000', '1,200']
    """
    cell = cell.translate(_FULL_WIDTH)
    grouped = _GROUPED.fullmatch(cell)
    if not grouped or (grouped[1] in ",." and not grouped[2] and cell.count(grouped[1]) == 1):
        return cell
    return cell.replace(grouped[1], "")


def is_symbol(text: str) -> bool:
    """Whether it names a vertex as a textbook would: by a letter, a number, or both.

    >>> [is_symbol(text) for text in ("a", "12", "v_1", "node7", "the", "1.5")]
    [True, True, True, True, False, False]
    """
    return _SYMBOL.fullmatch(text) is not None


def is_natural_number(text: str) -> bool:
    """Whether the text is a count: digits alone, and not too many."""
    return text.isdigit() and text.isascii() and len(text) <= _MAX_COUNT_DIGITS


def parse_count(text: str, line: int) -> int:
    """The count that the text spells, or an error that names the line."""
    if not is_natural_number(text):
        raise line_error(line, f"expected an integer, not {quote_text(text)}")
    return int(text)


def parse_vertex(text: str, count: int, line: int) -> int:
    """A vertex of a file that numbers them from 1 to `count`."""
    if not 1 <= (number := parse_count(text, line)) <= count:
        raise line_error(
            line, f"there is no vertex {number}: the file declares vertices 1 to {count}"
        )
    return number


def parse_entry(text: str, line: int) -> float:
    """An entry of a matrix. Only whether it is 0, 1 or something else matters."""
    try:
        return float(text.translate(_AS_PYTHON_WRITES) or 0)
    except ValueError:
        if is_number(text):
            return 2.0 if text.partition("/")[0].strip("+-0.,") else 0.0
        raise line_error(line, f"expected a number, not {quote_text(text)}") from None


def flip_y(y: str) -> str:
    """Negate a coordinate from a program whose y axis points down."""
    return y[1:] if y.startswith("-") else f"-{y.removeprefix('+')}"
