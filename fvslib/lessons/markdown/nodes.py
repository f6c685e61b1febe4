"""The typed form of a lesson's text. Every output is written from these nodes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

Style = Literal["em", "strong", "s", "mark", "sub", "sup"]


@dataclass(frozen=True)
class Node:
    children: "Nodes" = field(default=(), kw_only=True)
    line: int = field(default=0, kw_only=True, compare=False)
    """Where it begins in its source, counted from 1."""


Nodes = tuple[Node, ...]


@dataclass(frozen=True)
class Text(Node):
    text: str


@dataclass(frozen=True)
class Styled(Node):
    style: Style


@dataclass(frozen=True)
class Code(Node):
    text: str


@dataclass(frozen=True)
class LineBreak(Node):
    pass


@dataclass(frozen=True)
class Formula(Node):
    latex: str
    display: bool = False
    tag: str = ""
    """The number or name that stands beside a displayed formula, without its brackets."""
    ids: tuple[str, ...] = ()


@dataclass(frozen=True)
class Command(Node):
    """A LaTeX command in running text. It is a formula if the writer has defined it."""

    latex: str


@dataclass(frozen=True)
class Number(Node):
    """An expression between {{ and }}."""

    expression: str


@dataclass(frozen=True)
class Computed(Node):
    """The value of a `Number`."""

    text: str


@dataclass(frozen=True)
class Term(Node):
    """Words that the glossary explains, under `name`."""

    words: str
    name: str


@dataclass(frozen=True)
class Link(Node):
    address: str


@dataclass(frozen=True)
class Image(Node):
    address: str
    description: str
    width: str = ""
    """A percentage of the column, or pixels."""
    id: str = ""


@dataclass(frozen=True)
class Reference(Node):
    """A mention of a numbered block, an equation or a heading."""

    id: str
    typed: str
    form: Literal["name", "number", "bracketed"] = "name"


@dataclass(frozen=True)
class Anchor(Node):
    """An id for the block that contains it, or for the heading that follows."""

    id: str


@dataclass(frozen=True)
class Footnote(Node):
    """A mark in the text. Its children are the note."""

    label: str = ""
    number: int = 0


@dataclass(frozen=True)
class Fault(Node):
    """Something that cannot be shown as it was meant. It is shown as typed, and reported."""

    typed: str
    reason: str
    is_block: bool = False


@dataclass(frozen=True)
class Paragraph(Node):
    pass


@dataclass(frozen=True)
class Caption(Paragraph):
    """The words below a picture. With an id, the picture is numbered."""

    id: str = ""


@dataclass(frozen=True)
class Heading(Node):
    level: int
    id: str = ""
    mark: str = ""
    """What its section is marked as: "notes", "hidden", "withheld" or nothing."""


@dataclass(frozen=True)
class Byline(Node):
    """The subtitle, author or date under a title."""


@dataclass(frozen=True)
class ItemList(Node):
    start: int | None
    """The first number, or None for bullets."""


@dataclass(frozen=True)
class Item(Node):
    pass


@dataclass(frozen=True)
class Quote(Node):
    pass


@dataclass(frozen=True)
class CodeBlock(Node):
    text: str
    language: str = ""


@dataclass(frozen=True)
class HorizontalRule(Node):
    pass


@dataclass(frozen=True)
class Table(Node):
    """Its first row is the header."""

    alignments: tuple[str, ...]


@dataclass(frozen=True)
class TableRow(Node):
    pass


@dataclass(frozen=True)
class TableCell(Node):
    pass


@dataclass(frozen=True)
class FootnoteText(Node):
    label: str


@dataclass(frozen=True)
class Repeat(Node):
    """`{show id}`: a numbered block once more."""

    id: str


@dataclass(frozen=True)
class Box(Node):
    """A block of one of the kinds in `boxes.py`."""

    kind: str
    title: Nodes = ()
    label: str = ""
    """What comes before the title, such as "Theorem 4.2"."""
    id: str = ""
    folded: bool = False
    withheld: bool = False
    numbered: bool = False


def walk(nodes: Iterable[Node]) -> Iterator[Node]:
    """Yield every node, in reading order."""
    for node in nodes:
        yield node
        if isinstance(node, Box):
            yield from walk(node.title)
        yield from walk(node.children)


def transform(nodes: Iterable[Node], change: Callable[[Node], Node | Nodes]) -> Nodes:
    """Replace each node by what `change` returns, in reading order, a parent before its children.

    A tuple is spliced in as it is, so returning one also stops the descent.
    """
    result: list[Node] = []
    for old in nodes:
        node = change(old)
        if isinstance(node, tuple):
            result += node
            continue
        if isinstance(node, Box) and node.title:
            node = replace(node, title=transform(node.title, change))
        if node.children:
            node = replace(node, children=transform(node.children, change))
        result.append(node)
    return tuple(result)


def plain_text(nodes: Iterable[Node]) -> str:
    """The words alone, with formulas as they were typed."""
    pieces = []
    for node in walk(nodes):
        match node:
            case Text(text) | Code(text) | Computed(text) | Formula(text) | Term(text):
                pieces.append(text)
            case Fault(typed):
                pieces.append(typed)
    return "".join(pieces)
