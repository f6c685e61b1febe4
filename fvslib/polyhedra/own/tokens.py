"""The words, numbers and signs of typed inequalities, each with its place in the text."""

import json
import re
from typing import NamedTuple

from fvslib.errors import InequalityError, quote_text
from fvslib.polyhedra.own.spelling import WORD

_TOKEN = re.compile(
    rf"""
    (?P<skip>[^\S\r\n]+|\#[^\r\n]*|\ufeff)
    |(?P<end>\r\n|[\r\n;])
    |(?P<number>[0-9]+(?:\.[0-9]+)?|\.[0-9]+)
    |(?P<subscript>x_)
    |(?P<word>{WORD})
    |(?P<quoted>"(?:[^"\\\r\n]|\\.)*"|“[^”\r\n]*”|'[^'\r\n]*')
    |(?P<sign>>=|<=|==|!=|[-+*/()\[\]{{}},:|&<>=≥≤≠−·×∩∪∈])
    """,
    re.VERBOSE,
)
_SAME_SIGN = {"≥": ">=", "≤": "<=", "==": "=", "≠": "!=", "−": "-", "·": "*", "×": "*", "∩": "&"}
_GOES_ON = {":", ",", "+", "-", "(", "{", "and", "or"}
"""After one of these, a statement goes on in the next line."""


class Token(NamedTuple):
    """`kind` is number, word, quoted, subscript, sign or end. It fills `text[start:stop]`."""

    kind: str
    text: str
    start: int
    stop: int


def tokens_of(text: str) -> list[Token]:
    """The tokens, with an end after each statement. A quoted name comes without its quotes.

    >>> [token.text for token in tokens_of('2x("a b") ≥ 1  # a comment')]
    ['2', 'x', '(', 'a b', ')', '>=', '1', '']
    """
    tokens: list[Token] = []
    start = 0
    while start < len(text):
        match = _TOKEN.match(text, start)
        if match is None:
            raise InequalityError(_unreadable(text[start]), text, start, start + 1)
        token = _normalise_token(Token(str(match.lastgroup), match[0], start, match.end()), text)
        start = token.stop
        goes_on = tokens and tokens[-1].kind != "quoted" and tokens[-1].text in _GOES_ON
        if token.kind != "skip" and not (token.kind == "end" and goes_on):
            tokens.append(token)
    last = tokens[-1].stop if tokens else 0
    return [*tokens, Token("end", "", last, last)]


def _normalise_token(token: Token, text: str) -> Token:
    if token.kind == "quoted" and token.text.startswith('"'):
        try:
            return token._replace(text=json.loads(token.text, strict=False))
        except ValueError:
            reason = "inside quotes, write a backslash as \\\\"
            raise InequalityError(reason, text, token.start, token.stop) from None
    if token.kind == "quoted":
        return token._replace(text=token.text[1:-1])
    if token.text == "∈":
        return token._replace(kind="word", text="in")
    return token._replace(text=_SAME_SIGN.get(token.text, token.text))


def _unreadable(character: str) -> str:
    if character in "\"“'":
        return "this quotation mark is never closed"
    return (
        f"{quote_text(character)} has no meaning here; put a vertex's name in quotes if it has one"
    )
