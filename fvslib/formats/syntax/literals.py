"""Parsing data as programs and mathematicians write it. Nothing is run.

One grammar covers the literals of Python, JavaScript, Mathematica, Maple, MATLAB and set
notation: brackets of three kinds, calls, arrows between names, and assignments.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from fvslib.formats.limits import check_nesting, check_values
from fvslib.formats.syntax.tokens import Tokens
from fvslib.formats.text import line_error
from fvslib.graphs.basics import check_size

_TOKEN = re.compile(
    r"""(?:\s++|(?:\#|%|//).*+|/\*(?s:.*?)(?:\*/|\Z)|\(\*(?s:.*?)(?:\*\)|\Z)|\$
        |<class\ '\w++'>,|>>>?|sage:|(?:In|Out)\ ?\[\d++\]:?=?|\.\.\.(?=\ *+\n)
        |(?:from\ [\w.]++\ )?import\ .*+|with\(\w++\)[:;]|(?:const|let|var)\ (?=\w++\ *+=))*+
    (?:(?P<string>[bru]?(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'))
    |(?P<number>(?:(?<![\w)\]"'])-)?(?:\d++(?:\.(?!\.)\d*+)?|\.\d++)(?:[eE][-+]?\d++|/\d++)?(?!\w))
    |(?P<call>\w[\w.]*+[(\[])|(?P<word>\w(?:[\w′]|\.\w)*+|∞|∅)
    |(?P<both_ways><->|--(?!>)|-(?![->])|[–—↔\uf3d4]|\\\[UndirectedEdge\])
    |(?P<one_way>--?>|[→\uf3d5]|\\\[(?:DirectedEdge|Rule)\])
    |(?P<assign>:=|<-|=)|(?P<dots>\.\.\.?|…|\\l?dots)|(?P<mark>.)|(?P<end>\Z))""",
    re.VERBOSE,
)
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_CONSTANTS = {"True": True, "true": True, "False": False, "false": False}
_NOTHING = {"None", "null"}
_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,200}")
_ESCAPE = re.compile(r"""\\(?:u([0-9a-fA-F]{4})|(["'\\]))""")


class Word(str):
    """Text that stood without quotes: the name of a vertex or of a variable."""


@dataclass(frozen=True)
class Chain:
    """Values joined by dashes or arrows, as in `a <-> b`, or Mathematica's rule `Name -> 2`."""

    parts: tuple[Any, ...]
    directed: bool


@dataclass(frozen=True)
class Call:
    """`name(…)` or `name[…]`. Further subscripts, as in `G.nodes[1]["cost"]`, are arguments too."""

    name: str
    arguments: list[Any]
    keywords: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class PastedStatement:
    line: int
    value: Any
    """An int, text, a list, a tuple, a dict, a `Chain` or a `Call`. A decimal stays as text."""
    target: Any = None
    """What the value is assigned to, if anything."""


def parse_statements(text: str) -> Iterator[PastedStatement]:
    """The assignments and bare values of a text.

    >>> [(s.target, s.value) for s in parse_statements("n = 2; E := {[1 2; 2 3], ('a', 0.5)}")]
    [('n', 2), ('E', [[[1, 2], [2, 3]], ('a', '0.5')])]
    """
    if '"' not in text and "'" not in text:
        text = text.replace("\\{", "{").replace("\\}", "}")
    return _LiteralParser(text).statements()


class _LiteralParser:
    def __init__(self, text: str) -> None:
        self._tokens = Tokens(_TOKEN, text, "code")
        self._value_count = 0

    def statements(self) -> Iterator[PastedStatement]:
        tokens = self._tokens
        while tokens.kind != "end":
            line, target, value = tokens.line, None, self._value(0)
            if tokens.kind == "assign":
                tokens.take()
                target, value = value, self._value(0)
            is_separated = any(map(tokens.skip, ";,:."))
            if not (is_separated or tokens.kind == "end" or tokens.starts_line):
                raise tokens.unexpected("a new line")
            yield PastedStatement(line, value, target)

    def _value(self, depth: int) -> Any:
        tokens = self._tokens
        parts, directed = [self._operand(depth)], False
        while tokens.kind in {"both_ways", "one_way"}:
            directed = directed or tokens.kind == "one_way"
            tokens.take()
            parts.append(self._operand(depth))
        return Chain(tuple(parts), directed) if len(parts) > 1 else parts[0]

    def _operand(self, depth: int) -> Any:
        tokens = self._tokens
        self._count(1)
        if tokens.kind == "number":
            text = tokens.take()
            return int(text) if _WHOLE.fullmatch(text) else text
        if tokens.kind == "string":
            return _ESCAPE.sub(_unescape, tokens.take().lstrip("bru")[1:-1])
        if tokens.kind == "word":
            return _parse_word(tokens.take())
        if tokens.kind != "call" and tokens.text not in _CLOSING:
            raise tokens.unexpected("a name, a number or a bracket")
        check_nesting(depth + 1, tokens.line)
        if tokens.kind == "call":
            return self._call(depth + 1)
        opening = tokens.take()
        if opening == "[":
            return self._square_brackets(depth + 1)
        return self._braces(depth + 1) if opening == "{" else self._parentheses(depth + 1)

    def _count(self, values: int) -> None:
        self._value_count += values
        check_values(self._value_count)

    def _has_item_before(self, closing: str) -> bool:
        if self._tokens.kind == "end":
            raise self._tokens.unexpected(closing)
        return not self._tokens.skip(closing)

    def _end_item(self, closing: str) -> None:
        if self._tokens.text != closing and not self._tokens.skip(","):
            raise self._tokens.unexpected(f"a comma or {closing}")

    def _parentheses(self, depth: int) -> tuple[Any, ...]:
        items: list[Any] = []
        while self._has_item_before(")"):
            items.append(self._value(depth))
            self._end_item(")")
        return tuple(items)

    def _call(self, depth: int) -> Call:
        tokens = self._tokens
        start = tokens.take()
        call, closing = Call(start[:-1], []), _CLOSING[start[-1]]
        while self._has_item_before(closing):
            value = self._value(depth)
            if isinstance(value, Word) and tokens.skip("="):
                call.keywords[str(value)] = self._value(depth)
            else:
                call.arguments.append(value)
            self._end_item(closing)
        while closing == "]" and tokens.text == "[" and not tokens.starts_line:
            tokens.take()
            call.arguments.extend(self._square_brackets(depth))
        return call

    def _square_brackets(self, depth: int) -> list[Any]:
        """A list, with commas or, as NumPy prints it, without; or MATLAB's rows."""
        tokens = self._tokens
        rows: list[list[Any]] = [[]]
        separators = set()
        while self._has_item_before("]"):
            rows[-1].append(value := self._value(depth))
            if tokens.skip(","):
                separators.add("comma")
            elif tokens.skip(";") or (tokens.starts_line and not isinstance(value, list)):
                rows.append([])
            elif tokens.text != "]":
                separators.add("space")
            if len(separators) > 1:
                raise line_error(tokens.line, "a list needs a comma between all of its items")
        rows = [row for row in rows if row] or [[]]
        return rows if len(rows) > 1 else rows[0]

    def _braces(self, depth: int) -> list[Any] | dict[Any, Any]:
        """A dictionary, or a set as a list."""
        tokens = self._tokens
        items: list[Any] = []
        entries: dict[Any, Any] = {}
        while self._has_item_before("}"):
            if tokens.kind == "dots":
                items += self._numbers_after(items)
            else:
                items.append(self._value(depth))
            if items and tokens.skip(":"):
                key = self._key(items.pop())
                entries[key] = self._value(depth)
            if items and entries:
                raise line_error(tokens.line, "these braces mix keys with plain items")
            self._end_item("}")
        return items or entries

    def _key(self, value: Any) -> Any:
        if isinstance(value, Call) and len(value.arguments) == 1:
            value = value.arguments[0]  # np.int64(1)
        parts = value if isinstance(value, tuple) else (value,)
        if not all(isinstance(part, int | str) for part in parts):
            raise line_error(
                self._tokens.line, "a key must be a name, a number or a tuple of those"
            )
        return value

    def _numbers_after(self, items: list[Any]) -> range:
        """The numbers that the dots of {1, …, 9} stand for, and the one that follows them."""
        tokens = self._tokens
        tokens.take()
        tokens.skip(",")
        first = items[-1] if items else None
        last = self._operand(0) if tokens.kind == "number" else None
        if type(first) is not int or type(last) is not int or items[-2:-1] not in ([], [first - 1]):
            raise line_error(tokens.line, "dots stand only for integers, as in {1, ..., 9}")
        check_size(last - first, 0)
        self._count(max(last - first, 0))
        return range(first + 1, last + 1)


def _parse_word(word: str) -> Any:
    if word == "∅":
        return []
    return None if word in _NOTHING else _CONSTANTS.get(word, Word(word))


def _unescape(escape: re.Match[str]) -> str:
    if escape[2]:
        return escape[2]
    code = int(escape[1], 16)
    return escape[0] if 0xD800 <= code < 0xE000 else chr(code)
