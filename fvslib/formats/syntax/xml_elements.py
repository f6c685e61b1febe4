"""XML as a stream of small elements, with line numbers and without entities."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from fvslib.errors import LimitError
from fvslib.formats.limits import MAX_NESTING, check_nesting, check_values
from fvslib.formats.text import line_error

_CHUNK = 2**18
_MAX_HELD_ELEMENTS = 500_000
_CUT_SHORT = {
    expat.errors.codes[message]
    for message in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)
}


@dataclass(slots=True)
class Element:
    tag: str
    """Without its namespace, since programs disagree on those."""
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def required(self, name: str) -> str:
        if name not in self.attributes:
            raise line_error(self.line, f"this <{self.tag}> has no {name}")
        return self.attributes[name]

    def descendants(self, tag: str) -> Iterator["Element"]:
        for child in self.children:
            if child.tag == tag:
                yield child
            elif child.children:
                yield from child.descendants(tag)


class _ElementCollector:
    """Builds the wanted elements with their contents, and lets everything else go by."""

    def __init__(self, whole: Collection[str], opened: Collection[str], first_line: int) -> None:
        self.ready: list[tuple[Element, int]] = []
        self._whole, self._opened, self._first_line = whole, opened, first_line
        self._stack: list[Element | None] = []
        self._held = 0
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        self.parser.EntityDeclHandler = self._refuse_entity
        self.parser.SkippedEntityHandler = self._refuse_entity

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self._first_line - 1

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag, depth = tag.rpartition(":")[2], len(self._stack)
        if depth >= MAX_NESTING:
            check_nesting(depth + 1, self.line)
        parent, element = self._stack[-1] if depth else None, None
        if tag in self._whole:
            element, self._held = Element(tag, attributes, self.line), 0
        elif parent:
            parent.children.append(element := Element(tag, attributes, self.line))
            self._held += 1
            check_values(self._held, _MAX_HELD_ELEMENTS)
        if tag in self._opened or not depth:
            self.ready.append((Element(tag, attributes, self.line), depth))
        self._stack.append(element)

    def _end(self, _: str) -> None:
        element = self._stack.pop()
        if element and element.tag in self._whole:
            self.ready.append((element, len(self._stack)))

    def _text(self, text: str) -> None:
        if (element := self._stack[-1]) and not element.children:
            element.pieces.append(text)

    def _refuse_entity(self, *_: object) -> None:
        raise LimitError(f"line {self.line}: XML entities are not allowed; write out their text")


def iter_elements(
    text: str, whole: Collection[str] = (), opened: Collection[str] = ()
) -> Iterator[tuple[Element, int]]:
    """Yield elements with their depths: `whole` ones as they close, others as they open."""
    body = text.lstrip()
    collector = _ElementCollector(whole, opened, text.count("\n", 0, len(text) - len(body)) + 1)
    try:
        for start in range(0, len(body) + 1, _CHUNK):
            collector.parser.Parse(body[start : start + _CHUNK], start + _CHUNK > len(body))
            yield from collector.ready
            collector.ready.clear()
    except expat.ExpatError as error:
        cause = f"this is not valid XML ({expat.ErrorString(error.code)})"
        cause = "the XML ends unexpectedly here" if error.code in _CUT_SHORT else cause
        raise line_error(collector.line, cause) from None
