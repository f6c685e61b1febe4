"""A formula's groups and environments as a tree."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from fvslib.errors import FormatError

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[a-zA-Z]+|\\.|(?<!\d)%.*|\s+|[^\s]|\Z")
_DEEPEST = 50

Item: TypeAlias = "str | LatexGroup"


class LatexGroup(NamedTuple):
    """What stands between braces or, if it has a name, in an environment."""

    items: list[Item]
    name: str = ""


def read_latex(latex: str) -> list[Item]:
    r"""Split a formula into commands, characters and groups. Comments are dropped.

    >>> read_latex(r"\frac{1}x")
    ['\\frac', LatexGroup(items=['1'], name=''), 'x']
    """
    opened = [LatexGroup([])]
    for token in _TOKEN.findall(
        re.sub(r"\\\n", r"\\ \n", latex) if "\\\\\n" not in latex else latex
    ):
        name = token.partition("{")[2].removesuffix("}").strip()
        if token == "{" or (name and token.startswith(r"\begin")):
            opened.append(LatexGroup([], name))
            opened[-2].items.append(opened[-1])
            if len(opened) > _DEEPEST:
                raise FormatError("it is nested too deeply")
        elif token == "}" or (name and token.startswith(r"\end")):
            if len(opened) == 1 or opened.pop().name != name:
                raise FormatError(f"{token} closes nothing")
        elif token == "%" or token[:1] == "%":
            opened[-1].items.append(r"\%" if token == "%" else " ")
        elif token:
            opened[-1].items.append(" " if token.isspace() else token)
    if len(opened) > 1:
        name = opened[-1].name
        raise FormatError(rf"\end{{{name}}} is missing" if name else "a closing brace is missing")
    return opened[0].items


def write_latex(items: Sequence[Item]) -> str:
    """The inverse of `read_latex`."""
    return "".join(_pieces(items))


def _pieces(items: Sequence[Item]) -> Iterator[str]:
    for item in items:
        if isinstance(item, str):
            yield item
        elif item.name:
            yield rf"\begin{{{item.name}}}{write_latex(item.items)}\end{{{item.name}}}"
        else:
            yield f"{{{write_latex(item.items)}}}"


def split_at(items: Sequence[Item], separator: str) -> list[list[Item]]:
    parts: list[list[Item]] = [[]]
    for item in items:
        if item == separator:
            parts.append([])
        else:
            parts[-1].append(item)
    return parts


def rows_of(items: Sequence[Item]) -> list[list[Item]]:
    r"""The lines of an environment, without the spacing of \\[4pt], or an empty last line."""
    first, *later = split_at(items, "\\\\")
    rows = [first]
    for row in later:
        start = "".join(item if isinstance(item, str) and len(item) == 1 else "?" for item in row)
        spacing = re.match(r"\*?(?: ?\[ ?-?[\d.]* ?(?:pt|em|ex|mm|cm|in|\?) ?\])?", start)
        rows.append(row[spacing.end() if spacing else 0 :])
    return rows[:-1] if len(rows) > 1 and not without_spaces(rows[-1]) else rows


def without_spaces(items: Sequence[Item]) -> list[Item]:
    return [item for item in items if item != " "]
