"""JSON text: measured before it is parsed, and read loosely where people write it as code."""

import json
import re
from itertools import accumulate
from typing import Any

from fvslib.errors import FormatError, LimitError
from fvslib.formats.limits import MAX_NESTING, check_nesting, check_values
from fvslib.formats.syntax.literals import Call, Chain, parse_statements
from fvslib.formats.text import line_error
from fvslib.graphs.numbers import MAX_COST_DIGITS

_ESCAPE = re.compile(rb"\\.", re.DOTALL)
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_STRING = re.compile(rb'"[^"]*+"?')
_DEPTH_STEP = dict(zip(b"[{]}", (1, 1, -1, -1), strict=True))
_LONGEST_LOOSE = 2_000_000


def parse_loose_json(text: str) -> Any:
    """Parse JSON that may have comments, trailing commas, single quotes and bare keys.

    >>> parse_loose_json("{0: [1, 2,], 'a': (True,)} // a remark")
    {'0': [1, 2], 'a': [True]}
    """
    try:
        return parse_json(text)
    except FormatError as error:
        if len(text) > _LONGEST_LOOSE:
            raise
        try:
            first, *others = parse_statements(text)
        except (FormatError, ValueError):
            raise error from None
        if others or first.target is not None or not isinstance(first.value, list | dict):
            raise
        return _as_json(first.value, error)


def _as_json(value: Any, error: FormatError) -> Any:
    if isinstance(value, dict):
        return {
            key if isinstance(key, tuple) else str(key): _as_json(item, error)
            for key, item in value.items()
        }
    if isinstance(value, list | tuple):
        return [_as_json(item, error) for item in value]
    if isinstance(value, Call | Chain):
        raise error
    return str(value) if isinstance(value, str) else value


def parse_json(text: str) -> Any:
    """Parse JSON. Decimals stay as text, so that 0.1 can become 1/10."""
    _check_structure(text)
    try:
        return json.loads(text, parse_float=str, parse_constant=str, strict=False)
    except json.JSONDecodeError as error:
        if not text[error.pos :].strip():
            raise line_error(error.lineno, "the JSON ends unexpectedly here") from None
        cause = f"{error.msg[0].lower()}{error.msg[1:].removesuffix(' at')}"
        raise line_error(
            error.lineno, f"this is not valid JSON ({cause} at column {error.colno})"
        ) from None
    except ValueError:
        raise LimitError(
            f"a number is past the limit of {MAX_COST_DIGITS} digits; scale the numbers"
        ) from None


def _check_structure(text: str) -> None:
    """Measure the nesting before the parser recurses into it."""
    marks = _ESCAPE.sub(b"", text.encode(errors="replace")).translate(None, _NOT_STRUCTURE)
    brackets = _STRING.sub(b"", marks.replace(b'""', b""))
    if MAX_NESTING + 1 in accumulate(map(_DEPTH_STEP.__getitem__, brackets)):
        check_nesting(MAX_NESTING + 1)
    check_values(len(brackets) // 2)
