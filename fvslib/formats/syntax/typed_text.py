"""The tokeniser for text that people type: pasted edges, the edge box and a lesson's `edges`.

`tokenise` cuts a line at a separator, but never inside quotes or parentheses. Cells and paths
differ only in their separators.
"""

import json
import re
from collections.abc import Iterator

from fvslib.formats.text import is_symbol, line_error

COMMENTS = ("#", "%", "//")
DASH = re.compile(r"(?:<?-++>?|[–—→↔])")
SPACED_DASH = re.compile(rf"(?<=\s){DASH.pattern}(?=\s)")
PUNCTUATION = re.compile("[,;]")

_ENCLOSED = re.compile(
    r"""(?<!\\)"(?:[^"\\]|\\.)*+"|“[^“”]*+”|(?<![^\s,;>-])'[^']*+'|\([^()]*+\)"""
)
_SPACE = re.compile(r"\s++")
_GAP = re.compile(r"[\s,;|]++")
_PADDED_DASH = re.compile(rf"(?<!\s)\s++({DASH.pattern})\s++")
_PUNCTUATION_BETWEEN_NAMES = re.compile(r";|,(?=\s|$)|(?<=\s),")
_CELL_SEPARATOR = re.compile(r"\t*+[,;|]\t*+|\t[\t ]*+(?![,;|])")
_NEEDS_TOKENISING = re.compile(r"""["'“#,;|{(\t]""")
_REMARK = re.compile(r"\s#(?:\s|$)|^[^\s,;]++[\s,;]++\w\S*+\s++#")
_EDGE_DATA = re.compile(r"(.*?)\s(\{(?:'.*)?\})|([^,]*?[^\s,]\s++[^\s,]++)\s++(-?\d++,\d++)")
_NUMBERS = re.compile(r"[-+.\d\s]*+")


class Quoted(str):
    """A token that stood in quotes, and so is a name whatever it looks like."""


def mask(text: str) -> str:
    """Blank out whatever stands in quotes or parentheses, keeping the length."""
    return _ENCLOSED.sub(lambda enclosed: "_" * len(enclosed[0]), text)


def tokenise(text: str, separator: re.Pattern[str]) -> list[str]:
    """The pieces between separators, stripped. Empty pieces are kept."""
    cuts = [edge for found in separator.finditer(mask(text)) for edge in found.span()]
    bounds = [0, *cuts, len(text)]
    return [text[start:end].strip() for start, end in zip(bounds[::2], bounds[1::2], strict=True)]


def unquote(name: str) -> str:
    """A name without its quotes, if it has any."""
    if len(name) < 2 or name[0] + name[-1] not in {'""', "''", "“”"}:
        return name
    if name[0] != '"':
        return Quoted(name[1:-1])
    try:
        return Quoted(json.loads(name).encode().decode())
    except ValueError:
        return Quoted(name[1:-1].replace('""', '"'))


def strip_remark(line: str) -> str:
    """The line without a remark after #. In `x #1`, the second name starts with #."""
    remark = _REMARK.search(mask(line)) if "#" in line else None
    return line[: line.rindex("#", 0, remark.end())].rstrip() if remark else line


def split_words(line: str) -> list[str]:
    """The tokens between spaces, commas, semicolons and bars."""
    return list(filter(None, tokenise(line, _GAP)))


def split_cells(line: str, number: int) -> list[str]:
    """The cells of one row. Spaces separate them only on a line that has no other separator.

    >>> split_cells("New York, Boston", 1), split_cells('"New York" Boston 2,5 # by train', 1)
    (['New York', 'Boston'], ['New York', 'Boston', '2,5'])
    """
    if not _NEEDS_TOKENISING.search(line):
        return line.split()
    line, data = strip_remark(line).rstrip(",;|\t "), []
    if _NUMBERS.fullmatch(line):
        return line.split()
    # NetworkX's {'weight': 2} and a weight such as 2,5 have commas of their own.
    if parts := _EDGE_DATA.fullmatch(line):
        line, *data = filter(None, parts.groups())
    cells = tokenise(line, _CELL_SEPARATOR)
    if len(cells) == 1:
        cells = tokenise(line, _SPACE)
    if any(mask(cell).startswith('"') for cell in cells):
        raise line_error(number, "a quotation mark is never closed")
    return [*map(unquote, cells), *data]


def split_paths(line: str, number: int | None, commas_in_names: bool) -> Iterator[list[str]]:
    """The names along each path on a line. A name on its own is a path of one vertex.

    >>> list(split_paths("a-b-c d, New York - Jean-Luc", 1, commas_in_names=False))
    [['a', 'b', 'c'], ['d'], ['New York', 'Jean-Luc']]
    """
    for part in tokenise(line, _PUNCTUATION_BETWEEN_NAMES if commas_in_names else PUNCTUATION):
        if all(is_symbol(word) or DASH.fullmatch(word) for word in part.split()):
            part = _PADDED_DASH.sub(r"\1", part)
        if SPACED_DASH.search(mask(part)):
            paths = [tokenise(part, SPACED_DASH)]
        else:
            paths = [tokenise(word, DASH) for word in tokenise(part, _SPACE) if word]
        for path in paths:
            if not all(path):
                raise line_error(number, "a dash needs a vertex on each side, as in a-b")
            yield list(map(unquote, path))


def has_commas_in_names(text: str) -> bool:
    """Whether a comma with no space beside it is part of a name, rather than between two paths.

    >>> [has_commas_in_names(text) for text in ("0,0-0,1-1,1", "s-0,1-t", "1-2,2-3,3-1")]
    [True, True, False]
    """
    parts = tokenise(_PADDED_DASH.sub(r"\1", text), _PUNCTUATION_BETWEEN_NAMES)
    groups = [mask(part).split() for part in parts]
    paths = [DASH.split(word) for group in groups for word in group]
    plain = {name for path in paths for name in path if "," not in name}
    with_commas = {name for path in paths for name in path} - plain
    if not with_commas or not plain:
        return bool(with_commas)
    pieces = {piece for name in with_commas for piece in name.split(",")}
    if all(map(str.isdigit, pieces)) and not any(map(str.isdigit, plain)):
        return True
    # Where commas separate paths, spaces do not, and a path starts and ends with a plain name.
    ends_have_commas = any("," in path[0] + path[-1] for path in paths if len(path) > 1)
    is_spaced = any(len(group) > 1 for group in groups)
    return ends_have_commas and (is_spaced or max(map(len, paths)) == 2)
