"""The typed spans of a view's words, and the one parser from markup to them.

Views compose their sentences as strings, with the functions of `markup`. Every output format
renders the spans, and none reads the string itself.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

_ARGUMENT = r"(?:[^\\{}]|\\.)*+"
_COMMAND = (
    rf"\\fvsname\{{{_ARGUMENT}\}}|\\fvsinvite\{{{_ARGUMENT}\}}"
    rf"|\\fvsterm\{{{_ARGUMENT}\}}\{{{_ARGUMENT}\}}"
)
NAME = re.compile(rf"\\fvsname\{{({_ARGUMENT})\}}", re.DOTALL)
# A command is matched atomically, so a $ or * in its argument cannot end a formula or bold text.
_SPAN = re.compile(
    rf"\\fvsname\{{(?P<name>{_ARGUMENT})\}}"
    rf"|\\fvsinvite\{{(?P<invitation>{_ARGUMENT})\}}"
    rf"|\\fvsterm\{{(?P<term>{_ARGUMENT})\}}\{{(?P<meaning>{_ARGUMENT})\}}"
    rf"|\$(?P<formula>(?>{_COMMAND}|[^$])+)\$"
    rf"|\*\*(?P<bold>(?>{_COMMAND}|[^\n])+?)\*\*",
    re.DOTALL,
)
_PLACEHOLDER = re.compile(r"NAME(\d+);")


@dataclass(frozen=True)
class Words:
    """Our own running text."""

    text: str


@dataclass(frozen=True)
class Name:
    """A user's text, such as the name of a vertex. No character in it has a special meaning."""

    text: str


@dataclass(frozen=True)
class Formula:
    """Pieces of LaTeX, and the names between them."""

    parts: tuple[str | Name, ...]

    @property
    def names(self) -> list[str]:
        return [part.text for part in self.parts if isinstance(part, Name)]

    def with_placeholders(self) -> str:
        """LaTeX that is safe to parse. `restore_names` puts the names back into the result."""
        numbers = iter(range(len(self.parts)))
        return "".join(
            rf"\text{{NAME{next(numbers)};}}" if isinstance(part, Name) else part
            for part in self.parts
        )


@dataclass(frozen=True)
class Bold:
    spans: "Spans"


@dataclass(frozen=True)
class Invitation:
    """Words that ask the reader to click or point. Only the app shows them."""

    spans: "Spans"


@dataclass(frozen=True)
class Term:
    """Words whose meaning the app shows on pointing."""

    spans: "Spans"
    meaning: "Spans"


Span: TypeAlias = Words | Name | Formula | Bold | Invitation | Term
Spans: TypeAlias = tuple[Span, ...]


def command(name: str, *arguments: str) -> str:
    """Return the markup for a name, an invitation or a term."""
    escaped = (re.sub(r"[\\{}]", r"\\\g<0>", argument) for argument in arguments)
    return f"\\fvs{name}" + "".join(f"{{{argument}}}" for argument in escaped)


@lru_cache(maxsize=20_000)
def parse_markup(markup: str) -> Spans:
    """
    >>> parse_markup("So **$x$**" + command("name", "$5 {each}"))
    (Words(text='So '), Bold(spans=(Formula(parts=('x',)),)), Name(text='$5 {each}'))
    """
    return tuple(_scan(markup))


def parse_formula(latex: str) -> Formula:
    pieces = NAME.split(latex)
    return Formula(tuple(Name(_unescape(p)) if i % 2 else p for i, p in enumerate(pieces)))


def restore_names(text: str, names: list[str]) -> str:
    return _PLACEHOLDER.sub(lambda found: names[int(found[1])], text) if names else text


def printed_spans(spans: Spans) -> Iterator[Words | Name | Formula]:
    """Yield what remains without styles, meanings and invitations."""
    for span in spans:
        if isinstance(span, Bold | Term):
            yield from printed_spans(span.spans)
        elif not isinstance(span, Invitation):
            yield span


def _scan(markup: str) -> Iterator[Span]:
    done = 0
    for found in _SPAN.finditer(markup):
        if found.start() > done:
            yield Words(markup[done : found.start()])
        done = found.end()
        match found.lastgroup:
            case "name":
                yield Name(_unescape(found["name"]))
            case "formula":
                yield parse_formula(found["formula"])
            case "bold":
                yield Bold(parse_markup(found["bold"]))
            case "invitation":
                yield Invitation(parse_markup(_unescape(found["invitation"])))
            case _:
                words, meaning = map(_unescape, found.group("term", "meaning"))
                yield Term(parse_markup(words), parse_markup(meaning))
    if done < len(markup):
        yield Words(markup[done:])


def _unescape(argument: str) -> str:
    return re.sub(r"\\([\\{}])", r"\1", argument) if "\\" in argument else argument
