"""Splitting a line as people type it: `a b`, `a,b`, `a - b`, `"New York" Boston`."""

import json
import re
from collections.abc import Iterator
from itertools import pairwise

from fvslib.formats.text import content_lines, line_error

Row = tuple[int, list[str]]
"""A line's number and its cells."""

COMMENTS = ("#", "%", "//")
_DASH = r"(?<!\S)(?:<?-++>?|[–—→↔])(?!\S)"
_NEEDS_CARE = re.compile(rf"""["'“#,;|{{(\[]|{_DASH}|^(?=[^\t]*+\t)[^ ]*+ """)
_TOKEN = re.compile(
    rf"""(?P<quoted>"(?:[^"\\]|\\.|"")*+"|'[^']*+'(?![^\s,;])|“[^“”]*+”)
    |(?P<dash>{_DASH})|(?P<separator>[,;|\t])|(?P<word>(?:\([^()]*+\)|[^\s,;|])++)""",
    re.VERBOSE,
)
_BRACKETED_PAIR = re.compile(r"[(\[{]([^()\[\]{},]++,[^()\[\]{}]++)[)\]}],?")
_LIST_OF_PAIRS = re.compile(rf"[\[{{]?(?:\s*+{_BRACKETED_PAIR.pattern})++\s*+[\]}}]?")
_TWO_PAIRS = re.compile(r"\([^()]*+\)\s++\([^()]*+\)")
_DECIMAL_COMMA_WEIGHT = re.compile(r"(\S++\s++\S++)\s++(-?\d++,\d++)")
NUMBERS_ONLY = re.compile(r"[-+.\d\s]*+")


class Quoted(str):
    """A cell that stood in quotes, so it is a name whatever it looks like."""


def typed_rows(text: str) -> Iterator[Row]:
    """The rows of all lines that are neither blank nor comments."""
    for number, line in content_lines(text, COMMENTS):
        if _NEEDS_CARE.search(line):
            yield from rows_of_line(line, number)
        else:
            yield number, line.split()


def rows_of_line(line: str, number: int) -> Iterator[Row]:
    """One row, or one for each edge of a path `a - b - c`."""
    # Two pairs with no comma between them are the ends of an edge, as in a grid.
    if _LIST_OF_PAIRS.fullmatch(line) and not _TWO_PAIRS.fullmatch(line):
        for pair in _BRACKETED_PAIR.finditer(line):
            yield from rows_of_line(pair[1], number)
        return
    line, extra = _without_edge_data(line)
    tokens = _tokens(line.replace("\t", " ") if NUMBERS_ONLY.fullmatch(line) else line, number)
    cuts = [i for i, token in enumerate(tokens) if _is_cut(token)]
    if not cuts:
        cells = [_cell(token) for token in tokens]
    else:
        groups = (tokens[i + 1 : j] for i, j in pairwise([-1, *cuts, len(tokens)]))
        cells = [cell for group in groups for cell in _cells(group)]
    if len(cuts) > 1 and all(tokens[i].lastgroup == "dash" for i in cuts):
        yield from ((number, list(pair)) for pair in pairwise(cells))
    elif cells:
        yield number, cells + extra


def _without_edge_data(line: str) -> tuple[str, list[str]]:
    """Set aside what has commas of its own: NetworkX's `{'weight': 2}`, or a weight `1,5`."""
    if line.endswith("}") and (data := re.search(r"\s\{['}]", line)):
        return line[: data.start()], [line[data.start() + 1 :]]
    if (weighted := _DECIMAL_COMMA_WEIGHT.fullmatch(line)) and line.count(",") == 1:
        return weighted[1], [weighted[2]]
    return line, []


def _tokens(line: str, number: int) -> list[re.Match[str]]:
    tokens: list[re.Match[str]] = []
    for token in _TOKEN.finditer(line):
        if token.lastgroup == "word":
            if token[0] == "#" or (token[0][0] == "#" and _names_in(tokens) >= 2):
                break
            if token[0][0] == '"':
                raise line_error(number, "a quotation mark is never closed")
        # Tabs also line things up, so they separate nothing beside another separator.
        if tokens and "\t" in (token[0], tokens[-1][0]) and _is_cut(token) and _is_cut(tokens[-1]):
            tokens[-1] = tokens[-1] if token[0] == "\t" else token
        else:
            tokens.append(token)
    while tokens and tokens[-1].lastgroup == "separator":
        tokens.pop()
    if tokens and "dash" in (tokens[0].lastgroup, tokens[-1].lastgroup):
        raise line_error(number, "a dash needs a name on each side")
    return tokens


def _is_cut(token: re.Match[str]) -> bool:
    return token.lastgroup in {"dash", "separator"}


def _names_in(tokens: list[re.Match[str]]) -> int:
    return sum(not _is_cut(token) for token in tokens[:10])


def _cells(group: list[re.Match[str]]) -> list[str]:
    """What stands between two separators: bare words make one name, as in `New York`."""
    if not group:
        return [""]
    if len(group) > 1 and all(token.lastgroup == "word" for token in group):
        return [group[0].string[group[0].start() : group[-1].end()]]
    return [_cell(token) for token in group]


def _cell(token: re.Match[str]) -> str:
    return token[0] if token.lastgroup == "word" else unquoted(token[0])


def unquoted(name: str) -> str:
    """A name without its quotes, if it has any."""
    if len(name) < 2 or name[0] + name[-1] not in {'""', "''", "“”"}:
        return name
    if name[0] != '"':
        return Quoted(name[1:-1])
    try:
        return Quoted(json.loads(name).encode().decode())
    except ValueError:
        return Quoted(name[1:-1].replace('""', '"'))
