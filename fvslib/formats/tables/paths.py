"""Paths as people type them: `a-b-c-a c-d`, `a - b, b - c`, `1--2; 2--3`.

This is the one reader of paths, for pasted text, the box beside the drawing and lessons.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from fvslib.formats.tables.cells import Quoted, unquoted
from fvslib.formats.text import is_symbol, line_error

DASH = r"(?:<?-++>?|[–—→↔])"
SPACED_DASH = re.compile(rf"(?<=\s){DASH}(?=\s)")
_ANY_DASH = re.compile(DASH)
_PADDED_DASH = re.compile(rf"(?<!\s)\s++({DASH})\s++")
_SHIELDED = re.compile(
    r"""(?<!\\)"(?:[^"\\]|\\.)*+"|“[^“”]*+”|(?<![^\s,;>-])'[^']*+'|\([^()]*+\)"""
)
_SPACE = re.compile(r"\s++")
_SEPARATOR = re.compile(r";|,(?=\s|$)|(?<=\s),")
_ANY_SEPARATOR = re.compile("[,;]")


def masked(text: str) -> str:
    """The text with whatever stands in quotes or parentheses blanked out, at the same length."""
    return _SHIELDED.sub(lambda shielded: "_" * len(shielded[0]), text)


def split_outside_quotes(text: str, separator: re.Pattern[str]) -> list[str]:
    """The pieces between separators, stripped. Empty pieces are kept."""
    cuts = [edge for found in separator.finditer(masked(text)) for edge in found.span()]
    bounds = [0, *cuts, len(text)]
    return [text[start:end].strip() for start, end in zip(bounds[::2], bounds[1::2], strict=True)]


def walks_in(line: str, number: int | None, commas_in_names: bool) -> Iterator[list[str]]:
    """The names along each path on a line. A name on its own is a path of one vertex.

    >>> list(walks_in("a-b-c d, New York - Jean-Luc", 1, commas_in_names=False))
    [['a', 'b', 'c'], ['d'], ['New York', 'Jean-Luc']]
    """
    for part in split_outside_quotes(line, _SEPARATOR if commas_in_names else _ANY_SEPARATOR):
        if all(is_symbol(word) or _ANY_DASH.fullmatch(word) for word in part.split()):
            part = _PADDED_DASH.sub(r"\1", part)
        if SPACED_DASH.search(masked(part)):
            walks = [split_outside_quotes(part, SPACED_DASH)]
        else:
            paths = filter(None, split_outside_quotes(part, _SPACE))
            walks = [split_outside_quotes(path, _ANY_DASH) for path in paths]
        for walk in walks:
            if not all(walk):
                raise line_error(number, "a dash needs a vertex on each side, as in a-b")
            yield [unquoted(name) for name in walk]


def has_commas_in_names(text: str) -> bool:
    """Whether a comma with no space beside it is part of a name, or separates two paths.

    >>> [has_commas_in_names(text) for text in ("0,0-0,1-1,1", "s-0,1-t", "1-2,2-3,3-1")]
    [True, True, False]
    """
    parts = split_outside_quotes(_PADDED_DASH.sub(r"\1", text), _SEPARATOR)
    paths = [path.split() for path in map(masked, parts)]
    walks = [_ANY_DASH.split(path) for group in paths for path in group]
    plain = {name for walk in walks for name in walk if "," not in name}
    with_commas = {name for walk in walks for name in walk} - plain
    if not with_commas or not plain:
        return bool(with_commas)
    pieces = {piece for name in with_commas for piece in name.split(",")}
    if all(map(str.isdigit, pieces)) and not any(map(str.isdigit, plain)):
        return True
    # Where commas separate paths, spaces do not, and a path starts and ends with a plain name.
    ends_have_commas = any("," in walk[0] + walk[-1] for walk in walks if len(walk) > 1)
    is_spaced = any(len(group) > 1 for group in paths)
    return ends_have_commas and (is_spaced or max(map(len, walks)) == 2)


def rows_of_walk(walk: list[str]) -> list[list[str]]:
    """Each edge of a walk as two cells, or its only vertex as one."""
    return [list(pair) for pair in pairwise(walk)] or [[Quoted(walk[0])]]
